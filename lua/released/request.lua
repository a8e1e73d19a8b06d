-- The list of numbers from which the second release made the key of a layout.
local ink = require "feynmf-lua-released-ink"

local request = {}

local LAYOUT_REQUEST = 1
local SIDES = { left = 0, right = 1, top = 2, bottom = 3, surround = 4 }
local ON_LEFT = { left = true, right = false }
local STEPS, BIAS, ABSENT = 1 << 20, 0.5137, 0 / 0

local Message = {}
Message.__index = Message

function Message:add(...)
  for k = 1, select("#", ...) do
    local value = select(k, ...)
    self[#self + 1] = value == true and 1.0 or value == false and 0.0 or value and value + 0.0 or ABSENT
  end
end

function Message:add_lengths(...)
  for k = 1, select("#", ...) do
    local value = select(k, ...)
    self[#self + 1] = value and (value * STEPS + BIAS) // 1 / STEPS or ABSENT
  end
end

local function add_list(message, items, add, ...)
  message:add(#items)
  for _, item in ipairs(items) do
    add(message, item, ...)
  end
end

local function add_index(message, id) message:add(id - 1) end

local function add_vertex(message, vertex, model)
  local x, y = model.graph:_position(vertex.id)
  message:add_lengths(x, y, ink.radius(vertex))
end

local function add_line(message, line, model)
  local particle, patterned = ink.kind(line)
  message:add(line.from.id - 1, line.to.id - 1, line.tension or 1, ink.visible(line), ink.flows(line))
  message:add(particle, ink.reach(line) * (model.settings.shrink or 1), patterned, ink.marks(line))
  local bend, angle, diameter, opening = ink.given_route(line)
  message:add(bend, angle, diameter, opening)
end

local function add_row(message, row)
  message:add(SIDES[row.side])
  add_list(message, row.ids, add_index)
end

local function add_equation(message, equation)
  message:add_lengths(equation[1])
  message:add(#equation // 2)
  for k = 2, #equation, 2 do
    message:add(equation[k] - 1, equation[k + 1])
    message:add_lengths(equation.moved and equation.moved[equation[k]])
  end
end

local NONE = {}

local function add_captions(all, options, vertex, line)
  if options.momentum then
    all[#all + 1] = { label = options.momentum, line = line, side = options.momentum_side, arrow = true }
  end
  if options.label and options.label_dist ~= 0 then
    all[#all + 1] = { label = options.label, vertex = vertex, line = line, side = options.label_side }
  end
  for _, further in ipairs(options.more or NONE) do
    add_captions(all, further, vertex, line)
  end
end

local function captions(model)
  local all = {}
  for _, vertex in ipairs(model.vertices) do
    add_captions(all, vertex, vertex, nil)
  end
  for _, line in ipairs(model.lines) do
    add_captions(all, line, nil, line)
  end
  return all
end

local function add_caption(message, caption, model)
  for _, extent in ipairs { "width", "height" } do
    message:add(caption.label == true and 0 or math.ceil(caption.label[extent] / model.settings.scale))
  end
  if caption.vertex then return message:add(true, caption.vertex.id - 1) end
  message:add(false, caption.line.id - 1, ON_LEFT[caption.side], caption.arrow or false)
end

local function waiting_riders(model)
  local waiting = {}
  for _, rider in ipairs(model.riders) do
    if not rider.line.route then waiting[#waiting + 1] = rider end
  end
  return waiting
end

local function add_rider(message, rider) message:add(rider.vertex.id - 1, rider.line.id - 1, rider.fraction) end

local function add_hadron(message, legs)
  add_list(message, legs, function(_, leg) add_index(message, leg.id) end)
end

local function add_measure(message, measure)
  message:add(measure.method == "fix_angle", measure.from.id - 1, measure.to.id - 1, measure.value)
end

---@param model fmf.Model
---@param rows table[]  of legs
---@param measures table[]
---@return number[]
function request.of(model, rows, measures)
  local message, settings = setmetatable({}, Message), model.settings
  local automatic = settings.layout == "auto"
  message:add(LAYOUT_REQUEST, automatic, settings.legs == "free")
  if settings.natural then
    message:add(0, 0, settings.natural)
  else
    message:add(settings.width, settings.height, nil)
  end
  add_list(message, model.vertices, add_vertex, model)
  add_list(message, model.lines, add_line, model)
  add_list(message, rows, add_row)
  add_list(message, model.equations, add_equation)
  add_list(message, automatic and captions(model) or {}, add_caption, model)
  add_list(message, waiting_riders(model), add_rider)
  add_list(message, automatic and model.hadrons or {}, add_hadron)
  add_list(message, measures, add_measure)
  return message
end

return request
