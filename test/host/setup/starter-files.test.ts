import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BOARDS } from "../../../boards/index";
import { loadConfiguration, parseConfiguration } from "../../../host/config/load";
import { configurationJsonSchema } from "../../../host/setup/json-schema";
import { checkConfigurationPath, nextSteps, writeStarterFiles } from "../../../host/setup/starter-files";
import { imagesOf } from "../../../host/toolchain/images/images";
import { scratch } from "../../support/cli";
import { DISPLAYS } from "../../../host/displays/index";

const read = (path) => readFileSync(path, "utf8");
const TILL = { board: "espruino-rp2040", pos: {}, displays: [{ type: "cdp" }] };
const CHECKER = { board: "espruino-rp2040", scanner: {}, displays: [{ type: "cdp" }] };

describe("the configuration", () => {
  test.each(Object.keys(BOARDS))("loads for %s", (board) => {
    const path = scratch()("till.yaml");
    const displays = [{ type: "horter", size: "20x4", i2c: 0x31 }];
    writeStarterFiles(path, { board, pos: { dialect: "cd5220", parity: "even" }, displays }, false);
    expect(loadConfiguration(path).settings).toMatchObject({
      board,
      pos: { dialect: "cd5220", parity: "even" },
      displays: [{ type: "horter", size: "20x4", i2c: 0x62 }],
    });
    expect(read(path)).toContain("i2c: 0x62");
  });

  test.each(Object.keys(DISPLAYS))("loads for a %s", (type) => {
    const path = scratch()("till.yaml");
    writeStarterFiles(path, { ...TILL, displays: [{ type }] }, false);
    expect(loadConfiguration(path).displays.map((display) => display.type)).toEqual([type]);
  });

  test("names its schema, explains its settings, and has an example that works", () => {
    const file = scratch();
    writeStarterFiles(file("till.yaml"), TILL, false);
    const text = read(file("till.yaml"));
    const [, schemaPath] = /^# yaml-language-server: \$schema=(.+)\n/.exec(text);
    expect(JSON.parse(read(file(schemaPath)))).toEqual(configurationJsonSchema());
    expect(text).toMatch(/# The language that the till speaks\.[^]*? One of: escpos/);
    expect(
      parseConfiguration(text.replace(/^#(?=idle| {2})/gm, ""), "till.yaml").settings.idle.messages,
    ).toHaveLength(2);
  });

  test.each([
    [{ dialect: "text" }, /^ {2}encoding: utf8$/m],
    [{ dialect: "vt100" }, /^ {2}parity: odd$/m],
    [{ dialect: "vt100", parity: "none" }, /^ {2}parity: none$/m],
  ])("for %j has what such a till is usually set to", (pos, setting) => {
    const path = scratch()("till.yaml");
    writeStarterFiles(path, { ...TILL, pos }, false);
    expect(read(path)).toMatch(setting);
  });

  test("keeps text as text", () => {
    const path = scratch()("till.yaml");
    const port = "*x: [1]\nboard: none # &y";
    writeStarterFiles(path, { ...TILL, board: "host", pos: { port } }, false);
    expect(loadConfiguration(path).settings).toMatchObject({ board: "host", pos: { port } });
  });

  test("cannot be a folder or one of its companions", () => {
    const file = scratch();
    for (const name of [".", "prices.csv", "polebridge.schema.json"])
      expect(() => checkConfigurationPath(file(name))).toThrow("cannot hold the configuration");
  });
});

describe("the schema", () => {
  const { properties, required } = configurationJsonSchema();

  test("describes every setting, and requires only what has no default", () => {
    for (const section of [properties, properties.pos.properties, properties.displays.items.properties])
      expect(Object.keys(section).filter((key) => !section[key].description)).toEqual([]);
    expect(required).toEqual(["board", "displays"]);
    expect(properties.scanner.properties.baud).toMatchObject({ type: "integer", default: 9600 });
    expect(properties.pos.properties.baud).toMatchObject({
      default: 9600,
      anyOf: [{ type: "integer" }, { enum: ["auto"] }],
    });
  });

  test("allows the one-word forms", () => {
    expect(properties.catalog.type).toEqual(["object", "string"]);
    expect(properties.scanner.properties.inStore.type).toEqual(["array", "string"]);
    expect(properties.displays.items.properties.shows.type).toEqual(["array", "string"]);
  });

  test("replaces another only when told to", () => {
    const file = scratch();
    const path = file("polebridge.schema.json", "{}");
    expect(writeStarterFiles(file("till.yaml"), TILL, false)[1]).toContain("--force replaces it");
    expect(read(path)).toBe("{}");
    writeStarterFiles(file("till.yaml"), TILL, true);
    expect(JSON.parse(read(path)).required).toEqual(required);
  });
});

describe("the price list", () => {
  test("compiles without warnings", async () => {
    const path = scratch()("checker.yaml");
    writeStarterFiles(path, CHECKER, false);
    const warnings = [];
    const { catalog } = await imagesOf(loadConfiguration(path), (text) => warnings.push(text));
    expect(catalog).not.toBe("");
    expect(warnings).toEqual([]);
  });

  test("is never replaced", () => {
    const file = scratch();
    const path = file("prices.csv", "the shop's own");
    expect(writeStarterFiles(file("checker.yaml"), CHECKER, true)).toContain(`Kept ${path}`);
    expect(read(path)).toBe("the shop's own");
  });
});

test("the next steps suit the board, and quote the file for a shell", () => {
  expect(nextSteps("till.yaml", TILL).join()).toContain("polebridge flash till.yaml");
  expect(nextSteps("Jo's till.yaml", { ...TILL, board: "host" }).join()).toContain(
    "run 'Jo'\\''s till.yaml'",
  );
});
