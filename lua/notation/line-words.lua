-- The keys of a line. They gather in a state, which lines.lua turns into the options of \fmf.
local labels = require "feynmf-lua-notation-label-words"
local report = require "feynmf-lua-base-report"
local session = require "feynmf-lua-metapost-session"
local sources = require "feynmf-lua-notation-sources"
local traits = require "feynmf-lua-base-traits"
local vocabulary = require "feynmf-lua-reading-vocabulary"
local words = require "feynmf-lua-notation-words"

local WORDS
local meanings = { ['"'] = labels.quoted, ["edge node"] = labels.edge_node }

local function arrow(state, pos, backward) words.append(state, "arrows", { pos = pos, backward = backward }) end

-- Particles stack: a wave and a solid line give both. Each also takes the `every` styles of those it is a kind of.
local PARTICLES = {
  plain = { solid = true },
  fermion = { solid = true, flow = "forward" },
  ["anti fermion"] = { like = "fermion", flow = "backward" },
  majorana = { solid = true, flow = "inward" },
  ["anti majorana"] = { like = "majorana", flow = "outward" },
  boson = { wave = "wiggly" },
  photon = { like = "boson" },
  ["charged boson"] = { like = "boson", flow = "forward" },
  ["anti charged boson"] = { like = "charged boson", flow = "backward" },
  gluon = { wave = "curly" },
  scalar = { broken = "dashes" },
  ["charged scalar"] = { like = "scalar", flow = "forward" },
  ["anti charged scalar"] = { like = "charged scalar", flow = "backward" },
  ghost = { broken = "dots" },
}

local function particle(state, name, keys)
  local row = PARTICLES[name]
  if row.like then keys:read(WORDS, state, row.like) end
  state.style, state.solid, state.flow = nil, row.solid or state.solid, row.flow or state.flow
  state.wave, state.broken = row.wave or state.wave, row.broken or state.broken
  keys:every(WORDS, state, name)
end

for name in pairs(PARTICLES) do
  meanings[name] = function(state, key) particle(state, name, key.keys) end
end

for prefix, period in pairs { [""] = 1, ["densely "] = 0.8, ["loosely "] = 1.5 } do
  for name, pattern in pairs { dashed = "dashes", dotted = "dots" } do
    meanings[prefix .. name] = function(state)
      state.solid, state.broken, state.spacing = nil, pattern, period
    end
  end
end
meanings.solid = words.set("broken", nil)
meanings.width = words.keep("width")
meanings.double = words.set("double", true)
meanings["double distance"] = words.keep("double")

meanings["with arrow"] = function(state, key) arrow(state, words.number(key, "0.5"), false) end
meanings["with reversed arrow"] = function(state, key) arrow(state, words.number(key, "0.5"), true) end
-- There it is the radius of the circle inside the head.
meanings["arrow size"] = function(state, key) state.arrow_size = "4.5*(" .. words.text(key) .. ")" end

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

-- Bends. TikZ draws a half circle at a looseness of 1.5, and a quarter at 1.
for side, sign in pairs { left = 1, right = -1 } do
  local function bend(state, angle, looseness)
    state.out, state.back, state.bend, state.looseness = nil, nil, sign * angle, looseness or state.looseness
  end
  meanings["half " .. side] = function(state) bend(state, 90, 1.5) end
  meanings["quarter " .. side] = function(state) bend(state, 45) end
  meanings["bend " .. side] = function(state, key) bend(state, words.number(key, state.bend_angle or "30")) end
  -- Alone, the word bends a line in \fmf, and moves its labels in TikZ.
  meanings[side] = function(state, key)
    if key.keys.tikz then return labels.ALONG[side](state) end
    WORDS.pass_on(state, key, vocabulary.find("line", side))
  end
end
meanings["bend angle"] = words.keep("bend_angle")
meanings.out = words.keep("out", words.number)
meanings["in"] = words.keep("back", words.number)
meanings.looseness = words.keep("looseness", words.number)
meanings.relative = function(state, key) state.relative = words.text(key, "true") ~= "false" end
meanings["min distance"] = words.keep("swing")
meanings.distance = words.keep("swing")
meanings.loop = ""
meanings["complete bipartite"] = words.set("all_to_all", true)
for name, angle in pairs(labels.DIRECTIONS) do
  meanings["loop " .. name] = words.set("loop_angle", angle)
end

for name, swapped in pairs { ["edge label"] = false, ["edge label'"] = true, particle = false } do
  meanings[name] = function(state, key) words.append(state, "labels", { text = words.source(key), swapped = swapped }) end
end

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
  { words.PAINT, labels.ALONG },
  nil,
  function(_, key) return key.name == ">" or tips({}, key.name) end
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
  ["label distance"] = function(_, key) words.text(key) end,
})

for name, reversed in pairs { momentum = false, ["reversed momentum"] = true, rmomentum = true } do
  for prime, swapped in pairs { [""] = false, ["'"] = true } do
    meanings[name .. prime] = function(state, key)
      local momentum = { reversed = reversed, swapped = swapped }
      momentum.text = words.after_options(key, MOMENTUM, momentum)
      words.append(state, "momenta", momentum)
    end
  end
end

local INSERTION = parts("insertion", "an insertion", { size = words.keep("size"), style = styled("stroke", STROKE) })

function meanings.insertion(state, key)
  state.insertion = words.copy(state.insertion or {})
  local place = sources.plain(words.after_options(key, INSERTION, state.insertion))
  if not words.decimal(place) then return WORDS.pass_on(state, key, vocabulary.find("line", "insertion")) end
  words.append(state, "insertions", words.decimal(place))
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
      pos = pos and code:find("^{?%s*\\arrow") and words.decimal(pos)
      arrow(
        state,
        pos or words.refuse(key, "`at position X with {\\arrow{>}}'"),
        code:find("reversed") or code:find("{<}")
      )
    end,
  },
  words.idle "markings, aspect, pre length, post length",
})

function meanings.decoration(state, key)
  state.decoration = words.copy(state.decoration or {})
  key.keys:read(DECORATION, state.decoration, words.source(key), key.place)
end
meanings.decorate = function(state, key) state.decorated = words.text(key, "true") ~= "false" end
function meanings.postaction(state, key) key.keys:read(WORDS, state, words.source(key), key.place) end

local ON_VERTICES = words.idle "dot, square dot, empty dot, crossed dot, blob"

-- The styles of \fmf are taken by name, and so are those that the document's MetaPost may have defined.
local function guess(state, key)
  if key.value then return false end
  if ON_VERTICES[key.name] then
    report.warning(key.place, ("`%s' does nothing on a line"):format(key.name), "Put it after the name of a vertex.")
  elseif traits.styles[key.name] or session.words[key.name] and not vocabulary.find("line", key.name) then
    state.style, state.solid, state.wave, state.broken, state.flow = key.name, nil, nil, nil, nil
  else
    return tips(state, key.name)
  end
  return true
end

WORDS = words.vocabulary("a line", { meanings, labels.ALONG, words.PAINT, words.STEERING }, "line", guess)

local own_names = WORDS.names
function WORDS.names()
  local names = own_names()
  return table.move(traits.style_names, 1, #traits.style_names, #names + 1, names)
end

return WORDS
