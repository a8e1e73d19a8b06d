-- Reads a list of keys: opens its macros and named styles, and hands each word to a vocabulary.
local calls = require "feynmf-lua-notation-calls"
local limits = require "feynmf-lua-notation-limits"
local overlays = require "feynmf-lua-notation-overlays"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local styles = require "feynmf-lua-notation-styles"
local tokens = require "feynmf-lua-tex-tokens"
local veils = require "feynmf-lua-notation-veils"

---@class fmf.Key
---@field name string  `"` for a text in quotes, whose value is then all of it
---@field value? fmf.Source  without its outer braces
---@field place fmf.Place
---@field keys fmf.Keys
---@field firm? boolean  it sets one thing, and holds against a later key that sets many
---@field is_colour? boolean

---@class fmf.Words  What the keys of one kind of thing mean.
---@field kind string  as a message names it
---@field apply fun(state: table, key: fmf.Key): boolean  whether it knows the key
---@field guess? fun(state: table, key: fmf.Key): boolean  tried last, after the document's styles
---@field names fun(): string[]

---@class fmf.Keys  The reader of one diagram's lists.
---@field place fun(written: string): fmf.Place
---@field dialect fmf.Dialect
---@field tikz boolean  the command is \feynmandiagram
---@field own fmf.Key[]  those so far of the list in brackets that is being read
---@field has_overlays? boolean
local Keys = {}
Keys.__index = Keys

local PATHS = { "/tikzfeynman/", "/tikz/graphs/", "/tikz/", "/graph drawing/", "/pgf/" }

local NONE = {}

---@param place fun(written: string): fmf.Place
---@param dialect fmf.Dialect
---@return fmf.Keys
function Keys.new(place, dialect)
  local self = { place = place, dialect = dialect, tikz = dialect.is_tikz or false, depth = 0, count = 0 }
  self.found, self.defined, self.open, self.own, self.for_every, self.lacking = {}, {}, {}, NONE, {}, {}
  return setmetatable(self, Keys)
end

--- Styles that are defined from now on last until `leave_group` gets this result.
---@return table
function Keys:enter_group()
  local outer = self.defined
  self.defined = setmetatable({}, { __index = outer })
  return outer
end

---@param outer table
function Keys:leave_group(outer) self.defined = outer end

function Keys:shelved(name)
  local found = self.found[name]
  if not found then
    found = name:find("^[%w_ .'@+*:-]+$") and styles.find(name) or NONE
    self.found[name] = found
  end
  return found
end

function Keys:read_style(words, state, name, shelf, body)
  local outer = self.open[name]
  self.open[name] = shelf
  local ok, fault = pcall(self.read, self, words, state, body)
  self.open[name] = outer
  return ok or error(fault, 0)
end

-- Inside a style, its own name means what it meant before. With no earlier meaning, it was only appended to.
function Keys:resolve(words, state, key, body_value)
  local name = key.name
  local first, found, is_every = self.open[name], self:shelved(name), name:find("^every ")
  for shelf = (first or 0) + 1, styles.SHELF_COUNT do
    local body = shelf == 1 and self.defined[name] or found[shelf]
    if body then return self:read_style(words, state, name, shelf, styles.filled(name, body, body_value)) end
    if shelf == styles.OWN_WORDS and not is_every and words.apply(state, key) then return true end
    if shelf == styles.OWN_WORDS and is_every and key.value then
      table.insert(self.for_every, key)
      return self:define(name, key.value, true)
    end
  end
  return first ~= nil or words.guess ~= nil and not is_every and words.guess(state, key)
end

function Keys:define(name, body, appended)
  self.defined[name] = appended and sources.join { self.defined[name] or self:shelved(name)[1] or name, ",", body }
    or body
  return true
end

--- Applies again what was written earlier in the brackets of this line or vertex, after a key that has set many things.
---@param words fmf.Words
---@param state table
---@param only? table<string, true>  the names of the keys, if not all firm ones are meant
function Keys:insist(words, state, only)
  if self.owner ~= state or self.insisting then return end
  self.insisting = true
  for _, key in ipairs(self.own) do
    if key.firm and (not only or only[key.name]) then self:resolve(words, state, key, key.value) end
  end
  self.insisting = false
end

--- Applies the style `every NAME`, if the document has one.
---@param words fmf.Words
---@param state table
---@param name string
function Keys:every(words, state, name)
  name = "every " .. name
  if self.open[name] or self.lacking[name] and not self.defined[name] then return end
  if self:resolve(words, state, { name = name }) then return self:insist(words, state) end
  self.lacking[name] = true
end

local function name_of(source)
  local name = sources.plain(source)
  if not name:find("[^%w ']") and not name:find("  ", 1, true) then return name end
  name = name:gsub("\u{A0}", " "):gsub("\u{200B}", ""):gsub("%s+", " "):match("^ ?(.-) ?$")
  for _, path in ipairs(PATHS) do
    if name:sub(1, #path) == path then return name:sub(#path + 1) end
  end
  return name
end

--- Reads keys that hold on some slides only.
---@param words fmf.Words
---@param state table
---@param branches {source: fmf.Source, veil: fmf.Veil}[]
---@param place fmf.Place
function Keys:on_slides(words, state, branches, place)
  self.has_overlays = true
  for _, branch in ipairs(branches) do
    -- A group's keys are only defaults, which need no room.
    if not (state.line and branch.veil.hidden) then
      veils.read(self, words, state, branch.source, place, branch.veil)
    end
  end
end

-- `KEY=\alt<2>{A}{B}` means `\alt<2>{KEY=A}{KEY=B}`, so that a label keeps its room.
function Keys:value_on_slides(words, state, key)
  local command = key.value and key.value.text:match("^\\(%a+) <[^>]*> ?%b{}$")
    or key.value and key.value.text:match("^\\(alt) <[^>]*> ?%b{} ?%b{}$")
  if not (command and overlays.is_command(command)) then return false end
  local branches = overlays.branches(key.value, 1, key.place)
  for _, branch in ipairs(branches) do
    branch.source = sources.join { key.name, "={", branch.source, "}" }
  end
  self:on_slides(words, state, branches, key.place)
  return true
end

function Keys:item(words, state, whole, equals, place)
  local inner, command = sources.unbraced(whole), whole.pieces[1]:match("^\\(%S+)")
  if command and overlays.is_command(command) then
    local branches, last = overlays.branches(whole, 1, place)
    self:on_slides(words, state, branches, place)
    return self:read(words, state, sources.cut(whole, last + 1), place)
  end
  if command then
    local result, last = calls.expand(whole, 1)
    inner = result and sources.join { result, tokens.slice(whole, last + 1, #whole.pieces) } or whole
  end
  if inner ~= whole then return self:read(words, state, inner, place) end
  local key, given = { name = '"', value = whole, place = place, keys = self }, nil
  if whole.pieces[1] ~= '"' then
    given = equals and sources.cut(whole, equals + 1)
    key.name = whole.text:match(equals and "^(%a[%a ]*%a)=" or "^%a+$")
      or name_of(sources.cut(whole, 1, equals and equals - 1))
    key.value = given and sources.unbraced(given)
  end
  local defined, handler = (key.name:find("/.", 1, true) and key.name or ""):match("^(.-) ?/%.(.*)$")
  if given and (handler == "style" or handler == "append style") then
    if defined:find("^every ") then table.insert(self.for_every, { name = defined, place = place }) end
    return self:define(defined, key.value, handler ~= "style")
  end
  if self:value_on_slides(words, state, key) then return end
  local is_known = self:resolve(words, state, key, given)
  if is_known and self.depth == 1 then table.insert(self.own, key) end
  if is_known then return end
  report.refuse(
    ("Unknown key `%s' for %s"):format(report.shortened(key.name, 40), words.kind),
    report.suggestion(key.name, words.names()) or "It is no key, style or colour. Most colour names need xcolor."
  )
end

local function is_open_spec(text) return text:find("^ ?\\%a+ ?<[^>]*$") or text:find("^ ?[%a ]+[nt] ?= ?<[^->][^>]*$") end

-- A comma in <2,4> ends no key. `every` styles come first, so that they reach the keys before them too.
local function items_of(list)
  local items = split.items(list.pieces)
  if not (list.text:find("every ", 1, true) or list.text:find("<", 1, true)) then return items end
  local ordered, styles_first, open = {}, 0, nil
  for _, item in ipairs(items) do
    if open then
      open.last = item.last
    elseif table.concat(list.pieces, "", item.first, item.last):find("^ ?every ") and item.equals then
      styles_first = styles_first + 1
      table.insert(ordered, styles_first, item)
    else
      table.insert(ordered, item)
    end
    open = open or item
    open = is_open_spec(table.concat(list.pieces, "", open.first, open.last)) and open or nil
  end
  return ordered
end

--- Applies each key of a list to `state`.
---@param words fmf.Words
---@param state table
---@param list fmf.Source|string
---@param place? fmf.Place  without it, each key is looked for where it was written
---@return fmf.Key[]  the keys that stand in the list itself, if it is in no other
function Keys:read(words, state, list, place)
  if type(list) == "string" then list = sources.of_text(list) end
  local depth = self.depth
  limits.nesting(depth + 1)
  if depth == 0 then
    self.own, self.owner = {}, state
  end
  for _, item in ipairs(items_of(list)) do
    -- In a value, a doubled comma is one comma, as in \fmf. At its end it is a slip.
    local last = item.last
    while last >= item.first and (list.pieces[last] == "," or sources.BLANK[list.pieces[last]]) do
      last = last - 1
    end
    local whole = item.doubled
        and sources.cut(tokens.slice(list, item.first, last, function(k) return not item.doubled[k] end))
      or sources.cut(list, item.first, last)
    if whole.text ~= "" then
      local at = place or self.place(whole.text)
      self.depth, self.count = depth + 1, self.count + 1
      limits.check("keys", self.count)
      limits.guard(at, self.item, self, words, state, whole, item.equals and sources.find(whole, "="), at)
    end
  end
  self.depth = depth
  if depth > 0 then return NONE end
  self.owner = nil
  return self.own
end

return Keys
