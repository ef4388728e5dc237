import { PolebridgeError } from "../../support/errors";
import type { Link } from "../link";
import { readMatch } from "./espruino-console";

const ANSWER_LIMIT_MS = 10_000;
/** The console loses the start of a line beyond 255 characters, and each has some of its own around it. */
export const LONGEST_STATEMENT = 180;

/** NodeMCU's REPL. Only code of this package goes through it: data travels in escaped strings. */
export class NodemcuConsole {
  private count = 0;

  constructor(readonly link: Link) {}

  /** Ends a half-typed line and an unfinished statement: `@` is an error wherever it stands. */
  async clearLine(): Promise<void> {
    await this.link.write(Buffer.from("@\n@\n"));
  }

  /** Calls `pb` too, which tells an ESP8266's firmware to leave the console to the host for longer. */
  async send(statement: string): Promise<void> {
    this.link.discardInput();
    await this.link.write(Buffer.from(`if pb then pb()end ${statement}\n`, "latin1"));
  }

  /** Gives what the statements return, as one line with tabs between, or nothing if no answer comes. */
  async tryEvaluate(statements: string, timeoutMs: number): Promise<string | undefined> {
    const tag = (this.count = (this.count % 999) + 1);
    await this.send(`print("<"..${tag},pcall(function()${statements} end))`);
    const match = await readMatch(
      this.link,
      new RegExp(`<${tag}\\t(true|false)\\t?([^\\r\\n]*)\\r?\\n`),
      timeoutMs,
    );
    if (match?.[1] === "false")
      throw new PolebridgeError("REFUSED", `The board on ${this.link.path} said: ${match[2]}`);
    return match?.[2];
  }

  async evaluate(statements: string): Promise<string> {
    const answer = await this.tryEvaluate(statements, ANSWER_LIMIT_MS);
    if (answer !== undefined) return answer;
    throw new PolebridgeError(
      "NO_ANSWER",
      `The board on ${this.link.path} stopped answering. Check its cable, and try again. On an ESP8266, press FLASH first.`,
    );
  }

  async numbers(statements: string): Promise<number[]> {
    return (await this.evaluate(statements)).split("\t").map(Number);
  }
}
