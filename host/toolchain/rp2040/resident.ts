// Builds the start of flash: the boot stage, the boot code and the resident part. No configuration changes it.
import { Priority, HEARTBEAT_IRQ, USB_IRQ } from "../../../firmware/rp2040/interrupts";
import { Base } from "../../../firmware/rp2040/registers";
import { Flash, Ram, Vector } from "../../../firmware/rp2040/resident/memory-map";
import { bootStageConstants } from "../../../firmware/rp2040/resident/xip";
import { ERASED } from "../images/uf2";
import { assemble, fillIn } from "../thumb/assemble";
import { compileProgram } from "./compile";
import { GREETING, TILL_PORT_ANSWER, wordBytes } from "./frames";
import { firmwareSources } from "./sources";
import type { ResidentStack } from "./stack";

const BOOT_STAGE_CRC_AT = Flash.BootVectors - 4;
const MPEG_2_POLYNOMIAL = 0x04c11db7;

export interface Resident {
  /** Flash up to the first directory. */
  bytes: Uint8Array;
  stack: ResidentStack;
}

/** CRC-32/MPEG-2, by which the boot ROM knows a boot stage. */
function bootStageCrc(bytes: Uint8Array): number {
  let remainder = -1;
  for (const byte of bytes) {
    remainder ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? MPEG_2_POLYNOMIAL : 0);
  }
  return remainder;
}

function bootStage(source: string): Uint8Array {
  const padded = new Uint8Array(BOOT_STAGE_CRC_AT);
  padded.set(assemble(fillIn(source, bootStageConstants())).code);
  return Buffer.concat([padded, wordBytes(bootStageCrc(padded))]);
}

/** Every exception that has no handler of its own goes to `otherwise`. */
function vectorTable(handlers: Record<number, number>, otherwise: number): Uint8Array {
  const words = Array.from({ length: Vector.End }, (_, vector) => handlers[vector] ?? otherwise);
  return wordBytes(Ram.StackTop, ...words.slice(Vector.Reset));
}

async function compileResident(): Promise<Resident> {
  const inRamAt = (address: number): number => Flash.Resident + address - Ram.Vectors;
  const resident = await compileProgram(
    "resident",
    { request: GREETING, tillPortAnswer: TILL_PORT_ANSWER },
    { address: Ram.Resident, limitBytes: Flash.FirstDirectory - inRamAt(Ram.Resident) },
  );
  const boot = await compileProgram(
    "boot",
    { residentBytes: Ram.Resident - Ram.Vectors + resident.bytes.length },
    { address: Base.XIP + Flash.Boot, limitBytes: Flash.Resident - Flash.Boot },
  );
  const { main, handleUsb, handleHeartbeat, handleFault } = resident.entries;
  const handlers = {
    [Vector.Reset]: main.address,
    [Vector.FirstIrq + USB_IRQ]: handleUsb.address,
    [Vector.FirstIrq + HEARTBEAT_IRQ]: handleHeartbeat.address,
  };
  const bootHandlers = { [Vector.Reset]: boot.entries.boot.address };

  const bytes = new Uint8Array(Flash.FirstDirectory).fill(ERASED);
  bytes.set(bootStage((await firmwareSources()).bootStage2), Flash.BootStage2);
  bytes.set(vectorTable(bootHandlers, boot.entries.handleBootFault.address), Flash.BootVectors);
  bytes.set(boot.bytes, Flash.Boot);
  bytes.set(vectorTable(handlers, handleFault.address), inRamAt(Ram.Vectors));
  bytes.set(resident.bytes, inRamAt(Ram.Resident));
  return {
    bytes,
    stack: {
      threadBytes: boot.entries.boot.stackBytes + main.stackBytes,
      faultBytes: handleFault.stackBytes,
      handlers: [
        { priority: Priority.Usb, stackBytes: handleUsb.stackBytes },
        { priority: Priority.Worker, stackBytes: handleHeartbeat.stackBytes },
      ],
    },
  };
}

let resident: Promise<Resident> | undefined;

export function buildResident(): Promise<Resident> {
  return (resident ??= compileResident());
}
