-- Places vertices by a search of the core: automatic layout, and fixed lengths and angles.
local Message = require "feynmf-lua-core-message"
local ink = require "feynmf-lua-graph-ink"
local report = require "feynmf-lua-base-report"
local stored_search = require "feynmf-lua-layout-stored-search"

local search = {}

local LAYOUT_REQUEST = 1
local SIDES = { left = 0, right = 1, top = 2, bottom = 3, surround = 4 }

local function append(parts, ...)
  for k = 1, select("#", ...) do
    parts[#parts + 1] = select(k, ...) or false
  end
end

-- The style if the line has ink, and the route that is settled already.
local function description(line)
  local style = ink.visible(line) and line.style or nil
  if line.from == line.to then
    local angle, diameter = ink.given_loop(line)
    return style, nil, line.route and line.route[1] or angle, line.route and line.route[2] or diameter
  end
  return style, ink.bend(line) or line.route and line.route[1]
end

local function layout_key(model)
  local settings = model.settings
  local parts = { "layout", settings.layout, settings.legs, settings.width, settings.height }
  for _, vertex in ipairs(model.vertices) do
    append(parts, "v", ink.radius(vertex), model.graph:_position(vertex.id))
  end
  for k = #parts, 1, -1 do
    if parts[k] == false then table.remove(parts, k) end
  end
  for _, line in ipairs(model.lines) do
    local style, bend, angle, diameter = description(line)
    append(parts, "l", line.from.id, line.to.id, (line.tension or 1) * 100, style, bend and bend * 100, angle, diameter)
  end
  for _, row in ipairs(model.legs) do
    append(parts, row.side, table.concat(row.ids, ","))
  end
  for _, equation in ipairs(model.equations) do
    for _, number in ipairs(equation) do
      append(parts, number * 10)
    end
  end
  for _, measure in ipairs(model.measures) do
    append(parts, measure.method, measure.from.id, measure.to.id, measure.value)
  end
  return stored_search.key(parts)
end

local function request(model)
  local message, settings = Message.new(), model.settings
  message:add(LAYOUT_REQUEST, settings.layout == "auto", settings.legs == "free", settings.width, settings.height)
  message:add(#model.vertices)
  for _, vertex in ipairs(model.vertices) do
    local x, y = model.graph:_position(vertex.id)
    message:add_lengths(x, y, ink.radius(vertex))
  end
  message:add(#model.lines)
  for _, line in ipairs(model.lines) do
    local _, bend, angle, diameter = description(line)
    message:add(line.from.id - 1, line.to.id - 1, line.tension or 1, ink.visible(line), ink.flows(line))
    message:add(bend or nil, angle, diameter)
  end
  message:add(#model.legs)
  for _, row in ipairs(model.legs) do
    message:add(SIDES[row.side], #row.ids)
    for _, id in ipairs(row.ids) do
      message:add(id - 1)
    end
  end
  message:add(#model.equations)
  for _, equation in ipairs(model.equations) do
    message:add_lengths(equation[1])
    message:add(#equation // 2)
    for k = 2, #equation, 2 do
      message:add(equation[k] - 1, equation[k + 1])
      message:add_lengths(equation.moved and equation.moved[equation[k]])
    end
  end
  message:add(#model.measures)
  for _, measure in ipairs(model.measures) do
    message:add(measure.method == "fix_angle", measure.from.id - 1, measure.to.id - 1, measure.value)
  end
  return message
end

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

local function tension_layout(model)
  for _, row in ipairs(model.legs) do
    for k, id in ipairs(row.ids) do
      if not model.graph:_position(id) then model:pin(model.vertices[id], row.places[2 * k - 1], row.places[2 * k]) end
    end
  end
  model.graph:solve()
  model.improvised = true
end

--- Places every free vertex, and chooses the routes of the lines.
---@param model fmf.Model
function search.layout(model)
  local count = #model.vertices
  local result = stored_search.run(model.settings, {
    what = "The layout",
    instead = "The tension layout",
    keys = { layout_key(model) },
    count = 2 * count + (model.settings.layout == "auto" and 2 * #model.lines or 0),
    size = count + #model.lines,
    request = function() return request(model) end,
    notes = function(reply) return read_faults(model, reply) end,
  })
  model.measures = {}
  if not result then return tension_layout(model) end
  for id, vertex in ipairs(model.vertices) do
    if result[2 * id] then
      local loose = vertex.loose
      model:pin(vertex, result[2 * id - 1], result[2 * id])
      vertex.loose = loose
    end
  end
  for id, line in ipairs(result[2 * count + 1] and model.lines or {}) do
    line.route = { result[2 * (count + id) - 1], result[2 * (count + id)] }
  end
end

return search
