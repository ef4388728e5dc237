// A NodeMCU board's file system, through its console.
import { luaString } from "../../toolchain/nodemcu/lua-string";
import { PolebridgeError } from "../../support/errors";
import type { Progress } from "./slot-writer";
import { LONGEST_STATEMENT, type NodemcuConsole } from "./nodemcu-console";

/** A file has this name until it has been verified. */
export const UPLOAD_FILE = "pb-upload";
const READ_BYTES = 256;
/** The ESP32 opens files through `io`. */
const OPEN = "(file.open or io.open)";
const HELPERS = [
  'function pbHex(s)return(s:gsub(".",function(c)return("%02x"):format(c:byte())end))end',
  `function pbRead(n,a,c)local f=${OPEN}(n,"r")if f then local s=f:seek("set",a)and f:read(c)c=f:seek("end")f:close()return c,pbHex(s or"")end end`,
];

function writeStatement(piece: Uint8Array): string {
  return `return pbFile:write(${luaString(piece)})and 1`;
}

/** As much as fits one line. */
function pieceAt(bytes: Uint8Array, at: number): Uint8Array {
  let piece = bytes.subarray(at, at + LONGEST_STATEMENT);
  while (writeStatement(piece).length > LONGEST_STATEMENT) piece = piece.subarray(0, -4);
  return piece;
}

export class NodemcuFiles {
  constructor(private readonly console: NodemcuConsole) {}

  /** Needed again after a restart. Also closes what an upload that broke off has left open. */
  async prepare(): Promise<void> {
    for (const helper of HELPERS) await this.console.evaluate(helper);
    await this.close();
  }

  async names(): Promise<string[]> {
    const listed = await this.console.evaluate(
      'local s=""for n in pairs(file.list())do s=s..pbHex(n).." "end return s',
    );
    return (listed.match(/\w+/g) ?? []).map((name) => Buffer.from(name, "hex").toString());
  }

  async freeBytes(): Promise<number> {
    return (await this.console.numbers("return file.fsinfo()"))[0];
  }

  async totalBytes(): Promise<number> {
    return (await this.console.numbers("return file.fsinfo()"))[2];
  }

  /** Some of a file, and its size. An absent file is an empty one. */
  async peek(name: string, at: number, count: number): Promise<{ size: number; bytes: Buffer }> {
    const [size, hex = ""] = (await this.console.evaluate(`return pbRead("${name}",${at},${count})`)).split(
      "\t",
    );
    return { size: Number(size), bytes: Buffer.from(hex, "hex") };
  }

  async read(name: string, from: number, count: number): Promise<Buffer> {
    const pieces: Buffer[] = [];
    for (let at = 0; at < count; at += READ_BYTES)
      pieces.push((await this.peek(name, from + at, Math.min(READ_BYTES, count - at))).bytes);
    return Buffer.concat(pieces);
  }

  async remove(name: string): Promise<void> {
    await this.console.evaluate(`file.remove("${name}")`);
  }

  /** A power cut leaves the file whole or absent. SPIFFS cannot rename over a file. */
  async replace(name: string, bytes: Uint8Array, progress: Progress = () => {}): Promise<void> {
    await this.remove(name);
    await this.upload(bytes, progress);
    if (!(await this.read(UPLOAD_FILE, 0, bytes.length)).equals(bytes))
      throw new PolebridgeError(
        "VERIFY_FAILED",
        `What was written to ${this.console.link.path} reads back otherwise. Try again, with another cable if it recurs.`,
      );
    await this.console.evaluate(`assert(file.rename("${UPLOAD_FILE}","${name}"),"cannot rename a file")`);
  }

  private async close(): Promise<void> {
    await this.console.evaluate("if pbFile then pbFile:close()pbFile=nil end");
  }

  private async upload(bytes: Uint8Array, progress: Progress): Promise<void> {
    await this.console.evaluate(`pbFile=assert(${OPEN}("${UPLOAD_FILE}","w"),"cannot create a file")`);
    for (let at = 0; at < bytes.length;) {
      const piece = pieceAt(bytes, at);
      if ((await this.console.evaluate(writeStatement(piece))) !== "1")
        throw new PolebridgeError(
          "NO_ROOM",
          `The file system on ${this.console.link.path} is full. Remove other files from it.`,
        );
      at += piece.length;
      progress(piece.length);
    }
    await this.close();
  }
}
