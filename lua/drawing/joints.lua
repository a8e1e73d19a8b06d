-- Joins strands and lines of colour flow where they meet at a vertex. Each is a track: a path at a fixed distance
-- beside its line.
local ink = require "feynmf-lua-graph-ink"

local joints = {}

---@class fmf.Tracks  What MetaPost has measured of a line.
---@field length number
---@field headings number[]  x and y of the direction in which it leaves its start, and then its end
---@field count integer  of its strands
---@field apart number  between them
---@field flow? number  the distance of each to the left
---@field antiflow? number

---@class fmf.Joint  Where a track ends.
---@field x number
---@field y number
---@field along number  how far that is along the track, from where it would end otherwise

--- A mitre reaches at most this many times as far as its tracks lie from their lines, and this share of a line.
local MITRE_LIMIT, LINE_SHARE = 6, 0.45

-- The lines as they leave the vertex, anticlockwise.
local function spokes(vertex)
  local list = {}
  for _, line in ipairs(vertex.lines) do
    for side = 1, line.drawn.tracks and 2 or 0 do
      if (side == 1 and line.from or line.to) == vertex then
        local cos, sin = line.drawn.tracks.headings[2 * side - 1], line.drawn.tracks.headings[2 * side]
        local angle = (math.atan(sin, cos) + 1e-3) % (2 * math.pi)
        list[#list + 1] =
          { line = line, side = side, cos = cos, sin = sin, angle = angle, count = line.drawn.tracks.count }
      end
    end
  end
  table.sort(list, function(a, b) return a.angle < b.angle or a.angle == b.angle and a.line.id < b.line.id end)
  return list
end

-- A track as it leaves the vertex: `offset` is to the left, seen from there.
local function track(spoke, name, offset)
  return { spoke = spoke, name = name, offset = spoke.side == 1 and offset or -offset }
end

-- The strand of this rank from the left, seen from the vertex.
local function strand(spoke, rank)
  local k = spoke.side == 1 and spoke.count + 1 - rank or rank
  return track(spoke, k, (k - (spoke.count + 1) / 2) * spoke.line.drawn.tracks.apart)
end

local function start(one) return -one.spoke.sin * one.offset, one.spoke.cos * one.offset end

-- Where two tracks cross, from the vertex. Nil if that is too far to look like a corner.
local function mitre(first, second)
  local a, b = first.spoke, second.spoke
  local ax, ay = start(first)
  local bx, by = start(second)
  local cross = a.cos * b.sin - a.sin * b.cos
  if math.abs(cross) < 1e-3 then return nil end
  local along_a = ((bx - ax) * b.sin - (by - ay) * b.cos) / cross
  local along_b = ((bx - ax) * a.sin - (by - ay) * a.cos) / cross
  local wide = math.max(math.abs(first.offset), math.abs(second.offset))
  -- Lines that part slowly have a long mitre. Lines that run nearly straight on have none.
  local limit = (a.cos * b.cos + a.sin * b.sin > 0 and math.huge or MITRE_LIMIT) * wide
  if wide > 0 and math.max(math.abs(along_a), math.abs(along_b)) > limit then return nil end
  if along_a > LINE_SHARE * a.line.drawn.tracks.length or along_b > LINE_SHARE * b.line.drawn.tracks.length then
    return nil
  end
  return ax + along_a * a.cos, ay + along_a * a.sin
end

local function end_at(one, hub, x, y)
  local line, spoke = one.spoke.line, one.spoke
  line.drawn.joints = line.drawn.joints or {}
  line.drawn.joints[one.name] = line.drawn.joints[one.name] or {}
  line.drawn.joints[one.name][spoke.side] = { x = hub.x + x, y = hub.y + y, along = x * spoke.cos + y * spoke.sin }
end

-- A track that would end under the vertex's shape stops at its outline instead.
local function is_clear(hub, x, y) return hub.radius == 0 or x * x + y * y > hub.radius ^ 2 end

local function join(hub, first, second)
  local x, y = mitre(first, second)
  if not x then
    local ax, ay = start(first)
    local bx, by = start(second)
    x, y = (ax + bx) / 2, (ay + by) / 2
  end
  if not is_clear(hub, x, y) then return end
  end_at(first, hub, x, y)
  end_at(second, hub, x, y)
end

-- Ends one track on another, which stays whole.
local function abut(hub, one, other)
  local x, y = mitre(one, other)
  if x and is_clear(hub, x, y) and x * other.spoke.cos + y * other.spoke.sin > -0.01 then end_at(one, hub, x, y) end
end

local function is_matter(spoke)
  local style = ink.style(spoke.line)
  return style.particle == "matter" and not (style.patterned or style.broad)
end

-- The ribbons, and the single quark lines too if that lets every strand go on.
local function takers(all)
  local ribbons, with_quarks, total = {}, {}, 0
  for _, spoke in ipairs(all) do
    if spoke.count > 1 then ribbons[#ribbons + 1] = spoke end
    if spoke.count > 1 or is_matter(spoke) then
      with_quarks[#with_quarks + 1], total = spoke, total + spoke.count
    end
  end
  return total % 2 == 0 and #ribbons > 0 and with_quarks or ribbons
end

-- Neighbours with the most strands left go first, so that as many as can be are joined and none cross.
local function next_pair(open)
  local best, highest = nil, 0
  for k, spoke in ipairs(#open > 1 and open or {}) do
    local other = open[k % #open + 1]
    local worth = spoke.count - spoke.left - spoke.right + other.count - other.left - other.right - spoke.left / 1000
    if worth > highest then
      best, highest = k, worth
    end
  end
  return best and open[best], best and open[best % #open + 1]
end

local function join_strands(hub, all)
  local taking = takers(all)
  local open = table.move(taking, 1, #taking, 1, {})
  for _, spoke in ipairs(taking) do
    spoke.left, spoke.right = 0, 0
  end
  for first, second in next_pair, open do
    first.left, second.right = first.left + 1, second.right + 1
    join(hub, strand(first, first.left), strand(second, second.count + 1 - second.right))
    for k = #open, 1, -1 do
      if open[k].left + open[k].right == open[k].count then table.remove(open, k) end
    end
  end
end

local function turn(first, second) return (second.angle - first.angle) % (2 * math.pi) end

-- A single line that joins no strand ends on the outer strands that pass it. Strands that join nothing end on it.
local function join_singles(hub, all)
  for k, spoke in ipairs(all) do
    local before, after = all[(k - 2) % #all + 1], all[k % #all + 1]
    if spoke.count == 1 and not spoke.left then
      local single, left, right = strand(spoke, 1), strand(before, 1), strand(after, after.count)
      local passed = before.count > 1 and after.count > 1 and before ~= after and before.left > 0
      if passed then
        -- Inside a corner it meets the strand that is further out, and outside one the nearer.
        local along, inner = nil, turn(before, after) < math.pi
        for _, one in ipairs { left, right } do
          local x, y = mitre(one, single)
          local this = x and x * spoke.cos + y * spoke.sin
          if this and this > 0 and (not along or (this < along) ~= inner) then along = this end
        end
        if along and is_clear(hub, along, 0) then end_at(single, hub, along * spoke.cos, along * spoke.sin) end
      else
        if before.count > 1 and before.left == 0 and turn(before, spoke) < math.pi then abut(hub, left, single) end
        if after.count > 1 and after.right == 0 and turn(spoke, after) < math.pi then abut(hub, right, single) end
      end
    end
  end
end

-- The flow on the left or the right of a line, seen from the vertex.
local function flow(spoke, left)
  local name = (spoke.side == 1) == left and "flow" or "antiflow"
  local offset = spoke.line.drawn.tracks[name]
  return offset and track(spoke, name, offset)
end

-- Colour goes on along the next line's flow, or along the line itself if it is a quark.
local function join_flows(hub, all)
  for k, first in ipairs(#all > 1 and all or {}) do
    local second = all[k % #all + 1]
    local left, right = flow(first, true), flow(second, false)
    if left and right then
      join(hub, left, right)
    elseif left and is_matter(second) and turn(first, second) < math.pi then
      abut(hub, left, strand(second, second.count))
    elseif right and is_matter(first) and turn(first, second) < math.pi then
      abut(hub, right, strand(first, 1))
    end
  end
end

--- Sets `joints` of the lines at a vertex, by the number of the strand or the name of the flow, and then by
--- the end. Each line that takes part has `tracks`.
---@param model fmf.Model
---@param vertex fmf.Vertex
function joints.make(model, vertex)
  local all, hub = spokes(vertex), { radius = vertex.behind and 0 or ink.radius(vertex) }
  hub.x, hub.y = model:position(vertex)
  join_strands(hub, all)
  join_singles(hub, all)
  join_flows(hub, all)
end

return joints
