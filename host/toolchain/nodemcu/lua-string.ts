/** A literal on one line, in which no byte can end the string or mean anything to a console. */
export function luaString(bytes: Uint8Array | string): string {
  const text = typeof bytes === "string" ? bytes : Buffer.from(bytes).toString("latin1");
  const escape = (character: string, at: number): string =>
    `\\${String(character.charCodeAt(0)).padStart(/\d/.test(text.charAt(at + 1)) ? 3 : 1, "0")}`;
  return `"${text.replace(/[^ -~]|["\\]/g, escape)}"`;
}
