// Input for fuzzing a dialect.
import fc from "fast-check";
import { posSettingsOf } from "../../../../host/capture/analysis/pos-settings";
import { DIALECTS } from "../../../../host/dialects/index";
import { parsePattern } from "../../../../host/text/grammar/pattern";
import { vocabularyOf } from "../../../../host/toolchain/plan/dialect";
import { saleScreen, tillBytes } from "../../../support/tills";
import { bytes } from "../../../support/traffic";
import { CASES } from "./cases";

/** What a till sends when it starts, to get the display from whatever state it is in. */
const EPSON_START = "<1B 3D 02 1B 40>";
const STARTS = {
  "logic-controls": "!#<02 1F>",
  aedex: "",
  utc: "<1B 0F 0D 1F>",
  text: "",
  vt100: "",
  adm787: "<0C>",
  cd109: "<1B 3D 02 1F 73 00 1F 50 00>",
  mcrs232a: "<E7 43 01 7E E7 43 0C 7E>",
  horter: "\\DI:ON;",
};

/** Pieces of good traffic, some cut off and some with a byte changed, among random bytes. */
export function noise(dialect) {
  const good = fc.constantFrom(...CASES[dialect].map(([input]) => bytes(input)));
  const cut = fc
    .tuple(good, fc.nat(), fc.nat(12))
    .map(([all, from, count]) => all.subarray(from % all.length).subarray(0, count));
  const changed = fc
    .tuple(good, fc.nat(), fc.nat(255))
    .map(([all, at, byte]) => all.with(at % all.length, byte));
  const run = fc.tuple(fc.nat(255), fc.nat(300)).map(([byte, count]) => Buffer.alloc(count, byte));
  const random = fc.uint8Array({ maxLength: 40, size: "max" });
  return fc
    .array(fc.oneof(good, cut, cut, changed, changed, random, run), { maxLength: 12 })
    .map((pieces) => Buffer.concat(pieces));
}

/** The `n`th screen of a sale, from a till that has just started. */
export function redraw({ attention }, dialect, n) {
  const start =
    dialect === "aedex"
      ? Buffer.of(attention % 256, attention >> 8, ...bytes("8!#<0D>"))
      : bytes(STARTS[dialect] ?? EPSON_START);
  return Buffer.concat([start, tillBytes(dialect, saleScreen(n))]);
}

/** Walks a pattern, taking each turn from `choices`. Once those run out, it takes the way that ends a repeat. */
function spell(pattern, choices) {
  const spelled = [];
  const pick = (options) => options[(choices.pop() ?? 0) % options.length];
  for (let state = parsePattern(pattern, { next: [] }); state.next.length > 0; state = pick(state.next))
    if (state.bytes) spelled.push(pick([...state.bytes]));
  return Buffer.from(spelled);
}

/** For each command in the dialect's table, its well-formed examples. */
export function commandExamples(dialect) {
  const commands = DIALECTS[dialect]
    .modes(vocabularyOf(posSettingsOf({ dialect })))
    .flatMap(([, all]) => all);
  const choices = fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { minLength: 60, maxLength: 60 });
  return commands.map((command) => {
    const pattern = command.bytes.replace(/\bn\b/, () => `(${Object.keys(command.choices).join(" | ")})`);
    return { command, examples: choices.map((drawn) => spell(pattern, [...drawn])) };
  });
}
