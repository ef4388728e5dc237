import { expect, test } from "vitest";
import { EspruinoModel } from "../../../../host/simulation/espruino-model";
import { SimulatedWiring } from "../../../../host/simulation/simulated-wiring";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { isBinary } from "../../../../host/toolchain/espruino/boot-file";
import { buildEspruino } from "../../../../host/toolchain/espruino/index";
import { withProducts } from "../../../support/espruino-pico-room";
import { bytes } from "../../../support/traffic";

/** The most that the first release built. */
const RELEASED_PRODUCTS = 890;

function boot(configuration, file) {
  const wiring = new SimulatedWiring(configuration);
  new EspruinoModel(wiring, { bootCode: () => file });
  return wiring;
}

test("a file is ASCII while that fits", async () => {
  expect(await buildEspruino(withProducts(500))).toMatch(/^[\n -~]+$/);
});

test("an Espruino Pico's fullest catalogue still fits beside a till and a narrow display", async () => {
  const configuration = withProducts(RELEASED_PRODUCTS);
  const file = await buildEspruino(configuration);
  expect(isBinary(file)).toBe(true);
  const wiring = boot(configuration, file);
  wiring.toBoard[configuration.ports.findIndex(({ role }) => role === "scanner")].send(bytes("10886<0D>"));
  wiring.run(200_000);
  settle(wiring, wiring.nowUs);
  expect(appearances(wiring)[0].screen).toEqual(
    ["Product no. 886", "Price       8.86"].map((row) => row.padEnd(16)),
  );
});

test("a binary file that an editor has changed says so, and does not run", async () => {
  const configuration = withProducts(RELEASED_PRODUCTS);
  const changed = (await buildEspruino(configuration)).replaceAll("\r", "\n");
  expect(() => boot(configuration, changed)).toThrow("Store it byte for byte");
});

test("a catalogue that fits no file is refused", async () => {
  await expect(buildEspruino(withProducts(1000))).rejects.toMatchObject({ code: "NO_ROOM" });
});
