-- A table as one line of text, as the store keeps it and as its key is made. docs/formats.md has the syntax.
local record = {}

local function escaped(character) return ("%%%02X"):format(character:byte()) end

local function unescaped(code) return string.char(tonumber(code, 16)) end

local function write(value, words, spell)
  local kind = type(value)
  if kind == "number" then
    words[#words + 1] = spell(value)
  elseif kind == "string" then
    words[#words + 1] = "'" .. value:gsub("[^%w_+~.-]", escaped)
  elseif kind == "boolean" then
    words[#words + 1] = value and "+" or "-"
  else
    words[#words + 1] = "{"
    for k = 1, #value do
      write(value[k], words, spell)
    end
    if #value == 0 then
      local names = {}
      for name in pairs(value) do
        names[#names + 1] = name
      end
      table.sort(names)
      for k = 1, #names do
        words[#words + 1] = names[k]
        write(value[names[k]], words, spell)
      end
    end
    words[#words + 1] = "}"
  end
  return words
end

local function decimal(number)
  return math.tointeger(number) or (("%.5f"):format(number):gsub("%.?0+$", ""):gsub("^%-0$", "0"))
end

--- Numbers keep five decimals.
---@param value table  of numbers, strings, booleans, lists, and tables whose keys are names
---@return string
function record.text(value) return table.concat(write(value, {}, decimal), " ") end

-- The bias keeps round numbers away from the rounding.
local function steps(number)
  local whole = (number * 10000 + 0.5137) // 1
  return math.tointeger(whole) or ("%.0f"):format(whole)
end

--- A key of the store. It depends on the names and values in the table alone. Numbers count to four decimals, so
--- that cores that differ in the last digit find each other's results.
---@param name string  of the search
---@param value table
---@return string
function record.key(name, value) return md5.sumhexa(table.concat(write(value, { name }, steps), " ")) end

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
