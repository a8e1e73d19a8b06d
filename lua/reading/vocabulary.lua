-- The options of each command, and how an abbreviated one is found.
local traits = require "feynmf-lua-base-traits"

local vocabulary = {}

--- The options of each kind of command, in the order in which they are matched.
---@type table<string, fmf.Option[]>
local LISTS = {}
for _, entry in ipairs(traits.options) do
  for kind in entry.on:gmatch("%a+") do
    LISTS[kind] = LISTS[kind] or {}
    table.insert(LISTS[kind], entry)
  end
end

-- Documents hold options that feynmp ignored, such as `a=1`, so a new option's first part must be whole.
local function matches(key, entry)
  local wanted, first = entry.name:gmatch("[^.]+"), true
  for part in (key .. "."):gmatch("%s*(.-)%s*%.") do
    local whole = wanted()
    if not whole or whole:sub(1, #part) ~= part then return false end
    if first and entry.new and part ~= whole and whole ~= "label" and whole ~= "decoration" then return false end
    first = false
  end
  return wanted() == nil
end

local found = {}
for kind in pairs(LISTS) do
  found[kind] = {}
end

---@param kind string
---@param key string
---@return fmf.Option?
function vocabulary.find(kind, key)
  local entry = found[kind][key]
  if entry == nil then
    entry = false
    for _, candidate in ipairs(LISTS[kind]) do
      if matches(key, candidate) then
        entry = candidate
        break
      end
    end
    found[kind][key] = entry
  end
  return entry or nil
end

---@param kind string
---@return string[]
function vocabulary.names(kind)
  local list = {}
  for k, entry in ipairs(LISTS[kind]) do
    list[k] = entry.name
  end
  return list
end

local restyling, first_alias = {}, {}
for _, name in ipairs(traits.style_names) do
  local base = traits.styles[name].is
  if base then
    restyling[name] = first_alias[base] and { name, first_alias[base], base } or { name, base }
    first_alias[base] = first_alias[base] or name
  end
end

--- The named styles that may restyle a word, nearest first: `quark`, then `fermion`, then `plain_arrow`.
---@param word string
---@return string[]
function vocabulary.restyling(word) return restyling[word] or { word } end

vocabulary.lists = LISTS

return vocabulary
