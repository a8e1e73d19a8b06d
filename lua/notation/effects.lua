-- Warns of a key that is understood and can do nothing where it stands. Keys in a style or a group are meant for
-- many lines and vertices, so only those in a line's or a vertex's own brackets count.
local List = require "feynmf-lua-notation-option-list"
local lines = require "feynmf-lua-notation-lines"
local report = require "feynmf-lua-base-report"
local traits = require "feynmf-lua-base-traits"
local vertices = require "feynmf-lua-notation-vertices"

local effects = {}

local NONE = {}

local function needs(rules, names, wanted, holds)
  for name in names:gmatch("%s*([^,]+)") do
    rules[name] = { wanted = wanted, holds = holds }
  end
end

local function given(state, ...)
  for _, name in ipairs { ... } do
    if List.given(state, name) then return true end
  end
  return false
end

local function has_label(state) return state.labels or state.particle_label or given(state, "label") end
local function has_momentum(state) return state.momenta or given(state, "momentum") end
local function has_insertion(state) return state.insertions or given(state, "insertion", "insertion.pos") end
local function style_of(state) return traits.styles[lines.style(state)] end

local function has_head(state)
  return state.flow
    or state.arrows
    or state.first_tip
    or state.last_tip
    or (state.decoration or NONE).arrows
    or given(state, "arrow", "arrow.pos", "arrow.dist", "arrow.direction")
    or (style_of(state) or { arrows = true }).arrows
end

local function is_patterned(state) return state.dashing or (style_of(state) or { patterned = true }).patterned end
local function is_wave(state) return state.wave or state.style or state.decoration or given(state, "becomes") end
local function is_loop(_, edge) return edge.from == edge.to end

local LINE = {}
needs(LINE, "pos, at start, very near start, near start, midway, near end, very near end, at end", "a label", has_label)
needs(LINE, "sloped, swap, ', auto, label.side, label.dist, label.pos, label.sloped, label.over", "a label", has_label)
needs(LINE, "above, below, above left, above right, below left, below right, label.color", "a label", has_label)
needs(LINE, "text, font, node font", "a label", function(state) return has_label(state) or has_momentum(state) end)
needs(
  LINE,
  "looseness",
  "a bend",
  function(state, edge) return edge.from ~= edge.to and (state.bend or state.out or state.back) end
)
needs(LINE, "bend angle", "`bend left' or `bend right' with no angle", function(state) return state.by_bend_angle end)
needs(LINE, "relative", "`out' or `in'", function(state) return state.out or state.back or state.bend end)
needs(
  LINE,
  "half left, half right, quarter left, quarter right, bend left, bend right",
  "two different ends",
  function(_, edge) return edge.from ~= edge.to end
)
needs(LINE, "loop, min distance, distance, loop.size, loop.angle", "a line from a vertex to itself", is_loop)
needs(LINE, "loop above, loop below, loop left, loop right", "a line from a vertex to itself", is_loop)
needs(
  LINE,
  "loop above left, loop above right, loop below left, loop below right",
  "a line from a vertex to itself",
  is_loop
)
needs(LINE, "arrow size, arrow.color", "an arrowhead", has_head)
needs(LINE, "decorate", "a `decoration'", function(state) return state.decoration or not state.decorated end)
needs(LINE, "decoration", "`decorate'", function(state) return state.decorated end)
needs(LINE, "amplitude", "a wave or a coil", is_wave)
needs(LINE, "period", "a pattern", is_patterned)
needs(LINE, "strands.dist", "`strands'", function(state) return given(state, "strands") end)
needs(LINE, "becomes.pos", "`becomes'", function(state) return given(state, "becomes") end)
needs(LINE, "cut.pos", "`cut'", function(state) return given(state, "cut") end)
needs(LINE, "fill.color, fill.opacity", "`filled'", function(state) return given(state, "filled", "fill.color") end)
needs(LINE, "fill", "a vertex. To fill what lines enclose, use `fill.color'", function() return false end)
needs(LINE, "amputated", "a leg", function(_, edge) return edge.amputated end)
local LINE_PARTS = {
  momentum = { wanted = "a momentum", holds = has_momentum },
  insertion = { wanted = "an insertion", holds = has_insertion },
}

local function has_text(state, vertex, tikz) return vertices.text(vertex, tikz) or state.labels or given(state, "label") end
local function has_shape(state, _, tikz)
  return vertices.shape(state, tikz) or given(state, "decoration.shape", "decoration.fit", "dot", "blob")
end
local function shows(...) return has_text(...) or has_shape(...) end

local VERTEX = {}
needs(VERTEX, "text, font, node font, label.angle, label.dist, label.color, label.over", "a label", has_text)
needs(VERTEX, "label distance", "a label", function(state) return state.labels or state.text end)
needs(VERTEX, "pin distance", "a pin", function(state) return state.labels end)
needs(VERTEX, "minimum size, minimum width, minimum height, rotate, fill, pattern, fill opacity", "a shape", has_shape)
needs(
  VERTEX,
  "decoration.size, decoration.width, decoration.height, decoration.angle, decoration.filled",
  "a shape",
  has_shape
)
needs(
  VERTEX,
  "draw, line width, ultra thin, very thin, thin, semithick, thick, very thick, ultra thick",
  "a shape",
  has_shape
)
needs(VERTEX, "fill.color, fill.opacity, foreground, background, behind, decoration.pen", "a shape", has_shape)
needs(
  VERTEX,
  "color, scale, opacity, draw opacity, semitransparent, nearly transparent, nearly opaque",
  "a shape or a label",
  shows
)
needs(
  VERTEX,
  "pattern color",
  "a pattern",
  function(state) return state.pattern or (state.mark or NONE).filled == "shaded" end
)
needs(VERTEX, "pos", "`between'", function(state) return state.between end)
needs(VERTEX, "node distance", "a place such as `right=of a'", function(state) return state.placings end)

local function has_no_sides(plan) return not (plan.incoming or plan.outgoing) end
local function may_grow(plan) return has_no_sides(plan) and not (plan.axis or plan.time) end

local DIAGRAM = {}
needs(DIAGRAM, "transform shape", "`scale'", function(plan) return plan.scale end)
needs(DIAGRAM, "orient tail, orient head", "`orient'", function(plan) return plan.orient end)
needs(DIAGRAM, "grow, grow', grow up, grow down, grow left, grow right", "no axis, `time' or named legs", may_grow)

local function check_labels(owner, is_line)
  for _, label in ipairs(owner.state.labels or NONE) do
    local idle = (label.draw or label.width) and "A frame"
      or not is_line and (label.pos or label.sloped) and "`pos' or `sloped'"
    if idle then report.warning(owner.place, ("%s does nothing on this label"):format(idle), "Remove that key.") end
  end
end

local function check(owner, rules, parts, tikz)
  for _, key in ipairs(owner.keys) do
    local name = key.is_colour and "color" or key.name
    local rule = rules[name] or parts[name:match("^(%a+)[./]")]
    local says_no = key.value and key.value.text == "none"
    if rule and not (says_no or rule.holds(owner.state, owner, tikz)) then
      report.warning(key.place, ("`%s' does nothing here"):format(key.name), ("It needs %s."):format(rule.wanted))
    end
  end
end

--- Checks the keys of the diagram, and of each line and vertex.
---@param plan fmf.Plan
---@param keys fmf.Key[]  the diagram's
---@param alone boolean  no \fmf command can add to its vertices
function effects.check(plan, keys, alone)
  check({ keys = keys, state = plan }, DIAGRAM, NONE)
  if plan.axis and plan.axis.mirrored and not has_no_sides(plan) then
    report.warning(plan.axis.place, "The prime does nothing here", "Named legs keep their order. Name them in another.")
  end
  for _, edge in ipairs(plan.graph.edges) do
    if edge.keys[1] and not lines.only_steers(edge.state) then
      check(edge, LINE, LINE_PARTS, plan.tikz)
      check_labels(edge, true)
    end
  end
  for _, vertex in ipairs(alone and plan.graph.vertices or NONE) do
    check(vertex, VERTEX, NONE, plan.tikz)
    check_labels(vertex, false)
  end
end

return effects
