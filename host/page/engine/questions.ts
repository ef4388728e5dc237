// The configuration that follows from the page's questions. It is the one that `init` would write.
import type { PageSetting } from "../../config/content-schema";
import { AUTO } from "../../config/schema";
import { settingsOf, type DisplayAnswer } from "../../setup/answers";
import { exactConfigurationText } from "../../setup/configuration-text";
import { configurationJsonSchema } from "../../setup/json-schema";
import { withSetting } from "./yaml-edits";

export interface PageAnswers {
  purpose: "till" | "prices" | "messages";
  cable: "serial" | "usb";
  displays: DisplayAnswer[];
  messages: PageSetting[];
  /** The name of the price list's file, once there is one. */
  listName?: string;
}

const HEADING = ["The set-up page wrote this configuration. The polebridge command reads it too."];
const TILLS = { serial: { dialect: AUTO, baud: AUTO }, usb: { dialect: AUTO, port: "usb" } };

export function configurationFor({ purpose, cable, displays, messages, listName }: PageAnswers): string {
  const settings = settingsOf({
    board: "rp2040",
    pos: purpose === "till" ? TILLS[cable] : undefined,
    scanner: purpose === "prices" ? {} : undefined,
    displays,
  });
  const idle = purpose === "messages" ? { messages } : undefined;
  const yaml = exactConfigurationText({ ...settings, idle }, configurationJsonSchema(), HEADING);
  return purpose === "prices" && listName ? withSetting(yaml, ["catalog", "file"], listName) : yaml;
}
