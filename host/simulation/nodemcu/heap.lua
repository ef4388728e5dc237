-- Estimates what Lua 5.1 objects take of an ESP8266's heap. The sizes are those of NodeMCU's
-- app/lua/lobject.h on a 32-bit chip, for functions without debug information.
local VALUE, NODE, TABLE, CLOSURE, UPVALUE, STRING, POINTER = 12, 32, 32, 20, 24, 16, 4

-- The allocator rounds to 8 bytes and adds a header of 8.
local function block(bytes)
  return bytes > 0 and math.ceil(bytes / 8) * 8 + 8 or 0
end

-- A constructor states its size with a mantissa of four bits.
local function arraySize(count)
  local unit = 1
  while count >= 16 * unit do unit = 2 * unit end
  return math.ceil(count / unit) * unit
end

local function hashSize(count)
  return count > 0 and 2 ^ math.ceil(math.log(count) / math.log(2) - 1e-9) or 0
end

-- The sizes of a function's blocks, and its strings.
local function readCode(value)
  return loadstring(host("describeCode", string.dump(value)))()
end

local codeOf = setmetatable({}, { __mode = "k" })

-- Of a function in LFS only the closure is on the heap.
local function describe(value)
  local info = debug.getinfo(value, "uS")
  local code = { bytes = 0, strings = {}, upvalues = info.nups }
  if info.source == "=lfs" then return code end
  local blocks, strings = readCode(value)
  for _, bytes in ipairs(blocks) do code.bytes = code.bytes + block(bytes) end
  code.strings = strings
  return code
end

-- Gives the bytes of all that can be reached from `roots`, but for what is a key of `skipped`.
local function measureHeap(roots, skipped)
  local seen, total, visit = {}, 0, nil
  local function visitTable(value)
    local elements, fields = 0, 0
    for key, child in pairs(value) do
      if type(key) == "number" then
        if key > elements then elements = key end
      elseif not skipped[child] then
        fields = fields + 1
        visit(key)
      end
      if type(child) ~= "number" then visit(child) end
    end
    visit(getmetatable(value))
    return block(TABLE) + block(VALUE * arraySize(elements)) + block(NODE * hashSize(fields))
  end
  local function visitFunction(value)
    codeOf[value] = codeOf[value] or describe(value)
    local code = codeOf[value]
    for _, text in ipairs(code.strings) do visit(text) end
    for index = 1, code.upvalues do visit((select(2, debug.getupvalue(value, index)))) end
    return code.bytes + block(CLOSURE + POINTER * code.upvalues) + code.upvalues * block(UPVALUE)
  end
  local function visitString(value)
    return block(STRING + #value + 1) + POINTER
  end
  local visitors = { table = visitTable, ["function"] = visitFunction, string = visitString }
  function visit(value)
    local visitor = visitors[type(value)]
    if not visitor or seen[value] or skipped[value] then return end
    seen[value] = true
    local bytes = visitor(value)
    total = total + bytes
  end
  visit(roots)
  return total
end
