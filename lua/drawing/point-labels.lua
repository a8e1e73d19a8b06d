-- Where the label of a vertex, a polygon or an overlay goes under labels=classic and labels=clear.
local ink = require "feynmf-lua-graph-ink"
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
  if model.settings.labels == "classic" or distance <= 0 then
    return rules.anchor(model, owner, x, y, owner.label_angle or outwards(model, x, y), distance)
  end
  local angle = owner.label_angle or point_labels.free_direction(model, taken, x, y)
  local clear = ((owner.extent or ink.radius(owner)) + owner.gap * (owner.label_dist and 0.25 or 0.55)) * CORNER
  distance = math.max(clear, owner.label_dist or #taken == 1 and 0 or distance)
  if not owner.label_dist then distance = out_of_wedge(model, owner, angle, distance) end
  -- The vertex's next label keeps away from this one.
  if owner.more then taken[#taken + 1] = { angle = angle % 360, reach = 0 } end
  return rules.anchor(model, owner, x, y, angle, distance)
end

return point_labels
