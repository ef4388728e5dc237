// The encoders' own vectors and refusals, compiled for every target.
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { bundle } from "../../host/toolchain/bundling/bundle";
import { asScript, compileLua } from "../../host/toolchain/nodemcu/compile";
import { interpreterFor } from "../../host/toolchain/nodemcu/interpreters";
import { optimize } from "../../host/toolchain/espruino/optimize";
import { SourceWriter } from "../../host/toolchain/bundling/source-writer";
import { compileToThumb } from "../../host/toolchain/thumb/compile";
import { EncodeError } from "../../shared/base/bytes/index";
import { load } from "../host/toolchain/thumb/compiled";
import { bytes } from "../support/traffic";
import { isInstalled, stockLua } from "./stock-lua";

const MODULES = [
  "bd202/encoder",
  "bd202/escpos-encoder",
  "cd109/encoder",
  "cdp/encoder",
  "horter/encoder",
  "mcrs232a/encoder",
  "escpos/encoder",
  "cd5220/encoder",
  "logic-controls/encoder",
  "aedex/encoder",
  "vt100/encoder",
  "led8/encoder",
  "hd44780/encoder",
];
const described = vi.hoisted(() => []);
vi.mock("../shared/displays/vectors", async (original) => ({
  ...(await original()),
  describeEncoder: (_encoder, vectors, refusals) => described.push({ vectors, refusals }),
}));
for (const path of MODULES) await import(/* @vite-ignore */ `../shared/displays/${path}.test`);

/** The targets are typed, and have no fractions. */
const isPortable = (value) =>
  value instanceof Object
    ? Object.values(value).every(isPortable)
    : Number.isInteger(value) || typeof value === "boolean";
const CASES = described.flatMap(({ vectors, refusals }, module) => [
  ...vectors.map(([name, script, ...values]) => ({ module, name, values, expected: [...bytes(script)] })),
  ...refusals
    .filter(([, ...values]) => values.every(isPortable))
    .map(([name, ...values]) => ({ module, name, values, expected: EncodeError.BadArgument })),
]);

/** `encode(state, n)` runs case n, and `outAt(state, i)` reads what it wrote. */
function program(spellTable) {
  const writer = new SourceWriter(spellTable);
  const fields = CASES.flatMap(({ values }, n) =>
    values.flatMap((value, i) =>
      typeof value === "object" ? [`value${n}_${i}: ${writer.write(value)}`] : [],
    ),
  );
  const cases = CASES.map(({ module, name, values }, n) => {
    const rest = values.map((value, i) => (typeof value === "object" ? `state.value${n}_${i}` : value));
    return `function case${n}(state) { return module${module}.${name}(${["state.out", 0, ...rest]}); }`;
  });
  return [
    'import { byteAt, createBytes } from "./shared/base/bytes/index";',
    ...MODULES.map((path, module) => `import * as module${module} from "./shared/displays/${path}";`),
    ...writer.preamble,
    ...cases,
    `const state = { out: createBytes(300), cases: [${CASES.map((_, n) => `case${n}`)}], ${fields} };`,
    "function encode(given, n) { return given.cases[n](given); }",
    "function outAt(given, at) { return byteAt(given.out, at); }",
  ];
}

const TYPED = (table) => `Uint8Array.of(${table.join()})`;

async function inThumb() {
  const entry = [...program(TYPED), "export const root = state, entries = { encode, outAt };"];
  return load(compileToThumb(await bundle(entry))).call;
}

async function inEspruino() {
  const entry = [
    ...program(TYPED),
    "globalThis.call = (name, n) => (name === 'encode' ? encode : outAt)(state, n);",
  ];
  const replacements = {
    "shared/base/arithmetic": "firmware/espruino/arithmetic",
    "shared/base/bytes/loops": "firmware/espruino/loops",
  };
  return runInNewContext(
    `${optimize(await bundle(entry, replacements), ["call", "of", "buffer", "set", "fill", "length"])};call`,
  );
}

const programs = new Map();

async function inLua(chip, command) {
  const entry = [
    'import { tableOf } from "./firmware/nodemcu/buffer";',
    ...program((table) => `tableOf(${TYPED(table)})`),
    "function callEncode(n) { return encode(state, n); }",
    "function callOutAt(at) { return outAt(state, at); }",
    "function start() { _G.encode = callEncode; _G.outAt = callOutAt; }",
  ];
  if (!programs.has(chip)) programs.set(chip, asScript(await compileLua(entry, chip)));
  const interpreter = command ? stockLua(command) : await interpreterFor(chip);
  const prelude = "bit = { bxor = function(a, b) return host(a, b) end }\n";
  return interpreter(prelude + programs.get(chip), (a, b) => a ^ b).call;
}

test.for([
  ["Thumb code", inThumb],
  ["Espruino's JavaScript", inEspruino],
  ["Lua 5.1", inLua, "esp8266"],
  ["Lua 5.3 with 32-bit integers", inLua, "esp32"],
  ["the installed lua5.1", inLua, "esp8266", "lua5.1"],
  ["the installed lua5.3", inLua, "esp32", "lua5.3"],
])("%s encodes every vector", async ([, start, chip, command], { skip }) => {
  skip(command !== undefined && !isInstalled(command));
  const call = await start(chip, command);
  expect(described.length).toBe(MODULES.length);
  CASES.forEach(({ module, name, values, expected }, n) => {
    const title = `${MODULES[module]} ${name} ${JSON.stringify(values)}`;
    let end;
    expect(() => (end = call("encode", n)), title).not.toThrow();
    expect(end, title).toBe(expected.length ?? expected);
    const written = end < 0 ? end : Array.from({ length: end }, (_, at) => call("outAt", at));
    expect(written, title).toEqual(expected);
  });
});
