-- A table as one line of text, as the store keeps it and as its key is made. docs/formats.md has the syntax.
local record = {}

local next, type, tointeger = next, type, math.tointeger

local function escaped(character) return ("%%%02X"):format(character:byte()) end

local function unescaped(code) return string.char(tonumber(code, 16)) end

--- Tables of one kind have the same names, so their order is found once. Each name leads to the entry for the next.
local orders = { after = {} }

local function sorted_names(fields)
  local entry = orders
  for name in next, fields do
    local after = entry.after
    entry = after[name] or { after = {}, before = entry, name = name }
    after[name] = entry
  end
  if not entry.names then
    local names, link = {}, entry
    while link.name do
      names[#names + 1], link = link.name, link.before
    end
    table.sort(names)
    entry.names = names
  end
  return entry.names
end

-- Appends to the `count` words that there are, and returns their new number.
local function write(fields, words, count, spell)
  local names = fields[1] == nil and sorted_names(fields)
  count = count + 1
  words[count] = "{"
  for k = 1, #(names or fields) do
    local value = fields[k]
    if names then
      count = count + 1
      words[count], value = names[k], fields[names[k]]
    end
    local kind = type(value)
    if kind == "table" then
      count = write(value, words, count, spell)
    else
      count = count + 1
      words[count] = kind == "number" and spell(value)
        or kind == "string" and "'" .. value:gsub("[^%w_+~.-]", escaped)
        or value and "+"
        or "-"
    end
  end
  words[count + 1] = "}"
  return count + 1
end

local function joined(words, value, spell)
  write(value, words, #words, spell)
  return table.concat(words, " ")
end

local function decimal(number)
  return tointeger(number) or (number * 1e5 + 0.5) // 1 / 1e5
end

--- Numbers keep five decimals.
---@param value table  of numbers, strings, booleans, lists, and tables whose keys are names
---@return string
function record.text(value) return joined({}, value, decimal) end

-- The bias keeps round numbers away from the rounding.
local function steps(number)
  local whole = (number * 10000 + 0.5137) // 1
  return tointeger(whole) or ("%.0f"):format(whole)
end

--- A key of the store. It depends on the names and values in the table alone. Numbers count to four decimals, so
--- that cores that differ in the last digit find each other's results.
---@param name string  of the search
---@param value table
---@return string
function record.key(name, value) return md5.sumhexa(joined({ name }, value, steps)) end

--- The table that `record.text` has written.
---@param text string
---@return table?
function record.read(text)
  local open, name, depth = { {} }, nil, 1
  for word in text:gmatch("%S+") do
    local first, value = word:byte(), nil
    if first == 123 then
      value = {}
    elseif first == 125 then
      depth = math.max(1, depth - 1)
    elseif first == 39 then
      value = word:sub(2):gsub("%%(%x%x)", unescaped)
    elseif first >= 97 then
      name = word
    else
      value = tonumber(word) or word == "+"
    end
    if value ~= nil then
      local into = open[depth]
      into[name or #into + 1], name = value, nil
      if first == 123 then
        depth = depth + 1
        open[depth] = value
      end
    end
  end
  return depth == 1 and open[1][1] or nil
end

return record
