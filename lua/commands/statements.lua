-- The commands that are MetaPost statements: parameters, groups, loops and raw source.
local dress = require "feynmf-lua-drawing-dress"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true
local MAX_TURNS = 30000
local mp = values.mp

function commands.fmfpen(command) return "pickup pencircle scaled(" .. values.expression(command.args[1]) .. ");" end

function commands.fmfset(command, context)
  local name, text = command.args[1]:match("^%s*(.-)%s*$"), command.args[2]
  if not name:find("^[%a_]+$") then
    report.refuse(("`%s' is not the name of a parameter"):format(name), "A name has only letters and underscores.")
  end
  context.mention(name)
  if name == "foreground" or name == "background" then
    local colour = options.colour(text, context)
    if colour then text = dress.colour(colour) end
  end
  return ("fmf_set_(%s)((%s));"):format(name, values.expression(text))
end

commands["begin fmfsubgraph"] = function(command, context)
  context.enter("subgraph")
  local corner, size = values.expression(command.args[1]), values.expression(command.args[2])
  return ("subgraph(%s,%s);"):format(corner, size)
end

commands["end fmfsubgraph"] = function(_, context)
  context.leave("subgraph")
  return "endsubgraph;"
end

commands["begin fmffor"] = function(command, context)
  context.enter("loop")
  local variable = command.args[1]:match("^%s*([%a_$]+)%s*$")
  local slots = report.guard(command, function()
    if not variable then
      report.refuse(("`%s' cannot be a loop variable"):format(command.args[1]), "Use letters only.")
    end
    return {
      values.slot(command, command.args[2]),
      values.slot(command, command.args[3]),
      values.slot(command, command.args[4]),
    }
  end)
  if not slots then return "for fmf_k_=1 upto 0:" end
  -- The body is skipped unless the action sets the bounds.
  return "fmf_first_:=fmf_step_:=1;fmf_last_:=0;",
    function(_, got)
      local first, step, last =
        values.number(slots[1], got, math.huge), values.number(slots[2], got), values.number(slots[3], got, math.huge)
      if math.abs(step) < 1e-4 then
        report.refuse("This loop has a step of zero", "It would never end, so it is skipped.")
      end
      if (last - first) / step >= MAX_TURNS or math.max(math.abs(first), math.abs(last)) > MAX_TURNS then
        report.refuse("This loop is too long", ("Its bounds and its count may not pass %d."):format(MAX_TURNS))
      end
      return ("fmf_first_:=%s;fmf_step_:=%s;fmf_last_:=%s;"):format(mp(first), mp(step), mp(last))
    end,
    REPLIES,
    ("for %s=fmf_first_ step fmf_step_ until fmf_last_:fmf_tick_"):format(variable)
end

commands["end fmffor"] = function(_, context)
  context.leave("loop")
  return "endfor;"
end

--- Commands that stand for raw MetaPost, whose effect may outlast the diagram.
for name, pattern in pairs {
  fmfipair = "pair %s;",
  fmfipath = "path %s;",
  fmfiset = "%s:=%s;",
  fmfiequ = "%s=%s;",
  fmfcurved = "fmf_save_galleries_ curved_galleries;",
  fmfcurvedgalleries = "fmf_save_galleries_ curved_galleries;",
  fmfstraight = "fmf_save_galleries_ straight_galleries;",
  fmfstraightgalleries = "fmf_save_galleries_ straight_galleries;",
  fmfwizard = "feynmfwizard:=true;",
  fmfnowizard = "feynmfwizard:=false;",
  ["begin fmfgroup"] = "begingroup;",
  ["end fmfgroup"] = "endgroup;",
  ["begin fmfshrink"] = "shrink(%s);",
  ["end fmfshrink"] = "endshrink;",
} do
  commands[name] = function(command, context)
    local parts = {}
    for k, argument in ipairs(command.args) do
      parts[k] = values.expression(argument)
    end
    context.raw(command, pattern:format(table.unpack(parts)))
  end
end

function commands.fmfcmd(command, context) context.raw(command, command.args[1]) end

return commands
