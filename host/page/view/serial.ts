// A port of Web Serial. The page holds it, because only the page may ask the user for one.

/** The part of the Web Serial API that is used. TypeScript's own library lacks it. */
interface SerialPort {
  readable: ReadableStream<Uint8Array> | null;
  writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

interface Serial {
  requestPort(options: { filters?: { usbVendorId: number }[] }): Promise<SerialPort>;
}

const RASPBERRY_PI = 0x2e8a;
/** USB ignores the rate, but 1200 would restart the board into its boot drive. */
const BAUD = 115_200;
const BUFFER_BYTES = 65_536;

const serial = (navigator as { serial?: Serial }).serial;

export const hasWebSerial = serial !== undefined;

export class NoPortChosen extends Error {}

async function choosePort(isAnyMaker: boolean): Promise<SerialPort> {
  try {
    return await serial!.requestPort(isAnyMaker ? {} : { filters: [{ usbVendorId: RASPBERRY_PI }] });
  } catch (error) {
    if ((error as Error).name === "NotFoundError")
      throw new NoPortChosen(
        "No port was chosen, so nothing has changed. Click Connect, and choose the adapter.",
      );
    throw new Error(
      "The browser does not let this page use serial ports. Allow them in the settings of this site.",
      { cause: error },
    );
  }
}

export class SerialConnection {
  private readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  private readonly writer: WritableStreamDefaultWriter<Uint8Array>;

  private constructor(private readonly port: SerialPort) {
    this.reader = port.readable!.getReader();
    this.writer = port.writable!.getWriter();
  }

  /** Call it from a click: the browser shows its list of ports only then. */
  static async choose(isAnyMaker: boolean): Promise<SerialConnection> {
    const port = await choosePort(isAnyMaker);
    try {
      await port.open({ baudRate: BAUD, bufferSize: BUFFER_BYTES });
    } catch (error) {
      throw new Error(
        "The port is busy, and cannot be opened. Close the program or the other tab that uses it, and click Connect again. If the till's program uses it, this is the till's port: choose the adapter's other port.",
        { cause: error },
      );
    }
    return new SerialConnection(port);
  }

  /** Resolves when the port has gone or is closed. */
  async listen(onBytes: (bytes: Uint8Array) => void): Promise<void> {
    try {
      for (let chunk; !(chunk = await this.reader.read()).done;) onBytes(chunk.value);
    } catch {
      // A pulled cable ends the stream with an error.
    }
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.writer.write(bytes);
  }

  /** Each step fails on a port that has gone, and the next must still be tried. */
  async close(): Promise<void> {
    await Promise.allSettled([this.reader.cancel(), this.writer.abort()]);
    this.reader.releaseLock();
    this.writer.releaseLock();
    await this.port.close().catch(() => {});
  }
}
