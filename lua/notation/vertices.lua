-- From the state of a vertex to the options of \fmfv.
local List = require "feynmf-lua-notation-option-list"
local sources = require "feynmf-lua-notation-sources"

local vertices = {}

local NONE = {}

-- In TikZ a shape alone only shows the vertex's name. In our own command it is drawn.
local function shape_of(state, tikz)
  if state.shape == false then return nil end
  local painted = state.draw or state.fill or state.pattern or state.draw == nil and not tikz and state.shape
  return painted and (state.shape or state.mark and state.mark.shape)
end

local function text_of(vertex, tikz)
  local state = vertex.state
  if state.text then return state.text.text ~= "" and state.text or nil end
  if not (tikz and state.shape or state.maths) or state.mark or state.nameless then return nil end
  return sources.join { state.maths and "\\ensuremath{" or "{", vertex.name, "}" }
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
  list:add("fill.opacity", state.fill_opacity)
  list:add("opacity", state.opacity)
end

local function add_label(list, label, state)
  local look = List.look(label, state)
  list:label("label", label.text, look)
  list:add("label.angle", label.angle)
  list:add(
    "label.dist",
    label.distance == "0" and "0" or label.distance and ("max(0.1,3thick+(%s))"):format(label.distance)
  )
  list:colour("label.color", look.colour)
end

--- The option list of a vertex, if it shows anything.
---@param vertex fmf.Mention
---@param tikz boolean
---@param inner boolean  several lines meet there
---@return fmf.Source?
function vertices.options(vertex, tikz, inner)
  local state, list = vertex.state, List.new()
  local shape, text = shape_of(state, tikz), text_of(vertex, tikz)
  -- Text goes inside a blob or a shape, and beside a dot or the end of a leg. Elsewhere it is the vertex.
  local inside = shape and text and (not state.mark or state.mark.holds_text) or false
  if shape then add_shape(list, state, shape, inside) end
  local labels = { table.unpack(state.labels or NONE) }
  if text then table.insert(labels, 1, { text = text, distance = (inside or inner and not shape) and "0" or nil }) end
  list:add("decoration.fit", inside)
  if labels[1] then add_label(list, labels[1], state) end
  if state.options and not shape then list:colour("foreground", state.draw ~= true and state.draw or state.colour) end
  list:pass_on(state)
  for k = 2, #labels do
    list:add("also", true)
    add_label(list, labels[k], state)
  end
  return list[1] and state.opacity ~= 0 and list:source() or nil
end

return vertices
