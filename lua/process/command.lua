-- \fmfprocess, and the checks of \fmfparticle and \fmfvertex. feynmf-lua-process.def sets what it answers.
local files = require "feynmf-lua-base-files"
local keys = require "feynmf-lua-process-keys"
local particles = require "feynmf-lua-notation-particles"
local report = require "feynmf-lua-base-report"
local search = require "feynmf-lua-process-search"
local tokens = require "feynmf-lua-tex-tokens"
local writer = require "feynmf-lua-process-writer"

local process = {}

local LATEX = luatexbase.registernumber("catcodetable@atletter")
local LETTERS = 26

-- What has gone into the log and the file of sources. TeX may set one formula several times.
local told, written = {}, {}

local function first_time(command)
  local id = table.concat({ command.file, command.line, command.source.text, command.args[1] }, "\0")
  local fresh = not told[id]
  told[id] = true
  return fresh
end

local function letters(count)
  return (count > LETTERS and letters((count - 1) // LETTERS) or "")
    .. string.char(("a"):byte() + (count - 1) % LETTERS)
end

local function write_sources(command, sources)
  local name = files.job() .. ".fmfsource"
  table.move(sources, 1, #sources, #written + 1, written)
  if not files.replace(files.output(name), table.concat(written, "\n")) then
    report.warning(
      command,
      ("The file %s cannot be written"):format(name),
      "Use -output-directory with a folder you may write to."
    )
  end
  texio.write_nl("log", ("feynmf-lua: the sources of the diagrams are in %s\n"):format(name))
end

local function check(command, given, answer)
  for _, range in ipairs(given.pick or {}) do
    local last = range.last or range.first
    if last > answer.count then
      report.error(
        command,
        ("There is no diagram %d to pick"):format(last),
        ("The process has %d."):format(answer.count)
      )
    end
  end
  local first = answer.diagrams[1]
  if first and given.momenta and #given.momenta > first.legs then
    report.warning(
      command,
      ("There are %d momenta for %d legs"):format(#given.momenta, first.legs),
      "The last ones are left out."
    )
  end
end

local function step(kind, text)
  tokens.note(kind, text)
  tex.sprint(LATEX, ("\\fmf@step@%s{%s}"):format(kind, text))
end

local function find(command)
  local text, wanted_core, in_formula, in_diagram = table.unpack(command.args)
  if in_diagram == "1" then report.refuse("\\fmfprocess cannot stand in a diagram", "It draws diagrams of its own.") end
  local given = keys.read(command.source)
  if in_formula == "1" then table.insert(given.others, 1, "baseline=axis") end
  local answer = search.diagrams(command, text, given, wanted_core)
  local fresh = not report.silent and first_time(command)
  if fresh and (answer.count or answer.fault.cause == "empty") then
    texio.write_nl("log", ("feynmf-lua: diagrams=%d\n"):format(answer.count or 0))
  end
  if answer.fault then search.refuse(answer) end
  check(command, given, answer)
  step("process", ("{%d}{%d}"):format(#answer.diagrams, given.columns or 0))
  local sources = {}
  for k, diagram in ipairs(answer.diagrams) do
    local own, graph = writer.diagram(diagram, given)
    local caption = given.letters and letters(k) or given.numbers and diagram.number or ""
    step("term", ("{%s}{%s}{%s}"):format(caption, own, graph:gsub("\n +", " ")))
    sources[k] = ("%% %s, diagram %d of %d\n\\fmfdiagram[%s]{\n  %s\n}\n"):format(
      search.plain(text),
      diagram.number,
      answer.count,
      own,
      graph
    )
  end
  if given.source and fresh then write_sources(command, sources) end
end

local function check_particle()
  local _, refusal = particles.known()
  if refusal then error(refusal, 0) end
end

-- A vertex that is refused is not kept, so that later processes do not fail for it.
local function check_vertices(command)
  for vertex in search.plain(command.args[1]):gmatch("[^,]*[^,%s][^,]*") do
    local count, parted = 0, vertex:gsub(" %->", " >"):gsub(">", " ", 1)
    for word in parted:gmatch("%S+") do
      count = count + 1
      if not particles.named(word) then search.refuse_unknown(word) end
    end
    if count < 3 or count > 4 then
      report.refuse(
        ("A vertex has three or four particles, not %d"):format(count),
        "Write it as Z' > e+ e-, and put commas between vertices."
      )
    end
  end
  token.set_macro("fmf@result", "1", "global")
end

local STEPS = {
  ["process find"] = { find, "fmfprocess" },
  ["process particle"] = { check_particle, "fmfparticle" },
  ["process vertex"] = { check_vertices, "fmfvertex" },
}

---@param command fmf.Place
function process.run(command)
  local action, name = table.unpack(STEPS[command.name])
  local options = command.source and command.source.text ~= "" and "[" .. command.source.text .. "]" or ""
  command.written = ("\\%s%s{%s}"):format(name, options, command.args[1])
  action(command)
end

return process
