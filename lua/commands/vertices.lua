-- feynmp's commands that decorate and label vertices.
local draw = require "feynmf-lua-drawing-draw"
local lists = require "feynmf-lua-reading-lists"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local shapes = require "feynmf-lua-drawing-shapes"
local values = require "feynmf-lua-metapost-values"
local vertex_options = require "feynmf-lua-commands-vertex-options"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true

local function for_each(list, apply)
  return function(model, got)
    for _, vertex in ipairs(list(model, got)) do
      apply(model, vertex, got)
    end
  end
end

local function applier(command, context) return vertex_options.applier(options.read(command, "vertex", context)) end

lists.define(
  commands,
  "fmfv",
  1,
  { fmfvn = {} },
  function(command, context, list) return for_each(list, applier(command, context)) end
)

lists.define(commands, "fmflabel", 1, {}, function(command, context, list)
  local label = context.label(command, command.source)
  return for_each(list, function(model, vertex)
    options.check_replaced(command, context, vertex, "label", label)
    vertex.label = label
    if vertex.fit then shapes.fit(vertex, model.settings.scale) end
  end)
end)

-- A circle, restyled by a document-wide style. A size that the command gives wins over the style's.
local function circles(command, context, list, style, filled, size)
  local restyle = vertex_options.default(command, style, context)
  return for_each(list, function(model, vertex, got)
    local diameter = size and values.number(size, got)
    local check = vertex_options.make_way(model, vertex, command, context)
    context.inherit(vertex)
    vertex.shape, vertex.own_shape, vertex.filled, vertex.styled = "circle", nil, filled, command
    vertex.size = diameter or model.dot_size
    if check then check() end
    if restyle then
      vertex.shape = nil
      restyle(model, vertex, got)
      vertex.shape, vertex.size = vertex.shape or "circle", diameter or vertex.size
    end
    if vertex.fit then shapes.fit(vertex, model.settings.scale) end
  end)
end

lists.define(
  commands,
  "fmfdot",
  1,
  { fmfdotn = {} },
  function(command, context, list) return circles(command, context, list, "every dot", "full") end
)

lists.define(
  commands,
  "fmfblob",
  1,
  { fmfblobn = {} },
  function(command, context, list)
    return circles(command, context, list, "every blob", "shaded", values.slot(command, command.args[1]))
  end
)

function commands.fmfiv(command, context)
  local apply, slot = applier(command, context), values.slot(command, command.args[1])
  return function(model, got)
    local x, y = values.pair(slot, got)
    if not (x and y) then
      report.refuse(
        ("The point `%s' is not known yet"):format(report.shortened(slot.text, 40)),
        "To use vloc, put \\fmffreeze before it."
      )
    end
    local code = draw.vertex(model, apply(model, { place = command, gap = 3 * model.thick }, got), x, y)
    return code and "fmf_z_:=" .. values.mp_pair(x, y) .. ";" .. code
  end,
    REPLIES
end

return commands
