import { Kind, liveSlot, Slot } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import type { Link } from "../serial/port";
import type { Device } from "./device";
import { storeUpdate, type ImageUpdate, type StoreOptions } from "./slot-writer";

/** What a session talks to: a board, or the core on this computer. */
export interface SessionEnd extends Pick<Device, "path" | "exchange" | "identify"> {
  /** Has the core take up a settings or catalogue image. */
  store(kind: Kind, image: Buffer, configuration: Configuration, options: StoreOptions): Promise<void>;
  close(): Promise<void>;
}

async function isInUse(device: Device, kind: Kind, image: Buffer): Promise<boolean> {
  const length = liveSlot(await device.survey(), kind)?.[Slot.Length];
  return length === image.length && image.equals(await device.read(kind));
}

export function boardEnd(link: Link, device: Device): SessionEnd {
  return {
    path: link.path,
    exchange: device.exchange.bind(device),
    identify: device.identify.bind(device),
    // Flash wears out, so what it holds already is not written again.
    store: async (kind, image, configuration, options) => {
      if (await isInUse(device, kind, image)) return;
      const update: ImageUpdate = [];
      update[kind] = image;
      await storeUpdate(device, configuration, update, options);
    },
    close: () => link.close(),
  };
}
