-- Gives the running diagram what layout has decided, from the fields of src/layout/drawing.rs.
local faults = require "feynmf-lua-layout-faults"

local apply = {}

local SIGNS = { left = 1, right = -1 }

local function place(model, vertex, x, y)
  local loose = vertex.loose
  model:pin(vertex, x, y)
  vertex.loose, vertex.shift_x, vertex.shift_y = loose, nil, nil
end

local function offset(given) return given and { given.x, given.y } end

local function route_of(drawn)
  local circle, petal = drawn.route.loop, drawn.route.petal
  local route = circle and { math.deg(circle.angle), circle.diameter, 0 }
    or petal and { math.deg(petal.angle), petal.length, math.deg(petal.opening) }
    or { drawn.route.arc, 0, 0 }
  route.outside, route.from_offset, route.to_offset =
    SIGNS[drawn.outside], offset(drawn.from_offset), offset(drawn.to_offset)
  route.label_side = SIGNS[drawn.label_side]
  return route
end

local function cross(line, other, crossing, under)
  local route = line.route
  route.crossings = route.crossings or {}
  table.insert(
    route.crossings,
    { x = crossing.at.x, y = crossing.at.y, sine = crossing.sine, other = other, under = under }
  )
end

--- Places the vertices, gives the lines their routes, and reports the faults.
---@param model fmf.Model
---@param diagram table  the description
---@param drawing table
---@return number? width, number? height  of the box that the lines need
function apply.drawing(model, diagram, drawing)
  local adrift, lines = {}, model.lines
  for _, id in ipairs(drawing.adrift) do
    adrift[id] = true
  end
  for id, at in ipairs(drawing.positions) do
    if not adrift[id] then place(model, model.vertices[id], at.x, at.y) end
  end
  faults.report(model, drawing)
  if diagram.by_tension then return end
  for id, drawn in ipairs(drawing.lines) do
    lines[id].route = route_of(drawn)
  end
  for _, crossing in ipairs(drawing.crossings) do
    cross(lines[crossing.over], lines[crossing.under], crossing)
    cross(lines[crossing.under], lines[crossing.over], crossing, true)
  end
  model.new_layout, model.decided, model.through = true, true, drawing.through
  return drawing.size[1], drawing.size[2]
end

--- The same for a layout of format 1: two numbers for each vertex, and then those of the lines and of the box.
---@param model fmf.Model
---@param numbers (number|false)[]
---@return number? width, number? height
function apply.numbers(model, numbers)
  local at = 2 * #model.vertices
  model.released = true
  for id, vertex in ipairs(model.vertices) do
    if numbers[2 * id] then place(model, vertex, numbers[2 * id - 1], numbers[2 * id]) end
  end
  if #numbers == at then return end
  -- The first release has two numbers for a route, and no size.
  local step = #numbers - at == 2 * #model.lines and 2 or 3
  model.new_layout, model.decided = step == 3, nil
  for _, line in ipairs(model.lines) do
    line.route, at = table.move(numbers, at + 1, at + step, 1, {}), at + step
  end
  return numbers[at + 1], numbers[at + 2]
end

return apply
