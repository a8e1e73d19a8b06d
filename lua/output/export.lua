-- Collects the records from which pdfLaTeX and XeLaTeX build the document.
-- docs/formats.md describes them, and tex/feynmf-lua-replay.def reads them.
local box = require "feynmf-lua-output-box"
local file = require "feynmf-lua-output-export-file"
local files = require "feynmf-lua-base-files"
local graph_outline = require "feynmf-lua-output-graph-outline"
local lengths = require "feynmf-lua-tex-lengths"
local outline = require "feynmf-lua-output-outline"
local report = require "feynmf-lua-base-report"
local tokens = require "feynmf-lua-tex-tokens"

local export = {}

--- TeX reads a line into a buffer of limited size.
local LINE_LENGTH = 2000
local STRING_CATCODES = luatexbase.registernumber("catcodetable@string")

local function one_line(text) return text:gsub("%c", " ") .. "|" end

local section, first_place = file.section("job " .. one_line(files.job())), nil
section.release = "release " .. token.get_macro("fmf@version")

--- The graph that was read last: its source, key and group, and its plan with the key of that step.
local graph

local function add(format, ...) file.add(section, format:format(...)) end

local function graph_pattern(requests)
  local labels = {}
  for _, request in ipairs(requests) do
    labels[#labels + 1] = request[1] == "label" and request[4] or nil
  end
  local pattern, templates = graph_outline.find(graph.source, graph.plan, labels)
  if templates[graph.plan] then add("refill %s %s", graph.plan_key, one_line(templates[graph.plan])) end
  requests.templates = templates
  return pattern
end

--- Gives TeX the current command's text without its labels, if it has any. The command that draws a graph
--- gives the text of that graph.
function export.pattern()
  local requests = tokens.requests
  if requests.name == "notation draw" and graph then
    token.set_macro(STRING_CATCODES, "fmf@pattern", graph_pattern(requests))
  elseif requests.spans and #requests.spans > 0 then
    token.set_macro(STRING_CATCODES, "fmf@pattern", outline.pattern(requests.source, requests.spans))
  end
end

--- Records the pattern of the current command, once TeX has taken out its white space.
function export.command()
  local requests, key, group = tokens.requests, token.get_macro("fmf@key"), token.get_macro("fmf@group")
  if not requests.source then return end
  if requests.templates then
    add("graph %s %s %s", graph.key, graph.group, one_line(token.get_macro("fmf@pattern")))
    token.set_macro("fmf@pattern", "")
    graph = nil
  elseif requests.name == "notation read" then
    graph = { source = requests.source, key = key, group = group }
  end
  add("command %s %s %s", key, group, one_line(token.get_macro("fmf@pattern")))
end

local function add_step(key, kind, text) add("step %s %s %s", key, kind, one_line(text)) end

local function add_steps(request, kind, templates)
  local key, text, label, source = token.get_macro("fmf@key"), request[2], request[3], request[4]
  local hole, wrapper = label and label.span and label.span.hole, label and label.coloured and "bare" or ""
  add_step(key, kind, text)
  add_step(
    token.get_macro("fmf@outline"),
    hole and "hole" or kind,
    hole and ("%d \\fmf@%slines"):format(hole, wrapper) or text
  )
  if kind == "plan" and graph then
    graph.plan, graph.plan_key = source, key
  elseif templates and templates[source] then
    add("refill %s %s", key, one_line(("\\fmf@%slines{%s}"):format(wrapper, templates[source])))
  end
end

--- Gives TeX the next step of the current command, and records it under both keys reached so far.
---@param diagram? fmf.Diagram
function export.step(diagram)
  local request = table.remove(tokens.requests, 1) or { "", "" }
  local kind, label = request[1] == "length" and not diagram and "measure" or request[1], request[3]
  if label and diagram then
    diagram.slots = diagram.slots or {}
    table.insert(diagram.slots, label)
    label.diagram, label.slot = diagram, #diagram.slots
  end
  if kind ~= "" then add_steps(request, kind, tokens.requests.templates) end
  if request.answer then token.set_macro(STRING_CATCODES, "fmf@answer", request.answer) end
  token.set_macro(STRING_CATCODES, "fmf@kind", kind)
  token.set_macro(STRING_CATCODES, "fmf@steptext", request[2])
end

local function shortened(code)
  return (code:gsub("%-?%d*%.%d+", function(number) return (("%.3f"):format(tonumber(number)):gsub("%.?0+$", "")) end))
end

-- luamplib names an opacity by a PDF object of this run. Each one that it sets is followed by a reset.
local function ink_code(ink, opacities)
  local parts, shares, count, active = {}, {}, 0, false
  for code in ink:gmatch("[^\n]+") do
    if code:find("^/MPlibTr%S* gs") then
      active, count = not active, count + (active and 0 or 1)
      local share = active and math.floor((opacities[count] or 1) * 1000 + 0.5) or 1000
      code, shares[share] = ("/FmfOpacity%d gs"):format(share), true
    end
    parts[#parts + 1] = code:find(" cm$") and code or shortened(code)
  end
  return table.concat(parts, " "), shares
end

local function ink_lines(lines, ink, opacities)
  local code, shares = ink_code(ink, opacities or {})
  for share = 0, next(shares) and 1000 or -1 do
    if shares[share] then lines[#lines + 1] = "opacity " .. share end
  end
  local at = 1
  while at <= #code do
    local stop = code:find(" ", at + LINE_LENGTH, true) or #code + 1
    lines[#lines + 1], at = "ink " .. code:sub(at, stop - 1), stop + 1
  end
end

local function label_sizes(diagram)
  local sizes = {}
  for k, label in ipairs(diagram.slots or {}) do
    sizes[k] = ("%.0f %.0f"):format(label.width * lengths.SP_PER_BP, label.height * lengths.SP_PER_BP)
  end
  return table.concat(sizes, ",")
end

--- Records a finished diagram.
---@param diagram fmf.Diagram
---@param frame fmf.Frame
---@param ink string  PDF code
---@param extent string
function export.diagram(diagram, frame, ink, extent)
  first_place = first_place or diagram.settings.place
  -- A diagram with an error is left out, so that the other engines do not print it without one.
  if diagram.skipped or diagram.failed then return end
  local lines = {
    ("diagram %s %s"):format(token.get_macro("fmf@signature"), token.get_macro("fmf@lengths")),
    "context " .. token.get_macro("fmf@context"),
    ("outline %s %s|"):format(token.get_macro("fmf@outlines"), label_sizes(diagram)),
    ("box %d %d %d %d %d"):format(frame.width, frame.height, frame.depth, frame.x, frame.y),
    "extent " .. extent,
  }
  ink_lines(lines, ink, diagram.opacities)
  for _, placed in ipairs(diagram.placed) do
    local label = placed.label.original or placed.label
    local own = label.diagram == diagram
    if not placed.hidden then
      if not own then
        lines[#lines + 1] = "text " .. one_line(placed.label.text)
      elseif label ~= placed.label then
        lines[#lines + 1] = "bare " .. label.slot
      end
      lines[#lines + 1] = ("label %d %.0f %.0f %g %g %s|"):format(
        own and label == placed.label and label.slot or 0,
        placed.x * lengths.SP_PER_BP,
        placed.y * lengths.SP_PER_BP,
        placed.across,
        placed.up,
        box.graphics_state(placed) or ""
      )
    end
  end
  for _, code in ipairs(diagram.node_code or {}) do
    lines[#lines + 1] = "node " .. one_line(code)
  end
  lines[#lines + 1] = "done"
  file.add(section, table.concat(lines, "\n"))
end

---@param partial boolean  \includeonly has left out some diagrams
---@param for_arxiv boolean
function export.save(partial, for_arxiv)
  if not first_place then return end
  local refused = not file.save(section, partial, first_place) and file.NAME
    or for_arxiv and require("feynmf-lua-output-bundle").write()
  if refused then
    report.error(
      first_place,
      ("The file %s cannot be written"):format(refused),
      "Use -output-directory with a folder you may write to."
    )
  end
end

return export
