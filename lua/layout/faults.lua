-- Puts into words what the check of a layout has found, and under `debug' the conventions that it follows.
local report = require "feynmf-lua-base-report"

local faults = {}

--- For each kind in src/layout/drawing.rs, the message and the cure. VERTICES, LINES and MEASURES stand for their names.
local WORDING = {
  bad_measure = {
    "This constraint is refused: it needs two different vertices, and a length or angle within the limits",
  },
  impossible_measure = {
    "The fixed length or angle of MEASURES cannot hold",
    "It conflicts with the other constraints or with placed vertices. The diagram is laid out without lengths and angles.",
  },
  broken_line = {
    "The length or direction of the line LINES cannot hold",
    "It conflicts with placed vertices, or with what other lines are given.",
  },
  broken_rail = {
    "The rail through LINES cannot be straight and run with time",
    "A rail is one chain of lines, with no branch, loop or bend. Check also the vertices that you have placed on it.",
  },
  broken_column = { "The legs VERTICES cannot end in one column", "Some of them are placed otherwise." },
  legs_out_of_order = {
    "The legs VERTICES cannot keep their order",
    "It conflicts with placed vertices, rails or fixed directions. Name the legs in another order.",
  },
  leg_against_time = {
    "The leg VERTICES does not point to its side",
    "Name it on the other side, or place it or its vertex otherwise.",
  },
  flat_loop = { "The loop of LINES is too flat to read", "Bend one of its lines, or give it a greater length." },
  smeared_vertex = {
    "The lines LINES run together at VERTICES",
    "Bend one of them, or move one of their ends with xshift or yshift.",
  },
  needless_crossing = {
    "The lines LINES cross, although they need not",
    "Place one of their vertices, or name the legs in the order that you want.",
  },
  shallow_crossing = {
    "The lines LINES cross at a very flat angle",
    "Bend one of them, or move one of their ends with xshift or yshift.",
  },
  overlap = { "The line LINES runs over VERTICES", "Bend the line, or move the vertex." },
  short_line = { "The line LINES is too short to read", "Give it a length, or the diagram more room." },
  long_line = {
    "The line LINES is far longer than the others",
    "Give it a length, or check the vertices that you have placed.",
  },
}

local function names(items, ids, name)
  local list = {}
  for k, id in ipairs(ids) do
    list[k] = name(items[id])
  end
  return list[1] and report.list(list) or ""
end

local function vertex_name(vertex) return vertex.name end

local function pair_name(line) return line.from.name .. "," .. line.to.name end

local function report_fault(model, fault)
  local message, hint = table.unpack(WORDING[fault.kind])
  local place = (
    model.measures[fault.measures[#fault.measures]]
    or model.lines[fault.edges[1]]
    or model.vertices[fault.nodes[1]]
    or model
  ).place
  message = message:gsub("%u%u+", {
    VERTICES = names(model.vertices, fault.nodes, vertex_name),
    LINES = names(model.lines, fault.edges, pair_name),
    MEASURES = names(model.measures, fault.measures, pair_name),
  })
  report[fault.rank == "author" and "error" or "warning"](place, message, hint)
end

local function explain(model, conventions)
  local where = report.where(model.settings.place)
  for _, applied in ipairs(conventions) do
    local lines = {}
    for k, id in ipairs(applied.edges) do
      lines[k] = pair_name(model.lines[id])
    end
    texio.write_nl("log", ("feynmf-lua: %s convention %s: %s\n"):format(where, applied.name, table.concat(lines, " ")))
  end
end

--- Each broken wish is an error. Of the faults of legibility, the first of each kind is a warning.
---@param model fmf.Model
---@param drawing table
function faults.report(model, drawing)
  local least, said = drawing.least_size, {}
  for _, fault in ipairs(drawing.faults) do
    if fault.rank == "author" or not (said[fault.kind] or least) then report_fault(model, fault) end
    said[fault.kind] = true
  end
  if least then
    model.unfit = true
    local pt = model.settings.scale * 72.27 / 72
    report.warning(
      model.settings.place,
      "This diagram is not legible at the size that it is given",
      ("The least that works is width=%dpt, height=%dpt."):format(math.ceil(least[1] * pt), math.ceil(least[2] * pt))
    )
  end
  if not model.settings.muted then explain(model, drawing.conventions) end
end

return faults
