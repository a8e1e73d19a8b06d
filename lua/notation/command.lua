-- The two steps of \fmfdiagram and \feynmandiagram: read the graph, and then hand it to the builder.
local Network = require "feynmf-lua-notation-network"
local builder = require "feynmf-lua-commands-builder"
local lines = require "feynmf-lua-notation-lines"
local look = require "feynmf-lua-notation-look"
local names = require "feynmf-lua-reading-names"
local orientation = require "feynmf-lua-notation-orientation"
local placing = require "feynmf-lua-notation-placing"
local plans = require "feynmf-lua-notation-plan"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local tokens = require "feynmf-lua-tex-tokens"
local vertices = require "feynmf-lua-notation-vertices"

local notation = {}

--- The plan that has been read, until its diagram is open.
local waiting

local function answer(plan_source)
  tokens.note("plan", plan_source.text)
  tokens.push_group(plan_source.tokens)
  token.put_next(token.create("fmf@step@plan"))
end

local function read(command)
  local name, inside, can_hand_over, document_length = table.unpack(command.args)
  local function place(written)
    return { name = name, file = command.file, line = command.line, args = {}, written = written }
  end
  local keys, rest = sources.leading(command.source, "{")
  local graph, faults, outer = sources.leading(rest, "{"), {}, report.held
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

local function mark_needed(plan)
  local wanted = placing.anchors(plan.placings)
  for _, list in ipairs {
    plan.axis and { plan.axis.from, plan.axis.to } or {},
    (plan.incoming or {}).names or {},
    (plan.outgoing or {}).names or {},
  } do
    table.move(list, 1, #list, #wanted + 1, wanted)
  end
  for _, entry in ipairs(plan.placings) do
    entry.vertex.needed = true
  end
  for _, name in ipairs(wanted) do
    local vertex = plan.graph.by_key[names.parse(name).key or ""]
    if vertex then vertex.needed = true end
  end
end

local function add_lines(plan, add, usual_length)
  local network, drawn = Network.new(), {}
  for _, edge in ipairs(plan.graph.edges) do
    table.insert(lines.only_steers(edge.state) and plan.ties or drawn, edge)
    if drawn[#drawn] == edge then network:join(edge.from, edge.to, edge) end
  end
  local looped = network:looped(plan.graph.vertices)
  for _, edge in ipairs(drawn) do
    local by_hand = edge.from.state.placings and edge.to.state.placings
    edge.state.usual_length = usual_length
    add(edge.place, "fmf", lines.options(edge, looped[edge] and not by_hand), edge.from.name .. "," .. edge.to.name)
  end
  return network
end

local function add_vertices(plan, add, network)
  for _, vertex in ipairs(plan.graph.vertices) do
    local options, between =
      vertices.options(vertex, plan.tikz, #(network.neighbours[vertex] or {}) > 1), vertex.state.between
    -- A dot that every vertex has does not bring out one that only invisible lines reach.
    local shown = network.neighbours[vertex]
      or vertex.state.mark ~= vertex.state.usual_mark
      or vertex.state.text
      or vertex.state.labels
      or vertex.state.options
      or #plan.graph.edges == 0
    if options and shown or vertex.needed then
      add(vertex.place, "fmfv", shown and options or sources.join {}, vertex.name)
    end
    if between then
      add(
        between.place,
        "fmfalong",
        nil,
        tostring(vertex.state.pos or 0.5),
        between[1] .. "," .. between[2],
        vertex.name
      )
    end
  end
end

local function draw(command, diagram)
  local plan, job, settings = waiting, diagram.job, diagram.settings
  waiting, command.written = nil, plan.tikz and "\\feynmandiagram" or "\\fmfdiagram"
  local function add(place, name, source, ...)
    local made = setmetatable({ name = name, source = source, args = { ... } }, { __index = place })
    report.guard(made, builder.add, job, made, settings)
  end
  if not plan.inside then
    table.insert(job.steps, { place = command, source = look.source(plan.size and plan.size.name or "medium") })
  end
  local usual_length = settings.natural or math.min(settings.width / 3, settings.height / 2)
  plan.ties, plan.placings = {}, placing.read(plan.graph, usual_length)
  mark_needed(plan)
  add_vertices(plan, add, add_lines(plan, add, usual_length))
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
