-- The keys of \fmfprocess. Any other key goes on to each of its diagrams.
local diagram_words = require "feynmf-lua-notation-diagram-words"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local styles = require "feynmf-lua-notation-styles"
local tokens = require "feynmf-lua-tex-tokens"

local keys = {}

---@class fmf.ProcessKeys
---@field loops? "zero"|"one"
---@field orders? "all"
---@field pick? { first: integer, last: integer? }[]
---@field merge? boolean
---@field mixing? boolean
---@field source? boolean
---@field numbers? boolean
---@field letters? boolean
---@field columns? integer
---@field momenta? string[]  the labels that are given
---@field core? string
---@field time? string
---@field others string[]  the keys of each diagram

local MOST_DEPTH, LARGEST = 20, 1000000

--- Keys of a diagram that matter here too.
local NOTED = { core = true, time = true }

local function refuse(name, value, takes)
  report.refuse(("The key `%s' cannot be `%s'"):format(name, report.shortened(value, 40)), "It takes " .. takes .. ".")
end

local function choice(options, takes)
  return function(value, name)
    local word = sources.plain(value)
    if options[word] == nil then refuse(name, word, takes) end
    return options[word] or nil
  end
end

local switch = choice({ [""] = true, ["true"] = true, ["false"] = false }, "true or false")

local function whole_number(text)
  local number = math.tointeger(tonumber(text:match("^%d+$") or ""))
  return number and number >= 1 and number <= LARGEST and number or nil
end

local function items(list)
  local found = {}
  for _, item in ipairs(split.items(list.pieces)) do
    found[#found + 1] = sources.cut(list, item.first, item.last)
  end
  return found
end

local READERS = {
  loops = choice({ ["0"] = "zero", ["1"] = "one" }, "0 or 1"),
  orders = choice({ leading = false, all = "all" }, "leading or all"),
  merge = switch,
  mixing = switch,
  source = switch,
  numbers = switch,
  letters = switch,
}

function READERS.columns(value, name)
  local text = sources.plain(value)
  return whole_number(text) or refuse(name, text, "a whole number")
end

function READERS.pick(value, name)
  local text, ranges = sources.plain(value), {}
  for _, part in ipairs(split.commas((text:gsub("%s*,%s*%.%.%.%s*,", "-")))) do
    local first, dash, last = part:match("^(%d*)%s*(%-*)%s*(%d*)$")
    local range = { first = whole_number(first or ""), last = whole_number(dash == "" and first or last or "") }
    local sound = range.first and (dash == "") == (last == "") or range.first and last == ""
    if not sound or last ~= "" and (range.last or 0) < range.first then
      refuse(name, text, "numbers from 1, as in pick={1, 4-6}")
    end
    ranges[#ranges + 1] = range
  end
  return ranges
end

function READERS.momenta(value)
  if value and value.text == "false" then return nil end
  local labels = {}
  for k, item in ipairs(value and value.text ~= "true" and items(value) or {}) do
    labels[k] = (item.text == "" or item.text:find("%$") or item.text:find("^\\%(")) and item.text
      or "$" .. item.text .. "$"
  end
  return labels
end

local NAMES = {}
for name in pairs(READERS) do
  NAMES[#NAMES + 1] = name
end
table.sort(NAMES)

local function has_own_key(list)
  for _, item in ipairs(items(list)) do
    local name = item.text:match("^%a*")
    if READERS[name] or NOTED[name] then return true end
  end
end

-- A macro or a style is opened only if it holds one of our keys, so that the source keeps the document's words.
local function opened(whole)
  local list = whole.text:find("^\\") and not whole.tokens[1].protected and tokens.expand_first(whole)
    or not READERS[whole.text] and tokens.named_style(whole.text)
  return list and has_own_key(list) and list
end

local function is_defined(name)
  if token.is_defined("fmf@key@" .. name) or token.is_defined("\\color@" .. name) then return true end
  local found = styles.find(name)
  for shelf = 1, styles.SHELF_COUNT do
    if found[shelf] then return true end
  end
end

-- The notation reports an unknown key, but could not suggest one of ours.
local function check_spelling(name, value)
  if name == "loop" and value then report.refuse("Unknown key `loop' for a process", "Did you mean `loops'?") end
  if not name:find("^%a+$") then return end
  local known = { table.unpack(NAMES) }
  for _, other in ipairs(diagram_words.WORDS.names()) do
    if other == name then return end
    known[#known + 1] = other
  end
  local hint = report.suggestion(name, known)
  if hint and READERS[hint:match("`(.*)'")] and not is_defined(name) then
    report.refuse(("Unknown key `%s' for a process"):format(name), hint)
  end
end

local function read(found, list, depth)
  for _, whole in ipairs(items(list)) do
    local equals = sources.find(whole, "=")
    local name = sources.cut(whole, 1, equals and equals - 1).text
    local value = equals and sources.unbraced(sources.cut(whole, equals + 1))
    local inner = not equals and depth < MOST_DEPTH and opened(whole)
    if inner then
      read(found, inner, depth + 1)
    elseif READERS[name] then
      found[name] = READERS[name](value, name)
    elseif found.pick and name:find("^%d[%d%s-]*$") then
      -- pick=1,3 without braces.
      table.insert(found.pick, READERS.pick(whole, "pick")[1])
    elseif name ~= "" then
      check_spelling(name, value)
      if NOTED[name] then found[name] = sources.plain(value) end
      table.insert(found.others, whole.text)
    end
  end
  return found
end

---@param list fmf.Source
---@return fmf.ProcessKeys
function keys.read(list) return read({ others = {} }, list, 0) end

return keys
