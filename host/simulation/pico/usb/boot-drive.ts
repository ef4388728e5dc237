// Copies a file to the real boot ROM's drive, with the USB Mass Storage Class's Bulk-Only Transport.
import { UF2_BLOCK_BYTES } from "../flash/uf2";
import type { Pipe } from "./pipe";

const COMMAND_BYTES = 31;
const STATUS_BYTES = 13;
const WRITE_10 = 0x2a;
/** Any sector beyond the drive's own directory will do. */
const FIRST_SECTOR = 1000;

function writeCommand(sector: number): Uint8Array {
  const command = new DataView(new ArrayBuffer(COMMAND_BYTES));
  command.setUint32(0, 0x43425355, true);
  command.setUint32(8, UF2_BLOCK_BYTES, true);
  command.setUint8(14, 10);
  command.setUint8(15, WRITE_10);
  command.setUint32(17, sector);
  command.setUint16(22, 1);
  return new Uint8Array(command.buffer);
}

/** `until` runs the board until a condition holds. */
export function copyToDrive(drive: Pipe, file: Uint8Array, until: (isDone: () => boolean) => void): void {
  // The same pipe is a serial port when the firmware runs, and whoever listens to that must not get the drive's answers.
  const { onData } = drive;
  let answered = 0;
  drive.onData = ({ length }) => (answered += length);
  for (let sector = 0; sector * UF2_BLOCK_BYTES < file.length; sector++) {
    drive.write(writeCommand(FIRST_SECTOR + sector));
    drive.write(file.subarray(sector * UF2_BLOCK_BYTES, (sector + 1) * UF2_BLOCK_BYTES));
    until(() => answered >= (sector + 1) * STATUS_BYTES);
  }
  drive.onData = onData;
}
