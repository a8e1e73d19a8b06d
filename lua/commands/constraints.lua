-- The commands beyond feynmp's that say where vertices must be.
local Model = require "feynmf-lua-graph-model"
local courses = require "feynmf-lua-drawing-courses"
local ink = require "feynmf-lua-graph-ink"
local lists = require "feynmf-lua-reading-lists"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local values = require "feynmf-lua-metapost-values"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true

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

function commands.fmfalong(command, context)
  local slot = values.slot(command, command.args[1])
  local ends, list = lists.named(command, command.args[2], context, 2), lists.at_least(command, context, 1)
  return function(model, got)
    local fraction, pair, vertices = values.number(slot, got, 100), ends(model, got), list(model, got)
    if #pair ~= 2 then report.refuse("\\fmfalong needs the two ends of a line", "Write \\fmfalong{0.3}{a,b}{v}.") end
    local from, to = pair[1], pair[2]
    local line = Model.line_between(from, to)
    local sense = line and line.from ~= from and -1 or 1
    for _, vertex in ipairs(vertices) do
      vertex.held = true
    end
    local path = line
      and model:position(from)
      and model:position(to)
      and model.graph:_path(line.id, courses.macro(line, model.settings))
    if path and fraction >= 0 and fraction <= 1 then
      return ("fmf_p_:=%s;fmf_spot_(%s,fmf_time_(fmf_p_,%s));"):format(
        path,
        script.expect(command, function(spot)
          for _, vertex in ipairs(vertices) do
            model:pin(vertex, spot[1], spot[2])
          end
        end),
        values.mp(sense == 1 and fraction or 1 - fraction)
      )
    end
    if from == to or line and (line.out or line.back) then
      report.refuse("This line's course is not known yet", "Put \\fmffreeze before \\fmfalong.")
    end
    -- A point of a circular arc is a fixed complex multiple of its chord.
    local half = 2 * math.atan(sense * (line and ink.bend(line) or 0))
    local size = half == 0 and fraction or math.sin(half * fraction) / math.sin(half)
    local turn = half * (1 - fraction)
    if line and not line.bend and not line.arc then line.bend = "straight" end
    for _, vertex in ipairs(vertices) do
      model:constrain(
        { Model.similar(vertex, from, to, size * math.cos(turn), size * math.sin(turn)) },
        { vertex, from, to }
      )
    end
  end,
    REPLIES
end

function commands.fmfcircle(command, context)
  local reading, list = options.read(command, "line", context), lists.at_least(command, context, 2)
  return function(model, got)
    local vertices, lines = list(model, got), {}
    if #vertices > 2 and vertices[1] == vertices[#vertices] then vertices[#vertices] = nil end
    for k, vertex in ipairs(vertices) do
      lines[k] = model:connect(
        vertex,
        vertices[k % #vertices + 1],
        options.resolve(reading, got, context.dress { style = reading.style })
      )
    end
    require("feynmf-lua-layout-circle").plan(model, command, vertices, lines)
  end
end

return commands
