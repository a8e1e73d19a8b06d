-- The commands beyond feynmp's that say where vertices must be.
local Model = require "feynmf-lua-graph-model"
local lines = require "feynmf-lua-commands-lines"
local lists = require "feynmf-lua-reading-lists"
local values = require "feynmf-lua-metapost-values"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

for name, step in pairs { fmflevel = { false, 0 }, fmfvertical = { 0, false } } do
  commands[name] = function(command, context)
    local list = lists.at_least(command, context, 2)
    return function(model, got)
      local vertices = list(model, got)
      for k = 2, #vertices do
        model:fix(vertices[k - 1], vertices[k], step[1], step[2])
      end
    end
  end
end

-- Two placed vertices give the line, and the others slide along it. Otherwise all are evenly spaced.
local function align(model, vertices)
  local placed, equations = model:points(vertices), {}
  local a, b = placed[1], placed[#placed]
  local span = a and math.sqrt((b.x - a.x) ^ 2 + (b.y - a.y) ^ 2) or 0
  for k, vertex in ipairs(vertices) do
    if span > 0.01 then
      local nx, ny = (a.y - b.y) / span, (b.x - a.x) / span
      equations[k] = { nx * a.x + ny * a.y, 2 * vertex.id - 1, nx, 2 * vertex.id, ny }
    elseif k > 2 then
      equations[2 * k - 5], equations[2 * k - 4] = Model.similar(vertex, vertices[k - 2], vertices[k - 1], 2, 0)
    end
  end
  model:constrain(equations, vertices)
end

function commands.fmfcollinear(command, context)
  local list = lists.at_least(command, context, 2)
  return function(model, got)
    local vertices = list(model, got)
    table.insert(model.before_solve, { place = command, action = function() align(model, vertices) end })
    model.unsolved = true
  end
end

for name, method in pairs { fmffixedlength = "fix_length", fmffixedangle = "fix_angle" } do
  commands[name] = function(command, context)
    local slot, list = values.slot(command, command.args[1]), lists.at_least(command, context, 2)
    return function(model, got)
      local value, vertices = values.number(slot, got), list(model, got)
      for k = 2, #vertices do
        table.insert(
          model.measures,
          { method = method, from = vertices[k - 1], to = vertices[k], value = value, place = command }
        )
      end
      model.unsolved = true
    end
  end
end

function commands.fmfcircle(command, context)
  local connect, list = lines.connector(command, context), lists.at_least(command, context, 2)
  return function(model, got)
    local vertices = list(model, got)
    if #vertices == 2 or vertices[1] ~= vertices[#vertices] then vertices[#vertices + 1] = vertices[1] end
    local chain = connect(model, got, vertices)
    vertices[#vertices] = nil
    require("feynmf-lua-layout-circle").plan(model, command, vertices, chain)
  end
end

return commands
