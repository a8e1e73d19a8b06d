-- The keys of a line. They gather in a state, which lines.lua turns into the options of \fmf.
local kind_words = require "feynmf-lua-notation-kind-words"
local labels = require "feynmf-lua-notation-label-words"
local ornament_words = require "feynmf-lua-notation-ornament-words"
local report = require "feynmf-lua-base-report"
local traits = require "feynmf-lua-base-traits"
local vocabulary = require "feynmf-lua-reading-vocabulary"
local words = require "feynmf-lua-notation-words"

local WORDS
local meanings = { ['"'] = labels.quoted, ["edge node"] = labels.edge_node }

meanings.width = words.firm(words.keep("width"))
meanings.double = function(state, key)
  state.double, state.gap_colour = true, key.value and words.text(key) or state.gap_colour
end
meanings["double distance"] = words.firm(function(state, key)
  state.double, state.gap = true, words.text(key)
end)

-- Bends. TikZ draws a half circle at a looseness of 1.5, and a quarter at 1.
for side, sign in pairs { left = 1, right = -1 } do
  local function bend(state, angle, looseness)
    state.out, state.back, state.bend, state.usual_looseness = nil, nil, sign * angle, looseness
    state.by_bend_angle = nil
  end
  meanings["half " .. side] = function(state) bend(state, 90, 1.5) end
  meanings["quarter " .. side] = function(state) bend(state, 45) end
  meanings["bend " .. side] = function(state, key)
    bend(state, words.number(key, "30"))
    state.by_bend_angle = not key.value
  end
  -- Alone, the word bends a line in \fmf, and moves its labels in TikZ.
  meanings[side] = function(state, key)
    if key.keys.tikz then return labels.ALONG[side](state, key) end
    WORDS.pass_on(state, key, vocabulary.find("line", side))
  end
end
meanings["bend angle"] = words.keep("bend_angle", words.number)
meanings.out = words.keep("out", words.number)
meanings["in"] = words.keep("back", words.number)
meanings.looseness = words.keep("looseness", words.number)
meanings.relative = words.keep("relative", words.switch)
meanings["min distance"] = words.keep("swing")
meanings.distance = words.keep("swing")
meanings.loop = ""
meanings.amputated = words.keep("amputated", words.switch)
meanings["complete bipartite"] = words.set("all_to_all", true)
for name, angle in pairs(labels.DIRECTIONS) do
  meanings["loop " .. name] = words.set("loop_angle", angle)
end

for name, swapped in pairs { ["edge label"] = false, ["edge label'"] = true, particle = false } do
  meanings[name] = function(state, key)
    local label = { text = words.source(key), swapped = swapped }
    key.keys:every(labels.WORDS, label, "edge label")
    words.append(state, "labels", label)
  end
end

function meanings.postaction(state, key) key.keys:read(WORDS, state, words.source(key), key.place) end

local ON_VERTICES = words.idle "dot, square dot, empty dot, crossed dot, blob"

local function guess(state, key)
  if key.value then return false end
  if not ON_VERTICES[key.name] then
    return ornament_words.tips(state, key.name) or kind_words.guess(state, key, WORDS)
  end
  report.warning(key.place, ("`%s' does nothing on a line"):format(key.name), "Put it after the name of a vertex.")
  return true
end

WORDS = words.vocabulary("a line", {
  meanings,
  kind_words.MEANINGS,
  ornament_words.MEANINGS,
  ornament_words.DASHES,
  labels.ALONG,
  words.PAINT,
  words.SLIDES,
  words.STEERING,
}, "line", guess)
WORDS.is_kind = kind_words.is_kind

local own_names = WORDS.names
function WORDS.names()
  local names = own_names()
  return table.move(traits.style_names, 1, #traits.style_names, #names + 1, names)
end

return WORDS
