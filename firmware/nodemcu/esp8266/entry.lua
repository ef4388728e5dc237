-- What the loader runs on an ESP8266. The code is too large for the heap, so it runs from LFS, together
-- with starter.lua. If LFS does not have this very build, this installs it.
local source = ...
-- By default the collector runs in full at each allocation. Now it does so only with under 4 KB free.
node.egc.setmode(node.egc.ON_ALLOC_FAILURE + node.egc.ON_MEM_LIMIT, -4096)
local starter = node.LFS.get(LFS_MODULE)
local wasTried = file.exists(LFS_FILE)
if wasTried then file.remove(LFS_FILE) end
if starter then
  source:close()
  return starter()
end

local function fail(problem)
  file.remove(LFS_FILE)
  pbFailure = "the code cannot be put into LFS: " .. problem
  print("polebridge: the firmware failed to start:", pbFailure)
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

function pbAttach() end
local _, reset = node.bootreason()
if node.getpartitiontable().lfs_size == 0 then return fail("there is no partition for it") end
-- A reload ends in a restart by the watchdog. Only a power cut is a reason to try again at once.
if wasTried and reset == WATCHDOG then return fail("it was lost in the restart") end
if not extract() then return fail("the file system is full") end

-- A reload needs most of the heap, in large pieces. So it waits for a task of its own, when the loader
-- and the rest of this chunk have gone. It returns only if it fails.
node.task.post(node.task.LOW_PRIORITY, function()
  collectgarbage()
  fail(node.LFS.reload(LFS_FILE))
end)
