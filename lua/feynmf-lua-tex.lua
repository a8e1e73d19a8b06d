-- What Lua asks of TeX: tokens, expansions, lengths, colours and typeset text.
local report = require "feynmf-lua-report"

local texside = {}

---@class fmf.Source  A token list with its text. Text from MetaPost has no tokens.
---@field text string
---@field pieces string[]  the text of each token
---@field tokens? userdata[]

---@class fmf.Label
---@field text string  its TeX source
---@field box? userdata
---@field width number  in bp
---@field height number  in bp, depth included

local SP_PER_BP = 65781.76
texside.SP_PER_BP = SP_PER_BP

local FIRST_CONTROL_SEQUENCE, CHARACTER_MASK = 0x1FFFFFFF, 0x1FFFFF
local LATEX = luatexbase.registernumber("catcodetable@atletter")
local BOX = luatexbase.registernumber("fmf@box")
local OPEN, CLOSE, HASH = token.create(123, 1), token.create(125, 2), token.create(35, 12)
local EXPANDAFTER, MARK = token.create("expandafter"), token.create("fmf@and")
local LENGTHS = { assign_dimen = true, assign_glue = true, set_box_dimen = true, assign_font_dimen = true }

--- What the current command took from TeX, as {kind, text}. An export replays these under other engines.
---@type table[]|false
texside.requests = false

local function note(kind, text, label)
  local requests = texside.requests
  if requests then requests[#requests + 1] = { kind, text, label } end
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
function texside.read()
  local tokens, pieces = token.scan_toks(false, false), {}
  for k = 1, #tokens do
    local code = tokens[k].tok
    local piece = piece_of[code]
    if not piece then
      piece = describe(tokens[k], code)
      piece_of[code] = piece
    end
    pieces[k] = piece
  end
  return { text = table.concat(pieces), pieces = pieces, tokens = tokens }
end

---@param text string
---@return fmf.Source
function texside.from_text(text)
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
function texside.slice(source, first, last, keep)
  local pieces, tokens = {}, source.tokens and {}
  for k = first, last do
    if not keep or keep(k) then
      pieces[#pieces + 1] = source.pieces[k]
      if tokens then tokens[#pieces] = source.tokens[k] end
    end
  end
  return { text = table.concat(pieces), pieces = pieces, tokens = tokens }
end

local function tokens_of(source)
  if source.tokens then return source.tokens end
  local tokens = {}
  for k, piece in ipairs(source.pieces) do
    local name = piece:match("^\\([%a@]+)") or piece:match("^\\(.+)")
    if name and token.is_defined(name) then
      tokens[k] = token.create(name)
    else
      tokens[k] = token.create(utf8.len(piece) and utf8.codepoint(piece) or 63, 12)
    end
  end
  return tokens
end

local function push_group(tokens)
  token.put_next(CLOSE)
  if #tokens > 0 then token.put_next(tokens) end
  token.put_next(OPEN)
end

--- The source with its first token expanded once, or nil if that is no macro.
---@param source fmf.Source
---@return fmf.Source?
function texside.expand_first(source)
  local first = source.tokens and source.tokens[1]
  if not (first and first.expandable) or first.cmdname == "undefined_cs" then return nil end
  note("macro", source.text)
  push_group(source.tokens)
  token.put_next(EXPANDAFTER)
  return texside.read()
end

--- The source's text, fully expanded. Undefined names stay, since MetaPost skips their backslash.
---@param source fmf.Source
---@return string
function texside.expand(source)
  if not (source.tokens and source.text:find("\\", 1, true)) then return source.text end
  for _, item in ipairs(source.tokens) do
    if item.cmdname == "undefined_cs" then return source.text end
  end
  note("expand", source.text)
  push_group(source.tokens)
  return token.scan_argument(true)
end

--- The options that `\fmfstyle` gave this name.
---@param name string
---@return fmf.Source?
function texside.named_style(name)
  if not name:find("^[%w_ .-]+$") then return nil end
  note("style", name)
  if not token.is_defined("fmf@style@" .. name) then return nil end
  local macro = token.create("fmf@style@" .. name)
  if macro.cmdname == "undefined_cs" or macro.cmdname == "relax" then return nil end
  push_group { macro }
  token.put_next(EXPANDAFTER)
  return texside.read()
end

-- Lets TeX read a quantity from the start of `text`. Returns it, and the text that TeX left.
local function scan(text, scanner)
  local source = texside.from_text(text)
  token.put_next(MARK)
  token.put_next(tokens_of(source))
  local value, left = scanner(), 0
  while token.get_next().tok ~= MARK.tok do
    left = left + 1
  end
  local used = #source.pieces - left
  return value, table.concat(source.pieces, "", 1, used), table.concat(source.pieces, "", used + 1)
end

--- A length such as `0.3\linewidth` or `2em`, in sp.
---@param text string
---@return integer
function texside.length(text)
  local value, used, rest = scan("\\dimexpr " .. text .. "\\relax ", token.scan_dimen)
  if rest:find("%S") then report.refuse(("`%s' is not a length"):format(text), "Give a number or a TeX length.") end
  note("length", used)
  return value
end

local function register(text, name)
  if not token.is_defined(name) then return nil end
  local kind = token.create(name).cmdname
  if LENGTHS[kind] or name == "dimexpr" or name == "dimen" or name == "skip" then
    local value, used, rest = scan(text, token.scan_dimen)
    note("length", used)
    return ("(%.5f)"):format(value / SP_PER_BP), rest
  elseif kind == "assign_int" or name == "numexpr" then
    local value, used, rest = scan(text, token.scan_int)
    note("expand", "\\number" .. used)
    return ("(%d)"):format(value), rest
  end
end

-- A document may have its own MetaPost variable of that name, which wins.
local function font_unit(number, unit)
  return ("%s(if if numeric %s: unknown %s else: false fi: %.5f else: %s fi)"):format(
    number,
    unit,
    unit,
    texside.length("1" .. unit) / SP_PER_BP,
    unit
  )
end

--- MetaPost source with TeX's lengths and counters replaced by their values.
---@param text string
---@return string
function texside.with_lengths(text)
  local done = ""
  while true do
    local before, name = text:match("^(.-)\\([%a@]+)")
    if not before then break end
    local value, rest = register(text:sub(#before + 1), name)
    done, text = done .. before .. (value or "\\" .. name), rest or text:sub(#before + #name + 2)
  end
  return ((done .. text):gsub("(%f[%w_.][%d.]*%d) ?(e[mx])%f[^%w_']", font_unit))
end

local function run(...)
  local code = { ... }
  tex.runtoks(function() tex.sprint(LATEX, table.unpack(code)) end)
end

--- The one, three or four components in a colour's PDF code, as three or four.
---@param code string?
---@return number[]?
function texside.components(code)
  local numbers = {}
  for word in (code or ""):gmatch("%S+") do
    local number = tonumber(word)
    if not number and #numbers > 0 then break end
    numbers[#numbers + 1] = number
  end
  if #numbers == 1 then return { numbers[1], numbers[1], numbers[1] } end
  return (#numbers == 3 or #numbers == 4) and numbers or nil
end

--- A colour of color, xcolor or l3color, by name or mix.
---@param expression string
---@return number[]?
function texside.colour(expression)
  note("colour", expression)
  run("\\fmf@colour{", expression, "}")
  return texside.components(token.get_macro("fmf@result"))
end

--- Takes the box that TeX has just set for a label.
---@param label fmf.Label
function texside.take_box(label)
  local box = node.copy(tex.getbox(BOX))
  label.box, label.width, label.height = box, box.width / SP_PER_BP, (box.height + box.depth) / SP_PER_BP
end

--- Sets text at once. It is for text that only turns up while MetaPost runs.
---@param text string
---@return fmf.Label
function texside.typeset(text)
  local label = { text = text }
  run("\\fmf@setlabel{", text, "}")
  texside.take_box(label)
  return label
end

local function breaks_lines(source)
  local depth, maths = 0, false
  for _, piece in ipairs(source.pieces) do
    if piece == "{" or piece == "\\begin " then depth = depth + 1 end
    if piece == "}" or piece == "\\end " then depth = depth - 1 end
    if piece == "$" then maths = not maths end
    if piece == "\\\\" and depth == 0 and not maths then return true end
  end
end

local waiting = {}

--- A label. If it came as tokens, TeX sets it right after the current command: see `flush_labels`.
---@param source fmf.Source
---@param coloured? boolean  its colour is given when it is placed
---@return fmf.Label
function texside.label(source, coloured)
  local stacked = source.text:find("\\\\", 1, true) and breaks_lines(source)
  local wrapper = "fmf@" .. (coloured and "bare" or "") .. (stacked and "lines" or "text")
  local stray_hash = source.text:find("#", 1, true) and not source.text:find("def ") and not source.text:find("ommand")
  local text = source.text
  if stray_hash then
    text = text:gsub("\\?#", "\\#")
    for k, piece in ipairs(source.tokens and source.pieces or {}) do
      if piece == "#" then source.tokens[k] = HASH end
    end
  end
  text = "\\" .. wrapper .. "{" .. text:gsub("\\?%%", "\\%%") .. "}"
  if not source.tokens then return texside.typeset(text) end
  local label = { text = text, width = 0, height = 0 }
  note("label", text, label)
  waiting[#waiting + 1] = { label, wrapper, source.tokens }
  return label
end

local setting = {}
local SET = token.create("fmf@keeplabel")

--- Hands the current command's labels to TeX, which calls `label_done` after each.
function texside.flush_labels()
  for k = #waiting, 1, -1 do
    local label, wrapper, tokens = table.unpack(waiting[k])
    waiting[k], setting[#setting + 1] = nil, label
    push_group(tokens)
    token.put_next(SET, token.create(wrapper))
  end
end

---@return fmf.Label
function texside.label_done()
  local label = table.remove(setting)
  texside.take_box(label)
  return label
end

return texside
