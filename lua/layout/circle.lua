-- \fmfcircle: finds the circle through some vertices, and bends their lines onto it.
local report = require "feynmf-lua-base-report"

local circle = {}

--- Points that span less area than this share of their spread squared lie on a straight line.
local FLAT = 1e-4
local ON_CIRCLE = 0.05

local function distance(p, x, y) return math.sqrt((p.x - x) ^ 2 + (p.y - y) ^ 2) end

-- The centre of the least-squares circle, or nil for points on a straight line.
local function fitted_centre(points)
  local mx, my, xx, xy, yy, xr, yr = 0, 0, 0, 0, 0, 0, 0
  for _, p in ipairs(points) do
    mx, my = mx + p.x / #points, my + p.y / #points
  end
  for _, p in ipairs(points) do
    local x, y = p.x - mx, p.y - my
    xx, xy, yy, xr, yr = xx + x * x, xy + x * y, yy + y * y, xr + x * (x * x + y * y) / 2, yr + y * (x * x + y * y) / 2
  end
  local determinant = xx * yy - xy * xy
  if determinant <= FLAT * (xx + yy) ^ 2 then return nil end
  return mx + (xr * yy - yr * xy) / determinant, my + (yr * xx - xr * xy) / determinant
end

-- The two points furthest apart become a diameter, and the others are spread clockwise between them.
local function open_up(points)
  local first, second, span = 1, 2, -1
  for i, p in ipairs(points) do
    for j = i + 1, #points do
      local apart = distance(p, points[j].x, points[j].y)
      if apart > span + ON_CIRCLE then
        first, second, span = i, j, apart
      end
    end
  end
  local a, b = points[first], points[second]
  local x, y = (a.x + b.x) / 2, (a.y + b.y) / 2
  for k, p in ipairs(points) do
    local steps, half = (k - first) % #points, second - first
    local turn = steps <= half and steps / half or 1 + (steps - half) / (#points - half)
    p.angle = math.atan(a.y - y, a.x - x) - math.pi * turn
  end
  return x, y, span / 2
end

local function bend_onto_circle(model, vertices, lines, was_placed)
  local points, fixed = {}, {}
  for k, vertex in ipairs(vertices) do
    local x, y = model:position(vertex)
    if not x then return end
    points[k] = { x = x, y = y }
    if was_placed[k] then fixed[#fixed + 1] = points[k] end
  end
  local guide = #fixed >= 3 and fixed or points
  local x, y = fitted_centre(guide)
  local radius, area = 0, 0
  if x then
    for _, p in ipairs(guide) do
      radius = radius + distance(p, x, y) / #guide
    end
    for k, p in ipairs(points) do
      local q = points[k % #points + 1]
      p.angle, area = math.atan(p.y - y, p.x - x), area + p.x * q.y - p.y * q.x
    end
  else
    x, y, radius = open_up(points)
  end
  local sense = area > 0 and 1 or -1
  for k, p in ipairs(points) do
    local onto_x, onto_y = x + radius * math.cos(p.angle), y + radius * math.sin(p.angle)
    if not was_placed[k] then
      model:pin(vertices[k], onto_x, onto_y)
    elseif distance(p, onto_x, onto_y) > ON_CIRCLE then
      report.warning(lines[k].place, ("Vertex `%s' is placed already, and not on the circle"):format(vertices[k].name))
    end
    local sweep = sense * (points[k % #points + 1].angle - p.angle) % (2 * math.pi)
    local bend = -sense * math.tan(math.min(sweep, 6.2) / 4)
    lines[k].circle_bend = bend
    -- Other lines between the same neighbours join the circle by asking for `arc`.
    for _, other in ipairs(vertices[k].lines) do
      if other.arc == true and not other.bend then
        if other.from == lines[k].from and other.to == lines[k].to and (#points > 2 or other.from == vertices[k]) then
          other.circle_bend = bend
        elseif other.from == lines[k].to and other.to == lines[k].from and #points > 2 then
          other.circle_bend = -bend
        end
      end
    end
  end
end

--- At the next freeze, moves those of the vertices that were free onto one circle.
---@param model fmf.Model
---@param place fmf.Place
---@param vertices fmf.Vertex[]
---@param lines fmf.Line[]  from each vertex to the next
function circle.plan(model, place, vertices, lines)
  local was_placed = {}
  table.insert(model.before_solve, {
    place = place,
    action = function()
      for k, vertex in ipairs(vertices) do
        was_placed[k] = model:position(vertex) ~= nil
      end
    end,
  })
  table.insert(
    model.after_solve,
    { place = place, action = function() bend_onto_circle(model, vertices, lines, was_placed) end }
  )
end

return circle
