// Builds what goes into a firmware slot: the header that the resident part reads, then the compiled driver and core.
import { ADAPTER_INTERRUPTS, ADAPTER_ROUTINES } from "../../../firmware/rp2040/bare-entries";
import { AdapterHeader } from "../../../firmware/rp2040/resident/adapter-interface";
import { Ram, RESIDENT_VERSION } from "../../../firmware/rp2040/resident/memory-map";
import { USUAL_PRODUCT_ID, USUAL_VENDOR_ID } from "../../../firmware/rp2040/resident/usb/descriptors";
import { checkBoardLimits } from "../../config/board-limits";
import type { Configuration } from "../../config/configuration";
import { messageOf, PolebridgeError } from "../../support/errors";
import { planDriver } from "../plan/rp2040";
import { TooLarge } from "../thumb/layout";
import type { PlainImage } from "../thumb/plain";
import { compileProgram } from "./compile";
import { wordBytes } from "./frames";
import { buildResident } from "./resident";
import { nestedStackBytes } from "./stack";

const STACK_BYTES = Ram.StackTop - Ram.StackBottom;
const FIRST_HANDLER = ADAPTER_ROUTINES.length - ADAPTER_INTERRUPTS.length;

export interface BuiltAdapter {
  image: Uint8Array;
  /** The most that the stack can hold, with the resident part's share and every interrupt nested. */
  stackBytes: number;
}

function headerOf({ entries }: PlainImage, { usb = {} }: Configuration["settings"]): Uint8Array {
  const { vendorId = USUAL_VENDOR_ID, productId = USUAL_PRODUCT_ID, serialNumber = "" } = usb;
  const addresses = ADAPTER_ROUTINES.map((_, index) => entries[index].address);
  const interrupts = ADAPTER_INTERRUPTS.flatMap(({ irq, priority }, index) => [
    irq,
    priority,
    addresses[FIRST_HANDLER + index],
  ]);
  const header = new Uint8Array(AdapterHeader.End);
  header.set(wordBytes(RESIDENT_VERSION), AdapterHeader.ResidentVersion);
  header.set(wordBytes(vendorId), AdapterHeader.VendorId);
  header.set(wordBytes(productId), AdapterHeader.ProductId);
  header.set(Buffer.from(serialNumber, "latin1"), AdapterHeader.SerialNumber);
  header.set(wordBytes(ADAPTER_INTERRUPTS.length), AdapterHeader.InterruptCount);
  header.set(wordBytes(...interrupts), AdapterHeader.Interrupts);
  header.set(wordBytes(...addresses.slice(0, FIRST_HANDLER)), AdapterHeader.Entries);
  return header;
}

async function stackBytesOf({ entries }: PlainImage): Promise<number> {
  const users = ADAPTER_ROUTINES.map(({ priority }, index) => ({
    priority,
    stackBytes: entries[index].stackBytes,
  }));
  const { stack } = await buildResident();
  const bytes = nestedStackBytes(stack, users.slice(0, FIRST_HANDLER), users.slice(FIRST_HANDLER));
  if (bytes > STACK_BYTES)
    throw new Error(`The stack can take ${bytes} bytes, and ${STACK_BYTES} is the limit`);
  return bytes;
}

export async function compileAdapter(
  configuration: Configuration,
  plan = planDriver(configuration),
): Promise<BuiltAdapter> {
  checkBoardLimits(configuration);
  const address = Ram.Adapter + AdapterHeader.End;
  try {
    const placement = { address, limitBytes: Ram.AdapterEnd - address };
    const compiled = await compileProgram("adapter", plan, placement);
    const image = Buffer.concat([headerOf(compiled, configuration.settings), compiled.bytes]);
    return { image, stackBytes: await stackBytesOf(compiled) };
  } catch (error) {
    if (error instanceof PolebridgeError) throw error;
    if (error instanceof TooLarge)
      throw new PolebridgeError(
        "NO_ROOM",
        `This configuration does not fit the board. ${error.message}. Name the till's dialect in place of auto, set \`signs: false\`, or use fewer sizes of display.`,
      );
    throw new PolebridgeError("BUILD_FAILED", `The firmware did not build: ${messageOf(error)}`);
  }
}

/** The image for a firmware slot. */
export async function buildAdapter(configuration: Configuration): Promise<Uint8Array> {
  return (await compileAdapter(configuration)).image;
}
