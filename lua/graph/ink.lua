-- What the options of a line or a vertex say about its ink. Layout and drawing both ask here.
local traits = require "feynmf-lua-base-traits"

local ink = {}

local PLAIN_TRAITS = {}
--- `decor_size` as it starts, in bp.
local USUAL_SIZE = 14.17
--- Half of TeX's largest page, in bp.
local MAX_RADIUS = 8000
--- Between the inks of two strands, and from a line's ink to its colour flow.
local STRAND_GAP, FLOW_GAP = 1.6, 3.2

--- The traits of a line's style. A style that the document has defined has none.
---@param line fmf.Line
---@return fmf.StyleTraits
function ink.style(line) return traits.styles[line.style] or PLAIN_TRAITS end

--- Whether the line draws anything. The side of a polygon does not.
---@param line fmf.Line
---@return boolean
function ink.visible(line) return line.style ~= nil and not ink.style(line).invisible end

--- Whether the line's options draw arrowheads, in place of its style's.
---@param line fmf.Line
---@return boolean
function ink.own_arrows(line) return (line.arrow or line.arrow_size or line.arrow_direction) ~= nil end

--- Whether the line has arrowheads, and so carries a flow from vertex to vertex.
---@param line fmf.Line
---@return boolean
function ink.flows(line) return ink.own_arrows(line) or ink.style(line).arrows ~= nil end

local DIRECTIONS = { forward = 1, backward = -1, inward = 0, outward = 0 }

--- 1 if the line's arrowheads point from `from` to `to`, -1 if back, 0 if both ways, and nil if it has none.
---@param line fmf.Line
---@return integer?
function ink.arrow(line)
  if ink.own_arrows(line) then return DIRECTIONS[line.arrow_direction or "forward"] end
  local style = ink.style(line)
  return style.arrows and DIRECTIONS[style.pair or "forward"]
end

local function count(positions) return type(positions) == "table" and #positions or 1 end

--- About how many arrowheads and insertions share the line. Each part between insertions has an arrowhead.
---@param line fmf.Line
---@return integer
function ink.marks(line)
  local insertions = (line.insertion or line.insertion_pos or line.insertion_size) and count(line.insertion_pos) or 0
  local arrows = line.arrow and count(line.arrow) or ink.style(line).arrows or 0
  return insertions + (ink.flows(line) and math.max(arrows, insertions + 1) or 0)
end

--- The bend that the user gave a line, in half-chords.
---@param line fmf.Line
---@return number?
function ink.bend(line)
  if type(line.arc) == "number" then return math.tan(math.rad(math.max(-359, math.min(359, line.arc))) / 4) end
  if line.out or line.back then return 0 end
  return line.bend == "straight" and 0 or line.bend
end

--- The direction and diameter that the user gave a self-loop.
---@param line fmf.Line
---@return number?, number?
function ink.given_loop(line)
  return line.loop_angle or type(line.bend) == "number" and -line.bend or nil, line.loop_size
end

--- What is settled of a line's route: its bend, or a self-loop's angle, size and, for a drop, half its opening.
---@param line fmf.Line
---@return number? bend, number? angle, number? size, number? opening
function ink.given_route(line)
  local route = line.route
  if line.from ~= line.to then return ink.bend(line) or route and route[1] end
  if route then return nil, route[1], route[2], route[3] ~= 0 and route[3] or nil end
  return nil, ink.given_loop(line)
end

--- About how far a line's ink strays from its path, in bp, with its options and the default parameters.
---@param line fmf.Line
---@return number
function ink.reach(line)
  local style = ink.style(line)
  local reach = (style.patterned and line.amplitude and line.amplitude + 0.5 or style.reach or 0.5)
    + ((line.width or 1) - 1) / 2
  local strands = math.max(1, line.strands or 1)
  reach = reach + (strands - 1) / 2 * (line.strands_dist or 2 * reach + STRAND_GAP)
  return (line.flow or line.antiflow) and reach + FLOW_GAP or reach
end

local function shape_radius(vertex)
  if not vertex.shape then return 0 end
  local shape = traits.shapes[vertex.shape] or PLAIN_TRAITS
  local size = vertex.size or shape.usual or USUAL_SIZE
  size = math.max(math.abs(vertex.wide or size), math.abs(vertex.tall or vertex.wide and 0 or size))
  return math.min(MAX_RADIUS, size * (shape.boxy and 0.71 or 0.5))
end

--- The radius of a circle that holds a vertex's shapes, at the default sizes where it gives none.
---@param vertex fmf.Vertex
---@return number
function ink.radius(vertex)
  local radius = shape_radius(vertex)
  for k = 1, vertex.more and #vertex.more or 0 do
    radius = math.max(radius, shape_radius(vertex.more[k]))
  end
  return radius
end

local function shape_outline(vertex)
  if not vertex.shape then return 0, 0, false end
  local shape = traits.shapes[vertex.shape] or PLAIN_TRAITS
  local size = vertex.size or shape.usual or USUAL_SIZE
  local wide = math.abs(vertex.wide or size)
  local tall = math.abs(vertex.tall or (vertex.size or vertex.wide or size) / (shape.aspect or 1))
  local turn = math.rad(vertex.turn or 0)
  local cos, sin = math.abs(math.cos(turn)), math.abs(math.sin(turn))
  if shape.boxy then
    -- A box that stands on a corner has no upright sides for lines to meet.
    return (cos * wide + sin * tall) / 2, (sin * wide + cos * tall) / 2, cos * sin < 0.01
  end
  return math.sqrt((cos * wide) ^ 2 + (sin * tall) ^ 2) / 2, math.sqrt((sin * wide) ^ 2 + (cos * tall) ^ 2) / 2, false
end

--- The outline of a vertex's largest shape, with its text if it is fitted to that. A bare vertex has 0, 0.
---@param vertex fmf.Vertex
---@return number half_width, number half_height
---@return boolean boxy  it is an upright rectangle. Any other shape lies in the ellipse of these half axes
function ink.outline(vertex)
  local half_width, half_height, boxy = shape_outline(vertex)
  for k = 1, vertex.more and #vertex.more or 0 do
    local wide, tall, square = shape_outline(vertex.more[k])
    if wide * tall > half_width * half_height then
      half_width, half_height, boxy = wide, tall, square
    end
  end
  return math.min(MAX_RADIUS, half_width), math.min(MAX_RADIUS, half_height), boxy
end

return ink
