import type { PosSettings } from "../config/schema";
import type { Traffic } from "../capture/traffic";

export function dialectWarning(name: string, { dialect }: Traffic, pos: PosSettings): string | undefined {
  if (!dialect || dialect === pos.dialect) return undefined;
  return `${name} was recorded as ${dialect}, and the configuration reads it as ${pos.dialect}.`;
}
