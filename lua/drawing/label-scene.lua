-- What the search for labels=auto must clear and place, and what becomes of its answer.
local fills = require "feynmf-lua-drawing-fills"
local groups = require "feynmf-lua-drawing-groups"
local ink = require "feynmf-lua-graph-ink"
local momenta = require "feynmf-lua-drawing-momenta"
local point_labels = require "feynmf-lua-drawing-point-labels"
local rules = require "feynmf-lua-drawing-label-rules"

local scenes = {}

---@class fmf.Scene
---@field width number
---@field height number
---@field keeps_width? true  labels must stay inside it
---@field keeps_height? true
---@field ink {points: number[], reach: number, solid?: boolean}[]
---@field crossings number[]  x and y in turn
---@field wanted fmf.WantedLabel[]
---@field partial? boolean  the picture may have ink or fills that the scene lacks

---@class fmf.WantedLabel  It has `line` or `vertex`, as the search takes them.
---@field label fmf.Label|true  true for a momentum arrow with no text
---@field options table  of the line or the vertex
---@field width number
---@field height number
---@field line? table
---@field vertex? table
---@field usual_length? number  of its arrow, if nothing were in the way

local NONE = {}
local HANDS = { [1] = "left", [-1] = "right" }

-- Whether a side of the box has the size that a key asks for. A limit that is not reached leaves labels free.
local function is_fitted(model, side)
  local room = model:room(side)
  return room and model.settings[side] > room - 1 or nil
end

local function scene_of(model)
  local settings = model.settings
  model.scene = model.scene
    or {
      width = settings.width,
      height = settings.height,
      keeps_width = is_fitted(model, "width"),
      keeps_height = is_fitted(model, "height"),
      ink = {},
      crossings = {},
      wanted = {},
    }
  return model.scene
end

local function want_beside(model, group, field, stroke)
  local scene, label, word, drawn = model.scene, group[field], group[field .. "_side"], group.drawn
  local points = stroke.points
  local side = word and rules.side_of(word, { 0, 0, points[#points - 1] - points[1], points[#points] - points[2] })
  local line = {
    ink = #scene.ink,
    fraction = group[field .. "_pos"],
    side = HANDS[side or drawn.empty_side],
    outside = HANDS[drawn.outside],
    room = HANDS[group.route and group.route.label_side],
  }
  local wanted = { label = label, options = group, width = 0, height = 0, line = line }
  if label ~= true then
    wanted.width, wanted.height = rules.size(model, label)
  end
  if field == "momentum" then
    drawn.reach = { [1] = math.max(stroke.reach, 0), [-1] = math.max(stroke.reach, 0) }
    local offset, length, reach = momenta.sizes(group, 1)
    line.arrow, wanted.usual_length = { offset = offset, length = momenta.length(group), reach = reach }, length
  end
  table.insert(scene.wanted, wanted)
end

--- Adds a line's ink, and asks for places for its labels. Returns source for those that the rules place.
---@param model fmf.Model
---@param line fmf.Line
---@param points number[]
---@return string
function scenes.add_line(model, line, points)
  local scene, drawn = scene_of(model), line.drawn
  local stroke = { points = points, reach = not ink.visible(line) and -1 or math.max(drawn.reach[1], drawn.reach[-1]) }
  table.insert(scene.ink, stroke)
  if not line.from or line.ornamented or line.momentum or line.more or fills.of(line) then scene.partial = true end
  for _, crossing in ipairs(drawn.crossings or NONE) do
    if line.id < crossing.other.id then
      table.move({ crossing.x, crossing.y }, 1, 2, #scene.crossings + 1, scene.crossings)
    end
  end
  local code = ""
  for _, group in ipairs(groups.of(line)) do
    if group.label_dist or group.label_sloped or group.momentum_label_dist then
      code = code .. rules.line_code(model, group)
    else
      if group.momentum then want_beside(model, group, "momentum", stroke) end
      if group.label then want_beside(model, group, "label", stroke) end
    end
  end
  return code
end

--- Adds the outline of a vertex or an overlay.
---@param model fmf.Model
---@param points number[]
---@param solid boolean
---@param unusual? any  its pen may be wider than the scene takes it to be
function scenes.add_outline(model, points, solid, unusual)
  local scene = scene_of(model)
  table.insert(scene.ink, { points = points, reach = 0.5, solid = solid or nil })
  scene.partial = scene.partial or not solid or unusual ~= nil
end

--- Asks for a place for the label of a point.
---@param model fmf.Model
---@param owner table
function scenes.add_point(model, owner)
  local width, height = rules.size(model, owner.label)
  local vertex, angle = { at = { x = owner.x, y = owner.y }, radius = owner.extent or 0 }, owner.label_angle
  if owner.label_pin then
    vertex.pointer, vertex.wanted = require("feynmf-lua-drawing-pins").length(owner), angle and math.rad(angle)
  elseif angle then
    vertex.angle = math.rad(angle)
  else
    vertex.wanted = owner.facing and math.rad(owner.facing)
  end
  if #owner.departures > 1 then
    local free, on_loop = point_labels.free_direction(model, owner.departures, owner.x, owner.y)
    vertex.outside = on_loop and math.rad(free) or nil
  end
  table.insert(
    scene_of(model).wanted,
    { label = owner.label, options = owner, width = width, height = height, vertex = vertex }
  )
end

local function block(model, placed)
  local width, height = rules.size(model, placed.label)
  local x, y = placed.x - placed.across * width, placed.y - placed.up * height
  if placed.matrix then return { points = { placed.x, placed.y }, reach = math.max(width / 2, height) } end
  return { points = { x, y, x + width, y, x + width, y + height, x, y + height, x, y }, reach = 0, solid = true }
end

local function take(model, wanted, found)
  local options, centre = wanted.options, found.centre
  local placed = wanted.label ~= true and rules.put(model, options, wanted.label, centre.x, centre.y, 0.5, 0.5)
  if wanted.vertex then return point_labels.with_pointer(model, options, placed) end
  return wanted.line.arrow and momenta.code(options, found.fraction, found.left and 1 or -1) or ""
end

local function by_the_rules(model, wanted)
  local options = wanted.options
  if wanted.vertex then
    return point_labels.with_pointer(model, options, point_labels.place(model, options, options.x, options.y))
  end
  local places = groups.places(options)
  if places.ruled then return "" end
  places.ruled = true
  return "fmf_p_:=" .. options.drawn.path .. ";" .. rules.line_code(model, options)
end

--- Places every label that was asked for. Returns source that draws their momentum arrows and pointers.
---@param model fmf.Model
---@return string
function scenes.settle(model)
  local scene = scene_of(model)
  if #scene.wanted == 0 then return "" end
  for _, placed in ipairs(model.placed) do
    table.insert(scene.ink, block(model, placed))
  end
  local found, out = require("feynmf-lua-drawing-label-search").run(model, scene), {}
  local clear = found and model.untouched and not (scene.partial or model.pen_chosen or model.placed[1])
  for k, wanted in ipairs(scene.wanted) do
    out[k] = found and take(model, wanted, found[k]) or by_the_rules(model, wanted)
    clear = clear and found[k].clear and not (wanted.options.label_pin or wanted.options.label_over)
  end
  model.labels_clear = clear
  return table.concat(out)
end

return scenes
