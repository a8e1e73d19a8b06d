-- TeX's tokens: reading, slicing and expanding them.

local tokens = {}

---@class fmf.Source  A token list with its text. Text from MetaPost has no tokens.
---@field text string
---@field pieces string[]  the text of each token
---@field tokens? userdata[]

local FIRST_CONTROL_SEQUENCE, CHARACTER_MASK = 0x1FFFFFFF, 0x1FFFFF
--- Lua's stack holds a million values.
local MAX_UNPACKED = 10000
local concat, unpack, code_of = table.concat, table.unpack, token.get_tok
local LATEX = luatexbase.registernumber("catcodetable@atletter")
local OPEN, CLOSE, EXPANDAFTER = token.create(123, 1), token.create(125, 2), token.create("expandafter")

--- What the current command took from TeX, as {kind, text}. An export replays these under other engines.
---@type table[]|false
tokens.requests = false

--- Records that the current command took something from TeX.
---@param kind string
---@param text string
---@param label? fmf.Label
---@param source? fmf.Source  the tokens of the text, if parts of it may be edited after an export
function tokens.note(kind, text, label, source)
  local requests = tokens.requests
  if requests then requests[#requests + 1] = { kind, text, label, source } end
end

---@class fmf.Span  Where a label's text stands among the tokens of its command.
---@field first integer
---@field last integer
---@field hole? integer  its number in the exported pattern

--- Records that this slice of the current command is a label's text, which may be edited after an export.
---@param source fmf.Source
---@return fmf.Span?  nil if there is no export, or the text comes from elsewhere
function tokens.note_label_text(source)
  local requests = tokens.requests
  if not (requests and requests.source and source.tokens) then return nil end
  if not requests.spans then
    requests.spans, requests.index_of = {}, {}
    for k, item in ipairs(requests.source.tokens) do
      requests.index_of[item] = k
    end
  end
  local span = {}
  for _, item in ipairs(source.tokens) do
    span.first, span.last = span.first or requests.index_of[item], requests.index_of[item] or span.last
  end
  if not span.first then return nil end
  table.insert(requests.spans, span)
  return span
end

local piece_of = {}

local function describe(item, code)
  if code < FIRST_CONTROL_SEQUENCE then return utf8.char(code & CHARACTER_MASK) end
  local name = item.csname or ""
  if item.active then return name end
  return "\\" .. name .. ((#name > 1 or name:find("^%a")) and " " or "")
end

--- Reads a braced group without expanding it.
---@return fmf.Source
function tokens.read()
  local list = token.scan_toks(false, false)
  local pieces = lua.newtable(#list, 0)
  for k = 1, #list do
    local code = code_of(list[k])
    local piece = piece_of[code]
    if not piece then
      piece = describe(list[k], code)
      piece_of[code] = piece
    end
    pieces[k] = piece
  end
  return { text = table.concat(pieces), pieces = pieces, tokens = list }
end

---@param text string
---@return fmf.Source
function tokens.from_text(text)
  local pieces, at = {}, 1
  while at <= #text do
    local piece = text:match("^\\[%a@]+ ?", at) or text:match("^\\?.[\128-\191]*", at)
    pieces[#pieces + 1], at = piece, at + #piece
  end
  return { text = text, pieces = pieces }
end

--- The tokens `first` to `last` for which `keep` holds.
---@param source fmf.Source
---@param first integer
---@param last integer
---@param keep? fun(index: integer): boolean
---@return fmf.Source
function tokens.slice(source, first, last, keep)
  if not keep and first > 0 and last - first < MAX_UNPACKED then
    -- A constructor makes the table at its full size, where a loop would grow it several times.
    local pieces = { unpack(source.pieces, first, last) }
    return { text = concat(pieces), pieces = pieces, tokens = source.tokens and { unpack(source.tokens, first, last) } }
  end
  local pieces, list = {}, source.tokens and {}
  for k = first, last do
    if not keep or keep(k) then
      pieces[#pieces + 1] = source.pieces[k]
      if list then list[#pieces] = source.tokens[k] end
    end
  end
  return { text = table.concat(pieces), pieces = pieces, tokens = list }
end

---@param source fmf.Source
---@return userdata[]
function tokens.of(source)
  if source.tokens then return source.tokens end
  local list = {}
  for k, piece in ipairs(source.pieces) do
    local name = piece:match("^\\([%a@]+)") or piece:match("^\\(.+)")
    if name and token.is_defined(name) then
      list[k] = token.create(name)
    else
      list[k] = token.create(utf8.len(piece) and utf8.codepoint(piece) or 63, 12)
    end
  end
  return list
end

--- Puts tokens, in braces, before what TeX reads next.
---@param list userdata[]
function tokens.push_group(list)
  token.put_next(CLOSE)
  if #list > 0 then token.put_next(list) end
  token.put_next(OPEN)
end

--- The source with its first token expanded once, or nil if that is no macro.
---@param source fmf.Source
---@return fmf.Source?
function tokens.expand_first(source)
  local first = source.tokens and source.tokens[1]
  if not (first and first.expandable) or first.cmdname == "undefined_cs" then return nil end
  tokens.note("macro", source.text)
  tokens.push_group(source.tokens)
  token.put_next(EXPANDAFTER)
  local result = tokens.read()
  -- An export knows the author's labels by their tokens, so what the macro has left alone stays the same tokens.
  local old, new = #source.pieces, #result.pieces
  while old > 1 and new > 0 and source.pieces[old] == result.pieces[new] do
    result.tokens[new], old, new = source.tokens[old], old - 1, new - 1
  end
  return result
end

--- The source's text, fully expanded. Undefined names stay, since MetaPost skips their backslash.
---@param source fmf.Source
---@return string
function tokens.expand(source)
  if not (source.tokens and source.text:find("\\", 1, true)) then return source.text end
  for _, item in ipairs(source.tokens) do
    if item.cmdname == "undefined_cs" then return source.text end
  end
  tokens.note("expand", source.text)
  tokens.push_group(source.tokens)
  return token.scan_argument(true)
end

--- The options that `\fmfstyle` gave this name.
---@param name string
---@param noted? string|false  the names that an export must look up, if not this one
---@return fmf.Source?
function tokens.named_style(name, noted)
  if not name:find("^[%w_ .-]+$") then return nil end
  if noted ~= false then tokens.note("style", noted or name) end
  if not token.is_defined("fmf@style@" .. name) then return nil end
  local macro = token.create("fmf@style@" .. name)
  if macro.cmdname == "undefined_cs" or macro.cmdname == "relax" then return nil end
  tokens.push_group { macro }
  token.put_next(EXPANDAFTER)
  return tokens.read()
end

--- Has TeX run this code at once.
---@param ... string
function tokens.run(...)
  local code = { ... }
  tex.runtoks(function() tex.sprint(LATEX, table.unpack(code)) end)
end

--- What `\input` would read, or nil if there is no such file.
---@param name string
---@return fmf.Source?
function tokens.file(name)
  tokens.note("file", name)
  tokens.run("\\fmf@readfile{", name, "}")
  local result = token.create("fmf@result")
  if result.cmdname == "relax" then return nil end
  tokens.push_group { result }
  token.put_next(EXPANDAFTER)
  return tokens.read()
end

--- Whether a specification such as `2-` holds on this slide. Nil outside beamer.
---@param specification string
---@return boolean? holds
---@return number? opacity  of what is covered, if it does not hold and beamer lets that show
function tokens.overlay(specification)
  if not token.is_defined("beamer@coveringdepth") then return nil end
  tokens.run("\\fmf@testoverlay{", specification, "}")
  local answer = token.get_macro("fmf@result")
  tokens.note("overlay", specification)
  if tokens.requests then tokens.requests[#tokens.requests].answer = answer end
  local share = tonumber(answer:match("^0!(%d+)opaque"))
  return answer == "1", share and share / 100
end

return tokens
