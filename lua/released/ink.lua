-- The sizes and traits that went into the keys of format 1. They say nothing about how ink is drawn now.

local ink = {}

local NONE = {}
local USUAL_SIZE, STRAND_GAP, FLOW_GAP = 14.17, 1.6, 3.2
local MATTER, GHOST, SCALAR, VECTOR = 0, 1, 2, 3

local STYLES = {
  plain = { particle = MATTER, reach = 0.5 },
  wiggly = { particle = VECTOR, reach = 2.5, patterned = true },
  curly = { particle = VECTOR, reach = 4.1, patterned = true },
  zigzag = { particle = VECTOR, reach = 4.5, patterned = true },
  dashes = { particle = SCALAR, reach = 0.5, patterned = true },
  dots = { particle = GHOST, reach = 0.7, patterned = true },
  dbl_plain = { particle = MATTER, reach = 1.5 },
  dbl_wiggly = { particle = VECTOR, reach = 3.5, patterned = true },
  dbl_curly = { particle = VECTOR, reach = 5.1, patterned = true },
  dbl_zigzag = { particle = VECTOR, reach = 5.5, patterned = true },
  dbl_dashes = { particle = SCALAR, reach = 1.5, patterned = true },
  dbl_dots = { particle = GHOST, reach = 1.5, patterned = true },
}
for name in ("plain wiggly curly zigzag dashes dots"):gmatch("%S+") do
  for _, style in ipairs { name, "dbl_" .. name } do
    STYLES[style .. "_arrow"] = setmetatable({ arrows = 1 }, { __index = STYLES[style] })
  end
end
STYLES.phantom = { reach = 0, invisible = true }
STYLES.phantom_arrow = { reach = 0, arrows = 1 }
STYLES.gaugino = { reach = 2.5, patterned = true }
STYLES.gluino = { reach = 4.1, patterned = true }
STYLES.majorana = { reach = 0.5, arrows = 2 }
for style, aliases in pairs {
  plain = "vanilla",
  plain_arrow = "fermion quark electron",
  wiggly = "photon boson",
  curly = "gluon",
  dashes = "higgs",
  dashes_arrow = "scalar",
  dots_arrow = "ghost",
  dbl_plain = "double",
  dbl_plain_arrow = "heavy double_arrow",
  dbl_wiggly = "graviton",
  majorana = "anti_majorana",
} do
  for alias in aliases:gmatch("%S+") do
    STYLES[alias] = STYLES[style]
  end
end

local SHAPES = {
  square = { boxy = true },
  rectangle = { boxy = true },
  crossed = { usual = 8.5 },
  opendot = { usual = 5 },
}

local function style(line) return STYLES[line.style] or NONE end

---@param line fmf.Line
---@return integer particle, boolean patterned
function ink.kind(line) return style(line).particle or MATTER, style(line).patterned or false end

---@param line fmf.Line
---@return boolean
function ink.visible(line) return line.style ~= nil and not style(line).invisible end

---@param line fmf.Line
---@return boolean
function ink.flows(line) return (line.arrow or line.arrow_size or line.arrow_direction or style(line).arrows) ~= nil end

local function count(positions) return type(positions) == "table" and #positions or 1 end

---@param line fmf.Line
---@return integer
function ink.marks(line)
  local insertions = (line.insertion or line.insertion_pos or line.insertion_size) and count(line.insertion_pos) or 0
  local arrows = line.arrow and count(line.arrow) or style(line).arrows or 0
  return insertions + (ink.flows(line) and math.max(arrows, insertions + 1) or 0)
end

local function bend(line)
  if type(line.arc) == "number" then return math.tan(math.rad(math.max(-359, math.min(359, line.arc))) / 4) end
  if line.out or line.back then return 0 end
  return line.bend == "straight" and 0 or line.bend
end

---@param line fmf.Line
---@return number? bend, number? angle, number? size, number? opening
function ink.given_route(line)
  local route = line.route
  if line.from ~= line.to then return bend(line) or route and route[1] end
  if route then return nil, route[1], route[2], route[3] ~= 0 and route[3] or nil end
  return nil, line.loop_angle or type(line.bend) == "number" and -line.bend or nil, line.loop_size
end

---@param line fmf.Line
---@return number
function ink.reach(line)
  local reach = (style(line).patterned and line.amplitude and line.amplitude + 0.5 or style(line).reach or 0.5)
    + ((line.width or 1) - 1) / 2
  local strands = math.max(1, line.strands or 1)
  reach = reach + (strands - 1) / 2 * (line.strands_dist or 2 * reach + STRAND_GAP)
  return (line.flow or line.antiflow) and reach + FLOW_GAP or reach
end

local function shape_radius(vertex)
  if not vertex.shape then return 0 end
  local shape = SHAPES[vertex.shape] or NONE
  local size = vertex.size or shape.usual or USUAL_SIZE
  size = math.max(math.abs(vertex.wide or size), math.abs(vertex.tall or vertex.wide and 0 or size))
  return math.min(8000, size * (shape.boxy and 0.71 or 0.5))
end

---@param vertex fmf.Vertex
---@return number
function ink.radius(vertex)
  local radius = shape_radius(vertex)
  for _, further in ipairs(vertex.more or NONE) do
    radius = math.max(radius, shape_radius(further))
  end
  return radius
end

return ink
