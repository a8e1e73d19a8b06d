-- \fmfcut: a straight line across the whole diagram.
local paint = require "feynmf-lua-drawing-paint"
local point_labels = require "feynmf-lua-drawing-point-labels"
local script = require "feynmf-lua-metapost-script"
local strokes = require "feynmf-lua-drawing-strokes"
local values = require "feynmf-lua-metapost-values"

local cuts = {}

local mp_pair = values.mp_pair

local function hook(point, length)
  local step = mp_pair(math.sin(point.angle) * length, -math.cos(point.angle) * length)
  return ("cdraw((0,0)--%s)shifted%s;"):format(step, mp_pair(point.x, point.y))
end

--- Source that draws a cut on a path, with its hooks and its label.
---@param model fmf.Model
---@param cut table
---@param path string
---@param start {x: number, y: number, angle: number}  with the path's direction there, in radians
---@param finish {x: number, y: number, angle: number}
---@return string
function cuts.along(model, cut, path, start, finish)
  if cut.label then
    cut.label_angle, cut.label_dist, cut.extent = math.deg(finish.angle), cut.label_dist or 0.6 * cut.gap, 0
    point_labels.place(model, cut, finish.x, finish.y)
  end
  return ("begingroup fmf_use_extras_ interim fmf_even_:=1;fmf_p_:=%s;%s%sendgroup;"):format(
    path,
    strokes.outline(model, cut, cut.style or "dashes"),
    cut.hooks and paint.around(cut, hook(start, -cut.gap) .. hook(finish, cut.gap)) or ""
  )
end

-- `across` is the left, bottom, right and top of what the cut crosses.
local function cut_code(model, cut, x, y, across)
  local cos, sin = math.cos(math.rad(cut.angle or 90)), math.sin(math.rad(cut.angle or 90))
  local first, last = -math.huge, math.huge
  for _, slab in ipairs { { x, cos, across[1], across[3] }, { y, sin, across[2], across[4] } } do
    local at, step, low, high = table.unpack(slab)
    if math.abs(step) > 1e-6 then
      local enter, leave = (math.min(low, at) - at) / step, (math.max(high, at) - at) / step
      first, last = math.max(first, math.min(enter, leave)), math.min(last, math.max(enter, leave))
    end
  end
  local margin = cut.margin or model.settings.box == "tight" and 1.3 * cut.gap or 0
  first, last = first - margin, last + margin
  local angle = math.rad(cut.angle or 90)
  local start = { x = x + first * cos, y = y + first * sin, angle = angle }
  local finish = { x = x + last * cos, y = y + last * sin, angle = angle }
  return cuts.along(model, cut, mp_pair(start.x, start.y) .. "--" .. mp_pair(finish.x, finish.y), start, finish)
end

--- Source that draws a cut across the diagram's box. A tight box is the ink, which is measured before any cut
--- adds to it.
---@param model fmf.Model
---@param cut table  with its point in `x` and `y`
---@return string
function cuts.code(model, cut)
  local settings, x, y = model.settings, cut.x, cut.y
  if settings.box ~= "tight" then return cut_code(model, cut, x, y, { 0, 0, settings.width, settings.height }) end
  local call = script.expect(cut.place, function(corners)
    model.uncut_ink = model.uncut_ink or corners
    return cut_code(model, cut, x, y, model.uncut_ink)
  end)
  return ("fmf_tell_(%s)(fmf_xy_(llcorner currentpicture)fmf_xy_(urcorner currentpicture));"):format(call)
end

return cuts
