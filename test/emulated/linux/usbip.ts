// Serves the model's USB device to a Linux kernel, by the kernel's Documentation/usb/usbip_protocol.rst.
// The kernel makes every request but SET_ADDRESS, which its virtual hub keeps to itself.
import { PACKET_US } from "../../../host/simulation/pico/usb/connection";
import { giveAddress } from "../../../host/simulation/pico/usb/enumeration";

const HEADER_BYTES = 48;
const [SUBMIT, UNLINK, SUBMITTED, UNLINKED] = [1, 2, 3, 4];
const [EPIPE, ECONNRESET] = [-32, -104];
const IN = 0x80;
const PACKET_BYTES = 64;

function answer(command, sequence, status, length = 0, data = []) {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32BE(command, 0);
  header.writeUInt32BE(sequence, 4);
  header.writeInt32BE(status, 20);
  header.writeUInt32BE(length, 24);
  return Buffer.concat([header, Buffer.from(data)]);
}

/** Puts the kernel at the other end of `socket` in the place of the model's own host. */
export function serveUsbIp(usb, socket) {
  let transfers = [];
  let unread = Buffer.alloc(0);

  function finish(transfer, status) {
    const { sequence, endpoint, done } = transfer;
    transfers = transfers.filter((other) => other !== transfer);
    socket.write(answer(SUBMITTED, sequence, status, done.length, endpoint & IN ? done : []));
  }

  function* control(connection, transfer) {
    const { setup, data, length } = transfer;
    const request = [
      setup[0],
      setup[1],
      setup.readUInt16LE(2),
      setup.readUInt16LE(4),
      setup[0] & IN ? length : [...data],
    ];
    const result = yield* connection.control(request);
    transfer.done = !result ? [] : setup[0] & IN ? result : data;
    if (transfers.includes(transfer)) finish(transfer, result ? 0 : EPIPE);
  }

  /** Returns whether a packet passed. */
  function movePacket(connection, transfer) {
    const { endpoint, data, done, length } = transfer;
    const outgoing = data.subarray(done.length, done.length + PACKET_BYTES);
    const result = endpoint & IN ? connection.takeIn(endpoint) : connection.giveOut(endpoint, outgoing);
    if (result === "stall") finish(transfer, EPIPE);
    if (result === "stall" || result === "nak") return false;
    const packet = result === "ack" ? outgoing : result;
    if (done.push(...packet) >= length || packet.length < PACKET_BYTES) finish(transfer, 0);
    return true;
  }

  usb.driver = function* (connection) {
    yield* giveAddress(connection);
    for (;;) {
      const request = transfers.find(({ endpoint }) => (endpoint & ~IN) === 0);
      if (request) yield* control(connection, request);
      else {
        const oldest = transfers.filter(
          (transfer) => transfers.find(({ endpoint }) => endpoint === transfer.endpoint) === transfer,
        );
        const packets = oldest.filter((transfer) => movePacket(connection, transfer)).length;
        yield packets > 0 ? packets * PACKET_US : Infinity;
      }
    }
  };

  socket.on("data", (bytes) => {
    for (unread = Buffer.concat([unread, bytes]); unread.length >= HEADER_BYTES;) {
      const [command, sequence, , isIn, number, unlinked, length] = Array.from({ length: 7 }, (_, i) =>
        unread.readUInt32BE(4 * i),
      );
      const end = HEADER_BYTES + (command === SUBMIT && !isIn ? length : 0);
      if (unread.length < end) break;
      if (command === UNLINK) {
        const isPending = transfers.some((transfer) => transfer.sequence === unlinked);
        transfers = transfers.filter((transfer) => transfer.sequence !== unlinked);
        socket.write(answer(UNLINKED, sequence, isPending ? ECONNRESET : 0));
      } else {
        const [setup, data] = [unread.subarray(40, HEADER_BYTES), unread.subarray(HEADER_BYTES, end)];
        transfers.push({ sequence, endpoint: number | (isIn ? IN : 0), length, setup, data, done: [] });
      }
      unread = unread.subarray(end);
    }
    usb.wake();
  });
  usb.plugIn();
}
