-- Vertex shapes and polygons, as MetaPost source.
local paint = require "feynmf-lua-drawing-paint"
local fills = require "feynmf-lua-drawing-fills"
local ink = require "feynmf-lua-graph-ink"
local report = require "feynmf-lua-base-report"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"

local shapes = {}

local mp = values.mp
local NO_TRAITS = {}
--- Between a label and the middle of the outline that is fitted to it, in bp.
local LABEL_AIR = 2.5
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

local function own_outline(vertex)
  if not vertex.shape or vertex.covered or vertex.behind then return "0" end
  if vertex.shape == "circle" and vertex.size and not (vertex.wide or vertex.tall) then
    return mp(math.abs(vertex.size) / 2)
  end
  -- feynmp cuts lines at the shape before it is turned. The new shapes have no such past.
  local turned = vertex.turn and ((traits.shapes[vertex.shape] or NO_TRAITS).new or vertex.wide or vertex.tall)
  return upright_path(vertex) .. (turned and " rotated " .. mp(vertex.turn) or "")
end

local function own_radius(one)
  return ink.radius { shape = one.shape, size = one.size, wide = one.wide, tall = one.tall }
end

--- Gives a shape the size that holds its label, unless the size that it was given is larger.
---@param vertex table
---@param scale number  of the diagram, which text does not follow
function shapes.fit(vertex, scale)
  vertex.label_dist = 0
  if not (vertex.label and vertex.shape) then return end
  local shape, least = traits.shapes[vertex.shape] or NO_TRAITS, vertex.fitted or NO_TRAITS
  -- What an earlier fit has set is not the user's.
  local function given(field) return vertex[field] ~= least[field] and vertex[field] or least["given_" .. field] end
  local size, wide, tall = given("size"), given("wide"), given("tall")
  local width, height = vertex.label.width / scale, vertex.label.height / scale
  local air = 2 * LABEL_AIR / scale
  if shape.aspect or wide or tall then
    local stretch = shape.boxy and 1 or math.sqrt(2) / (shape.inner or 1)
    vertex.wide = math.max(wide or size or 0, stretch * width + air)
    vertex.tall = math.max(tall or (size or 0) / (shape.aspect or 1), stretch * height + air)
  else
    local across = shape.boxy and math.max(width, height) or math.sqrt(width * width + height * height)
    vertex.size = math.max(size or 0, (across + air) / (shape.inner or 1))
  end
  vertex.fitted = {
    size = vertex.size,
    wide = vertex.wide,
    tall = vertex.tall,
    given_size = size,
    given_wide = wide,
    given_tall = tall,
  }
end

--- Takes back what the style `every vertex` gave, except where a command has set something else since.
---@param vertex fmf.Vertex
function shapes.drop_default(vertex)
  for field, value in pairs(vertex.by_default) do
    if vertex[field] == value then vertex[field] = nil end
  end
  vertex.by_default = nil
end

--- A vertex's shapes, the largest first, so that none hides another.
---@param vertex table
---@return table[]
function shapes.all(vertex)
  local list = { vertex.shape and vertex or nil }
  for _, further in ipairs(vertex.more or NO_TRAITS) do
    local at = #list + 1
    while further.shape and at > 1 and own_radius(list[at - 1]) < own_radius(further) do
      at = at - 1
    end
    if further.shape then table.insert(list, at, further) end
  end
  return list
end

--- What lines stop at, as `fmf_trim_` takes it: a path, or the radius of a circle.
---@param vertex fmf.Vertex
---@param offset? number[]  from the vertex to the line's end
---@return string
function shapes.outline(vertex, offset)
  local front = vertex
  for _, one in ipairs(vertex.more and shapes.all(vertex) or NO_TRAITS) do
    if not one.behind then
      front = one
      break
    end
  end
  local outline = own_outline(front)
  if not offset or outline == "0" then return outline end
  return ("fmf_seen_from_(%s,%s)"):format(outline, values.mp_pair(offset[1], offset[2]))
end

--- Whether the vertex has a solid shape that does not show now.
---@param vertex fmf.Vertex
---@return boolean
function shapes.is_hidden_dot(vertex)
  if not (vertex.hidden and vertex.shape) then return false end
  local filled = fills.of(vertex) or (traits.shapes[vertex.shape] or NO_TRAITS).filled or "full"
  return filled == "full" or filled == 1
end

--- Source that draws one shape at `fmf_z_`, and leaves its outline in `fmf_p_`.
---@param vertex table
---@return string
function shapes.decoration(vertex)
  local shape = traits.shapes[vertex.shape] or NO_TRAITS
  local filled = fills.of(vertex) or shape.filled or "full"
  local code = ("fmf_p_:=%s%s shifted fmf_z_;%s"):format(
    upright_path(vertex),
    vertex.turn and " rotated " .. mp(vertex.turn) or "",
    vertex.width == 0 and fills.bare(vertex, filled) or fills.with_outline(vertex, filled)
  )
  if shape.mark then code = code .. "fmf_mark_" .. shape.mark .. "(fmf_p_);" end
  return paint.around(vertex.width == 0 and setmetatable({ width = false }, { __index = vertex }) or vertex, code)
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
  return paint.around(
    polygon,
    ("fmf_p_:=for fmf_k_=0 upto length fmf_p_-1:%s endfor cycle;%s"):format(
      side,
      fills.with_outline(polygon, fills.of(polygon) or "none")
    )
  )
end

return shapes
