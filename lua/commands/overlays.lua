-- The commands beyond feynmp's: frames, braces and cuts, fitted to the finished layout.
local courses = require "feynmf-lua-drawing-courses"
local draw = require "feynmf-lua-drawing-draw"
local dress = require "feynmf-lua-drawing-dress"
local ink = require "feynmf-lua-graph-ink"
local labels = require "feynmf-lua-drawing-labels"
local lists = require "feynmf-lua-reading-lists"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local shapes = require "feynmf-lua-drawing-shapes"
local values = require "feynmf-lua-metapost-values"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local mp, mp_pair = values.mp, values.mp_pair

local function length(x, y) return math.sqrt(x * x + y * y) end

-- An overlay is drawn with the polygons. `code` gives its drawing code once its vertices are placed.
local function overlay(kind, least, code)
  return function(command, context)
    local reading, list = options.read(command, kind, context), lists.at_least(command, context, least)
    return function(model, got)
      local area = context.dress {
        corners = list(model, got),
        place = command,
        style = reading.style,
        code = code,
        gap = 3 * model.thick,
      }
      table.insert(model.areas, options.resolve(reading, got, area))
    end
  end
end

-- The overlay's outline as a line, without the label, which belongs to the overlay.
local function outline_code(model, area, style)
  return draw.line(model, setmetatable({ style = style, label = false }, { __index = area }))
end

-- Dashes are spaced by length. A rectangle is drawn side by side, so that they meet in its corners.
local function frame_code(model, area, shape)
  local out = { "begingroup fmf_use_extras_ interim fmf_even_:=1;save fmf_frame_;path fmf_frame_;fmf_frame_:=fmf_p_;" }
  for side = 1, shape == "rectangle" and 4 or 1 do
    local part = shape == "rectangle" and ("fmf_p_:=subpath(%d,%d)of fmf_frame_;"):format(side - 1, side) or ""
    out[#out + 1] = part .. outline_code(model, area, area.style or "dashes")
  end
  return table.concat(out) .. "endgroup;"
end

local function bounds(points)
  local left, bottom, right, top = math.huge, math.huge, -math.huge, -math.huge
  for _, p in ipairs(points) do
    local r = p.radius
    left, bottom = math.min(left, p.x - r), math.min(bottom, p.y - r)
    right, top = math.max(right, p.x + r), math.max(top, p.y + r)
  end
  return (left + right) / 2, (bottom + top) / 2, (right - left) / 2, (top - bottom) / 2
end

local function enclosure(model, area, points)
  local margin = area.margin or 1.4 * area.gap
  local x, y, a, b = bounds(points)
  local shape = area.shape or area.filled and "ellipse" or "rectangle"
  if shape ~= "rectangle" then
    -- The smallest ellipse of the bounding box's proportions that holds every point.
    a, b = math.max(a, 0.01), math.max(b, 0.01)
    if shape == "circle" then
      a, b = math.max(a, b), math.max(a, b)
    end
    local stretch = 0
    for _, p in ipairs(points) do
      stretch = math.max(stretch, length((p.x - x) / a, (p.y - y) / b) + p.radius / math.max(a, b))
    end
    a, b = a * stretch, b * stretch
  end
  a, b = a + margin, b + margin
  if area.label then
    local inside = area.label_dist == 0 or area.filled and not (area.label_angle or area.label_dist)
    area.label_angle, area.label_dist = area.label_angle or 90, inside and 0 or area.label_dist or 0.6 * area.gap
    local cos, sin = math.cos(math.rad(area.label_angle)), math.sin(math.rad(area.label_angle))
    local radius = inside and 0
      or 1 / (shape == "rectangle" and math.max(math.abs(cos / a), math.abs(sin / b)) or length(cos / a, sin / b))
    area.extent = 0
    rules.at_point(model, area, x + radius * cos, y + radius * sin)
  end
  local path = ("fmf_p_:=fmf_shape_%s xscaled %s yscaled %s shifted %s;"):format(
    shape == "rectangle" and "square" or "circle",
    mp(2 * a),
    mp(2 * b),
    mp_pair(x, y)
  )
  if area.filled then
    return path .. dress.around(area, shapes.fill(area.filled)) .. labels.obstacle(model, area, true)
  end
  return path .. frame_code(model, area, shape)
end

-- Only MetaPost knows the course of a bent line, so it is asked before the frame is fitted.
commands.fmfenclose = overlay("frame", 1, function(model, area)
  local points, held, out = model:points(area.corners), {}, {}
  for _, p in ipairs(points) do
    p.radius, held[p.vertex] = ink.radius(p.vertex), true
  end
  local function hold(course)
    for k = 1, #course, 2 do
      points[#points + 1] = { x = course[k], y = course[k + 1], radius = 0 }
    end
  end
  for _, line in ipairs(model.lines) do
    local inside = held[line.from] and held[line.to] and ink.visible(line)
    local course = inside and courses.macro(line, model.settings)
    if course then
      out[#out + 1] = ("fmf_polyline_(%s,%s);"):format(
        script.expect(area.place, hold),
        model.graph:_path(line.id, course)
      )
    end
  end
  return table.concat(out)
    .. "fmf_do_("
    .. script.expect(area.place, function() return enclosure(model, area, points) end)
    .. ");"
end)

-- How far the labels of these vertices extend in a direction.
local function label_room(model, points, nx, ny)
  local room = 0
  for _, p in ipairs(points) do
    local label = p.vertex.label
    if label then
      room = math.max(
        room,
        (p.vertex.label_dist or p.vertex.gap)
          + (math.abs(nx) * label.width + math.abs(ny) * label.height) / model.settings.scale
      )
    end
  end
  return room
end

-- How far a brace passes its end: enough to hold the vertex's label, or its outer strands.
local function overhang(point, gap, labelled)
  local beyond = labelled and gap or 0.4 * gap
  for _, line in ipairs(point.vertex.lines) do
    beyond = math.max(beyond, ((line.strands or 1) - 1) / 2 * (line.strands_dist or 0.5 * gap) + 0.4 * gap)
  end
  return beyond
end

commands.fmfbrace = overlay("brace", 2, function(model, area)
  local points = model:points(area.corners)
  local a, b = points[1], points[#points]
  local span = length(b.x - a.x, b.y - a.y)
  if span < 0.01 then report.refuse("The ends of this brace coincide") end
  local nx, ny = (a.y - b.y) / span, (b.x - a.x) / span
  local facing = ({ left = { -1, 0 }, right = { 1, 0 }, above = { 0, 1 }, below = { 0, -1 } })[area.label_side]
    or { a.x + b.x - model.settings.width, a.y + b.y - model.settings.height }
  if nx * facing[1] + ny * facing[2] < -0.01 then
    a, b, nx, ny = b, a, -nx, -ny
  end
  local bulge = 0
  for _, p in ipairs(points) do
    bulge = math.max(bulge, nx * (p.x - a.x) + ny * (p.y - a.y))
  end
  local room = label_room(model, points, nx, ny)
  local offset, depth = bulge + (area.margin or room + 0.5 * area.gap), area.depth or area.gap
  local before, after = overhang(a, area.gap, room > 0), overhang(b, area.gap, room > 0)
  local lean = (after - before) / 2
  local function corner(p, along) return mp_pair(p.x + nx * offset + ny * along, p.y + ny * offset - nx * along) end
  if area.label then
    area.label_angle, area.label_dist, area.extent = math.deg(math.atan(ny, nx)), area.label_dist or 0.5 * area.gap, 0
    local tip = offset + depth
    rules.at_point(model, area, (a.x + b.x) / 2 + nx * tip + ny * lean, (a.y + b.y) / 2 + ny * tip - nx * lean)
  end
  area.width = area.width or 0.12 * area.gap
  return ("fmf_use_extras_ fmf_p_:=fmf_brace_(%s,%s,%s);"):format(corner(a, -before), corner(b, after), mp(depth))
    .. dress.around(area, "cdraw fmf_p_;")
    .. labels.obstacle(model, area, false)
end)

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
  local start, finish = mp_pair(x + first * cos, y + first * sin), mp_pair(x + last * cos, y + last * sin)
  if cut.label then
    cut.label_angle, cut.label_dist, cut.extent = cut.angle or 90, cut.label_dist or 0.6 * cut.gap, 0
    rules.at_point(model, cut, x + last * cos, y + last * sin)
  end
  local hook = mp_pair(sin * cut.gap, -cos * cut.gap)
  return ("begingroup fmf_use_extras_ interim fmf_even_:=1;fmf_p_:=%s--%s;%s%sendgroup;"):format(
    start,
    finish,
    outline_code(model, cut, cut.style or "dashes"),
    cut.hooks
        and dress.around(cut, ("cdraw %s--%s-%s;cdraw %s--%s+%s;"):format(start, start, hook, finish, finish, hook))
      or ""
  )
end

-- A cut crosses the diagram's box. A tight box is the ink, which is measured before any cut adds to it.
local function cut_across_box(model, cut, x, y)
  local settings = model.settings
  if settings.box ~= "tight" then return cut_code(model, cut, x, y, { 0, 0, settings.width, settings.height }) end
  local call = script.expect(cut.place, function(corners)
    model.uncut_ink = model.uncut_ink or corners
    return cut_code(model, cut, x, y, model.uncut_ink)
  end)
  return ("fmf_tell_(%s)(fmf_xy_(llcorner currentpicture)fmf_xy_(urcorner currentpicture));"):format(call)
end

function commands.fmfcut(command, context)
  local reading, slot = options.read(command, "cut", context), values.slot(command, command.args[1])
  context.shared.has_last_overlays = true
  return function(model, got)
    local x, y = values.get(slot, got), model.settings.height / 2
    if type(x) ~= "number" then
      x, y = values.pair(slot, got)
    end
    if not (x and y) then
      report.refuse("The cut's point is not known yet", "To use vloc, put \\fmffreeze before it.")
    end
    local cut =
      options.resolve(reading, got, context.dress { place = command, style = reading.style, gap = 3 * model.thick })
    table.insert(
      model.last,
      { place = command, action = function() return cut_across_box(model, cut, values.bounded(x), y) end }
    )
  end
end

return commands
