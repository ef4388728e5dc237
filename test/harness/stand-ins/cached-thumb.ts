import * as original from "../../../host/toolchain/thumb/compile";
import { cached } from "../cache";

export * from "../../../host/toolchain/thumb/compile";
export const compileToThumb = cached(original.compileToThumb);
