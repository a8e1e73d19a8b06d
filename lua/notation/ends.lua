-- Finds the ends of a graph in the model: its legs, and the vertices where legs were.
local ink = require "feynmf-lua-graph-ink"

local ends = {}

--- The one line of a leg.
---@param vertex fmf.Vertex
---@return fmf.Line?
function ends.only_line(vertex)
  local only
  for _, line in ipairs(vertex.lines) do
    if not line.note and (only or line.from == line.to) then return nil end
    only = only or not line.note and line or nil
  end
  return only
end

---@param vertex fmf.Vertex
---@return fmf.Leg
function ends.leg_of(vertex)
  local line = ends.only_line(vertex)
  local incoming, direction = line and line.from == vertex, line and line.arrow_direction or "forward"
  return {
    vertex = vertex,
    inner = line and (incoming and line.to or line.from) or vertex,
    incoming = incoming,
    entering = line and ink.flows(line) and incoming == (direction == "forward"),
  }
end

--- All legs in the order of mention, with the vertices where amputated ones were.
---@param model fmf.Model
---@param graph fmf.Graph
---@return fmf.Leg[]
function ends.legs_of(model, graph)
  local legs, rank, open = {}, {}, {}
  for k, mention in ipairs(graph.vertices) do
    rank[model.by_key[mention.key] or mention] = k
  end
  for _, stump in ipairs(graph.open_ends or {}) do
    local vertex = model.by_key[stump.vertex.key]
    open[vertex] = true
    legs[#legs + 1] = { vertex = vertex, inner = vertex, incoming = stump.incoming, rank = stump.rank }
  end
  for _, vertex in ipairs(model.vertices) do
    if ends.only_line(vertex) and not (open[vertex] or vertex.rides or model:position(vertex)) then
      legs[#legs + 1] = ends.leg_of(vertex)
      legs[#legs].rank = rank[vertex] or #graph.vertices + vertex.id
    end
  end
  if graph.open_ends then table.sort(legs, function(a, b) return a.rank < b.rank end) end
  return legs
end

local function is_source(leg, marked_legs, all_legs)
  local vertex, others = leg.vertex, {}
  if not vertex.shape or marked_legs == all_legs then return false end
  for _, line in ipairs(leg.inner.lines) do
    if not line.note and line ~= ends.only_line(vertex) then others[#others + 1] = line.style end
  end
  return #others == 2 and others[1] == others[2] and others[1] ~= ends.only_line(vertex).style
end

--- The legs without sources and impurities: marks that hang from a line of another style which passes by.
---@param legs fmf.Leg[]
---@return fmf.Leg[]
function ends.without_sources(legs)
  local marked, kept = 0, {}
  for _, leg in ipairs(legs) do
    marked = marked + (leg.vertex.shape and 1 or 0)
  end
  for _, leg in ipairs(legs) do
    kept[#kept + 1] = (leg.inner == leg.vertex or not is_source(leg, marked, #legs)) and leg or nil
  end
  return kept
end

--- The vertices at which a chain of arrows starts or stops. In a graph with no legs, those were cut off there.
---@param model fmf.Model
---@return fmf.Leg[]
function ends.of_arrows(model)
  local leaving, legs = {}, {}
  for _, line in ipairs(model.lines) do
    local direction = not line.note
      and ink.flows(line)
      and not ink.style(line).pair
      and (line.arrow_direction or "forward")
    local sense = direction == "forward" and 1 or direction == "backward" and -1 or 0
    leaving[line.from] = (leaving[line.from] or 0) + sense
    leaving[line.to] = (leaving[line.to] or 0) - sense
  end
  for _, vertex in ipairs(model.vertices) do
    local count = leaving[vertex] or 0
    if math.abs(count) > 1 then return {} end
    legs[#legs + 1] = count ~= 0 and { vertex = vertex, inner = vertex, incoming = count > 0 } or nil
  end
  return #legs == 2 and legs or {}
end

return ends
