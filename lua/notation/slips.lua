-- Finds the slips of typing that still make a graph: a name that has swallowed a comma or a line, and a misspelt name.
local Network = require "feynmf-lua-notation-network"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"

local slips = {}

--- Misspelt names are looked for by comparing pairs.
local MAX_COMPARED = 200
local LOOK_ALIKE = { l = "1", I = "1", O = "0", o = "0" }

local function has_numbered_vertex(graph)
  for _, vertex in ipairs(graph.vertices) do
    if vertex.written:find("^%d+$") then return true end
  end
  return false
end

local function has_vertex_among(name, pattern, graph)
  for word in name:gmatch(pattern) do
    if graph.by_name[word] then return true end
  end
  return false
end

-- A name such as `in 1` is one name, and so is any that is written the same way twice.
local function swallows_comma(vertex, name, graph)
  if has_vertex_among(name, "%S+", graph) then return true end
  return vertex.mentions == 1 and not (name:find("^%S+ %d+$") and not has_numbered_vertex(graph))
end

-- Any vertex may be `e-`, `-1` or `v.1`. A leg may be `t-bar`, unless its line is written with no spaces either.
local function swallows_sign(vertex, name, graph)
  if name:find("^[-.:]$") or name:find("^[-.:]%D") or name:find("[.:]$") then return true end
  if vertex.mentions > 1 or not (name:find("[^-]%-+[^-]") or name:find(".[.:]%D")) then return false end
  if #vertex.edges ~= 1 or has_vertex_among(name, "[%w']+", graph) then return true end
  return vertex.edges[1].place.written:find("%w%-%-[%w[]") ~= nil
end

local function swallowed(vertex, graph)
  local name = vertex.written:gsub("%$.-%$", "M"):gsub("\\%(.-\\%)", "M"):gsub("%b{}", "M")
  if name:find("^%b() *%S") then return "Keys go in square brackets, as in a -- [photon] b." end
  local stray = name:gsub("%b()", ""):match('[<>=!()"|]')
  if stray then return ("Join two vertices with --. For a name with `%s' in it, use quotes."):format(stray) end
  if name:find(" ") and swallows_comma(vertex, name, graph) then
    return "Put a comma or -- between the two, or write the name without a space."
  end
  if swallows_sign(vertex, name, graph) then
    return name:find("-", 1, true) and "A line has two hyphens." or "End a chain with a comma."
  end
end

local function without_common_ends(a, b)
  while #a > 0 and a:byte(1) == b:byte(1) do
    a, b = a:sub(2), b:sub(2)
  end
  while #a > 0 and a:byte(-1) == b:byte(-1) do
    a, b = a:sub(1, -2), b:sub(1, -2)
  end
  return a, b
end

local function undoubled(name) return (name:gsub("(%a)%1", "%1")) end

-- People name a family of vertices a, b, c or v1, v2, and the ends of one line q, q' or u, U.
local function is_misspelling(stray, other)
  local a, b = without_common_ends(stray.written, other.written)
  if #a == 2 and a == b:reverse() and not a:find("^%d+$") then return true end
  if #a > 1 or #b > 1 then return false end
  if undoubled(stray.written) == undoubled(other.written) then return true end
  if LOOK_ALIKE[a] == b or LOOK_ALIKE[b] == a then return #stray.written > 1 end
  if #stray.edges == 1 and #other.edges == 1 then return false end
  return #a ~= #b or a:lower() == b:lower() or #stray.written > 2 and not (a .. b):find("^%d%d$")
end

local function pieces_of(graph, named)
  local network, piece = Network.new(), {}
  for _, edge in ipairs(graph.edges) do
    network:join(edge.from, edge.to)
  end
  for _, vertex in ipairs(graph.vertices) do
    for _, name in ipairs(vertex.state.between or {}) do
      network:join(vertex, graph:find(name) or vertex)
    end
  end
  for _, list in ipairs(named) do
    for _, name in ipairs(split.commas(list.text)) do
      network:join(list, graph:find(name) or name)
    end
  end
  local count = 0
  for _, vertex in ipairs(graph.vertices) do
    count = count + (piece[vertex] and 0 or 1)
    for _, member in ipairs(not piece[vertex] and select(2, network:distances(vertex)) or {}) do
      piece[member] = count
    end
  end
  return piece, count, network
end

local function is_placed(vertex)
  for _, key in ipairs(vertex.state.placings or {}) do
    if not key.name:find("shift$") then return true end
  end
  return false
end

local function warn_of_misspelling(stray, other, why)
  report.warning(
    stray.place,
    ("The vertices `%s' and `%s' are not the same, %s"):format(stray.written, other.written, why),
    ("Did you mean `%s'? If they are two, give them names that differ more."):format(other.written)
  )
end

local function check_pieces(graph, named, in_open_diagram)
  local piece, count, network = pieces_of(graph, named)
  if count == 1 or #graph.vertices > MAX_COMPARED then return end
  for k = #graph.vertices, 1, -1 do
    local stray = graph.vertices[k]
    local is_free = stray.mentions == 1 and not (stray.any_name or stray.slipped or is_placed(stray))
    for _, other in ipairs(is_free and graph.vertices or {}) do
      if piece[other] ~= piece[stray] and not (other.any_name or other.slipped) and is_misspelling(stray, other) then
        stray.slipped = true
        warn_of_misspelling(stray, other, "and the graph is in pieces")
        break
      end
    end
    local is_alone = not (network.neighbours[stray] or stray.slipped or is_placed(stray) or in_open_diagram)
    if is_alone and #graph.edges > 0 and not stray.needed then
      report.warning(
        stray.place,
        ("No line meets the vertex `%s'"):format(stray.written),
        "Check its name, or place it."
      )
    end
  end
end

local function are_joined(a, b)
  for _, edge in ipairs(a.edges) do
    if edge.from == b or edge.to == b then return true end
  end
  return false
end

-- Two legs may be `u` and `u~`.
local function check_spacing(graph)
  local by_letters = {}
  for _, vertex in ipairs(graph.vertices) do
    local letters = vertex.written:gsub("[ ~]", "")
    local other = by_letters[letters]
    if other and not (vertex.any_name or vertex.slipped or are_joined(vertex, other)) then
      local stray, meant = vertex.written == letters and other or vertex, vertex.written == letters and vertex or other
      stray.slipped = stray.written:find(" ") or #vertex.edges > 1 or #other.edges > 1
      if stray.slipped then warn_of_misspelling(stray, meant, "though they look alike") end
    end
    by_letters[letters] = vertex
  end
end

--- Warns of each likely slip.
---@param graph fmf.Graph
---@param named fmf.Source[]  the lists of vertices that \fmf commands in the graph name
---@param in_open_diagram boolean  other commands may name its vertices too
function slips.check(graph, named, in_open_diagram)
  local has_odd_name = false
  for _, vertex in ipairs(graph.vertices) do
    local is_odd = not vertex.any_name and vertex.written:find("[^%w_']")
    local hint = is_odd and swallowed(vertex, graph)
    has_odd_name, vertex.slipped = has_odd_name or is_odd, hint
    if hint then
      report.warning(vertex.place, ("`%s' is read as one vertex"):format(report.shortened(vertex.written, 40)), hint)
    end
  end
  if has_odd_name then check_spacing(graph) end
  check_pieces(graph, named, in_open_diagram)
end

return slips
