-- Defines `pbCall`, which is `pcall` on a stack that never moves. The collector halves a stack that is mostly
-- unused, and the next deep call needs a new block of 3 KB, which a heap with many small gaps does not have.
-- Lua also crashes if a closed file is finalized while its list of calls grows (`growCI` in app/lua/ldo.c).
-- So the core runs in a coroutine, which waits with enough of both in use to keep them as they are.
do
  local yield, pcall = coroutine.yield, pcall

  local function serve()
    local action, a, b, c, d = yield()
    while true do action, a, b, c, d = yield(pcall(action, a, b, c, d)) end
    -- Never reached. These count as used, and yet the calls above have their room.
    local UNUSED_LOCALS
  end

  -- The list has 32 calls, and keeps that size while 8 are in use.
  local function nest(levels)
    if levels > 1 then nest(levels - 1) else serve() end
  end

  pbCall = coroutine.wrap(nest)
  pbCall(6)
end
