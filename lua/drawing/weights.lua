-- Under `modern`, what keeps a line's heads, pattern and gap in view at every pen and size.
local ink = require "feynmf-lua-graph-ink"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"

local weights = {}

local mp = values.mp

local function is_spined(line, style) return style.spined or line.spine and style.particle == "vector" end

--- Settings that suit the parameters to the line's pen, which must be in force. Nil if they stay as they are.
---@param model fmf.Model
---@param line fmf.Line
---@return string?
function weights.settings(model, line)
  local settings, style = model.settings, ink.style(line)
  local adapts = settings.modern and not model.released
  local code
  if line.double_dist then
    code = ("fmf_double_(%s);"):format(mp(math.max(0.001, line.double_dist)))
  elseif adapts and style.doubled then
    code = ("fmf_double_(fmf_seen_gap_(%s));"):format(mp(traits.measures.double_gap / settings.scale))
  elseif adapts and (line.width or model.pen_chosen) then
    code = "fmf_grow_(fmf_pen_width_);"
  end
  if adapts and is_spined(line, style) then code = (code or "") .. "fmf_clear_of_spine_;" end
  return code and "fmf_use_extras_ " .. code
end

local function is_pipe(line)
  local style = ink.style(line)
  return style.doubled
    and not (style.patterned or line.hidden or line.covered or line.opacity or line.strands or line.becomes)
end

local function joins_pipe(line, vertex)
  for _, other in ipairs(not vertex.shape and vertex.lines or {}) do
    local alike = other.width == line.width and other.double_dist == line.double_dist
    if (other ~= line or line.from == line.to) and alike and is_pipe(other) then return true end
  end
  return false
end

--- Source that joins the double line in `fmf_p_` to others at its ends, so that their gaps run into each other.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function weights.junctions(model, line)
  if not (line.from and is_pipe(line) and model.settings.modern) or model.released then return "" end
  return (joins_pipe(line, line.from) and "fmf_junction_(fmf_p_);" or "")
    .. (joins_pipe(line, line.to) and "fmf_junction_(reverse fmf_p_);" or "")
end

--- How many times as wide as the line's pen the one is that `rubout` erases with, as MetaPost source.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function weights.rubbing(model, line)
  if line.rubout ~= true then return mp(line.rubout) end
  if not model.settings.modern or model.released then return "2" end
  return ("1+%s/max(.05,fmf_pen_width_)"):format(mp(2 * weights.crossing_air(line)))
end

--- The room that a line which passes over another has on each side, in bp.
---@param line fmf.Line
---@return number
function weights.crossing_air(line) return math.max(0.42 * line.gap, 0.5 * (line.width or 0)) end

return weights
