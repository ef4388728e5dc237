import { expect, test } from "vitest";
import { interpreterFor } from "../../../host/toolchain/nodemcu/interpreters";
import { measureAllocation } from "./allocation";
import { ON_BUS } from "./board";

test("the core allocates nothing in Lua", async () => {
  const { allocatedBytes, sentBytes } = await measureAllocation(
    "esp8266",
    await interpreterFor("esp8266"),
    "cd5220",
    ON_BUS,
    200,
  );
  expect(sentBytes).toBeGreaterThan(200 * 20);
  expect(allocatedBytes).toBe(0);
});
