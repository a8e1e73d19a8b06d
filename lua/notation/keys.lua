-- Reads a list of keys: opens its macros and named styles, and hands each word to a vocabulary.
local limits = require "feynmf-lua-notation-limits"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local styles = require "feynmf-lua-notation-styles"
local tokens = require "feynmf-lua-tex-tokens"

---@class fmf.Key
---@field name string  `"` for a text in quotes, whose value is then all of it
---@field value? fmf.Source  without its outer braces
---@field place fmf.Place
---@field keys fmf.Keys

---@class fmf.Words  What the keys of one kind of thing mean.
---@field kind string  as a message names it
---@field apply fun(state: table, key: fmf.Key): boolean  whether it knows the key
---@field guess? fun(state: table, key: fmf.Key): boolean  tried last, after the document's styles
---@field names fun(): string[]

---@class fmf.Keys  The reader of one diagram's lists.
---@field place fun(written: string): fmf.Place
---@field tikz boolean  the command is \feynmandiagram, where TikZ's meaning of a word wins over ours
local Keys = {}
Keys.__index = Keys

local PATHS = { "/tikzfeynman/", "/tikz/graphs/", "/tikz/", "/graph drawing/", "/pgf/" }

---@param place fun(written: string): fmf.Place
---@param tikz boolean
---@return fmf.Keys
function Keys.new(place, tikz)
  return setmetatable({ place = place, tikz = tikz, found = {}, defined = {}, open = {}, depth = 0, count = 0 }, Keys)
end

function Keys:shelved(shelf, name)
  local id = shelf .. name
  if self.found[id] == nil then
    self.found[id] = name:find("^[%w_ .'@+*:-]+$") and styles.SHELVES[shelf](name) or false
  end
  return shelf == 1 and self.defined[name] or self.found[id]
end

-- Inside a style, its own name means what it meant before. With no earlier meaning, it was only appended to.
function Keys:resolve(words, state, key, body_value)
  local name = key.name
  local first = self.open[name]
  for shelf = (first or 0) + 1, #styles.SHELVES do
    local body = styles.SHELVES[shelf] and self:shelved(shelf, name)
    if body then
      self.open[name] = shelf
      local ok, fault = pcall(self.read, self, words, state, styles.filled(name, body, body_value))
      self.open[name] = first
      return ok or error(fault, 0)
    end
    if not styles.SHELVES[shelf] and words and not name:find("^every ") and words.apply(state, key) then return true end
    if not styles.SHELVES[shelf] and key.value and name:find("^every ") then
      return self:define(name, key.value, true)
    end
  end
  return first ~= nil or words.guess ~= nil and not name:find("^every ") and words.guess(state, key)
end

function Keys:define(name, body, appended)
  self.defined[name] = appended and sources.join { self:shelved(1, name) or name, ",", body } or body
  return true
end

--- Applies the style `every NAME`, if the document has one.
---@param words fmf.Words
---@param state table
---@param name string
function Keys:every(words, state, name)
  if not self.open["every " .. name] then self:resolve(words, state, { name = "every " .. name }) end
end

local function name_of(source)
  local name = sources.plain(source):gsub("%s+", " ")
  for _, path in ipairs(PATHS) do
    if name:sub(1, #path) == path then return name:sub(#path + 1) end
  end
  return name
end

function Keys:item(words, state, whole, equals, place)
  local inner = sources.unbraced(whole)
  if inner == whole and whole.pieces[1]:find("^\\") and not whole.tokens[1].protected then
    inner = tokens.expand_first(whole) or whole
  end
  if inner ~= whole then return self:read(words, state, inner, place) end
  local key, given = { name = '"', value = whole, place = place, keys = self }, nil
  if whole.pieces[1] ~= '"' then
    given = equals and sources.cut(whole, equals + 1)
    key.name, key.value = name_of(sources.cut(whole, 1, equals and equals - 1)), given and sources.unbraced(given)
  end
  local defined, handler = key.name:match("^(.-) ?/%.(.*)$")
  if given and (handler == "style" or handler == "append style") then
    return self:define(defined, key.value, handler ~= "style")
  end
  if self:resolve(words, state, key, given) then return end
  report.refuse(
    ("Unknown key `%s' for %s"):format(report.shortened(key.name, 40), words.kind),
    report.suggestion(key.name, words.names()) or "It is no key, style or colour. Most colour names need xcolor."
  )
end

--- Applies each key of a list to `state`.
---@param words fmf.Words
---@param state table
---@param list fmf.Source|string
---@param place? fmf.Place  without it, each key is looked for where it was written
function Keys:read(words, state, list, place)
  if type(list) == "string" then list = sources.join { list } end
  local depth = self.depth
  limits.nesting(depth + 1)
  for _, item in ipairs(split.items(list.pieces)) do
    -- In a value, a doubled comma is one comma, as in \fmf. At its end it is a slip.
    local last = item.last
    while last >= item.first and (list.pieces[last] == "," or sources.BLANK[list.pieces[last]]) do
      last = last - 1
    end
    local whole =
      sources.cut(tokens.slice(list, item.first, last, item.doubled and function(k) return not item.doubled[k] end))
    if whole.text ~= "" then
      local at = place or self.place(whole.text)
      self.depth, self.count = depth + 1, self.count + 1
      limits.check("keys", self.count)
      limits.guard(at, self.item, self, words, state, whole, item.equals and sources.find(whole, "="), at)
    end
  end
  self.depth = depth
end

return Keys
