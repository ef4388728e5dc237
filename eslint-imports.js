// The linter's rules on who may import whom. docs/internals/architecture.md explains them.
import { dirname, relative, resolve, sep } from "node:path";

/** A folder imports only from those in earlier groups. */
const RANKS = {
  shared: [
    ["base"],
    ["screen"],
    ["output"],
    ["displays"],
    ["till", "prices"],
    ["detect"],
    ["selector"],
    ["bridge"],
    ["diagnosis"],
  ],
  host: [
    ["support"],
    ["text"],
    ["displays", "dialects", "catalog"],
    ["config"],
    ["toolchain"],
    ["devices"],
    ["capture"],
    ["simulation"],
    ["web", "setup", "service"],
    ["page"],
    ["cli", "library", "encoders"],
  ],
};

const DISPLAY_LISTS = ["host/displays/index", "host/encoders"];
/** A dialect that imitates a display has that display's name, and may use its encoder and its facts. */
const DIALECT_FOLDERS = ["host/dialects", "shared/till/actions"];
/** Dialects that share a file with others. */
const LODGERS = { "host/dialects/escpos": "cdp" };

/** The steps of a path from the project's root, without the file's extension. */
function stepsOf(path) {
  return relative(import.meta.dirname, path)
    .replace(/\.[cm]?[jt]s$/, "")
    .split(sep);
}

function rankOf([root, folder]) {
  return RANKS[root].findIndex((group) => group.includes(folder));
}

function displayOf([root, folder, name, file]) {
  return root in RANKS && folder === "displays" && name !== "common" && file !== undefined ? name : undefined;
}

function rankComplaint(from, to) {
  if (!(from[0] in RANKS) || from[0] !== to[0] || from[1] === to[1]) return undefined;
  const unranked = [from, to].find((steps) => rankOf(steps) < 0);
  if (unranked) return `${unranked[0]}/${unranked[1]} has no rank. Give it one in eslint-imports.js.`;
  if (rankOf(to) < rankOf(from)) return undefined;
  return `${from[0]}/${from[1]} may import only from lower ranks, and ${to[0]}/${to[1]} is not lower. Move the code down, or pass it in.`;
}

function displayComplaint(from, to) {
  const display = displayOf(to);
  const path = from.join("/");
  const imitates =
    LODGERS[path] === display || DIALECT_FOLDERS.some((folder) => path === `${folder}/${display}`);
  if (display === undefined || display === displayOf(from) || DISPLAY_LISTS.includes(path) || imitates)
    return undefined;
  return `Generic code imports no particular display, and ${display} is one. Use its record, or move the code to displays/common.`;
}

function importRule(complaintOf) {
  return {
    create(context) {
      const check = ({ source }) => {
        if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
        const target = resolve(dirname(context.filename), source.value);
        const message = complaintOf(stepsOf(context.filename), stepsOf(target));
        if (message) context.report({ node: source, message });
      };
      return {
        "ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration":
          check,
      };
    },
  };
}

export const imports = {
  rules: { ranks: importRule(rankComplaint), "no-particular-display": importRule(displayComplaint) },
};
