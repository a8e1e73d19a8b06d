-- Tells the layout which way a graph lies. It runs at the freeze, so that it sees the lines of \fmf commands too.
local Network = require "feynmf-lua-notation-network"
local ends = require "feynmf-lua-notation-ends"
local holding = require "feynmf-lua-notation-holding"
local ink = require "feynmf-lua-graph-ink"
local lookup = require "feynmf-lua-notation-lookup"
local notes = require "feynmf-lua-notation-notes"
local page = require "feynmf-lua-notation-page"
local points = require "feynmf-lua-notation-points"
local report = require "feynmf-lua-base-report"
local rows = require "feynmf-lua-notation-rows"
local ties = require "feynmf-lua-notation-ties"

local orientation = {}

local function network_of(model)
  local network = Network.new()
  for _, line in ipairs(model.lines) do
    if not line.note then network:join(line.from, line.to, line) end
  end
  return network
end

local function axis_of(model, plan)
  local axis = plan.axis
  if not axis then return end
  local from, to = lookup.vertex(model, axis.from), lookup.vertex(model, axis.to)
  if from and to and from ~= to then return from, to end
  local message, hint = lookup.complaint(model, from and axis.to or axis.from)
  report.warning(
    axis.place,
    from and to and "An axis needs two different vertices" or message,
    hint or "The key is ignored."
  )
end

-- lua/released/ works out from this what the graph's legs were under the keys of older stores.
local function remember(model, graph)
  graph.rows_before, graph.held = 0, {}
  for _, row in ipairs(model.legs) do
    graph.rows_before = graph.rows_before + (row.from_notation and 0 or 1)
  end
  for _, vertex in ipairs(model.vertices) do
    graph.held[vertex] = vertex.held or vertex.by_hand
  end
  model.legs.oriented = model.legs.oriented or {}
  table.insert(model.legs.oriented, graph)
end

-- Whether most of the diagram is placed, so that its places say which way it lies. Notes do not count.
local function place(model, plan, turned)
  holding.all(model, plan.placings, turned.axes, lookup.strict(model))
  if #plan.placings == 0 then return false end
  local own = model.settings.layout == "auto" and notes.mark(model, plan.placings) or {}
  local placed, all = 0, 0
  for _, entry in ipairs(plan.placings) do
    placed = placed + (own[lookup.vertex(model, entry.vertex.name)] and 0 or 1)
  end
  for _, vertex in ipairs(model.vertices) do
    all = all + (own[vertex] and 0 or 1)
  end
  plan.has_places = placed > 0
  return 2 * placed >= all
end

-- A line meets a small vertex at its middle.
local function settle_ports(model)
  for _, line in ipairs(model.lines) do
    if line.from_port and ink.radius(line.from) <= model.dot_size then line.from_port = nil end
    if line.to_port and ink.radius(line.to) <= model.dot_size then line.to_port = nil end
  end
end

local function point_of(plan, vertex)
  for _, entry in ipairs(plan.placings) do
    if entry.vertex.name == vertex.name then return entry.point end
  end
  return points.unknown(vertex.name)
end

-- Places and commands come before an axis.
local function is_axis_settled(plan, from, to)
  local x, y = points.fixed(points.add(point_of(plan, to), point_of(plan, from), -1))
  if not x then return from.held and to.held and not (from.by_hand or to.by_hand) end
  if math.abs((math.deg(math.atan(y, x)) - plan.axis.angle + 180) % 360 - 180) > 1 then
    report.warning(
      plan.axis.place,
      ("The axis from `%s' to `%s' does not hold"):format(from.name, to.name),
      "They are placed otherwise. To turn the places too, use `rotate'."
    )
  end
  return true
end

--- Holds the placed vertices, gives the legs their sides, and fixes the axis.
---@param model fmf.Model
---@param plan fmf.Plan
function orientation.apply(model, plan)
  local turned, is_searched = page.of(plan, model.settings), model.settings.layout == "auto"
  settle_ports(model)
  local by_hand = place(model, plan, turned)
  local tied, network = ties.pairs(model, plan.ties), network_of(model)
  ties.hold_loose_parts(model, tied, network, ends.only_line)
  local from, to = axis_of(model, plan)
  remember(model, { plan = plan, ties = tied, from = from, to = to })
  local is_settled = from and is_axis_settled(plan, from, to)
  local axis = { from = from, to = to, network = network, ties = Network.new() }
  for _, pair in ipairs(tied) do
    axis.ties:join(pair[1], pair[2])
    if ends.only_line(pair[1]) and ends.only_line(pair[2]) then
      model.neighbours = model.neighbours or {}
      table.insert(model.neighbours, pair)
    end
  end
  rows.add(model, plan, axis, by_hand, turned.quarters)
  for _, mention in ipairs(plan.graph.vertices) do
    -- Messages and TikZ's nodes get the name that the author wrote.
    if mention.name ~= mention.written and model.by_key[mention.key] then
      model.by_key[mention.key].name = mention.written
    end
  end
  if turned.turn % 360 ~= 0 then model.turn = turned.turn end
  if from and is_searched and not is_settled then
    local measure = { method = "fix_angle", from = from, to = to, value = turned.laid(plan.axis.angle) }
    measure.place, measure.from_notation = plan.axis.place, true
    table.insert(model.measures, measure)
  end
end

return orientation
