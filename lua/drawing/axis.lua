-- \fmftimeaxis: an arrow beside the finished diagram, clear of all its ink and labels.
local paint = require "feynmf-lua-drawing-paint"
local probe = require "feynmf-lua-drawing-probe"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local values = require "feynmf-lua-metapost-values"

local axis = {}

--- The axis and its label take this share of the diagram's extent.
local SHARE = 0.7
--- In gaps: the least length of the arrow, the air beside it, and the air between its tip and the label.
local LEAST_LENGTH, AIR, LABEL_AIR = 4, 1, 0.5

local function half_size(model, self)
  if not self.label then return { 0, 0 } end
  local width, height = rules.size(model, self.label)
  return { width / 2, height / 2 }
end

--- The room that the axis takes if it adds to the diagram's width, and if to its height, in bp.
---@param model fmf.Model
---@param self table
---@return {width: number, height: number}
function axis.rooms(model, self)
  local half, margin, least = half_size(model, self), self.margin or AIR * self.gap, 0.3 * self.gap
  return { width = margin + 2 * math.max(half[1], least), height = margin + 2 * math.max(half[2], least) }
end

-- `low` and `high` are the corners of all that is drawn, as x and y.
local function drawn(model, self, low, high)
  local quarter = math.floor((model.turn or 0) / 90 + 0.5) % 4
  local side, adds_to = model:axis_place()
  local upright = adds_to == "width"
  local along, across, half = upright and 2 or 1, upright and 1 or 2, half_size(model, self)
  local sense = quarter == along + 1 and -1 or 1
  local margin = self.margin or AIR * self.gap
  local away = (self.rooms[adds_to] + margin) / 2
  local level = (side == "left" or side == "below") and low[across] - away or high[across] + away
  local text = self.label and 2 * half[along] + LABEL_AIR * self.gap or 0
  local length = math.max(SHARE * (high[along] - low[along]) - text, LEAST_LENGTH * self.gap)
  local start = (low[along] + high[along] - sense * (length + text)) / 2
  local function point(distance)
    if upright then return level, start + sense * distance end
    return start + sense * distance, level
  end
  if self.label then
    local x, y = point(length + text - half[along])
    rules.put(model, self, self.label, x, y, 0.5, 0.5)
  end
  local path = values.mp_pair(point(0)) .. "--" .. values.mp_pair(point(length))
  return paint.around(
    self,
    paint.evenly(self, ("fmf_thin_arrow_(%s,1,.7);"):format(path)),
    self.width and "fmf_use_extras_ " or "fmf_use_extras_ fmf_thin_pen_(.8);"
  )
end

--- Source that draws `model.axis`, once all else has its place.
---@param model fmf.Model
---@return string
function axis.code(model)
  local self = model.axis
  local call = script.expect(self.place, function(corners)
    local low, high = { corners[1], corners[2] }, { corners[3], corners[4] }
    for _, placed in ipairs(model.placed) do
      local box = probe.label_box(model, placed)
      low = { math.min(low[1], box.left), math.min(low[2], box.bottom) }
      high = { math.max(high[1], box.right), math.max(high[2], box.top) }
    end
    return drawn(model, self, low, high)
  end)
  return ("fmf_tell_(%s)(fmf_xy_(llcorner currentpicture)fmf_xy_(urcorner currentpicture));"):format(call)
end

return axis
