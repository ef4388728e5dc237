import { test } from "vitest";
import { expectAlike, script } from "./compiled";

test("buffers that start beyond 64 KB are found, and so are the references after theirs", () => {
  const root = "{ wide: new Uint8Array(65536), far: Uint8Array.of(7, 9), last: { bytes: Uint8Array.of(5) } }";
  const body =
    "setByte(o.far, 0, a & 63); return byteAt(o.wide, 9) + byteAt(o.far, b & 1) * 10 + byteAt(o.last.bytes, 0);";
  expectAlike(script(body, root));
});
