-- Gathers what labels must know of the drawing, and hands each to the rules or to the search.
local groups = require "feynmf-lua-drawing-groups"
local ink = require "feynmf-lua-graph-ink"
local point_labels = require "feynmf-lua-drawing-point-labels"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"

local labels = {}

local function scenes() return require "feynmf-lua-drawing-label-scene" end

local NONE = {}
--- Samples for each segment of a path. An arc of automatic layout has four segments or more.
local FINE_STEPS, ARC_STEPS = 12, 4

--- Whether a line or a vertex has a label or a momentum arrow.
---@param owner table
---@return boolean
function labels.any(owner)
  if owner.label or owner.momentum then return true end
  for _, further in ipairs(owner.more or NONE) do
    if further.label or further.momentum then return true end
  end
  return false
end

local function guided(vertex) return vertex.guests or labels.any(vertex) end

local function guides(line)
  if not (line.from and ink.visible(line)) or line.note and ink.style(line).note then return false end
  for _, vertex in ipairs(line.riders or NONE) do
    if guided(vertex) then return true end
  end
  return guided(line.from) or guided(line.to)
end

--- Finds `line.drawn.outside`, the side of it that is outside its loop.
---@param model fmf.Model
---@param line fmf.Line
---@param points number[]
function labels.find_outside(model, line, points)
  local drawn = line.drawn
  if drawn.outside ~= nil or model.settings.labels == "classic" then return end
  if model.decided and line.route and not model.moved then
    drawn.outside = line.route.outside or false
  else
    drawn.outside = require("feynmf-lua-drawing-loops").outside(model, line, points) or false
  end
end

local function note_departures(model, line, points)
  local last, reach, outside = #points, ink.reach(line), line.drawn.outside or nil
  local backwards = outside and -outside
  point_labels.depart(line.from, points[3] - points[1], points[4] - points[2], reach, outside)
  point_labels.depart(line.to, points[last - 3] - points[last - 1], points[last - 2] - points[last], reach, backwards)
  if line.from == line.to then
    local middle = last // 4 * 2
    point_labels.depart(line.from, points[middle + 1] - points[1], points[middle + 2] - points[2], reach, 0)
  end
  local path = line.riders and require("feynmf-lua-drawing-polyline").new(points)
  for _, vertex in ipairs(line.riders or NONE) do
    local x, y = model:position(vertex)
    local cos, sin = path:heading((path:nearest(x or 0, y or 0)))
    point_labels.depart(vertex, cos, sin, reach, outside)
    point_labels.depart(vertex, -cos, -sin, reach, backwards)
  end
end

local function ruled(model, line)
  local out = {}
  for k, owner in ipairs(groups.of(line)) do
    out[k] = rules.line_code(model, owner)
  end
  return table.concat(out)
end

-- Source that finds how far the line's ink reaches. Lines of one built-in style and no more are measured once.
local function measuring(model, line, body, settings)
  local plain = model.untouched
    and line.from
    and not (line.ornamented or line.drawn.heads or line.width or line.rubout or line.becomes)
  if not plain or model.settings.labels == "classic" then return "fmf_measure_(" .. body .. ");" end
  local kinds, kind = model.measured, settings and settings .. body or body
  if not kinds[kind] then
    kinds[#kinds + 1], kinds[kind] = kind, #kinds + 1
  end
  return ("fmf_measure_once_(%d)(%s);"):format(kinds[kind], body)
end

--- Source that places a line's labels and momentum arrows. `body` draws the line on `fmf_p_`.
---@param model fmf.Model
---@param line fmf.Line
---@param body string
---@param settings? string  that are in force for it
---@return string
function labels.on_line(model, line, body, settings)
  local mode, labelled = model.settings.labels, labels.any(line)
  if mode == "classic" and not (line.momentum or line.label_sloped or line.more) then
    return labelled and rules.line_code(model, line) or ""
  end
  local guiding = guides(line)
  if not (labelled or guiding or mode == "auto") then return "" end
  local call = script.expect(line.place, function(points)
    local drawn, last = line.drawn, #points
    drawn.reach, drawn.length = { [1] = points[last - 3], [-1] = points[last - 2] }, points[last - 1]
    drawn.path = ("fmf_paths_[%d]"):format(points[last])
    points[last], points[last - 1], points[last - 2], points[last - 3] = nil, nil, nil, nil
    if labelled or guiding then labels.find_outside(model, line, points) end
    if guiding then note_departures(model, line, points) end
    if mode == "auto" then return scenes().add_line(model, line, points) end
    return labelled and ruled(model, line) or nil
  end)
  local measure = (labelled or mode == "auto") and measuring(model, line, body, settings) or "fmf_left_:=fmf_right_:=0;"
  -- Labels are stored under their scene, and those of earlier releases are found only with the finer steps.
  local steps = model.decided
      and line.route
      and line.from ~= line.to
      and not (line.out or line.back or line.bend)
      and ARC_STEPS
    or FINE_STEPS
  return ("%s%sfmf_survey_(%s,%d);"):format(model.settings.modern and "" or "fmf_use_extras_ ", measure, call, steps)
end

--- Tells the labels of a polygon's corners where its sides are.
---@param points {x: number, y: number, vertex: fmf.Vertex}[]
function labels.note_corners(points)
  for k, at in ipairs(points) do
    if guided(at.vertex) then
      local next, last = points[k % #points + 1], points[(k - 2) % #points + 1]
      point_labels.depart(at.vertex, next.x - at.x, next.y - at.y, 0.5, -1)
      point_labels.depart(at.vertex, last.x - at.x, last.y - at.y, 0.5, 1)
    end
  end
end

--- A labelled vertex with no line of its own is the guest of the vertex that it lies on, and keeps off its lines.
---@param model fmf.Model
function labels.find_hosts(model)
  local hosts
  local function cell(vertex)
    local x, y = model:position(vertex)
    return x and (x + 0.0137) // 0.05 * 1e7 + (y + 0.0137) // 0.05 or false
  end
  for _, vertex in ipairs(model.vertices) do
    if #vertex.lines == 0 and not vertex.rides and labels.any(vertex) then
      for _, other in ipairs(hosts and NONE or model.vertices) do
        hosts = hosts or {}
        if #other.lines > 0 then hosts[cell(other)] = other end
      end
      vertex.host = cell(vertex) and hosts[cell(vertex)] or nil
      if vertex.host then vertex.host.guests = true end
    end
  end
end

--- Source that tells the label search of the outline in `fmf_p_`.
---@param model fmf.Model
---@param owner table
---@param solid boolean
---@return string
function labels.obstacle(model, owner, solid)
  if model.settings.labels ~= "auto" then return "" end
  return ("fmf_polyline_(%s,fmf_p_);"):format(
    script.expect(owner.place, function(points) scenes().add_outline(model, points, solid, owner.width) end)
  )
end

--- Source that tells labels of the decoration in `fmf_p_`, which is round (x, y).
---@param model fmf.Model
---@param vertex table
---@param x number
---@param y number
---@param solid boolean
---@return string
function labels.decoration(model, vertex, x, y, solid)
  local searched = model.settings.labels == "auto"
  if not (searched or guided(vertex)) then return "" end
  -- Labels are stored under their scene. Those of release 0.1.0 are found only with the finer outline.
  local sampler = (model.new_layout or model.decided) and "fmf_roughly_" or "fmf_polyline_"
  return ("%s(%s,fmf_p_);"):format(
    sampler,
    script.expect(vertex.place, function(points)
      local furthest = 0
      for k = 1, #points, 2 do
        furthest = math.max(furthest, (points[k] - x) ^ 2 + (points[k + 1] - y) ^ 2)
      end
      vertex.extent = math.max(vertex.extent or 0, math.sqrt(furthest) + 0.5)
      if searched then scenes().add_outline(model, points, solid, vertex.width or vertex.more) end
    end)
  )
end

local function defer_one(model, owner, base, x, y)
  -- \fmfdraw draws every vertex again, and a label printed twice looks bold.
  local last = owner.deferred
  if last and last.label == owner.label and last.x == x and last.y == y then return end
  owner.deferred = setmetatable({ label = owner.label, x = x, y = y, base = base }, { __index = owner })
  model.deferred[#model.deferred + 1] = owner.deferred
end

--- Notes a point's labels, to be placed when the whole diagram is drawn.
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
function labels.defer(model, owner, x, y)
  if owner.label then defer_one(model, owner, owner, x, y) end
  for _, further in ipairs(owner.more or NONE) do
    if further.label then defer_one(model, further, owner, x, y) end
  end
end

-- What a label must clear belongs to its vertex, or to the one that its vertex lies on.
local function take_surroundings(model, owner)
  local base = owner.base
  local host = base.host or base
  host.departures = host.departures or {}
  owner.departures, owner.gap, owner.more = host.departures, base.gap, base.more or host.guests
  owner.extent = (base.extent or host.extent) and math.max(base.extent or 0, host.extent or 0)
  if owner.label_pin then owner.extent = owner.extent or ink.radius(base) end
  for _, other in ipairs(base.more and { base, table.unpack(base.more) } or NONE) do
    if other.label and other.label_dist == 0 and not base.shape then
      owner.extent = math.max(owner.extent or 0, math.max(rules.size(model, other.label)) / 2)
    end
  end
end

--- Places the labels that had to wait. Returns source that draws what depends on them, and checks them.
---@param model fmf.Model
---@return string
function labels.finish(model)
  local mode, code = model.settings.labels, ""
  for _, owner in ipairs(model.deferred) do
    if mode ~= "classic" or owner.base.more or owner.label_pin then take_surroundings(model, owner) end
    if mode == "auto" and (owner.label_pin or not owner.label_dist) and owner.gap > 0 then
      scenes().add_point(model, owner)
    else
      code = code .. point_labels.with_pointer(model, owner, point_labels.place(model, owner, owner.x, owner.y))
    end
  end
  if mode == "auto" then code = code .. scenes().settle(model) end
  if model.after_labels then code = code .. model.after_labels(model) end
  if model.axis then code = code .. require("feynmf-lua-drawing-axis").code(model) end
  local wanted = rules.careful(model.settings) or model.has_over
  if not wanted or #model.placed == 0 then return code end
  return code .. require("feynmf-lua-drawing-legibility").check(model)
end

return labels
