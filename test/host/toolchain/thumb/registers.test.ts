import { afterEach, expect, test } from "vitest";
import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import { expectAlike, load, machine, script } from "./compiled";

const [DATA, STATUS, HIGH] = [0x40034000, 0x40034018, 0xe000e100];

/** Each read gives the next of 1, 2, 3... Returns the result, then the accesses. */
function run(body, ...values) {
  const constants = `const DATA = ${DATA}, STATUS = ${STATUS}, HIGH = ${HIGH} | 0;`;
  const { call } = load(
    compileToThumb(script(body, "{}", `${constants} function less(a, b) { return a - b; }`)),
  );
  const accesses = [];
  let reads = 0;
  machine.memory.registers = {
    readUint32: (address) => (accesses.push(["read", address]), ++reads),
    writeUint32: (address, value) => accesses.push(["write", address, value | 0]),
  };
  return [call("main", ...values), ...accesses];
}

afterEach(() => (machine.memory.registers = undefined));

test("a register is read even where its value is not used, or cannot matter", () => {
  expect(run("readRegister(DATA); return readRegister(STATUS) & 0;")).toEqual([
    0,
    ["read", DATA],
    ["read", STATUS],
  ]);
});

test("registers are read in the order of the source", () => {
  expect(run("return less(readRegister(DATA), readRegister(STATUS));")).toEqual([
    -1,
    ["read", DATA],
    ["read", STATUS],
  ]);
});

test("a register that was just written is read again", () => {
  expect(run("writeRegister(DATA, a); return readRegister(DATA);", 77)).toEqual([
    1,
    ["write", DATA, 77],
    ["read", DATA],
  ]);
});

test("a loop reads its register on every turn", () => {
  expect(run("while ((readRegister(STATUS) & 4) === 0); return 0;")).toHaveLength(5);
});

test("addresses and values have all 32 bits", () => {
  expect(run("writeRegister(HIGH + 4, readRegister(HIGH) | 1 << 31); return 0;")).toEqual([
    0,
    ["read", HIGH],
    ["write", HIGH + 4, -0x7fffffff],
  ]);
});

test.each([
  "a & b",
  "a | b",
  "~a & 0xff",
  "a << (b & 31)",
  "a >> (b & 31)",
  "(a << 20) < 0",
  "(a | 1) % 8",
  "(a & b) % 8",
])("%s is as in JavaScript", (expression) => expectAlike(script(`return ${expression};`)));
