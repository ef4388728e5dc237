// The wire and bus timing that rp2040js lacks.

export const CYCLE_NS = 8; // 125 MHz
const FIFO_DEPTH = 32;

/** A PL011 with real character times, 32-byte FIFOs and receive overruns. */
export function timedUart(clock, uart) {
  const wire = { overruns: 0, onSent: null, receive: null };
  const txFifo = [];
  const rxFifo = [];
  let shifting = null;
  const read = uart.readUint32.bind(uart);
  const write = uart.writeUint32.bind(uart);
  const characterNs = () => {
    const line = uart.lineCtrlRegister;
    const bits = 1 + uart.wordLength + (line & 2 ? 1 : 0) + (line & 8 ? 2 : 1);
    return (bits * 1e9 * 16 * uart.baudDivider) / uart.rp2040.clkPeri;
  };
  const stopBit = clock.createAlarm(() => {
    const done = { ...shifting, endUs: clock.micros };
    shiftNext();
    wire.onSent?.(done);
  });
  function shiftNext() {
    shifting = txFifo.length ? { byte: txFifo.shift(), startUs: clock.micros } : null;
    if (shifting) stopBit.schedule(characterNs());
  }
  const flags = () =>
    (shifting ? 0x08 : 0) |
    (rxFifo.length ? 0 : 0x10) |
    (txFifo.length >= FIFO_DEPTH ? 0x20 : 0) |
    (rxFifo.length >= FIFO_DEPTH ? 0x40 : 0) |
    (txFifo.length ? 0 : 0x80);
  uart.writeUint32 = (offset, value) => {
    if (offset !== 0) return write(offset, value);
    if (txFifo.length < FIFO_DEPTH) txFifo.push(value & 0xff);
    if (!shifting) shiftNext();
  };
  uart.readUint32 = (offset) => {
    if (offset === 0) return rxFifo.shift() ?? 0;
    return offset === 0x18 ? flags() : read(offset);
  };
  const incoming = [];
  let freeNs = 0;
  const arrival = clock.createAlarm(() => {
    const { byte } = incoming.shift();
    if (rxFifo.length < FIFO_DEPTH) rxFifo.push(byte);
    else wire.overruns++;
    if (incoming.length) arrival.schedule(Math.max(incoming[0].endNs - clock.nanos, 0));
  });
  /** Queues bytes for the board, back to back; returns when the last stop bit will end. */
  wire.receive = (bytes, byteUs) => {
    const wasIdle = incoming.length === 0;
    freeNs = Math.max(freeNs, clock.nanos);
    for (const byte of bytes) incoming.push({ byte, endNs: (freeNs += byteUs * 1000) });
    if (wasIdle && incoming.length) arrival.schedule(byteUs * 1000);
    return freeNs / 1000;
  };
  return wire;
}

/** An I2C bus with bit timing. `present` holds the 7-bit addresses that acknowledge. */
export function timedI2c(clock, i2c) {
  const bus = { present: new Set(), nackAtByte: -1, stuck: false, onTransfer: null };
  let transfer;
  let pending;
  let inByte = false;
  const alarm = clock.createAlarm(() => pending());
  const afterBits = (bits, action) => {
    pending = action;
    alarm.schedule(bits * (i2c.sclLowPeriod + i2c.sclHighPeriod) * CYCLE_NS);
  };
  i2c.onStart = () => {
    transfer = { startUs: clock.micros, bytes: [] };
    afterBits(1, () => i2c.completeStart());
  };
  i2c.onConnect = (address) => {
    transfer.address = address;
    if (!bus.stuck) afterBits(9, () => i2c.completeConnect(bus.present.has(address)));
  };
  i2c.onWriteByte = (byte) => {
    inByte = true;
    afterBits(9, () => {
      inByte = false;
      i2c.completeWrite(transfer.bytes.push(byte) - 1 !== bus.nackAtByte);
    });
  };
  i2c.onReadByte = () => afterBits(9, () => i2c.completeRead(0xff));
  i2c.onStop = () =>
    afterBits(1, () => {
      transfer.endUs = clock.micros;
      i2c.completeStop();
      bus.onTransfer?.(transfer);
    });
  // rp2040js raises TX_EMPTY when a byte starts; the SDK expects it once the byte has left.
  const read = i2c.readUint32.bind(i2c);
  i2c.readUint32 = (offset) =>
    offset === 0x34 ? (read(offset) & ~0x10) | (i2c.txFIFO.empty && !inByte ? 0x10 : 0) : read(offset);
  return bus;
}
