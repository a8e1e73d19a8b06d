-- Reads the keys that place or shift a vertex. It needs TeX, so it runs with the command.
local labels = require "feynmf-lua-notation-label-words"
local limits = require "feynmf-lua-notation-limits"
local points = require "feynmf-lua-notation-points"
local report = require "feynmf-lua-base-report"

local placing = {}

--- A longer chain of places that hang from each other is left to the equations.
local MAX_DEPTH = 100

-- `1cm`, or `1cm and 2cm` for the steps up and across. One length is measured along the direction.
local function step(angle, distance, usual)
  local across, up = math.cos(math.rad(angle)), math.sin(math.rad(angle))
  local vertical, horizontal = distance:match("^(.-)%s+and%s+(.*)$")
  if not vertical then
    local length = distance == "" and usual or points.length(distance)
    return points.constant(length * across, length * up)
  end
  local function sign(number) return math.abs(number) < 0.1 and 0 or number > 0 and 1 or -1 end
  return points.constant(sign(across) * points.length(horizontal), sign(up) * points.length(vertical))
end

local function beside(key, state, usual, read)
  local name, distance, anchor = key.name, (" " .. key.text):match("^%s*(.-)%s*%f[%a]of%f[^%a]%s*(.*)$")
  if name:find(" of$") then
    name, distance, anchor = name:sub(1, -4), "", key.text
  end
  if not anchor then
    report.refuse(("`%s' does not say of what"):format(name), ("Write %s=of a, or %s=1cm of a."):format(name, name))
  end
  local shift = step(labels.DIRECTIONS[name], distance ~= "" and distance or state.node_distance or "", usual)
  return read(anchor), shift
end

-- Applies one key to `spot`, which has the `base` that it is measured from and the `shift` from there.
local function apply(spot, key, state, usual, vertices)
  local function read(text) return points.read(text, vertices) end
  local name, base = key.name, nil
  local shift = points.shift(name, key.text, read)
  if name == "at" or name == "desired at" then
    base = read(key.text)
  elseif name == "x" or name == "y" then
    local length = points.length(key.text)
    shift, spot.on_grid = points.constant(name == "x" and length or 0, name == "y" and length or 0), true
  elseif not shift then
    base, shift = beside(key, state, usual, read)
  end
  if base and spot.base and spot.by ~= key.name .. key.text then
    report.warning(
      key.place,
      ("The vertex is placed twice, and `%s' replaces the first point"):format(name),
      "To take x from one vertex and y from another, write at=(a |- b)."
    )
  end
  if base then
    spot.base, spot.by = base, key.name .. key.text
  end
  spot.shift = shift and points.add(spot.shift, shift) or spot.shift
end

---@class fmf.Placing
---@field vertex fmf.Mention
---@field point fmf.Point
---@field place fmf.Place

local function keep_shift(vertex, spot, place)
  local x, y = points.fixed(spot.shift)
  if x then
    vertex.shift = { x, y }
  else
    report.error(place, ("The shift of `%s' is no fixed step"):format(vertex.written), "Write shift={(1,2)}.")
  end
end

--- The places of a graph's vertices. One that is only shifted gets the field `shift`.
---@param graph fmf.Graph
---@param usual number  the distance where none is given, in bp
---@return fmf.Placing[]
function placing.read(graph, usual)
  local found, list, depth = {}, {}, 0
  local point_of
  local vertices = {
    name = function(text) return (graph:find(text) or {}).name end,
    is_bare = function(text)
      local state = (graph:find(text) or {}).state
      return state ~= nil and not (state.mark or state.shape or state.options or state.draw or state.fill)
    end,
    point = function(text)
      local vertex = graph:find(text)
      return vertex and depth < MAX_DEPTH and point_of(vertex) or points.unknown(vertex and vertex.name or text)
    end,
  }
  function point_of(vertex)
    if found[vertex] or not vertex.state.placings then return found[vertex] end
    -- Until its own keys are read it stands for itself, which ends a circle of references.
    found[vertex], depth = points.unknown(vertex.name), depth + 1
    local spot, place = { shift = points.constant(0, 0) }, nil
    for _, key in ipairs(vertex.state.placings) do
      place = key.place
      limits.guard(place, apply, spot, key, vertex.state, usual, vertices)
    end
    depth = depth - 1
    if spot.base or spot.on_grid then
      found[vertex] = spot.base and points.add(spot.base, spot.shift) or spot.shift
      list[#list + 1] = { vertex = vertex, point = found[vertex], place = place }
    else
      keep_shift(vertex, spot, place)
      found[vertex] = vertex.shift and points.add(found[vertex], spot.shift) or found[vertex]
    end
    return found[vertex]
  end
  for _, vertex in ipairs(graph.vertices) do
    point_of(vertex)
  end
  return list
end

--- The names of the vertices on which a point depends.
---@param point fmf.Point
---@return string[]
function placing.anchors(point)
  local anchors = {}
  for _, part in ipairs { point.x, point.y } do
    for term in pairs(part) do
      if term ~= 0 and term:sub(3) ~= points.ORIGIN then anchors[#anchors + 1] = term:sub(3) end
    end
  end
  table.sort(anchors)
  return anchors
end

return placing
