-- Fills, and the layer behind the lines, as MetaPost source.
local paint = require "feynmf-lua-drawing-paint"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"

local fills = {}

local function outlined(filled)
  if type(filled) == "number" then
    if filled > 1 then return ("drawhalftone(%s,fmf_p_);"):format(values.mp(1 - math.min(filled, 100) / 100)) end
    filled = filled == 1 and "full" or filled > 0 and "shaded" or filled == 0 and "empty" or "hatched"
  end
  if filled == "phantom" then return "" end
  return traits.fills[filled] and "fmf_fill_" .. filled .. "(fmf_p_);" or 'fmf_tile_("' .. filled .. '",fmf_p_);'
end

--- The fill that an item's options ask for. A colour or an opacity for the fill is enough.
---@param item table
---@return string|number?
function fills.of(item) return item.filled or (item.fill_color or item.fill_opacity) and "full" or nil end

--- Source that fills `fmf_p_` and draws no outline. The item's own colours are in force.
---@param item table
---@param filled string|number
---@return string
function fills.bare(item, filled)
  local code = (filled == "full" or filled == 1) and "cfill fmf_p_;" or outlined(filled)
  local opacity = item.fill_opacity and item.fill_opacity * math.min(1, item.opacity or 1)
  return paint.around({ foreground = item.fill_color, opacity = opacity }, code, "fmf_use_extras_ fmf_no_strokes_;")
end

--- Source that fills and outlines `fmf_p_`.
---@param item table
---@param filled string|number
---@return string
function fills.with_outline(item, filled)
  if not (item.fill_color or item.fill_opacity) or filled == "phantom" then return outlined(filled) end
  return fills.bare(item, filled) .. "cdraw fmf_p_;"
end

--- Whether a fill is a tint, through which lines and text show well.
---@param filled? string|number
---@return boolean
function fills.is_tint(filled) return type(filled) == "number" and filled > 1 and filled < 100 end

--- `code`, drawn behind all that is not drawn so. It shows once `ADD_BACK` has run.
---@param code string
---@return string
function fills.behind(code) return "addto fmf_back_ also image(" .. code .. ");" end

fills.ADD_BACK = "fmf_add_back_;"

return fills
