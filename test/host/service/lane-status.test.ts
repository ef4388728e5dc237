import { expect, test } from "vitest";
import { hasFault } from "../../../host/service/lane-status";

test.each([
  [{ displays: [{ health: "answering" }, { health: "unconfirmed" }] }, false],
  [{ displays: [{ health: "answering" }, { health: "silent" }] }, true],
  [{ displays: [{ health: "refusing" }], troubles: [] }, true],
  [{ troubles: ["mqtt: Cannot reach the broker."] }, true],
])("a strict check of %j fails: %s", (status, fails) => expect(hasFault(status)).toBe(fails));
