import { expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { SimulatedWiring } from "../../../../host/simulation/simulated-wiring";
import { compileToBytecode } from "../../../../host/toolchain/nodemcu/bytecode";
import { lfsImageOf } from "../../../../host/toolchain/nodemcu/lfs-image";
import { LfsImage } from "../../../../host/simulation/nodemcu/lfs";
import { startBoard } from "../../../../host/simulation/nodemcu/model";

async function bare(chip) {
  const wiring = new SimulatedWiring(
    configure({ board: `nodemcu-${chip}`, pos: {}, displays: [{ type: "horter", i2c: 0x60 }] }),
  );
  const board = await startBoard(wiring, new Map());
  const ask = (line) => {
    let printed = "";
    board.onPrint = (text) => (printed += text);
    board.type(`${line}\n`);
    return printed.slice(line.length + 1, -"\r\n> ".length);
  };
  return { wiring, board, ask };
}

test.each([
  ["esp8266", "uart.write(0, 65)", /data to the console/],
  ["esp8266", "uart.alt(1) uart.write(0, 65)", /otherwise than it is wired/],
  ["esp8266", "i2c.setup(0, 1, 2, 100000)", /otherwise than it is wired/],
  ["esp8266", "tmr.create():alarm(0, 1, print)", /timer to 0 ms/],
  ["esp8266", 'for n = 1, 5 do file.open("f" .. n, "w") end', /more than 4 files/],
  ["esp8266", 'file.open(("x"):rep(32), "w")', /too long a name/],
  ["esp32", "i2c.setup(0, 21, 22, 50000)", /I2C at 50000 Hz/],
  ["esp32", "tmr.create():alarm(9, 1, print)", /less than a tick/],
  ["esp32", "pcall(uart.write, 1, 65)", /before starting it/],
])("the %s refuses %s", async (chip, line, fault) => {
  const { ask } = await bare(chip);
  expect(() => ask(line)).toThrow(fault);
});

test.each([
  ["esp32", "print(bit, tmr.now, file.open, 0x7fffffff + 1)", "nil\tnil\tnil\t-2147483648"],
  ["esp8266", "print(io, debug, _VERSION)", "nil\tnil\tLua 5.1"],
  ["esp8266", 'file.open("a", "w") file.open("b", "w") print(file.rename("a", "b"))', "false"],
  ["esp8266", `${"?".repeat(255)}print(1)`, "1"],
])("on the %s, case %# is as on the chip", async (chip, line, answer) => {
  expect((await bare(chip)).ask(line)).toBe(answer);
});

test("an error in a callback restarts the board", async () => {
  const { wiring, board, ask } = await bare("esp8266");
  const { boots } = board;
  ask("tmr.create():alarm(5, 1, error)");
  wiring.run(3e6);
  expect(board.boots).toBe(boots + 1);
});

test("a clock line that is held low hangs the board until its watchdog restarts it", async () => {
  const { wiring, board, ask } = await bare("esp8266");
  const { boots } = board;
  wiring.busStuck = true;
  ask("i2c.setup(0, 2, 1, 100000)");
  wiring.run(3e6);
  expect(board.hasConsole).toBe(false);
  wiring.run(1e6);
  expect(board.boots).toBe(boots + 1);
});

test("code in LFS has NodeMCU's remainder, which is wrong from a quotient of 2^31", async () => {
  const { board, ask } = await bare("esp8266");
  const source = "return function(a, b) local c = a % b return c % 1000 end";
  board.flashStore.image = new LfsImage(lfsImageOf(await compileToBytecode(source)));
  expect(ask('f = node.LFS.get("") print(f(-1, 256), f(2^31 - 1, 1), f(2^31 + 5, 1))')).toBe("255\t0\t6");
});

test("the heap is counted in the ESP8266's sizes", async () => {
  const { board, ask } = await bare("esp8266");
  ask("x = 0");
  const { usedBytes } = board;
  ask("x = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 }");
  expect(board.usedBytes - usedBytes).toBe(8 + 32 + (8 + 10 * 12));
  // A prototype, three instructions, a constant and a closure.
  ask("x = function() return 5 end");
  expect(board.usedBytes - usedBytes).toBe(8 + 72 + (8 + 16) + (8 + 16) + (8 + 24));
});
