import { expect, test } from "vitest";
import { Emulator } from "../../../host/simulation/emulator";
import { bytes } from "../../support/traffic";
import { trimmed, unitOf } from "../devices/direct/wired";

const PSEUDO = { byteUs: 0, jitterUs: 0 };
const USB = { byteUs: 1042, jitterUs: 16_000 };

function play(type, arrival, chunks) {
  const emulator = new Emulator(unitOf({ type }), arrival);
  for (const [ms, text] of chunks) emulator.receive(bytes(text), ms * 1000);
  emulator.finish(1e6);
  return { rows: trimmed(emulator.look(1e6)), complaints: emulator.takeComplaints() };
}

test("on a pseudo-terminal a pause counts from the arrival, as the sender sees it", () => {
  const chunks = [
    [0, "A transmission of 20"],
    [10, "\\GO:02,01;two"],
  ];
  expect(play("horter", PSEUDO, chunks)).toEqual({ rows: ["A transmission of 20", "two"], complaints: [] });
});

test("a short gap is a doubt, and an unknown command is forbidden", () => {
  const { complaints } = play("horter", PSEUDO, [
    [0, "one"],
    [7, "\\XY;"],
  ]);
  expect(complaints).toEqual([
    { kind: "timing", message: expect.stringContaining("7000 us between transmissions") },
    { kind: "forbidden", message: expect.stringContaining("no command \\XY") },
  ]);
});

test("a transmission that a USB serial cable hands over in bunches stays one", () => {
  const chunks = [
    [20, "\\CL"],
    [36, "R\\GO:02,01;Hello"],
    [52, "!"],
  ];
  expect(play("horter", USB, chunks)).toEqual({ rows: ["", "Hello!"], complaints: [] });
});

test("looking does not end a transmission whose rest may be waiting to be read", () => {
  const emulator = new Emulator(unitOf({ type: "horter" }), USB);
  emulator.receive(bytes("\\CL"), 20_000);
  emulator.look(34_000);
  emulator.receive(bytes("R;Hi"), 36_000);
  expect(trimmed(emulator.look(1e6))).toEqual(["Hi", ""]);
  expect(emulator.takeComplaints()).toEqual([]);
});

test("a firmware download and an unfinished command are forbidden", () => {
  expect(play("cdp", PSEUDO, [[0, "<1B 46 1F 24>"]]).complaints).toEqual([
    { kind: "forbidden", message: "1B 46: ESC F starts a firmware download" },
    { kind: "forbidden", message: "1F 24: the command is unfinished" },
  ]);
});
