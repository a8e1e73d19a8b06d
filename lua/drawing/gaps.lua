-- The gap in a line where another passes over it. It is cut out of the ink, so what lies behind shows through.
local Polyline = require "feynmf-lua-drawing-polyline"
local ink = require "feynmf-lua-graph-ink"
local paths = require "feynmf-lua-drawing-paths"
local values = require "feynmf-lua-metapost-values"
local weights = require "feynmf-lua-drawing-weights"

local gaps = {}

--- Segments in the path along which a gap is cut.
local FINE = 32
--- A gap is cut no longer than for a crossing with this sine.
local LEAST_SINE = 0.2

local function rank(line)
  return line.crossing == "under" and -1 or line.rubout and 2 or line.crossing == "over" and 1 or 0
end

-- The user's word comes first, and then layout's.
local function has_gap(model, line, crossing)
  local other, settings = crossing.other, model.settings
  if other.hidden or other.covered or not ink.visible(other) then return false end
  if line.crossing == "plain" or other.crossing == "plain" then return false end
  if rank(line) ~= rank(other) then
    -- A `rubout` with a number erases just as much as it says.
    local erases = other.rubout and (other.rubout ~= true or not settings.modern or model.released)
    return rank(line) < rank(other) and not erases
  end
  return crossing.under and settings.modern and settings.crossings ~= "plain" and not line.rubout
end

-- The point and the direction of the upper line at a crossing. A self-loop is taken for a circle.
local function passing(model, crossing)
  local other, x, y = crossing.other, crossing.x, crossing.y
  if other.from == other.to then
    local _, angle, size = ink.given_route(other)
    local vertex_x, vertex_y = model:position(other.from)
    local outwards = math.atan(
      y - vertex_y - size / 2 * math.sin(math.rad(angle)),
      x - vertex_x - size / 2 * math.cos(math.rad(angle))
    )
    return x, y, -math.sin(outwards), math.cos(outwards)
  end
  local path = Polyline.new(paths.sketch(model, other, FINE))
  local at = path:nearest(x, y)
  x, y = path:point(at)
  return x, y, path:heading(at)
end

--- Source that finds a line's gaps, and `code` with those cut out of what it draws.
---@param model fmf.Model
---@param line fmf.Line
---@param code string
---@param measure fun(model: fmf.Model, line: fmf.Line): string  sets `fmf_left_` and `fmf_right_`
---@return string before, string code
function gaps.cut_into(model, line, code, measure)
  local holes = {}
  for _, crossing in ipairs(line.drawn.crossings) do
    if has_gap(model, line, crossing) then
      local other = crossing.other
      local x, y, cos, sin = passing(model, crossing)
      holes[#holes + 1] = ("%sfmf_hole_(%d,%s,%s,%s,%s,%s);"):format(
        measure(model, other),
        #holes + 1,
        values.mp_pair(x, y),
        values.mp_pair(cos, sin),
        values.mp(weights.crossing_air(other)),
        values.mp(ink.reach(line) + 1),
        values.mp(math.max(LEAST_SINE, math.min(1, crossing.sine)))
      )
    end
  end
  if #holes == 0 then return "", code end
  return "fmf_use_extras_ " .. table.concat(holes), ("fmf_with_holes_(%d)(%s);"):format(#holes, code)
end

return gaps
