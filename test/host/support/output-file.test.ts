import * as fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { OutputFile } from "../../../host/support/output-file";
import { scratch } from "../../support/cli";

const reading = (source) => [{ role: "the input", source }];

test("an input is known by each of its names", () => {
  const file = scratch();
  const input = file("in.yaml", "mine");
  fs.symlinkSync(input, file("soft"));
  fs.linkSync(input, file("hard"));
  fs.symlinkSync(file("."), file("folder"));
  const descriptor = fs.openSync(input, "r");
  onTestFinished(() => fs.closeSync(descriptor));
  const names = ["in.yaml", "soft", "hard", "folder/in.yaml", "new/../in.yaml", "new/../soft", "in.yaml/"];
  for (const source of [input, file("soft"), descriptor])
    for (const name of names)
      expect(() => new OutputFile(`${file(".")}/${name}`, reading(source)), name).toThrow(
        "replace the input",
      );
});

test("an input that is not there yet is guarded too", () => {
  const path = scratch()("prices.csv");
  expect(() => new OutputFile(path, reading(path))).toThrow("replace the input");
});

test("a write keeps the link, the mode and every other file", () => {
  const file = scratch();
  const [real, part] = [file("real", "old"), file("real.part", "mine")];
  fs.chmodSync(real, 0o600);
  fs.symlinkSync(real, file("link"));
  new OutputFile(file("link"), reading(part)).write("new");
  expect([real, part].map((path) => fs.readFileSync(path, "utf8"))).toEqual(["new", "mine"]);
  expect([fs.lstatSync(file("link")).isSymbolicLink(), fs.statSync(real).mode & 0o777]).toEqual([
    true,
    0o600,
  ]);
  expect(fs.readdirSync(file(".")).sort()).toEqual(["link", "real", "real.part"]);
});

test("a write that fails leaves the old file, and no other", () => {
  const file = scratch();
  const path = file("out", "old");
  expect(() => new OutputFile(path, []).write(undefined)).toThrow(`Cannot write ${path}`);
  expect([fs.readdirSync(file(".")), fs.readFileSync(path, "utf8")]).toEqual([["out"], "old"]);
});
