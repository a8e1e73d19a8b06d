-- Puts ink, labels and the environment's own material into the diagram's TeX box.
local lengths = require "feynmf-lua-tex-lengths"

local box = {}

---@class fmf.Frame  The box's size, and where the diagram's origin lies in it, in sp.
---@field width integer
---@field height integer
---@field depth integer
---@field x integer
---@field y integer
---@field overflow? {side: string, needed: number}  the size in sp of what does not fit the size that a key gave

local SP = lengths.SP_PER_BP
local HLIST, VLIST, KERN, WHATSIT = node.id("hlist"), node.id("vlist"), node.id("kern"), node.id("whatsit")
local GLYPH, RULE, GLUE = node.id("glyph"), node.id("rule"), node.id("glue")
local LITERAL, DVI = node.subtype("pdf_literal"), tex.outputmode == 0
local UPRIGHT = { 1, 0, 0, 1 }
--- Glyphs overhang their boxes a little.
local OVERHANG = 1.2 * SP
--- On each side of a box of given size. Most of it is the air round a label's glyphs.
local HARMLESS_OVERFLOW = OVERHANG + 1.5 * SP
--- How far a label may reach above or below a member of a set before its box grows.
local LABEL_LEEWAY = 5 * SP

local function round(number) return math.floor(math.max(-0x3FFFFFFF, math.min(0x3FFFFFFF, number)) + 0.5) end

local function include(bounds, x, y)
  if x < bounds[1] then bounds[1] = x end
  if y < bounds[2] then bounds[2] = y end
  if x > bounds[3] then bounds[3] = x end
  if y > bounds[4] then bounds[4] = y end
end

local function no_bounds() return { math.huge, math.huge, -math.huge, -math.huge } end

-- Where a box's glyphs and rules really are: \put, \rlap and \smash leave its stated size.
local function include_contents(bounds, parent, x, y)
  local vertical = parent.id == VLIST
  if vertical then y = y + parent.height end
  for item, id in node.traverse(parent.head) do
    local advance
    if id == HLIST or id == VLIST then
      local shift = item.shift
      include_contents(bounds, item, vertical and x + shift or x, vertical and y - item.height or y - shift)
      advance = vertical and item.height + item.depth or item.width
    elseif id == GLYPH or id == RULE then
      local width, height, depth = item.width, math.max(item.height, 0), math.max(item.depth, 0)
      local base = vertical and y - height or y
      include(bounds, x - OVERHANG, base - depth - OVERHANG)
      include(bounds, x + math.max(width, 0) + OVERHANG, base + height + OVERHANG)
      advance = vertical and height + depth or width
    else
      advance = id == GLUE and node.effective_glue(item, parent) or id == KERN and item.kern
    end
    if advance and vertical then
      y = y - advance
    elseif advance then
      x = x + advance
    end
  end
end

-- The label's reference point, from its anchor.
local function offset(placed)
  local content = placed.label.box
  return -placed.across * content.width, content.depth - placed.up * (content.height + content.depth)
end

local function include_label(bounds, placed)
  local content, m = placed.label.box, placed.matrix or UPRIGHT
  local x, y = offset(placed)
  local own = { x, y - content.depth, x + content.width, y + content.height }
  include_contents(own, content, x, y)
  for side = 1, 3, 2 do
    for edge = 2, 4, 2 do
      local u, v = own[side], own[edge]
      include(bounds, placed.x * SP + m[1] * u + m[3] * v, placed.y * SP + m[2] * u + m[4] * v)
    end
  end
end

---@class fmf.Drawing
---@field ink? number[]  its bounds in bp
---@field placed fmf.Placed[]
---@field body userdata
---@field matched? boolean
---@field level? number|"axis"|"bottom"|"top"  what `baseline` names: a height in bp, or a place on the box

local function drawn_bounds(drawing)
  local found = no_bounds()
  if drawing.ink then
    include(found, drawing.ink[1] * SP, drawing.ink[2] * SP)
    include(found, drawing.ink[3] * SP, drawing.ink[4] * SP)
  end
  for _, placed in ipairs(drawing.placed) do
    include_label(found, placed)
  end
  include_contents(found, drawing.body, 0, 0)
  return found
end

--- Left, bottom, right and top of the box and all that overhangs it, in sp from its reference point.
---@param frame fmf.Frame
---@param drawing fmf.Drawing
---@return string
function box.extent(frame, drawing)
  local found = drawn_bounds(drawing)
  include(found, -frame.x, -frame.y - frame.depth)
  include(found, frame.width - frame.x, frame.height - frame.y)
  local left, bottom, right, top = table.unpack(found)
  return ("%d %d %d %d"):format(
    round(left + frame.x),
    round(bottom + frame.y),
    round(right + frame.x),
    round(top + frame.y)
  )
end

-- Gives one side of the bounds this length, round the same middle.
local function resize(bounds, side, length)
  local middle = (bounds[side] + bounds[side + 2]) / 2
  bounds[side], bounds[side + 2] = middle - length / 2, middle + length / 2
end

local function fit_bounds(bounds, settings)
  local overflow
  for side, name in ipairs { "width", "height" } do
    local wanted, size = settings.fit[name] and settings.fit[name] * SP, bounds[side + 2] - bounds[side]
    if wanted and (not settings.fit["shrink_" .. name] or size > wanted) then resize(bounds, side, wanted) end
    local needed = size - (side == 1 and 2 * (settings.margin or 0) or 0)
    overflow = overflow
      or wanted and needed > wanted + 2 * HARMLESS_OVERFLOW and { side = name, needed = needed }
      or nil
  end
  return overflow
end

-- The members of a set have the height that the layout gave them all. It can only estimate where labels will end.
local function match_bounds(bounds, height)
  bounds[2] = bounds[2] < -LABEL_LEEWAY and bounds[2] or 0
  bounds[4] = bounds[4] > height + LABEL_LEEWAY and bounds[4] or height
end

-- The height in the drawing through which the text's baseline runs.
local function base_of(settings, level, bounds)
  local shift, middle = settings.baseline_shift, (bounds[2] + bounds[4]) / 2
  if level == "bottom" or level == "top" then return bounds[level == "top" and 4 or 2] + (shift or 0) end
  if level ~= "axis" then return level * SP + (shift or -settings.axis) end
  -- The middle of the stated size leaves out the labels, so that the terms of a sum line up.
  return shift and middle + shift or (settings.fit and middle or settings.box_height / 2) - settings.axis
end

--- The box that the keys ask for.
---@param settings fmf.Settings
---@param drawing fmf.Drawing
---@return fmf.Frame
function box.frame(settings, drawing)
  local width, height = settings.box_width, settings.box_height
  local bounds = { 0, 0, width, height }
  if settings.box == "tight" then
    local found = drawn_bounds(drawing)
    local pad = settings.padding
    if found[1] <= found[3] and pad then
      -- \fmfframe has made room already, so the box grows only by what that does not cover.
      bounds = {
        math.min(0, found[1] + pad[1]),
        math.min(0, found[2] + pad[4]),
        math.max(width, found[3] - pad[3]),
        math.max(height, found[4] - pad[2]),
      }
    elseif found[1] <= found[3] then
      bounds = found
    end
  end
  if drawing.matched then match_bounds(bounds, height) end
  if settings.margin then
    bounds[1], bounds[3] = bounds[1] - settings.margin, bounds[3] + settings.margin
  end
  local overflow = settings.fit and fit_bounds(bounds, settings)
  local level = drawing.level or settings.baseline == "bottom" and "bottom" or "axis"
  -- What hangs below a member of a set must not lift it above the others.
  local base =
    base_of(settings, level, drawing.matched and not (settings.fit or {}).height and { 0, 0, 0, height } or bounds)
  return {
    width = round(bounds[3] - bounds[1]),
    height = round(bounds[4] - base),
    depth = round(base - bounds[2]),
    x = round(-bounds[1]),
    y = round(-base),
    overflow = overflow,
  }
end

--- The PDF code that turns and colours a label, if it needs any.
---@param placed fmf.Placed
---@return string?
function box.graphics_state(placed)
  local code = placed.matrix and ("%.5f %.5f %.5f %.5f 0 0 cm"):format(table.unpack(placed.matrix))
  if not placed.colour then return code end
  local numbers = ("%.3f "):rep(#placed.colour):format(table.unpack(placed.colour))
  return (code and code .. " " or "") .. (#placed.colour == 4 and "%sk %sK" or "%srg %sRG"):format(numbers, numbers)
end

local function hlist(items)
  local list = node.new(HLIST)
  for k = 2, #items do
    items[k - 1].next, items[k].prev = items[k], items[k - 1]
  end
  list.head, list.dir = items[1], "TLT"
  return list
end

-- The content moved by (x, y), in a box of no size.
local function moved(content, x, y)
  local kern = node.new(KERN, 1)
  kern.kern, content.shift = round(x), -round(y)
  return hlist { kern, content }
end

local function special(code)
  local whatsit = node.new("whatsit", "special")
  whatsit.data = "pdf:" .. code:gsub("\n", " ")
  return whatsit
end

local function literal(code)
  local whatsit = node.new(WHATSIT, LITERAL)
  whatsit.mode, whatsit.data = 0, code
  return whatsit
end

local function with_state(state, content)
  if DVI then
    return hlist { special("bcontent"), special("literal direct " .. state), content, special("econtent") }
  end
  return hlist { literal("q " .. state), content, literal("Q") }
end

local function label_node(placed)
  local content, state, x, y = node.copy(placed.label.box), box.graphics_state(placed), offset(placed)
  if not state then return moved(content, placed.x * SP + x, placed.y * SP + y) end
  return moved(with_state(state, moved(content, x, y)), placed.x * SP, placed.y * SP)
end

---@class fmf.Ink
---@field code string  PDF code
---@field resources? userdata  the nodes that must stand on the same page

--- The finished box. It takes over the body and the ink's resources.
---@param frame fmf.Frame
---@param ink fmf.Ink
---@param drawing fmf.Drawing
---@return userdata
function box.assemble(frame, ink, drawing)
  drawing.body.width = 0
  local items = { DVI and special("content " .. ink.code) or literal(ink.code), drawing.body }
  if ink.resources then table.insert(items, 1, hlist { ink.resources }) end
  for _, label in ipairs(drawing.placed) do
    if not label.hidden then items[#items + 1] = label_node(label) end
  end
  local whole = moved(hlist(items), frame.x, frame.y)
  whole.width, whole.height, whole.depth = frame.width, frame.height, frame.depth
  return whole
end

return box
