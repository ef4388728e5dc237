// The far ends of the emulated chip's wires.
import { timePeripherals } from "../../../host/simulation/rp2040/peripherals";

function serialEnd(clock, uart) {
  const incoming = [];
  let [next, freeNs] = [0, 0];
  const awaitByte = () => next < incoming.length && arrival.schedule(incoming[next].endNs - clock.nanos);
  const arrival = clock.createAlarm(() => {
    uart.receive(incoming[next++].byte);
    awaitByte();
  });
  const wire = {
    get overruns() {
      return uart.overruns;
    },
    onSent: null,
    /** Queues bytes for the board, back to back. Returns when the last stop bit will end. */
    receive(bytes, byteUs, notBeforeUs = 0) {
      freeNs = Math.max(freeNs, clock.nanos, notBeforeUs * 1000);
      for (const byte of bytes) incoming.push({ byte, endNs: (freeNs += byteUs * 1000) });
      awaitByte();
      return freeNs / 1000;
    },
  };
  uart.onSent = (byte, startUs, endUs) => wire.onSent?.({ byte, startUs, endUs });
  return wire;
}

/** A bus's `present` holds the 7-bit addresses that acknowledge. */
export function wireUp(mcu, clock) {
  const i2c = mcu.i2c.map(() => ({ present: new Set(), nackAtByte: -1, stuck: false, onTransfer: null }));
  const { uarts } = timePeripherals(mcu, clock, (unit) => ({
    heldLine: () => (i2c[unit].stuck ? "clock" : undefined),
    acknowledges: (address, { length }) =>
      length === 0 ? i2c[unit].present.has(address) : length - 1 !== i2c[unit].nackAtByte,
    finish: (address, bytes, startUs, endUs) =>
      bytes && i2c[unit].onTransfer?.({ address, bytes, startUs, endUs }),
  }));
  return { uart: uarts.map((uart) => serialEnd(clock, uart)), i2c };
}
