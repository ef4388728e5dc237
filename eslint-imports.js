// The linter's rules on who may import whom. docs/internals/architecture.md explains them.
import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript";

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

/** By path. An editor keeps the linter running, so a file is read again once it has changed. */
const scanned = new Map();

/** The source file that a relative import names, if there is one. */
function fileOf(target) {
  return [`${target}.ts`, resolve(target, "index.ts")].find((path) =>
    statSync(path, { throwIfNoEntry: false }),
  );
}

function importsOf(file) {
  const changedMs = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedMs === undefined) return [];
  if (scanned.get(file)?.changedMs !== changedMs) {
    const files = ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .flatMap(({ fileName }) => fileOf(resolve(dirname(file), fileName)) ?? []);
    scanned.set(file, { changedMs, files });
  }
  return scanned.get(file).files;
}

/** A folder that has a rank, or else a root such as `firmware`. */
function folderOf(file) {
  const [root, folder] = stepsOf(file);
  return root in RANKS ? `${root}/${folder}` : root;
}

/** The shortest chain of imports from one file to another. */
function chainOfImports(first, last) {
  // The ranks allow no way back into a folder, so the search need not leave it.
  const home = folderOf(last);
  const chains = new Map([[first, [first]]]);
  for (const [file, chain] of chains) {
    if (file === last) return chain;
    if (folderOf(file) !== home) continue;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** An import of types alone counts too, since a reader must follow it as well. */
function cycleComplaint(file, target) {
  const imported = fileOf(target);
  // A file may name its own type, to check what it exports.
  const chain = imported && imported !== file && chainOfImports(imported, file);
  if (!chain) return undefined;
  const names = [file, ...chain].map((path) => relative(dirname(file), path));
  return `This import is part of a cycle: ${names.join(" -> ")}. Move what both sides need to a file of its own, or pass it in.`;
}

function importRule(complaintOf) {
  return {
    create(context) {
      const check = ({ source }) => {
        if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
        const target = resolve(dirname(context.filename), source.value);
        const message = complaintOf(context.filename, target);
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
  rules: {
    ranks: importRule((file, target) => rankComplaint(stepsOf(file), stepsOf(target))),
    "no-particular-display": importRule((file, target) => displayComplaint(stepsOf(file), stepsOf(target))),
    "no-cycle": importRule(cycleComplaint),
  },
};
