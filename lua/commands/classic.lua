-- feynmp's commands for lines and positions. Each turns into MetaPost source, or into an action on the running diagram.
local Model = require "feynmf-lua-graph-model"
local draw = require "feynmf-lua-drawing-draw"
local freeze = require "feynmf-lua-layout-freeze"
local lines = require "feynmf-lua-commands-lines"
local lists = require "feynmf-lua-reading-lists"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

--- By name. A command returns its steps: actions as functions, source as strings.
--- A function is followed by `REPLIES` if it may return source. A table is a step as it stands.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true
local MAX_CORNERS = 1000

local function with_lists(...) return lists.define(commands, ...) end

with_lists(
  "fmf",
  2,
  { fmfn = {}, fmfcyclen = { closed = true }, fmfrcyclen = { closed = true, reversed = true } },
  function(command, context, list, variant)
    local connect = lines.connector(command, context)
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
      connect(model, got, vertices)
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
    local polygon = options.resolve(reading, got, context.inherit { corners = corners, place = command, gap = 0 })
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
    local line = lines.resolve(reading, got)
    line.place, line.gap = command, 3 * model.thick
    return draw.immediate_line(model, line)
  end,
    REPLIES
end

return commands
