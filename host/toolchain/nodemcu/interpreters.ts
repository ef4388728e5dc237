// Real Lua interpreters behind one small interface. Strings are bytes, one to a character.
import { createRequire } from "node:module";
import type { ChipName } from "./chips";

export type LuaValue = number | string | boolean | undefined;
/** Lua calls it as the global `host`. It must not throw. */
export type Host = (...values: LuaValue[]) => LuaValue;

export interface LuaMachine {
  /** Calls a global function. */
  call(name: string, ...values: LuaValue[]): LuaValue;
  close(): void;
}

/** Starts a machine, which has run `source`. */
export type Interpreter = (source: string, host: Host) => LuaMachine;

/** Lua's C API, which both packages follow. They differ in what a string and a C function are. */
interface Stack {
  size(): number;
  cut(size: number): void;
  valueAt(index: number): LuaValue;
  push(value: LuaValue): void;
  pushGlobal(name: string): void;
  /** Gives a status, and leaves one result or the error. */
  call(count: number): number;
}

const enum LuaType {
  Boolean = 1,
  Number = 3,
  String = 4,
}

const GLOBALS_INDEX = -10002;
const require = createRequire(import.meta.url);

function answerCall(stack: Stack, host: Host): number {
  stack.push(host(...Array.from({ length: stack.size() }, (_, index) => stack.valueAt(index + 1))));
  return 1;
}

function finishCall(stack: Stack, values: LuaValue[]): LuaValue {
  values.forEach(stack.push);
  const status = stack.call(values.length);
  const result = stack.valueAt(-1);
  stack.cut(-2);
  if (status !== 0) throw new Error(`Lua failed: ${result}`);
  return result;
}

/** The stack has to hold the compiled source. */
function startMachine(stack: Stack, close: () => void): LuaMachine {
  finishCall(stack, []);
  return {
    call: (name, ...values) => {
      stack.pushGlobal(name);
      return finishCall(stack, values);
    },
    close,
  };
}

/** The reference implementation of Lua 5.1, compiled to WebAssembly. */
async function loadLua51(): Promise<Interpreter> {
  const { module: lua } = await require("wasmoon-lua5.1").LuaApi.initialize();
  const lengthAt = lua._malloc(4);
  const withBytes = (text: string, use: (address: number) => void): void => {
    const address = lua._malloc(text.length + 1);
    lua.HEAPU8.set(Buffer.from(`${text}\0`, "latin1"), address);
    use(address);
    lua._free(address);
  };
  const stackOf = (state: number): Stack => ({
    size: () => lua._lua_gettop(state),
    cut: (size) => lua._lua_settop(state, size),
    valueAt: (index) => {
      const type = lua._lua_type(state, index);
      if (type === LuaType.Number) return lua._lua_tonumber(state, index);
      if (type === LuaType.Boolean) return lua._lua_toboolean(state, index) !== 0;
      if (type !== LuaType.String) return undefined;
      const address = lua._lua_tolstring(state, index, lengthAt);
      return Buffer.from(lua.HEAPU8.buffer, address, lua.HEAPU32[lengthAt / 4]).toString("latin1");
    },
    push: (value) => {
      if (typeof value === "number") lua._lua_pushnumber(state, value);
      else if (typeof value === "boolean") lua._lua_pushboolean(state, Number(value));
      else if (value === undefined) lua._lua_pushnil(state);
      else withBytes(value, (address) => lua._lua_pushlstring(state, address, value.length));
    },
    pushGlobal: (name) => withBytes(name, (address) => lua._lua_getfield(state, GLOBALS_INDEX, address)),
    call: (count) => lua._lua_pcall(state, count, 1, 0),
  });
  return (source, host) => {
    const state = lua._luaL_newstate();
    const stack = stackOf(state);
    // A coroutine has a stack of its own.
    const callback = lua.addFunction((caller: number) => answerCall(stackOf(caller), host), "ii");
    lua._luaL_openlibs(state);
    lua._lua_pushcclosure(state, callback, 0);
    withBytes("host", (address) => lua._lua_setfield(state, GLOBALS_INDEX, address));
    withBytes(source, (address) => lua._luaL_loadstring(state, address));
    return startMachine(stack, () => {
      lua._lua_close(state);
      lua.removeFunction(callback);
    });
  };
}

/** Fengari: Lua 5.3 with 32-bit integers, as on the ESP32. */
async function loadLua53(): Promise<Interpreter> {
  const { lua, lauxlib, lualib } = require("fengari");
  const bytesOf = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "latin1"));
  const stackOf = (state: object): Stack => ({
    size: () => lua.lua_gettop(state),
    cut: (size) => lua.lua_settop(state, size),
    valueAt: (index) => {
      const type = lua.lua_type(state, index);
      if (type === LuaType.Number) return lua.lua_tonumber(state, index);
      if (type === LuaType.Boolean) return lua.lua_toboolean(state, index);
      if (type !== LuaType.String) return undefined;
      return Buffer.from(lua.lua_tolstring(state, index)).toString("latin1");
    },
    push: (value) => {
      if (typeof value === "number")
        lua[value === (value | 0) ? "lua_pushinteger" : "lua_pushnumber"](state, value);
      else if (typeof value === "boolean") lua.lua_pushboolean(state, value);
      else if (value === undefined) lua.lua_pushnil(state);
      else lua.lua_pushstring(state, bytesOf(value));
    },
    pushGlobal: (name) => lua.lua_getglobal(state, name),
    call: (count) => lua.lua_pcall(state, count, 1, 0),
  });
  return (source, host) => {
    const state = lauxlib.luaL_newstate();
    const stack = stackOf(state);
    lualib.luaL_openlibs(state);
    lua.lua_register(state, "host", () => answerCall(stack, host));
    lauxlib.luaL_loadstring(state, bytesOf(source));
    return startMachine(stack, () => {});
  };
}

const loaded = new Map<ChipName, Promise<Interpreter>>();

export function interpreterFor(chip: ChipName): Promise<Interpreter> {
  if (!loaded.has(chip)) loaded.set(chip, chip === "esp8266" ? loadLua51() : loadLua53());
  return loaded.get(chip)!;
}
