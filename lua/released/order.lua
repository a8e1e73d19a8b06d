-- The order that the notation gave the legs of a side when stores had format 1: the order of mention, unless
-- another makes a shorter tour of the graph from leg to leg.

local order = {}

--- Larger diagrams keep the order of mention, since the work grows as the fourth power of this.
local MAX_LEGS = 24
--- Of equal tours, the one that keeps together what an invisible line joins, and then the ends of a fermion line.
local TIED, SAME_FLOW = 0.03, 0.01

local function tour_length(rows, distance)
  local first, last, total = nil, nil, 0
  for _, side in ipairs { "left", "top", "right", "bottom" } do
    local row, backwards = rows[side], side == "left" or side == "bottom"
    for k = 1, #row do
      local leg = row[backwards and #row + 1 - k or k]
      first, last, total = first or leg, leg, total + (last and distance(last, leg) or 0)
    end
  end
  return total + distance(last, first)
end

local function reverse(row, first, last)
  for k = 0, (last - first - 1) // 2 do
    row[first + k], row[last - k] = row[last - k], row[first + k]
  end
end

-- Makes the first change that `better` accepts.
local function improve(rows, better)
  for _, side in ipairs { "right", "bottom", "left", "top" } do
    local row = not (rows.settled and rows.settled[side]) and rows[side] or {}
    local opposite = side == "top" and rows.bottom or side == "bottom" and rows.top
    for from = 1, #row do
      for to = from + 1, #row do
        reverse(row, from, to)
        if better() then return true end
        reverse(row, from, to)
      end
      for _, target in ipairs { row, rows.loose[row[from]] and opposite or nil } do
        local leg = table.remove(row, from)
        for to = 1, #target + 1 do
          table.insert(target, to, leg)
          if better() then return true end
          table.remove(target, to)
        end
        table.insert(row, from, leg)
      end
    end
  end
end

---@param rows fmf.Rows
---@param network table
---@param ties table  the invisible lines
---@param flows table  the lines with arrows
function order.untangle(rows, network, ties, flows)
  local count = #rows.left + #rows.right + #rows.top + #rows.bottom
  if count < 4 or count > MAX_LEGS then return end
  local function distance(a, b)
    return (network:distances(a.vertex)[b.vertex] or 1000)
      - (ties:distances(a.vertex)[b.vertex] == 1 and TIED or 0)
      - (flows:distances(a.vertex)[b.vertex] and SAME_FLOW or 0)
  end
  local best = tour_length(rows, distance)
  local function better()
    local length = tour_length(rows, distance)
    local shorter = length < best - SAME_FLOW / 2
    best = shorter and length or best
    return shorter
  end
  repeat
  until not improve(rows, better)
end

return order
