-- The keys under which a store of format 1 holds a layout. Nothing in this folder may change what it computes.
local ink = require "feynmf-lua-released-ink"
local legs = require "feynmf-lua-released-legs"
local request = require "feynmf-lua-released-request"

local keys = {}

--- Wishes that no key of format 1 tells apart, so a diagram that has one must not be looked for.
local LATER_WISHES = {
  lines = { "rail", "boundary", "length", "level", "upright", "from_port", "to_port" },
  vertices = { "shift_x", "shift_y" },
  legs = { "column" },
}

local function has_later_wish(model)
  for kind, fields in pairs(LATER_WISHES) do
    for _, item in ipairs(model[kind]) do
      for _, field in ipairs(fields) do
        if item[field] then return true end
      end
    end
  end
  for _, graph in ipairs(model.legs.oriented or {}) do
    if graph.plan.time or graph.plan.orient or graph.plan.graph.open_ends then return true end
  end
  return model.settings.fit or model.settings.set
end

local function digest(parts, steps)
  local words = {}
  for k, part in ipairs(parts) do
    if type(part) ~= "number" then
      words[k] = tostring(part)
    else
      local whole = (part * steps + 0.5137) // 1
      words[k] = math.tointeger(whole) or part ~= part and "-" or ("%.0f"):format(whole)
    end
  end
  return md5.sumhexa(table.concat(words, " "))
end

local function append(parts, ...)
  for k = 1, select("#", ...) do
    parts[#parts + 1] = select(k, ...) or false
  end
end

-- What the first release made its key from.
local function first_parts(model, rows, measures)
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
  for _, row in ipairs(rows) do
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
  for _, measure in ipairs(measures) do
    append(parts, measure.method, measure.from.id, measure.to.id, measure.value)
  end
  return parts
end

--- The keys to try, in order, and for each how many numbers its result has.
---@param model fmf.Model
---@return string[] keys, integer[] counts
function keys.of(model)
  if has_later_wish(model) then return {}, {} end
  local rows, measures = legs.of(model)
  local places, lines = 2 * #model.vertices, model.settings.layout == "auto" and #model.lines
  local key, count = digest(request.of(model, rows, measures), 10000), lines and places + 3 * lines + 2 or places
  if model.settings.natural then return { key }, { count } end
  return { digest(first_parts(model, rows, measures), 100), key }, { places + 2 * (lines or 0), count }
end

return keys
