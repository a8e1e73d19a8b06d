-- \foreach in a graph. It is ours, so it needs no pgffor.
local calls = require "feynmf-lua-notation-calls"
local limits = require "feynmf-lua-notation-limits"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"

local loops = {}

-- 1,...,4 and 1,3,...,7 are written out.
local function loop_values(list)
  local values, dots = {}, false
  for _, item in ipairs(split.items(list.pieces)) do
    local value = sources.unbraced(sources.cut(list, item.first, item.last))
    if dots then
      local before, first, last = values[#values - 1], values[#values], tonumber(sources.plain(value))
      before, first = before and tonumber(sources.plain(before)), first and tonumber(sources.plain(first))
      local step = first and last and (before and first - before or last < first and -1 or 1)
      if not step or step == 0 then report.refuse("This \\foreach has no steps that can be counted") end
      for number = first + step, last + step * 1e-9, step do
        values[#values + 1] = sources.join { ("%.10g"):format(number) }
        limits.turns(#values)
      end
      dots = false
    elseif value.text == "..." then
      dots = true
    elseif value.text ~= "" then
      values[#values + 1] = value
    end
  end
  return values
end

--- `\foreach \a/\b in {LIST} {BODY}` becomes one chain for each value.
---@param source fmf.Source
---@param at integer  where \foreach stands
---@return fmf.Source chains, integer last  the last token of the loop
function loops.unrolled(source, at)
  local opening = sources.find(source, "{", at) or #source.pieces + 1
  local variables = sources.cut(source, at + 1, opening - 1).text:match("^(\\.-)%s*in$")
  local groups, last = calls.groups(source, opening, 2)
  local list, body = groups[1], groups[2]
  if not (variables and body) or variables:find("%[") then
    report.refuse("This \\foreach cannot be read", "Write \\foreach \\i in {1,...,3} {a -- b\\i}.")
  end
  local parts, size = {}, 0
  for _, value in ipairs(loop_values(list)) do
    local bound = {}
    for name, more in variables:gmatch("(\\%a+)%s*(/?)") do
      local slash = more ~= "" and sources.find(value, "/")
      bound[name .. " "] = sources.unbraced(sources.cut(value, 1, slash and slash - 1 or nil))
      value = slash and sources.cut(value, slash + 1) or value
    end
    parts[#parts + 1] = sources.replaced(body, function(piece) return bound[piece] end)
    size = size + #parts[#parts].pieces
    limits.check("tokens", size)
    parts[#parts + 1] = ","
  end
  return sources.join(parts), last
end

return loops
