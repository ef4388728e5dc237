// The package's second entry: every display's commands as bytes. It needs nothing from Node.
export * as bd202 from "../shared/displays/bd202/encoder";
export * as bd202Escpos from "../shared/displays/bd202/escpos-encoder";
export * as cd109 from "../shared/displays/cd109/encoder";
export * as cdp from "../shared/displays/cdp/encoder";
export * as horter from "../shared/displays/horter/encoder";
export * as mcrs232a from "../shared/displays/mcrs232a/encoder";
export { EncodeError } from "../shared/base/bytes/put";
export { encode } from "./displays/common/encode";
export { PolebridgeError } from "./support/errors";
