-- Vertex shapes, fills and polygons, as MetaPost source.
local dress = require "feynmf-lua-drawing-dress"
local report = require "feynmf-lua-base-report"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"

local shapes = {}

local mp = values.mp
local NO_TRAITS = {}
local JOINS = { ["--"] = true, [".."] = true, ["..."] = true, ["---"] = true }

--- The whole name of a shape, or nil.
---@param word string
---@return string?
function shapes.whole_name(word)
  for _, name in ipairs(traits.shape_names) do
    if name == word or not traits.shapes[name].new and name:sub(1, #word) == word then return name end
  end
end

--- A misspelt shape is an error. Anything else is a warning: real documents write `d.s=4` for the size,
--- and feynmp draws them.
---@param place fmf.Place
---@param word string
function shapes.unknown(place, word)
  local nearest = word:find("^%a+$") and report.suggestion(word, traits.shape_names)
  local say = nearest and report.error or report.warning
  say(
    place,
    ("Unknown shape `%s'"):format(report.shortened(word, 40)),
    nearest or "`d.s' means the shape, and `d.si' the size. After \\fmfwizard a shape can be any MetaPost path."
  )
end

-- The decoration before it is turned, centred on the origin.
local function upright_path(vertex)
  local shape = traits.shapes[vertex.shape] or NO_TRAITS
  local base = vertex.own_shape or "fmf_shape_" .. (shape.base or vertex.shape)
  local size = vertex.size and mp(vertex.size) or shape.size or "decor_size"
  if not (vertex.wide or vertex.tall or shape.aspect) then return base .. " scaled(" .. size .. ")" end
  return ("%s xscaled(%s)yscaled(%s)"):format(
    base,
    vertex.wide and mp(vertex.wide) or size,
    vertex.tall and mp(vertex.tall)
      or ("%s/%s"):format(vertex.wide and not vertex.size and mp(vertex.wide) or size, shape.aspect or 1)
  )
end

--- What lines stop at, as `fmf_trim_` takes it: a path, or the radius of a circle.
---@param vertex fmf.Vertex
---@return string
function shapes.outline(vertex)
  if not vertex.shape or vertex.hidden then return "0" end
  if vertex.shape == "circle" and vertex.size and not (vertex.wide or vertex.tall) then
    return mp(math.abs(vertex.size) / 2)
  end
  -- feynmp cuts lines at the shape before it is turned. The new shapes have no such past.
  local turned = vertex.turn and ((traits.shapes[vertex.shape] or NO_TRAITS).new or vertex.wide or vertex.tall)
  return upright_path(vertex) .. (turned and " rotated " .. mp(vertex.turn) or "")
end

--- Source that fills and outlines `fmf_p_`.
---@param filled string|number
---@return string
function shapes.fill(filled)
  if type(filled) == "number" then
    if filled > 1 then return ("drawhalftone(%s,fmf_p_);"):format(mp(1 - math.min(filled, 100) / 100)) end
    filled = filled == 1 and "full" or filled > 0 and "shaded" or filled == 0 and "empty" or "hatched"
  end
  if filled == "phantom" then return "" end
  return traits.fills[filled] and "fmf_fill_" .. filled .. "(fmf_p_);" or 'fmf_tile_("' .. filled .. '",fmf_p_);'
end

--- Source that draws a decoration at `fmf_z_`, and leaves its outline in `fmf_p_`.
---@param vertex fmf.Vertex
---@return string
function shapes.decoration(vertex)
  local shape = traits.shapes[vertex.shape] or NO_TRAITS
  local code = ("fmf_p_:=%s%s shifted fmf_z_;%s"):format(
    upright_path(vertex),
    vertex.turn and " rotated " .. mp(vertex.turn) or "",
    shapes.fill(vertex.filled or shape.filled or "full")
  )
  if shape.mark then code = code .. "fmf_mark_" .. shape.mark .. "(fmf_p_);" end
  return dress.around(vertex, code)
end

--- Source that turns the corners in `fmf_p_` into a polygon's outline, and draws it.
---@param polygon table
---@param centre string
---@return string
function shapes.polygon(polygon, centre)
  local first, second = polygon.cona or "--", polygon.conb
  if not (JOINS[first] and JOINS[second or "--"]) then
    report.warning(polygon.place, "The options `cona' and `conb' are ignored", "They take a join: --, ---, .. or ...")
    first, second = "--", "--"
  end
  local side = "point fmf_k_ of fmf_p_" .. first
  if polygon.pull then
    if not (polygon.cona and second) then
      first, second = "--", "--"
    end
    side = ("point fmf_k_ of fmf_p_%s(%s)[%s,point fmf_k_+.5 of fmf_p_]%s"):format(
      first,
      mp(polygon.pull),
      centre,
      second
    )
  end
  return dress.around(
    polygon,
    ("fmf_p_:=for fmf_k_=0 upto length fmf_p_-1:%s endfor cycle;%s"):format(side, shapes.fill(polygon.filled or "none"))
  )
end

return shapes
