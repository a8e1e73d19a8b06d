-- feynmp's commands for vertices and lines. Each turns into MetaPost source, or into an action on the running diagram.
local Model = require "feynmf-lua-graph-model"
local draw = require "feynmf-lua-drawing-draw"
local freeze = require "feynmf-lua-layout-freeze"
local lists = require "feynmf-lua-reading-lists"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local shapes = require "feynmf-lua-drawing-shapes"
local values = require "feynmf-lua-metapost-values"

--- By name. A command returns its steps: actions as functions, source as strings.
--- A function is followed by `REPLIES` if it may return source. A table is a step as it stands.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true
local MAX_CORNERS = 1000

local function with_lists(...) return lists.define(commands, ...) end

local function line_of(reading, got, context)
  return options.resolve(reading, got, context.dress { style = reading.style })
end

with_lists(
  "fmf",
  2,
  { fmfn = {}, fmfcyclen = { closed = true }, fmfrcyclen = { closed = true, reversed = true } },
  function(command, context, list, variant)
    local reading = options.read(command, "line", context)
    return function(model, got)
      local vertices = list(model, got)
      if variant and variant.closed then vertices[#vertices + 1] = vertices[1] end
      if #vertices == 1 and not variant then
        report.warning(
          command,
          "A line needs two vertices",
          "Separate them with a comma. For a self-loop, name one twice."
        )
      end
      for k = 2, #vertices do
        model:connect(vertices[k - 1], vertices[k], line_of(reading, got, context))
      end
    end
  end
)

with_lists("fmfpoly", 2, { fmfpolyn = {}, fmfrpolyn = { reversed = true } }, function(command, context, list)
  local reading = options.read(command, "polygon", context)
  return function(model, got)
    local corners, equations = list(model, got), {}
    if #corners < 2 or #corners > MAX_CORNERS then
      report.refuse(("A polygon needs 2 to %d corners"):format(MAX_CORNERS))
    end
    local polygon = options.resolve(reading, got, context.dress { corners = corners, place = command, gap = 0 })
    table.insert(model.areas, polygon)
    local turn = 2 * math.pi / #corners
    for k, corner in ipairs(corners) do
      model:connect(corner, corners[k % #corners + 1], { tension = polygon.tension })
      if k > 2 then
        equations[2 * k - 5], equations[2 * k - 4] =
          Model.similar(corner, corners[k - 2], corners[k - 1], 1 + math.cos(turn), math.sin(turn))
      end
    end
    model:constrain(equations, corners)
  end
end)

-- Returns what applies the vertex options. A shape may be any path once \fmfwizard has been used.
local function vertex_options(command, context)
  local reading, own_shape = options.read(command, "vertex", context), nil
  for k = #reading, 1, -1 do
    local given = reading[k]
    if given[1].kind == "shape" then
      local name = shapes.whole_name(given[2])
      if not name and context.mentions("feynmfwizard") then
        own_shape = values.slot(command, given[2])
        name = type(own_shape) == "table" and "own"
      end
      if not name then shapes.unknown(command, given[2]) end
      if name then
        given[2] = name
      else
        table.remove(reading, k)
      end
    end
  end
  return function(vertex, got)
    local before = vertex.shape
    vertex.shape = nil
    options.resolve(reading, got, vertex)
    if vertex.shape == "own" then
      vertex.own_shape = type(got[own_shape.index]) == "table" and got[own_shape.index].path or nil
      if not vertex.own_shape then
        vertex.shape = nil
        shapes.unknown(command, own_shape.text)
      end
    elseif vertex.shape then
      vertex.own_shape = nil
    end
    if vertex.shape then context.dress(vertex).styled = command end
    vertex.shape = vertex.shape or before
    return vertex
  end
end

local function for_each(list, apply)
  return function(model, got)
    for _, vertex in ipairs(list(model, got)) do
      apply(vertex, got, model)
    end
  end
end

with_lists(
  "fmfv",
  1,
  { fmfvn = {} },
  function(command, context, list) return for_each(list, vertex_options(command, context)) end
)

with_lists("fmflabel", 1, {}, function(command, context, list)
  local label = context.label(command, command.source)
  return for_each(list, function(vertex) vertex.label = label end)
end)

local function circle(vertex, command, context, size, filled)
  context.dress(vertex)
  vertex.shape, vertex.own_shape, vertex.size, vertex.filled, vertex.styled = "circle", nil, size, filled, command
end

with_lists("fmfdot", 1, { fmfdotn = {} }, function(command, context, list)
  return for_each(list, function(vertex, _, model) circle(vertex, command, context, model.dot_size, "full") end)
end)

with_lists("fmfblob", 1, { fmfblobn = {} }, function(command, context, list)
  local size = values.slot(command, command.args[1])
  return for_each(list, function(vertex, got) circle(vertex, command, context, values.number(size, got), "shaded") end)
end)

-- Keeps the point in a MetaPost variable too, since its parts may be unknowns that only MetaPost can follow.
local function point_slot(command)
  return values.slot(command, "begingroup fmf_set_point_((" .. values.expression(command.args[1]) .. "))endgroup")
end

local function point_of(command, slot, got)
  slot.text = command.args[1]
  return values.pair(slot, got)
end

with_lists("fmfforce", math.huge, {}, function(command, _, list)
  local slot = point_slot(command)
  return function(model, got)
    local x, y = point_of(command, slot, got)
    local out = {}
    for _, vertex in ipairs(list(model, got)) do
      vertex.held = true
      if x and y then
        model:pin(vertex, x, y)
      else
        out[#out + 1] = model:loosen(vertex) .. ":=fmf_point_;"
      end
    end
    return table.concat(out)
  end,
    REPLIES
end)

with_lists("fmfshift", 1, {}, function(command, _, list)
  local slot = values.slot(command, command.args[1])
  return function(model, got)
    local dx, dy = values.pair(slot, got)
    if not (dx and dy) then report.refuse(("`%s' is not a known step"):format(slot.text)) end
    local vertices = list(model, got)
    return freeze.read_loose(model, function()
      for _, vertex in ipairs(vertices) do
        local x, y = model:position(vertex)
        if x then model:pin(vertex, x + dx, y + dy) end
      end
    end)
  end,
    REPLIES
end)

local function variable_of(model, vertex)
  local x, y = model:position(vertex)
  return x and values.mp_pair(x, y) or vertex.loose or model:loosen(vertex)
end

with_lists("fmffixed", 2, {}, function(command, _, list)
  local slot = point_slot(command)
  -- Any other unknown may tie this constraint to others, or the two parts to each other.
  local text = command.args[1]:gsub("%s", ""):gsub("^%((.*)%)$", "%1")
  local free_x, free_y = text:find("^whatever,") or command.parent, text:find(",whatever$") or command.parent
  return function(model, got)
    local dx, dy = point_of(command, slot, got)
    local vertices, out = list(model, got), {}
    for k = 2, #vertices do
      model:fix(vertices[k - 1], vertices[k], dx, dy)
      for part, tied in pairs { xpart = not (dx or free_x), ypart = not (dy or free_y) } do
        if tied then
          table.insert(
            out,
            part == "xpart" and 1 or #out + 1,
            ("%s(%s-%s-fmf_point_)=0;"):format(
              part,
              variable_of(model, vertices[k]),
              variable_of(model, vertices[k - 1])
            )
          )
        end
      end
    end
    return table.concat(out)
  end,
    REPLIES
end)

for axis, name in ipairs { "fmffixedx", "fmffixedy" } do
  with_lists(name, 2, {}, function(command, _, list)
    local slot = values.slot(command, command.args[1])
    return function(model, got)
      local step, vertices = values.number(slot, got), list(model, got)
      for k = 2, #vertices do
        model:fix(vertices[k - 1], vertices[k], axis == 1 and step, axis == 2 and step)
      end
    end
  end)
end

function commands.fmffreeze()
  return function(model)
    return freeze.run(model, function() end)
  end, REPLIES
end
commands.fmfposition = commands.fmffreeze

function commands.fmfdraw()
  return function(model)
    return freeze.run(model, function() return draw.graph(model) end)
  end, REPLIES
end

function commands.fmfinit() return Model.clear end

function commands.fmfi(command, context)
  local reading = options.read(command, "path", context)
  local path = values.slot(command, "begingroup fmf_set_path_((" .. values.expression(command.args[1]) .. "))endgroup")
  return function(model, got)
    if got[path.index] ~= 1 then
      report.refuse(
        ("`%s' is no known path"):format(report.shortened(command.args[1], 40)),
        "To use vloc or vpath, put \\fmffreeze before it."
      )
    end
    local line = line_of(reading, got, context)
    line.place, line.gap = command, 3 * model.thick
    return draw.line(model, line)
  end,
    REPLIES
end

function commands.fmfiv(command, context)
  local apply, slot = vertex_options(command, context), values.slot(command, command.args[1])
  return function(model, got)
    local x, y = values.pair(slot, got)
    if not (x and y) then
      report.refuse(
        ("The point `%s' is not known yet"):format(report.shortened(slot.text, 40)),
        "To use vloc, put \\fmffreeze before it."
      )
    end
    local code = draw.vertex(model, apply({ place = command, gap = 3 * model.thick }, got), x, y)
    return code and "fmf_z_:=" .. values.mp_pair(x, y) .. ";" .. code
  end,
    REPLIES
end

return commands
