import { format } from "prettier";
import { expect, test } from "vitest";
import { configure } from "../../host/config/load";
import { DISPLAY_TYPES } from "../../host/displays/index";
import { hex } from "../../host/support/hex";
import { configurationJsonSchema } from "../../host/setup/json-schema";

/** Bytes in hexadecimal, with each run as a range. */
function bytesOf(values) {
  const starts = values.filter((value) => !values.includes(value - 1));
  const ends = values.filter((value) => !values.includes(value + 1));
  return starts.map((start, run) =>
    start === ends[run] ? hex(start) : `${hex(start)} to ${hex(ends[run])}`,
  );
}

function valuesOf({ enum: names, minimum, maximum, type, anyOf }) {
  if (anyOf) return anyOf.map(valuesOf).filter(Boolean).join(", ");
  if (names?.every((name) => typeof name === "number" && name < 256)) return bytesOf(names).join(", ");
  if (names) return names.join(", ");
  if (minimum !== undefined) return `${minimum} to ${maximum}`;
  return type === "boolean" ? "true, false" : "";
}

function rowsOf(schema, prefix = "") {
  return Object.entries(schema.properties ?? schema.items?.properties ?? {}).flatMap(([key, field]) => {
    const usual =
      ["string", "number", "boolean"].includes(typeof field.default) && field.default !== ""
        ? `\`${field.default}\``
        : "";
    expect(field.description, `${prefix}${key}`).toBeTruthy();
    return [
      `| \`${prefix}${key}\` | ${valuesOf(field)} | ${usual} | ${field.description} |`,
      ...rowsOf(field, `${prefix}${key}.`),
    ];
  });
}

function isTaken(settings) {
  return DISPLAY_TYPES.some((type) => {
    try {
      return configure({ board: "host", displays: [{ type, ...settings }] });
    } catch {
      return false;
    }
  });
}

test.each(["i2c", "thanksByte", "baud"])(
  "some display takes each listed %s, and none takes its neighbours",
  (key) => {
    const listed = configurationJsonSchema().properties.displays.items.properties[key].enum;
    const tried = [...new Set(listed.flatMap((value) => [value - 1, value, value + 1]))];
    expect(tried.filter((value) => isTaken({ [key]: value }))).toEqual(listed);
  },
);

test("the page of settings is the schema's", async () => {
  const head =
    "# Settings\n\nEvery key of a [configuration](configuration.md). A key with a dot, such as `pos.baud`, is written as `baud` inside `pos`.\n\n<!-- Generated from the schema by: npx vitest run test/docs/settings.test.ts -u -->\n\n";
  const table = [
    "| Key | Values | Default | Meaning |",
    "| - | - | - | - |",
    ...rowsOf(configurationJsonSchema()),
  ];
  await expect(
    await format(head + table.join("\n"), { parser: "markdown", printWidth: 110 }),
  ).toMatchFileSnapshot("../../docs/reference/settings.md");
});
