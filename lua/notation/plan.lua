-- Reads a whole command before its diagram opens: its keys decide how it opens, and whether it is ours to draw.
local Graph = require "feynmf-lua-notation-graph"
local Keys = require "feynmf-lua-notation-keys"
local diagram_words = require "feynmf-lua-notation-diagram-words"
local look = require "feynmf-lua-notation-look"
local macros = require "feynmf-lua-notation-macros"
local names = require "feynmf-lua-reading-names"
local parser = require "feynmf-lua-notation-parser"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local styles = require "feynmf-lua-notation-styles"

local plans = {}

---@class fmf.Plan : fmf.Scope  The fields that diagram-words.lua sets, and these.
---@field graph fmf.Graph
---@field commands fmf.Source  the \fmf commands in the graph
---@field tikz boolean
---@field inside boolean  it adds to a diagram that is open
---@field placings fmf.Placing[]
---@field ties fmf.Edge[]  the invisible lines

---@param keys_given fmf.Source
---@param graph fmf.Source
---@param place fun(written: string): fmf.Place
---@param tikz boolean
---@param inside boolean
---@return fmf.Plan
function plans.read(keys_given, graph, place, tikz, inside)
  local keys = Keys.new(place, tikz)
  local plan = { line = { is_line = true }, vertex = {}, tikz = tikz, inside = inside }
  keys:read(diagram_words.WORDS, plan, styles.settings())
  keys:every(diagram_words.WORDS, plan, "picture")
  keys:every(diagram_words.WORDS, plan, "feynman")
  keys:every(diagram_words.WORDS, plan, "diagram")
  -- What is set for all diagrams cannot reach one that is open already, and that is no mistake.
  if inside then
    plan.settings, plan.size, plan.scale, plan.length, plan.baseline = nil, nil, nil, nil, nil
  end
  keys:read(diagram_words.WORDS, plan, keys_given)
  if not plan.size then keys:every(diagram_words.WORDS, plan, "medium") end
  local text_scale = plan.scales_text and plan.scale and plan.scale.factor or nil
  plan.line.text_scale, plan.vertex.text_scale = text_scale, text_scale
  graph, plan.commands = macros.expand(graph, place)
  plan.graph = Graph.read(parser.group(graph, place), plan, keys)
  return plan
end

local function baseline_of(plan)
  local baseline, first = plan.baseline, plan.graph.vertices[1]
  local name = baseline.name or first and first.name or "axis"
  local vertex = plan.graph.by_key[names.parse(name).key or ""]
  if vertex then vertex.needed = true end
  if vertex or not baseline.in_tikz or name == "axis" or name == "bottom" then return name end
  report.warning(
    baseline.key.place,
    ("This graph has no vertex `%s'"):format(name),
    "The diagram is centred on the math axis."
  )
  return "axis"
end

--- The keys with which the plan's diagram opens.
---@param plan fmf.Plan
---@param document_length string
---@return fmf.Source
function plans.opening(plan, document_length)
  local parts, given = {}, { table.unpack(plan.settings or {}) }
  local size = plan.size and plan.size.name or "medium"
  parts[1] = "length=" .. look.length(size, document_length) .. ","
  if plan.length then parts = { "length={", plan.length.value, "}," } end
  if plan.scale then parts[#parts + 1] = ("scale=%.5f,"):format(math.abs(plan.scale.factor)) end
  if plan.baseline then parts[#parts + 1] = "baseline={" .. baseline_of(plan) .. "}," end
  for _, key in ipairs(given) do
    table.move(key.value and { key.name, "={", key.value, "}," } or { key.name, ",", "", "" }, 1, 4, #parts + 1, parts)
  end
  if not plan.inside then return sources.join(parts) end
  for _, field in ipairs { "size", "length", "scale", "baseline" } do
    given[#given + 1] = plan[field] and (plan[field].key or plan[field])
  end
  for _, key in ipairs(given) do
    report.error(
      key.place,
      ("The key `%s' comes too late here"):format(key.name),
      "The diagram is open already. Give its keys at its \\begin."
    )
  end
  return sources.join {}
end

return plans
