-- Writes feynmf-lua.fmfexport, from which pdfLaTeX and XeLaTeX build the document.
-- docs/formats.md describes the file, and tex/feynmf-lua-replay.def reads it.
local box = require "feynmf-lua-output-box"
local files = require "feynmf-lua-base-files"
local lengths = require "feynmf-lua-tex-lengths"
local outline = require "feynmf-lua-output-outline"
local report = require "feynmf-lua-base-report"
local tokens = require "feynmf-lua-tex-tokens"

local export = {}

local NAME, HEADER = "feynmf-lua.fmfexport", "feynmf-lua export 2"
--- TeX reads a line into a buffer of limited size.
local LINE_LENGTH = 2000
local STRING_CATCODES = luatexbase.registernumber("catcodetable@string")

local records, recorded, first_place = {}, {}, nil

local function add(id, text)
  if not recorded[id] then
    recorded[id], records[#records + 1] = true, text
  end
end

local function one_line(text) return text:gsub("%c", " ") .. "|" end

--- Gives TeX the current command's text without its labels, if it has any.
function export.pattern()
  local requests = tokens.requests
  if not requests.spans or #requests.spans == 0 then return end
  token.set_macro(STRING_CATCODES, "fmf@pattern", outline.pattern(requests.source, requests.spans))
end

--- Records the pattern of the current command, once TeX has taken out its white space.
function export.command()
  if not tokens.requests.source then return end
  local head = "command " .. token.get_macro("fmf@key")
  add(head, ("%s %s %s"):format(head, token.get_macro("fmf@group"), one_line(token.get_macro("fmf@pattern"))))
end

local function add_step(key, kind, text) add("step " .. key, ("step %s %s %s"):format(key, kind, one_line(text))) end

--- Gives TeX the next step of the current command, and records it under both keys reached so far.
---@param diagram? fmf.Diagram
function export.step(diagram)
  local request = table.remove(tokens.requests, 1) or { "", "" }
  local kind, text, label = request[1], request[2], request[3]
  if request.answer then token.set_macro(STRING_CATCODES, "fmf@answer", request.answer) end
  if label and diagram then
    diagram.slots = diagram.slots or {}
    table.insert(diagram.slots, label)
    label.diagram, label.slot = diagram, #diagram.slots
  end
  if kind ~= "" then
    local hole = label and label.span and label.span.hole
    add_step(token.get_macro("fmf@key"), kind, text)
    add_step(
      token.get_macro("fmf@outline"),
      hole and "hole" or kind,
      hole and ("%d \\fmf@%slines"):format(hole, label.coloured and "bare" or "") or text
    )
  end
  token.set_macro(STRING_CATCODES, "fmf@kind", kind)
  token.set_macro(STRING_CATCODES, "fmf@steptext", text)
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
  local head = ("diagram %s %s"):format(token.get_macro("fmf@signature"), token.get_macro("fmf@lengths"))
  local lines = {
    head,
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
  lines[#lines + 1] = "done"
  add(head, table.concat(lines, "\n"))
end

-- The records of the other documents in the folder, and with `partial` this one's earlier records too.
local function kept(path, job, partial)
  local text = files.plain(files.read(path) or "")
  -- The records of version 1 are records of version 2.
  local body = text:match("^feynmf%-lua export [12]\n(.*\n)end\n$") or ""
  local others, own, current = {}, {}, nil
  for line in body:gmatch("[^\n]+") do
    if line:find("^job ") then current = line end
    if current ~= job then
      others[#others + 1] = line
    elseif partial and line ~= job then
      local head = line:match("^step %S+") or line:match("^command %S+") or line:match("^diagram .*")
      if head then own.skip = recorded[head] end
      if not own.skip then own[#own + 1] = line end
    end
  end
  return others, own
end

---@param partial boolean  \includeonly has left out some diagrams
function export.save(partial)
  if not first_place then return end
  local path, job = files.output(NAME), "job " .. one_line(files.job())
  local others, earlier = kept(path, job, partial)
  local lines = { HEADER, job }
  for _, part in ipairs { records, earlier, others, { "end\n" } } do
    table.move(part, 1, #part, #lines + 1, lines)
  end
  if not files.replace(path, table.concat(lines, "\n")) then
    report.error(
      first_place,
      ("The file %s cannot be written"):format(NAME),
      "Use -output-directory with a folder you may write to."
    )
  end
end

return export
