-- Vertex names. As in MetaPost, v1, v[1] and v01 are one vertex, and so are a.b and "a b".
-- Any other text is a name too.
local limits = require "feynmf-lua-base-limits"

local names = {}

---@class fmf.Name
---@field text string  as written
---@field key? string  equal for all spellings of a vertex; nil until its subscripts are evaluated
---@field parts (string|{expression: string})[]

local function subscript(number) return ("[%.10g]"):format(number + 0.0) end

local function parts_of(text)
  local parts, at = {}, 1
  while at <= #text do
    local number = text:match("^%d*%.%d+", at) or text:match("^%d+", at)
    local bracket = not number and text:match("^%b[]", at)
    local word = number or bracket or text:match("^\\?[%a_\128-\255]+", at) or text:match("^'+", at) or text:sub(at, at)
    if bracket then
      local inner = bracket:sub(2, -2)
      local literal = inner:find("^%s*%-?[%d.]+%s*$") and tonumber(inner)
      parts[#parts + 1] = literal and subscript(literal) or inner:find("%S") and { expression = inner } or "[]"
    elseif number then
      parts[#parts + 1] = subscript(tonumber(number))
    elseif not word:find("^[%s.]") then
      parts[#parts + 1] = word
    end
    at = at + #word
  end
  return parts
end

local known = {}

---@param text string
---@return fmf.Name
function names.parse(text)
  local name = known[text]
  if name then return name end
  limits.check_word(text)
  limits.check_brackets(text)
  name = { text = text, parts = parts_of(text) }
  for _, part in ipairs(name.parts) do
    if type(part) == "table" then return name end
  end
  name.key = table.concat(name.parts, " ")
  known[text] = name
  return name
end

--- The name that MetaPost's `str __v1` stands for.
---@param text string
---@return fmf.Name
function names.from_metapost(text) return names.parse((text:gsub("^__", ""))) end

--- The name with a number in place of each subscript expression.
---@param name fmf.Name
---@param value_of fun(part: table): number
---@return fmf.Name
function names.evaluated(name, value_of)
  local text = ""
  for _, part in ipairs(name.parts) do
    if type(part) == "table" then part = subscript(value_of(part)) end
    text = text .. (text:find("[%a_\128-\255]$") and part:find("^[%a_\128-\255]") and "." or "") .. part
  end
  return names.parse((text:gsub("([^%d%].])%[(%d+)%]%f[^%d.]", "%1%2")))
end

--- The name with one more subscript.
---@param name fmf.Name
---@param index integer
---@return fmf.Name
function names.numbered(name, index)
  return names.parse((name.text:find("[%d.]$") and "%s[%d]" or "%s%d"):format(name.text, index))
end

return names
