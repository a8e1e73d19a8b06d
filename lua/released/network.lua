-- Distances in a graph, as the released rules for legs measured them.

local Network = {}
Network.__index = Network

local NONE = {}

function Network.new() return setmetatable({ neighbours = {}, known = {} }, Network) end

--- Adds a link that can be followed from `from` only.
function Network:point(from, to, link)
  self.neighbours[from] = self.neighbours[from] or {}
  table.insert(self.neighbours[from], { node = to, link = link })
  self.known = next(self.known) and {} or self.known
end

function Network:join(a, b, link)
  self:point(a, b, link)
  self:point(b, a, link)
end

--- The number of links to each node that can be reached, and those nodes with the nearest first.
---@param start any
---@return table<any, integer>, any[]
function Network:distances(start)
  if not self.known[start] then
    local distances, queue = { [start] = 0 }, { start }
    for _, node in ipairs(queue) do
      for _, step in ipairs(self.neighbours[node] or NONE) do
        if not distances[step.node] then
          distances[step.node], queue[#queue + 1] = distances[node] + 1, step.node
        end
      end
    end
    self.known[start] = { distances, queue }
  end
  return table.unpack(self.known[start])
end

return Network
