-- Places vertices by a search of the core: automatic layout, and fixed lengths and angles.
local key_1 = require "feynmf-lua-layout-key-1"
local report = require "feynmf-lua-base-report"
local request = require "feynmf-lua-layout-request"
local stored_search = require "feynmf-lua-layout-stored-search"

local search = {}

-- Reports the fixed lengths and angles that the search has left out.
local function read_faults(model, reply)
  local refused = reply:take()
  for _ = 1, refused do
    report.error(model.measures[reply:take() + 1].place, "This constraint is refused: " .. reply:take_text())
  end
  local pairs_named, place = {}, nil
  for k, index in ipairs(reply:take_list()) do
    local measure = model.measures[index + 1]
    pairs_named[k], place = measure.from.name .. "," .. measure.to.name, measure.place
  end
  if place then
    report.error(
      place,
      ("The fixed length or angle of %s cannot hold"):format(report.list(pairs_named)),
      "It conflicts with the other constraints or with placed vertices. The diagram is laid out without lengths and angles."
    )
  end
  return refused == 0 and not place
end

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

local function run(model)
  local settings, message = model.settings, request.of(model)
  local places, lines = 2 * #model.vertices, settings.layout == "auto" and #model.lines
  local keys, counts = { stored_search.key(message, 100) }, { lines and places + 3 * lines + 2 or places }
  if not settings.natural then
    table.insert(keys, 1, key_1.of(model))
    table.insert(counts, 1, places + 2 * (lines or 0))
  end
  return stored_search.run(settings, {
    what = "The layout",
    instead = "The tension layout",
    keys = keys,
    counts = counts,
    size = #model.vertices + #model.lines,
    request = function() return message end,
    notes = function(reply) return read_faults(model, reply) end,
  })
end

--- Places every free vertex, and chooses the routes of the lines.
---@param model fmf.Model
---@return number? width, number? height  of the box that the lines need
function search.layout(model)
  local result, at = run(model), 2 * #model.vertices
  model.measures = {}
  if not result then return tension_layout(model) end
  for id, vertex in ipairs(model.vertices) do
    if result[2 * id] then
      local loose = vertex.loose
      model:pin(vertex, result[2 * id - 1], result[2 * id])
      vertex.loose = loose
    end
  end
  if #result == at then return end
  -- Under the first key a route has two numbers, and no size follows.
  local step = #result - at == 2 * #model.lines and 2 or 3
  model.new_layout = step == 3
  for _, line in ipairs(model.lines) do
    line.route, at = table.move(result, at + 1, at + step, 1, {}), at + step
  end
  return result[at + 1], result[at + 2]
end

return search
