// A stand-in for `navigator.serial`. It splits what it reads into odd chunks, and can refuse and disconnect.

/** Runs in the page. The functions whose names start with `serial` lead to the test. */
function install() {
  const CHUNK_BYTES = [1, 7, 64, 2, 255, 1000];
  let [input, chunks] = [undefined, 0];
  const lost = () => new DOMException("The device has been lost.", "NetworkError");
  window.deliverSerial = (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    for (let at = 0; at < bytes.length;)
      input?.enqueue(bytes.slice(at, (at += CHUNK_BYTES[chunks++ % CHUNK_BYTES.length])));
  };
  window.unplugSerial = () => {
    input?.error(lost());
    input = undefined;
  };
  const port = {
    readable: null,
    writable: null,
    async open({ baudRate }) {
      if (port.readable) throw new DOMException("The port is already open.", "InvalidStateError");
      if (!(await window.serialOpen(baudRate)))
        throw new DOMException("Failed to open serial port.", "NetworkError");
      port.readable = new ReadableStream({
        start: (controller) => (input = controller),
        cancel: () => (input = undefined),
      });
      port.writable = new WritableStream({
        async write(bytes) {
          if (!(await window.serialWrite(btoa(String.fromCharCode(...bytes))))) throw lost();
        },
      });
    },
    async close() {
      if (port.readable.locked || port.writable.locked) throw new TypeError("Cannot cancel a locked stream");
      port.readable = port.writable = null;
    },
  };
  const requestPort = async () => {
    if (!navigator.userActivation.isActive)
      throw new DOMException("Must be handling a user gesture.", "SecurityError");
    if (await window.serialChoose()) return port;
    throw new DOMException("No port selected by the user.", "NotFoundError");
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort } });
}

/**
 * Set `choice` to what the user picks next: "cancel", "busy", or a function that is given a listener for the
 * port's bytes and returns what writes to it. The cable is pulled once `bytesUntilPulled` have been written.
 */
export async function addWebSerial(page) {
  let write;
  const serial = {
    choice: "cancel",
    bytesUntilPulled: Infinity,
    async unplug() {
      write = undefined;
      await page.evaluate(() => window.unplugSerial());
    },
  };
  const deliver = (bytes) =>
    void page.evaluate((base64) => window.deliverSerial(base64), bytes.toString("base64")).catch(() => {});
  await page.exposeFunction("serialChoose", () => serial.choice !== "cancel");
  await page.exposeFunction("serialOpen", (baud) => {
    if (baud === 1200) throw new Error("1200 baud restarts the board into its boot drive");
    if (serial.choice === "busy") return false;
    write = serial.choice(deliver);
    return true;
  });
  await page.exposeFunction("serialWrite", async (base64) => {
    const bytes = Buffer.from(base64, "base64");
    write?.(bytes.subarray(0, serial.bytesUntilPulled));
    if ((serial.bytesUntilPulled -= bytes.length) > 0) return write !== undefined;
    serial.bytesUntilPulled = Infinity;
    await serial.unplug();
    return false;
  });
  await page.addInitScript(install);
  return serial;
}
