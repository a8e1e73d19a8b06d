-- The words for what a line carries: dashes, arrowheads, momenta, insertions and decorations.
local arithmetic = require "feynmf-lua-notation-arithmetic"
local labels = require "feynmf-lua-notation-label-words"
local sources = require "feynmf-lua-notation-sources"
local vocabulary = require "feynmf-lua-reading-vocabulary"
local words = require "feynmf-lua-notation-words"

---@type fmf.Meanings
local meanings = {}

-- A place on a line is a fraction or a length. Either counts from the end if it is negative.
local function spot(text, key)
  local value, is_length = arithmetic.estimate(text)
  if not value or not is_length and math.abs(value) > 1 then words.refuse(key, "a fraction up to 1, or a length") end
  return is_length and { distance = value, text = text } or { pos = value < 0 and 1 + value or value }
end

local function arrow(state, head, backward)
  head.backward = backward
  words.append(state, "arrows", head)
end

--- TikZ's dashes, which go with any particle. `steps` are the lengths that are drawn and left out in turn.
local DASHES = {}
for prefix, spacing in pairs { [""] = 1, ["densely "] = 0.8, ["loosely "] = 1.5 } do
  local gap = ("%gpt"):format(spacing > 1 and 4 or spacing < 1 and 1.2 or 2)
  for name, dashing in pairs {
    dashed = { style = "dashes", spacing = spacing, steps = { "3pt", ("%gpt"):format(2 * spacing) } },
    dotted = { style = "dots", spacing = spacing, steps = { "0", gap } },
    ["dash dot"] = { steps = { "3pt", gap, "0", gap } },
    ["dash dot dot"] = { steps = { "3pt", gap, "0", gap, "0", gap } },
  } do
    DASHES[prefix .. name] = words.firm(words.set("dashing", dashing))
  end
  DASHES[prefix .. "dashdotted"] = DASHES[prefix .. "dash dot"]
end
DASHES.solid = words.firm(function(state)
  state.dashing, state.broken = nil, nil
end)
DASHES["dash pattern"] = words.firm(function(state, key)
  local steps = {}
  local rest = (words.text(key) .. " "):gsub("o[nf]f?%s+(.-)%s+%f[o%z]", function(length)
    steps[#steps + 1] = length
    return ""
  end)
  if rest ~= "" or #steps % 2 == 1 then words.refuse(key, "lengths in pairs, as in on 2pt off 1pt") end
  state.dashing = { steps = steps }
end)

meanings["with arrow"] = function(state, key) arrow(state, spot(words.text(key, "0.5"), key), false) end
meanings["with reversed arrow"] = function(state, key) arrow(state, spot(words.text(key, "0.5"), key), true) end
-- There it is the radius of the circle inside the head.
meanings["arrow size"] = words.firm(function(state, key) state.arrow_size = "4.5*(" .. words.text(key) .. ")" end)

-- TikZ's tips, as in -> and stealth-stealth, are all drawn as our arrowhead.
local TIPS = { [""] = true }
for name in ("< > << >> to To latex Latex LaTeX latex' stealth Stealth stealth' Triangle"):gmatch("%S+") do
  TIPS[name] = true
end

local function tips(state, text)
  local first, last = text:gsub("%b[]", ""):gsub("[{} ]", ""):match("^([^-]*)%-([^-]*)$")
  if not (TIPS[first] and TIPS[last]) then return false end
  state.first_tip, state.last_tip = first ~= "", last ~= ""
  return true
end

function meanings.arrows(state, key)
  if not tips(state, words.text(key)) then words.refuse(key, "tips such as -> or stealth-stealth") end
end
meanings[">"] = ""

-- The parts of a momentum or an insertion are set for one, in brackets, or for all, as `momentum/PART`.
local function parts(field, kind, own)
  for name, meaning in pairs(own) do
    meanings[field .. "/" .. name] = function(state, key)
      state[field] = words.copy(state[field] or {})
      meaning(state[field], key)
    end
  end
  return words.vocabulary(kind, { own, words.STEERING })
end

local STROKE = words.vocabulary(
  "this style",
  { words.PAINT, DASHES, labels.ALONG, { arrows = meanings.arrows, [">"] = "" } },
  nil,
  function(state, key) return tips(state, key.name) end
)

local function styled(field, inner)
  return function(state, key)
    state[field] = words.copy(state[field] or {})
    key.keys:read(inner, state[field], words.source(key), key.place)
  end
end

local MOMENTUM = parts("momentum", "a momentum", {
  ["arrow distance"] = words.keep("distance"),
  ["arrow shorten"] = words.keep("shorten", words.number),
  ["arrow style"] = styled("arrow", STROKE),
  ["label style"] = styled("label", labels.WORDS),
  ["label distance"] = words.keep("label_distance"),
})

for name, reversed in pairs { momentum = false, ["reversed momentum"] = true, rmomentum = true } do
  for prime, swapped in pairs { [""] = false, ["'"] = true } do
    meanings[name .. prime] = function(state, key)
      local momentum = { reversed = reversed, swapped = swapped }
      key.keys:every(MOMENTUM, momentum, "momentum")
      momentum.text = words.after_options(key, MOMENTUM, momentum)
      words.append(state, "momenta", momentum)
    end
  end
end

local INSERTION = parts("insertion", "an insertion", { size = words.keep("size"), style = styled("stroke", STROKE) })

function meanings.insertion(state, key, all)
  local insertion = {}
  local place = sources.plain(words.after_options(key, INSERTION, insertion))
  if not (next(insertion) or place:find("^[-+%d.]")) then
    return all.pass_on(state, key, vocabulary.find("line", "insertion"))
  end
  insertion.pos = spot(place ~= "" and place or "0.5", key).pos or words.refuse(key, "a fraction of the line")
  words.append(state, "insertions", insertion)
end

-- The decorations with which people define particles of their own.
local DECORATION
DECORATION = words.vocabulary("a decoration", {
  {
    snake = words.set("wave", "wiggly"),
    ["complete sines"] = "snake",
    coil = words.set("wave", "curly"),
    zigzag = words.set("wave", "zigzag"),
    amplitude = words.keep("amplitude"),
    ["segment length"] = words.keep("period"),
    name = function(state, key) key.keys:read(DECORATION, state, words.source(key), key.place) end,
    mark = function(state, key)
      local pos, code = words.source(key).text:match("^at position%s+(.-)%s*with%s*(.*)$")
      if not (pos and code:find("^{?%s*\\arrow")) then words.refuse(key, "`at position X with {\\arrow{>}}'") end
      arrow(state, spot(pos, key), (code:find("reversed") or code:find("{<}")) ~= nil)
    end,
  },
  words.idle "markings, aspect, pre length, post length",
})

function meanings.decoration(state, key)
  state.decoration = words.copy(state.decoration or {})
  key.keys:read(DECORATION, state.decoration, words.source(key), key.place)
end
meanings.decorate = words.keep("decorated", words.switch)

return { MEANINGS = meanings, DASHES = DASHES, tips = tips }
