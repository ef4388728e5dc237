import { PolebridgeError } from "../../support/errors";
import type { Link } from "../link";

/**
 * ESC [ 2 H drops a half-typed line, such as the greeting for our own firmware, and DLE mutes the echo.
 * Ctrl-C could end a running handler, and Espruino 2v25 and later ignore Ctrl-U.
 */
const QUIETLY = "\x1b[2H\x10";
const ANSWER_LIMIT_MS = 10_000;

/** Waits for text that matches, and takes all up to its end. */
export async function readMatch(
  link: Link,
  pattern: RegExp,
  timeoutMs: number,
): Promise<RegExpExecArray | undefined> {
  const find = (bytes: Buffer): RegExpExecArray | null => pattern.exec(bytes.toString("latin1"));
  const taken = await link.read((bytes) => {
    const match = find(bytes);
    return match ? match.index + match[0].length : 0;
  }, timeoutMs);
  return taken && find(taken)!;
}

/** Espruino's REPL. Only code of this package goes through it: data travels as base64 or hexadecimal. */
export class EspruinoConsole {
  private count = 0;

  constructor(readonly link: Link) {}

  async send(statement: string): Promise<void> {
    await this.link.write(Buffer.from(`${QUIETLY}${statement}\n`, "latin1"));
  }

  async evaluate<Result>(expression: string, timeoutMs = ANSWER_LIMIT_MS): Promise<Result> {
    const tag = ++this.count;
    this.link.discardInput();
    await this.send(
      `try{print("<"+${tag}+"="+JSON.stringify([${expression}])+">")}catch(e){print("<"+${tag}+"!"+e+">")}`,
    );
    const match = await readMatch(this.link, new RegExp(`<${tag}([=!])(.*)>[\\x11\\x13]*\\r?\\n`), timeoutMs);
    if (!match)
      throw new PolebridgeError(
        "NO_ANSWER",
        `The board on ${this.link.path} stopped answering. Check its cable, and try again.`,
      );
    // The ESP32 mixes XON and XOFF into its output.
    const text = match[2].replace(/[\x11\x13]/g, "");
    if (match[1] === "!")
      throw new PolebridgeError("REFUSED", `The board on ${this.link.path} said: ${text}`);
    return JSON.parse(text)[0];
  }
}
