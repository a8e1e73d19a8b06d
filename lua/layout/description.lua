-- Describes the running diagram to layout, in the fields of src/layout/diagram.rs. The store's key is made from
-- this table, so whatever has its usual value is left out: a new field then changes no old diagram's key.
local encoding = require "feynmf-lua-core-encoding"
local ink = require "feynmf-lua-graph-ink"

local description = {}

local steady = encoding.steady
local NONE = {}
local ARROWS = { [1] = "forward", [-1] = "backward", [0] = "both_ways" }
local HANDS = { left = "left", right = "right" }

local function mapped(items, describe, model)
  local list = {}
  for _, item in ipairs(items or NONE) do
    list[#list + 1] = describe(item, model)
  end
  return list[1] and list or nil
end

local function unless(usual, value) return value ~= usual and value or nil end

local function id(item) return item.id end

local function ids(items) return mapped(items, id) or {} end

local function node(vertex, model)
  local x, y = model.graph:_position(vertex.id)
  local half_width, half_height, boxy = ink.outline(vertex)
  return {
    pinned = x and { x = steady(x), y = steady(y) },
    outline = half_width > 0
        and { half_width = steady(half_width), half_height = steady(half_height), boxy = boxy or nil }
      or nil,
    shift = (vertex.shift_x or vertex.shift_y) and { x = vertex.shift_x, y = vertex.shift_y },
  }
end

local function route(line)
  local bend, angle, size, opening = ink.given_route(line)
  if line.from ~= line.to then return bend and { arc = bend } end
  if opening then
    return { petal = { angle = math.rad(angle), length = math.abs(size), opening = math.rad(opening) } }
  end
  return (angle or size) and { loop = { angle = angle and math.rad(angle), diameter = size and math.abs(size) } }
end

local function port(given) return type(given) == "table" and { x = given[1], y = given[2] } or nil end

local function edge(line, model)
  local style = ink.style(line)
  return {
    from = line.from.id,
    to = line.to.id,
    ink = ink.visible(line) and {
      visible = true,
      arrow = ARROWS[ink.arrow(line)],
      particle = unless("matter", style.particle),
      reach = math.max(0, math.min(8000, ink.reach(line) * (model.settings.shrink or 1))),
      patterned = style.patterned or nil,
      marks = unless(0, ink.marks(line)),
    } or nil,
    tension = unless(1, line.tension),
    route = route(line),
    length = line.length,
    axis = line.level and "level" or line.upright and "upright" or nil,
    rail = line.rail or nil,
    boundary = line.boundary and (HANDS[line.boundary] or "either") or nil,
    note = line.note or nil,
    from_port = port(line.from_port),
    to_port = port(line.to_port),
  }
end

local function row(given, model)
  return {
    side = given.side,
    legs = given.ids,
    order = (given.free or model.settings.legs == "free") and "taste" or nil,
    parting = given.guessed and "taste" or nil,
    column = given.column or nil,
  }
end

-- A term whose vertex was moved afterwards keeps the value that it had.
local function equation(given)
  local terms, value, moved = {}, given[1], given.moved or NONE
  for k = 2, #given, 2 do
    local index, factor = given[k], given[k + 1]
    if moved[index] then
      value = value - factor * moved[index]
    elseif math.abs(factor) > 1e-12 then
      terms[#terms + 1] = { index = index, factor = factor }
    end
  end
  return { terms = terms, value = steady(value) }
end

local function measure(given)
  local kind = given.method == "fix_angle" and { angle = math.rad(given.value) } or { length = given.value }
  return { from = given.from.id, to = given.to.id, kind = kind }
end

local function riders_of(model)
  local riders, waiting = {}, {}
  for _, rider in ipairs(model.riders) do
    if not rider.line.route then
      riders[#riders + 1], waiting[rider.vertex] =
        { node = rider.vertex.id, edge = rider.line.id, fraction = rider.fraction }, true
    end
  end
  for _, vertex in ipairs(model.vertices) do
    if vertex.rides and not waiting[vertex] then riders[#riders + 1] = { node = vertex.id, edge = vertex.rides.id } end
  end
  return riders[1] and riders or nil
end

-- Sizes go in whole bp, so that another version of a font finds the stored layout.
local function add_label(labels, model, text, owner, side, momentum)
  local function extent(name) return text == true and 0 or math.max(0, math.ceil(text[name] / model.settings.scale)) end
  labels[#labels + 1] =
    { owner = owner, width = extent "width", height = extent "height", side = HANDS[side], momentum = momentum }
end

-- A label at no distance lies on its owner, and a pin finds its own place. Neither needs room.
local function add_labels(labels, model, options, owner)
  if options.momentum then add_label(labels, model, options.momentum, owner, options.momentum_side, true) end
  if options.label and options.label_dist ~= 0 and not options.label_pin then
    add_label(labels, model, options.label, owner, owner.edge and options.label_side)
    labels[#labels].angle = owner.node and type(options.label_angle) == "number" and math.rad(options.label_angle)
      or nil
  end
  for _, further in ipairs(options.more or NONE) do
    add_labels(labels, model, further, owner)
  end
end

local function labels_of(model)
  local labels = {}
  for _, vertex in ipairs(model.vertices) do
    add_labels(labels, model, vertex, { node = vertex.id })
  end
  for _, line in ipairs(model.lines) do
    add_labels(labels, model, line, { edge = line.id })
  end
  return labels[1] and labels or nil
end

local function fit(model)
  local given = model.settings.fit
  local function side(name)
    local room = model:room(name)
    return room and steady(math.max(1, room))
  end
  return given
    and {
      width = side "width",
      height = side "height",
      shrink_width = given.shrink_width or given.shrink_only or nil,
      shrink_height = given.shrink_height or given.shrink_only or nil,
    }
end

---@param model fmf.Model
---@return table
function description.of(model)
  local settings = model.settings
  local diagram = {
    nodes = mapped(model.vertices, node, model),
    edges = mapped(model.lines, edge, model),
    equations = mapped(model.equations, equation),
    measures = mapped(model.measures, measure),
  }
  if settings.natural then
    diagram.natural = settings.natural
    if not model.sized then
      diagram.fit, diagram.turn = fit(model), unless(0, model.turn and math.rad(model.turn % 360))
    end
  else
    diagram.width, diagram.height = settings.width, settings.height
  end
  if settings.layout == "auto" then
    diagram.labels, diagram.rows = labels_of(model), mapped(model.legs, row, model)
    diagram.riders, diagram.hadrons = riders_of(model), mapped(model.hadrons, ids)
    diagram.neighbours, diagram.explain = mapped(model.neighbours, ids), settings.debug or nil
  else
    diagram.by_tension = true
  end
  return diagram
end

return description
