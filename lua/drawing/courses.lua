-- The path that a line follows between its vertices, as a MetaPost macro.
local ink = require "feynmf-lua-graph-ink"
local values = require "feynmf-lua-metapost-values"

local courses = {}

local mp = values.mp
local SKETCHED = 5

local function loop_course(line, settings)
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

--- The macro that makes a line's path, or nil for a straight line.
---@param line fmf.Line
---@param settings fmf.Settings
---@return string?
function courses.macro(line, settings)
  if line.from == line.to then return loop_course(line, settings) end
  if line.out or line.back then
    return ("fmf_curve_(%s,%s,%s)"):format(mp(line.out), mp(line.back), mp(line.looseness or 1))
  end
  local bend = line.bend ~= "straight" and ink.bend(line)
  if bend then return ("%s(%s)"):format(line.arc and "fmf_arc_" or "fmf_bend_", mp(values.bounded(bend, 1000))) end
  bend = not line.bend and (line.circle_bend or line.route and line.route[1])
  return bend and bend ~= 0 and "fmf_arc_(" .. mp(bend) .. ")" or nil
end

--- A few points near a line's course, as x and y in turn: enough to tell which side of it is which.
---@param model fmf.Model
---@param line fmf.Line  not a self-loop
---@return number[]
function courses.sketch(model, line)
  local ax, ay = model:position(line.from)
  local bx, by = model:position(line.to)
  local dx, dy = bx - ax, by - ay
  if line.out or line.back then
    local mirror, arm =
      2 * math.deg(math.atan(dy, dx)) + 180, 0.3 * (line.looseness or 1) * math.sqrt(dx * dx + dy * dy)
    local out, back = math.rad(line.out or mirror - line.back), math.rad(line.back or mirror - line.out)
    return {
      ax,
      ay,
      ax + arm * math.cos(out),
      ay + arm * math.sin(out),
      bx + arm * math.cos(back),
      by + arm * math.sin(back),
      bx,
      by,
    }
  end
  local half = 2 * math.atan(ink.bend(line) or line.circle_bend or line.route and line.route[1] or 0)
  if half == 0 then return { ax, ay, bx, by } end
  local points = {}
  for k = 0, SKETCHED do
    local size, turn = math.sin(half * k / SKETCHED) / math.sin(half), half * (1 - k / SKETCHED)
    local along, across = size * math.cos(turn), size * math.sin(turn)
    points[2 * k + 1], points[2 * k + 2] = ax + along * dx - across * dy, ay + along * dy + across * dx
  end
  return points
end

return courses
