-- Reads an option list when its command runs, and completes it once MetaPost has evaluated its values.
local colours = require "feynmf-lua-tex-colours"
local limits = require "feynmf-lua-base-limits"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"
local vocabulary = require "feynmf-lua-reading-vocabulary"

local options = {}

local MAX_NESTING = 20
local NONE = {}
local HAS_STYLE = { line = true, path = true, frame = true, cut = true }
local IS_OVERLAY = { frame = true, brace = true, cut = true, axis = true }
local NEEDS_STYLE = { line = true, path = true }
--- The options that stand for others.
local SHORT_FOR = {
  dot = "decoration.shape=circle,decoration.filled=full,decoration.size=dot_size",
  blob = "decoration.shape=circle,decoration.filled=shaded,decoration.size=1.5decor_size",
}
local METAPOST_COLOURS =
  { red = true, green = true, blue = true, black = true, white = true, foreground = true, background = true }

local function trimmed(text) return text:match("^%s*(.-)%s*$") end

local function ignore(command, entry, text, hint)
  report.warning(
    command,
    ("Option `%s' is ignored: `%s' is %s"):format(
      entry.name,
      report.shortened(text, 40),
      entry.kind == "colour" and "no known colour"
        or entry.kind == "word" and "not one of its values"
        or "no known number"
    ),
    hint
  )
end

local function number_slot(command, entry, text, context)
  if text:find("$", 1, true) and not context.in_suffix_loop then
    return ignore(
      command,
      entry,
      text,
      entry.field == "bend" and "On a line `l' means `left'. Write `label' or `lab'." or nil
    )
  end
  -- feynmp reads its options from a string, which a loop variable does not reach.
  return values.slot(command, text, not entry.new and context.in_loop and not context.modern)
end

-- Whether the text could be a colour of TeX's, and whether it could be one of MetaPost's.
local function colour_owners(text, context)
  if text:find("^%a+[,%d%s]*:") and not text:find("^if") then return true, false end
  if text:find("!") then return not text:find('[("]'), false end
  if METAPOST_COLOURS[text] or not text:find("^%-?[%a.][%w .:/_-]*$") then return false, true end
  local word = text:match("[%a_]+") or ""
  return true, context.mentions(word) or METAPOST_COLOURS[word] and text:find("^[%w._-]*$") ~= nil
end

--- The colour that TeX has by this name or mix, unless it is MetaPost's to evaluate.
---@param text string
---@param context fmf.Context
---@return number[]?
function options.colour(text, context)
  text = trimmed(text)
  local in_tex, in_metapost = colour_owners(text, context)
  return in_tex and not in_metapost and colours.named(text) or nil
end

-- A variable of the document's own MetaPost wins over a TeX colour of the same name.
local function colour_slot(command, entry, text, context)
  text = text:gsub("^{(.*)}$", "%1")
  local in_tex, in_metapost = colour_owners(text, context)
  local colour = in_tex and colours.named(text) or nil
  if not in_metapost then
    return colour or ignore(command, entry, text, "Define it with xcolor, or give a triple such as (0,0.5,0).")
  end
  local slot = values.slot(command, text, not entry.new and context.in_loop and not context.modern)
  if type(slot) == "number" then return ignore(command, entry, text) end
  slot.otherwise = colour
  return slot
end

local function read_value(command, entry, source, context)
  local text = trimmed(tokens.expand(source))
  local kind = entry.kind
  if text == "" then return nil end
  limits.check_word(text)
  if kind == "number" then return number_slot(command, entry, text, context) end
  if kind == "colour" then return colour_slot(command, entry, text, context) end
  if kind == "flag" then return text ~= "false" and (entry.bare or true) end
  if kind == "fill" then return text:find("^[%a_][%w_]*$") and text or values.slot(command, text) end
  if kind == "numbers" then
    local slots = {}
    for k, part in ipairs(split.commas((text:gsub("^{(.*)}$", "%1")))) do
      slots[k] = values.slot(command, part)
    end
    return slots
  end
  if not entry.words then return text end
  for _, word in ipairs(entry.words) do
    if word == text then return text end
  end
  ignore(command, entry, text, "Choose from " .. report.list(entry.words) .. ".")
end

local read_list

local function value_source(source, item, entry, key_text)
  local first, last = item.equals + 1, item.last
  while source.pieces[first] == " " do
    first = first + 1
  end
  -- feynmp sets the space at the end of a label. It did not take "label =" at all.
  while last >= first and source.pieces[last] == " " and key_text:find(" $") do
    last = last - 1
  end
  if entry.kind ~= "label" then
    while last >= first and source.pieces[last] == "," do
      last = last - 1
    end
  end
  return tokens.slice(source, first, last, item.doubled and function(k) return not item.doubled[k] end)
end

local function is_named(name) return token.is_defined("fmf@style@" .. name) end

-- Inside a style its own name means the next one that restyles it, and in the end the built-in one.
local function named_style(key, within)
  local names = vocabulary.restyling(key)
  local noted = not within[key] and table.concat(names, ",")
  for _, name in ipairs(names) do
    if not within[name] then
      local inner = tokens.named_style(name, noted)
      if inner then return inner, name end
      noted = false
    end
  end
end

local function read_inner(reading, inner, name, within)
  local depth, further = (within[0] or 0) + 1, reading.further
  if depth > MAX_NESTING then report.refuse(("The macro or style `%s' contains itself"):format(name)) end
  read_list(reading, inner, setmetatable({ [0] = depth, [name] = true }, { __index = within }))
  -- An `also' in a style ends with it.
  if name:byte() ~= 92 then reading.further = further end
end

-- A document that does not define the style must take nothing more from TeX, or its export would not be found.
local function read_default(reading, name, within)
  local inner = not within[name] and is_named(name) and tokens.named_style(name)
  if inner then read_inner(reading, inner, name, within) end
end

-- Reads what a macro or a named style stands for. Returns whether the item was one.
local function read_indirect(reading, source, item, key, within)
  local inner, name
  if key:byte() == 92 then
    local first = item.first
    while source.pieces[first] == " " do
      first = first + 1
    end
    inner, name = tokens.expand_first(tokens.slice(source, first, item.last)), key
  elseif not item.equals then
    inner, name = named_style(key, within)
  end
  if inner then read_inner(reading, inner, name, within) end
  return inner ~= nil
end

local function add_option(reading, entry, value, within)
  if SHORT_FOR[entry.name] then
    if not value then return end
    read_list(reading, tokens.from_text(SHORT_FOR[entry.name]), within)
    read_default(reading, "every " .. entry.name, within)
  elseif entry.name == "also" then
    reading.more = reading.more or {}
    reading.further = { command = reading.command, context = reading.context }
    table.insert(reading.more, reading.further)
  else
    local list = (entry.further or reading.kind == "vertex" and not entry.whole) and reading.further or reading
    list[#list + 1] = { entry, value, styled = within[0] }
  end
end

-- As in TikZ, a colour may stand alone. feynmp's own commands ignore one, and so must we.
local function bare_colour(key, context)
  if traits.styles[key] or context.mentions(key) or not key:find("^%a[%w!]*$") then return nil end
  return colours.named(key)
end

local function read_item(reading, source, item, within)
  local command, kind = reading.command, reading.kind
  local key_text = table.concat(source.pieces, "", item.first, (item.equals or item.last + 1) - 1)
  local key = trimmed(key_text)
  if key == "" and not item.equals or read_indirect(reading, source, item, key, within) then return end
  if key:find("\\", 1, true) then
    key = trimmed(tokens.expand(tokens.slice(source, item.first, (item.equals or item.last + 1) - 1)))
  end
  local entry = key ~= "" and vocabulary.find(kind, key)
  local opening = not reading.started
  reading.started = true
  local colour = not (entry or item.equals) and IS_OVERLAY[kind] and bare_colour(key, reading.context)
  if colour then return add_option(reading, vocabulary.find(kind, "foreground"), colour, within) end
  if HAS_STYLE[kind] and not item.equals then
    local named = within[0] and item.first == 1 or not reading.style
    -- Where the style may be left out, `dashes` must not be read as a short option either.
    if opening and NEEDS_STYLE[kind] or not entry and named then
      reading.style = key
      return
    end
  end
  if not entry then
    return report.warning(
      command,
      ("Unknown option `%s' is ignored"):format(report.shortened(key, 40)),
      report.suggestion(key, vocabulary.names(kind)) or "To keep a comma in a label, put the label in braces."
    )
  end
  local value = entry.bare or entry.kind == "flag" or nil
  if item.equals then
    local given = value_source(source, item, entry, key_text)
    if entry.kind == "label" then
      value = given
    else
      value = read_value(command, entry, given, reading.context)
    end
  elseif value == nil then
    report.warning(command, ("Option `%s' needs a value, and is ignored"):format(entry.name))
  end
  if value ~= nil then add_option(reading, entry, value, within) end
end

function read_list(reading, source, within)
  for _, item in ipairs(split.items(source.pieces)) do
    reading.count = (reading.count or 0) + 1
    if reading.count > limits.OPTIONS then
      return report.guard(
        reading.command,
        limits.check,
        reading.count,
        limits.OPTIONS,
        "This list has too many options"
      )
    end
    report.guard(reading.command, read_item, reading, source, item, within)
  end
end

---@class fmf.Reading  The options in the order given, as {option, value or slot}.
---@field style? string
---@field more? fmf.Reading[]  what follows each `also`

local function set_labels(reading)
  local has = {}
  for _, given in ipairs(reading) do
    has[given[1].field] = true
  end
  for _, given in ipairs(reading) do
    if given[1].kind == "label" then
      local field = given[1].field
      local coloured = has[field .. "_color"] or has[field .. "_label_color"] or has.label_opacity
      given[2] = reading.context.label(reading.command, given[2], coloured)
      if type(given[2]) == "table" then given[2].styled = given.styled end
    end
  end
  for _, further in ipairs(reading.more or NONE) do
    set_labels(further)
  end
  return reading
end

local function is_restyled(word)
  for _, name in ipairs(vocabulary.restyling(word)) do
    if is_named(name) then return true end
  end
end

--- Adds the expressions that MetaPost must evaluate to `command.expressions`, and has TeX set the labels.
---@param command fmf.Place
---@param kind string
---@param context fmf.Context
---@return fmf.Reading
function options.read(command, kind, context)
  local reading = { command = command, kind = kind, context = context }
  local word = NEEDS_STYLE[kind] and command.source.text:match("^[%a_]+$")
  if word and not tokens.requests and not is_restyled(word) then
    reading.style = word
    return reading
  end
  read_list(reading, command.source, {})
  if NEEDS_STYLE[kind] and not reading.style then
    report.error(command, "This line has no style", "Start the list with one, such as `plain' or `photon'.")
    reading.style = "plain"
  end
  return set_labels(reading)
end

--- The vertex options of a document-wide style such as `every dot`, if it is defined.
---@param command fmf.Place
---@param name string
---@param context fmf.Context
---@return fmf.Reading?
function options.default(command, name, context)
  if not is_named(name) then return nil end
  local reading = { command = command, kind = "vertex", context = context }
  read_default(reading, name, NONE)
  return set_labels(reading)
end

--- Warns if a label takes the place of another that has not been drawn. One from a style is only a default.
---@param command fmf.Place
---@param context fmf.Context
---@param owner table
---@param field string
---@param new? fmf.Label|boolean
function options.check_replaced(command, context, owner, field, new)
  local old = owner[field]
  if not (context.careful and type(old) == "table" and type(new) == "table") then return end
  if old.styled or old == owner[field .. "_shown"] or old.written == new.written then return end
  report.warning(
    command,
    ("The label `%s' replaces `%s'"):format(report.shortened(new.written, 40), report.shortened(old.written, 40)),
    "To have both, put the option `also' before the second: also,label=..."
  )
end

local function number_of(reading, entry, slot, got)
  local value = values.get(slot, got)
  if type(value) == "number" then return values.bounded(value, entry.field == "tension" and 1e12 or nil) end
  local loop = reading.context.in_loop and not entry.new and not reading.context.modern
  ignore(
    reading.command,
    entry,
    slot.text,
    loop and "As in feynmp, a loop variable does not reach this option. With `modern' it does." or nil
  )
end

local function final_value(reading, entry, value, got)
  if entry.kind == "numbers" then
    local numbers = { usual = value.usual }
    for _, slot in ipairs(value) do
      numbers[#numbers + 1] = number_of(reading, entry, slot, got)
    end
    return numbers
  elseif entry.kind == "colour" and type(value) == "table" and value.index then
    local colour = got[value.index]
    return type(colour) == "table" and colour.colour or value.otherwise or ignore(reading.command, entry, value.text)
  elseif (entry.kind == "number" or entry.kind == "fill") and type(value) ~= "string" and value ~= true then
    local number = number_of(reading, entry, value, got)
    return number and number * (entry.sign or 1)
  end
  return value
end

--- Writes the options' values into `into`, up to the first `also`.
---@param reading fmf.Reading
---@param got fmf.Value[]
---@param into table
---@return table into
function options.resolve(reading, got, into)
  for k = 1, #reading do
    local entry = reading[k][1]
    local value = reading[k][2]
    if entry.kind == "label" then
      options.check_replaced(reading.command, reading.context, into, entry.field, value)
    else
      value = report.guard(reading.command, final_value, reading, entry, value, got)
    end
    if value ~= nil then into[entry.field] = value end
    if entry.ornament and value then into.ornamented = true end
    if entry.field == "smooth" and value then
      into.cona, into.conb = "..", ".."
    end
  end
  return into
end

return options
