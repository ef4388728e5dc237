// Lets the model of a Raspberry Pi Pico run in the background, beside a real stream.
import { onTestFinished } from "vitest";
import { Port } from "../../host/devices/serial/port";
import { LINK_PORT } from "./pico";
import { cable } from "./pty";

/**
 * Runs the board until the test ends: in step with the wall clock while it idles, and as fast as it can while bytes move.
 * Gives a function that joins a USB port to a listener, and returns what writes to that port.
 * A fault of the firmware fails the test.
 */
export function runInBackground(board) {
  const streams = [];
  let [fault, isRunning, hurryUntilUs, lastMs] = [undefined, true, 0, performance.now()];
  const hurry = () => (hurryUntilUs = board.nowUs + 100_000);
  function turn() {
    if (!isRunning) return;
    for (const { index, onData, unsent } of board.usb.ports.length > 0 ? streams : []) {
      const port = board.usb.ports.at(index);
      port.onData = (bytes) => onData(Buffer.from(bytes));
      for (const bytes of unsent.splice(0)) port.write(bytes);
    }
    const elapsedMs = performance.now() - lastMs;
    lastMs += elapsedMs;
    try {
      board.run(1000 * Math.min(Math.max(elapsedMs, 2), 50));
    } catch (error) {
      return void (fault = error);
    }
    if (board.flash.isBusy || (board.nowUs < hurryUntilUs && board.usb.ports.length > 0)) setImmediate(turn);
    else setTimeout(turn, 2);
  }
  setImmediate(turn);
  onTestFinished(() => {
    isRunning = false;
    if (fault) throw fault;
  });
  return (index, onData) => {
    const unsent = [];
    streams.push({ index, onData, unsent });
    return (bytes) => {
      unsent.push(bytes);
      hurry();
    };
  };
}

/** Serves USB ports on pseudo-terminals, and gives their paths. They stay open while the board restarts. Needs socat. */
export async function servePorts(board, indexes = [LINK_PORT]) {
  const join = runInBackground(board);
  const paths = [];
  for (const index of indexes) {
    const { near, far } = await cable();
    const port = await Port.open(far, { baud: 115200 });
    onTestFinished(() => port.close());
    // A command may close its end before the board's last bytes have gone.
    port.onData.add(join(index, (bytes) => void port.write(bytes).catch(() => {})));
    paths.push(near);
  }
  return paths;
}
