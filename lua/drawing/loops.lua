-- Which side of a line is the outside of the loop that it lies on.
local paths = require "feynmf-lua-drawing-paths"
local ink = require "feynmf-lua-graph-ink"

local loops = {}

--- The look for a way back gives up after this many vertices.
local MOST_VISITED = 200
--- Two lines that enclose less than this, in square bp, are drawn over each other.
local NO_AREA = 1

local function is_wall(model, line)
  return line.from ~= line.to
    and (ink.visible(line) or not line.style)
    and model:position(line.from)
    and model:position(line.to)
end

local function far_end(line, vertex) return line.from == vertex and line.to or line.from end

local function append(ring, points, backwards)
  for k = 1, #points - 2, 2 do
    local at = backwards and #points - k or k
    ring[#ring + 1] = points[at]
    ring[#ring + 1] = points[at + 1]
  end
  return ring
end

--- Twice the area of a ring of points, which is positive if they run anticlockwise.
---@param ring number[]
---@return number
function loops.area(ring)
  local sum, x, y = 0, ring[#ring - 1], ring[#ring]
  for k = 1, #ring, 2 do
    sum, x, y = sum + x * ring[k + 1] - y * ring[k], ring[k], ring[k + 1]
  end
  return sum
end

local function winding(ring, x, y)
  local turns, ax, ay = 0, ring[#ring - 1], ring[#ring]
  for k = 1, #ring, 2 do
    local bx, by = ring[k], ring[k + 1]
    if (ay > y) ~= (by > y) and ax + (y - ay) / (by - ay) * (bx - ax) > x then turns = turns + (by > ay and 1 or -1) end
    ax, ay = bx, by
  end
  return math.abs(turns)
end

-- The smallest ring that one other line closes.
local function bubble(model, line, path)
  local best, least = nil, math.huge
  for _, other in ipairs(line.to.lines) do
    if other ~= line and far_end(other, line.to) == line.from and is_wall(model, other) then
      local ring = append(append({}, path), paths.sketch(model, other), other.to == line.to)
      local area = math.abs(loops.area(ring))
      if area > NO_AREA and area < least - NO_AREA then
        best, least = ring, area
      end
    end
  end
  return best
end

-- The ring of the fewest lines. For a line on the diagram's rim any ring gives the same answer.
local function longer_ring(model, line, path)
  local queue, way = { line.from }, { [line.from] = line }
  for k = 1, MOST_VISITED do
    local vertex = queue[k]
    if not vertex or way[line.to] then break end
    for _, other in ipairs(vertex.lines) do
      local next = far_end(other, vertex)
      if not way[next] and (k > 1 or next ~= line.to) and is_wall(model, other) then
        way[next], queue[#queue + 1] = other, next
      end
    end
  end
  if not way[line.to] then return nil end
  local ring, vertex = append({}, path), line.to
  while vertex ~= line.from do
    append(ring, paths.sketch(model, way[vertex]), way[vertex].to == vertex)
    vertex = far_end(way[vertex], vertex)
  end
  return ring
end

--- 1 if the outside is on the line's left, -1 if on its right, and nil if it lies on no loop.
---@param model fmf.Model
---@param line fmf.Line
---@param points number[]  its path as drawn
---@return integer?
function loops.outside(model, line, points)
  if not line.from or line.from == line.to then
    local closed = line.from
      or #points > 4 and math.abs(points[1] - points[#points - 1]) + math.abs(points[2] - points[#points]) < 0.01
    return closed and (loops.area(points) > 0 and -1 or 1) or nil
  end
  if #line.from.lines == 1 or #line.to.lines == 1 or not ink.visible(line) then return nil end
  local path = paths.sketch(model, line)
  local ring = bubble(model, line, path) or longer_ring(model, line, path)
  if not ring then return nil end
  -- A little off the middle, where lines like to cross.
  local k = #path // 4 * 2 - 1
  local dx, dy = path[k + 2] - path[k], path[k + 3] - path[k + 1]
  local x, y = path[k] + 0.43 * dx, path[k + 1] + 0.43 * dy
  local left, right = winding(ring, x - 1e-3 * dy, y + 1e-3 * dx), winding(ring, x + 1e-3 * dy, y - 1e-3 * dx)
  return left < right and 1 or left > right and -1 or nil
end

return loops
