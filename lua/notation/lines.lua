-- From the state of a line to the options of \fmf.
local List = require "feynmf-lua-notation-option-list"
local traits = require "feynmf-lua-base-traits"
local veils = require "feynmf-lua-notation-veils"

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

--- Whether the line is no part of the graph, so that a leg which it meets is still a leg.
---@param edge fmf.Edge
---@return boolean
function lines.is_note(edge)
  local state = edge.state
  if (traits.styles[state.style] or NONE).note or List.given(state, "note") then return true end
  local tail = state.last_tip and not state.first_tip and edge.from
    or state.first_tip and not state.last_tip and edge.to
  return tail and not state.flow and tail.state.placings ~= nil and #tail.edges == 1 or false
end

--- The style of \fmf that a line has, before any arrow or doubling.
---@param state table
---@return string
function lines.style(state)
  local dashed = state.dashing and (state.dashing.style or "plain")
  return state.style or decoration(state).wave or state.wave or dashed or state.broken or "plain"
end

local function braced(list) return "{" .. table.concat(list, ",") .. "}" end

local function add_dashes(list, state, style)
  local dashing = state.dashing or state.broken and { style = state.broken }
  if not dashing then return end
  if style == dashing.style then
    list:add("period", (dashing.spacing or 1) ~= 1 and dashing.spacing .. PERIODS[style])
  elseif dashing.style == "dashes" and (dashing.spacing or 1) == 1 or not dashing.steps then
    list:add("dashed", true)
  else
    list:add("dash.pattern", braced(dashing.steps))
  end
end

local function add_style(list, state)
  if not has_ink(state) then return list:add("phantom", true) end
  local plain = lines.style(state)
  local style = state.double and traits.styles["dbl_" .. plain] and "dbl_" .. plain or plain
  local own = (state.flow == "forward" or state.flow == "backward") and traits.styles[style .. "_arrow"]
  list:add(own and style .. "_arrow" or style, true)
  list:add("arrow.direction", (state.flow ~= "forward" or not own) and state.flow)
  list:add("spine", state.wave and state.solid and not decoration(state).wave)
  add_dashes(list, state, plain)
  list:add("double.dist", state.gap or state.double and style == plain and not style:find("^dbl_") and "1.5thin")
  list:colour("background", state.gap_colour)
  list:add("amplitude", decoration(state).amplitude)
  list:add("period", decoration(state).period)
end

local function heads_of(state)
  local heads = {}
  for _, more in ipairs { state.arrows or NONE, decoration(state).arrows or NONE } do
    table.move(more, 1, #more, #heads + 1, heads)
  end
  heads[#heads + 1] = state.first_tip and { pos = 0, backward = true } or nil
  heads[#heads + 1] = state.last_tip and { pos = 1, backward = false } or nil
  return heads
end

local function is_before(a, b)
  if a.pos ~= b.pos then return (a.pos or 2) < (b.pos or 2) end
  return (a.distance or 0) < (b.distance or 0) or a.distance == b.distance and b.backward and not a.backward
end

-- The direction that one list of \fmf gives these heads, if any does.
local function common_direction(heads)
  local first, last, backward = heads[1].backward, heads[#heads].backward, 0
  for _, head in ipairs(heads) do
    if not head.pos then return nil end
    backward = backward + (head.backward and 1 or 0)
  end
  if backward % #heads == 0 then return first and "backward" or "forward" end
  return #heads == 2 and (first and "outward" or last and "inward") or nil
end

-- Returns the heads that the line's own list cannot hold.
local function add_arrows(list, state)
  local heads = heads_of(state)
  list:add("arrow.size", (state.flow or heads[1] or (traits.styles[state.style] or NONE).arrows) and state.arrow_size)
  local one_way = state.flow == "forward" or state.flow == "backward"
  table.sort(heads, is_before)
  if not heads[1] or state.flow and not one_way or (traits.styles[state.style] or NONE).arrows then return heads end
  local all, places = { table.unpack(heads) }, {}
  all[#all + 1] = one_way and { pos = 0.5, backward = state.flow == "backward" } or nil
  table.sort(all, is_before)
  local direction = common_direction(all)
  if not direction then return heads end
  for k, head in ipairs(all) do
    places[k] = ("%.5f"):format(head.pos)
  end
  list:add("arrow", braced(places))
  list:add("arrow.direction", direction)
  return NONE
end

local function add_further_head(list, head, state)
  list:add("also", true)
  list:add(head.pos and "arrow" or "arrow.dist", head.pos or head.text)
  list:add("arrow.direction", head.backward and "backward" or "forward")
  list:add("arrow.size", state.arrow_size)
end

-- Insertions that look alike share a list.
local function insertions_of(state)
  local usual, groups, sorted = state.insertion or NONE, {}, { table.unpack(state.insertions or NONE) }
  table.sort(sorted, is_before)
  for _, insertion in ipairs(sorted) do
    local stroke = setmetatable(insertion.stroke or {}, { __index = usual.stroke })
    local look = { size = insertion.size or usual.size, colour = stroke.draw or stroke.colour, width = stroke.width }
    local id = ("%s %s %s"):format(look.size, look.colour, look.width)
    if not groups[id] then
      groups[#groups + 1], groups[id] = look, look
    end
    table.insert(groups[id], insertion.pos)
  end
  return groups
end

local function add_insertions(list, group)
  list:add("insertion.pos", braced(group))
  -- There it is half the side of the square round the cross.
  list:add("insertion.size", group.size and ("2.83*(%s)"):format(group.size) or "1.2arrow_len")
  list:colour("insertion.color", group.colour)
  list:add("insertion.width", group.width)
end

-- TikZ's curve becomes the arc that leaves at the same angle, and looseness scales its bulge.
local function arc(angle, looseness)
  local usual = math.abs(angle) >= 90 and HALF_CIRCLE_LOOSENESS or 1
  if math.abs(angle) > 45 and not looseness then return 4 * math.deg(math.atan(BULGE * math.sin(math.rad(angle)))) end
  return 4
    * math.deg(math.atan(math.tan(math.rad(math.max(-170, math.min(170, angle))) / 2) * (looseness or usual) / usual))
end

local function signed(angle) return (angle + 180) % 360 - 180 end

local function add_ends(list, state, is_loop, page)
  local function on_page(angle) return angle and page.angle(angle) end
  list:add("out", on_page(state.out))
  list:add("in", on_page(state.back))
  list:add("looseness", not is_loop and state.looseness)
end

local function add_course(list, state, is_loop, page)
  local bend = state.by_bend_angle and state.bend_angle and state.bend / 30 * state.bend_angle or state.bend
  list:add("loop.size", is_loop and state.swing and ("0.5*(%s)"):format(state.swing))
  if state.relative and (state.out or state.back) and not is_loop then
    local leaving = signed(state.out or 180 - state.back)
    local arriving = signed(state.back and 180 - state.back or state.out)
    if math.abs(leaving - arriving) > 1 then
      list:add("relative", true)
      return add_ends(list, state, false, { angle = function(angle) return page.sense * angle end })
    end
    bend = (leaving + arriving) / 2
  elseif state.out or state.back then
    return add_ends(list, state, is_loop, page)
  end
  list:add("loop.angle", is_loop and state.loop_angle and page.laid(state.loop_angle))
  list:add("arc", bend and not is_loop and page.sense * arc(bend, state.looseness or state.usual_looseness))
end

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
  list:add("momentum.dash", arrow.dashing and braced(arrow.dashing.steps))
  list:add("momentum.opacity", hidden and 0 or momentum.veil and momentum.veil.faint or arrow.opacity)
  list:add("momentum.label.dist", momentum.label_distance or usual.label_distance)
  list:colour("momentum.color", arrow.draw or arrow.colour)
  list:colour("momentum.label.color", look.colour or arrow.text_colour)
end

local function add_port(list, name, port)
  list:add(name, port and (port[1] ~= 0 or port[2] ~= 0) and ("{%.4f,%.4f}"):format(port[1], port[2]))
end

--- The option list of a line.
---@param edge fmf.Edge
---@param on_loop boolean  it is part of a loop, whose sense the layout chooses
---@param page fmf.Page
---@param tikz boolean
---@return fmf.Source
function lines.options(edge, on_loop, page, tikz)
  local state, list = veils.seen(edge.state, edge.veil), List.new()
  add_style(list, state)
  local heads = has_ink(state) and add_arrows(list, state) or NONE
  local insertions = has_ink(state) and state.insertions and insertions_of(state) or NONE
  if insertions[1] then add_insertions(list, insertions[1]) end
  add_course(list, state, edge.from == edge.to, page)
  add_port(list, "from.port", edge.from_port)
  add_port(list, "to.port", edge.to_port)
  list:colour("foreground", state.draw ~= true and state.draw or state.colour)
  list:add("width", state.width)
  list:add("opacity", state.opacity)
  list:add("hidden", state.hidden)
  local own_label = List.given(state, "label")
  local labels = state.labels or not own_label and edge.particle_label and { { text = edge.particle_label } } or NONE
  local momenta = state.momenta or NONE
  local open = (on_loop or not state.labels and labels[1]) and #labels + #momenta == 1 or List.given(state, "boundary")
  if labels[1] and not own_label then add_label(list, labels[1], state, open, tikz) end
  if momenta[1] then add_momentum(list, momenta[1], state, open) end
  list:pass_on(state)
  for k = own_label and 1 or 2, #labels do
    list:add("also", true)
    add_label(list, labels[k], state, open, tikz)
  end
  for k = 2, #momenta do
    list:add("also", true)
    add_momentum(list, momenta[k], state, open)
  end
  for _, head in ipairs(heads) do
    add_further_head(list, head, state)
  end
  for k = 2, #insertions do
    list:add("also", true)
    add_insertions(list, insertions[k])
  end
  return list:source()
end

return lines
