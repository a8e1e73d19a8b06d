-- What the options of a line or a vertex say about its ink. Layout and drawing both ask here.
local traits = require "feynmf-lua-base-traits"

local ink = {}

local PLAIN_TRAITS = {}
local NONE, ONE = {}, { 0.5 }
local MEASURES = traits.measures
--- Half of TeX's largest page, in bp.
local MAX_RADIUS = 8000

--- The traits of a line's style. A style that the document has defined has none.
---@param line fmf.Line
---@return fmf.StyleTraits
function ink.style(line) return traits.styles[line.style] or PLAIN_TRAITS end

--- Whether the line draws anything. The side of a polygon does not.
---@param line fmf.Line
---@return boolean
function ink.visible(line) return line.style ~= nil and not ink.style(line).invisible end

--- Whether these options of a line draw arrowheads. Those before any `also` replace the style's.
---@param options fmf.FurtherOptions
---@return boolean
function ink.own_arrows(options)
  return (options.arrow or options.arrow_dist or options.arrow_size or options.arrow_direction or options.arrow_color)
    ~= nil
end

--- Whether these options of a line draw insertions.
---@param options fmf.FurtherOptions
---@return boolean
function ink.has_insertion(options)
  return (options.insertion or options.insertion_pos or options.insertion_size or options.insertion_count) ~= nil
end

--- The way that the line's arrowheads point, apart from those after an `also`.
---@param line fmf.Line
---@return "forward"|"backward"|"inward"|"outward"
function ink.direction(line)
  return line.arrow_direction or not (line.arrow or line.arrow_dist) and ink.style(line).pair or "forward"
end

local DIRECTIONS = { forward = 1, backward = -1, inward = 0, outward = 0 }

--- 1 if the line's arrowheads point from `from` to `to`, -1 if back, 0 if both ways, and nil if it has none.
---@param line fmf.Line
---@return integer?
function ink.arrow(line)
  local way = (ink.own_arrows(line) or ink.style(line).arrows) and DIRECTIONS[ink.direction(line)] or nil
  if line.becomes and not way then way = ink.arrow { style = line.becomes } end
  for _, further in ipairs(line.more or NONE) do
    local own = ink.own_arrows(further) and DIRECTIONS[further.arrow_direction or "forward"]
    if own then way = (way or own) == own and own or 0 end
  end
  return way
end

--- Whether the line has arrowheads, and so carries a flow from vertex to vertex.
---@param line fmf.Line
---@return boolean
function ink.flows(line) return ink.arrow(line) ~= nil end

local function count_marks(options)
  local insertions = ink.has_insertion(options) and #(options.insertion_pos or ONE) * (options.insertion_count or 1)
  return math.floor(insertions or 0), #(options.arrow or NONE) + #(options.arrow_dist or NONE)
end

--- About how many arrowheads and insertions share the line. Each part between insertions has an arrowhead.
---@param line fmf.Line
---@return integer
function ink.marks(line)
  local insertions, arrows = count_marks(line)
  if arrows == 0 then arrows = ink.style(line).arrows or 0 end
  for _, further in ipairs(line.more or NONE) do
    local more_insertions, more_arrows = count_marks(further)
    insertions, arrows = insertions + more_insertions, arrows + more_arrows
  end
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
  local reach = math.max(style.reach or MEASURES.pen / 2, (traits.styles[line.becomes] or PLAIN_TRAITS).reach or 0)
  if style.patterned and line.amplitude then reach = line.amplitude + MEASURES.pen / 2 end
  reach = reach + ((line.width or MEASURES.pen) + (line.double_dist or MEASURES.pen)) / 2 - MEASURES.pen
  local strands = math.max(1, line.strands or 1)
  reach = reach + (strands - 1) / 2 * (line.strands_dist or 2 * reach + MEASURES.strand_gap)
  return (line.flow or line.antiflow) and reach + MEASURES.flow_gap or reach
end

local function shape_radius(vertex)
  if not vertex.shape then return 0 end
  local shape = traits.shapes[vertex.shape] or PLAIN_TRAITS
  local size = vertex.size or shape.usual or MEASURES.shape_size
  size = math.max(math.abs(vertex.wide or size), math.abs(vertex.tall or vertex.wide and 0 or size))
  return math.min(MAX_RADIUS, size * (shape.boxy and MEASURES.box_radius or 0.5))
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
  local size = vertex.size or shape.usual or MEASURES.shape_size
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
