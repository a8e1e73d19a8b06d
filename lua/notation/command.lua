-- The two steps of \fmfdiagram and \feynmandiagram: read the graph, and then hand it to the builder.
local Network = require "feynmf-lua-notation-network"
local baseline = require "feynmf-lua-notation-baseline"
local builder = require "feynmf-lua-commands-builder"
local legs = require "feynmf-lua-notation-legs"
local lines = require "feynmf-lua-notation-lines"
local look = require "feynmf-lua-notation-look"
local orientation = require "feynmf-lua-notation-orientation"
local page = require "feynmf-lua-notation-page"
local placing = require "feynmf-lua-notation-placing"
local plans = require "feynmf-lua-notation-plan"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"
local vertices = require "feynmf-lua-notation-vertices"

local notation = {}

--- The plan that has been read, until its diagram is open.
local waiting

local function answer(plan_source)
  tokens.note("plan", plan_source.text, nil, plan_source)
  tokens.push_group(plan_source.tokens)
  token.put_next(token.create("fmf@step@plan"))
end

local function read(command)
  local name, inside, can_hand_over, document_length = table.unpack(command.args)
  local function place(written)
    return { name = name, file = command.file, line = command.line, args = {}, written = written }
  end
  local source, faults, outer = command.source, {}, report.held
  local middle = split.closing(source.pieces, 1)
  local keys, graph = sources.cut(source, 2, middle - 1), sources.cut(source, middle + 2, #source.pieces - 1)
  command.written, report.held = "\\" .. name, faults
  waiting = report.guard(command, plans.read, keys, graph, place, name == "feynmandiagram", inside == "1")
  local opening = waiting and report.guard(command, plans.opening, waiting, document_length)
  report.held = outer
  for _, fault in ipairs(can_hand_over == "1" and inside ~= "1" and faults or {}) do
    if fault.fatal then
      report.warning(fault.place, "This diagram is left to tikz-feynman", fault.message .. ".")
      return answer(sources.join { "\\fmf@handover " })
    end
  end
  for _, fault in ipairs(faults) do
    report.show(fault)
  end
  if opening then answer(sources.join { "\\fmf@planned {", opening, "}{", waiting.commands, "}" }) end
end

local function mark_placed(plan)
  for _, entry in ipairs(plan.placings) do
    entry.vertex.needed, entry.vertex.is_placed = true, true
    for _, name in ipairs(placing.anchors(entry.point)) do
      (plan.graph:find(name) or {}).needed = true
    end
  end
end

local function add_lines(plan, add, turned)
  local network, drawn = Network.new(), {}
  for _, edge in ipairs(plan.graph.edges) do
    if lines.only_steers(edge.state) then
      table.insert(plan.ties, edge)
    elseif not edge.amputated then
      table.insert(drawn, edge)
      network:join(edge.from, edge.to, edge)
    end
  end
  local looped = network:looped(plan.graph.vertices)
  for _, edge in ipairs(drawn) do
    local on_loop = looped[edge] and not (edge.from.is_placed and edge.to.is_placed)
    add(edge.place, "fmf", lines.options(edge, on_loop, turned, plan.tikz), edge.from.name .. "," .. edge.to.name)
  end
  return network
end

-- A dot that every vertex has does not bring out one that only invisible lines reach.
local function is_shown(vertex, network, graph)
  local state = vertex.state
  if vertex.cut_off_at then return false end
  return network.neighbours[vertex]
    or state.mark ~= state.usual_mark
    or state.text
    or state.labels
    or state.options
    or #graph.edges == 0
end

local function add_vertices(plan, add, network)
  local graph = plan.graph
  for _, vertex in ipairs(graph.vertices) do
    local options = is_shown(vertex, network, graph) and vertices.options(vertex, plan.tikz, legs.is_inner(vertex))
    local shift, between = vertex.shift, vertex.state.between
    if options or (vertex.needed or vertex.open_ends) and not network.neighbours[vertex] then
      add(vertex.place, "fmfv", options or sources.join {}, vertex.name)
    end
    if between then
      local ends = graph:name(between[1]) .. "," .. graph:name(between[2])
      add(between.place, "fmfalong", nil, tostring(vertex.state.pos or 0.5), ends, vertex.name)
    end
    if shift and not vertex.cut_off_at then
      add(vertex.place, "fmfv", sources.join { ("shift.x=%.5f,shift.y=%.5f"):format(shift[1], shift[2]) }, vertex.name)
    end
  end
end

local function draw(command, diagram)
  local plan, job, settings = waiting, diagram.job, diagram.settings
  waiting, command.written = nil, plan.tikz and "\\feynmandiagram" or "\\fmfdiagram"
  local function add(place, name, source, ...)
    local made = { name = name, file = place.file, line = place.line, written = place.written, source = source }
    made.args = { ... }
    report.guard(made, builder.add, job, made, settings)
  end
  if not plan.inside then
    table.insert(job.steps, { place = command, source = look.source(plan.size and plan.size.name or "medium") })
  end
  if plan.identity and token.is_defined("c@framenumber") then
    settings.again = tex.count["c@framenumber"] .. " " .. plan.identity
  end
  local usual_length = settings.natural or math.min(settings.width / 3, settings.height / 2)
  plan.ties, plan.placings = {}, placing.read(plan.graph, usual_length)
  mark_placed(plan)
  if plan.baseline then baseline.prepare(plan.baseline, plan.graph, settings) end
  add_vertices(plan, add, add_lines(plan, add, page.of(plan, settings)))
  if plan.time_axis then add(plan.time_axis.place, "fmftimeaxis", plan.time_axis.value or sources.join {}) end
  table.insert(job.steps, {
    place = command,
    action = function(model)
      table.insert(model.before_solve, { place = command, action = function() orientation.apply(model, plan) end })
      model.unsolved = true
    end,
  })
end

--- Runs `notation read` or `notation draw`.
---@param command fmf.Place
---@param diagram? fmf.Diagram
function notation.run(command, diagram)
  if command.name == "notation read" then return read(command) end
  if waiting then draw(command, diagram) end
end

return notation
