-- From the labels and momenta of a line to the options of \fmf.
local List = require "feynmf-lua-notation-option-list"

local line_labels = {}

local NONE = {}

-- Of a label and its line, an odd number of primes means the right. With none, the side is only a default, which
-- on a loop would put half of the labels inside it.
local function side(label, state, open)
  if (label.swapped or false) ~= (state.swapped or false) then return "right" end
  return not open and "left"
end

local function add_label(list, label, state, open, tikz)
  local look = List.look(label, state)
  -- In TikZ a direction on a line does not reach the labels that find their own side.
  local angle = label.angle or (label.is_node or not tikz) and state.angle
  list:label("label", label.text, look)
  if angle and angle % 180 == 0 then
    list:add("label.towards", angle)
  else
    list:add("label.side", angle and (angle % 360 < 180 and "above" or "below") or side(label, state, open))
  end
  list:add("label.dist", look.distance and ("max(0.1,3thick+(%s))"):format(look.distance))
  list:add("label.pos", look.pos)
  list:add("label.sloped", look.sloped)
  list:add("label.over", label.fill and true)
  list:add("label.opacity", look.opacity)
  list:add("label.hidden", label.veil and label.veil.hidden)
  list:colour("label.color", look.colour)
end

local function add_momentum(list, momentum, state, open)
  local usual = state.momentum or NONE
  local arrow = setmetatable(momentum.arrow or {}, { __index = usual.arrow })
  local label = setmetatable(momentum.label or {}, { __index = usual.label })
  local look =
    List.look(label, { font = arrow.font or state.font, text_scale = state.text_scale, is_tiny = state.is_tiny })
  local hidden = momentum.veil and momentum.veil.hidden
  list:label("momentum", momentum.text, look)
  list:add("momentum.side", side(momentum, NONE, open))
  list:add("momentum.reverse", momentum.reversed ~= (arrow.first_tip and not arrow.last_tip or false))
  list:add(
    "momentum.tips",
    arrow.first_tip and arrow.last_tip and "both" or arrow.last_tip == false and not arrow.first_tip and "none"
  )
  list:add("momentum.dist", momentum.distance or usual.distance)
  list:add("momentum.shorten", momentum.shorten or usual.shorten)
  list:add("momentum.width", arrow.width)
  list:several("momentum.dash", arrow.dashing and arrow.dashing.steps)
  list:add("momentum.opacity", hidden and 0 or momentum.veil and momentum.veil.faint or arrow.opacity)
  list:add("momentum.label.dist", momentum.label_distance or usual.label_distance)
  list:colour("momentum.color", arrow.draw or arrow.colour)
  list:colour("momentum.label.color", look.colour or arrow.text_colour)
end

--- Adds the first label and the first momentum.
---@param list fmf.OptionList
---@param state table
---@param particle_label? fmf.Source  for a line with no other label
---@param on_loop boolean  it is part of a loop, whose sense the layout chooses
---@param tikz boolean
---@return fun() add_rest  adds the others, each after `also`
function line_labels.add(list, state, particle_label, on_loop, tikz)
  local own_label, momenta = List.given(state, "label"), state.momenta or NONE
  local labels = state.labels or not own_label and particle_label and { { text = particle_label } } or NONE
  local open = (on_loop or not state.labels and labels[1]) and #labels + #momenta == 1 or List.given(state, "boundary")
  if labels[1] and not own_label then add_label(list, labels[1], state, open, tikz) end
  if momenta[1] then add_momentum(list, momenta[1], state, open) end
  return function()
    for k = own_label and 1 or 2, #labels do
      list:add("also", true)
      add_label(list, labels[k], state, open, tikz)
    end
    for k = 2, #momenta do
      list:add("also", true)
      add_momentum(list, momenta[k], state, open)
    end
  end
end

return line_labels
