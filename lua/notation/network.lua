-- Questions about how a graph hangs together. Its nodes are any values.

---@class fmf.Network
---@field neighbours table<any, {node: any, link: any}[]>
local Network = {}
Network.__index = Network

local NONE = {}

---@return fmf.Network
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

--- The links that lie on a loop.
---@param nodes any[]
---@return table<any, true>
function Network:looped(nodes)
  local depths, looped = {}, {}
  local function lowest_reached(node, depth, entered_by)
    local lowest = depth
    depths[node] = depth
    for _, step in ipairs(self.neighbours[node] or NONE) do
      if step.link ~= entered_by then
        local reached = depths[step.node] or lowest_reached(step.node, depth + 1, step.link)
        looped[step.link], lowest = reached <= depth or looped[step.link], math.min(lowest, reached)
      end
    end
    return lowest
  end
  for _, node in ipairs(nodes) do
    if not depths[node] then lowest_reached(node, 0) end
  end
  return looped
end

return Network
