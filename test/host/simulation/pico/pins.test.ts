import { describe, expect, test } from "vitest";
import { clockedChip, count, execute, handle, RAM, read, release, usePin, write } from "./programs";

const UART0 = 0x40034000;
const I2C0 = 0x40044000;
const INVERT_INPUT = 1 << 16;
const [FRAMING, PARITY, BREAK] = [0x100, 0x200, 0x400];

/** UART0 at 9600 baud. The line control is 8N1 unless it is given. */
const openUart = (lineControl = 0x70) => [
  release(1 << 22),
  write(UART0 + 0x24, 813),
  write(UART0 + 0x28, 51),
  write(UART0 + 0x2c, lineControl),
  write(UART0 + 0x30, 0x301),
];

function entriesOf(board) {
  const entries = [];
  board.run(60_000);
  while (!(execute(board, read(UART0 + 0x18)) & 0x10)) entries.push(execute(board, read(UART0)));
  return entries;
}

describe("a UART", () => {
  function listening(lineControl = undefined) {
    const board = clockedChip();
    execute(board, usePin(0, 2), usePin(1, 2), openUart(lineControl));
    return board;
  }

  test.each([
    ["its own format", 0x70, [0x41, 0, 0xff], 9600, {}, [0x41, 0, 0xff]],
    ["7E1 as 8N1", 0x70, [0x43], 9600, { dataBits: 7, parity: "even" }, [0xc3]],
    ["the wrong parity", 0x56, [0x43], 9600, { dataBits: 7, parity: "odd" }, [0x43 | PARITY]],
    ["a faster sender", 0x70, [0], 28800, {}, [0xfc]],
    ["a slower sender's zero", 0x70, [0], 2400, {}, [FRAMING | BREAK]],
    ["a glitch", 0x70, [0xff], 115200, {}, []],
  ])("samples %s", (_, lineControl, bytes, baud, format, entries) => {
    const board = listening(lineControl);
    board.uart[0].receive(bytes, baud, format);
    expect(entriesOf(board)).toEqual(entries);
  });

  test("drops what its FIFO has no room for", () => {
    const board = listening();
    board.uart[0].receive(Buffer.alloc(40, 0x41), 9600);
    expect([entriesOf(board).length, board.uart[0].overruns]).toEqual([32, 8]);
  });

  test("sends bytes back to back, at the rate of its divisor", () => {
    const board = listening();
    execute(board, write(UART0, 1), write(UART0, 2));
    board.run(3000);
    const [first, second] = board.uart[0].sent;
    expect([first.byte, second.byte, first.baud]).toEqual([1, 2, 9600]);
    expect([second.startUs - first.endUs, second.endUs - second.startUs]).toEqual([
      expect.closeTo(0),
      expect.closeTo(1041.7, 1),
    ]);
  });

  test("reads an inverted line only once its pin is inverted too", () => {
    const board = listening();
    board.uart[0].connect(0, 1, { isInverted: true });
    board.uart[0].receive([0x41], 9600);
    expect(entriesOf(board)).not.toEqual([0x41]);
    execute(board, usePin(1, 2 | INVERT_INPUT));
    board.uart[0].receive([0x41], 9600);
    expect(entriesOf(board)).toEqual([0x41]);
  });

  test("works on any of its pins, and through a jumper", () => {
    const board = clockedChip();
    board.cables.addJumper(16, 13);
    execute(board, usePin(16, 2), usePin(13, 2), openUart(), write(UART0, 0x5a));
    expect(entriesOf(board)).toEqual([0x5a]);
  });

  test("sees a break when the cable goes, unless its pin is pulled up", () => {
    const [plain, pulledUp] = [listening(), listening()];
    execute(pulledUp, write(0x4001c008, 0x5a));
    for (const board of [plain, pulledUp]) board.uart[0].disconnect();
    expect([entriesOf(plain), entriesOf(pulledUp)]).toEqual([[FRAMING | BREAK], []]);
  });

  test("is refused two input pins", () => {
    const board = listening();
    execute(board, usePin(13, 2));
    board.uart[0].receive([0x41], 9600);
    expect(() => board.run(2000)).toThrow(/GP1 and GP13 both select UART0's RX/);
  });

  test("is refused sending to no cable", () => {
    expect(() => execute(clockedChip(), usePin(12, 2), openUart(), write(UART0, 1))).toThrow(
      /no pin that it has leads to a cable/,
    );
  });
});

describe("I2C", () => {
  const openI2c = [
    release(1 << 3),
    write(I2C0 + 4, 0x27),
    write(I2C0 + 0x1c, 500),
    write(I2C0 + 0x20, 750),
    write(I2C0 + 0x6c, 1),
  ];
  const transfer = [write(I2C0 + 0x10, 7), write(I2C0 + 0x10, 0x208)];

  test.each([
    [0x27, [7, 8], 290, 0],
    [0x28, [], 110, 1],
  ])("with a device at %d passes %j", (address, bytes, durationUs, abortSource) => {
    const board = clockedChip();
    board.i2c[0].present.add(address);
    execute(board, usePin(8, 3), usePin(9, 3), openI2c, transfer);
    board.run(1000);
    const [{ bytes: taken, startUs, endUs }] = board.i2c[0].transfers;
    expect([taken, Math.round(endUs - startUs), execute(board, read(I2C0 + 0x80))]).toEqual([
      bytes,
      durationUs,
      abortSource,
    ]);
  });

  test.each([
    [/GP8 and GP16 both select I2C0's SDA/, [8, 9, 16]],
    [/SCL is not on the pin/, [8]],
  ])("is refused: %s", (fault, pins) => {
    expect(() =>
      execute(
        clockedChip(),
        pins.map((pin) => usePin(pin, 3)),
        openI2c,
        transfer,
      ),
    ).toThrow(fault);
  });
});

test("the LED follows its pin, once that is an output", () => {
  const board = clockedChip();
  execute(board, usePin(25, 5), write(0xd0000014, 1 << 25));
  expect(board.led).toEqual([]);
  execute(board, write(0xd0000024, 1 << 25), write(0xd000001c, 1 << 25));
  expect(board.led.map(({ level }) => level)).toEqual([true, false]);
});

test("a pin interrupts at each edge of a line, and only then", () => {
  const board = clockedChip();
  handle(board, 16 + 13, write(0x400140f0, 0xc0), count(RAM + 0x7000));
  execute(
    board,
    write(RAM + 0x7000, 0),
    write(0x400140f0, 0xc0),
    write(0x40014100, 0xc0),
    write(0xe000e100, 1 << 13),
  );
  board.run(board.uart[0].receive([0x55, 0x00], 9600) - board.nowUs);
  expect(execute(board, read(RAM + 0x7000))).toBe(12);
});
