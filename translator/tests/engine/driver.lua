-- texlua driver.lua MODULE CALLS: makes each call in one instance, and prints what it gives.
-- A line of CALLS is an export and its arguments: integers, or `f` and the bits of a float.
local exports = dofile(arg[1]).instantiate().exports

-- Any other error is a fault of the translation.
local TRAPS = { "out of bounds", "by zero", "'n%", "(zero)", "integer overflow", "impossible", "not in the table" }

local function show(ok, result)
  if not ok then
    for _, words in ipairs(TRAPS) do
      if result:find(words, 1, true) then return "trap" end
    end
    return result
  end
  if math.type(result) ~= "float" then return tostring(result) end
  return result ~= result and "nan" or "f" .. string.unpack("<i8", string.pack("<d", result))
end

for line in io.lines(arg[2]) do
  local name, rest = line:match("(%S+)(.*)")
  local arguments = {}
  for float, digits in rest:gmatch("(f?)(%S+)") do
    local bits = digits == "-9223372036854775808" and math.mininteger or math.tointeger(tonumber(digits))
    arguments[#arguments + 1] = float == "f" and string.unpack("<d", string.pack("<i8", bits)) or bits
  end
  print(show(pcall(exports[name], table.unpack(arguments))))
end
