// The model of an Espruino board, with the flash, the Storage and the console that `flash` needs.
import { IMAGE_START } from "../../host/simulation/thumb-memory";
import { SimulatedWiring } from "../../host/simulation/simulated-wiring";
import { EspruinoModel } from "../../host/simulation/espruino-model";
import { ESPRUINO_TARGETS } from "../../host/simulation/espruino-targets";
import { SimulatedLink } from "./simulated-link";

/** A line to the console takes this long, even if its answer is ready at once. */
const ROUND_TRIP_US = 2000;
const HEADER_BYTES = 32;

export class PowerCut extends Error {}

/** Flash as it is: a write can only clear bits, and only whole pages are erased. */
class Flash {
  writes = 0;
  /** The write with this number is torn in the middle. */
  cutAt = Infinity;

  constructor(
    readonly bytes,
    private readonly pageBytes,
  ) {}

  change(at, length, byteFor) {
    const isCut = ++this.writes === this.cutAt;
    for (let i = 0; i < (isCut ? length >> 1 : length); i++) this.bytes[at + i] = byteFor(i);
    if (isCut) throw new PowerCut();
  }

  write(text, at) {
    if (at < 0 || at + text.length > this.bytes.length) throw new Error("Outside Storage");
    this.change(at, text.length, (i) => this.bytes[at + i] & text.charCodeAt(i));
  }

  erase(at) {
    this.change(at - (at % this.pageBytes), this.pageBytes, () => 0xff);
  }

  read(at, length) {
    return this.bytes.toString("latin1", at, at + length);
  }

  /** The chain of headers. A broken one makes Espruino erase everything. */
  files() {
    const files = new Map();
    let at = 0;
    while (this.bytes.readInt32LE(at) !== -1) {
      const size = this.bytes.readUInt32LE(at);
      if (at + HEADER_BYTES + size + 4 > this.bytes.length || this.read(at + 4, 28).includes("\xff")) {
        this.bytes.fill(0xff);
        return this.files();
      }
      files.set(this.read(at + 4, 28).replace(/\0+$/, ""), { at: at + HEADER_BYTES, size });
      at += HEADER_BYTES + Math.ceil(size / 4) * 4;
    }
    return Object.assign(files, { end: at });
  }

  readFile(name, from = 0, length = Infinity) {
    const file = this.files().get(name);
    return file && this.read(file.at + from, Math.min(length, file.size - from));
  }

  writeFile(name, text, from = 0, size = text.length) {
    const { end } = this.files();
    if (!this.files().has(name)) {
      if (end + HEADER_BYTES + size + 4 > this.bytes.length) throw new Error("Unable to find or create file");
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeUInt32LE(size);
      header.write(name, 4);
      this.write(header.toString("latin1"), end);
    }
    this.write(text, this.files().get(name).at + from);
  }

  eraseAll() {
    for (let at = 0; at < this.bytes.length; at += this.pageBytes)
      if (this.bytes.subarray(at, at + this.pageBytes).some((byte) => byte !== 0xff)) this.erase(at);
  }
}

/** `contents` is an earlier board's `flash.bytes`. */
export function espruinoBoard(configuration, contents = undefined, options = {}) {
  const { storageBytes, pageBytes, espruino } = configuration.board;
  const flash = new Flash(contents ? Buffer.from(contents) : Buffer.alloc(storageBytes, 0xff), pageBytes);
  const { storageAt } = ESPRUINO_TARGETS[espruino.id];
  const wiring = new SimulatedWiring(configuration);
  let restart;
  /** `onStart` can change the globals of each start. */
  const board = { wiring, flash, onStart: (_globals) => {} };
  const modules = {
    Storage: {
      read: (...given) => flash.readFile(...given),
      write: (...given) => flash.writeFile(...given),
      list: () => [...flash.files().keys()],
      eraseAll: () => flash.eraseAll(),
    },
    Flash: {
      write: (text, at) => flash.write(text, at - storageAt),
      erasePage: (at) => {
        if (!Number.isInteger(at)) throw new Error("Address should be an integer");
        flash.erase(at - storageAt);
      },
    },
  };
  const equip = (globals) => {
    globals.require = (name) => modules[name];
    const readImage = globals.E.memoryArea;
    Object.assign(globals.E, {
      getConsole: () => espruino.console,
      memoryArea: (at, length) =>
        at >= IMAGE_START ? readImage(at, length) : flash.read(at - storageAt, length),
    });
    Object.assign(globals, {
      reset: () => (restart = () => model.restart("")),
      load: () => (restart = () => model.restart()),
    });
    board.onStart(globals);
  };
  // An error in boot code, such as a power cut leaves, keeps the console working. The model's own get through.
  const bootCode = () =>
    `try { eval(${JSON.stringify(flash.readFile(".bootcde") ?? "")}) } catch (error) { if (error.name === "PolebridgeError") throw error }`;
  const model = new EspruinoModel(wiring, { bootCode, equip }, options);
  let typed = "";
  // As on the real console, nothing runs before the line's end, and ESC [ 2 H drops what has been typed.
  const type = (text) => {
    const line = (typed + text).replace(/^.*\x1b\[2H\x10?/s, "");
    typed = line.endsWith("\n") ? "" : line;
    if (typed) return;
    model.evaluate(line);
    if (flash.writes >= flash.cutAt) throw new PowerCut();
    restart?.();
    restart = undefined;
    wiring.run(ROUND_TRIP_US);
  };
  const link = new SimulatedLink(type, (us) => wiring.run(us));
  model.onPrint = (text) => link.print(text);
  return Object.assign(board, { model, link });
}
