-- A pin: a label at a distance from its vertex, with a pointer to it.
local paint = require "feynmf-lua-drawing-paint"
local probe = require "feynmf-lua-drawing-probe"
local values = require "feynmf-lua-metapost-values"

local pins = {}

--- In gaps: the usual length of a pointer, and the air at each end of it.
local LENGTH, AIR = 3, 0.3

--- From the vertex's shape to the label, in bp.
---@param owner table
---@return number
function pins.length(owner) return owner.label_dist and math.max(owner.label_dist, owner.gap) or LENGTH * owner.gap end

--- Source that draws the pointer from a placed label to its vertex.
---@param model fmf.Model
---@param owner table
---@param placed fmf.Placed
---@return string
function pins.pointer(model, owner, placed)
  local box, air = probe.label_box(model, placed), AIR * owner.gap
  local dx, dy = box.x - owner.x, box.y - owner.y
  local span = math.sqrt(dx * dx + dy * dy)
  local first = ((owner.extent or 0) + air) / span
  local last = 1 - math.min((box.a + air) / math.abs(dx), (box.b + air) / math.abs(dy))
  if span < 0.01 or first >= last then return "" end
  return paint.around(
    { foreground = placed.colour or owner.label.ink, hidden = placed.hidden },
    ("draw %s--%s withpen pencircle scaled .6thin withcolor foreground;"):format(
      values.mp_pair(owner.x + first * dx, owner.y + first * dy),
      values.mp_pair(owner.x + last * dx, owner.y + last * dy)
    )
  )
end

return pins
