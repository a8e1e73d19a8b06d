-- What the search for labels=auto must clear and place, and what becomes of its answer.
local ink = require "feynmf-lua-graph-ink"
local point_labels = require "feynmf-lua-drawing-point-labels"
local rules = require "feynmf-lua-drawing-label-rules"

local scenes = {}

local function scene_of(model)
  model.scene = model.scene or { ink = {}, requests = {}, width = model.settings.width, height = model.settings.height }
  return model.scene
end

local function request_beside(model, line, field, stroke)
  local scene, label, word = model.scene, line[field], line[field .. "_side"]
  local request =
    { width = 0, height = 0, ink = #scene.ink, fraction = line[field .. "_pos"], line = line, label = label }
  if label ~= true then
    request.width, request.height = rules.size(model, label)
  end
  if word then
    request.left = rules.side_of(word, { 0, 0, stroke[#stroke - 1] - stroke[1], stroke[#stroke] - stroke[2] }) == 1
  end
  if field == "momentum" then
    line.reach = { [1] = math.max(stroke.reach, 0), [-1] = math.max(stroke.reach, 0) }
    request.arrow, request.arrow_length = { rules.arrow_of(line, 1) }, rules.arrow_length(line)
  end
  request.outside = line.outside or nil
  table.insert(scene.requests, request)
end

--- Adds a line's ink, and asks for places for its labels. Returns source for those that the rules place.
---@param model fmf.Model
---@param line fmf.Line
---@param points number[]
---@return string
function scenes.add_line(model, line, points)
  points.reach = not ink.visible(line) and -1 or math.max(line.reach[1], line.reach[-1])
  table.insert(scene_of(model).ink, points)
  local code = ""
  for _, owner in ipairs(rules.owners(line)) do
    if owner.label_dist or owner.label_sloped then
      code = code .. rules.line_code(model, owner)
    else
      if owner.momentum then request_beside(model, owner, "momentum", points) end
      if owner.label then request_beside(model, owner, "label", points) end
    end
  end
  return code
end

--- Adds the outline of a vertex or an overlay.
---@param model fmf.Model
---@param points number[]
---@param solid boolean
function scenes.add_outline(model, points, solid)
  points.reach, points.solid = 0.5, solid
  table.insert(scene_of(model).ink, points)
end

--- Asks for a place for the label of a point.
---@param model fmf.Model
---@param owner table
function scenes.add_point(model, owner)
  local width, height = rules.size(model, owner.label)
  local free, on_loop = point_labels.free_direction(model, owner.departures, owner.x, owner.y)
  table.insert(scene_of(model).requests, {
    width = width,
    height = height,
    x = owner.x,
    y = owner.y,
    angle = owner.label_angle,
    outside = on_loop and free or nil,
    radius = owner.extent or 0,
    owner = owner,
    label = owner.label,
  })
end

local function block(model, placed)
  local width, height = rules.size(model, placed.label)
  local x, y = placed.x - placed.across * width, placed.y - placed.up * height
  if placed.matrix then return { placed.x, placed.y, reach = math.max(width / 2, height) } end
  return { x, y, x + width, y, x + width, y + height, x, y + height, x, y, reach = 0, solid = true }
end

--- Places every label that was asked for. Returns source that draws their momentum arrows.
---@param model fmf.Model
---@return string
function scenes.settle(model)
  local scene = scene_of(model)
  if #scene.requests == 0 then return "" end
  for _, placed in ipairs(model.placed) do
    table.insert(scene.ink, block(model, placed))
  end
  local found, out = require("feynmf-lua-drawing-label-search").run(model, scene), {}
  for k, request in ipairs(scene.requests) do
    local line = request.line
    if found then
      local x, y, fraction, side = table.unpack(found, 4 * k - 3, 4 * k)
      if request.label ~= true then rules.put(model, line or request.owner, request.label, x, y, 0.5, 0.5) end
      if request.arrow then out[#out + 1] = rules.arrow_code(line, fraction, side) end
    elseif not line then
      point_labels.place(model, request.owner, request.x, request.y)
    elseif not rawget(line, "ruled") then
      line.ruled, out[#out + 1] = true, "fmf_p_:=" .. line.path .. ";" .. rules.line_code(model, line)
    end
  end
  return table.concat(out)
end

return scenes
