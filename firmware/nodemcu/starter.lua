-- Starts the firmware. The build puts a function `build` before this, which makes the objects and the
-- pages, and fills in the names in capitals.
local function start(...)
  -- `flash` works out from these how much heap a firmware can have.
  collectgarbage()
  pbFree, pbUsed = node.heap(), collectgarbage("count")
  local succeeded, problem = pcall(build)
  -- Half a firmware would leave the console no heap.
  if not succeeded then F, V, O, pbCall = nil end
  if succeeded then succeeded, problem = pcall(function(...) F[START_PAGE](...) end, ...) end
  if succeeded then return end
  pbFailure = problem
  print("polebridge: the firmware failed to start:", problem)
end

-- The loader calls this last. The work waits for a task of its own: by then the loader's heap is free,
-- and the console has printed its prompt, which would otherwise go out to the till.
function pbAttach(settings, settingsLength, catalog, catalogLength)
  pbAttach = nil
  node.task.post(node.task.LOW_PRIORITY, function() start(settings, settingsLength, catalog, catalogLength) end)
end
