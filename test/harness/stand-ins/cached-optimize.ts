import * as original from "../../../host/toolchain/espruino/optimize";
import { cached } from "../cache";

export * from "../../../host/toolchain/espruino/optimize";
export const optimize = cached(original.optimize);
