-- Finds the notes of a diagram: pointers and axes that hang from its vertices, and must not change its layout.
local Network = require "feynmf-lua-notation-network"
local ink = require "feynmf-lua-graph-ink"
local lookup = require "feynmf-lua-notation-lookup"
local placing = require "feynmf-lua-notation-placing"
local points = require "feynmf-lua-notation-points"

local notes = {}

local function hangs(entry)
  local point = entry.point
  return point.x["x " .. points.ORIGIN] == -1 and point.y["y " .. points.ORIGIN] == -1 and placing.anchors(point)[1]
end

-- A line with a tip at its end points at something. An arrow on the way is a particle's.
local function is_pointer(line)
  return type(line.arrow) == "table" and #line.arrow == 1 and line.arrow[1] % 1 == 0 and not line.style:find("_arrow$")
end

-- A spectator that is placed by hand is a part of the graph.
local function carries_physics(vertex)
  for _, line in ipairs(vertex.lines) do
    local style = ink.style(line)
    if line.riders or style.arrows or style.wavy then return true end
  end
  return vertex.rides ~= nil
end

--- Marks the lines of each part whose vertices all hang from the rest, and each pointer from such a vertex.
---@param model fmf.Model
---@param placings fmf.Placing[]
---@return table<fmf.Vertex, true>  their own vertices
function notes.mark(model, placings)
  local hanging, anchors, network, own = {}, {}, Network.new(), {}
  for _, entry in ipairs(placings) do
    hanging[lookup.vertex(model, entry.vertex.name) or entry] = hangs(entry)
    for _, name in ipairs(placing.anchors(entry.point)) do
      anchors[lookup.vertex(model, name) or name] = true
    end
  end
  for _, line in ipairs(model.lines) do
    network:join(line.from, line.to)
  end
  for _, vertex in ipairs(model.vertices) do
    local apart = hanging[vertex]
    for _, other in ipairs(apart and select(2, network:distances(vertex)) or {}) do
      apart = apart and hanging[other] and not (anchors[other] or carries_physics(other))
    end
    local only = #vertex.lines == 1 and vertex.lines[1]
    own[vertex] = (apart or hanging[vertex] and only and (only.note or is_pointer(only))) and true or nil
    for _, line in ipairs(own[vertex] and vertex.lines or {}) do
      line.note = true
    end
  end
  return own
end

return notes
