-- From the syntax of a graph to its vertices and lines, each with the state that its keys give it.
local diagram_words = require "feynmf-lua-notation-diagram-words"
local limits = require "feynmf-lua-notation-limits"
local line_words = require "feynmf-lua-notation-line-words"
local names = require "feynmf-lua-reading-names"
local overlays = require "feynmf-lua-notation-overlays"
local points = require "feynmf-lua-notation-points"
local veils = require "feynmf-lua-notation-veils"
local vertex_words = require "feynmf-lua-notation-vertex-words"
local words = require "feynmf-lua-notation-words"

---@class fmf.Mention  A vertex of the notation.
---@field written string  its name in the graph
---@field name string  its name for the builder
---@field key string
---@field state table
---@field place fmf.Place
---@field mentions integer
---@field edges fmf.Edge[]
---@field keys fmf.Key[]  those in its own brackets
---@field veil fmf.Veil  of its first mention
---@field any_name? boolean  its name is in quotes or was made up, so it can hold no slip
---@field shift? number[]  in bp, if it is shifted and not placed
---@field particle_label? fmf.Source  from the particle of its line
---@field cut_off_at? fmf.Mention  where it was, if it is a leg that is amputated
---@field needed? boolean  a key names it, so it must exist even with no line

---@class fmf.Edge  A line of the notation.
---@field from fmf.Mention
---@field to fmf.Mention
---@field from_port? number[]
---@field to_port? number[]
---@field state table
---@field keys fmf.Key[]  those in its own brackets
---@field particle_label? fmf.Source
---@field amputated? boolean
---@field veil fmf.Veil
---@field place fmf.Place

---@class fmf.Graph
---@field vertices fmf.Mention[]  in the order of mention
---@field by_name table<string, fmf.Mention>
---@field by_key table<string, fmf.Mention>
---@field edges fmf.Edge[]
---@field layers fmf.Mention[][]  the groups that have `same layer`
local Graph = {}
Graph.__index = Graph

local NONE = {}
local TIPS = { ["->"] = { false, true }, ["<-"] = { true, false }, ["<->"] = { true, true } }

--- The vertex that a key means by this name.
---@param text string
---@return fmf.Mention?
function Graph:find(text) return self.by_name[text] or self.by_key[names.parse(text).key or ""] end

--- The builder's name for the vertex that a key names.
---@param text string
---@return string
function Graph:name(text) return (self.by_name[text] or NONE).name or text end

function Graph:defaults(vocabulary, state, lists)
  for _, key in ipairs(lists or NONE) do
    self.keys:read(vocabulary, state, key.value, key.place)
  end
end

function Graph:new_vertex(written, scope, place)
  limits.check("vertices", #self.vertices + 1)
  -- For feynmp's commands v1 and v01 are one vertex. Here they are two, so the later one needs another name there.
  local name = written
  while self.by_key[names.parse(name).key] do
    name = name .. "*"
  end
  local state = words.copy(scope.vertex)
  local vertex = { written = written, name = name, key = names.parse(name).key, state = state, place = place }
  vertex.mentions, vertex.edges, vertex.keys = 0, {}, {}
  self.vertices[#self.vertices + 1], self.by_name[written], self.by_key[vertex.key] = vertex, vertex, vertex
  self.keys:every(vertex_words, state, "node")
  self.keys:every(vertex_words, state, "vertex")
  self:defaults(vertex_words, state, scope.nodes)
  state.usual_mark, state.usual_draw, state.usual_fill = state.mark, state.draw, state.fill
  return vertex
end

-- A line's end: a vertex, with the anchor and the veil of this mention.
function Graph:end_of(node, scope)
  local place, name, port = self.keys.place(node.written), node.name, nil
  if name and not node.literal then
    name, port = points.anchored(name, node.bracketed)
  end
  name = name or ("unnamed vertex %d of line %d"):format(#self.vertices + 1, place.line)
  local vertex, veil = self.by_name[name] or self:new_vertex(name, scope, place), overlays.within(scope.veil, node.veil)
  local state = vertex.state
  vertex.mentions, vertex.veil = vertex.mentions + 1, vertex.veil or veil
  vertex.any_name, state.nameless = vertex.any_name or node.literal or not node.name, state.nameless or not node.name
  state.text = node.text or state.text
  for _, list in ipairs(node.options) do
    vertex.place = place
    local own = veils.read(self.keys, vertex_words, state, list.source, place, overlays.within(scope.veil, list.veil))
    table.move(own, 1, #own, #vertex.keys + 1, vertex.keys)
  end
  return { vertex = vertex, port = port, veil = veil }
end

function Graph:line_state(link, scope, place)
  local state, list = words.copy(scope.line), link.options[1]
  local tips = TIPS[link.kind]
  if tips then
    state.first_tip, state.last_tip = tips[1], tips[2]
  end
  self.keys:every(line_words, state, "edge")
  self:defaults(line_words, state, scope.edges)
  -- A line that is veiled as a whole has the same keys on every slide.
  local veil = list and list.veil ~= link.veil and list.veil or overlays.NO_VEIL
  return state, list and veils.read(self.keys, line_words, state, list.source, place, veil) or NONE
end

function Graph:join(from, to, shared)
  limits.check("lines", #self.edges + 1)
  local edge = { from = from.vertex, to = to.vertex, from_port = from.port, to_port = to.port }
  edge.state, edge.keys, edge.place = shared.state, shared.keys, shared.place
  edge.veil = veils.of_line(overlays.within(shared.veil, shared.state.veil), from.veil, to.veil)
  table.insert(self.edges, edge)
  table.insert(edge.from.edges, edge)
  table.insert(edge.to.edges, edge)
end

-- The ends of one group are paired off with the starts of the next, and the last of the fewer takes the rest.
function Graph:link(link, scope, ends, starts)
  if link.kind == "-!-" or #ends == 0 or #starts == 0 then return end
  local shared = { place = self.keys.place(link.written), veil = overlays.within(scope.veil, link.veil) }
  shared.state, shared.keys = self:line_state(link, scope, shared.place)
  local every_pair = shared.state.all_to_all
  for k = 0, (every_pair and #ends * #starts or math.max(#ends, #starts)) - 1 do
    local from, to = math.min(k + 1, #ends), math.min(k + 1, #starts)
    if every_pair then
      from, to = k // #starts + 1, k % #starts + 1
    end
    self:join(ends[from], starts[to], shared)
  end
end

function Graph:join_members(joining, members, scope, place)
  local shared = { place = place, veil = scope.veil }
  shared.state, shared.keys = self:line_state({ kind = "--", options = NONE }, scope, place)
  for k, from in ipairs(members) do
    for other = k + 1, joining == "clique" and #members or math.min(k + 1, #members) do
      self:join(from, members[other], shared)
    end
  end
  if joining == "cycle" and #members > 1 then self:join(members[#members], members[1], shared) end
end

local function add_new(list, more)
  for _, one in ipairs(more) do
    local id = one.port and one or one.vertex
    if not list[id] then
      list[#list + 1], list[id] = one, true
    end
  end
end

function Graph:scope(group, outer)
  local scope =
    { line = outer.line, vertex = outer.vertex, edges = outer.edges, nodes = outer.nodes, veil = outer.veil }
  local list = group.options[1]
  if not list then return scope end
  local place = self.keys.place("[" .. list.source.text .. "]")
  scope.line, scope.vertex = words.copy(outer.line), words.copy(outer.vertex)
  if list.veil == group.veil or not list.veil.hidden then
    self.keys:read(diagram_words.GROUP_WORDS, scope, list.source, place)
  end
  return scope, place
end

-- Returns where a link enters the node, where the next one leaves it, and all its vertices.
function Graph:node(node, outer)
  if not node.chains then
    local alone = { self:end_of(node, outer) }
    return alone, alone, alone
  end
  local styles = node.options[1] and self.keys:enter_group()
  local scope, place = self:scope(node, outer)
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
  if scope.same_layer then
    local layer = {}
    for k, member in ipairs(members) do
      layer[k] = member.vertex
    end
    table.insert(self.layers, layer)
  end
  if styles then self.keys:leave_group(styles) end
  return starts, ends, members
end

---@param group fmf.Node
---@param scope fmf.Scope
---@param keys fmf.Keys
---@return fmf.Graph
function Graph.read(group, scope, keys)
  local graph = setmetatable({ keys = keys, vertices = {}, by_name = {}, by_key = {}, edges = {}, layers = {} }, Graph)
  local _, _, members = graph:node(group, scope)
  if scope.joining then graph:join_members(scope.joining, members, scope, keys.place(scope.joining)) end
  return graph
end

return Graph
