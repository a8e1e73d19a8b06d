-- Hands the core a sheet of what is still to draw, with the drawing code of each item.
local checks = require "feynmf-lua-layout-checks"
local paths = require "feynmf-lua-drawing-paths"
local paint = require "feynmf-lua-drawing-paint"
local fills = require "feynmf-lua-drawing-fills"
local ink = require "feynmf-lua-graph-ink"
local labels = require "feynmf-lua-drawing-labels"
local report = require "feynmf-lua-base-report"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local shapes = require "feynmf-lua-drawing-shapes"
local strokes = require "feynmf-lua-drawing-strokes"
local values = require "feynmf-lua-metapost-values"

local draw = {}

local function is_dot(vertex)
  return vertex.shape == "circle"
    and vertex.size
    and (vertex.filled or "full") == "full"
    and not (vertex.wide or vertex.tall or vertex.more or vertex.behind or vertex.fill_color or vertex.fill_opacity)
    and not vertex.width
end

--- Source that draws a vertex at `fmf_z_`, which is (x, y).
---@param model fmf.Model
---@param vertex table
---@param x number
---@param y number
---@return string?
function draw.vertex(model, vertex, x, y)
  labels.defer(model, vertex, x, y)
  vertex.label_shown, vertex.shape_shown = vertex.label, vertex.shape
  local classic = model.settings.labels == "classic"
  if model.untouched and classic and is_dot(vertex) then
    return paint.around(vertex, "fmf_disc_(" .. values.mp(vertex.size) .. ");")
  end
  local code
  for _, shape in ipairs(shapes.all(vertex)) do
    shape.hidden = shape.hidden or vertex.hidden
    local drawn = shapes.decoration(shape)
    code = (code or "") .. script.mark(shape.styled or vertex.place) .. (shape.behind and fills.behind(drawn) or drawn)
    if not classic then code = code .. labels.decoration(model, vertex, x, y, not shape.behind) end
  end
  return code
end

local function filling(line, path)
  return paint.around(
    line,
    ("save fmf_area_;path fmf_area_;fmf_area_:=fmf_p_;fmf_p_:=%s;%sfmf_p_:=fmf_area_;"):format(
      path,
      fills.bare(line, fills.of(line))
    ),
    " "
  )
end

--- Source that draws the path in `fmf_p_` as a line, over its fill.
---@param model fmf.Model
---@param line table
---@return string
function draw.immediate_line(model, line)
  return (fills.of(line) and filling(line, "fmf_p_ if not cycle fmf_p_:--cycle fi") or "") .. strokes.code(model, line)
end

-- What the lines of one command enclose, with a straight way back if they do not close.
local function chain_fill(model, line)
  local parts, bent = {}, #line.chain > 1
  for k, link in ipairs(line.chain) do
    local macro = paths.macro(model, link)
    parts[k], bent = model.graph:_path(link.id, macro), bent or macro
    if not parts[k] then return "" end
  end
  if not bent then
    report.warning(
      line.place,
      "A straight line has nothing to fill",
      "Give the whole loop in one command, as in {a,b,c,a}."
    )
    return ""
  end
  return script.mark(line.place) .. fills.behind(filling(line, "(" .. table.concat(parts, ")--(") .. ")--cycle"))
end

--- Whether a polygon or a frame lies behind the lines. Unless it says, a tint does so if it would hide a whole line
--- and has no label inside.
---@param model fmf.Model
---@param area table
---@param labelled_inside boolean
---@return boolean
function draw.lies_behind(model, area, labelled_inside)
  if area.behind ~= nil then return area.behind end
  if labelled_inside or not (model.settings.modern and fills.is_tint(area.filled)) then return false end
  local points, held = model:points(area.corners), {}
  for _, at in ipairs(points) do
    held[at.vertex] = true
  end
  local function inside(vertex)
    local x, y = model:position(vertex)
    return held[vertex] or x and area.holds and area.holds(x, y)
  end
  for _, line in ipairs(model.lines) do
    if ink.visible(line) and inside(line.from) and inside(line.to) then return true end
  end
  return false
end

local function polygon_code(model, polygon)
  local x, y, corners = 0, 0, model:points(polygon.corners)
  for _, corner in ipairs(corners) do
    x, y = x + corner.x / #corners, y + corner.y / #corners
  end
  labels.defer(model, polygon, x, y)
  if model.settings.labels ~= "classic" and polygon.filled ~= "phantom" then labels.note_corners(corners) end
  local code = shapes.polygon(polygon, values.mp_pair(x, y))
  local behind = draw.lies_behind(model, polygon, polygon.label and (polygon.label_dist or 0) == 0)
  return (behind and fills.behind(code) or code) .. labels.obstacle(model, polygon, not behind)
end

local function add_area(model, sheet, area)
  local ids, all_hidden = {}, not area.lines
  for k, corner in ipairs(area.corners) do
    if not model:position(corner) then return end
    ids[k], all_hidden = corner.id, all_hidden and corner.hidden
  end
  if area.hidden == nil then area.hidden = all_hidden end
  table.insert(
    sheet.areas,
    { ids, "fmf_add_front_ " .. script.mark(area.place) .. (area.code or polygon_code)(model, area) }
  )
end

local function add_stroke(model, sheet, line)
  local code = (line.chain and fills.of(line) and chain_fill(model, line) or "") .. strokes.code(model, line)
  sheet.strokes[#sheet.strokes + 1] = { line.id, code, paths.macro(model, line), line.rubout ~= nil }
end

local function listing(model, fresh)
  local sheet = { strokes = {}, areas = {}, marks = {} }
  for _, line in ipairs(fresh) do
    report.guard(line.place, add_stroke, model, sheet, line)
  end
  checks.overlaps(model, fresh)
  for _, area in ipairs(model.areas) do
    report.guard(area.place, add_area, model, sheet, area)
  end
  model.areas = {}
  for _, vertex in ipairs(model.vertices) do
    if vertex.label or vertex.shape or vertex.more then
      local x, y = model:position(vertex)
      local code = x and draw.vertex(model, vertex, x, y)
      if code then sheet.marks[#sheet.marks + 1] = { vertex.id, code } end
    end
  end
  return model.graph:_listing(sheet)
end

-- The vertices at which strands or flows meet other lines.
local function hubs_of(lines)
  local hubs = {}
  for _, line in ipairs(lines) do
    if line.strands or line.flow or line.antiflow then
      for _, vertex in ipairs { line.from, line.to } do
        if not hubs[vertex] and (#vertex.lines > 1 or line.from == line.to) then
          hubs[vertex], hubs[#hubs + 1] = true, vertex
        end
      end
    end
  end
  return hubs
end

-- Only MetaPost knows how wide the lines at a hub are and which way they leave it, so it is asked first.
local function with_joints(model, fresh, hubs)
  local out = {}
  for _, line in ipairs(fresh) do
    local shows = ink.visible(line) or line.flow or line.antiflow
    if shows and (hubs[line.from] or hubs[line.to]) then
      out[#out + 1] = report.guard(line.place, strokes.measure_tracks, model, line)
    end
  end
  return ("%sfmf_do_(%s);"):format(
    table.concat(out),
    script.expect(model.place, function()
      for _, vertex in ipairs(hubs) do
        require("feynmf-lua-drawing-joints").make(model, vertex)
      end
      return listing(model, fresh)
    end)
  )
end

local function has_only_hidden_lines(vertex)
  for _, line in ipairs(vertex.lines) do
    if ink.visible(line) and not line.hidden then return false end
  end
  return not vertex.rides or vertex.rides.hidden
end

--- Source that draws the lines and polygons added since the last call, and every vertex.
---@param model fmf.Model
---@return string
function draw.graph(model)
  checks.placement(model)
  local fresh, crossed, cut, bounded = {}, false, model.line_cuts, false
  for _, line in ipairs(model.lines) do
    if line.style and not line.drawn and model:position(line.from) and model:position(line.to) then
      line.drawn, fresh[#fresh + 1] = {}, line
      crossed, cut, bounded = crossed or line.crossing, cut or line.cut, bounded or line.boundary
    end
  end
  for _, vertex in ipairs(model.vertices) do
    -- A label on a vertex takes the place of the usual dot.
    if vertex.by_default and vertex.label and vertex.label_dist == 0 and not vertex.fit then
      shapes.drop_default(vertex)
    end
    if vertex.by_default and has_only_hidden_lines(vertex) then vertex.hidden = true end
  end
  if rules.careful(model.settings) then labels.find_hosts(model) end
  model.measured = {}
  -- A layout that release 0.1.0 stored is drawn as it was.
  if crossed or model.settings.modern and model.new_layout ~= false then
    require("feynmf-lua-drawing-crossings").find(model, fresh)
  end
  if cut then require("feynmf-lua-drawing-line-cuts").prepare(model, fresh) end
  if bounded then require("feynmf-lua-drawing-boundaries").prepare(model, fresh) end
  local hubs, first = hubs_of(fresh), table.concat(model.before_drawing or {})
  model.before_drawing = nil
  if model.settings.labels ~= "classic" then first = first .. "pair fmf_reaches_[];" end
  return first .. (#hubs > 0 and with_joints(model, fresh, hubs) or listing(model, fresh)) .. fills.ADD_BACK
end

return draw
