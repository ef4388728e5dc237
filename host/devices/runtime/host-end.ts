// Lets a session talk to the core on this computer as it does to a board.
import { totalmem } from "node:os";
import { Kind } from "../../../firmware/slots";
import { logStored } from "../../../shared/diagnosis/diagnosis";
import { EventKind } from "../../../shared/diagnosis/event-log";
import type { Images } from "../../toolchain/images/images";
import type { SessionEnd } from "../adapter/session-end";
import type { HostBridge } from "./host-bridge";

const MB = 2 ** 20;

/** `images` are those that the bridge started with. */
export function hostEnd(bridge: HostBridge, images: Images): SessionEnd {
  return {
    path: "this computer",
    exchange: async (frame) => bridge.exchange(frame),
    identify: async () => ({
      interpreter: `Node ${process.versions.node}`,
      memory: {
        used: Math.round(process.memoryUsage.rss() / MB),
        total: Math.round(totalmem() / MB),
        unit: "MB",
      },
    }),
    store: async (kind, image) => {
      const key = kind === Kind.Catalog ? "catalog" : "settings";
      const text = image.toString("latin1");
      if (text === images[key]) return;
      images = { ...images, [key]: text };
      bridge.node.attachImages(images);
      logStored(bridge.diagnosis, kind === Kind.Catalog ? EventKind.PricesChanged : EventKind.SettingsPushed);
      bridge.node.wake();
    },
    close: () => bridge.close(),
  };
}
