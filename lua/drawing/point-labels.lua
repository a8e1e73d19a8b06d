-- Where the label of a vertex, a polygon or an overlay goes under labels=classic and labels=clear.
local ink = require "feynmf-lua-graph-ink"
local paths = require "feynmf-lua-drawing-paths"
local rules = require "feynmf-lua-drawing-label-rules"

local point_labels = {}

---@class fmf.Departure  A line as it leaves a vertex.
---@field angle number  in degrees, from 0 to 360
---@field reach number
---@field loop_left? boolean  a loop lies on its left
---@field loop_right? boolean

local TIE = 0.01
--- An aligned box clears a disc if its anchor is this much further out.
local CORNER = 1 / math.cos(math.rad(22.5))
--- A vertex label keeps this many degrees from the vertex's lines.
local ELBOW = 55
--- To get out of a wedge a label moves at most so many gaps further from its vertex.
local FURTHEST = 2.5
--- A leg with a greater slope than this is upright.
local STEEP = 2

--- Notes that a line leaves a vertex by this step.
---@param vertex table
---@param dx number
---@param dy number
---@param reach number
---@param outside? integer  1 if the outside of its loop is on its left, -1 if on its right, 0 if on neither side
function point_labels.depart(vertex, dx, dy, reach, outside)
  vertex.departures = vertex.departures or {}
  table.insert(vertex.departures, {
    angle = math.deg(math.atan(dy, dx)) % 360,
    reach = reach,
    loop_left = outside and outside <= 0,
    loop_right = outside and outside >= 0,
  })
end

local function outwards(model, x, y)
  local dx, dy = x - model.settings.width / 2, y - model.settings.height / 2
  return math.abs(dx) + math.abs(dy) < TIE and 0 or math.deg(math.atan(dy, dx))
end

local function turn(from, to) return (to - from + 180) % 360 - 180 end

--- Straight on for a leg. Otherwise outwards if no line or loop is there, and else the middle of the widest
--- gap that is in no loop.
---@param model fmf.Model
---@param taken fmf.Departure[]
---@param x number
---@param y number
---@return number degrees
---@return boolean? on_loop
function point_labels.free_direction(model, taken, x, y)
  local wanted = outwards(model, x, y)
  if #taken == 1 then return taken[1].angle + 180 end
  table.sort(taken, function(a, b) return a.angle < b.angle end)
  local best, highest, crowded, on_loop = wanted, -math.huge, false, false
  for k, line in ipairs(taken) do
    local next = taken[k % #taken + 1]
    local gap, inside = next.angle - line.angle + (k == #taken and 360 or 0), line.loop_left or next.loop_right
    crowded = crowded or math.abs(turn(wanted, line.angle)) < ELBOW or inside and (wanted - line.angle) % 360 < gap
    -- Of equal gaps, the one that faces outwards, and then the upper one. A sliver is no better than a loop.
    local middle = math.rad(line.angle + gap / 2)
    local worth = (inside and gap / 10 or gap) + 2 * math.cos(middle - math.rad(wanted)) + math.sin(middle)
    if worth > highest + TIE then
      best, highest = math.deg(middle), worth
    end
    on_loop = on_loop or inside
  end
  return crowded and best or wanted, on_loop
end

-- The distance at which the label's corners clear the lines on both sides of it.
local function out_of_wedge(model, owner, angle, distance)
  local width, height = rules.size(model, owner.label)
  local across, up = rules.alignment(angle)
  local needed = distance
  for _, line in ipairs(owner.departures or {}) do
    local apart = turn(line.angle, angle)
    if math.abs(apart) > 5 and math.abs(apart) < 90 then
      local cos, sin = math.cos(math.rad(line.angle)), math.sin(math.rad(line.angle))
      local nx, ny = apart > 0 and -sin or sin, apart > 0 and cos or -cos
      local x, y = ((nx > 0 and 0 or 1) - across) * width, ((ny > 0 and 0 or 1) - up) * height
      local clear = (line.reach + 0.25 * owner.gap - nx * x - ny * y) / math.sin(math.rad(math.abs(apart)))
      if clear < distance + FURTHEST * owner.gap then needed = math.max(needed, clear) end
    end
  end
  return needed
end

--- Places the label by the rules that need no search.
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
---@return fmf.Placed
function point_labels.place(model, owner, x, y)
  local distance, taken = owner.label_dist or owner.gap, owner.departures or {}
  if owner.label_pin then
    local angle = owner.label_angle or point_labels.free_direction(model, taken, x, y)
    taken[#taken + 1] = { angle = angle % 360, reach = 0 }
    return rules.anchor(model, owner, x, y, angle, owner.extent + require("feynmf-lua-drawing-pins").length(owner))
  end
  if model.settings.labels == "classic" or distance <= 0 then
    return rules.anchor(model, owner, x, y, owner.label_angle or owner.facing or outwards(model, x, y), distance)
  end
  local angle = owner.label_angle or owner.facing or point_labels.free_direction(model, taken, x, y)
  local clear = ((owner.extent or ink.radius(owner)) + owner.gap * (owner.label_dist and 0.25 or 0.55)) * CORNER
  distance = math.max(clear, owner.label_dist or #taken == 1 and 0 or distance)
  if not owner.label_dist then distance = out_of_wedge(model, owner, angle, distance) end
  -- The vertex's next label keeps away from this one.
  if owner.more then taken[#taken + 1] = { angle = angle % 360, reach = 0 } end
  return rules.anchor(model, owner, x, y, angle, distance)
end

--- Source that draws the pointer of a label that has its place, if it is a pin.
---@param model fmf.Model
---@param owner table
---@param placed fmf.Placed
---@return string
function point_labels.with_pointer(model, owner, placed)
  return owner.label_pin and require("feynmf-lua-drawing-pins").pointer(model, owner, placed) or ""
end

--- The direction in which the name of a leg is level with it, or upright if the leg is steep. Nil for any other vertex,
--- and where the label is not ours to place.
---@param model fmf.Model
---@param vertex fmf.Vertex
---@return number? cos, number? sin
function point_labels.level_direction(model, vertex)
  local open = vertex.label and not (vertex.label_angle or vertex.label_dist)
  local line = open and rules.careful(model.settings) and not model.released and paths.leg(vertex)
  if not (line and model:position(line.from) and model:position(line.to)) then return nil end
  local points = paths.sketch(model, line)
  local at, step = line.to == vertex and #points - 1 or 1, line.to == vertex and -2 or 2
  local dx, dy = points[at] - points[at + step], points[at + 1] - points[at + step + 1]
  if math.abs(dy) > STEEP * math.abs(dx) then return 0, dy > 0 and 1 or -1 end
  return dx > 0 and 1 or -1, 0
end

return point_labels
