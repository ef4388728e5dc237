export { copyBytes, fillBytes, findDifference, findInRange, translateBytes } from "./loops";
export { byteAt, createBytes, setByte, sizeOf, type Bytes } from "./memory";
export { EncodeError, put1, put2, put3, put4, reserve } from "./put";
export {
  matchFinalToken,
  matchOf,
  matchToken,
  TOKEN_LIMIT,
  tokenEnd,
  tokenKind,
  tokenValue,
  wordAt,
} from "./tokens";
