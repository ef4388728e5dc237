-- What the loader runs on an ESP32, with starter.lua after it. The heap has room for all the code,
-- which is compiled a chunk at a time.
local source, imageAt = ...

local function build()
  node.stripdebug(3)
  for chunk = 1, LAST_CHUNK do
    source:seek("set", imageAt + OFFSET_DIGITS * chunk)
    local from = tonumber(source:read(OFFSET_DIGITS), 16)
    local length = tonumber(source:read(OFFSET_DIGITS), 16) - from
    source:seek("set", imageAt + from)
    assert(load(source:read(length), "=polebridge"))()
  end
  source:close()
end
