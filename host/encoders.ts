// The package's second entry: every display's commands as bytes. It needs nothing from Node.
import type { DisplayType } from "./displays/index";

export * as bd202 from "../shared/displays/bd202/encoder";
export * as bd202Escpos from "../shared/displays/bd202/escpos-encoder";
export * as cd109 from "../shared/displays/cd109/encoder";
export * as cdp from "../shared/displays/cdp/encoder";
export * as horter from "../shared/displays/horter/encoder";
export * as mcrs232a from "../shared/displays/mcrs232a/encoder";
export * as aedex from "../shared/displays/aedex/encoder";
export * as cd5220 from "../shared/displays/cd5220/encoder";
export * as escpos from "../shared/displays/escpos/encoder";
export * as hd44780 from "../shared/displays/hd44780/encoder";
export * as led8 from "../shared/displays/led8/encoder";
export * as logicControls from "../shared/displays/logic-controls/encoder";
export * as vt100 from "../shared/displays/vt100/encoder";
export { EncodeError } from "../shared/base/bytes/put";
export { encode } from "./displays/common/encode";
export { PolebridgeError } from "./support/errors";

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}` ? `${First}${Capitalize<Rest>}` : Name;
/** A type error while a listed display is missing above. */
type _EveryEncoder<Listed extends keyof typeof import("./encoders") = CamelCase<DisplayType>> = Listed;
