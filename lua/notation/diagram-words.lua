-- The keys of a group and of a whole diagram. A key of lines or vertices there is a default for all of them.
local arithmetic = require "feynmf-lua-notation-arithmetic"
local line_words = require "feynmf-lua-notation-line-words"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"
local vertex_words = require "feynmf-lua-notation-vertex-words"
local words = require "feynmf-lua-notation-words"

local diagram = {}

---@class fmf.Scope  A group's state. The diagram's has the further fields that its keys set.
---@field line table  the state with which each line starts
---@field vertex table
---@field edges? fmf.Key[]  lists of keys for each line, applied after `every edge`
---@field nodes? fmf.Key[]
---@field veil? fmf.Veil
---@field joining? "clique"|"cycle"|"path"

local group = {}

for name, field in pairs { edges = "edges", edge = "edges", nodes = "nodes" } do
  group[name] = function(scope, key) words.append(scope, field, words.source(key) and key) end
end
for _, name in ipairs { "clique", "cycle", "path" } do
  group[name] = words.set("joining", name)
end
group["same layer"] = words.set("same_layer", true)
group["empty nodes"] = function(scope) scope.vertex.nameless = true end
group["math nodes"] = function(scope) scope.vertex.maths = true end
group.multi = ""

local whole = {}

for name, angle in pairs { horizontal = 0, vertical = -90 } do
  for prime, mirrored in pairs { [""] = false, ["'"] = true } do
    whole[name .. prime] = function(plan, key)
      local from, to = words.text(key):match("^%(?%s*(.-)%s*%)?%s+to%s+%(?%s*(.-)%s*%)?$")
      if not from then words.refuse(key, ("two vertices, as in %s=a to b"):format(name)) end
      plan.axis = { from = from, to = to, angle = angle, mirrored = mirrored, place = key.place }
    end
  end
end

for _, name in ipairs { "incoming", "outgoing" } do
  whole[name] = function(plan, key) plan[name] = { names = split.commas(words.text(key, "")), place = key.place } end
end

for _, name in ipairs { "layered layout", "tree layout", "binary tree layout", "extended binary tree layout" } do
  whole[name] = words.set("layered", true)
end
for _, name in ipairs { "spring layout", "spring electrical layout", "spring electrical layout'", "no placement" } do
  whole[name] = words.set("layered", false)
end

local GROWTH = { right = 0, east = 0, up = 90, north = 90, left = 180, west = 180, down = -90, south = -90 }
for prime, mirrored in pairs { [""] = false, ["'"] = true } do
  whole["grow" .. prime] = function(plan, key)
    plan.growth = { angle = GROWTH[words.text(key)] or words.number(key), mirrored = mirrored }
  end
end
for _, name in ipairs { "right", "up", "left", "down" } do
  whole["grow " .. name] = "grow=" .. name
end
whole.rotate = function(plan, key) plan.turn = (plan.turn or 0) + words.number(key) end

function whole.time(plan, key) plan.time = GROWTH[words.text(key)] or words.refuse(key, "right, up, left or down") end
whole["time axis"] = function(plan, key) plan.time_axis = key end

function whole.column(plan, key)
  local side = words.text(key, "both")
  plan.columns = { incoming = side == "incoming" or side == "both" or nil, place = key.place }
  plan.columns.outgoing = side == "outgoing" or side == "both" or nil
  if not (plan.columns.incoming or plan.columns.outgoing) then words.refuse(key, "incoming, outgoing or both") end
end

-- TikZ's general axis, which is the first line unless `orient tail` and `orient head` name it.
for prime, mirrored in pairs { [""] = false, ["'"] = true } do
  whole["orient" .. prime] = function(plan, key)
    local text = words.text(key, "0")
    plan.orient = { angle = GROWTH[text] or text == "|" and -90 or text == "-" and 0 or words.number(key, "0") }
    plan.orient.mirrored, plan.orient.place = mirrored, key.place
  end
end
whole["orient tail"], whole["orient head"] = words.keep("orient_tail"), words.keep("orient_head")

-- The keys of the environment.
local function setting(plan, key) words.append(plan, "settings", key) end

for _, name in ipairs { "tiny", "small", "medium", "large" } do
  whole[name] = function(plan, key)
    plan.size = key
    key.keys:every(diagram.WORDS, plan, name)
  end
end

function whole.scale(plan, key)
  plan.scale = { factor = (plan.scale and plan.scale.factor or 1) * words.number(key), key = key }
end
whole["transform shape"] = words.set("scales_text", true)

for name, field in pairs { xscale = "flip_x", yscale = "flip_y" } do
  whole[name] = function(plan, key)
    local factor = words.number(key)
    plan[field] = factor < 0
    if math.abs(factor) == 1 then return end
    report.warning(
      key.place,
      ("`%s' scales both directions, by its square root"):format(name),
      "A diagram is never stretched."
    )
    plan.scale = { factor = (plan.scale and plan.scale.factor or 1) * math.sqrt(math.abs(factor)), key = key }
  end
end

whole["node distance"] = function(plan, key)
  plan.vertex.node_distance = words.text(key)
  plan.length = not plan.vertex.node_distance:find(" and ") and key or plan.length
end
whole["level distance"] = words.keep("length", function(key) return words.text(key) and key end)
whole.length = whole["level distance"]

function whole.baseline(plan, key)
  local text = words.text(key, "0pt")
  plan.baseline = { text = text, in_tikz = text:find("^%(") ~= nil or key.keys.tikz, key = key }
end

function whole.inline(plan, key)
  local text = words.text(key, "true")
  if not key.keys.tikz and (text == "true" or text == "false" or words.decimal(text)) then
    plan.in_line = text ~= "false"
    return setting(plan, key)
  end
  whole.baseline(plan, text == "true" and { name = key.name, place = key.place, keys = key.keys } or key)
  plan.size = { name = key.keys.tikz and "inline" or "tiny", place = key.place }
  key.keys:every(diagram.WORDS, plan, "inline")
end

--- A wider `width` is that of the diagram.
local WIDEST_PEN = 10 * 72 / 72.27

function whole.width(plan, key)
  local text = words.text(key)
  local value, is_length = arithmetic.estimate(text)
  if value and value < WIDEST_PEN or not (is_length or text:find("\\")) then return line_words.apply(plan.line, key) end
  setting(plan, key)
end

-- With slides in angle brackets it chooses keys. Otherwise it is the text for a reader who cannot see the diagram.
function whole.alt(plan, key, self)
  if words.source(key).text:find("^<[^>]*> ?%b{} ?%b{}$") then return words.SLIDES.alt(plan, key, self) end
  setting(plan, key)
end

local function as_default(scope, key)
  local on_lines = line_words.apply(scope.line, key)
  local shared = not on_lines or words.PAINT[key.name]
  return shared and vertex_words.apply(scope.vertex, key) or on_lines
end

-- TeX has the environment's keys.
local function is_setting(name) return name:find("^[%a ]+$") and token.is_defined("fmf@key@" .. name) end

local function vocabulary(kind, tables, takes_settings)
  local own = words.vocabulary(kind, tables)
  local self
  self = {
    kind = kind,
    apply = function(scope, key)
      local meaning = own.meaning(key.name)
      if type(meaning) == "function" then
        meaning(scope, key, self)
        return true
      end
      if meaning then return own.apply(scope, key) end
      if not (takes_settings and is_setting(key.name)) then return as_default(scope, key) end
      setting(scope, key)
      return true
    end,
    guess = function(scope, key)
      if not line_words.guess(scope.line, key) then return false end
      if key.is_colour then vertex_words.guess(scope.vertex, key) end
      return true
    end,
    own_names = own.names,
    names = function()
      local names, more = own.names(), line_words.names()
      return table.move(more, 1, #more, #names + 1, names)
    end,
  }
  return self
end

diagram.GROUP_WORDS = vocabulary("a group", { group, words.SLIDES })
diagram.WORDS =
  vocabulary("a diagram", { whole, group, words.SLIDES, words.idle "compat, warn luatex, use existing nodes" }, true)

local KINDS = {}
for name in
  ("picture, feynman, diagram, inline, tiny, small, medium, large, edge, edge quotes, edge label, momentum, node, vertex, particle, label, pin"):gmatch(
    " ?([^,]+)"
  )
do
  KINDS[name] = true
end

--- Warns of each `every NAME` that means nothing which a diagram can have.
---@param keys fmf.Keys
function diagram.check_kinds(keys)
  for _, key in ipairs(keys.for_every) do
    local name = key.name:sub(7)
    if not (KINDS[name] or line_words.is_kind(name) or vertex_words.is_kind(name)) then
      local names = diagram.WORDS.names()
      table.move(vertex_words.names(), 1, #vertex_words.names(), #names + 1, names)
      report.warning(
        key.place,
        ("`%s' does nothing here"):format(key.name),
        report.suggestion(name, names) or "It needs a particle, a style of line, a dot, or edge, vertex or label."
      )
    end
  end
end

return diagram
