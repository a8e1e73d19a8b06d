-- Asks the core for the diagrams of a process in the document's model, unless they are stored.
local core = require "feynmf-lua-core-choice"
local particles = require "feynmf-lua-notation-particles"
local record = require "feynmf-lua-layout-record"
local report = require "feynmf-lua-base-report"
local searches = require "feynmf-lua-core-searches"
local store = require "feynmf-lua-layout-store"
local tokens = require "feynmf-lua-tex-tokens"

local search = {}

---@class fmf.ProcessLine
---@field from integer
---@field to integer
---@field timelike? boolean  a leg or an s-channel line, which points forwards in time
---@field in_loop? boolean  the lines of a loop follow each other
---@field particles string[]  more than one if diagrams were merged

---@class fmf.ProcessDiagram  Its first vertices and lines are those of its legs.
---@field number integer
---@field incoming integer
---@field legs integer
---@field lines fmf.ProcessLine[]

---@class fmf.ProcessAnswer
---@field count? integer
---@field diagrams fmf.ProcessDiagram[]
---@field fault? { cause: string, text: string, hint: string, limit: integer }

local VERTICES = "fmf@vertices"
local FILTERS = "Narrow the process with filters: an s-channel as in `> Z >', excluded particles as in `/ H', "
  .. "or a decay chain. `pick' chooses among up to 5000 diagrams."
local CHOOSE = "Choose some with `pick', join those that look alike with `merge', or use filters: an s-channel "
  .. "as in `> Z >', or excluded particles as in `/ H'."

local function is_boson(particle)
  for _, word in ipairs { "scalar", "boson", "photon", "gluon", "dashe[sd]" } do
    if particle.keys.text:find(word) then return true end
  end
end

local function add_model(question)
  local declared, vertices = {}, {}
  for _, particle in ipairs(particles.known().all) do
    local new = particle.anti and not particle.family and particle.number <= particle.anti.number
    if new or particle.added_aliases then
      local entry = { name = particle.name, anti = new and particle.anti.name or nil, aliases = particle.added_aliases }
      declared[#declared + 1] = entry
      if new and (particle.coloured or particle.anti.coloured) then
        local pair = particle.name .. " " .. particle.anti.name
        entry.coloured, vertices[#vertices + 1] = true, "g " .. pair .. (is_boson(particle) and ", g g " .. pair or "")
      end
    end
  end
  tokens.note("meaning", VERTICES)
  for list in token.get_macro(VERTICES):gmatch("[^\n,]+") do
    if list:find("%S") then vertices[#vertices + 1] = search.plain(list) end
  end
  question.particles, question.vertices = declared[1] and declared, vertices[1] and vertices
end

local function strokes()
  local first, list = {}, {}
  for k, particle in ipairs(particles.known().list) do
    local keys = particle.keys.text
    first[keys] = first[keys] or k
    list[k] = first[keys]
  end
  return list
end

--- A process or a vertex as the core reads it: with single spaces, and `>` for an arrow.
---@param text string
---@return string
function search.plain(text)
  for _, arrow in ipairs { "\\to%f[%A]", "\\rightarrow%f[%A]", "\u{2192}" } do
    text = text:gsub(arrow, " > ")
  end
  return (text:gsub("\\par%f[%A]", " "):gsub("%s+", " "):match("^ ?(.-) ?$"))
end

--- Abandons the command because of a name that is no particle.
---@param word string
function search.refuse_unknown(word)
  local joined = word:find("[-+~].") and "Put spaces between the particles."
  report.refuse(
    ("Unknown particle `%s'"):format(report.shortened(word, 40)),
    joined
      or report.suggestion(word, particles.names())
      or "Names are MadGraph's, such as e-, u~ and W+. \\fmfparticle adds one."
  )
end

--- Abandons the command with the message for the fault of an answer.
---@param answer fmf.ProcessAnswer
function search.refuse(answer)
  local fault = answer.fault
  if fault.cause == "unknown" then search.refuse_unknown(fault.text) end
  if fault.cause == "empty" then report.refuse("The process has no diagram: " .. fault.text, fault.hint) end
  if fault.cause == "invalid" then report.refuse((fault.text:gsub("^%l", string.upper)), fault.hint) end
  if answer.count then
    report.refuse(("The process has %d diagrams, and at most %d are drawn"):format(answer.count, fault.limit), CHOOSE)
  end
  report.refuse(("Too many %s: the limit is %d"):format(fault.text, fault.limit), FILTERS)
end

--- An answer with a fault is not stored, since a later release may have wider limits.
---@param place fmf.Place
---@param process string
---@param keys fmf.ProcessKeys
---@param wanted_core string
---@return fmf.ProcessAnswer
function search.diagrams(place, process, keys, wanted_core)
  local question = {
    process = search.plain(process),
    loops = keys.loops,
    orders = keys.orders,
    mixing = keys.mixing,
    pick = keys.pick,
  }
  question.merge = keys.merge and strokes()
  add_model(question)
  local module = core.choose(keys.core or wanted_core, token.get_macro("fmf@version"))
  local settings = { place = place, core = module, native = module._search ~= nil }
  local key = record.key("process", question)
  local stored = store.find_table(key, settings)
  if stored then return stored end
  local answer, failure = searches.ask(settings, "process", question, 0)
  if not answer then report.refuse("The search for diagrams " .. failure, "Nothing is drawn.") end
  return answer.fault and answer or store.keep_table(key, answer)
end

return search
