// Runs Lua in an interpreter that is installed on this machine. The two sides take turns, a line at a time.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const BRIDGE = `
local input, output = io.open(arg[1], "r"), io.open(arg[2], "w")
local function send(kind, ...)
  local words = { kind }
  for index = 1, select("#", ...) do
    local value = select(index, ...)
    words[index + 1] = type(value) == "string"
      and "s" .. value:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end)
      or tostring(value)
  end
  output:write(table.concat(words, " "), "\\n")
  output:flush()
end
local function receive()
  local values, count = {}, 0
  for word in (input:read("*l") or os.exit()):gmatch("%S+") do
    count = count + 1
    if word:sub(1, 1) == "s" then
      values[count] = word:sub(2):gsub("..", function(digits) return string.char(tonumber(digits, 16)) end)
    elseif word ~= "nil" then values[count] = tonumber(word) or word == "true" end
  end
  return (unpack or table.unpack)(values, 1, count)
end
function host(...) send("call", ...) return receive() end
local function serve(name, ...) send("return", pcall(_G[name], ...)) end
function run(source) assert((loadstring or load)(source))() end
while true do serve(receive()) end`;

const encode = (value) =>
  typeof value === "string" ? `s${Buffer.from(value, "latin1").toString("hex")}` : String(value ?? "nil");
const decode = (word) =>
  word[0] === "s"
    ? Buffer.from(word.slice(1), "hex").toString("latin1")
    : word === "nil"
      ? undefined
      : JSON.parse(word);

export const isInstalled = (command) => spawnSync(command, ["-v"]).status === 0;

function connect(command) {
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  const [script, toLua, fromLua] = ["bridge.lua", "in", "out"].map((name) => join(folder, name));
  writeFileSync(script, BRIDGE);
  execFileSync("mkfifo", [toLua, fromLua]);
  spawn(command, [script, toLua, fromLua], { stdio: ["ignore", "ignore", "inherit"] }).unref();
  const pipes = [openSync(toLua, "w"), openSync(fromLua, "r")];
  rmSync(folder, { recursive: true });
  return pipes;
}

/** An `Interpreter`, such as that of `lua5.1`. */
export const stockLua = (command) => (source, host) => {
  const [output, input] = connect(command);
  const buffer = Buffer.alloc(1 << 16);
  const exchange = (values) => {
    writeSync(output, `${values.map(encode).join(" ")}\n`);
    let line = "";
    while (!line.endsWith("\n")) {
      const count = readSync(input, buffer);
      if (count === 0) throw new Error(`${command} has ended`);
      line += buffer.toString("latin1", 0, count);
    }
    const [kind, ...words] = line.trim().split(" ");
    return { kind, values: words.map(decode) };
  };
  const call = (...values) => {
    let answer = exchange(values);
    while (answer.kind === "call") answer = exchange([host(...answer.values)]);
    if (!answer.values[0]) throw new Error(`Lua failed: ${answer.values[1]}`);
    return answer.values[1];
  };
  call("run", source);
  return { call, close: () => [output, input].forEach((pipe) => closeSync(pipe)) };
};
