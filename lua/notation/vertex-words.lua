-- The keys of a vertex. They gather in a state, which vertices.lua turns into the options of \fmfv.
local labels = require "feynmf-lua-notation-label-words"
local line_words = require "feynmf-lua-notation-line-words"
local report = require "feynmf-lua-base-report"
local traits = require "feynmf-lua-base-traits"
local words = require "feynmf-lua-notation-words"

local WORDS
local meanings = { ['"'] = labels.quoted, label = labels.on_vertex, pin = labels.on_vertex }

local MARKS = {
  dot = { shape = "circle", size = "dot_size", filled = "full" },
  ["square dot"] = { shape = "square", size = "dot_size", filled = "full" },
  ["empty dot"] = { shape = "circle", size = "dot_size", filled = "empty" },
  ["crossed dot"] = { shape = "crossed", size = "0.6decor_size", filled = "empty" },
  blob = { shape = "circle", size = "1.5decor_size", filled = "shaded", holds_text = true },
}
for name, mark in pairs(MARKS) do
  meanings[name] = function(state, key)
    state.mark, state.shape, state.size, state.draw, state.fill, state.pattern = mark, nil, nil, true, nil, nil
    state.veiled_shape, state.own_mark = nil, state.usual_mark ~= nil
    if name:find(" dot$") then key.keys:every(WORDS, state, "dot") end
    key.keys:every(WORDS, state, name)
    key.keys:insist(WORDS, state)
  end
end

function meanings.particle(state, key)
  state.text = key.value
  -- A dot that every vertex has gives way to a particle's name.
  if state.mark and state.mark == state.usual_mark and not state.own_mark then
    state.mark, state.draw, state.usual_draw = nil, nil, nil
    key.keys:insist(WORDS, state)
  end
  key.keys:every(WORDS, state, "particle")
end
meanings.amputated = words.keep("amputated", words.switch)
meanings["pin distance"] = words.keep("pin_distance")
meanings.as = words.keep("text", words.source)
meanings["label distance"] = words.keep("label_distance")
meanings.scale = words.keep("scale", words.number)
meanings.rotate = words.keep("turn", words.number)

-- TikZ's shapes. Ours are taken by their whole names too.
local SHAPES = { coordinate = false, ["regular polygon"] = "pentagon", star = "pentagram", ["cross out"] = "cross" }
for _, name in ipairs(traits.shape_names) do
  SHAPES[name] = name
end
for name, shape in pairs(SHAPES) do
  meanings[name] = words.firm(words.set("shape", shape))
end
function meanings.shape(state, key)
  key.firm = true
  state.shape = SHAPES[words.text(key)]
  if state.shape == nil then words.refuse(key, "a shape such as circle, rectangle or diamond") end
end
meanings.vertex = words.set("mark", nil)
meanings["minimum size"] = words.firm(words.keep("size"))
meanings["minimum width"] = words.keep("wide")
meanings["minimum height"] = words.keep("tall")

function meanings.pattern(state, key)
  key.firm = true
  local name = words.text(key, "north west lines")
  state.pattern = name ~= "none" and (name:find(" lines$") and "shaded" or name:find("dots$") and "gray25" or "hatched")
end
meanings["pattern color"] = words.keep("pattern_colour")
meanings["fill opacity"] = words.keep("fill_opacity", words.number)

-- Placing. The text is read by placing.lua, once the diagram is open and its lengths are known.
local function placing(state, key)
  words.append(state, "placings", { name = key.name, text = words.text(key, ""), place = key.place })
end
for name in pairs(labels.DIRECTIONS) do
  meanings[name], meanings[name .. " of"] = placing, placing
end
for _, name in ipairs { "at", "desired at", "x", "y", "shift", "xshift", "yshift" } do
  meanings[name] = placing
end
meanings["node distance"] = words.keep("node_distance")
meanings.pos = words.keep("pos", words.number)

function meanings.between(state, key)
  local first, second = words.text(key):match("^%(?(.-)%)?%s+and%s+%(?(.-)%)?$")
  if not first or (first .. second):find("[][,]") then words.refuse(key, "two vertices, as in between=a and b") end
  state.between = { first, second, place = key.place }
end

local function guess(_, key)
  if not line_words.meaning(key.name) then return false end
  report.warning(key.place, ("`%s' does nothing on a vertex"):format(key.name), "Put it after the -- of a line.")
  return true
end

-- The sizes are the diagram's, but FeynHelpers suggests one in `every vertex`.
WORDS = words.vocabulary(
  "a vertex",
  { meanings, words.PAINT, words.SLIDES, words.STEERING, words.idle "small, medium, large" },
  "vertex",
  guess
)

--- Whether `every NAME` means a kind of vertex.
---@param name string
---@return boolean
function WORDS.is_kind(name) return MARKS[name] ~= nil end

return WORDS
