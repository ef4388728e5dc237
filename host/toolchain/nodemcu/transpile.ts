// The step through typescript-to-lua.
import { transformFromAstSync, types as t } from "@babel/core";
import luaparse from "luaparse";
import { createRequire } from "node:module";
import type * as TypeScript from "typescript";
import type * as Transpiler from "typescript-to-lua";
import type { ChipName } from "./chips";
import { PAGES } from "./layout";

const FILE = "/pages.ts";
const DECLARATIONS = `declare const floorDivide: ((a: any, b: any) => any) & { __tstlExtension: "FloorDivision" };`;

function print(statements: t.Statement[]): string {
  const options = {
    configFile: false,
    babelrc: false,
    comments: false,
    compact: false,
    cloneInputAst: false,
  };
  return transformFromAstSync(t.program(statements), undefined, options)!.code!;
}

function toLua(source: string, chip: ChipName): string {
  // Loading these takes most of a second, which only a build for NodeMCU should pay.
  const require = createRequire(import.meta.url);
  const ts: typeof TypeScript = require("typescript");
  const {
    LuaTarget,
    LuaLibImportKind,
    Transpiler: Emitter,
  }: typeof Transpiler = require("typescript-to-lua");
  const options: Transpiler.CompilerOptions = {
    luaTarget: chip === "esp8266" ? LuaTarget.Lua51 : LuaTarget.Lua53,
    luaLibImport: LuaLibImportKind.None,
    noImplicitSelf: true,
    noHeader: true,
    noLib: true,
    types: [],
  };
  const file = ts.createSourceFile(FILE, source, ts.ScriptTarget.Latest, true);
  const program = ts.createProgram([FILE], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: () => file,
  });
  let lua = "";
  const { diagnostics } = new Emitter().emit({ program, writeFile: (_name, text) => (lua = text) });
  if (diagnostics.length > 0)
    throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, " "));
  return lua;
}

/** Gives the Lua of each statement, which has to assign a page. */
export function transpile(statements: t.Statement[], chip: ChipName): string[] {
  const lua = toLua(`${DECLARATIONS}\n${print(statements)}`, chip);
  const helper = /__TS__\w+/.exec(lua);
  if (helper) throw new Error(`the Lua would need ${helper[0]} from the library of typescript-to-lua`);
  // The ESP32 compiles the source itself, so a fault would otherwise show only on the board.
  luaparse.parse(lua, { luaVersion: chip === "esp8266" ? "5.1" : "5.3", comments: false });
  return lua.split(new RegExp(`^(?=${PAGES}\\[)`, "m")).map((text) => text.replace(/^ +/gm, ""));
}
