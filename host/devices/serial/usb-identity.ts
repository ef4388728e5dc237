// A port named by what is plugged in, since its path changes with the order of plugging.
import { PolebridgeError } from "../../support/errors";

export interface ListedPort {
  path: string;
  vendorId?: string;
  productId?: string;
  serialNumber?: string;
  manufacturer?: string;
  /** On Windows the device's instance id, and on Linux its name under /dev/serial/by-id. */
  pnpId?: string;
}

const IDENTITY = /^usb:[\da-f]{4}:[\da-f]{4}(:.+)?$/i;

export function usbIdentityOf({ vendorId, productId, serialNumber }: ListedPort): string {
  return `${`usb:${vendorId}:${productId}`.toLowerCase()}${serialNumber ? `:${serialNumber}` : ""}`;
}

/** A path stays as it is. An identity with no serial number fits every device of its kind. */
export async function pathOfPort(name: string, list: () => Promise<ListedPort[]>): Promise<string> {
  if (!/^usb:/i.test(name)) return name;
  if (!IDENTITY.test(name))
    throw new PolebridgeError(
      "BAD_USAGE",
      `${name} is no USB identity. Give usb:VENDOR:PRODUCT or usb:VENDOR:PRODUCT:SERIAL, as \`polebridge ports\` does.`,
    );
  const fitting = (await list()).filter((port) =>
    [port, { ...port, serialNumber: undefined }].some(
      (form) => usbIdentityOf(form).toLowerCase() === name.toLowerCase(),
    ),
  );
  if (fitting.length === 1) return fitting[0].path;
  throw new PolebridgeError(
    "PORT_MISSING",
    fitting.length === 0
      ? `Cannot open ${name}: no such device is plugged in. See \`polebridge ports\`.`
      : `${name} could be ${fitting.map(({ path }) => path).join(" or ")}. Add its serial number, or use a name under /dev/serial/by-path.`,
  );
}
