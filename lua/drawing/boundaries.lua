-- A boundary has the rest of the diagram on one side. Its labels, and those of its vertices, go on the other.
local Polyline = require "feynmf-lua-drawing-polyline"
local paths = require "feynmf-lua-drawing-paths"

local boundaries = {}

local EMPTY_SIDES = { left = -1, right = 1 }

-- 1 if the line's left is empty, and -1 if its right is.
local function empty_side(model, line, path)
  local side = EMPTY_SIDES[line.boundary] or model.decided and line.route and line.route.label_side
  if side then return side end
  local x, y = path:point(path.length / 2)
  local cos, sin = path:heading(path.length / 2)
  local on_left = 0
  for _, point in ipairs(model:points(model.vertices)) do
    on_left = on_left + cos * (point.y - y) - sin * (point.x - x)
  end
  return on_left > 0.01 and -1 or 1
end

--- Sets `drawn.empty_side` of each boundary among the lines, and `facing` of the vertices on it.
---@param model fmf.Model
---@param lines fmf.Line[]
function boundaries.prepare(model, lines)
  for _, line in ipairs(lines) do
    if line.boundary and line.from ~= line.to then
      local path = Polyline.new(paths.sketch(model, line, 16))
      local side = empty_side(model, line, path)
      line.drawn.empty_side = side
      for _, point in ipairs(model:points { line.from, line.to, table.unpack(line.riders or {}) }) do
        local cos, sin = path:heading((path:nearest(point.x, point.y)))
        -- The name at the end of a boundary continues it, like that of any leg.
        local is_end = paths.leg(point.vertex) == line
        if not is_end then point.vertex.facing = math.deg(math.atan(side * cos, -side * sin)) end
      end
    end
  end
end

return boundaries
