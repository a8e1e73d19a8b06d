-- The size of a diagram that was given none. It is unknown, to MetaPost too, until the first freeze.
local lengths = require "feynmf-lua-tex-lengths"
local values = require "feynmf-lua-metapost-values"

local natural = {}

--- Source that makes `w`, `h` and the corners unknown.
natural.OPENING = "save w,h,c,se,nw,ne;pair c,se,nw,ne;se=(w,0);nw=(0,h);ne=(w,h);c=.5ne;"

--- Gives the diagram its size, and returns source that tells MetaPost. Later freezes leave it.
---@param model fmf.Model
---@param width? number  in bp. Without it the diagram keeps its provisional size
---@param height? number
---@return string
function natural.resize(model, width, height)
  local settings = model.settings
  if not settings.natural or model.sized then return "" end
  model.sized, settings.width, settings.height = true, width or settings.width, height or settings.height
  local scale = settings.scale * lengths.SP_PER_BP
  settings.box_width, settings.box_height = settings.width * scale, settings.height * scale
  return ("if unknown w:w=%s;fi if unknown h:h=%s;fi %s"):format(
    values.mp(settings.width),
    values.mp(settings.height),
    settings.debug and "fmf_use_extras_ fmf_grid_;" or ""
  )
end

return natural
