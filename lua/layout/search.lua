-- Places vertices by a search of the core: automatic layout, and fixed lengths and angles.
local apply = require "feynmf-lua-layout-apply"
local description = require "feynmf-lua-layout-description"
local store = require "feynmf-lua-layout-store"
local stored_search = require "feynmf-lua-layout-stored-search"

local search = {}

--- The drawing of each graph with overlays. Its later slides take it again, so that nothing moves.
local shown = {}

-- Where a leg goes on the straight side of the box, for a diagram that had no size when its legs were named.
local function place_on_side(settings, row, k)
  local along = #row.ids == 1 and 0.5 or (k - 1) / (#row.ids - 1)
  local turn = 2 * math.pi * (k - 1) / #row.ids
  local places = {
    left = { 0, along },
    right = { 1, along },
    bottom = { along, 0 },
    top = { along, 1 },
    surround = { 0.5 + 0.5 * math.cos(turn), 0.5 + 0.5 * math.sin(turn) },
  }
  return places[row.side][1] * settings.width, places[row.side][2] * settings.height
end

local function tension_layout(model)
  for _, row in ipairs(model.legs) do
    for k, id in ipairs(row.ids) do
      local x, y = row.places[2 * k - 1], row.places[2 * k]
      if model.settings.natural then
        x, y = place_on_side(model.settings, row, k)
      end
      if not model.graph:_position(id) then model:pin(model.vertices[id], x, y) end
    end
  end
  model.graph:solve()
  model.improvised = true
end

-- A layout that an earlier release stored is drawn as it was.
local function stored_by_release(model)
  if not store.has_numbers(model.settings) then return nil end
  local keys, counts = require("feynmf-lua-released-keys").of(model)
  for k, key in ipairs(keys) do
    local numbers = store.find(key, counts[k], model.settings)
    if numbers then return numbers end
  end
end

local function drawing_of(model, diagram)
  local drawings = stored_search.ask(model.settings, {
    name = "layouts",
    what = "The layout",
    hint = "The tension layout is used instead.",
    about = { diagram },
    size = #model.vertices + #model.lines,
  })
  return drawings and drawings[1]
end

local function place(model)
  local numbers = stored_by_release(model)
  if numbers then return apply.numbers(model, numbers) end
  local diagram = description.of(model)
  local set = diagram.natural and not model.sized and model.settings.set
  if set and set:gather(model.settings, diagram) then
    model.gathered = true
    return tension_layout(model)
  end
  local earlier = shown[model.settings.again]
  if earlier and #earlier.positions ~= #model.vertices or earlier and #earlier.lines ~= #model.lines then
    earlier = nil
  end
  local drawing = earlier or set and set:drawing(diagram) or drawing_of(model, diagram)
  if not drawing then return tension_layout(model) end
  if model.settings.again then shown[model.settings.again] = drawing end
  return apply.drawing(model, diagram, drawing)
end

--- Places every free vertex, and chooses the routes of the lines.
---@param model fmf.Model
---@return number? width, number? height  of the box that the lines need
function search.layout(model)
  local width, height = place(model)
  model.measures = {}
  return width, height
end

return search
