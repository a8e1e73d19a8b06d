-- From the syntax of a graph to its vertices and lines, each with the state that its keys give it.
local diagram_words = require "feynmf-lua-notation-diagram-words"
local limits = require "feynmf-lua-notation-limits"
local line_words = require "feynmf-lua-notation-line-words"
local names = require "feynmf-lua-reading-names"
local vertex_words = require "feynmf-lua-notation-vertex-words"
local words = require "feynmf-lua-notation-words"

---@class fmf.Mention  A vertex of the notation.
---@field name string
---@field key string
---@field state table
---@field place fmf.Place

---@class fmf.Edge  A line of the notation.
---@field from fmf.Mention
---@field to fmf.Mention
---@field state table
---@field place fmf.Place

---@class fmf.Graph
---@field vertices fmf.Mention[]  in the order of mention
---@field by_key table<string, fmf.Mention>
---@field edges fmf.Edge[]
---@field layers fmf.Mention[][]  the groups that have `same layer`
local Graph = {}
Graph.__index = Graph

local TIPS = { ["->"] = { false, true }, ["<-"] = { true, false }, ["<->"] = { true, true } }

function Graph:defaults(vocabulary, state, lists)
  for _, key in ipairs(lists or {}) do
    self.keys:read(vocabulary, state, key.value, key.place)
  end
end

function Graph:vertex(node, scope)
  local place = self.keys.place(node.written)
  local name = node.name or ("unnamed vertex %d of line %d"):format(#self.vertices + 1, place.line)
  local key = names.parse(name).key
  local vertex = self.by_key[key]
  if not vertex then
    limits.check("vertices", #self.vertices + 1)
    local state = words.copy(scope.vertex)
    vertex = { name = name, key = key, state = state, place = place }
    self.vertices[#self.vertices + 1], self.by_key[key] = vertex, vertex
    self.keys:every(vertex_words, state, "node")
    self.keys:every(vertex_words, state, "vertex")
    self:defaults(vertex_words, state, scope.nodes)
    state.usual_mark, state.nameless = state.mark, state.nameless or not node.name
  end
  vertex.state.text = node.text or vertex.state.text
  for _, list in ipairs(node.options) do
    vertex.place = place
    self.keys:read(vertex_words, vertex.state, list, place)
  end
  return vertex
end

function Graph:line_state(link, scope, place)
  local state = words.copy(scope.line)
  state.first_tip, state.last_tip = table.unpack(TIPS[link.kind] or { state.first_tip, state.last_tip })
  self.keys:every(line_words, state, "edge")
  self:defaults(line_words, state, scope.edges)
  if link.options[1] then self.keys:read(line_words, state, link.options[1], place) end
  return state
end

function Graph:join(from, to, state, place)
  limits.check("lines", #self.edges + 1)
  table.insert(self.edges, { from = from, to = to, state = state, place = place })
end

-- The ends of one group are paired off with the starts of the next, and the last of the fewer takes the rest.
function Graph:link(link, scope, ends, starts)
  if link.kind == "-!-" or #ends == 0 or #starts == 0 then return end
  local place = self.keys.place(link.written)
  local state = self:line_state(link, scope, place)
  local every_pair = state.all_to_all
  for k = 0, (every_pair and #ends * #starts or math.max(#ends, #starts)) - 1 do
    local from, to = math.min(k + 1, #ends), math.min(k + 1, #starts)
    if every_pair then
      from, to = k // #starts + 1, k % #starts + 1
    end
    self:join(ends[from], starts[to], state, place)
  end
end

function Graph:join_members(joining, members, scope, place)
  local state = self:line_state({ kind = "--", options = {} }, scope, place)
  for k, from in ipairs(members) do
    for other = k + 1, joining == "clique" and #members or math.min(k + 1, #members) do
      self:join(from, members[other], state, place)
    end
  end
  if joining == "cycle" and #members > 1 then self:join(members[#members], members[1], state, place) end
end

local function add_new(list, more)
  for _, vertex in ipairs(more) do
    if not list[vertex] then
      list[#list + 1], list[vertex] = vertex, true
    end
  end
end

-- Returns where a link enters the node, where the next one leaves it, and all its vertices.
function Graph:node(node, outer)
  if not node.chains then
    local alone = { self:vertex(node, outer) }
    return alone, alone, alone
  end
  local scope =
    { line = words.copy(outer.line), vertex = words.copy(outer.vertex), edges = outer.edges, nodes = outer.nodes }
  local place = node.options[1] and self.keys.place("[" .. node.options[1].text .. "]")
  if place then self.keys:read(diagram_words.GROUP_WORDS, scope, node.options[1], place) end
  local starts, ends, members = {}, {}, {}
  for _, chain in ipairs(node.chains) do
    local before
    for k, inner in ipairs(chain.nodes) do
      local first, last, all = self:node(inner, scope)
      if k == 1 then add_new(starts, first) end
      if k > 1 then self:link(chain.links[k - 1], scope, before, first) end
      add_new(members, all)
      before = last
    end
    add_new(ends, before)
  end
  if scope.joining then self:join_members(scope.joining, members, scope, place) end
  if scope.same_layer then table.insert(self.layers, members) end
  return starts, ends, members
end

---@param group fmf.Node
---@param scope fmf.Scope
---@param keys fmf.Keys
---@return fmf.Graph
function Graph.read(group, scope, keys)
  local graph = setmetatable({ keys = keys, vertices = {}, by_key = {}, edges = {}, layers = {} }, Graph)
  local _, _, members = graph:node(group, scope)
  if scope.joining then graph:join_members(scope.joining, members, scope, keys.place(scope.joining)) end
  return graph
end

return Graph
