import { describe, expect, it } from "vitest";
import { toVcd, type I2cWire, type UartWire } from "../../../../host/capture/wire/vcd";
import { decodeI2c, decodeUart, hasSigrok } from "../../../support/sigrok";

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/** Bytes back to back from time 0. */
function uart(bytes: number[], format: Partial<UartWire> = {}): UartWire {
  const wire = { kind: "uart", name: "pos", baud: 9600, parity: "none", dataBits: 8, ...format } as const;
  const frameUs = ((wire.dataBits + (wire.parity === "none" ? 2 : 3)) * 1e6) / wire.baud;
  return { ...wire, bytes: bytes.map((byte, index) => ({ byte, startUs: index * frameUs })) };
}

const WRITES = [
  { address: 0x30, bytes: ALL_BYTES, acknowledged: true },
  { address: 0x37, bytes: [], acknowledged: false },
  { address: 0x31, bytes: [0x00], acknowledged: true },
];

/** Transfers back to back from time 0. */
function i2c(bitrateHz: number): I2cWire {
  let endUs = 0;
  const transfers = WRITES.map((write) => {
    const startUs = endUs;
    endUs += ((2 + 9 * (1 + write.bytes.length)) * 1e6) / bitrateHz;
    return { ...write, startUs };
  });
  return { kind: "i2c", name: "bus", bitrateHz, transfers };
}

describe("toVcd", () => {
  it("writes the edges of a byte at their times", () => {
    const wire = { ...uart([], { name: "till out", baud: 10_000 }), bytes: [{ byte: 0x0c, startUs: 499.6 }] };
    expect(toVcd([wire]).split("\n")).toEqual([
      "$timescale 1 us $end",
      "$scope module polebridge $end",
      "$var wire 1 a till_out $end",
      "$upscope $end",
      "$enddefinitions $end",
      ...["#0", "1a", "#500", "0a", "#800", "1a", "#1000", "0a", "#1400", "1a", "#1600", ""],
    ]);
  });

  it("writes a dump of no wires", () => {
    expect(toVcd([])).toMatch(/\$enddefinitions \$end\n#0\n#2\n$/);
  });

  it("refuses overlapping bytes and a rate of zero", () => {
    expect(() => toVcd([{ ...uart([1, 2]), baud: 4800 }])).toThrow("Events on pos overlap");
    expect(() => toVcd([uart([1], { baud: 0 })])).toThrow("bit rate above zero");
  });

  it("takes a million bytes", () => {
    const vcd = toVcd([uart(Array(1_000_000).fill(0x55), { baud: 10_000 })]);
    expect(vcd.slice(-26)).toBe("#999999900\n1a\n#1000000100\n");
  });
});

describe.skipIf(!hasSigrok)("toVcd, decoded by sigrok", () => {
  it.each<Partial<UartWire>>([
    { baud: 9600 },
    { baud: 115_200, parity: "odd" },
    { baud: 921_600 },
    { baud: 2400, parity: "even", dataBits: 7 },
  ])("gives the same bytes at %o", (format) => {
    const bytes = ALL_BYTES.slice(0, 2 ** (format.dataBits ?? 8));
    const wire = uart(bytes, format);
    expect(decodeUart(toVcd([wire]), wire)).toEqual(bytes);
  });

  it("shows a wrong parity or a missing stop bit", () => {
    const wire = uart([0x01, 0x03], { parity: "even" });
    expect(() => decodeUart(toVcd([wire]), { ...wire, parity: "odd" })).toThrow("Parity error");
    expect(() => decodeUart(toVcd([wire]), { ...wire, parity: "none" })).toThrow("Frame error");
  });

  it.each([10_000, 100_000, 400_000])("gives the same I2C writes at %i Hz", (bitrateHz) => {
    expect(decodeI2c(toVcd([i2c(bitrateHz)]), "bus")).toEqual(WRITES);
  });

  it("keeps wires apart that are busy at once", () => {
    const [pos, display] = [uart([0x0c, 0x41]), uart([0xe7, 0x7e], { name: "display", baud: 19_200 })];
    const vcd = toVcd([pos, i2c(100_000), display]);
    expect(decodeUart(vcd, pos)).toEqual([0x0c, 0x41]);
    expect(decodeUart(vcd, display)).toEqual([0xe7, 0x7e]);
    expect(decodeI2c(vcd, "bus")).toEqual(WRITES);
  });
});
