-- Splits an option list into keys and values. It needs nothing from TeX.
local limits = require "feynmf-lua-base-limits"

local split = {}

---@class fmf.Item  Indices into the list's pieces.
---@field first integer
---@field last integer
---@field equals? integer  its first "="
---@field doubled? table<integer, true>  the second comma of each ",,", to be dropped

local CLOSER = { ["{"] = "}", ["("] = ")", ["["] = "]", ["$"] = "$", ["\\("] = "\\)" }
local BRACKETS = {}
for opener, closer in pairs(CLOSER) do
  BRACKETS[opener], BRACKETS[closer] = true, true
end

-- The index that closes the bracket at `at`. Inside maths and braces only braces nest: $[0,1)$ is whole.
local function closing(pieces, at)
  local opener, closer, depth = pieces[at], CLOSER[pieces[at]], 1
  local plain = opener == "(" or opener == "["
  local k = at + 1
  local piece = pieces[k]
  while piece do
    if BRACKETS[piece] then
      if piece == closer then
        depth = depth - 1
        if depth == 0 then return k end
      elseif piece == opener then
        depth = depth + 1
        limits.check_depth(depth)
      elseif piece == "{" or (plain and piece == "$") then
        k = closing(pieces, k) or k
      end
    end
    k = k + 1
    piece = pieces[k]
  end
end

split.closing = closing

--- A single comma ends an option unless brackets or maths enclose it. In a value ",," is one comma,
--- and so is the comma after "\,", as in feynmp.
---@param pieces string[]
---@return fmf.Item[]
function split.items(pieces)
  local items, item, shielded = {}, { first = 1 }, 0
  local k, count = 1, #pieces
  while k <= count do
    local piece = pieces[k]
    if item.equals and (piece == "," or piece == "\\,") and pieces[k + 1] == "," then
      k = k + 1
      item.doubled = item.doubled or {}
      item.doubled[k] = true
    elseif k > shielded then
      if piece == "," then
        item.last, items[#items + 1] = k - 1, item
        item = { first = k + 1 }
      elseif piece == "=" then
        item.equals = item.equals or k
      elseif CLOSER[piece] then
        shielded = closing(pieces, k) or shielded
      end
    end
    k = k + 1
  end
  item.last, items[#items + 1] = count, item
  return items
end

--- Splits text at the commas that no bracket encloses, and trims the parts.
---@param text string
---@return string[]
function split.commas(text)
  local parts = {}
  if text:find("[[(]") then
    limits.check_brackets(text)
    local function hide(inner) return (inner:gsub(",", "\0")) end
    text = text:gsub("%b[]", hide):gsub("%b()", hide)
  end
  for part in (text .. ","):gmatch("%s*([^,]-)%s*,") do
    parts[#parts + 1] = part:gsub("%z", ",")
  end
  return parts
end

return split
