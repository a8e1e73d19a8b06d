-- What the vocabularies of lines, vertices, labels and diagrams share: how they are made, values, and paint.
local arithmetic = require "feynmf-lua-notation-arithmetic"
local colours = require "feynmf-lua-tex-colours"
local overlays = require "feynmf-lua-notation-overlays"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local vocabulary = require "feynmf-lua-reading-vocabulary"

local words = {}

--- A meaning is a function, or a list of other keys for which the word stands.
---@alias fmf.Meanings table<string, string|fun(state: table, key: fmf.Key, words: fmf.Words)>

--- The key's value, which it must have.
---@param key fmf.Key
---@return fmf.Source
function words.source(key) return key.value or report.refuse(("The key `%s' needs a value"):format(key.name)) end

---@param key fmf.Key
---@param default? string
---@return string
function words.text(key, default)
  local text = sources.plain(key.value)
  return text ~= "" and text or default or report.refuse(("The key `%s' needs a value"):format(key.name))
end

--- Refuses a key's value.
---@param key fmf.Key
---@param wanted string
function words.refuse(key, wanted)
  report.refuse(
    ("The key `%s' cannot be `%s'"):format(key.name, report.shortened(key.value and key.value.text or "", 40)),
    ("It takes %s."):format(wanted)
  )
end

--- A decimal number, or a fraction such as 1/3.
---@param text string
---@return number?
function words.decimal(text)
  local above, below = text:match("^%s*([+-]?[%d.]+)%s*/?%s*([%d.]*)%s*$")
  above, below = tonumber(above or ""), below == "" and 1 or tonumber(below or "")
  local number = above and below and above / below
  return number and math.abs(number) < 1e4 and number or nil
end

---@param key fmf.Key
---@param default? string
---@return number
function words.number(key, default)
  local number, is_length = arithmetic.value(words.text(key, default))
  return not is_length and number or words.refuse(key, "a number")
end

--- Whether a key that may be given `=false` is on.
---@param key fmf.Key
---@return boolean
function words.switch(key)
  local text = words.text(key, "true")
  return text == "true" or text ~= "false" and words.refuse(key, "true or false") or false
end

--- The meaning that keeps a key's value, as `read` gives it, in a field of the state.
---@param field string
---@param read? fun(key: fmf.Key): any  by default its text
function words.keep(field, read)
  return function(state, key) state[field] = (read or words.text)(key) end
end

--- The meaning that sets a field of the state.
---@param field string
---@param value any
function words.set(field, value)
  return function(state) state[field] = value end
end

--- The same meaning, for a key that holds against a later one which sets many things, as `dot` does.
---@param meaning fun(state: table, key: fmf.Key)
function words.firm(meaning)
  return function(state, key)
    key.firm = true
    meaning(state, key)
  end
end

--- Appends to a list of the state. States are copied shallowly, so the list is made anew.
---@param state table
---@param field string
---@param item any
function words.append(state, field, item)
  local list = { table.unpack(state[field] or {}) }
  table.insert(list, item)
  state[field] = list
end

---@param state table
---@return table
function words.copy(state)
  local copy = {}
  for field, value in pairs(state) do
    copy[field] = value
  end
  return copy
end

--- Meanings for keys that are accepted and need do nothing.
---@param list string  their names, separated by commas
---@return fmf.Meanings
function words.idle(list)
  local meanings = {}
  for name in list:gmatch("%s*([^,]+)") do
    meanings[name] = ""
  end
  return meanings
end

--- Applies the options in brackets with which a value may start, and returns the rest.
---@param key fmf.Key
---@param inner fmf.Words
---@param state table
---@return fmf.Source
function words.after_options(key, inner, state)
  local value = key.value or sources.join {}
  local options, rest = sources.leading(value, "[")
  if options then key.keys:read(inner, state, options, key.place) end
  return rest and sources.unbraced(rest) or value
end

local function guess_colour(state, key, self)
  if key.value or not (key.name:find("^%-?%a[%w!. -]*$") and colours.named(key.name)) then return false end
  key.firm, key.is_colour = true, true
  words.PAINT.color(state, { name = key.name, value = sources.join { key.name }, keys = key.keys }, self)
  return true
end

-- An option of \fmf or \fmfv is passed on as it was written.
local function pass_on(state, key, entry)
  words.append(state, "options", { name = entry.name, value = key.value, kind = entry.kind })
  state.also = state.also or entry.name == "also"
  key.firm = entry.kind == "number" and not state.also
  return true
end

--- A vocabulary. Of several tables that know a word, the first counts.
---@param kind string  as a message names it
---@param tables fmf.Meanings[]
---@param command? "line"|"vertex"  whose options it takes too
---@param guess? fun(state: table, key: fmf.Key): boolean
---@return fmf.Words
function words.vocabulary(kind, tables, command, guess)
  local self = { kind = kind, pass_on = pass_on }
  function self.meaning(name)
    for k = 1, #tables do
      if tables[k][name] then return tables[k][name] end
    end
  end
  function self.apply(state, key)
    local entry = command and vocabulary.find(command, key.name)
    entry = entry and entry.name == key.name and entry
    -- What follows `also` is a further label or shape, so it must keep its place in the list.
    local meaning = not (entry and state.also) and self.meaning(key.name) or nil
    key.firm = meaning and words.PAINT[key.name] ~= nil
    if type(meaning) == "function" then
      meaning(state, key, self)
    elseif meaning and meaning ~= "" then
      key.keys:read(self, state, meaning, key.place)
    end
    return meaning ~= nil or entry and pass_on(state, key, entry) or false
  end
  function self.guess(state, key)
    if self.meaning("color") and guess_colour(state, key, self) or guess and guess(state, key) then return true end
    local entry = command and not key.keys.tikz and key.name ~= "" and vocabulary.find(command, key.name)
    return entry and pass_on(state, key, entry) or false
  end
  function self.names()
    local names = command and vocabulary.names(command) or {}
    for _, meanings in ipairs(tables) do
      for name in pairs(meanings) do
        names[#names + 1] = name
      end
    end
    table.sort(names)
    return names
  end
  return self
end

local PARTS_OF_COLOUR = { draw = true, fill = true, text = true, foreground = true }

--- TikZ's colours, pens and fonts. `draw` and `fill` are `true` for the general colour, and `false` for none.
---@type fmf.Meanings
words.PAINT = {
  color = function(state, key, self)
    state.colour, state.text_colour = words.text(key), nil
    state.draw, state.fill = state.draw and true, state.fill and true
    if not key.keys.tikz then key.keys:insist(self, state, PARTS_OF_COLOUR) end
  end,
  foreground = words.keep("draw"),
  text = words.keep("text_colour"),
  opacity = words.keep("opacity", words.number),
  ["draw opacity"] = words.keep("opacity", words.number),
  transparent = "opacity=0",
  ["nearly transparent"] = "opacity=0.25",
  semitransparent = "opacity=0.5",
  ["nearly opaque"] = "opacity=0.75",
  opaque = "opacity=1",
  ["line width"] = words.keep("width"),
  ["ultra thin"] = "line width=0.1pt",
  ["very thin"] = "line width=0.2pt",
  thin = "line width=0.4pt",
  semithick = "line width=0.6pt",
  thick = "line width=0.8pt",
  ["very thick"] = "line width=1.2pt",
  ["ultra thick"] = "line width=1.6pt",
  font = words.keep("font", words.source),
  ["node font"] = words.keep("font", words.source),
}
for _, name in ipairs { "draw", "fill" } do
  words.PAINT[name] = function(state, key)
    local colour = words.text(key, "")
    state[name] = colour == "" or colour ~= "none" and colour
  end
end

local function spec_of(key)
  local spec = overlays.spec(words.source(key), 1)
  key.keys.has_overlays = true
  return spec or words.refuse(key, "slides, as in <2->")
end

local function veiling(command)
  return function(state, key)
    state.veil = overlays.within(state.veil, (overlays.veils(command, spec_of(key), key.place)))
  end
end

--- The keys that hide a line, a vertex or a group, always or on some slides.
---@type fmf.Meanings
words.SLIDES = {
  hidden = function(state, key) state.veil = words.switch(key) and overlays.HIDDEN or nil end,
  ["visible on"] = veiling("visible"),
  ["uncover on"] = veiling("uncover"),
  ["alert on"] = veiling("alert"),
  alt = function(state, key, self)
    spec_of(key)
    key.keys:on_slides(self, state, (overlays.branches(sources.join { "\\alt ", key.value }, 1, key.place)), key.place)
  end,
}

--- Keys that tune tikz-feynman's layouts or the padding of its nodes. Our layout and labels find their own room.
words.STEERING = words.idle [[electric charge, electric force order, spring constant, iterations, random seed,
  cooling factor, initial step length, convergence tolerance, coarsen, minimum coarsening size, downsize ratio,
  approximate remote forces, weight, minimum layers, span priority, sibling distance, sibling sep, level sep,
  component sep, component distance, missing nodes get space, nudge, nudge up, nudge down, nudge left, nudge right,
  inner sep, outer sep, inner xsep, inner ysep, align, text centered, line cap, line join, on grid]]

return words
