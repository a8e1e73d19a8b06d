-- Reads an option list when its command runs, and completes it once MetaPost has evaluated its values.
local colours = require "feynmf-lua-tex-colours"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"
local values = require "feynmf-lua-metapost-values"
local vocabulary = require "feynmf-lua-reading-vocabulary"

local options = {}

local MAX_NESTING = 20
local HAS_STYLE = { line = true, path = true, frame = true, cut = true }
local NEEDS_STYLE = { line = true, path = true }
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

-- Reads what a macro or a named style stands for. Returns whether the item was one.
local function read_indirect(reading, source, item, key, within)
  local inner, name
  if key:byte() == 92 then
    local first = item.first
    while source.pieces[first] == " " do
      first = first + 1
    end
    inner = tokens.expand_first(tokens.slice(source, first, item.last))
  elseif not item.equals and not within[key] then
    inner, name = tokens.named_style(key), key
  end
  if not inner then return false end
  local depth = (within[0] or 0) + 1
  if depth > MAX_NESTING then report.refuse(("The macro or style `%s' contains itself"):format(key)) end
  read_list(reading, inner, setmetatable({ [0] = depth, [name or 1] = true }, { __index = within }))
  return true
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
  if value ~= nil then reading[#reading + 1] = { entry, value } end
end

function read_list(reading, source, within)
  for _, item in ipairs(split.items(source.pieces)) do
    report.guard(reading.command, read_item, reading, source, item, within)
  end
end

---@class fmf.Reading  The options in the order given, as {option, value or slot}.
---@field style? string

--- Adds the expressions that MetaPost must evaluate to `command.expressions`, and has TeX set the labels.
---@param command fmf.Place
---@param kind string
---@param context fmf.Context
---@return fmf.Reading
function options.read(command, kind, context)
  local reading = { command = command, kind = kind, context = context }
  local word = NEEDS_STYLE[kind] and command.source.text:match("^[%a_]+$")
  if word and not tokens.requests and not token.is_defined("fmf@style@" .. word) then
    reading.style = word
    return reading
  end
  read_list(reading, command.source, {})
  if NEEDS_STYLE[kind] and not reading.style then
    report.error(command, "This line has no style", "Start the list with one, such as `plain' or `photon'.")
    reading.style = "plain"
  end
  local coloured = {}
  for _, given in ipairs(reading) do
    coloured[given[1].field] = true
  end
  for _, given in ipairs(reading) do
    if given[1].kind == "label" then
      given[2] = context.label(command, given[2], coloured[given[1].field .. "_color"])
    end
  end
  return reading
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
    local numbers = {}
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

--- Writes the options' values into `into`.
---@param reading fmf.Reading
---@param got fmf.Value[]
---@param into table
---@return table into
function options.resolve(reading, got, into)
  for k = 1, #reading do
    local entry = reading[k][1]
    local value = reading[k][2]
    if entry.kind ~= "label" then value = report.guard(reading.command, final_value, reading, entry, value, got) end
    if value ~= nil then into[entry.field] = value end
    if entry.ornament and value then into.ornamented = true end
    if entry.field == "smooth" and value then
      into.cona, into.conb = "..", ".."
    end
  end
  return into
end

return options
