-- The keys of a line. They gather in a state, which lines.lua turns into the options of \fmf.
local arithmetic = require "feynmf-lua-notation-arithmetic"
local labels = require "feynmf-lua-notation-label-words"
local report = require "feynmf-lua-base-report"
local session = require "feynmf-lua-metapost-session"
local sources = require "feynmf-lua-notation-sources"
local traits = require "feynmf-lua-base-traits"
local vocabulary = require "feynmf-lua-reading-vocabulary"
local words = require "feynmf-lua-notation-words"

local WORDS
local meanings = { ['"'] = labels.quoted, ["edge node"] = labels.edge_node }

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

-- A wave and a solid line give both. Each particle also takes the `every` styles of its parent.
local PARTICLES = {
  plain = { solid = true },
  fermion = { solid = true, flow = "forward" },
  ["anti fermion"] = { parent = "fermion", solid = true, flow = "backward" },
  majorana = { solid = true, flow = "inward" },
  ["anti majorana"] = { parent = "majorana", solid = true, flow = "outward" },
  boson = { wave = "wiggly" },
  photon = { parent = "boson", wave = "wiggly" },
  gluon = { wave = "curly" },
  scalar = { broken = "dashes" },
  ghost = { broken = "dots" },
}
for _, name in ipairs { "boson", "scalar", "ghost" } do
  PARTICLES["charged " .. name] = { parent = name, flow = "forward" }
  PARTICLES["anti charged " .. name] = { parent = "charged " .. name, flow = "backward" }
end

-- A particle replaces that of its group or diagram. In one list, and in TikZ, they stack.
local function start_particle(state, keys)
  if state.particle_list ~= keys.own and not keys.tikz then
    state.style, state.solid, state.wave, state.broken, state.flow, state.particle_label = nil, nil, nil, nil, nil, nil
  end
  state.particle_list = keys.own
end

local function particle(state, name, keys)
  local row, parent = PARTICLES[name], (keys.dialect.parents or PARTICLES)[name]
  if parent == nil or parent == row then parent = row.parent end
  start_particle(state, keys)
  if parent then keys:read(WORDS, state, parent) end
  -- A fermion gives its arrow to a style of \fmf, as in `gluino, fermion`.
  local adds_arrow = row.solid and row.flow and not (keys.tikz or (traits.styles[state.style] or row).invisible)
  state.style, state.flow, state.wave =
    adds_arrow and state.style or nil, row.flow or state.flow, row.wave or state.wave
  if row.solid or row.broken then
    state.solid, state.broken = row.solid, row.broken
  end
  keys:every(WORDS, state, name)
end

for name in pairs(PARTICLES) do
  meanings[name] = function(state, key) particle(state, name, key.keys) end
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
meanings.width = words.firm(words.keep("width"))
meanings.double = function(state, key)
  state.double, state.gap_colour = true, key.value and words.text(key) or state.gap_colour
end
meanings["double distance"] = words.firm(function(state, key)
  state.double, state.gap = true, words.text(key)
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

function meanings.insertion(state, key)
  local insertion = {}
  local place = sources.plain(words.after_options(key, INSERTION, insertion))
  if not (next(insertion) or place:find("^[-+%d.]")) then
    return WORDS.pass_on(state, key, vocabulary.find("line", "insertion"))
  end
  insertion.pos = spot(place ~= "" and place or "0.5", key).pos or words.refuse(key, "a fraction of the line")
  words.append(state, "insertions", insertion)
end

-- The second style is one of our particles, or a style of \fmf.
function meanings.becomes(state, key)
  local name, later = words.text(key), {}
  if PARTICLES[name] then
    particle(later, name, key.keys)
    name = (later.wave or later.broken or "plain") .. (later.flow and "_arrow" or "")
  end
  WORDS.pass_on(state, { value = sources.join { name } }, vocabulary.find("line", "becomes"))
end

local function take_particle(state, name, key)
  local found = require("feynmf-lua-notation-particles").find(name)
  if not found then return false end
  key.keys:read(WORDS, state, found.keys, key.place)
  state.particle_label = found.label.text ~= "" and found.label or nil
  return true
end

function meanings.is(state, key)
  if take_particle(state, words.text(key), key) then return end
  report.refuse(
    ("Unknown particle `%s'"):format(report.shortened(words.text(key), 40)),
    report.suggestion(words.text(key), require("feynmf-lua-notation-particles").names())
  )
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
function meanings.postaction(state, key) key.keys:read(WORDS, state, words.source(key), key.place) end

local ON_VERTICES = words.idle "dot, square dot, empty dot, crossed dot, blob"

-- The styles of \fmf are taken by name, and so are those that the document's MetaPost may have defined.
local function guess(state, key)
  if key.value then return false end
  if ON_VERTICES[key.name] then
    report.warning(key.place, ("`%s' does nothing on a line"):format(key.name), "Put it after the name of a vertex.")
  elseif traits.styles[key.name] or session.words[key.name] and not vocabulary.find("line", key.name) then
    start_particle(state, key.keys)
    local flow = state.solid and not key.keys.tikz and state.flow or nil
    state.style, state.solid, state.wave, state.broken, state.flow = key.name, nil, nil, nil, flow
    key.keys:every(WORDS, state, key.name)
  else
    return tips(state, key.name) or take_particle(state, key.name, key)
  end
  return true
end

WORDS = words.vocabulary(
  "a line",
  { meanings, DASHES, labels.ALONG, words.PAINT, words.SLIDES, words.STEERING },
  "line",
  guess
)

--- Whether `every NAME` means a kind of line.
---@param name string
---@return boolean
function WORDS.is_kind(name) return (PARTICLES[name] or traits.styles[name] or session.words[name]) ~= nil end

local own_names = WORDS.names
function WORDS.names()
  local names = own_names()
  return table.move(traits.style_names, 1, #traits.style_names, #names + 1, names)
end

return WORDS
