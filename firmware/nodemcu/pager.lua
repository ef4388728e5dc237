-- The first chunk of the firmware. All code and constant tables are pages: entries of F that are fetched
-- when they are needed, and dropped when the heap runs low. They come from LFS if that holds this very
-- build, and then take next to no heap. Else they are compiled from the file.
-- The build makes F, and fills in the other names in capitals.
local file, start = ...
local hand = 0

-- Goes to a chunk, and gives its length.
local function locate(chunk)
  file:seek("set", start + OFFSET_DIGITS * chunk)
  local from = tonumber(file:read(OFFSET_DIGITS), 16)
  local length = tonumber(file:read(OFFSET_DIGITS), 16) - from
  file:seek("set", start + from)
  return length
end

-- In pieces, so that the heap never holds the source as well.
local function compile(left)
  return assert(load(function()
    local count = left < 128 and left or 128
    left = left - count
    return count > 0 and file:read(count) or nil
  end))
end

-- Pages go in turn and not by age: a loop a little larger than the heap would otherwise always miss.
local function makeRoom(bytes)
  for _ = 0, PAGES, 8 do
    if node.heap() >= RESERVE_BYTES + bytes then break end
    for _ = 1, 8 do
      hand = hand % PAGES + 1
      F[hand] = nil
    end
    collectgarbage()
  end
end

local function fetchFromFile(page)
  local length = locate(page)
  makeRoom(length)
  compile(length)()
end

node.stripdebug(3)
local fetchFromLfs = HAS_LFS and node.LFS.get(LFS_MODULE)
if HAS_LFS then compile(locate(LAST_START_UP + 1))(file, locate(LAST_START_UP + 2), fetchFromLfs ~= nil) end

local fetch = fetchFromLfs or fetchFromFile
setmetatable(F, { __index = function(_, page)
  makeRoom(0)
  fetch(page)
  return rawget(F, page)
end })

for chunk = PAGES + 1, LAST_START_UP do compile(locate(chunk))() end
for page = 1, PAGES do F[page] = nil end
