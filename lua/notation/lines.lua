-- From the state of a line to the options of \fmf.
local List = require "feynmf-lua-notation-option-list"
local traits = require "feynmf-lua-base-traits"

local lines = {}

local NONE = {}
local PERIODS = { dashes = "dash_len", dots = "dot_len" }
--- How far TikZ's curve bulges, in half-chords, for a looseness of 1 and ends at right angles to the chord.
local BULGE = 0.587
local HALF_CIRCLE_LOOSENESS = 1.5

local function decoration(state) return state.decorated and state.decoration or NONE end

local function has_ink(state)
  return state.draw ~= false and state.opacity ~= 0 and not (traits.styles[state.style] or NONE).invisible
end

--- Whether the line shows nothing at all, so that it can only have been meant to steer the layout.
---@param state table
---@return boolean
function lines.only_steers(state)
  local lettered = state.labels or state.momenta or List.given(state, "label")
  -- `phantom` is our own word, and asks for a line that pulls.
  return not has_ink(state) and not state.style and (state.opacity == 0 or not lettered)
end

local function add_style(list, state)
  local wave = decoration(state).wave or state.wave
  local broken = not state.solid and state.broken
  local style = state.style or wave or broken or "plain"
  local spine = wave and state.solid and not decoration(state).wave
  if state.double and traits.styles["dbl_" .. style] then style = "dbl_" .. style end
  local one_arrow = state.flow == "forward" or state.flow == "backward"
  if not has_ink(state) then style = "phantom" end
  local own = one_arrow and has_ink(state) and traits.styles[style .. "_arrow"]
  list:add(own and style .. "_arrow" or style, true)
  if not has_ink(state) then return end
  list:add("arrow.direction", (state.flow ~= "forward" or not own) and state.flow)
  list:add("spine", spine)
  list:add("dashed", broken and (wave or state.style) and true)
  list:add("period", broken and not wave and (state.spacing or 1) ~= 1 and state.spacing .. PERIODS[broken])
  list:add("amplitude", decoration(state).amplitude)
  list:add("period", decoration(state).period)
end

-- One line's arrowheads all point one way, or else in from both ends or out to them.
local function add_arrows(list, state)
  local arrows = {}
  for _, more in ipairs { state.arrows or NONE, decoration(state).arrows or NONE } do
    table.move(more, 1, #more, #arrows + 1, arrows)
  end
  arrows[#arrows + 1] = state.first_tip and { pos = 0, backward = true } or nil
  arrows[#arrows + 1] = state.last_tip and { pos = 1 } or nil
  if #arrows > 0 and (state.flow == "forward" or state.flow == "backward") then
    arrows[#arrows + 1] = { pos = 0.5, backward = state.flow == "backward" }
  end
  list:add("arrow.size", (state.flow or #arrows > 0) and state.arrow_size)
  if #arrows == 0 then return end
  table.sort(arrows, function(a, b) return a.pos < b.pos end)
  local places, first, last = {}, arrows[1].backward, arrows[#arrows].backward
  for k, arrow in ipairs(arrows) do
    places[k] = ("%.5f"):format(arrow.pos)
  end
  list:add("arrow", "{" .. table.concat(places, ",") .. "}")
  list:add("arrow.direction", first and (last and "backward" or "outward") or last and "inward" or "forward")
end

local function add_insertions(list, state)
  if not state.insertions then return end
  list:add("insertion.pos", "{" .. table.concat(state.insertions, ",") .. "}")
  -- There it is half the side of the square round the cross.
  list:add("insertion.size", state.insertion.size and ("2.83*(%s)"):format(state.insertion.size) or "1.2arrow_len")
  local stroke = state.insertion.stroke or NONE
  list:colour("insertion.color", stroke.draw or stroke.colour)
end

-- TikZ's curve becomes the arc that leaves at the same angle, and looseness scales its bulge.
local function arc(angle, looseness)
  local usual = math.abs(angle) >= 90 and HALF_CIRCLE_LOOSENESS or 1
  if math.abs(angle) > 45 and not looseness then return 4 * math.deg(math.atan(BULGE * math.sin(math.rad(angle)))) end
  return 4
    * math.deg(math.atan(math.tan(math.rad(math.max(-170, math.min(170, angle))) / 2) * (looseness or usual) / usual))
end

local function add_course(list, state, is_loop)
  local bend = state.bend
  if state.relative and (state.out or state.back) and not is_loop then
    local leaving, arriving = state.out or 180 - state.back, state.back and 180 - state.back or state.out
    bend = ((leaving + 180) % 360 + (arriving + 180) % 360) / 2 - 180
  elseif state.out or state.back then
    list:add("out", state.out)
    list:add("in", state.back)
    list:add("looseness", not is_loop and state.looseness)
    list:add("loop.size", is_loop and state.swing and ("0.5*(%s)"):format(state.swing))
    return
  end
  list:add("loop.angle", is_loop and state.loop_angle)
  list:add("arc", bend and not is_loop and arc(bend, state.looseness))
end

-- Of a label and its line, an odd number of primes means the right. With none, the side is only a default, which
-- on a loop would put half of the labels inside it.
local function side(label, state, open)
  local angle = label.angle or state.angle
  if angle then return (angle % 360 > 0 and angle % 360 <= 180) and "above" or "below" end
  if (label.swapped or false) ~= (state.swapped or false) then return "right" end
  return not open and "left"
end

local function add_label(list, label, state, open)
  local look = List.look(label, state)
  list:label("label", label.text, look)
  list:add("label.side", side(label, state, open))
  list:add("label.pos", look.pos)
  list:add("label.sloped", look.sloped)
  list:add("label.over", label.fill and true)
  list:colour("label.color", look.colour)
end

local function add_momentum(list, momentum, state, open)
  local usual = state.momentum or NONE
  local arrow, label = momentum.arrow or usual.arrow or NONE, momentum.label or usual.label or NONE
  local shorten = momentum.shorten or usual.shorten
  list:label(
    "momentum",
    momentum.text,
    List.look(label, { font = arrow.font or state.font, text_scale = state.text_scale })
  )
  list:add("momentum.side", side(momentum, NONE, open))
  list:add("momentum.reverse", momentum.reversed)
  list:add("momentum.dist", momentum.distance or usual.distance)
  list:add("momentum.length", shorten and math.max(0.1, 1 - 2 * shorten) * state.usual_length)
  list:colour("momentum.color", arrow.draw or arrow.colour or label.text_colour or label.colour)
end

--- The option list of a line.
---@param edge fmf.Edge
---@param on_loop boolean  it is part of a loop, whose sense the layout chooses
---@return fmf.Source
function lines.options(edge, on_loop)
  local state, list = edge.state, List.new()
  add_style(list, state)
  if has_ink(state) then
    add_arrows(list, state)
    add_insertions(list, state)
  end
  add_course(list, state, edge.from == edge.to)
  list:colour("foreground", state.draw ~= true and state.draw or state.colour)
  list:add("width", state.width)
  list:add("opacity", state.opacity)
  local labels, momenta = state.labels or NONE, state.momenta or NONE
  local open = on_loop and #labels + #momenta == 1
  local own_label = List.given(state, "label")
  if labels[1] and not own_label then add_label(list, labels[1], state, open) end
  if momenta[1] then add_momentum(list, momenta[1], state, open) end
  list:pass_on(state)
  for k = own_label and 1 or 2, #labels do
    list:add("also", true)
    add_label(list, labels[k], state, open)
  end
  for k = 2, #momenta do
    list:add("also", true)
    add_momentum(list, momenta[k], state, open)
  end
  return list:source()
end

return lines
