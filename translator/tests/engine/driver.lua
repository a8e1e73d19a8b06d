-- texlua driver.lua MODULE CALLS: makes each call in one instance, and prints what it gives.
-- A line of CALLS is an export and its arguments: integers, or `f` and the bits of a float.
local exports = dofile(arg[1]).instantiate().exports

local function show(ok, result)
  if not ok then
    -- A fault of the translation must not pass for a trap.
    local is_trap = not result:find(" value") and not result:find("compare") and not result:find("representation")
    return is_trap and "trap" or result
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
