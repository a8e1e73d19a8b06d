-- The commands that are MetaPost statements: parameters, groups, loops and raw source.
local paint = require "feynmf-lua-drawing-paint"
local limits = require "feynmf-lua-base-limits"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true
local mp = values.mp

function commands.fmfpen(command, context)
  local source = "pickup pencircle scaled(" .. values.expression(command.args[1]) .. ");"
  if not (context.modern and context.shared.model) or #context.shared.open > 0 then return source end
  return source, function(model) model.pen_chosen = true end
end

function commands.fmfset(command, context)
  local name, text = command.args[1]:match("^%s*(.-)%s*$"), command.args[2]
  if not name:find("^[%a_]+$") then
    report.refuse(("`%s' is not the name of a parameter"):format(name), "A name has only letters and underscores.")
  end
  context.mention(name)
  if name == "foreground" or name == "background" then
    local colour = options.colour(text, context)
    if colour then text = paint.colour(colour) end
  end
  return ("fmf_set_(%s)((%s));"):format(name, values.expression(text))
end

-- Notes an environment that opens in this script. `around` is the innermost one of its kind.
local function open(context, kind, entry)
  local around = context.shared[kind]
  entry.around, entry.depth = around, around and around.depth + 1 or 1
  context.shared[kind] = entry
  context.enter(kind)
  return entry
end

local function close(context, kind)
  local entry = context.shared[kind]
  context.shared[kind] = entry and entry.around
  context.leave(kind)
  return entry or {}
end

-- Whether the environment is too deep. Only the outermost such one is reported.
local function too_deep(command, entry)
  if entry.depth == limits.NESTING + 1 then report.guard(command, limits.check_depth, entry.depth) end
  return entry.depth > limits.NESTING
end

commands["begin fmfsubgraph"] = function(command, context)
  local subgraph = open(context, "subgraph", {})
  if too_deep(command, subgraph) then return end
  local corner, size = values.expression(command.args[1]), values.expression(command.args[2])
  subgraph.opened = true
  return ("subgraph(%s,%s);"):format(corner, size)
end

commands["end fmfsubgraph"] = function(_, context) return close(context, "subgraph").opened and "endsubgraph;" or nil end

local function bounds_of(command, loop)
  if not loop.variable then
    report.refuse(("`%s' cannot be a loop variable"):format(command.args[1]), "Use letters only.")
  end
  local around = loop.around
  while around do
    if around.variable == loop.variable then
      report.refuse(("`%s' cannot be a loop variable"):format(loop.variable), "A loop around this one has that name.")
    end
    around = around.around
  end
  return {
    values.slot(command, command.args[2]),
    values.slot(command, command.args[3]),
    values.slot(command, command.args[4]),
  }
end

-- Sets the bounds, unless the loop is too long. Its work is foreseen, so that a refusal need not wait for it.
local function start_loop(loop, slots, got)
  local first, step, last =
    values.number(slots[1], got, math.huge), values.number(slots[2], got), values.number(slots[3], got, math.huge)
  if math.abs(step) < 1e-4 then
    report.refuse("This loop has a step of zero", "It would never end, so it is skipped.")
  end
  local turns = math.max((last - first) // step + 1, 0)
  if turns > limits.TURNS or math.max(math.abs(first), math.abs(last)) > limits.TURNS then
    report.refuse("This loop is too long", ("Its bounds and its count may not pass %d."):format(limits.TURNS))
  end
  loop.turns = turns * (loop.around and loop.around.turns or 1)
  if loop.turns * (loop.steps or 1) > limits.STEPS then limits.spend(math.huge) end
  return ("fmf_first_:=%s;fmf_step_:=%s;fmf_last_:=%s;"):format(mp(first), mp(step), mp(last))
end

commands["begin fmffor"] = function(command, context)
  local variable = command.args[1]:match("^%s*([%a_$]+)%s*$")
  local loop = open(context, "loop", { variable = variable })
  local slots = not too_deep(command, loop) and report.guard(command, bounds_of, command, loop)
  -- The loop's own three steps come before its body.
  loop.start = #context.shared.steps + 3
  if not slots then return "for fmf_k_=1 upto 0:" end
  -- The body is skipped unless the action sets the bounds.
  return "fmf_first_:=fmf_step_:=1;fmf_last_:=0;",
    function(_, got) return start_loop(loop, slots, got) end,
    REPLIES,
    ("for %s=fmf_first_ step fmf_step_ until fmf_last_:fmf_tick_"):format(variable)
end

commands["end fmffor"] = function(_, context)
  local loop = close(context, "loop")
  loop.steps = loop.start and math.max(#context.shared.steps - loop.start, 1)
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
