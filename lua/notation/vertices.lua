-- From the state of a vertex to the options of \fmfv.
local List = require "feynmf-lua-notation-option-list"
local overlays = require "feynmf-lua-notation-overlays"
local sources = require "feynmf-lua-notation-sources"
local veils = require "feynmf-lua-notation-veils"

local vertices = {}

local NONE = {}

--- The shape that is drawn. In TikZ a shape alone only shows the vertex's name, and `draw` alone frames a text.
---@param state table
---@param tikz boolean
---@return string?
function vertices.shape(state, tikz)
  if state.shape == false then return nil end
  local is_framed = state.text
    and (state.draw and state.draw ~= state.usual_draw or state.fill and state.fill ~= state.usual_fill)
  local painted = state.draw or state.fill or state.pattern or state.mark and state.mark.filled ~= "empty"
  if not (painted or state.draw == nil and not tikz) then return nil end
  return state.shape or state.mark and state.mark.shape or is_framed and "rectangle" or nil
end

--- The text that a vertex shows as its own.
---@param vertex fmf.Mention
---@param tikz boolean
---@return fmf.Source?
function vertices.text(vertex, tikz)
  local state = vertex.state
  if state.text then return state.text.text ~= "" and state.text or nil end
  if not (tikz and state.shape or state.maths) or state.mark or state.nameless then return vertex.particle_label end
  return sources.join { state.maths and "\\ensuremath{" or "{", vertex.written, "}" }
end

local function add_shape(list, state, shape, holds_text)
  local mark = state.mark or NONE
  local filled, ink = mark.filled or "empty", type(state.draw) == "string" and state.draw or state.colour
  local size = state.size or mark.size or not holds_text and "1.5dot_size"
  if state.pattern then
    filled = state.pattern
  elseif state.fill == false or state.pattern == false and not state.fill then
    filled = "empty"
  elseif state.fill then
    filled = shape == "crossed" and "empty" or "full"
  end
  list:add("decoration.shape", shape)
  list:add("decoration.filled", filled)
  list:add("decoration.size", size and ("%.4f*(%s)"):format(state.scale or 1, size))
  list:add("decoration.width", state.wide)
  list:add("decoration.height", state.tall or shape == "rectangle" and not state.wide and size)
  list:add("decoration.angle", state.turn)

  local fill = type(state.fill) == "string" and state.fill
  -- A dot has no outline to speak of, so its fill is its colour.
  list:colour("foreground", (mark.filled == "full" or not state.draw) and fill or ink)
  list:colour(filled == "empty" and "background" or "fill.color", state.pattern_colour or fill)
  list:add("decoration.pen", state.draw == false and filled ~= "full" and "0" or mark.filled ~= "full" and state.width)
  list:add("fill.opacity", state.fill_opacity)
  list:add("opacity", state.opacity)
end

local function add_label(list, label, state)
  local look = List.look(label, state)
  look.opacity = look.opacity or not (state.mark or state.shape) and state.opacity
  local distance = label.distance or label.pinned and state.pin_distance or not label.pinned and state.label_distance
  list:label("label", label.text, look)
  list:add("label.pin", label.pinned)
  list:add("label.over", label.fill and true)
  list:add("label.angle", label.angle)
  list:add(
    "label.dist",
    (distance == "0" or label.pinned) and distance or distance and ("max(0.1,3thick+(%s))"):format(distance)
  )
  list:add("label.opacity", look.opacity)
  list:add("label.hidden", label.veil and label.veil.hidden)
  list:colour("label.color", look.colour)
end

local function is_seen(labels)
  for _, label in ipairs(labels) do
    if not (label.veil and label.veil.hidden) then return true end
  end
  return false
end

--- The option list of a vertex, if it shows anything.
---@param vertex fmf.Mention
---@param tikz boolean
---@param inner boolean  several lines meet there
---@return fmf.Source?
function vertices.options(vertex, tikz, inner)
  local own, list = vertex.state, List.new()
  local shape, text = vertices.shape(own, tikz), vertices.text(vertex, tikz)
  if not (shape or text or own.labels or own.options) or own.opacity == 0 then return nil end
  -- Text goes inside a blob or a shape, and beside a dot or the end of a leg. Elsewhere it is the vertex.
  local inside = shape and text and (not own.mark or own.mark.holds_text) or false
  local labels, veil = { table.unpack(own.labels or NONE) }, veils.of_vertex(vertex)
  if text then
    local text_veil = own.veiled_text and own.veiled_text.text == text and own.veiled_text.veil or nil
    table.insert(
      labels,
      1,
      { text = veils.with_room(text, own), distance = (inside or inner and not shape) and "0" or nil, veil = text_veil }
    )
  end
  local shape_veil = overlays.within(veil, own.veiled_shape and own.veiled_shape.veil)
  -- `hidden` takes the labels with it, so a shape that is hidden beside a label that shows goes after `also`.
  local apart = shape_veil.hidden and not veil.hidden and is_seen(labels)
  local state = veils.seen(own, apart and veil or shape_veil)
  if shape and not apart then add_shape(list, state, shape, inside) end
  list:add("decoration.fit", inside and not apart)
  list:add("hidden", state.hidden)
  local first = labels[1] and not labels[1].pinned and 1 or 0
  if first == 1 then add_label(list, labels[1], state) end
  if state.options and not shape then list:colour("foreground", state.draw ~= true and state.draw or state.colour) end
  list:pass_on(state)
  if shape and apart then
    list:add("also", true)
    add_shape(list, state, shape, inside)
    list:add("hidden", true)
  end
  for k = first + 1, #labels do
    list:add("also", true)
    list:add("hidden", state.hidden)
    add_label(list, labels[k], state)
  end
  return list:source()
end

return vertices
