-- Puts a scene to the core's label search, which src/labels/request.rs reads.
local Message = require "feynmf-lua-core-message"
local stored_search = require "feynmf-lua-layout-stored-search"

local label_search = {}

local LABEL_REQUEST = 2
--- How far the outlines that the search sees may be from the true ones, in bp.
local STRAY = 0.15

local function append(parts, ...)
  for k = 1, select("#", ...) do
    parts[#parts + 1] = select(k, ...) or false
  end
end

-- Stored results are found by this, so it must stay as it is. What the request has besides follows from it.
local function key(scene)
  local parts = { "labels", scene.width, scene.height }
  for _, ink in ipairs(scene.ink) do
    append(parts, "i", ink.reach, ink.solid)
    table.move(ink, 1, #ink, #parts + 1, parts)
  end
  for _, r in ipairs(scene.requests) do
    append(
      parts,
      "r",
      r.width / 10,
      r.height / 10,
      r.ink,
      r.fraction,
      tostring(r.left),
      r.x,
      r.y,
      r.radius,
      r.angle,
      table.unpack(r.arrow or {})
    )
  end
  return stored_search.key(parts)
end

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

local function request(scene)
  local message = Message.new()
  message:add(LABEL_REQUEST, scene.width, scene.height, #scene.ink)
  for _, ink in ipairs(scene.ink) do
    local points = thinned(ink)
    message:add(ink.reach, ink.solid or false, #points // 2)
    message:add_lengths(table.unpack(points))
  end
  message:add(#scene.requests)
  for _, r in ipairs(scene.requests) do
    message:add(r.width, r.height, r.ink ~= nil)
    if r.ink then
      message:add(r.ink - 1, r.fraction, r.left, r.arrow ~= nil)
      if r.arrow then message:add(r.arrow[1], r.arrow_length, r.arrow[3]) end
    else
      message:add_lengths(r.x, r.y, r.radius)
      message:add(r.angle)
    end
  end
  for _, r in ipairs(scene.requests) do
    message:add_lengths(r.outside)
  end
  return message
end

--- Four numbers for each request of the scene: x, y, fraction and side. Nil if they cannot be had.
---@param model fmf.Model
---@param scene table
---@return number[]?
function label_search.run(model, scene)
  return stored_search.run(model.settings, {
    what = "The label search",
    instead = "labels=clear",
    keys = { key(scene) },
    count = 4 * #scene.requests,
    size = #scene.requests,
    request = function() return request(scene) end,
  })
end

return label_search
