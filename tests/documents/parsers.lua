-- Seeded properties of the option and name parsers: texlua parsers.lua
kpse.set_program_name("lualatex")
local split = require "feynmf-lua-reading-split"
local names = require "feynmf-lua-reading-names"
local vocabulary = require "feynmf-lua-reading-vocabulary"

math.randomseed(1995)

local function pick(list) return list[math.random(#list)] end

local function pieces_of(text)
  local pieces = {}
  for piece in text:gmatch("\\?.") do
    pieces[#pieces + 1] = piece
  end
  return pieces
end

local function texts_of(text)
  local pieces, texts = pieces_of(text), {}
  for k, item in ipairs(split.items(pieces)) do
    texts[k] = ""
    for at = item.first, item.last do
      if not (item.doubled and item.doubled[at]) then texts[k] = texts[k] .. pieces[at] end
    end
  end
  return texts
end

local function enclosed(depth)
  local text = pick { "x", "x,y", "a=b", "1\\,2" }
  if depth == 0 then return text end
  return pick({ "{%s}", "(%s)", "[%s]", "z{%s}" }):format(text .. "," .. enclosed(depth - 1))
end

for _ = 1, 2000 do
  -- Options come back as they went in, whatever their values enclose.
  local options = {}
  for k = 1, math.random(5) do
    options[k] = "key=" .. pick { "1", enclosed(math.random(3)), "$" .. enclosed(0) .. ")$" }
  end
  local found = texts_of(table.concat(options, ","))
  assert(table.concat(found, "|") == table.concat(options, "|"), table.concat(options, ","))

  -- Doubling every comma of a value, as feynmp asks, gives the same value.
  local value = pick { "a,b", "$x,y$", enclosed(2) }
  found = texts_of("label=" .. value:gsub(",", ",,") .. ",next")
  assert(#found == 2 and found[1] == "label=" .. value, value)

  -- Any text is covered by its items, in order.
  local noise = ""
  for _ = 1, math.random(0, 20) do
    noise = noise .. pick { "a", ",", "=", "$", "(", ")", "[", "]", "{", "}", "\\,", " " }
  end
  local pieces, at = pieces_of(noise), 1
  for _, item in ipairs(split.items(pieces)) do
    assert(item.first == at and item.last >= at - 1, noise)
    at = item.last + 2
  end
  assert(at == #pieces + 2, noise)
  assert(type(names.parse(noise).parts) == "table")

  -- The spellings of a numbered vertex agree, and other numbers and stems do not.
  local stem, number = pick { "v", "in_a", "p'", "μ", "e+", "a.b" }, math.random(0, 999)
  local key = names.parse(stem .. number).key
  for _, spelling in ipairs { "%s[%d]", "%s0%d", "%s [ %d ]" } do
    assert(names.parse(spelling:format(stem, number)).key == key)
  end
  assert(names.numbered(names.parse(stem), number).key == key)
  assert(names.from_metapost("__" .. stem .. number).key == key)
  assert(names.evaluated(names.parse(stem .. "[k+1]"), function() return number end).key == key)
  assert(names.parse(stem .. number + 1).key ~= key and names.parse("x" .. stem .. number).key ~= key)
end

-- A prefix that feynmp knows never means a new option, and every whole name finds itself.
for kind, list in pairs(vocabulary.lists) do
  for _, option in ipairs(list) do
    assert(vocabulary.find(kind, option.name) == option, kind .. " " .. option.name)
    for length = 1, option.new and 0 or #option.name do
      local short = option.name:gsub("[^.]+", function(part) return part:sub(1, length) end)
      assert(not vocabulary.find(kind, short).new, short)
    end
  end
end
assert(vocabulary.find("line", "l").name == "left" and not vocabulary.find("line", "a"))

print("ok")
