-- Tells the layout which way a graph lies. It runs at the freeze, so that it sees the lines of \fmf commands too.
local Model = require "feynmf-lua-graph-model"
local Network = require "feynmf-lua-notation-network"
local ink = require "feynmf-lua-graph-ink"
local names = require "feynmf-lua-reading-names"
local order = require "feynmf-lua-released-order"
local placing = require "feynmf-lua-notation-placing"
local report = require "feynmf-lua-base-report"
local sides = require "feynmf-lua-notation-sides"

local orientation = {}

local function lookup(model, name) return model.by_key[names.parse(name).key or ""] end

local function unknown(model, name)
  return ("This graph has no vertex `%s'"):format(report.shortened(name, 40)),
    report.suggestion(name, Model.names(model.vertices))
end

local function network_of(model, wanted)
  local network = Network.new()
  for _, line in ipairs(model.lines) do
    if not wanted or wanted(line) then network:join(line.from, line.to, line) end
  end
  return network
end

local function is_leg(vertex) return #vertex.lines == 1 and vertex.lines[1].from ~= vertex.lines[1].to end

-- The pairs of vertices that invisible lines join, directly or through vertices that have no other purpose.
local function tied_pairs(model, ties)
  local hidden, pairs_found = Network.new(), {}
  for _, tie in ipairs(ties) do
    local from, to = model.by_key[tie.from.key], model.by_key[tie.to.key]
    if from and to then
      pairs_found[#pairs_found + 1] = { from, to }
    else
      hidden:point(from and tie or tie.from, to or tie.to)
      hidden:point(to and tie or tie.to, from or tie.from)
    end
  end
  for _, tie in ipairs(ties) do
    local start = hidden.neighbours[tie] and (model.by_key[tie.from.key] or model.by_key[tie.to.key])
    for _, node in ipairs(start and select(2, hidden:distances(tie)) or {}) do
      if node.id and node ~= start then pairs_found[#pairs_found + 1] = { start, node } end
    end
  end
  return pairs_found
end

-- An invisible line becomes a phantom only where a part of the diagram has nothing else to hold it.
local function hold_loose_parts(model, ties)
  local network = network_of(model)
  local function adrift(vertex)
    for _, other in ipairs(select(2, network:distances(vertex))) do
      if other.held or is_leg(other) then return false end
    end
    return true
  end
  for _, tie in ipairs(ties) do
    if not network:distances(tie[1])[tie[2]] and (adrift(tie[1]) or adrift(tie[2])) then
      network:join(tie[1], tie[2], model:connect(tie[1], tie[2], { style = "phantom" }))
    end
  end
end

local function leg_of(vertex)
  local line = vertex.lines[1]
  local incoming, direction = line and line.from == vertex, line and line.arrow_direction or "forward"
  return {
    vertex = vertex,
    inner = line and (incoming and line.to or line.from),
    incoming = incoming,
    entering = line and ink.flows(line) and incoming == (direction == "forward"),
  }
end

local function add_row(model, side, legs)
  local row, settings = { side = side, ids = {}, places = {}, from_notation = true }, model.settings
  local upright = side == "left" or side == "right"
  for k = 1, #legs do
    local vertex, along = legs[upright and #legs + 1 - k or k].vertex, #legs == 1 and 0.5 or (k - 1) / (#legs - 1)
    local edge = (side == "right" or side == "top") and 1 or 0
    local x, y =
      settings.width * (upright and edge or 0.15 + 0.7 * along), settings.height * (upright and along or edge)
    row.ids[k], row.places[2 * k - 1], row.places[2 * k], vertex.held = vertex.id, x, y, true
    if settings.layout ~= "auto" then model:pin(vertex, x, y) end
  end
  if #legs > 0 and settings.layout == "auto" then table.insert(model.legs, row) end
end

-- The keys list legs from the bottom up, as \fmfincoming does. Legs that they leave out take the other side.
local function named_rows(model, plan, legs)
  local rows, named = sides.in_time({}, 0), {}
  for _, key in ipairs { "incoming", "outgoing" } do
    for _, name in ipairs(plan[key] and plan[key].names or {}) do
      local vertex = lookup(model, name)
      if vertex and not named[vertex] then
        table.insert(key == "incoming" and rows.left or rows.right, 1, leg_of(vertex))
      end
      if not vertex and name ~= "" then report.error(plan[key].place, unknown(model, name)) end
      named[vertex or name] = true
    end
  end
  local rest = not plan.incoming and rows.left or not plan.outgoing and rows.right
  for _, leg in ipairs(rest and legs or {}) do
    if not named[leg.vertex] then table.insert(rest, leg) end
  end
  rows.settled = { left = plan.incoming, right = plan.outgoing }
  return rows
end

-- Under a layered layout every line points to a later layer, so the axis says which way time runs.
local function time_along(model, plan, from, to, angle)
  local later, same = Network.new(), Network.new()
  for _, layer in ipairs(plan.graph.layers) do
    for k = 2, #layer do
      same:join(model.by_key[layer[1].key] or layer[1], model.by_key[layer[k].key] or layer[k])
    end
  end
  for _, line in ipairs(model.lines) do
    if not same:distances(line.from)[line.to] then later:point(line.from, line.to) end
  end
  local forward, backward = later:distances(from)[to], later:distances(to)[from]
  if forward and (not backward or from.id < to.id) then return angle end
  return backward and angle + 180 or angle == 0 and -90 or 0
end

local function axis_of(model, plan)
  local axis = plan.axis
  if not axis then return end
  local from, to = lookup(model, axis.from), lookup(model, axis.to)
  if from and to and from ~= to then return from, to end
  local message, hint = unknown(model, from and axis.to or axis.from)
  report.warning(
    axis.place,
    from and to and "An axis needs two different vertices" or message,
    hint or "The key is ignored."
  )
end

local function rows_of(model, plan, network, ties, from, to)
  local legs, guided = {}, #model.legs > 0
  for _, vertex in ipairs(model.vertices) do
    if is_leg(vertex) and not vertex.held and not model:position(vertex) then legs[#legs + 1] = leg_of(vertex) end
    guided = guided or model:position(vertex) ~= nil
  end
  if plan.incoming or plan.outgoing then return named_rows(model, plan, legs) end
  if guided or #plan.placings > 0 and not from then return nil end
  if not from then return sides.in_time(legs, plan.growth and plan.growth.angle or plan.layered and -90 or 0) end
  if plan.layered then return sides.in_time(legs, time_along(model, plan, from, to, plan.axis.angle)) end
  return sides.along(legs, from, to, plan.axis.angle == 0, network, ties, plan.tikz)
end

-- Applies the primes, mirrors and turns of the keys. Returns the rows and the direction of the axis.
local function transformed(plan, rows, has_axis)
  local steer = has_axis and plan.axis or plan.growth or { angle = 0 }
  local angle = steer.angle
  if steer.mirrored and not (rows and rows.settled) then rows = rows and sides.mirrored(rows, angle % 180 ~= 0) end
  if plan.flip_x then
    rows, angle = rows and sides.mirrored(rows, true), 180 - angle
  end
  if plan.flip_y then
    rows, angle = rows and sides.mirrored(rows, false), -angle
  end
  for _ = 1, rows and math.floor((plan.turn or 0) / 90 + 0.5) % 4 or 0 do
    rows = sides.turned(rows)
  end
  return rows, angle + (plan.turn or 0)
end

-- lua/released/ works out from this what the graph's legs were under the keys of older stores.
local function remember(model, graph)
  graph.rows_before = 0
  for _, row in ipairs(model.legs) do
    graph.rows_before = graph.rows_before + (row.from_notation and 0 or 1)
  end
  model.legs.oriented = model.legs.oriented or {}
  table.insert(model.legs.oriented, graph)
end

--- Holds the placed vertices, gives the legs their sides, and fixes the axis.
---@param model fmf.Model
---@param plan fmf.Plan
function orientation.apply(model, plan)
  local function find(name) return lookup(model, name) or report.refuse(unknown(model, name)) end
  model.placed_by_hand = model.placed_by_hand or {}
  for _, entry in ipairs(plan.placings) do
    report.guard(entry.place, placing.hold, model, entry, find, model.placed_by_hand)
  end
  local ties = tied_pairs(model, plan.ties)
  hold_loose_parts(model, ties)
  local from, to = axis_of(model, plan)
  remember(model, { plan = plan, ties = ties, from = from, to = to })
  local both_held = from and from.held and to.held
  local network = network_of(model)
  local tied = Network.new()
  for _, tie in ipairs(ties) do
    tied:join(tie[1], tie[2])
  end
  local rows = rows_of(model, plan, network, tied, from, to)
  if rows then order.untangle(rows, network, tied, network_of(model, ink.flows)) end
  local angle
  rows, angle = transformed(plan, rows, from ~= nil)
  for _, side in ipairs(rows and { "left", "right", "top", "bottom" } or {}) do
    add_row(model, side, rows[side])
  end
  if from and not both_held and model.settings.layout == "auto" then
    table.insert(
      model.measures,
      { method = "fix_angle", from = from, to = to, value = angle, place = plan.axis.place, from_notation = true }
    )
  end
end

return orientation
