-- Expands the macros and loops that stand between a graph's options, and takes out its \fmf commands.
local limits = require "feynmf-lua-notation-limits"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"

local macros = {}

local SHIELDS = { ["["] = true, ["$"] = true, ["\\("] = true }
local TURNS = "macros and turns of \\foreach"

-- 1,...,4 and 1,3,...,7 are written out.
local function loop_values(list)
  local values, dots = {}, false
  for _, item in ipairs(split.items(list.pieces)) do
    local value = sources.unbraced(sources.cut(list, item.first, item.last))
    if dots then
      local before, first, last = values[#values - 1], values[#values], tonumber(sources.plain(value))
      before, first = before and tonumber(sources.plain(before)), first and tonumber(sources.plain(first))
      local step = first and last and (before and first - before or last < first and -1 or 1)
      if not step or step == 0 then report.refuse("This \\foreach has no steps that can be counted") end
      for number = first + step, last + step * 1e-9, step do
        values[#values + 1] = sources.join { ("%.10g"):format(number) }
        limits.check(TURNS, #values)
      end
      dots = false
    elseif value.text == "..." then
      dots = true
    elseif value.text ~= "" then
      values[#values + 1] = value
    end
  end
  return values
end

-- \foreach \a/\b in {LIST} {BODY} becomes one chain for each value, followed by the rest.
local function unrolled(source)
  local opening = sources.find(source, "{") or #source.pieces + 1
  local variables = sources.cut(source, 2, opening - 1).text:match("^(\\.-)%s*in$")
  local list, rest = sources.leading(sources.cut(source, opening), "{")
  local body
  if list then
    body, rest = sources.leading(rest, "{")
  end
  if not (variables and body) or variables:find("%[") then
    report.refuse("This \\foreach cannot be read", "Write \\foreach \\i in {1,...,3} {a -- b\\i}.")
  end
  local parts, size = {}, 0
  for _, value in ipairs(loop_values(list)) do
    local bound = {}
    for name, more in variables:gmatch("(\\%a+)%s*(/?)") do
      local slash = more ~= "" and sources.find(value, "/")
      bound[name .. " "] = sources.unbraced(sources.cut(value, 1, slash and slash - 1 or nil))
      value = slash and sources.cut(value, slash + 1) or value
    end
    parts[#parts + 1] = sources.replaced(body, function(piece) return bound[piece] end)
    size = size + #parts[#parts].pieces
    limits.check("tokens", size)
    parts[#parts + 1] = ","
  end
  parts[#parts + 1] = rest
  return sources.join(parts)
end

local function after_arguments(pieces, at)
  local following = at + 1
  while pieces[following] == " " do
    following = following + 1
  end
  local close = pieces[following] == "{" and split.closing(pieces, following)
  return close and after_arguments(pieces, close) or at
end

local function is_command(name) return name:find("^fmf%a*$") and token.is_defined(name) and token.create(name).protected end

local function takes_nothing(name) return (token.get_meaning(name) or ""):find("^%->") ~= nil end

-- LaTeX's robust commands set text, and cannot be expanded.
local function is_robust(name, first)
  return first.protected or (token.get_meaning(name) or ""):find("^%->\\x?@?protect ") ~= nil
end

-- What the macro or loop at `at` stands for, with the rest of the source. A macro with arguments may take any of it.
local function expanded(work, source, at, name)
  work.expansions = work.expansions + 1
  limits.check(TURNS, work.expansions)
  local last = name ~= "foreach" and takes_nothing(name) and at or #source.pieces
  local taken = tokens.slice(source, at, last)
  local result = name == "foreach" and unrolled(taken)
    or not is_robust(name, taken.tokens[1]) and tokens.expand_first(taken)
  if result then
    work.size = work.size + #result.pieces - #taken.pieces
    limits.check("tokens", work.size)
    return sources.join { result, tokens.slice(source, last + 1, #source.pieces) }
  end
  report.error(
    work.place("\\" .. name),
    ("\\%s cannot stand in a graph"):format(name),
    token.is_defined(name) and "Only \\fmf commands, \\foreach and macros that expand to notation can."
      or "It is undefined."
  )
end

local function next_special(source, at)
  local pieces = source.pieces
  while pieces[at] and pieces[at] ~= "{" and not pieces[at]:find("^\\[%a@]") do
    local close = SHIELDS[pieces[at]] and split.closing(pieces, at)
    at = (close or pieces[at] == '"' and sources.find(source, '"', at + 1) or at) + 1
  end
  return at
end

local function read(work, source, depth)
  limits.nesting(depth)
  local parts, done = work.parts, 0
  while done < #source.pieces do
    local at = next_special(source, done + 1)
    local name = (source.pieces[at] or ""):match("^\\(%S+)")
    parts[#parts + 1], done = tokens.slice(source, done + 1, at - 1), at
    if source.pieces[at] == "{" then
      done = split.closing(source.pieces, at) or at
      parts[#parts + 1] = "{"
      read(work, tokens.slice(source, at + 1, done - 1), depth + 1)
      parts[#parts + 1] = "}"
    elseif name == "par" or name == "relax" then
      parts[#parts + 1] = " "
    elseif name and is_command(name) then
      done = after_arguments(source.pieces, at)
      table.insert(work.commands, tokens.slice(source, at, done))
      parts[#parts + 1] = ","
    elseif name then
      local rest = expanded(work, source, at, name)
      source, done = rest or source, rest and 0 or at
    end
  end
end

--- The graph as plain notation, and the \fmf commands that stood in it. Options are left for their own reader.
---@param graph fmf.Source
---@param place fun(written: string): fmf.Place
---@return fmf.Source graph, fmf.Source commands
function macros.expand(graph, place)
  local work = { parts = {}, commands = {}, place = place, expansions = 0, size = #graph.pieces }
  limits.check("tokens", work.size)
  read(work, graph, 0)
  return sources.join(work.parts), sources.join(work.commands)
end

return macros
