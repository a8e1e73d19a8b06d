-- What keys say about the legs of a graph: the names that they take from their lines, and which are amputated.
local lines = require "feynmf-lua-notation-lines"

local legs = {}

local function drawn_edges(vertex)
  local drawn = {}
  for _, edge in ipairs(vertex.edges) do
    if not (lines.only_steers(edge.state) or lines.is_note(edge)) then drawn[#drawn + 1] = edge end
  end
  return drawn
end

--- Whether several lines meet at the vertex, or did before one was amputated.
---@param vertex fmf.Mention
---@return boolean
function legs.is_inner(vertex) return #vertex.edges > 1 and #drawn_edges(vertex) > 1 or vertex.open_ends == true end

local function is_leg(vertex) return #drawn_edges(vertex) == 1 and not vertex.state.between end

--- Puts the label of a line's particle at the end of a leg, or else beside the line.
---@param graph fmf.Graph
function legs.name(graph)
  for _, edge in ipairs(graph.edges) do
    local label = edge.state.particle_label
    for _, vertex in ipairs(label and { edge.from, edge.to } or {}) do
      if is_leg(vertex) and not (vertex.state.mark and vertex.state.mark.holds_text) then
        vertex.particle_label, label = not vertex.state.labels and edge.state.particle_label or nil, nil
      end
    end
    edge.particle_label = label
  end
end

---@class fmf.OpenEnd  Where an amputated leg was.
---@field vertex fmf.Mention
---@field incoming boolean
---@field rank integer  the leg's place in the order of mention

local function open(graph, vertex, incoming, rank)
  graph.open_ends, vertex.open_ends = graph.open_ends or {}, true
  table.insert(graph.open_ends, { vertex = vertex, incoming = incoming, rank = rank })
end

--- Cuts off each leg that is `amputated`, or whose line is. On any other vertex the key says that a leg was there.
--- The graph then has their list as `open_ends`.
---@param graph fmf.Graph
function legs.amputate(graph)
  for rank, vertex in ipairs(graph.vertices) do
    local edge = vertex.edges[1]
    if
      edge and (vertex.state.amputated or edge.state.amputated or vertex.edges[2] and vertex.edges[2].state.amputated)
    then
      edge = drawn_edges(vertex)[1] or edge
      local other = edge.from == vertex and edge.to or edge.from
      if is_leg(vertex) and not is_leg(other) and (vertex.state.amputated or edge.state.amputated) then
        edge.amputated, vertex.cut_off_at = true, other
        open(graph, other, edge.from == vertex, rank)
      elseif vertex.state.amputated then
        open(graph, vertex, edge.from == vertex, rank)
      end
    end
  end
end

return legs
