-- The commands beyond feynmp's: frames, braces, cuts and the time axis, fitted to the finished layout.
local braces = require "feynmf-lua-drawing-braces"
local axis = require "feynmf-lua-drawing-axis"
local cuts = require "feynmf-lua-drawing-cuts"
local frames = require "feynmf-lua-drawing-frames"
local lists = require "feynmf-lua-reading-lists"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"
local values = require "feynmf-lua-metapost-values"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true

-- An overlay is drawn with the polygons. `code` gives its drawing code once its vertices are placed.
local function overlay(kind, least, code, register)
  return function(command, context)
    local reading, list = options.read(command, kind, context), lists.at_least(command, context, least)
    return function(model, got)
      local area = context.inherit {
        corners = list(model, got),
        place = command,
        style = reading.style,
        code = code,
        gap = 3 * model.thick,
      }
      table.insert(model.areas, options.resolve(reading, got, area))
      if register then register(model, area) end
    end
  end
end

commands.fmfenclose = overlay("frame", 1, frames.code)

commands.fmfbrace = overlay(
  "brace",
  2,
  braces.code,
  function(model, area) table.insert(model.hadrons, area.corners) end
)

local function locate(model, cut, slot, got)
  local x, y = values.get(slot, got), model.settings.height / 2
  if type(x) ~= "number" then
    x, y = values.pair(slot, got)
  end
  if not (x and y) then report.refuse("The cut's point is not known yet", "To use vloc, put \\fmffreeze before it.") end
  cut.x, cut.y = values.bounded(x), y
  table.insert(model.cuts, cut)
  table.insert(model.last, { place = cut.place, action = function() return cuts.code(model, cut) end })
end

-- Until a diagram of natural size is frozen, MetaPost keeps the point in terms of `w` and `h`.
local function locate_later(model, cut, slot)
  local variable = ("fmf_cuts_[%d]"):format(#model.before_drawing + 1)
  local call = script.expect(cut.place, function(_, got) locate(model, cut, { index = 1, text = slot.text }, got) end)
  table.insert(model.before_drawing, ("fmf_ask_(%s)(%s);"):format(call, variable))
  return variable .. ":=fmf_point_;"
end

local function new_overlay(model, reading, got)
  local made = { place = reading.command, style = reading.style, gap = 3 * model.thick }
  return options.resolve(reading, got, reading.context.inherit(made))
end

-- The argument is `cut`, `cut=NAME`, or pairs of vertices such as `a--b,c--d`.
local function cut_through_lines(command, context, reading, name)
  local ends = not name and {}
  for k, part in ipairs(ends and split.commas(command.args[1]) or {}) do
    local from, to = part:match("^(.-)%s*%-%-%s*(.*)$")
    if not from or from == "" or to == "" or to:find("--", 1, true) then
      report.refuse(("`%s' names no line"):format(report.shortened(part, 40)), "Write each line as a--b.")
    end
    ends[k] = lists.named(command, from .. "," .. to, context, 2)
  end
  return function(model, got)
    local cut = new_overlay(model, reading, got)
    cut.name, cut.ends, cut.lines = name, ends and {}, {}
    for k, list in ipairs(ends or {}) do
      cut.ends[k] = list(model, got)
    end
    model.line_cuts = model.line_cuts or {}
    table.insert(model.line_cuts, cut)
  end
end

function commands.fmfcut(command, context)
  local reading, text = options.read(command, "cut", context), command.args[1]
  local name = text:match("^%s*cut%s*=%s*(.-)%s*$") or not context.mentions("cut") and text:find("^%s*cut%s*$") and true
  if name or text:gsub("%b()", ""):find("%-%-") then return cut_through_lines(command, context, reading, name) end
  local slot = values.slot(command, "begingroup fmf_set_cut_((" .. values.expression(text) .. "))endgroup")
  slot.text, context.shared.has_last_overlays = text, true
  return function(model, got)
    local cut = new_overlay(model, reading, got)
    model.cuts, model.before_drawing = model.cuts or {}, model.before_drawing or {}
    local value = values.get(slot, got)
    local is_point = type(value) ~= "table" or value.x ~= nil
    if is_point and model.settings.natural and not model.sized then return locate_later(model, cut, slot) end
    locate(model, cut, slot, got)
  end,
    REPLIES
end

function commands.fmftimeaxis(command, context)
  local reading, has = options.read(command, "axis", context), {}
  for _, given in ipairs(reading) do
    has[given[1].field] = true
  end
  local usual = not has.label and context.label(command, tokens.from_text("$t$"), has.label_color or has.label_opacity)
  return function(model, got)
    local made = new_overlay(model, reading, got)
    made.label = made.label or usual
    made.rooms = axis.rooms(model, made)
    model.axis = made
  end
end

return commands
