-- The key under which release 0.1.0 stored a layout. A result found under it is drawn as it was stored.
local ink = require "feynmf-lua-graph-ink"
local stored_search = require "feynmf-lua-layout-stored-search"

local key_1 = {}

local function append(parts, ...)
  for k = 1, select("#", ...) do
    parts[#parts + 1] = select(k, ...) or false
  end
end

---@param model fmf.Model
---@return string
function key_1.of(model)
  local settings = model.settings
  local parts = { "layout", settings.layout, settings.legs, settings.width, settings.height }
  for _, vertex in ipairs(model.vertices) do
    append(parts, "v", ink.radius(vertex), model.graph:_position(vertex.id))
  end
  for k = #parts, 1, -1 do
    if parts[k] == false then table.remove(parts, k) end
  end
  for _, line in ipairs(model.lines) do
    local style, bend, angle, diameter = ink.visible(line) and line.style, ink.given_route(line)
    if line.ridden then bend = bend or 0 end
    append(parts, "l", line.from.id, line.to.id, (line.tension or 1) * 100, style, bend and bend * 100, angle, diameter)
  end
  for _, row in ipairs(model.legs) do
    append(parts, row.side, table.concat(row.ids, ","))
  end
  local equations = table.move(model.equations, 1, #model.equations, 1, {})
  for k = #model.riders, 1, -1 do
    local rider = model.riders[k]
    for n = #rider.on_chord, 1, -1 do
      table.insert(equations, rider.after + 1, rider.on_chord[n])
    end
  end
  for _, equation in ipairs(equations) do
    for _, number in ipairs(equation) do
      append(parts, number * 10)
    end
  end
  for _, measure in ipairs(model.measures) do
    append(parts, measure.method, measure.from.id, measure.to.id, measure.value)
  end
  return stored_search.key(parts)
end

return key_1
