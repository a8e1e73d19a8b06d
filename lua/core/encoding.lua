-- Turns tables into the flat lists of numbers that the searches take, and their replies back. It follows the forms
-- that the core states for its own types, in the syntax that src/message/mod.rs describes.
local encoding = {}

---@class fmf.Form
---@field write fun(value: any, out: number[])
---@field read fun(take: fun(): number): any

--- The two cores' linear solves differ in their last digits, and a search would magnify that. So lengths go in whole
--- steps of this fraction of a bp. The bias keeps halves and quarters away from the rounding.
local STEPS, BIAS = 1 << 20, 0.5137

--- A length that the linear solve may have given, the same in both cores.
---@param length number
---@return number
function encoding.steady(length) return (length * STEPS + BIAS) // 1 / STEPS end

local function snake_case(name) return (name:gsub("(%l)(%u)", "%1_%2"):lower()) end

local function whole(first)
  return {
    write = function(value, out) out[#out + 1] = value - first + 0.0 end,
    read = function(take) return math.tointeger(take()) + first end,
  }
end

local function list(item)
  return {
    write = function(values, out)
      out[#out + 1] = #values + 0.0
      for k = 1, #values do
        item.write(values[k], out)
      end
    end,
    read = function(take)
      local values = {}
      for k = 1, take() do
        values[k] = item.read(take)
      end
      return values
    end,
  }
end

local BYTES = list(whole(0))

local SIMPLE = {
  number = { write = function(value, out) out[#out + 1] = value + 0.0 end, read = function(take) return take() end },
  index = whole(1),
  count = whole(0),
  flag = {
    write = function(value, out) out[#out + 1] = value and 1.0 or 0.0 end,
    read = function(take) return take() ~= 0 end,
  },
  text = {
    write = function(text, out) BYTES.write({ text:byte(1, -1) }, out) end,
    read = function(take) return string.char(table.unpack(BYTES.read(take))) end,
  },
}

-- In a list, an absent value is `false`.
local function option(inner)
  return {
    write = function(value, out)
      local given = value or value == false and inner == SIMPLE.flag
      out[#out + 1] = given and 1.0 or 0.0
      if given then inner.write(value, out) end
    end,
    read = function(take) return take() ~= 0 and inner.read(take) end,
  }
end

local function choice(words)
  local numbers = {}
  for k, word in ipairs(words) do
    numbers[word] = k - 1.0
  end
  return {
    write = function(word, out) out[#out + 1] = numbers[word] or error("the core has no word " .. tostring(word)) end,
    read = function(take) return words[take() + 1] end,
  }
end

local function record(names, forms)
  return {
    write = function(fields, out)
      for name in pairs(fields) do
        if not forms[name] then error("the core has no field " .. tostring(name)) end
      end
      for k = 1, #names do
        local value = fields[names[k]]
        if value ~= nil then
          out[#out + 1] = k + 0.0
          forms[names[k]].write(value, out)
        end
      end
      out[#out + 1] = 0.0
    end,
    read = function(take)
      local fields, name = {}, names[take()]
      while name do
        fields[name] = forms[name].read(take)
        name = names[take()]
      end
      return fields
    end,
  }
end

local function read_form(next_word)
  local word = next_word()
  if word == "?" then return option(read_form(next_word)) end
  if word == "[" then return list(read_form(next_word)), next_word() end
  if SIMPLE[word] then return SIMPLE[word] end
  local names, forms = {}, {}
  for name in next_word do
    if name == "}" or name == ">" then break end
    names[#names + 1] = snake_case(name)
    forms[names[#names]] = word == "{" and read_form(next_word)
  end
  return word == "{" and record(names, forms) or choice(names)
end

--- What a reply's numbers say in a form. The first number is the reply's status.
---@param form fmf.Form
---@param numbers number[]
---@return any
function encoding.read(form, numbers)
  local at = 1
  return form.read(function()
    at = at + 1
    return numbers[at]
  end)
end

---@type fmf.Form
encoding.TEXT = SIMPLE.text

--- The searches that the core offers, by name.
---@param text string  the core's statement of their forms
---@return table<string, {number: integer, question: fmf.Form, answer: fmf.Form}>
function encoding.searches(text)
  local next_word, searches, count = text:gsub("[][{}<>?]", " %0 "):gmatch("%S+"), {}, 0
  for name in next_word do
    count = count + 1
    local question = read_form(next_word)
    searches[name] = { number = count, question = question, answer = (read_form(next_word)) }
  end
  return searches
end

return encoding
