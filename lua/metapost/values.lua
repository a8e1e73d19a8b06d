-- Values on their way between a command and MetaPost, which evaluates every expression.
local colours = require "feynmf-lua-tex-colours"
local lengths = require "feynmf-lua-tex-lengths"
local limits = require "feynmf-lua-base-limits"
local report = require "feynmf-lua-base-report"

local values = {}

--- A number, `false` for an unknown, or a table with `x` and `y` (numbers or `false`), `colour`, `path` or `string`.
---@alias fmf.Value number|false|table

--- A number as written, or the place of an expression among those of its command.
---@alias fmf.Slot number|{index: integer, text: string}

--- TeX's largest dimension, in bp.
values.MAX_LENGTH = 16322

--- Refuses text that would swallow what follows it, and gives TeX's lengths their values.
---@param text string
---@return string
function values.expression(text)
  if not text:find("%S") then report.refuse("A value is missing") end
  if text:find('[][(){}";%%]') then
    local bare = text:gsub('"[^"]*"', "")
    limits.check_brackets(bare)
    bare = bare:gsub("begingroup.*endgroup", ""):gsub("hide%s*%b()", "")
    local count
    repeat
      local total = 0
      for _, pair in ipairs { "%([^][(){}]*%)", "%[[^][(){}]*%]", "{[^][(){}]*}" } do
        bare, count = bare:gsub(pair, function(inner) return inner:match("[;%%]") or "" end)
        total = total + count
      end
    until total == 0
    bare = bare:gsub(";%s*$", "")
    if bare:find('[][(){}";%%]') then
      report.refuse(("`%s' is not one whole expression"):format(report.shortened(text, 40)), "Check its brackets.")
    end
    text = text:gsub(";%s*$", "")
  end
  if not text:find("[\\e]") then return text end
  if #text > limits.VALUES then
    local count = select(2, text:gsub("\\%a", "")) + select(2, text:gsub("%d ?e[mx]", ""))
    limits.check(count, limits.VALUES, "This command has too many values")
  end
  return lengths.resolved(text)
end

---@param command fmf.Place
---@param text string
---@param quoted? boolean  hide it from loop variables
---@return fmf.Slot
function values.slot(command, text, quoted)
  local number = text:find("^%s*[+-]?%d*%.?%d+%s*$") and tonumber(text)
  if number then return number end
  -- MetaPost's numbers end at 32767, which a ratio of tensions may pass.
  local left, sign, right = text:match("^%s*(%-?[%d.]+)%s*([*/])%s*([%d.]+)%s*$")
  left, right = tonumber(left or ""), tonumber(right or "")
  if
    left
    and right
    and right > 0
    and math.max(math.abs(left), right, math.abs(left) * (sign == "*" and right or 1 / right)) > 32000
  then
    return sign == "*" and left * right or left / right
  end
  local expression = values.expression(text)
  if quoted and not expression:find('"') then expression = 'scantokens"' .. expression .. '"' end
  command.expressions = command.expressions or {}
  limits.check(#command.expressions + 1, limits.VALUES, "This command has too many values")
  table.insert(command.expressions, "(" .. expression .. ")")
  return { index = #command.expressions, text = text }
end

---@param slot fmf.Slot
---@param got fmf.Value[]
---@return fmf.Value
function values.get(slot, got)
  if type(slot) == "number" then return slot end
  return got[slot.index] or false
end

---@param number number
---@param limit? number
---@return number
function values.bounded(number, limit)
  limit = limit or values.MAX_LENGTH
  if math.abs(number) <= limit then return number end
  report.refuse(("The value %.10g is too large"):format(number), ("The limit is %.10g."):format(limit))
end

--- A slot's value, which must be a known number.
---@param slot fmf.Slot
---@param got fmf.Value[]
---@param limit? number
---@return number
function values.number(slot, got, limit)
  local value = values.get(slot, got)
  if type(value) ~= "number" then report.refuse(("`%s' is no known number"):format(report.shortened(slot.text, 40))) end
  return values.bounded(value, limit)
end

--- A slot's value, which must be a pair. Its parts may be unknown.
---@param slot fmf.Slot
---@param got fmf.Value[]
---@return number|false, number|false
function values.pair(slot, got)
  local value = values.get(slot, got)
  if type(value) ~= "table" or value.x == nil then
    report.refuse(
      ("`%s' is not a point"):format(report.shortened(type(slot) == "table" and slot.text or tostring(slot), 40)),
      "Write a pair such as (0.5w,0.5h)."
    )
  end
  return value.x and values.bounded(value.x), value.y and values.bounded(value.y)
end

--- Reads one field that `fmf_field_` wrote.
---@param field string
---@return fmf.Value
function values.decode(field)
  local kind = field:sub(1, 1)
  if kind == "(" then
    local x, y = field:match("^.(%S+) (%S+)")
    return { x = tonumber(x) or false, y = tonumber(y) or false }
  elseif kind == "[" then
    return { colour = colours.components(field:sub(2)) }
  elseif kind == "/" then
    return { path = "fmf_paths_[" .. field:sub(2) .. "]" }
  elseif kind == '"' then
    return { string = field:sub(2) }
  end
  return tonumber(field) or false
end

--- A number as MetaPost source.
---@param number number?
---@return string
function values.mp(number)
  if not number then return "whatever" end
  return ("%.5f"):format(math.max(-32767, math.min(32767, number)))
end

---@param x number
---@param y number
---@return string
function values.mp_pair(x, y) return "(" .. values.mp(x) .. "," .. values.mp(y) .. ")" end

return values
