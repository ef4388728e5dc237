// Each slot is a file: two dashes, which make its first line a Lua comment, and then a record.
import { Header } from "../slots";

/** Two for each `Kind`, in its order. */
export const SLOT_FILES = [
  "pb-firmware-a.lua",
  "pb-firmware-b.lua",
  "pb-settings-a.lua",
  "pb-settings-b.lua",
  "pb-catalog-a.lua",
  "pb-catalog-b.lua",
];
/** The ESP8266 has this file only while it installs its code. */
export const LFS_FILE = "pb-lfs.img";
export const RECORD_AT = 2;
export const IMAGE_AT = RECORD_AT + Header.Image;
/** A firmware image starts with the offset of each of its chunks, in so many hexadecimal digits. */
export const OFFSET_DIGITS = 5;
