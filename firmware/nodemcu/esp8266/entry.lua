-- What the loader runs on an ESP8266. The code is too large for the heap, so it runs from LFS, together
-- with starter.lua. If LFS does not have this very build, this installs it.
local source = ...
-- By default the collector runs in full at each allocation. Now it does so only with under 6 KB free.
node.egc.setmode(node.egc.ON_ALLOC_FAILURE + node.egc.ON_MEM_LIMIT, -6144)
local starter = node.LFS.get(LFS_MODULE)
local wasTried = file.exists(LFS_FILE)
if wasTried then file.remove(LFS_FILE) end
if starter then
  source:close()
  return starter()
end

-- The image follows this chunk as a comment, in hexadecimal.
local function extract()
  local image = file.open(LFS_FILE, "w")
  local left = image and source:read(2) and LFS_DIGITS
  while left and left > 0 do
    local digits = source:read(left < 256 and left or 256)
    local bytes = digits:gsub("..", function(byte) return string.char(tonumber(byte, 16)) end)
    left = image:write(bytes) and left - #digits
    tmr.wdclr()
  end
  source:close()
  if image then image:close() end
  return left == 0
end

local function prepare()
  local _, reset = node.bootreason()
  if node.getpartitiontable().lfs_size == 0 then return "there is no partition for it" end
  -- A reload ends in a restart by the watchdog. Only a power cut is a reason to try again at once.
  if wasTried and reset == WATCHDOG then return "it was lost in the restart" end
  if not extract() then return "the file system is full" end
end

-- A reload needs most of the heap, in pieces of 2 KB, and whatever is left of this chunk would cut the
-- heap up. So the reload is typed at the console, and runs when all else has gone. It returns only if it fails.
local problem = prepare()
-- With no garbage lying about, the little that is allocated until then stays together.
node.egc.setmode(node.egc.ALWAYS)
local cause = problem and '"' .. problem .. '"' or 'node.LFS.reload(LFS_FILE)'
node.input('collectgarbage() pbFailure = "the code cannot be put into LFS: " .. ' .. cause
  .. ' file.remove(LFS_FILE) print("polebridge: the firmware failed to start:", pbFailure)\n')
-- The loader calls this next. A built-in function takes no heap.
pbAttach = tostring
