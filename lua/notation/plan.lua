-- Reads a whole command before its diagram opens: its keys decide how it opens, and whether it is ours to draw.
local Graph = require "feynmf-lua-notation-graph"
local Keys = require "feynmf-lua-notation-keys"
local baseline = require "feynmf-lua-notation-baseline"
local diagram_words = require "feynmf-lua-notation-diagram-words"
local effects = require "feynmf-lua-notation-effects"
local legs = require "feynmf-lua-notation-legs"
local look = require "feynmf-lua-notation-look"
local macros = require "feynmf-lua-notation-macros"
local parser = require "feynmf-lua-notation-parser"
local report = require "feynmf-lua-base-report"
local slips = require "feynmf-lua-notation-slips"
local sources = require "feynmf-lua-notation-sources"
local styles = require "feynmf-lua-notation-styles"

local plans = {}

---@class fmf.Plan : fmf.Scope  The fields that diagram-words.lua sets, and these.
---@field graph fmf.Graph
---@field commands fmf.Source  the \fmf commands in the graph
---@field tikz boolean
---@field dialect fmf.Dialect
---@field identity? string  the same on each slide, if it has overlays
---@field inside boolean  it adds to a diagram that is open
---@field placings fmf.Placing[]
---@field ties fmf.Edge[]  the invisible lines

local function oriented_axis(plan)
  local orient, first = plan.orient, plan.graph.edges[1]
  if not (orient and first) then return nil end
  plan.turn = (plan.turn or 0) + orient.angle
  local from, to = plan.orient_tail or first.from.written, plan.orient_head or first.to.written
  return { from = from, to = to, angle = 0, mirrored = orient.mirrored, place = orient.place }
end

-- From here on the plan has the builder's names for the vertices that its keys name.
local function mark_named(plan)
  local function named(text)
    (plan.graph:find(text) or {}).needed = true
    return plan.graph:name(text)
  end
  if plan.axis then
    plan.axis.from, plan.axis.to = named(plan.axis.from), named(plan.axis.to)
  end
  for _, side in ipairs { plan.incoming or {}, plan.outgoing or {} } do
    for k, text in ipairs(side.names or {}) do
      local vertex = plan.graph:find(text)
      side.names[k] = vertex and vertex.cut_off_at and vertex.cut_off_at.name or named(text)
    end
  end
end

---@param keys_given fmf.Source
---@param graph fmf.Source
---@param place fun(written: string): fmf.Place
---@param tikz boolean
---@param inside boolean
---@return fmf.Plan
function plans.read(keys_given, graph, place, tikz, inside)
  local keys = Keys.new(place, tikz and require "feynmf-lua-notation-tikz-feynman" or {})
  local plan = { line = { is_line = true }, vertex = {}, tikz = tikz, dialect = keys.dialect, inside = inside }
  keys:read(diagram_words.WORDS, plan, styles.settings())
  keys:every(diagram_words.WORDS, plan, "picture")
  keys:every(diagram_words.WORDS, plan, "feynman")
  keys:every(diagram_words.WORDS, plan, "diagram")
  -- What is set for all diagrams cannot reach one that is open already, and that is no mistake.
  if inside then
    plan.settings, plan.size, plan.scale, plan.length, plan.baseline = nil, nil, nil, nil, nil
  end
  local own_keys = keys:read(diagram_words.WORDS, plan, keys_given)
  if not plan.size then keys:every(diagram_words.WORDS, plan, "medium") end
  local text_scale = plan.scales_text and plan.scale and plan.scale.factor or nil
  plan.line.text_scale, plan.vertex.text_scale = text_scale, text_scale
  local is_tiny = plan.size and plan.size.name == "tiny" or nil
  plan.line.is_tiny, plan.vertex.is_tiny = is_tiny, is_tiny
  local expansion = macros.expand(graph, place)
  plan.graph, plan.commands = Graph.read(parser.group(expansion.graph, place), plan, keys), expansion.commands
  plan.identity = (expansion.has_overlays or keys.has_overlays) and keys_given.text .. expansion.graph.text
  plan.axis = plan.axis or oriented_axis(plan)
  legs.name(plan.graph)
  legs.amputate(plan.graph)
  mark_named(plan)
  slips.check(plan.graph, expansion.named, inside)
  effects.check(plan, own_keys, not inside and #expansion.named == 0)
  diagram_words.check_kinds(keys)
  return plan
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
  if plan.baseline then parts[#parts + 1] = baseline.opening(plan.baseline, plan.graph) end
  if plan.in_line then parts[#parts + 1] = "layout=auto," end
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
