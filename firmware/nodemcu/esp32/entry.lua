-- What the loader runs on an ESP32, with starter.lua after it. All the code at once can be too much for
-- the heap. So each page is compiled from the file when it is first needed, and dropped when heap runs low.
local source, imageAt = ...
local hand = 0
-- Lua 5.3 on a large heap needs no stack of its own for the core.
pbCall = pcall

local function run(chunk)
  source:seek("set", imageAt + OFFSET_DIGITS * chunk)
  local from = tonumber(source:read(OFFSET_DIGITS), 16)
  local length = tonumber(source:read(OFFSET_DIGITS), 16) - from
  source:seek("set", imageAt + from)
  assert(load(source:read(length), "=polebridge"))()
end

-- Pages go in turn and not by age: a loop a little larger than the heap would otherwise always miss.
local function makeRoom()
  for _ = 0, PAGES, 8 do
    if node.heap() >= RESERVE_BYTES then break end
    for _ = 1, 8 do
      hand = hand % PAGES + 1
      F[hand] = nil
    end
    collectgarbage()
  end
end

local function fetch(_, page)
  makeRoom()
  run(page)
  return rawget(F, page)
end

local function build()
  node.stripdebug(3)
  for chunk = PAGES + 1, LAST_CHUNK do run(chunk) end
  setmetatable(F, { __index = fetch })
end
