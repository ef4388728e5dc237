import { format } from "prettier";
import { expect, test } from "vitest";
import { posSettingsOf } from "../../../host/capture/analysis/pos-settings";
import { DIALECTS } from "../../../host/dialects/index";
import { supportOf } from "../../../host/dialects/support";
import { vocabularyOf } from "../../../host/toolchain/plan/dialect";

const INTRODUCTION = `# Commands of each dialect

These tables list the commands that polebridge understands in each dialect (emulation). [Dialects](dialects.md) explains the behaviour.

<!-- Generated from the tables in host/dialects by: npx vitest run test/host/dialects/manual.test.ts -u -->

- **done**: the command changes the screen, or how later bytes are read.
- **emulated**: the adapter makes the effect itself, so it works on any display.
- **skipped**: the adapter ignores the command and its arguments.
- **forwarded**: the command goes to the printer port, if there is one.

Bytes are hexadecimal. \`..\` is any byte, \`30-39\` a range, \`[0A 0D]\` a set, and \`"CLR"\` letters in either case. \`*\`, \`+\`, \`?\`, \`{n}\` and \`|\` are
as in regular expressions. \`n\` is an argument that selects a value.
`;

function tableOf(dialect) {
  const commands = DIALECTS[dialect]
    .modes(vocabularyOf(posSettingsOf({ dialect })))
    .flatMap(([, list]) => list);
  const rows = commands
    .filter(({ stray }) => !stray)
    .map((command) => {
      const pattern = command.bytes.replaceAll("|", "\\|");
      return `| \`${pattern}\` | ${command.meaning} | ${supportOf(command)} |`;
    });
  return ["| Bytes | Meaning | Support |", "|-|-|-|", ...new Set(rows)].join("\n");
}

test("the manual lists each dialect's commands as they are", async () => {
  const namesByTable = new Map();
  for (const dialect of Object.keys(DIALECTS)) {
    const table = tableOf(dialect);
    namesByTable.set(table, [
      ...(namesByTable.get(table) ?? []),
      `\`${dialect}\`: ${DIALECTS[dialect].title}`,
    ]);
  }
  const sections = [...namesByTable].map(([table, names]) => `## ${names.join("; ")}\n\n${table}\n`);
  const page = await format([INTRODUCTION, ...sections].join("\n"), { parser: "markdown" });
  await expect(page).toMatchFileSnapshot("../../../docs/reference/dialect-commands.md");
});
