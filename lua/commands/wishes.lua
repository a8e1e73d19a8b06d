-- The options that ask something of the layout. Automatic layout reads them from the model. For the tension
-- layout they become constraints here, or a warning.
local ink = require "feynmf-lua-graph-ink"
local report = require "feynmf-lua-base-report"

local wishes = {}

local function check_port(line, field)
  local port = line[field]
  if not port or #port == 2 and math.abs(port[1]) <= 1 and math.abs(port[2]) <= 1 then return end
  line[field] = nil
  report.warning(
    line.place,
    ("Option `%s' is ignored"):format((field:gsub("_", "."))),
    "It takes two numbers from -1 to 1. The upper left corner is {-1,1}."
  )
end

--- Completes a line's options before it joins the graph.
---@param line fmf.LineOptions
function wishes.prepare(line)
  if line.note or ink.style(line).note then
    line.note, line.tension = true, 0
  end
end

---@param model fmf.Model
---@param line fmf.Line
function wishes.of_line(model, line)
  check_port(line, "from_port")
  check_port(line, "to_port")
  if line.length and line.length <= 0 then
    line.length = nil
    report.warning(line.place, "Option `length' is ignored", "It takes a length above zero, such as 2cm.")
  end
  if model.settings.layout == "auto" then return end
  if line.rail or line.boundary then
    report.warning(
      line.place,
      ("Option `%s' does not move vertices in the tension layout"):format(line.rail and "rail" or "boundary"),
      "Use layout=auto, or give the lines the option `level'."
    )
  end
  if line.level then report.guard(line.place, model.fix, model, line.from, line.to, false, 0) end
  if line.upright then report.guard(line.place, model.fix, model, line.from, line.to, 0, false) end
  if line.length then
    table.insert(
      model.measures,
      { method = "fix_length", from = line.from, to = line.to, value = line.length, place = line.place }
    )
  end
end

local function shift(model, vertex)
  local x, y = model:position(vertex)
  if x then model:pin(vertex, x + (vertex.shift_x or 0), y + (vertex.shift_y or 0)) end
  vertex.shift_x, vertex.shift_y = nil, nil
end

--- Sees to `shift.x` and `shift.y`, unless an automatic layout that is still to come will.
---@param model fmf.Model
---@param vertex fmf.Vertex
---@param command fmf.Place
function wishes.of_vertex(model, vertex, command)
  if not vertex.id then
    return report.warning(command, "A shift is ignored here", "Give it to a vertex of the graph, with \\fmfv.")
  end
  if not model.unsolved then return shift(model, vertex) end
  if model.settings.layout == "auto" then return end
  table.insert(model.after_solve, { place = command, action = function() shift(model, vertex) end })
end

return wishes
