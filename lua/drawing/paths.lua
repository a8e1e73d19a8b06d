-- The path that a line follows between its vertices, as a MetaPost macro.
local ink = require "feynmf-lua-graph-ink"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"

local paths = {}

local mp = values.mp
local NONE, NO_STEP = {}, { 0, 0 }
local SKETCHED = 5
--- An ellipsis lies this share of its legs' length from their ends.
local ELLIPSIS_INSET = 0.2

local function loop_macro(line, settings)
  if line.out and line.back then
    return ("fmf_petal_(%s,%s,%s)"):format(mp(line.out), mp(line.back), mp(line.loop_size))
  end
  local _, towards, size, opening = ink.given_route(line)
  if opening then return ("fmf_petal_(%s,%s,%s)"):format(mp(towards - opening), mp(towards + opening), mp(size)) end
  if line.route then return ("fmf_ring_(%s,%s,0,1)"):format(mp(line.route[2]), mp(line.route[1])) end
  local function free(other) return other.from == other.to and not other.bend and not other.loop_angle end
  local index, count, alone = 0, 0, true
  for _, other in ipairs(line.from.lines) do
    if other == line then index = count end
    if free(other) then count = count + 1 end
    alone = alone and other.from == other.to
  end
  local round = line.loop_size or line.loop_angle or line.arc
  if not (free(line) and (settings.modern or alone or round)) then
    index, count = 0, 1
  end
  local angle, diameter = ink.given_loop(line)
  if round then return ("fmf_ring_(%s,%s,%d,%d)"):format(mp(diameter), mp(angle), index, count) end
  return ("fmf_drop_(%s,%s,%d,%d)"):format(
    mp(line.tension or 1),
    mp(line.bend == "straight" and 0 or angle),
    index,
    count
  )
end

-- From a vertex to a point of its outline. Where the shape is no box or ellipse, the point lies inside it, and the
-- line is cut at the outline as usual.
local function port_offset(vertex, port)
  if not port then return nil end
  local half_width, half_height, boxy = ink.outline(vertex)
  local shape = traits.shapes[vertex.shape]
  local share = boxy and 1 or (shape and shape.inner or 1) / math.max(1, math.sqrt(port[1] ^ 2 + port[2] ^ 2))
  return { port[1] * half_width * share, port[2] * half_height * share }
end

--- The one line of a leg, and its other end. Nil for any other vertex.
---@param vertex fmf.Vertex
---@return fmf.Line?, fmf.Vertex?
function paths.leg(vertex)
  local found
  for _, line in ipairs(vertex.lines) do
    if not line.note and ink.visible(line) then
      if found or line.from == line.to then return nil end
      found = line
    end
  end
  return found, found and (found.from == vertex and found.to or found.from)
end

-- The step from the end of a leg to where an ellipsis beside it starts.
local function step_inwards(model, vertex)
  local _, inner = paths.leg(vertex)
  local x, y = model:position(vertex)
  local inner_x, inner_y = model:position(inner or vertex)
  if not (inner and x and inner_x) then return nil end
  local span = math.sqrt((inner_x - x) ^ 2 + (inner_y - y) ^ 2)
  local share = ELLIPSIS_INSET * math.max(0, 1 - ink.radius(inner) / math.max(span, 0.01))
  return { share * (inner_x - x), share * (inner_y - y) }
end

--- The steps from a line's vertices to its ends, where it does not aim at their centres.
---@param model fmf.Model
---@param line fmf.Line
---@return number[]? from, number[]? to
function paths.offsets(model, line)
  if line.from == line.to then return nil end
  if line.note and ink.style(line).note then return step_inwards(model, line.from), step_inwards(model, line.to) end
  local route = line.route or NONE
  return route.from_offset or port_offset(line.from, line.from_port),
    route.to_offset or port_offset(line.to, line.to_port)
end

local function ends(model, line)
  local ax, ay = model:position(line.from)
  local bx, by = model:position(line.to)
  local from, to = paths.offsets(model, line)
  from, to = from or NO_STEP, to or NO_STEP
  return ax + from[1], ay + from[2], bx + to[1], by + to[2]
end

-- An ellipsis between two legs of one vertex follows a circle round that vertex.
local function ellipsis_bend(model, line)
  local _, centre = paths.leg(line.from)
  local shared = centre and centre == select(2, paths.leg(line.to))
  if not (shared and model:position(centre) and model:position(line.from) and model:position(line.to)) then
    return nil
  end
  local x, y = model:position(centre)
  local ax, ay, bx, by = ends(model, line)
  local turn = math.atan((ax - x) * (by - y) - (ay - y) * (bx - x), (ax - x) * (bx - x) + (ay - y) * (by - y))
  return -math.tan(turn / 4)
end

-- The bend of a line to which the user has given none.
local function found_bend(model, line)
  if line.note and ink.style(line).note then return ellipsis_bend(model, line) end
  return line.circle_bend or line.route and line.route[1]
end

local function shape_macro(model, line)
  if line.out or line.back then
    local macro = line.relative and "fmf_relative_curve_" or "fmf_curve_"
    return ("%s(%s,%s,%s)"):format(macro, mp(line.out), mp(line.back), mp(line.looseness or 1))
  end
  local bend = line.bend ~= "straight" and ink.bend(line)
  if bend then return ("%s(%s)"):format(line.arc and "fmf_arc_" or "fmf_bend_", mp(values.bounded(bend, 1000))) end
  bend = not line.bend and found_bend(model, line)
  return bend and bend ~= 0 and "fmf_arc_(" .. mp(bend) .. ")" or nil
end

--- The macro that makes a line's path from its vertices, or nil for a straight line between them.
---@param model fmf.Model
---@param line fmf.Line
---@return string?
function paths.macro(model, line)
  if line.from == line.to then return loop_macro(line, model.settings) end
  local macro, from, to = shape_macro(model, line), paths.offsets(model, line)
  if not (from or to) then return macro end
  from, to = from or NO_STEP, to or NO_STEP
  return ("fmf_moved_(%s,%s)(%s)"):format(
    values.mp_pair(from[1], from[2]),
    values.mp_pair(to[1], to[2]),
    macro or "fmf_straight_"
  )
end

--- A line's whole path as MetaPost source, or nil while a vertex of it has no place.
---@param model fmf.Model
---@param line fmf.Line
---@return string?
function paths.source(model, line) return model.graph:_path(line.id, paths.macro(model, line)) end

local function curve_sketch(line, steps, ax, ay, bx, by)
  local chord, span = math.deg(math.atan(by - ay, bx - ax)), math.sqrt((bx - ax) ^ 2 + (by - ay) ^ 2)
  local turn = line.relative and chord or 0
  local out = math.rad(line.out and line.out + turn or 2 * chord + 180 - line.back - turn)
  local back = math.rad(line.back and line.back + turn or 2 * chord + 180 - line.out - turn)
  -- With shorter arms than the curve's, its control points are themselves near it.
  local arm = (steps and 0.39 or 0.3) * (line.looseness or 1) * span
  local px, py, qx, qy =
    ax + arm * math.cos(out), ay + arm * math.sin(out), bx + arm * math.cos(back), by + arm * math.sin(back)
  if not steps then return { ax, ay, px, py, qx, qy, bx, by } end
  local points = {}
  for k = 0, steps do
    local t, s = k / steps, 1 - k / steps
    points[2 * k + 1] = s * s * (s * ax + 3 * t * px) + t * t * (3 * s * qx + t * bx)
    points[2 * k + 2] = s * s * (s * ay + 3 * t * py) + t * t * (3 * s * qy + t * by)
  end
  return points
end

--- Points near a line's path, as x and y in turn.
---@param model fmf.Model
---@param line fmf.Line  not a self-loop
---@param steps? integer  without it there are just enough to tell which side of the line is which
---@return number[]
function paths.sketch(model, line, steps)
  local ax, ay, bx, by = ends(model, line)
  if line.out or line.back then return curve_sketch(line, steps, ax, ay, bx, by) end
  local half = 2 * math.atan(ink.bend(line) or found_bend(model, line) or 0)
  if half == 0 then return { ax, ay, bx, by } end
  local points, dx, dy = {}, bx - ax, by - ay
  steps = steps or SKETCHED
  for k = 0, steps do
    local size, turn = math.sin(half * k / steps) / math.sin(half), half * (1 - k / steps)
    local along, across = size * math.cos(turn), size * math.sin(turn)
    points[2 * k + 1], points[2 * k + 2] = ax + along * dx - across * dy, ay + along * dy + across * dx
  end
  return points
end

return paths
