-- Tells the layout which way a graph lies. It runs at the freeze, so that it sees the lines of \fmf commands too.
local Model = require "feynmf-lua-graph-model"
local Network = require "feynmf-lua-notation-network"
local ends = require "feynmf-lua-notation-ends"
local holding = require "feynmf-lua-notation-holding"
local ink = require "feynmf-lua-graph-ink"
local names = require "feynmf-lua-reading-names"
local notes = require "feynmf-lua-notation-notes"
local page = require "feynmf-lua-notation-page"
local points = require "feynmf-lua-notation-points"
local report = require "feynmf-lua-base-report"
local sides = require "feynmf-lua-notation-sides"
local ties = require "feynmf-lua-notation-ties"

local orientation = {}

local function lookup(model, name) return model.by_key[names.parse(name).key or ""] end

local function unknown(model, name)
  return ("This graph has no vertex `%s'"):format(report.shortened(name, 40)),
    report.suggestion(name, Model.names(model.vertices))
end

local function network_of(model)
  local network = Network.new()
  for _, line in ipairs(model.lines) do
    if not line.note then network:join(line.from, line.to, line) end
  end
  return network
end

local function add_row(model, side, legs, guessed)
  local row, settings, free = { side = side, ids = {}, places = {}, from_notation = true }, model.settings, {}
  for _, leg in ipairs(legs) do
    local vertex = leg.vertex
    if not vertex.in_row and (leg.named or not vertex.held or leg.column and vertex.by_hand) then
      free[#free + 1], vertex.held, vertex.in_row, guessed = vertex, true, true, guessed or leg.guessed
    end
  end
  local upright = side == "left" or side == "right"
  for k = 1, #free do
    local vertex, along = free[upright and #free + 1 - k or k], #free == 1 and 0.5 or (k - 1) / (#free - 1)
    local edge = (side == "right" or side == "top") and 1 or 0
    local x, y =
      settings.width * (upright and edge or 0.15 + 0.7 * along), settings.height * (upright and along or edge)
    row.ids[k], row.places[2 * k - 1], row.places[2 * k] = vertex.id, x, y
    if settings.layout ~= "auto" then model:pin(vertex, x, y) end
  end
  if #free == 0 or settings.layout ~= "auto" then return end
  row.free, row.guessed, row.column = not legs[1].named or nil, guessed, legs[1].column
  table.insert(model.legs, row)
end

-- The keys list legs from the bottom up, as \fmfincoming does, or from the left if time runs up.
-- Legs that they leave out take the other side.
local function named_rows(model, plan, legs)
  local rows, named = sides.in_time({}, 0), {}
  local is_reversed = plan.time == 90 or plan.time == 180
  for _, key in ipairs { "incoming", "outgoing" } do
    local row = key == "incoming" and rows.left or rows.right
    for _, name in ipairs(plan[key] and plan[key].names or {}) do
      local vertex = lookup(model, name)
      if vertex and not named[vertex] then
        local leg = ends.leg_of(vertex)
        leg.named = true
        table.insert(row, is_reversed and #row + 1 or 1, leg)
      elseif vertex and ends.only_line(vertex) and not plan.graph.open_ends then
        report.warning(plan[key].place, ("The leg `%s' is named twice"):format(name), "The first place counts.")
      elseif not vertex and name ~= "" then
        report.error(plan[key].place, unknown(model, name))
      end
      named[vertex or name] = true
    end
  end
  local rest = not plan.incoming and rows.left or not plan.outgoing and rows.right
  for _, leg in ipairs(rest and legs or {}) do
    if not named[leg.vertex] then table.insert(rest, leg) end
  end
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

-- Whether commands have said where the diagram lies.
local function is_guided(model)
  for _, vertex in ipairs(model.vertices) do
    if model:position(vertex) then return true end
  end
  return #model.legs > 0
end

local function rows_of(model, plan, axis, by_hand)
  local legs = ends.legs_of(model, plan.graph)
  if plan.incoming or plan.outgoing then return named_rows(model, plan, legs) end
  if is_guided(model) or by_hand and not axis.from then return nil end
  if not (plan.tikz or axis.from) then legs = #legs == 0 and ends.of_arrows(model) or ends.without_sources(legs) end
  local guessed = sides.in_doubt(legs) or plan.has_places or nil
  if plan.time then return sides.in_time(legs, 0), guessed end
  if not axis.from then
    return sides.in_time(legs, plan.growth and plan.growth.angle or plan.layered and -90 or 0), guessed
  end
  if plan.layered then return sides.in_time(legs, time_along(model, plan, axis.from, axis.to, plan.axis.angle)) end
  return sides.along(legs, axis.from, axis.to, plan.axis.angle == 0, axis.network, axis.ties, plan.dialect)
end

-- Applies the primes and mirrors of the keys.
local function transformed(plan, rows, steer, quarters)
  if steer.mirrored and not (plan.incoming or plan.outgoing) then
    rows = sides.mirrored(rows, steer.angle % 180 ~= 0)
  end
  local is_upright = (plan.time or 0) % 180 ~= 0
  if plan.flip_x then rows = sides.mirrored(rows, not is_upright) end
  if plan.flip_y then rows = sides.mirrored(rows, is_upright) end
  for _ = 1, quarters do
    rows = sides.turned(rows)
  end
  return rows
end

local function mark_columns(rows, columns)
  local level = #rows.left + #rows.right > 0
  for side, row in pairs { incoming = level and rows.left or rows.top, outgoing = level and rows.right or rows.bottom } do
    for _, leg in ipairs(row) do
      leg.column = columns[side]
    end
  end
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
  local function find(name) return lookup(model, name) or report.refuse(unknown(model, name)) end
  holding.all(model, plan.placings, turned.axes, find)
  if #plan.placings == 0 then return false end
  local own = model.settings.layout == "auto"
      and notes.mark(model, plan.placings, function(name) return lookup(model, name) end)
    or {}
  local placed, all = 0, 0
  for _, entry in ipairs(plan.placings) do
    placed = placed + (own[lookup(model, entry.vertex.name)] and 0 or 1)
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

-- Without rows of its own, the graph may have those of \fmfleft and \fmfright.
local function end_in_columns(model, columns)
  for _, row in ipairs(model.legs) do
    row.column = row.column or columns[row.side == "left" and "incoming" or row.side == "right" and "outgoing"]
  end
  if #model.legs == 0 then
    report.warning(columns.place, "`column' does nothing here", "It needs legs with sides. Name them with `outgoing'.")
  end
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
  local rows, guessed = rows_of(model, plan, axis, by_hand)
  if rows then
    mark_columns(rows, plan.columns or {})
    local steer = from and plan.axis or plan.growth or { angle = 0 }
    rows = transformed(plan, rows, steer, turned.quarters)
    for _, side in ipairs { "left", "right", "top", "bottom" } do
      add_row(model, side, rows[side], guessed)
    end
  elseif plan.columns then
    end_in_columns(model, plan.columns)
  end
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
