-- \fmfenclose: a frame or a blob, fitted round vertices and the lines between them.
local paths = require "feynmf-lua-drawing-paths"
local draw = require "feynmf-lua-drawing-draw"
local paint = require "feynmf-lua-drawing-paint"
local fills = require "feynmf-lua-drawing-fills"
local ink = require "feynmf-lua-graph-ink"
local labels = require "feynmf-lua-drawing-labels"
local point_labels = require "feynmf-lua-drawing-point-labels"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local strokes = require "feynmf-lua-drawing-strokes"
local values = require "feynmf-lua-metapost-values"

local frames = {}

local mp, mp_pair = values.mp, values.mp_pair
--- Round more points than this, a circle is centred on their bounds: the smallest one would take long to find.
local MOST_CIRCLED = 400

local function length(x, y) return math.sqrt(x * x + y * y) end

-- Dashes are spaced by length. A rectangle is drawn side by side, so that they meet in its corners.
local function frame_code(model, area, shape)
  local out = { "begingroup fmf_use_extras_ interim fmf_even_:=1;save fmf_frame_;path fmf_frame_;fmf_frame_:=fmf_p_;" }
  for side = 1, shape == "rectangle" and 4 or 1 do
    local part = shape == "rectangle" and ("fmf_p_:=subpath(%d,%d)of fmf_frame_;"):format(side - 1, side) or ""
    out[#out + 1] = part .. strokes.outline(model, area, area.style or "dashes")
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

local function circle_on(p, q, r)
  local x, y = (p.x + q.x) / 2, (p.y + q.y) / 2
  local nx, ny = p.y - q.y, q.x - p.x
  local height = r and 2 * (nx * (r.x - x) + ny * (r.y - y)) or 0
  if math.abs(height) > 1e-6 then
    local along = ((r.x - p.x) * (r.x - q.x) + (r.y - p.y) * (r.y - q.y)) / height
    x, y = x + along * nx, y + along * ny
  end
  return { x = x, y = y, radius = length(p.x - x, p.y - y) }
end

-- The smallest circle that holds the first `count` points and passes through p and q, where they are given.
local function smallest_circle(points, count, p, q)
  local circle = circle_on(p or points[1], q or p or points[1])
  for k = 1, count do
    local point = points[k]
    if length(point.x - circle.x, point.y - circle.y) > circle.radius + 1e-4 then
      circle = q and circle_on(p, q, point) or smallest_circle(points, k - 1, p or point, p and point)
    end
  end
  return circle
end

-- The half axes, grown where the label would not fit inside.
local function round_label(model, area, shape, a, b)
  local width, height = rules.size(model, area.label)
  local x, y = width / 2 + 0.25 * area.gap, height / 2 + 0.25 * area.gap
  if shape == "rectangle" then return math.max(a, x), math.max(b, y) end
  if shape == "circle" then return math.max(a, length(x, y)), math.max(b, length(x, y)) end
  if length(x / a, y / b) <= 1 then return a, b end
  -- The axis with more to spare stays, if it can.
  if x / a < y / b then
    a = math.max(a, x * math.sqrt(2))
    return a, y / math.sqrt(1 - (x / a) ^ 2)
  end
  b = math.max(b, y * math.sqrt(2))
  return x / math.sqrt(1 - (y / b) ^ 2), b
end

-- The names of legs that end inside go beyond the outline, level with their lines.
local function move_names_out(model, area, shape, x, y, a, b)
  for _, p in ipairs(model:points(area.corners)) do
    local cos, sin = point_labels.level_direction(model, p.vertex)
    if cos then
      local width, height = rules.size(model, p.vertex.label)
      local off = sin == 0 and (math.abs(p.y - y) - height / 2) / b or (math.abs(p.x - x) - width / 2) / a
      local bulge = shape == "rectangle" and 1 or math.sqrt(1 - math.max(0, math.min(1, off)) ^ 2)
      local beyond = (sin == 0 and a or b) * bulge - cos * (p.x - x) - sin * (p.y - y)
      p.vertex.facing, p.vertex.extent = math.deg(math.atan(sin, cos)), math.max(p.vertex.extent or 0, beyond + 0.5)
    end
  end
end

local function enclosure(model, area, points)
  local margin = area.margin or 1.4 * area.gap
  local x, y, a, b = bounds(points)
  local filled = fills.of(area)
  local shape = area.shape or filled and "ellipse" or "rectangle"
  if shape == "circle" and model.settings.modern and #points <= MOST_CIRCLED then
    local circle = smallest_circle(points, #points)
    x, y = circle.x, circle.y
  end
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
  function area.holds(px, py)
    local u, v = math.abs(px - x) / a, math.abs(py - y) / b
    return (shape == "rectangle" and math.max(u, v) or length(u, v)) < 1
  end
  local inside = area.label_dist == 0 or filled and not (area.behind or area.label_angle or area.label_dist)
  if area.label and inside and not area.margin and rules.careful(model.settings) then
    a, b = round_label(model, area, shape, a, b)
  end
  -- With a margin of its own, a frame may be meant to hold the names.
  if filled ~= "phantom" and (filled and not area.behind or not area.margin) then
    move_names_out(model, area, shape, x, y, a, b)
  end
  local behind = draw.lies_behind(model, area, area.label and inside)
  if area.label then
    area.label_angle, area.label_dist = area.label_angle or 90, inside and 0 or area.label_dist or 0.6 * area.gap
    local cos, sin = math.cos(math.rad(area.label_angle)), math.sin(math.rad(area.label_angle))
    local radius = inside and 0
      or 1 / (shape == "rectangle" and math.max(math.abs(cos / a), math.abs(sin / b)) or length(cos / a, sin / b))
    area.extent = 0
    point_labels.place(model, area, x + radius * cos, y + radius * sin)
  end
  local path = ("fmf_p_:=fmf_shape_%s xscaled %s yscaled %s shifted %s;"):format(
    shape == "rectangle" and "square" or "circle",
    mp(2 * a),
    mp(2 * b),
    mp_pair(x, y)
  )
  local code
  if not filled then
    code = frame_code(model, area, shape)
  elseif area.style and filled ~= "phantom" then
    code = paint.around(area, fills.bare(area, filled))
      .. labels.obstacle(model, area, not behind)
      .. frame_code(model, area, shape)
  else
    code = paint.around(area, fills.with_outline(area, filled)) .. labels.obstacle(model, area, not behind)
  end
  return path .. (behind and fills.behind(code) or code)
end

--- Source that draws the frame. Only MetaPost knows the path of a bent line, so it is asked first.
---@param model fmf.Model
---@param area table
---@return string
function frames.code(model, area)
  local points, held, out = model:points(area.corners), {}, {}
  for _, p in ipairs(points) do
    p.radius, held[p.vertex] = ink.radius(p.vertex), true
  end
  local function hold(path)
    for k = 1, #path, 2 do
      points[#points + 1] = { x = path[k], y = path[k + 1], radius = 0 }
    end
  end
  for _, line in ipairs(model.lines) do
    local inside = held[line.from] and held[line.to] and ink.visible(line)
    local macro = inside and paths.macro(model, line)
    if macro then
      out[#out + 1] = ("fmf_polyline_(%s,%s);"):format(
        script.expect(area.place, hold),
        model.graph:_path(line.id, macro)
      )
    end
  end
  return table.concat(out)
    .. "fmf_do_("
    .. script.expect(area.place, function() return enclosure(model, area, points) end)
    .. ");"
end

return frames
