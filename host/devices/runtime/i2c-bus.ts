// A Linux I2C bus, through the optional package i2c-bus.
import { messageOf, PolebridgeError, type ErrorCode } from "../../support/errors";

const OPERATION_LIMIT_MS = 2000;
const PACKAGE_NAME = "i2c-bus";

/** The part of that package's promise API that is used here. */
export interface I2cDriver {
  openPromisified(busNumber: number): Promise<{
    i2cFuncs(): Promise<unknown>;
    i2cWrite(address: number, length: number, bytes: Buffer): Promise<{ bytesWritten: number }>;
    receiveByte(address: number): Promise<number>;
    close(): Promise<void>;
  }>;
}

type Handle = Awaited<ReturnType<I2cDriver["openPromisified"]>>;

const FAILURES: Record<string, [ErrorCode, string]> = {
  ENOENT: ["PORT_MISSING", "there is no such bus. Switch I2C on, and load the module i2c-dev."],
  EACCES: ["PORT_FORBIDDEN", "permission is denied. Join the group i2c and log in again."],
  EBUSY: ["PORT_BUSY", "a kernel driver has it. Unload that driver."],
};

async function importDriver(): Promise<I2cDriver> {
  try {
    return (await import(PACKAGE_NAME)).default;
  } catch {
    throw new PolebridgeError(
      "PORT_MISSING",
      `I2C needs Linux and the package ${PACKAGE_NAME}, which does not load. Run \`npm install ${PACKAGE_NAME}\`; it needs a C++ compiler.`,
    );
  }
}

function limited<Result>(operation: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("it does not respond")), OPERATION_LIMIT_MS);
    operation.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function busNumber(path: string): number {
  const [, digits] = /^(?:\/dev\/i2c-)?(\d+)$/.exec(path) ?? [];
  if (digits !== undefined) return Number(digits);
  throw new PolebridgeError("BAD_USAGE", `${path} is no I2C bus. Name one such as /dev/i2c-1.`);
}

export class I2cBus {
  private constructor(
    readonly path: string,
    private readonly handle: Handle,
  ) {}

  static async open(path: string, driver?: I2cDriver): Promise<I2cBus> {
    const number = busNumber(path);
    const handle = await (driver ?? (await importDriver())).openPromisified(number);
    try {
      // The package opens the device only once it is used.
      await limited(handle.i2cFuncs());
      return new I2cBus(path, handle);
    } catch (error) {
      const known = FAILURES[(error as NodeJS.ErrnoException).code ?? ""];
      const [code, cause] = known ?? ["PORT_FAILED", `${messageOf(error)}. Check that it is an I2C bus.`];
      throw new PolebridgeError(code, `Cannot open ${path}: ${cause}`);
    }
  }

  /** One write from start to stop condition. Gives whether all of it was acknowledged. */
  transfer(address: number, bytes: Uint8Array): Promise<boolean> {
    return limited(this.handle.i2cWrite(address, bytes.length, Buffer.from(bytes))).then(
      ({ bytesWritten }) => bytesWritten === bytes.length,
      () => false,
    );
  }

  /** Reads, since on a PC even an empty write to 0x30-0x37 can lock a memory module's EEPROM. */
  isPresent(address: number): Promise<boolean> {
    return limited(this.handle.receiveByte(address)).then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    await limited(this.handle.close()).catch(() => {});
  }
}
