-- The rows of legs and the fixed angle that the notation gave a diagram when stores had format 1.
local Network = require "feynmf-lua-released-network"
local ink = require "feynmf-lua-released-ink"
local names = require "feynmf-lua-reading-names"
local order = require "feynmf-lua-released-order"
local sides = require "feynmf-lua-released-sides"

local legs_as_released = {}

local function lookup(model, name) return model.by_key[names.parse(name).key or ""] end

local function network_of(model, wanted)
  local network = Network.new()
  for _, line in ipairs(model.lines) do
    if not wanted or wanted(line) then network:join(line.from, line.to, line) end
  end
  return network
end

local function is_leg(vertex) return #vertex.lines == 1 and vertex.lines[1].from ~= vertex.lines[1].to end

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

local function named_rows(model, plan, legs)
  local rows, named = sides.in_time({}, 0), {}
  for _, key in ipairs { "incoming", "outgoing" } do
    for _, name in ipairs(plan[key] and plan[key].names or {}) do
      local vertex = lookup(model, name)
      if vertex and not named[vertex] then
        table.insert(key == "incoming" and rows.left or rows.right, 1, leg_of(vertex))
      end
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

local function rows_of(model, graph, network, ties, has_rows)
  local plan, from, to = graph.plan, graph.from, graph.to
  local legs, guided = {}, graph.rows_before > 0 or has_rows
  for _, vertex in ipairs(model.vertices) do
    if is_leg(vertex) and not graph.held[vertex] and not model:position(vertex) then
      legs[#legs + 1] = leg_of(vertex)
    end
    guided = guided or model:position(vertex) ~= nil
  end
  if plan.incoming or plan.outgoing then return named_rows(model, plan, legs) end
  if guided or #plan.placings > 0 and not from then return nil end
  if not from then return sides.in_time(legs, plan.growth and plan.growth.angle or plan.layered and -90 or 0) end
  if plan.layered then return sides.in_time(legs, time_along(model, plan, from, to, plan.axis.angle)) end
  return sides.along(legs, from, to, plan.axis.angle == 0, network, ties, plan.tikz)
end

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

local function row_of(side, legs)
  local row, upright = { side = side, ids = {} }, side == "left" or side == "right"
  for k = 1, #legs do
    local vertex = legs[upright and #legs + 1 - k or k].vertex
    row.ids[k] = vertex.id
  end
  return row
end

local function oriented(model, graph, has_rows)
  local from, to = graph.from, graph.to
  local both_held = from and graph.held[from] and graph.held[to]
  local network, tied, result = network_of(model), Network.new(), {}
  for _, tie in ipairs(graph.ties) do
    tied:join(tie[1], tie[2])
  end
  local rows = rows_of(model, graph, network, tied, has_rows)
  if rows then order.untangle(rows, network, tied, network_of(model, ink.flows)) end
  local angle
  rows, angle = transformed(graph.plan, rows, from ~= nil)
  for _, side in ipairs(rows and { "left", "right", "top", "bottom" } or {}) do
    if #rows[side] > 0 then table.insert(result, row_of(side, rows[side])) end
  end
  result.measure = from and not both_held and { method = "fix_angle", from = from, to = to, value = angle } or nil
  return result
end

local function from_commands(list)
  local kept = {}
  for _, item in ipairs(list) do
    if not item.from_notation then kept[#kept + 1] = item end
  end
  return kept
end

--- The model's rows and measures, with those of the notation as they were then.
---@param model fmf.Model
---@return table[] rows, table[] measures
function legs_as_released.of(model)
  local rows, measures = from_commands(model.legs), from_commands(model.measures)
  local added = 0
  for _, graph in ipairs(model.settings.layout == "auto" and model.legs.oriented or {}) do
    -- A later freeze keeps the rows, and drops the angle.
    if not graph.released then
      graph.released = oriented(model, graph, added > 0)
      measures[#measures + 1] = graph.released.measure
    end
    for _, row in ipairs(graph.released) do
      added = added + 1
      table.insert(rows, graph.rows_before + added, row)
    end
  end
  return rows, measures
end

return legs_as_released
