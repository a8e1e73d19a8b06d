-- A line's options come in groups: its own, and those after each `also`. Each group may have a label, a momentum
-- arrow, arrowheads and insertions.
local groups = {}

local OWN_STEMS = { label = true, momentum = true, arrow = true, insertion = true }

--- The line, and then each further group as a line that has nothing else on it. That has the line in `base`.
---@param line fmf.Line
---@return fmf.Line[]
function groups.of(line)
  local all = { line }
  for k = 1, line.more and #line.more or 0 do
    all[k + 1] = setmetatable(line.more[k], {
      __index = function(_, field)
        if field == "base" then return line end
        if not OWN_STEMS[field:match("^%a+")] then return line[field] end
      end,
    })
  end
  return all
end

---@param group fmf.Line  one of `groups.of`
---@return fmf.Places
function groups.places(group)
  local drawn = group.drawn
  drawn.places = drawn.places or {}
  drawn.places[group] = drawn.places[group] or {}
  return drawn.places[group]
end

return groups
