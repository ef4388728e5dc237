-- The globals of a NodeMCU board, as far as the firmware and the host use them. Whatever is not here
-- is nil, so using it fails. Checks and effects are the model's, which `host` reaches.
local isEsp8266 = _VERSION == "Lua 5.1"
local env, callbacks, tasks = {}, {}, {}
-- What takes no heap on the board, since it is in flash there.
local skipped = setmetatable({}, { __mode = "k" })

local function native(name)
  return function(...) return host(name, ...) end
end

local function library(prefix, names, members)
  for name in names:gmatch("%S+") do members[name] = native(prefix .. "." .. name) end
  return members
end

local function only(source, names)
  local members = {}
  for name in names:gmatch("%S+") do members[name] = source[name] end
  return members
end

-- The functions that are running count too.
local function usedBytes()
  if not isEsp8266 then return 0 end
  local roots, level = { env, callbacks, tasks }, 1
  while debug.getinfo(level, "f") do
    local info = debug.getinfo(level, "fS")
    if info.source == "=chunk" or info.source == "=lfs" then roots[#roots + 1] = info.func end
    level = level + 1
  end
  return measureHeap(roots, skipped)
end

local function freeBytes()
  return host("node.heap", usedBytes())
end

local function compile(source)
  if not isEsp8266 then return load(source, "=chunk", "t", env) end
  local chunk, problem = loadstring(source, "=chunk")
  return chunk and setfenv(chunk, env), problem
end

local function getFromLfs(name)
  local dump = host("LFS.main", string.dump(function() end):sub(1, 12))
  if not dump then return nil end
  local main = assert(compile(dump))
  for _, text in ipairs(loadstring("return " .. host("listStrings", dump))()) do skipped[text] = true end
  local module = main(name)
  return type(module) == "function" and module or nil
end

local function report(succeeded, ...)
  if not succeeded then host("caught", tostring((...))) end
  return succeeded, ...
end

local function openFile(name, mode)
  local descriptor = host("file.open", name, mode)
  if not descriptor then return nil end
  local handle = {}
  for method in ("read write seek close"):gmatch("%S+") do
    handle[method] = function(self, ...)
      assert(self == handle, "a file's method needs the file")
      return host("file." .. method, descriptor, ...)
    end
  end
  skipped[handle] = true
  return handle
end

-- Walking the heap at each allocation would take too long. The timer is the last thing that start-up makes.
local function createTimer()
  if freeBytes() < 0 then error("not enough memory", 0) end
  local timer = {}
  function timer.alarm(_, intervalMs, mode, action)
    callbacks.timer = action
    host("tmr.alarm", intervalMs, mode)
  end
  function timer.interval(_, intervalMs)
    host("tmr.interval", intervalMs)
  end
  skipped[timer] = true
  return timer
end

local function post(priority, task)
  assert(host("task.post", priority), "Task queue overflow. Task not posted")
  tasks[#tasks + 1] = task
end

env = only(_G, "_VERSION assert error pairs rawget select setmetatable tonumber tostring")
env._G = env
env.string = only(string, "byte char gsub len")
env.i2c = library("i2c", "setup start address write stop", { TRANSMITTER = 0 })
env.file = library("file", "exists format remove rename", {})
env.tmr = { ALARM_AUTO = 1, create = createTimer }
env.uart = library("uart", "write", { PARITY_NONE = 0, PARITY_EVEN = 1, PARITY_ODD = 2, STOPBITS_1 = 1 })
env.node = library("node", "restart", { heap = freeBytes, task = { LOW_PRIORITY = 0, post = post } })

function env.file.list()
  local files = {}
  for name in host("file.list"):gmatch("[^\n]+") do files[name] = true end
  return files
end

function env.file.fsinfo()
  local free, capacity = host("file.free"), host("file.capacity")
  return free, capacity - free, capacity
end

function env.pcall(...)
  return report(pcall(...))
end

function env.print(...)
  local texts = {}
  for index = 1, select("#", ...) do texts[index] = tostring((select(index, ...))) end
  host("print", table.concat(texts, "\t"))
end

-- The heap is measured by what can be reached, so there is never any garbage.
function env.collectgarbage(option)
  return option == "count" and host("lua.bytes", usedBytes()) / 1024 or 0
end

if isEsp8266 then
  -- See modulo.ts.
  env["%"] = function(a, b)
    if a / b >= 2 ^ 31 then return a - (2 ^ 31 - 1) * b end
    return a % b
  end
  env.loadstring = compile
  env.coroutine = only(coroutine, "yield")
  -- Its stack cannot be measured from here, so the model makes an allowance for it.
  function env.coroutine.wrap(body)
    local resume = coroutine.wrap(body)
    skipped[resume] = true
    return resume
  end
  env.file.open = openFile
  env.node.LFS = { get = getFromLfs }
  function env.node.LFS.reload(name)
    return host("LFS.reload", name, freeBytes())
  end
  -- The console's task runs the line.
  function env.node.input(line)
    post(0, function() runSource(line) end)
  end
  env.node.egc = library("node.egc", "setmode", { ON_ALLOC_FAILURE = 1, ON_MEM_LIMIT = 2, ALWAYS = 4 })
  function env.node.getpartitiontable()
    local lfsBytes = host("LFS.size")
    return { lfs_size = lfsBytes, spiffs_addr = 0x80000 + lfsBytes, spiffs_size = 0x37D000 - lfsBytes }
  end
  function env.node.setpartitiontable(wanted)
    assert(wanted.spiffs_addr >= 0x80000 + wanted.lfs_size, "Partition value out of range")
    assert(wanted.spiffs_addr + wanted.spiffs_size <= 0x3FD000, "Partition value out of range")
    host("LFS.resize", wanted.lfs_size)
  end
  env.bit = library("bit", "bxor", {})
  env.gpio = library("gpio", "read", { INPUT = 0, PULLUP = 1 })
  function env.gpio.mode(pin, mode, pull)
    if mode == env.gpio.INPUT and pull == env.gpio.PULLUP then host("gpio.input", pin) end
  end
  env.wifi = library("wifi", "setmode", { NULLMODE = 0 })
  env.node.CPU160MHZ = 160
  library("node", "setcpufreq", env.node)
  library("tmr", "now wdclr", env.tmr)
  library("uart", "setup alt", env.uart)
  function env.node.bootreason()
    return 1, host("node.bootreason")
  end
  function env.uart.on(event, count, listener, runInput)
    callbacks.data0 = listener
    host("uart.on", 0, event, count, listener ~= nil, runInput)
  end
else
  env.load = compile
  env.io = { open = openFile }
  env.gpio = library("gpio", "read", { IN = 1, PULL_UP = 1 })
  function env.gpio.config(options)
    if options.dir == env.gpio.IN and options.pull == env.gpio.PULL_UP then host("gpio.input", options.gpio) end
  end
  library("node", "stripdebug", env.node)
  library("uart", "start", env.uart)
  function env.uart.setup(id, baud, dataBits, parity, stopBits, pins)
    host("uart.setup", id, baud, dataBits, parity, stopBits, pins.tx, pins.rx)
  end
  function env.uart.on(id, event, count, listener)
    if event == "error" then count, listener = nil, count end
    callbacks[event .. id] = listener
    host("uart.on", id, event, count, listener ~= nil)
  end
end

for _, value in pairs(env) do skipped[value] = value ~= env or nil end

-- What the model calls. Each gives the error that escaped, if one did.

local function escaped(succeeded, problem)
  return not succeeded and tostring(problem) or nil
end

function runSource(source)
  local chunk, problem = compile(source)
  return problem or escaped(pcall(chunk))
end

function runCallback(name, value)
  return callbacks[name] and escaped(pcall(callbacks[name], value))
end

function runTask()
  return escaped(pcall(table.remove(tasks, 1)))
end

heapUsed = usedBytes
