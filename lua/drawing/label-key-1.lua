-- Finds the places of labels in a store of format 1. Earlier releases made this key, so it must stay as it is.
local store = require "feynmf-lua-layout-store"

local key_1 = {}

local function append(words, ...)
  for k = 1, select("#", ...) do
    local part = select(k, ...) or false
    if type(part) == "number" then
      local whole = (part * 100 + 0.5137) // 1
      part = math.tointeger(whole) or part ~= part and "-" or ("%.0f"):format(whole)
    end
    words[#words + 1] = tostring(part)
  end
end

local function key(scene)
  local words = {}
  append(words, "labels", scene.width, scene.height)
  for _, ink in ipairs(scene.ink) do
    append(words, "i", ink.reach, ink.solid)
    append(words, table.unpack(ink.points))
  end
  for _, wanted in ipairs(scene.wanted) do
    local line, vertex = wanted.line or {}, wanted.vertex or { at = {} }
    if vertex.pointer then return nil end
    append(words, "r", wanted.width / 10, wanted.height / 10, line.ink, line.fraction)
    append(words, tostring(line.side and line.side == "left"), vertex.at.x, vertex.at.y, vertex.radius)
    append(words, wanted.vertex and wanted.options.label_angle)
    if line.arrow then append(words, line.arrow.offset, wanted.usual_length, line.arrow.reach) end
  end
  return md5.sumhexa(table.concat(words, " "))
end

---@param settings fmf.Settings
---@param scene fmf.Scene
---@return fmf.Placement[]?
function key_1.find(settings, scene)
  local name = key(scene)
  local numbers, placements = name and store.find(name, 4 * #scene.wanted, settings), {}
  if not numbers then return nil end
  for k = 1, #scene.wanted do
    local x, y, fraction, side = table.unpack(numbers, 4 * k - 3, 4 * k)
    placements[k] = { centre = { x = x, y = y }, fraction = fraction, left = side > 0 }
  end
  return placements
end

return key_1
