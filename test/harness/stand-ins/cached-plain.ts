import * as original from "../../../host/toolchain/thumb/plain";
import { cached } from "../cache";

export * from "../../../host/toolchain/thumb/plain";
export const compileToPlainThumb = cached(original.compileToPlainThumb);
