-- The options of each command, and how an abbreviated one is found.
local vocabulary = {}

---@class fmf.Option
---@field name string
---@field kind "number"|"numbers"|"colour"|"word"|"label"|"flag"|"fill"|"shape"
---@field field string  where its value goes
---@field bare? any  its value when it has no "="
---@field sign? integer
---@field words? string[]
---@field classic? boolean  feynmp has it, so every part of its name may be cut short
---@field ornament? boolean  a line that has it goes through feynmf-lua-ornaments

local function option(name, kind, details)
  local entry = details or {}
  entry.name, entry.kind, entry.field = name, kind, entry.field or name:gsub("%.", "_")
  return entry
end

local function classic(...)
  local entry = option(...)
  entry.classic = true
  return entry
end

local function ornament(...)
  local entry = option(...)
  entry.ornament = true
  return entry
end

local function joined(...)
  local all = {}
  for _, list in ipairs { ... } do
    table.move(list, 1, #list, #all + 1, all)
  end
  return all
end

local SIDES = { "left", "right", "above", "below" }
local TENSION = classic("tension", "number")
local LABEL = classic("label", "label")
local DISTANCE = classic("label.dist", "number")
local COLOURS = { classic("foreground", "colour"), classic("background", "colour"), option("opacity", "number") }
local LABEL_COLOUR = {
  option("label.color", "colour", { bare = true }),
  option("label.colour", "colour", { bare = true, field = "label_color" }),
}
local LINE_LABEL = { LABEL, classic("label.side", "word", { words = SIDES }), DISTANCE }
local POINT_LABEL = { LABEL, classic("label.angle", "number"), DISTANCE }
local STROKE = joined({ classic("width", "number") }, COLOURS, { classic("rubout", "number", { bare = 2 }) })

local ANNOTATIONS = joined(LABEL_COLOUR, {
  option("label.pos", "number"),
  option("label.sloped", "flag"),
  option("momentum", "label"),
  option("momentum.side", "word", { words = SIDES }),
  option("momentum.reverse", "flag"),
  option("momentum.pos", "number"),
  option("momentum.dist", "number"),
  option("momentum.length", "number"),
  option("momentum.color", "colour"),
  option("momentum.colour", "colour", { field = "momentum_color" }),
})

local ORNAMENTS = {
  ornament("arrow", "numbers", { bare = { 0.5 } }),
  ornament("arrow.pos", "numbers", { field = "arrow" }),
  ornament("arrow.size", "number"),
  ornament("arrow.direction", "word", { words = { "forward", "backward", "inward", "outward" } }),
  ornament("insertion", "word", { words = { "cross", "slash", "doubleslash", "bar" }, bare = "cross" }),
  ornament("insertion.pos", "numbers"),
  ornament("insertion.size", "number"),
  ornament("strands", "number", { bare = 2 }),
  option("strands.dist", "number"),
  ornament("flow", "colour", { bare = true }),
  ornament("antiflow", "colour", { bare = true }),
  ornament("dashed", "flag"),
  ornament("spine", "flag"),
  ornament("amplitude", "number"),
  ornament("period", "number"),
}

local function fill_word(name) return classic(name, "flag", { field = "filled", bare = name }) end
local FILL_WORDS = { fill_word "phantom", fill_word "empty", fill_word "full", fill_word "hatched", fill_word "shaded" }

--- The first match wins, so feynmp's options keep their order.
---@type table<string, fmf.Option[]>
local LISTS = {
  line = joined(
    {
      TENSION,
      classic("left", "number", { field = "bend", bare = 1, sign = 1 }),
      classic("straight", "flag", { field = "bend", bare = "straight" }),
      classic("right", "number", { field = "bend", bare = 1, sign = -1 }),
    },
    LINE_LABEL,
    { classic("tag", "word") },
    STROKE,
    ANNOTATIONS,
    ORNAMENTS,
    {
      option("arc", "number", { bare = true }),
      option("out", "number"),
      option("in", "number", { field = "back" }),
      option("looseness", "number"),
      option("loop.size", "number"),
      option("loop.angle", "number"),
    }
  ),
  path = joined(LINE_LABEL, STROKE, ANNOTATIONS, ORNAMENTS),
  vertex = joined(POINT_LABEL, {
    classic("decoration.shape", "shape", { field = "shape" }),
    classic("decoration.filled", "fill", { field = "filled" }),
    classic("decoration.size", "number", { field = "size" }),
    classic("decoration.angle", "number", { field = "turn" }),
    option("decoration.width", "number", { field = "wide" }),
    option("decoration.height", "number", { field = "tall" }),
  }, COLOURS, LABEL_COLOUR),
  polygon = joined({ classic("filled", "fill"), TENSION }, POINT_LABEL, {
    classic("pull", "number"),
    classic("cona", "word"),
    classic("conb", "word"),
    classic("smooth", "flag"),
  }, COLOURS, FILL_WORDS, LABEL_COLOUR),
  frame = joined(POINT_LABEL, STROKE, { classic("filled", "fill") }, FILL_WORDS, LABEL_COLOUR, {
    option("shape", "word", { words = { "rectangle", "ellipse", "circle" } }),
    option("margin", "number"),
  }),
  brace = joined(LINE_LABEL, STROKE, LABEL_COLOUR, {
    option("margin", "number"),
    option("depth", "number"),
  }),
  cut = joined({ LABEL, DISTANCE }, STROKE, LABEL_COLOUR, {
    option("angle", "number"),
    option("margin", "number"),
    option("hooks", "flag"),
  }),
}

-- Documents hold options that feynmp ignored, such as `a=1`, so a new option's first part must be whole.
local function matches(key, entry)
  local wanted, first = entry.name:gmatch("[^.]+"), true
  for part in (key .. "."):gmatch("%s*(.-)%s*%.") do
    local whole = wanted()
    if not whole or whole:sub(1, #part) ~= part then return false end
    if first and not entry.classic and part ~= whole and whole ~= "label" and whole ~= "decoration" then
      return false
    end
    first = false
  end
  return wanted() == nil
end

local found = {}
for kind in pairs(LISTS) do
  found[kind] = {}
end

---@param kind string
---@param key string
---@return fmf.Option?
function vocabulary.find(kind, key)
  local entry = found[kind][key]
  if entry == nil then
    entry = false
    for _, candidate in ipairs(LISTS[kind]) do
      if matches(key, candidate) then
        entry = candidate
        break
      end
    end
    found[kind][key] = entry
  end
  return entry or nil
end

---@param kind string
---@return string[]
function vocabulary.names(kind)
  local list = {}
  for k, entry in ipairs(LISTS[kind]) do
    list[k] = entry.name
  end
  return list
end

vocabulary.lists = LISTS

return vocabulary
