-- Expands the macros, loops, files and overlays that stand between a graph's options, and takes out its \fmf commands.
local calls = require "feynmf-lua-notation-calls"
local limits = require "feynmf-lua-notation-limits"
local loops = require "feynmf-lua-notation-loops"
local overlays = require "feynmf-lua-notation-overlays"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"

local macros = {}

local SHIELDS = { ["["] = true, ["$"] = true, ["\\("] = true }
local IDLE = { par = true, relax = true, protect = true }
--- These open or close something, which a graph cannot do.
local ENVIRONMENTS = {}
for name in ("graph char file for subgraph group shrink match diagram process"):gmatch("%a+") do
  ENVIRONMENTS["fmf" .. name] = true
end

local function is_command(name)
  return name:find("^fmf%a*$") and not ENVIRONMENTS[name] and token.is_defined(name) and token.create(name).protected
end

local function take_command(work, source, at, veil)
  local _, after_spec = overlays.spec(source, at + 1)
  local given, last = calls.groups(source, after_spec, math.huge)
  table.insert(work.commands, overlays.round_command(tokens.slice(source, at, last), veil))
  work.named[#work.named + 1] = given[#given]
  return last
end

local function file_at(source, at)
  local given, last = calls.groups(source, at + 1, 1)
  if not given[1] then
    while source.pieces[last + 1] and not source.pieces[last + 1]:find("^[ ,;]$") do
      last = last + 1
    end
  end
  local name = sources.plain(given[1] or tokens.slice(source, at + 1, last))
  local file = name ~= "" and tokens.file(name)
  return file or report.refuse(("The file `%s' cannot be found"):format(name), "Check its name and its folder."), last
end

-- What the macro, loop or file at `at` stands for, and the last token that it has taken.
local function expansion(source, at, name)
  if name == "foreach" then return loops.unrolled(source, at) end
  if name == "input" or name == "@@input" then return file_at(source, at) end
  local result, last = calls.expand(source, at)
  if result then return result, last end
  report.refuse(
    ("\\%s cannot stand in a graph"):format(name),
    token.is_defined(name) and "Only \\fmf commands, \\foreach, \\input and macros that expand to notation can."
      or "It is undefined."
  )
end

-- The source with the macro at `at` replaced, from there on.
local function expanded(work, source, at, name)
  work.expansions = work.expansions + 1
  limits.turns(work.expansions)
  local result, last = expansion(source, at, name)
  work.size = work.size + #result.pieces - (last - at + 1)
  limits.check("tokens", work.size)
  return sources.join { result, tokens.slice(source, last + 1, #source.pieces) }
end

local function next_special(source, at)
  local pieces = source.pieces
  while pieces[at] and pieces[at] ~= "{" and not pieces[at]:find("^\\[%a@]") do
    local close = SHIELDS[pieces[at]] and split.closing(pieces, at)
    at = (close or pieces[at] == '"' and sources.find(source, '"', at + 1) or at) + 1
  end
  return at
end

local read

-- Alternatives that are whole vertices or chains both join the graph. Of two halves of a chain, only one can.
local function read_overlay(work, source, at, depth, outer)
  local branches, last = overlays.branches(source, at, work.place(source.pieces[at]))
  local parts, whole = work.parts, #branches > 1
  for _, branch in ipairs(branches) do
    whole = whole and not branch.source.text:find("^[-<[]") and not branch.source.text:find("[-%]>]%-$")
  end
  work.has_overlays, parts[#parts + 1] = true, whole and "{" or ""
  for _, branch in ipairs(branches) do
    if whole or #branches == 1 or not branch.veil.hidden then
      local veil = overlays.within(outer, branch.veil)
      parts[#parts + 1] = overlays.mark(veil)
      read(work, branch.source, depth + 1, veil)
      parts[#parts + 1] = overlays.mark(outer)
      parts[#parts + 1] = whole and "," or ""
    end
  end
  parts[#parts + 1] = whole and "}" or ""
  return last
end

function read(work, source, depth, veil)
  limits.nesting(depth)
  local parts, done = work.parts, 0
  while done < #source.pieces do
    local at = next_special(source, done + 1)
    local name = (source.pieces[at] or ""):match("^\\(%S+)")
    parts[#parts + 1], done = tokens.slice(source, done + 1, at - 1), at
    if source.pieces[at] == "{" then
      done = split.closing(source.pieces, at) or at
      parts[#parts + 1] = "{"
      read(work, tokens.slice(source, at + 1, done - 1), depth + 1, veil)
      parts[#parts + 1] = "}"
    elseif IDLE[name] then
      parts[#parts + 1] = " "
    elseif name and is_command(name) then
      done = take_command(work, source, at, veil)
      parts[#parts + 1] = ","
    elseif name and overlays.is_command(name) then
      done = read_overlay(work, source, at, depth, veil)
    elseif name then
      local rest = limits.guard(work.place("\\" .. name), expanded, work, source, at, name)
      if rest then
        source, done = rest, 0
      else
        done = calls.skipped(source, at)
      end
    end
  end
end

---@class fmf.Expansion
---@field graph fmf.Source  plain notation
---@field commands fmf.Source  the \fmf commands that stood in it
---@field named fmf.Source[]  the last argument of each, which names its vertices
---@field has_overlays? boolean

--- Options are left for their own reader.
---@param graph fmf.Source
---@param place fun(written: string): fmf.Place
---@return fmf.Expansion
function macros.expand(graph, place)
  limits.check("tokens", #graph.pieces)
  local outside_options = graph.text:gsub("%$[^$]*%$", ""):gsub("%[[^][]*%]", "")
  if not outside_options:find("\\", 1, true) then
    return { graph = graph, commands = sources.of_text(""), named = {} }
  end
  local work = { parts = {}, commands = {}, named = {}, place = place, expansions = 0, size = #graph.pieces }
  read(work, graph, 0, overlays.NO_VEIL)
  return {
    graph = sources.join(work.parts),
    commands = sources.join(work.commands),
    named = work.named,
    has_overlays = work.has_overlays,
  }
end

return macros
