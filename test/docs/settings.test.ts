import { format } from "prettier";
import { expect, test } from "vitest";
import { configurationJsonSchema } from "../../host/setup/json-schema";

function valuesOf({ enum: names, minimum, maximum, type }) {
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

test("the page of settings is the schema's", async () => {
  const head =
    "# Settings\n\nEvery key of a [configuration](configuration.md). This page is made from the schema: `npx vitest run test/docs/settings.test.ts -u`.\n\n";
  const table = [
    "| Key | Values | Default | Meaning |",
    "| - | - | - | - |",
    ...rowsOf(configurationJsonSchema()),
  ];
  await expect(
    await format(head + table.join("\n"), { parser: "markdown", printWidth: 110 }),
  ).toMatchFileSnapshot("../../docs/settings.md");
});
