-- Puts a scene to the core's label search. src/labels/scene.rs has the same fields.
local store = require "feynmf-lua-layout-store"
local stored_search = require "feynmf-lua-layout-stored-search"

local label_search = {}

---@class fmf.Placement
---@field centre {x: number, y: number}
---@field fraction number
---@field left? boolean
---@field clear? boolean  of all the ink in the scene

--- How far the outlines that the search sees may be from the true ones, in bp.
local STRAY = 0.15

-- MetaPost samples a dot as finely as a large arc. This drops the points that a chord passes closely.
local function thinned(points)
  local kept, from = { points[1], points[2] }, 1
  for k = 3, #points - 3, 2 do
    local ax, ay = points[from], points[from + 1]
    local dx, dy = points[k + 2] - ax, points[k + 3] - ay
    local span, strayed = math.sqrt(dx * dx + dy * dy), 0
    for between = from + 2, k, 2 do
      local x, y = points[between] - ax, points[between + 1] - ay
      local along = x * dx + y * dy
      strayed = math.max(strayed, math.abs(x * dy - y * dx), -along, along - span * span)
    end
    if strayed >= STRAY * span then
      kept[#kept + 1], kept[#kept + 2], from = points[k], points[k + 1], k
    end
  end
  return table.move(points, #points - 1, #points, #kept + 1, kept)
end

-- To a tenth of a bp, so that another version of a font finds the stored result.
local function tenths(length) return (length * 10 + 0.5137) // 1 / 10 end

local function question(scene)
  local ink, labels = {}, {}
  for k, one in ipairs(scene.ink) do
    ink[k] = #one.points > 4 and { points = thinned(one.points), reach = one.reach, solid = one.solid } or one
  end
  for k, wanted in ipairs(scene.wanted) do
    local owner = { line = wanted.line, vertex = wanted.vertex }
    labels[k] = { width = tenths(wanted.width), height = tenths(wanted.height), owner = owner }
  end
  return {
    width = scene.width,
    height = scene.height,
    keeps_width = scene.keeps_width,
    keeps_height = scene.keeps_height,
    ink = ink,
    crossings = scene.crossings[1] and scene.crossings,
    labels = labels,
  }
end

--- A place for each label that the scene wants. Nil if they cannot be had.
---@param model fmf.Model
---@param scene fmf.Scene
---@return fmf.Placement[]?
function label_search.run(model, scene)
  local settings = model.settings
  local old = not model.decided and store.has_numbers(settings)
  return old and require("feynmf-lua-drawing-label-key-1").find(settings, scene)
    or stored_search.ask(settings, {
      name = "labels",
      what = "The label search",
      hint = "labels=clear is used instead.",
      about = question(scene),
      size = #scene.wanted,
    })
end

return label_search
