-- \fmfbrace: a brace beside some legs, clear of their labels and of other ink.
local paint = require "feynmf-lua-drawing-paint"
local labels = require "feynmf-lua-drawing-labels"
local point_labels = require "feynmf-lua-drawing-point-labels"
local probe = require "feynmf-lua-drawing-probe"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local values = require "feynmf-lua-metapost-values"

local braces = {}

local mp, mp_pair = values.mp, values.mp_pair
--- A brace moves out in steps of this many gaps, and keeps as much air.
local STEP = 0.35
--- Lines that it does not get past in so many steps run through it.
local MOST_STEPS = 12

local function length(x, y) return math.sqrt(x * x + y * y) end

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

local function path(brace, shift)
  local function corner(along)
    return mp_pair(brace.x + brace.nx * shift + brace.ny * along, brace.y + brace.ny * shift - brace.nx * along)
  end
  return ("fmf_use_extras_ fmf_p_:=fmf_brace_(%s,%s,%s);"):format(
    corner(-brace.half),
    corner(brace.half),
    mp(brace.depth)
  )
end

local function drawn(brace, shift)
  return script.mark(brace.area.place) .. path(brace, shift) .. paint.around(brace.area, "cdraw fmf_p_;")
end

--- Source that draws a brace, or that keeps a place for it until the labels have theirs.
---@param model fmf.Model
---@param area table
---@return string
function braces.code(model, area)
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
  for _, p in ipairs(points) do
    local cos, sin = point_labels.level_direction(model, p.vertex)
    -- A steep leg under an upright brace has its name towards the brace too.
    if cos and cos * nx + sin * ny < 0.5 then
      cos, sin = nx, ny
    end
    if cos then p.vertex.facing = math.deg(math.atan(sin, cos)) end
  end
  local room = label_room(model, points, nx, ny)
  local offset, depth = bulge + (area.margin or room + 0.5 * area.gap), area.depth or area.gap
  local before, after = overhang(a, area.gap, room > 0), overhang(b, area.gap, room > 0)
  local lean = (after - before) / 2
  local x, y = (a.x + b.x) / 2 + nx * offset + ny * lean, (a.y + b.y) / 2 + ny * offset - nx * lean
  local brace = { area = area, x = x, y = y, nx = nx, ny = ny, depth = depth, half = (span + before + after) / 2 }
  if area.label then
    area.label_angle, area.label_dist, area.extent = math.deg(math.atan(ny, nx)), area.label_dist or 0.5 * area.gap, 0
    brace.placed = point_labels.place(model, area, x + nx * depth, y + ny * depth)
  end
  area.width = area.width or 0.12 * area.gap
  if area.margin or model.settings.labels == "classic" then
    return drawn(brace, 0) .. labels.obstacle(model, area, false)
  end
  model.braces, model.after_labels = model.braces or {}, braces.finish
  table.insert(model.braces, brace)
  if brace.placed then brace.placed.waiting = true end
  return path(brace, 0) .. labels.obstacle(model, area, false)
end

-- The brace and its label, moved out by `shift`, with `air` round them.
local function boxes_of(model, brace, shift, air)
  local nx, ny, middle = brace.nx, brace.ny, shift + brace.depth / 2
  local boxes =
    { probe.box(brace.x + nx * middle, brace.y + ny * middle, brace.half, math.abs(brace.depth) / 2 + air, ny, -nx) }
  if brace.placed then
    local label = probe.label_box(model, brace.placed)
    boxes[2] = probe.box(label.x + nx * shift, label.y + ny * shift, label.a + air, label.b + air, 1, 0)
  end
  return boxes
end

local function past_labels(model, brace, others, shift)
  local step = STEP * math.max(brace.area.gap, 1)
  local function blocked()
    for _, box in ipairs(boxes_of(model, brace, shift, step)) do
      for _, other in ipairs(others) do
        if probe.meet(box, other, 0) then return true end
      end
    end
  end
  while blocked() do
    shift = shift + step
  end
  return shift
end

local function settle(brace, shift)
  local placed = brace.placed
  if placed then
    placed.x, placed.y, placed.waiting = placed.x + brace.nx * shift, placed.y + brace.ny * shift, nil
  end
  return drawn(brace, shift)
end

local function fit(model, brace)
  local others, step = {}, STEP * brace.area.gap
  for _, placed in ipairs(model.placed) do
    if not (placed.waiting or placed.scratch) then others[#others + 1] = probe.label_box(model, placed) end
  end
  local nearest = past_labels(model, brace, others, 0)
  local function try(shift, steps_left)
    local boxes = boxes_of(model, brace, shift, step / 2)
    return probe.run(model, boxes, false, function()
      if not (boxes[1].touched or boxes[2] and boxes[2].touched) then return settle(brace, shift) end
      if steps_left == 0 then return settle(brace, nearest) end
      return try(past_labels(model, brace, others, shift + step), steps_left - 1)
    end)
  end
  return try(nearest, MOST_STEPS)
end

--- Source that draws the braces that have waited, each as far out as it must be.
---@param model fmf.Model
---@return string
function braces.finish(model)
  local out = {}
  for k, brace in ipairs(model.braces) do
    out[k] = ("fmf_do_(%s);"):format(script.expect(brace.area.place, function() return fit(model, brace) end))
  end
  return table.concat(out)
end

return braces
