import type { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import type { Link } from "../link";
import type { Device, ImageUpdate, StoreOptions } from "./device";

/** What a session talks to: a board, or the core on this computer. */
export interface SessionEnd extends Pick<Device, "path" | "exchange" | "identify"> {
  /** Has the core take up a settings or catalogue image. */
  store(kind: Kind, image: Buffer, configuration: Configuration, options: StoreOptions): Promise<void>;
  /** Only a board keeps its images. */
  read?: Device["read"];
  close(): Promise<void>;
}

export function boardEnd(link: Link, device: Device): SessionEnd {
  return {
    path: link.path,
    exchange: device.exchange.bind(device),
    identify: device.identify.bind(device),
    read: device.read.bind(device),
    store: (kind, image, configuration, options) => {
      const update: ImageUpdate = [];
      update[kind] = image;
      return device.store(configuration, update, options);
    },
    close: () => link.close(),
  };
}
