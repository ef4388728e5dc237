import * as original from "../../../host/toolchain/nodemcu/compile";
import { cached } from "../cache";

export * from "../../../host/toolchain/nodemcu/compile";
export const compileLua = cached(original.compileLua);
export const compileScript = cached(original.compileScript);
