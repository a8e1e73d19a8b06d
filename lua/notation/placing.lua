-- Vertices that are placed by hand. Each place is relative to the others, so the layout may move them as a whole.
local labels = require "feynmf-lua-notation-label-words"
local limits = require "feynmf-lua-notation-limits"
local names = require "feynmf-lua-reading-names"
local points = require "feynmf-lua-notation-points"
local report = require "feynmf-lua-base-report"

local placing = {}

--- Stands for the point (0,0) among the vertices.
local ORIGIN = "\0"

local function from_origin(point)
  local named = next(point.x, next(point.x)) or next(point.y, next(point.y))
  return named and point or points.add(point, points.unknown(ORIGIN))
end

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

-- Applies one key to `spot`, which has the `base` that it is measured from and the `shift` from there.
local function apply(spot, key, state, usual, vertex)
  local name, text = key.name, key.text
  local shift
  if name == "at" or name == "desired at" then
    spot.base = from_origin(points.read(text, vertex))
  elseif name == "x" or name == "y" or name == "xshift" or name == "yshift" then
    local length = tonumber(text) and #name > 1 and tonumber(text) or points.length(text)
    shift = points.constant(name:find("^x") and length or 0, name:find("^y") and length or 0)
    spot.base = spot.base or #name == 1 and points.unknown(ORIGIN) or nil
  elseif name == "shift" then
    shift = points.read(text, vertex)
  else
    local distance, anchor = (" " .. text):match("^%s*(.-)%s*%f[%a]of%f[^%a]%s*(.*)$")
    if name:find(" of$") then
      name, distance, anchor = name:sub(1, -4), "", text
    end
    if not anchor then
      report.refuse(("`%s' does not say of what"):format(name), ("Write %s=of a, or %s=1cm of a."):format(name, name))
    end
    shift = step(labels.DIRECTIONS[name], distance ~= "" and distance or state.node_distance or "", usual)
    spot.base = from_origin(points.read(anchor, vertex))
  end
  spot.shift = shift and points.add(spot.shift, shift) or spot.shift
end

---@class fmf.Placing
---@field vertex fmf.Mention
---@field point fmf.Point
---@field place fmf.Place

--- Reads the places of a graph's vertices. It needs TeX, so it runs with the command.
---@param graph fmf.Graph
---@param usual number  the distance where none is given, in bp
---@return fmf.Placing[]
function placing.read(graph, usual)
  local found, list, depth = {}, {}, 0
  local point_of
  local function named(name)
    local vertex = graph.by_key[names.parse(name).key or ""]
    return vertex and point_of(vertex) or points.unknown(name)
  end
  function point_of(vertex)
    if found[vertex] or not vertex.state.placings then return found[vertex] end
    -- Until its own keys are read it stands for itself, which ends a circle of references.
    found[vertex], depth = points.unknown(vertex.name), depth + 1
    local spot, place = { shift = points.constant(0, 0) }, nil
    for _, key in ipairs(vertex.state.placings) do
      place = key.place
      limits.guard(place, apply, spot, key, vertex.state, usual, depth < 100 and named or points.unknown)
    end
    depth = depth - 1
    if spot.base then
      found[vertex] = points.add(spot.base, spot.shift)
      list[#list + 1] = { vertex = vertex, point = found[vertex], place = place }
    elseif spot.shift.x[0] ~= 0 or spot.shift.y[0] ~= 0 then
      report.warning(
        place,
        ("The shift of `%s' is ignored"):format(vertex.name),
        "Only a vertex that is placed can be shifted."
      )
    end
    return found[vertex]
  end
  for _, vertex in ipairs(graph.vertices) do
    point_of(vertex)
  end
  return list
end

--- The names of the vertices from which places are measured.
---@param placings fmf.Placing[]
---@return string[]
function placing.anchors(placings)
  local anchors = {}
  for _, entry in ipairs(placings) do
    for _, part in ipairs { entry.point.x, entry.point.y } do
      for coordinate in pairs(part) do
        if coordinate ~= 0 and coordinate:sub(3) ~= ORIGIN then anchors[#anchors + 1] = coordinate:sub(3) end
      end
    end
  end
  table.sort(anchors)
  return anchors
end

-- The origin is no vertex, so the first vertex that is measured from it takes over its part.
local function without_origin(entry, shared)
  local point, own = entry.point, points.unknown(entry.vertex.name)
  if not shared.origin and point.x["x " .. ORIGIN] == 1 and point.y["y " .. ORIGIN] == 1 then
    shared.origin = points.add(points.add(own, point, -1), points.unknown(ORIGIN))
  end
  local result = points.add(own, point, -1)
  for _, axis in ipairs { "x", "y" } do
    for _, from in ipairs { "x", "y" } do
      local factor = result[axis][from .. " " .. ORIGIN]
      if factor and not shared.origin then report.refuse("This point needs a vertex that is placed with `at'") end
      if factor then
        result[axis][from .. " " .. ORIGIN] = nil
        result[axis] = points.add({ x = result[axis], y = {} }, { x = shared.origin[from], y = {} }, factor).x
      end
    end
  end
  return result
end

--- Holds one vertex to its place.
---@param model fmf.Model
---@param entry fmf.Placing
---@param find fun(name: string): fmf.Vertex
---@param shared table  lasts for the diagram
function placing.hold(model, entry, find, shared)
  local difference, equations, involved = without_origin(entry, shared), {}, { find(entry.vertex.name) }
  involved[1].held, involved[1].by_hand = true, true
  for _, axis in ipairs { "x", "y" } do
    local equation, coordinates = { -difference[axis][0] }, {}
    for coordinate in pairs(difference[axis]) do
      coordinates[#coordinates + 1] = coordinate ~= 0 and coordinate or nil
    end
    table.sort(coordinates)
    for _, coordinate in ipairs(coordinates) do
      local vertex = find(coordinate:sub(3))
      vertex.held, vertex.by_hand = true, true
      if axis == "x" and vertex ~= involved[1] then involved[#involved + 1] = vertex end
      table.insert(equation, 2 * vertex.id - (coordinate:find("^x") and 1 or 0))
      table.insert(equation, difference[axis][coordinate])
    end
    if #equation > 1 or math.abs(equation[1]) > 0.01 then equations[#equations + 1] = equation end
  end
  model:constrain(equations, involved)
end

return placing
