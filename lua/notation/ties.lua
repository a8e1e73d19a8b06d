-- Invisible lines. They do not pull: they make legs neighbours, and hold a part that nothing else holds.
local Network = require "feynmf-lua-notation-network"

local ties = {}

--- The pairs of vertices that invisible lines join, directly or through vertices that have no other purpose.
---@param model fmf.Model
---@param edges fmf.Edge[]
---@return fmf.Vertex[][]
function ties.pairs(model, edges)
  local hidden, pairs_found = Network.new(), {}
  for _, tie in ipairs(edges) do
    local from, to = model.by_key[tie.from.key], model.by_key[tie.to.key]
    if from and to then
      pairs_found[#pairs_found + 1] = { from, to }
    else
      hidden:point(from and tie or tie.from, to or tie.to)
      hidden:point(to and tie or tie.to, from or tie.from)
    end
  end
  for _, tie in ipairs(edges) do
    local start = hidden.neighbours[tie] and (model.by_key[tie.from.key] or model.by_key[tie.to.key])
    for _, node in ipairs(start and select(2, hidden:distances(tie)) or {}) do
      if node.id and node ~= start then pairs_found[#pairs_found + 1] = { start, node } end
    end
  end
  return pairs_found
end

--- An invisible line becomes a phantom only where a part of the diagram has nothing else to hold it.
---@param model fmf.Model
---@param tied fmf.Vertex[][]
---@param network fmf.Network  the model's lines, to which the phantoms are added
---@param is_leg fun(vertex: fmf.Vertex): boolean
function ties.hold_loose_parts(model, tied, network, is_leg)
  local function adrift(vertex)
    for _, other in ipairs(select(2, network:distances(vertex))) do
      if other.held or other.by_hand or is_leg(other) then return false end
    end
    return true
  end
  for _, tie in ipairs(tied) do
    if not network:distances(tie[1])[tie[2]] and (adrift(tie[1]) or adrift(tie[2])) then
      network:join(tie[1], tie[2], model:connect(tie[1], tie[2], { style = "phantom" }))
    end
  end
end

return ties
