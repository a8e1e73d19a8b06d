-- Puts a scene to the core's label search, which src/labels/request.rs reads.
local Message = require "feynmf-lua-core-message"
local stored_search = require "feynmf-lua-layout-stored-search"

local label_search = {}

local LABEL_REQUEST = 2

local function append(parts, ...)
  for k = 1, select("#", ...) do
    parts[#parts + 1] = select(k, ...) or false
  end
end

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

local function request(scene)
  local message = Message.new()
  message:add(LABEL_REQUEST, scene.width, scene.height, #scene.ink)
  for _, ink in ipairs(scene.ink) do
    message:add(ink.reach, ink.solid or false, #ink // 2)
    message:add_lengths(table.unpack(ink))
  end
  message:add(#scene.requests)
  for _, r in ipairs(scene.requests) do
    message:add(r.width, r.height, r.ink ~= nil)
    if r.ink then
      message:add(r.ink - 1, r.fraction, r.left, r.arrow ~= nil, table.unpack(r.arrow or {}))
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
