import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderOfCopies, saveCopy, saveFiles } from "../../../host/cli/saved-copies";
import { scratch } from "../../support/cli";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function computer(folderOf) {
  const file = scratch();
  file("a-file", "");
  const [usual, temporary] = folderOf(file);
  vi.stubEnv("POLEBRIDGE_BACKUP_DIRECTORY", usual);
  vi.stubEnv("TMPDIR", temporary);
  return { file, warnings: vi.spyOn(process.stderr, "write").mockReturnValue(true).mock.calls };
}

test.each([
  ["win32", { LOCALAPPDATA: "/local" }, "/local/polebridge/backups"],
  ["darwin", {}, "/anna/Library/Application Support/polebridge/backups"],
  ["linux", { XDG_DATA_HOME: "" }, "/anna/.local/share/polebridge/backups"],
  ["linux", { XDG_DATA_HOME: "/data" }, "/data/polebridge/backups"],
])("on %s with %j the copies are in %s", (platform, env, folder) => {
  expect(folderOfCopies(platform, env, "/anna")).toBe(join(folder));
});

test("a copy never replaces an earlier one", () => {
  computer((file) => [file("copies"), file("tmp")]);
  const folders = ["1", "2", "3"].map((text) => saveFiles([["a", text]]));
  expect(folders.map((folder) => readFileSync(join(folder, "a"), "utf8"))).toEqual(["1", "2", "3"]);
});

test("without a home folder a temporary one is used, with a warning", () => {
  const { file, warnings } = computer((file) => [file("a-file/copies"), file("tmp")]);
  expect(dirname(dirname(saveFiles([["a", "1"]])))).toBe(file("tmp"));
  expect(String(warnings)).toContain("a temporary folder is used");
});

test("where nothing can be saved, the board is left alone", () => {
  computer((file) => [file("a-file/copies"), file("a-file/tmp")]);
  expect(() => saveFiles([["a", "1"]])).toThrow(/left as it is. Set POLEBRIDGE_BACKUP_DIRECTORY/);
});

test("data that cannot be read are saved as they are", async () => {
  const { warnings } = computer((file) => [file("copies"), file("tmp")]);
  const folder = await saveCopy({ settings: Buffer.from("S1\nnot a manifest"), catalog: Buffer.from("C9") });
  expect(readdirSync(folder)).toEqual(["catalog.bin", "settings.bin"]);
  expect([readFileSync(join(folder, "catalog.bin"), "utf8"), String(warnings)]).toEqual([
    "C9",
    expect.stringContaining("only its raw bytes"),
  ]);
});
