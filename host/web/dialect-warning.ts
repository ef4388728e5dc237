import { AUTO, type ConfiguredPos } from "../config/schema";
import type { Traffic } from "../capture/traffic";

export function dialectWarning(name: string, { dialect }: Traffic, pos: ConfiguredPos): string | undefined {
  if (!dialect || pos.dialect === AUTO || dialect === pos.dialect) return undefined;
  return `${name} was recorded as ${dialect}, and the configuration reads it as ${pos.dialect}.`;
}
