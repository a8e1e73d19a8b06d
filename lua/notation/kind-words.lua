-- The words for the kind of a line: tikz-feynman's particles, the styles of \fmf, and particles by name.
local report = require "feynmf-lua-base-report"
local session = require "feynmf-lua-metapost-session"
local sources = require "feynmf-lua-notation-sources"
local traits = require "feynmf-lua-base-traits"
local vocabulary = require "feynmf-lua-reading-vocabulary"
local words = require "feynmf-lua-notation-words"

local NONE = {}

---@type fmf.Meanings
local meanings = {}
local kind_words = { MEANINGS = meanings }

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

local function particle(state, name, keys, all)
  local row, parent = PARTICLES[name], (keys.dialect.parents or NONE)[name]
  if parent == nil then parent = row.parent end
  start_particle(state, keys)
  if parent then keys:read(all, state, parent) end
  -- A fermion gives its arrow to a style of \fmf, as in `gluino, fermion`.
  local adds_arrow = row.solid and row.flow and not (keys.tikz or (traits.styles[state.style] or row).invisible)
  state.style, state.flow, state.wave =
    adds_arrow and state.style or nil, row.flow or state.flow, row.wave or state.wave
  if row.solid or row.broken then
    state.solid, state.broken = row.solid, row.broken
  end
  keys:every(all, state, name)
end

for name in pairs(PARTICLES) do
  meanings[name] = function(state, key, all) particle(state, name, key.keys, all) end
end

-- The second style is one of our particles, or a style of \fmf.
function meanings.becomes(state, key, all)
  local name, later = words.text(key), {}
  if PARTICLES[name] then
    particle(later, name, key.keys, all)
    if later.flow and later.flow ~= "forward" then
      words.refuse(key, "a particle with no arrow, or with one forwards")
    end
    name = (later.wave or later.broken or "plain") .. (later.flow and "_arrow" or "")
  end
  all.pass_on(state, { value = sources.join { name } }, vocabulary.find("line", "becomes"))
end

local function take_particle(state, name, key, all)
  local found = require("feynmf-lua-notation-particles").find(name)
  if not found then return false end
  key.keys:read(all, state, found.keys, key.place)
  state.particle_label = found.label.text ~= "" and found.label or nil
  return true
end

function meanings.is(state, key, all)
  if take_particle(state, words.text(key), key, all) then return end
  report.refuse(
    ("Unknown particle `%s'"):format(report.shortened(words.text(key), 40)),
    report.suggestion(words.text(key), require("feynmf-lua-notation-particles").names())
  )
end

--- Takes a style of \fmf, one that the document's MetaPost may have defined, or a particle by its name.
---@param state table
---@param key fmf.Key
---@param all fmf.Words  of a line
---@return boolean
function kind_words.guess(state, key, all)
  if not (traits.styles[key.name] or session.words[key.name] and not vocabulary.find("line", key.name)) then
    return take_particle(state, key.name, key, all)
  end
  start_particle(state, key.keys)
  local flow = state.solid and not key.keys.tikz and state.flow or nil
  state.style, state.solid, state.wave, state.broken, state.flow = key.name, nil, nil, nil, flow
  key.keys:every(all, state, key.name)
  return true
end

--- Whether `every NAME` means a kind of line.
---@param name string
---@return boolean
function kind_words.is_kind(name) return (PARTICLES[name] or traits.styles[name] or session.words[name]) ~= nil end

return kind_words
