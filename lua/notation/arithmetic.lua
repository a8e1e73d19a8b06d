-- Sums such as `2*1.5cm + 3pt` or `sqrt(3)/2`, as TikZ takes them in a point.
local lengths = require "feynmf-lua-tex-lengths"
local limits = require "feynmf-lua-notation-limits"
local tokens = require "feynmf-lua-tex-tokens"

local arithmetic = {}

local BP_PER_PT, LARGEST = 72 / 72.27, 16000
local PT_PER_UNIT = { pt = 1, bp = 72.27 / 72, mm = 72.27 / 25.4, cm = 72.27 / 2.54, ["in"] = 72.27, pc = 12 }
local OTHER_UNITS = { em = true, ex = true, sp = true, dd = true, cc = true }
local FUNCTIONS = {
  sqrt = math.sqrt,
  abs = math.abs,
  sin = function(angle) return math.sin(math.rad(angle)) end,
  cos = function(angle) return math.cos(math.rad(angle)) end,
  tan = function(angle) return math.tan(math.rad(angle)) end,
}
local REGISTERS = { assign_dimen = true, assign_glue = true }

local Reader = {}
Reader.__index = Reader

function Reader:take(pattern)
  local _, last, found = self.text:find("^%s*(" .. pattern .. ")", self.at)
  self.at = last and last + 1 or self.at
  return found
end

function Reader:unit()
  local unit = self:take("\\%a+") or self:take("%a%a%f[%A]")
  if not unit then return nil end
  self.has_unit = true
  if PT_PER_UNIT[unit] then return PT_PER_UNIT[unit] end
  local name = unit:match("^\\(.*)")
  local known = OTHER_UNITS[unit] or name and token.is_defined(name) and REGISTERS[token.create(name).cmdname]
  return known and lengths.read("1" .. unit) / 65536 or 0 / 0
end

function Reader:atom()
  local sign = self:take("[-+]")
  self.depth = self.depth + 1
  limits.nesting(self.depth)
  local number = not sign and self:take("[%d.]+")
  local name = not (sign or number) and self:take("%a+")
  local value
  if sign then
    value = (sign == "-" and -1 or 1) * self:atom()
  elseif number then
    value = (tonumber(number) or 0 / 0) * (self:unit() or 1)
  elseif name then
    value = name == "pi" and math.pi or FUNCTIONS[name] and FUNCTIONS[name](self:atom())
  elseif self:take("[({]") then
    value = self:sum()
    value = self:take("[)}]") and value * (self:unit() or 1)
  else
    value = self:unit()
  end
  value = (value or 0 / 0) ^ (self:take("%^") and self:atom() or 1)
  self.depth = self.depth - 1
  return value
end

function Reader:product()
  local value = self:atom()
  for operator in function() return self:take("[*/]") end do
    value = operator == "*" and value * self:atom() or value / self:atom()
  end
  return value
end

function Reader:sum()
  local value = self:product()
  for operator in function() return self:take("[-+]") end do
    value = operator == "+" and value + self:product() or value - self:product()
  end
  return value
end

--- The value of a sum, or nil if it is none. With a unit anywhere it is a length in bp, and bare numbers are in pt.
---@param text string
---@return number? value, boolean? is_length
function arithmetic.value(text)
  -- TeX itself reads what is no sum, such as -\the\dimexpr\fontdimen22\textfont2\relax.
  if text:find("\\dimexpr") or text:find("\\fontdimen") then
    return lengths.read((text:gsub("\\the ", ""))) / lengths.SP_PER_BP, true
  end
  local reader = setmetatable({ text = text, at = 1, depth = 0 }, Reader)
  local value = reader:sum()
  if text:find("%S", reader.at) or value ~= value or math.abs(value) > LARGEST then return nil end
  return value * (reader.has_unit and BP_PER_PT or 1), reader.has_unit
end

--- The same, for a choice only. An export does not record the lengths, which differ a little between engines.
---@param text string
---@return number? value, boolean? is_length
function arithmetic.estimate(text)
  local requests = tokens.requests
  tokens.requests = false
  local ok, value, is_length = pcall(arithmetic.value, text)
  tokens.requests = requests
  if ok then return value, is_length end
end

return arithmetic
