-- Gives the layout the rows of legs, by the first rule of orientation that applies. docs/notation.md states them.
local Network = require "feynmf-lua-notation-network"
local ends = require "feynmf-lua-notation-ends"
local lookup = require "feynmf-lua-notation-lookup"
local report = require "feynmf-lua-base-report"
local sides = require "feynmf-lua-notation-sides"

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
      local vertex = lookup.vertex(model, name)
      if vertex and not named[vertex] then
        local leg = ends.leg_of(vertex)
        leg.named = true
        table.insert(row, is_reversed and #row + 1 or 1, leg)
      elseif vertex and ends.only_line(vertex) and not plan.graph.open_ends then
        report.warning(plan[key].place, ("The leg `%s' is named twice"):format(name), "The first place counts.")
      elseif not vertex and name ~= "" then
        report.error(plan[key].place, lookup.complaint(model, name))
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

-- Without rows of its own, the graph may have those of \fmfleft and \fmfright.
local function end_in_columns(model, columns)
  for _, row in ipairs(model.legs) do
    row.column = row.column or columns[row.side == "left" and "incoming" or row.side == "right" and "outgoing"]
  end
  if #model.legs == 0 then
    report.warning(columns.place, "`column' does nothing here", "It needs legs with sides. Name them with `outgoing'.")
  end
end

---@class fmf.Axis
---@field from? fmf.Vertex  nil if no key gives an axis
---@field to? fmf.Vertex
---@field network fmf.Network  the lines
---@field ties fmf.Network  the invisible lines

--- Adds the rows to the model.
---@param model fmf.Model
---@param plan fmf.Plan
---@param axis fmf.Axis
---@param by_hand boolean  most of the vertices are placed
---@param quarters integer  by which the sides are turned
local function add(model, plan, axis, by_hand, quarters)
  local rows, guessed = rows_of(model, plan, axis, by_hand)
  if rows then
    mark_columns(rows, plan.columns or {})
    local steer = axis.from and plan.axis or plan.growth or { angle = 0 }
    rows = transformed(plan, rows, steer, quarters)
    for _, side in ipairs { "left", "right", "top", "bottom" } do
      add_row(model, side, rows[side], guessed)
    end
  elseif plan.columns then
    end_in_columns(model, plan.columns)
  end
end

return { add = add }
