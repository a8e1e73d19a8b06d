-- \fmfalong: puts vertices on a line.
local Model = require "feynmf-lua-graph-model"
local paths = require "feynmf-lua-drawing-paths"
local ink = require "feynmf-lua-graph-ink"
local lists = require "feynmf-lua-reading-lists"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local split = require "feynmf-lua-reading-split"
local values = require "feynmf-lua-metapost-values"
local vertex_options = require "feynmf-lua-commands-vertex-options"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true

-- The argument names the two ends, a tag, or both.
local function read_line(command, context)
  local parts, tag = split.commas(command.args[2]), nil
  for k = #parts, 1, -1 do
    local given = parts[k]:match("^tag%s*=%s*(.*)")
    if given then
      tag = tag or given
      table.remove(parts, k)
    end
  end
  return #parts > 0 and lists.named(command, tag and table.concat(parts, ",") or command.args[2], context, 2), tag
end

local function tags_in(model)
  local tags = {}
  for _, line in ipairs(model.lines) do
    tags[#tags + 1] = line.tag
  end
  return tags
end

-- Lines that are drawn over each other, as for a gaugino, have one path, and either will do.
local function differ(model, line, other)
  if line.from ~= other.from or line.to ~= other.to or model.settings.layout == "auto" and not ink.bend(line) then
    return true
  end
  return line.from == line.to or paths.macro(model, line) ~= paths.macro(model, other)
end

-- The last line that fits, and those that fit as well. A line the other way round fits only if none other does.
local function find_line(model, pair, tag)
  local chosen = pair and Model.line_between(pair[1], pair[2], tag)
  local fitting = {}
  for _, line in ipairs(pair and pair[1].lines or model.lines) do
    if (not tag or line.tag == tag) and (not pair or chosen and line.from == chosen.from and line.to == chosen.to) then
      fitting[#fitting + 1] = line
    end
  end
  if tag and #fitting == 0 then
    report.refuse(
      pair and ("No line with the tag %s joins `%s' and `%s'"):format(tag, pair[1].name, pair[2].name)
        or ("No line has the tag %s"):format(tag),
      report.suggestion(tag, tags_in(model)) or "Give the line its tag before \\fmfalong."
    )
  end
  return fitting[#fitting], fitting
end

-- Notes the riders on every line of the same path, and warns if another path would fit.
local function board(model, command, line, fitting, vertices)
  local unsure = false
  for _, other in ipairs(fitting) do
    if other == line or not differ(model, line, other) then
      other.riders = table.move(vertices, 1, #vertices, #(other.riders or {}) + 1, other.riders or {})
    else
      unsure = true
    end
  end
  if unsure then
    report.warning(
      command,
      ("%d lines fit \\fmfalong, which takes the last from `%s' to `%s'"):format(#fitting, line.from.name, line.to.name),
      "Give the line that you mean tag=NAME, and write \\fmfalong{X}{tag=NAME}{v}."
    )
  end
end

local function pin_on(model, command, path, fraction, vertices)
  return ("fmf_p_:=%s;fmf_spot_(%s,fmf_time_(fmf_p_,%s));"):format(
    path,
    script.expect(command, function(spot)
      for _, vertex in ipairs(vertices) do
        model:pin(vertex, spot[1], spot[2])
      end
    end),
    values.mp(fraction)
  )
end

local function hold(model, line, from, to, fraction, vertices)
  if from == to or line and (line.out or line.back) then
    report.refuse("This line's course is not known yet", "Put \\fmffreeze before \\fmfalong.")
  end
  local sense = line and line.from ~= from and -1 or 1
  -- A point of a circular arc is a fixed complex multiple of its chord.
  local half = 2 * math.atan(sense * (line and ink.bend(line) or 0))
  local size = half == 0 and fraction or math.sin(half * fraction) / math.sin(half)
  local turn = half * (1 - fraction)
  local open = line and not line.bend and not line.arc
  local searched = open and model.settings.layout == "auto" and fraction > 0 and fraction < 1
  if open and not searched then line.bend = "straight" end
  for _, vertex in ipairs(vertices) do
    local equations = { Model.similar(vertex, from, to, size * math.cos(turn), size * math.sin(turn)) }
    if searched then
      model:ride(vertex, line, sense == 1 and fraction or 1 - fraction, equations)
    else
      model:constrain(equations, { vertex, from, to })
    end
  end
end

function commands.fmfalong(command, context)
  local slot = values.slot(command, command.args[1])
  local ends, tag = read_line(command, context)
  local list, give_default = lists.at_least(command, context, 1), vertex_options.for_inner(command, context)
  return function(model, got)
    local fraction, pair, vertices = values.number(slot, got, 100), ends and ends(model, got), list(model, got)
    if pair and #pair ~= 2 then
      report.refuse("\\fmfalong needs the two ends of a line", "Write \\fmfalong{0.3}{a,b}{v}.")
    end
    local line, fitting = find_line(model, pair, tag)
    local from, to = pair and pair[1] or line.from, pair and pair[2] or line.to
    local on_line = line and fraction >= 0 and fraction <= 1
    if line then board(model, command, line, fitting, on_line and vertices or {}) end
    for _, vertex in ipairs(vertices) do
      vertex.held, vertex.rides = true, on_line and line or nil
      if give_default then give_default(model, vertex, got) end
    end
    local path = on_line and model:position(from) and model:position(to) and paths.source(model, line)
    if not path then return hold(model, line, from, to, fraction, vertices) end
    return pin_on(model, command, path, line.from == from and fraction or 1 - fraction, vertices)
  end,
    REPLIES
end

return commands
