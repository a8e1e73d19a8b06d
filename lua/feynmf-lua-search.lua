-- What only the native core can work out: automatic layout, fixed lengths and angles, and label places.
-- Each result goes through the layout store, so that the portable core draws exactly the same.
local looks = require "feynmf-lua-looks"
local report = require "feynmf-lua-report"
local store = require "feynmf-lua-store"

local search = {}

local said_unavailable = false

local function unavailable(model, what, instead)
  model.improvised = true
  local say = said_unavailable and said_unavailable ~= model.settings and report.warning or report.error
  if model.settings.muted then return end
  said_unavailable = said_unavailable or model.settings
  if model.said_unavailable then return end
  model.said_unavailable = true
  say(
    model.settings.place,
    ("%s needs the native core, and no result is stored for this diagram"):format(what),
    ("Run lualatex --shell-escape once, and keep the .fmflayout file beside the document. %s is used meanwhile."):format(
      instead
    )
  )
end

-- Hundredths of a bp, so that fonts and cores that differ in the last digit still find the result.
local function digest(parts)
  for k, part in ipairs(parts) do
    parts[k] = type(part) == "number" and ("%d"):format(math.floor(part * 100 + 0.5137)) or tostring(part)
  end
  return md5.sumhexa(table.concat(parts, " "))
end

local function append(parts, ...)
  for k = 1, select("#", ...) do
    parts[#parts + 1] = select(k, ...) or false
  end
end

-- The style if the line has ink, and the route that is settled already.
local function description(line)
  local style = line.style ~= "phantom" and line.style or nil
  if line.from == line.to then
    local angle, diameter = looks.loop_wishes(line)
    return style, nil, line.route and line.route[1] or angle, line.route and line.route[2] or diameter
  end
  return style, looks.bend(line) or line.route and line.route[1]
end

local function layout_key(model)
  local settings = model.settings
  local parts = { "layout", settings.layout, settings.legs, settings.width, settings.height }
  for _, vertex in ipairs(model.vertices) do
    append(parts, "v", looks.radius(vertex), model.graph:_position(vertex.id))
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
  return digest(parts)
end

local function report_impossible(model, fault)
  local function key(vertex) return model.by_key[vertex] end
  local pairs_named, place = {}, nil
  for k = 1, #fault.vertices, 2 do
    local from, to = key(fault.vertices[k]), key(fault.vertices[k + 1])
    pairs_named[#pairs_named + 1] = from.name .. "," .. to.name
    for _, measure in ipairs(model.measures) do
      if measure.from == from and measure.to == to then place = measure.place end
    end
  end
  report.error(
    place or model.place,
    ("The fixed length or angle of %s cannot hold"):format(report.list(pairs_named)),
    "It conflicts with the other constraints or with placed vertices. The diagram is laid out without lengths and angles."
  )
end

-- Returns x and y of each vertex, then two numbers a line; and whether it is all that was asked for.
local function native_layout(model)
  local graph, settings, whole = model.graph, model.settings, true
  if settings.layout == "auto" then
    graph:set_layout(settings.legs == "free" and "auto_free_legs" or "auto")
    for _, row in ipairs(model.legs) do
      graph:legs(row.side, row.ids)
    end
    for _, vertex in ipairs(model.vertices) do
      graph:_describe_vertex(vertex.id, looks.radius(vertex))
    end
    for _, line in ipairs(model.lines) do
      graph:_describe_line(line.id, description(line))
    end
  end
  for _, measure in ipairs(model.measures) do
    local ok, fault = graph[measure.method](graph, measure.from.id, measure.to.id, measure.value)
    if not ok then report.error(measure.place, "This constraint is refused: " .. fault.message) end
    whole = whole and ok
  end
  local ok, fault = graph:solve()
  if not ok and fault.kind == "impossible" then
    report_impossible(model, fault)
    graph:drop_lengths_and_angles()
    whole, ok, fault = false, graph:solve()
  end
  if not ok and fault.kind ~= "undetermined" then
    report.error(settings.place, "The layout is refused: " .. fault.message, "The tension layout is used instead.")
    graph:drop_lengths_and_angles()
    return nil
  end
  local result = {}
  for _, vertex in ipairs(model.vertices) do
    local x, y = graph:_position(vertex.id)
    append(result, x, y)
  end
  for _, line in ipairs(settings.layout == "auto" and model.lines or {}) do
    local x, y = graph:loop_centre(line.id)
    if x then
      local vx, vy = graph:_position(line.from.id)
      append(result, math.deg(math.atan(y - vy, x - vx)), 2 * math.sqrt((x - vx) ^ 2 + (y - vy) ^ 2))
    else
      append(result, graph:bend(line.id), 0)
    end
  end
  return result, whole
end

local function tension_layout(model)
  for _, row in ipairs(model.legs) do
    for k, id in ipairs(row.ids) do
      if not model.graph:_position(id) then model:pin(model.vertices[id], row.places[2 * k - 1], row.places[2 * k]) end
    end
  end
  if model.graph._use_tension then model.graph:_use_tension() end
  model.graph:solve()
  model.improvised = true
end

--- Places every free vertex, and chooses the routes of the lines.
---@param model fmf.Model
function search.layout(model)
  local key, count = layout_key(model), #model.vertices
  local result =
    store.find(key, 2 * count + (model.settings.layout == "auto" and 2 * #model.lines or 0), model.settings)
  if not result and model.settings.native then
    local whole
    result, whole = native_layout(model)
    result = result and store.keep(whole and key, result)
  elseif not result then
    unavailable(
      model,
      model.settings.layout == "auto" and "layout=auto" or "A fixed length or angle",
      "The tension layout"
    )
  end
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

--- Four numbers for each request of the scene: x, y, fraction and side. Nil if they cannot be had.
---@param model fmf.Model
---@param scene table
---@return number[]?
function search.labels(model, scene)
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
  local key = digest(parts)
  local result = store.find(key, 4 * #scene.requests, model.settings)
  if result then return result end
  if not model.settings.native then return unavailable(model, "labels=auto", "labels=clear") end
  local fault
  result, fault = model.settings.core._place_labels(scene)
  if result then return store.keep(key, result) end
  report.error(model.settings.place, "The label search is refused: " .. fault.message, "labels=clear is used instead.")
end

return search
