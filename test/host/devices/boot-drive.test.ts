import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { copyToDrive, findBootDrive, placesOfDrives } from "../../../host/devices/boot-drive";
import { scratch } from "../../support/cli";

const info = (id) => `UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: ${id}\n`;

/** A computer's root folder, with a drive for each path. */
function rootWith(drives, mounts = "") {
  const root = scratch()("");
  for (const path of ["proc", ...Object.keys(drives)]) mkdirSync(join(root, path), { recursive: true });
  writeFileSync(join(root, "proc/mounts"), mounts);
  for (const [path, id] of Object.entries(drives))
    if (id) writeFileSync(join(root, path, "INFO_UF2.TXT"), info(id));
  return root;
}

const find = async (platform, root) => findBootDrive(await placesOfDrives(platform, root));

test.each([
  ["darwin", "Volumes/RPI-RP2 1"],
  ["linux", "media/anna/RPI-RP2"],
  ["linux", "run/media/anna/RPI-RP2"],
  ["linux", "mnt/e"],
  ["linux", "srv/my pico"],
])("on %s the drive is found at %s, beside drives that only look like it", async (platform, path) => {
  const others = { "Volumes/RPI-RP2": undefined, "media/RPI-RP2": undefined, "media/anna/FEATHER": "SAMD21" };
  const mounts = "/dev/sda1 /srv/my\\040pico vfat rw 0 0\n/dev/sdb1 /media/anna/RPI-RP2 vfat rw 0 0\n";
  const root = rootWith({ ...others, [path]: "RPI-RP2" }, mounts);
  expect(await find(platform, root)).toBe(join(root, path));
});

test("on Windows every letter after the system's is tried", async () => {
  const places = await placesOfDrives("win32");
  expect([places.length, places[0], places.at(-1)]).toEqual([23, "D:\\", "Z:\\"]);
});

test("no drive is none, two are refused, and a Pico 2 is named", async () => {
  expect(await find("darwin", rootWith({}))).toBeUndefined();
  await expect(find("darwin", rootWith({ "Volumes/a": "RPI-RP2", "Volumes/b": "RPI-RP2" }))).rejects.toThrow(
    /Several boards.*--drive/,
  );
  await expect(find("darwin", rootWith({ "Volumes/RP2350": "RP2350" }))).rejects.toThrow(/is a Pico 2/);
});

test("the file arrives whole, with progress, and a drive that has gone is an error", async () => {
  const drive = scratch()("");
  const uf2 = Buffer.from(Array.from({ length: 150_016 }, (_, n) => n % 251));
  const steps = [];
  await copyToDrive(drive, uf2, (done) => steps.push(done));
  expect(readFileSync(join(drive, "polebridge.uf2")).equals(uf2)).toBe(true);
  expect(steps).toEqual([65_536, 131_072, 150_016]);
  await expect(copyToDrive(join(drive, "gone"), uf2)).rejects.toMatchObject({ code: "PORT_FAILED" });
});
