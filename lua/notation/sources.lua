-- Cuts and joins token lists. What the user wrote stays tokens throughout, so that a label is never read twice.
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"

local sources = {}

local CATCODES = { ["{"] = 1, ["}"] = 2, [" "] = 10 }
--- The same few options are written for every line, so their tokens are kept.
local MAX_KEPT = 2000
local BLANK = { [" "] = true, ["\\par "] = true }
sources.BLANK = BLANK

local function token_of(piece)
  local name = piece:match("^\\(.-) ?$")
  if name then return token.create(name) end
  return token.create(utf8.codepoint(piece), CATCODES[piece] or piece:find("^%a") and 11 or 12)
end

local of_text, kept = {}, 0

--- A source for a text of our own.
---@param text string
---@return fmf.Source
function sources.of_text(text)
  local source = of_text[text]
  if source then return source end
  source = tokens.from_text(text)
  source.tokens = {}
  for k, piece in ipairs(source.pieces) do
    source.tokens[k] = token_of(piece)
  end
  if kept == MAX_KEPT then
    of_text, kept = {}, 0
  end
  of_text[text], kept = source, kept + 1
  return source
end

--- One source from sources and from text of our own.
---@param parts (fmf.Source|string)[]
---@return fmf.Source
function sources.join(parts)
  local all, texts, total = {}, {}, 0
  for k, part in ipairs(parts) do
    all[k] = type(part) == "string" and sources.of_text(part) or part
    texts[k], total = all[k].text, total + #all[k].pieces
  end
  local pieces, list, count = lua.newtable(total, 0), lua.newtable(total, 0), 0
  for _, source in ipairs(all) do
    local size = #source.pieces
    table.move(source.pieces, 1, size, count + 1, pieces)
    table.move(source.tokens, 1, size, count + 1, list)
    count = count + size
  end
  return { text = table.concat(texts), pieces = pieces, tokens = list }
end

--- The same text in new tokens, which an export does not take for a part of a label.
---@param source fmf.Source
---@return fmf.Source
function sources.cloned(source)
  local list = {}
  for k, item in ipairs(source.tokens) do
    list[k] = item.csname and not item.active and token.create(item.csname)
      or item.csname and item
      or token.new(item.mode, item.command)
  end
  return { text = source.text, pieces = source.pieces, tokens = list }
end

--- The tokens `first` to `last`, without the blanks round them.
---@param source fmf.Source
---@param first? integer
---@param last? integer
---@return fmf.Source
function sources.cut(source, first, last)
  first, last = first or 1, last or #source.pieces
  while first <= last and BLANK[source.pieces[first]] do
    first = first + 1
  end
  while last >= first and BLANK[source.pieces[last]] do
    last = last - 1
  end
  if first == 1 and last == #source.pieces then return source end
  if first > last then return sources.of_text("") end
  local pieces = { table.unpack(source.pieces, first, last) }
  return { text = table.concat(pieces), pieces = pieces, tokens = { table.unpack(source.tokens, first, last) } }
end

--- If the source starts with this bracket: what it encloses, and what follows it.
---@param source fmf.Source
---@param opener string
---@return fmf.Source?, fmf.Source?
function sources.leading(source, opener)
  local close = source.pieces[1] == opener and split.closing(source.pieces, 1)
  if close then return sources.cut(source, 2, close - 1), sources.cut(source, close + 1) end
end

--- The source without a pair of braces round all of it.
---@param source fmf.Source
---@return fmf.Source
function sources.unbraced(source)
  local inner, rest = sources.leading(source, "{")
  return inner and rest.text == "" and inner or source
end

--- The index of the first such piece outside braces and maths.
---@param source fmf.Source
---@param wanted string
---@param at? integer
---@return integer?
function sources.find(source, wanted, at)
  local pieces = source.pieces
  at = at or 1
  while pieces[at] and pieces[at] ~= wanted do
    local piece = pieces[at]
    at = ((piece == "{" or piece == "$" or piece == "\\(") and split.closing(pieces, at) or at) + 1
  end
  return pieces[at] and at
end

--- The text of a value that is no label: expanded, trimmed and without its braces.
---@param source? fmf.Source
---@return string
function sources.plain(source)
  local text = source and tokens.expand(source):match("^%s*(.-)%s*$") or ""
  return text:find("^%b{}$") and text:match("^{%s*(.-)%s*}$") or text
end

--- The source with `replacements[piece]` in place of each such piece.
---@param source fmf.Source
---@param replace fun(piece: string, following: string?): fmf.Source|string?, integer?  also how many pieces it stands for
---@return fmf.Source
function sources.replaced(source, replace)
  local parts, done, at = {}, 0, 1
  while source.pieces[at] do
    local new, count = replace(source.pieces[at], source.pieces[at + 1])
    if new then
      parts[#parts + 1] = tokens.slice(source, done + 1, at - 1)
      parts[#parts + 1] = new
      done = at + (count or 1) - 1
    end
    at = math.max(at, done) + 1
  end
  if done == 0 then return source end
  parts[#parts + 1] = tokens.slice(source, done + 1, #source.pieces)
  return sources.join(parts)
end

return sources
