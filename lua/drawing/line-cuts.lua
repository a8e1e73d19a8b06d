-- A cut through chosen lines: those that have the option `cut`, or that \fmfcut names.
local Polyline = require "feynmf-lua-drawing-polyline"
local cuts = require "feynmf-lua-drawing-cuts"
local ink = require "feynmf-lua-graph-ink"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local strokes = require "feynmf-lua-drawing-strokes"
local values = require "feynmf-lua-metapost-values"

local line_cuts = {}

---@class fmf.LineCut: fmf.PaintOptions, fmf.LabelOptions
---@field name? string|true  the value of `cut` on its lines
---@field ends? fmf.Vertex[][]  or the two vertices of each
---@field lines fmf.Line[]
---@field place fmf.Place
---@field gap number
---@field style? string

--- How far a cut goes on beyond the ink of its outer lines, in gaps.
local OVERSHOOT = 1.6

local function distance(a, b) return math.sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2) end

-- Puts the points in their order from one end of the cut to the other: upwards, or else to the right.
local function sort_across(points)
  local first, last = points[1], points[1]
  for _, a in ipairs(points) do
    for _, b in ipairs(points) do
      if distance(a, b) > distance(first, last) + 0.01 then
        first, last = a, b
      end
    end
  end
  local dx, dy = last.x - first.x, last.y - first.y
  if distance(first, last) < 0.01 then
    dx, dy = -first.sin, first.cos
  end
  local sign = (math.abs(dy) > 0.2 * math.abs(dx) and dy or dx) < 0 and -1 or 1
  table.sort(points, function(a, b) return sign * ((a.x - b.x) * dx + (a.y - b.y) * dy) < 0 end)
  return math.atan(sign * dy, sign * dx)
end

local function heading(from, to, otherwise)
  return to and from and distance(from, to) > 0.01 and math.atan(to.y - from.y, to.x - from.x) or otherwise
end

local function beyond(cut, point, angle, sign)
  local step = sign * (cut.margin or ink.reach(point.line) + OVERSHOOT * cut.gap)
  return { x = point.x + step * math.cos(angle), y = point.y + step * math.sin(angle), angle = angle }
end

local function drawn(model, cut, points)
  local across = sort_across(points)
  if cut.angle and #points == 1 then across = math.rad(cut.angle) end
  local start = beyond(cut, points[1], heading(points[1], points[2], across), -1)
  local finish = beyond(cut, points[#points], heading(points[#points - 1], points[#points], across), 1)
  local knots = { values.mp_pair(start.x, start.y) }
  for k, point in ipairs(points) do
    local angle = heading(points[k - 1] or point, points[k + 1] or point, across)
    knots[k + 1] = ("%s{dir %s}"):format(values.mp_pair(point.x, point.y), values.mp(math.deg(angle)))
  end
  knots[#knots + 1] = values.mp_pair(finish.x, finish.y)
  return cuts.along(model, cut, table.concat(knots, "..."), start, finish)
end

-- Only MetaPost knows where the lines are cut at their vertices, so it is asked first.
local function code(model, cut)
  local points, out = {}, {}
  for k, line in ipairs(cut.lines) do
    local call = script.expect(cut.place, function(samples)
      local path = Polyline.new(samples)
      local at, point = math.max(0, math.min(1, line.cut_pos or 0.5)) * path.length, { line = line }
      point.x, point.y = path:point(at)
      point.cos, point.sin = path:heading(at)
      points[k] = point
    end)
    out[k] = ("fmf_p_:=%s;fmf_polyline_(%s,fmf_p_);"):format(strokes.path(model, line), call)
  end
  return ("%sfmf_do_(%s);"):format(
    table.concat(out),
    script.expect(cut.place, function() return drawn(model, cut, points) end)
  )
end

-- Each pair of vertices stands for all the lines between them.
local function take_joining(cut, lines)
  for _, pair in ipairs(cut.ends) do
    local before = #cut.lines
    for _, line in ipairs(lines) do
      local joins = line.from == pair[1] and line.to == pair[2] or line.from == pair[2] and line.to == pair[1]
      if joins and line.drawn then table.insert(cut.lines, line) end
    end
    if #cut.lines == before then
      report.error(
        cut.place,
        ("No line joins `%s' and `%s'"):format(pair[1].name, pair[2].name),
        "The cut leaves it out."
      )
    end
  end
end

--- Adds the cuts through these lines to what is to be drawn, and tells each line where it is cut.
---@param model fmf.Model
---@param lines fmf.Line[]
function line_cuts.prepare(model, lines)
  local all, named = model.line_cuts or {}, {}
  model.line_cuts = nil
  for _, cut in ipairs(all) do
    if cut.name then named[cut.name] = cut end
    if cut.ends then take_joining(cut, model.lines) end
  end
  for _, line in ipairs(lines) do
    if line.cut and not named[line.cut] then
      named[line.cut] = { name = line.cut, lines = {}, place = line.place, gap = line.gap }
      table.insert(all, named[line.cut])
    end
    if line.cut then table.insert(named[line.cut].lines, line) end
  end
  for _, cut in ipairs(all) do
    local shows = false
    for _, line in ipairs(cut.lines) do
      line.drawn.cuts, shows = line.drawn.cuts or {}, shows or not (line.hidden or line.covered)
      table.insert(line.drawn.cuts, line.cut_pos or 0.5)
    end
    if cut.lines[1] then
      cut.corners, cut.code, cut.hidden = { cut.lines[1].from }, code, cut.hidden or not shows
      table.insert(model.areas, cut)
    elseif cut.name then
      local option = cut.name == true and "cut" or "cut=" .. cut.name
      report.error(cut.place, ("No line has the option `%s'"):format(option), "Give it to each line that is to be cut.")
    end
  end
end

return line_cuts
