-- A macro with its arguments. They are counted before TeX reads them, so that a missing one cannot take what follows.
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"

local calls = {}

local function after_blanks(pieces, at)
  while sources.BLANK[pieces[at]] do
    at = at + 1
  end
  return at
end

local function parameters(name) return (token.get_meaning(name) or ""):match("^(.-)%->") end

-- How many arguments a macro takes, if it is one and they have no delimiters.
local function count_of(name)
  local rest, count = (parameters(name) or "?"):gsub("#%d", "")
  return rest == "" and count > 0 and count or nil
end

--- The contents of up to `most` groups in braces, from `at` on.
---@param source fmf.Source
---@param at integer
---@param most number
---@return fmf.Source[] groups, integer last  the last token that they take
function calls.groups(source, at, most)
  local groups, last = {}, at - 1
  while #groups < most do
    local open = after_blanks(source.pieces, last + 1)
    local close = source.pieces[open] == "{" and split.closing(source.pieces, open)
    if not close then break end
    groups[#groups + 1], last = sources.cut(source, open + 1, close - 1), close
  end
  return groups, last
end

--- The last token of a command that is left out, with the groups that stand right after it.
---@param source fmf.Source
---@param at integer
---@return integer
function calls.skipped(source, at)
  local pieces = source.pieces
  if pieces[at] == "\\foreach " then
    return (select(2, calls.groups(source, sources.find(source, "{", at) or at + 1, 2)))
  end
  while pieces[at + 1] == "{" do
    at = split.closing(pieces, at + 1) or at + 1
  end
  return at
end

local function lacking(name) report.refuse(("\\%s lacks an argument"):format(name), "It is left out.") end

local function last_argument(source, last, count, name)
  for _ = 1, count do
    local first = after_blanks(source.pieces, last + 1)
    local piece = source.pieces[first]
    if not piece or piece == "," then lacking(name) end
    last = piece == "{" and split.closing(source.pieces, first) or first
  end
  return last
end

-- \newcommand keeps the body of a macro with an optional argument under another name. Its default is in `meaning`.
local function with_option(source, at, name)
  local pieces, outer = source.pieces, tokens.expand_first(tokens.slice(source, at, at))
  local open = after_blanks(pieces, at + 1)
  local close = pieces[open] == "[" and split.closing(pieces, open)
  local option = close and tokens.slice(source, open + 1, close - 1) or tokens.slice(outer, 4, #outer.pieces)
  local count = select(2, parameters("\\" .. name):gsub("#%d", "")) - 1
  local last = last_argument(source, close or at, count, name)
  local call = { tokens.slice(outer, 3, 3), "[", option, "]", tokens.slice(source, (close or at) + 1, last) }
  -- An export cannot spell that other name, so it depends on the meaning instead.
  tokens.note("expand", ("\\expandafter\\meaning\\csname\\string\\%s\\endcsname"):format(name))
  local requests = tokens.requests
  tokens.requests = false
  local result = tokens.expand_first(sources.join(call))
  tokens.requests = requests
  return result, last
end

local function check_delimiters(source, at, name)
  local rest, from = tokens.slice(source, at + 1, #source.pieces).text:gsub("%b{}", "{}"), 1
  for delimiter in parameters(name):gsub("#%d", "\0"):gmatch("%Z+") do
    from = (select(2, rest:find(delimiter, from, true)) or lacking(name)) + 1
  end
end

--- The macro at `at`, expanded once with its arguments. Nil if it sets text or is no macro.
---@param source fmf.Source
---@param at integer
---@return fmf.Source? result, integer? last  the last token that it has taken
function calls.expand(source, at)
  local first, name = source.tokens[at], source.pieces[at]:match("^\\(%S*)")
  local meaning = token.get_meaning(name) or ""
  if first.protected or meaning:find("^%->\\x?@?protect ") or meaning:find("^%->\\%w+%-cmd ") then return nil end
  if meaning:find("^%->\\@protected@testopt ") then return with_option(source, at, name) end
  local count, last = meaning:find("^%->") and 0 or count_of(name), #source.pieces
  if count then
    last = last_argument(source, at, count, name)
  elseif parameters(name) then
    check_delimiters(source, at, name)
  end
  return tokens.expand_first(tokens.slice(source, at, last)), last
end

return calls
