-- Hands the core a sheet of what is still to draw, with the drawing code of each item.
local checks = require "feynmf-lua-layout-checks"
local courses = require "feynmf-lua-drawing-courses"
local dress = require "feynmf-lua-drawing-dress"
local ink = require "feynmf-lua-graph-ink"
local labels = require "feynmf-lua-drawing-labels"
local metapost = require "feynmf-lua-metapost-instance"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local shapes = require "feynmf-lua-drawing-shapes"
local styles = require "feynmf-lua-drawing-styles"
local values = require "feynmf-lua-metapost-values"

local draw = {}

local function is_dot(vertex)
  return vertex.shape == "circle"
    and vertex.size
    and (vertex.filled or "full") == "full"
    and not (vertex.wide or vertex.tall)
end

local function outlines(line) return line.from and shapes.outline(line.from) .. "," .. shapes.outline(line.to) or "0,0" end

--- Source that draws `fmf_p_` as this line, cut at its vertices, and places its labels.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function draw.line(model, line)
  local body, definitions = styles.stroke(line.style, line.place)
  local ends, settings = outlines(line), nil
  if model.settings.modern and not line.arrow and not metapost.running.styles[line.style] then
    line.arrow = require("feynmf-lua-drawing-ornaments").has_clumsy_arrow(line) and { 0.5 } or nil
  end
  if line.ornamented or line.arrow then
    body, settings = require("feynmf-lua-drawing-ornaments").apply(line, body, ends)
  end
  local code = line.rubout and ("fmf_rub_:=%s;%sfmf_rub_:=0;%s"):format(values.mp(line.rubout), body, body) or body
  if ends ~= "0,0" then code = "fmf_p_:=fmf_trim_(fmf_p_," .. ends .. ");" .. code end
  if model.settings.debug and not ink.visible(line) then code = code .. "fmf_guide_(fmf_p_,(1,.4,.4))dashed evenly;" end
  return script.mark(line.place)
    .. (definitions or "")
    .. dress.around(line, code .. labels.on_line(model, line, body), settings)
end

--- Source that draws a vertex at `fmf_z_`, which is (x, y).
---@param model fmf.Model
---@param vertex table
---@param x number
---@param y number
---@return string?
function draw.vertex(model, vertex, x, y)
  if vertex.label then labels.defer(model, vertex, x, y) end
  if not vertex.shape then return nil end
  if model.untouched and model.settings.labels == "classic" and is_dot(vertex) then
    return dress.around(vertex, "fmf_disc_(" .. values.mp(vertex.size) .. ");")
  end
  local code = script.mark(vertex.styled or vertex.place) .. shapes.decoration(vertex)
  if model.settings.labels == "classic" then return code end
  return code .. labels.obstacle(model, vertex, true) .. (vertex.label and labels.measure_decoration(vertex) or "")
end

--- A line's path as MetaPost source, cut at its vertices.
---@param model fmf.Model
---@param line fmf.Line
---@return string?
function draw.path(model, line)
  local path = model.graph:_path(line.id, courses.macro(line, model.settings))
  return path and "fmf_trim_(" .. path .. "," .. outlines(line) .. ")"
end

local function polygon_code(model, polygon)
  local x, y = 0, 0
  for _, corner in ipairs(polygon.corners) do
    local corner_x, corner_y = model:position(corner)
    x, y = x + corner_x / #polygon.corners, y + corner_y / #polygon.corners
  end
  if polygon.label then labels.defer(model, polygon, x, y) end
  return shapes.polygon(polygon, values.mp_pair(x, y)) .. labels.obstacle(model, polygon, true)
end

local function add_area(model, sheet, area)
  local ids = {}
  for k, corner in ipairs(area.corners) do
    if not model:position(corner) then return end
    ids[k] = corner.id
  end
  table.insert(sheet.areas, { ids, script.mark(area.place) .. (area.code or polygon_code)(model, area) })
end

local function add_stroke(model, sheet, line)
  sheet.strokes[#sheet.strokes + 1] =
    { line.id, draw.line(model, line), courses.macro(line, model.settings), line.rubout ~= nil }
end

--- Source that draws the lines and polygons added since the last call, and every vertex.
---@param model fmf.Model
---@return string
function draw.graph(model)
  checks.placement(model)
  local sheet, fresh = { strokes = {}, areas = {}, marks = {} }, {}
  for _, line in ipairs(model.lines) do
    if line.style and not line.drawn and model:position(line.from) and model:position(line.to) then
      line.drawn, fresh[#fresh + 1] = true, line
      report.guard(line.place, add_stroke, model, sheet, line)
    end
  end
  checks.overlaps(model, fresh)
  for _, area in ipairs(model.areas) do
    report.guard(area.place, add_area, model, sheet, area)
  end
  model.areas = {}
  for _, vertex in ipairs(model.vertices) do
    if vertex.label or vertex.shape then
      local x, y = model:position(vertex)
      local code = x and draw.vertex(model, vertex, x, y)
      if code then sheet.marks[#sheet.marks + 1] = { vertex.id, code } end
    end
  end
  return model.graph:_listing(sheet)
end

return draw
