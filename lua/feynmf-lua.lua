-- The Lua functions behind feynmf-lua-luatex.def. This module is no public interface.

-- kpathsea searches the disk for each suffix that a module might have, which takes four times as long as loading it.
-- Ours lie beside this file.
local folder = (kpse.find_file("feynmf-lua.lua", "lua") or ""):match("^.*[/\\]") or "./"
pcall(function()
  for file in lfs.dir(folder) do
    local name = file:match("^(feynmf%-lua%-%a+%-.*)%.lua$")
    if name then
      package.preload[name] = function()
        kpse.record_input_file(folder .. file)
        return assert(loadfile(folder .. file))()
      end
    end
  end
end)

local builder = require "feynmf-lua-commands-builder"
local core = require "feynmf-lua-core-choice"
local diagram = require "feynmf-lua-document-diagram"
local literals = require "feynmf-lua-output-literals"
local match = require "feynmf-lua-document-match"
local report = require "feynmf-lua-base-report"
local scanner = require "feynmf-lua-metapost-scanner"
local session = require "feynmf-lua-metapost-session"
local settings = require "feynmf-lua-document-settings"
local tokens = require "feynmf-lua-tex-tokens"
local typesetting = require "feynmf-lua-tex-typesetting"
require "feynmf-lua-commands-from-metapost"

local VERSION = token.get_macro("fmf@version")
local BOX, BODY = luatexbase.registernumber("fmf@box"), luatexbase.registernumber("fmf@body")
local NO_ARGUMENTS = {}
--- A collection walks all the fonts, so short documents go without.
local FIRST_COLLECTION, COLLECT_EVERY = 250, 125

-- Diagrams being collected. A label can hold a diagram, so they nest.
local diagrams, finished = {}, 0
-- Commands outside any diagram that do not form whole statements yet.
local pending

local function define(name, action)
  local number = luatexbase.new_luafunction(name)
  lua.get_functions_table()[number] = action
  token.set_lua(name, number, "global", "protected")
end

local function here(name, args, source)
  local file = status.filename or ""
  return { name = name, file = file, line = tex.inputlineno, args = args or NO_ARGUMENTS, source = source }
end

local function scan_arguments()
  local text, args, at = token.scan_argument(true), {}, 1
  while at <= #text do
    local first, last = text:find("\\fmf@and ", at, true)
    if not first then break end
    args[#args + 1], at = text:sub(at, first - 1), last + 1
  end
  return args
end

local function run_pending()
  local job = pending
  pending, job.lasting = nil, true
  for _, fault in ipairs(session.run(job).faults) do
    report.show(fault)
  end
end

local function add_outside(command)
  pending = pending or builder.new(command)
  local steps = pending.steps
  local count = #steps
  builder.add(pending, command, {})
  if #steps > count and steps[#steps].action and not builder.defining(pending) then
    for k = #steps, count + 1, -1 do
      steps[k] = nil
    end
    report.refuse("This command only works inside a diagram", "Put it in an fmfgraph environment.")
  end
  if #pending.open == 0 and #steps > 0 and (steps[#steps].source or ";"):find(";%s*$") then run_pending() end
end

local function flush_outside()
  if pending then report.guard(pending.place, run_pending) end
end

local function add(command)
  local current = diagrams[#diagrams]
  -- The notation is loaded when a document first uses it.
  if command.name:find("^notation ") then return require("feynmf-lua-notation-command").run(command, current) end
  if command.name:find("^process ") then return require("feynmf-lua-process-command").run(command, current) end
  if current then
    diagram.add(current, command)
  else
    add_outside(command)
  end
end

-- \fmf@luacommand<flags>{name}{text}{arguments}. Flag 1: it has the text. Flag 2: it is exported.
define("fmf@luacommand", function()
  local flags = token.scan_int()
  local name, source = token.scan_string(), flags & 1 == 1 and tokens.read() or nil
  local command = here(name, scan_arguments(), source)
  tokens.requests = flags & 2 == 2 and { source = source, name = name }
  report.guard(command, add, command)
  typesetting.flush_labels()
end)

define("fmf@luakeeplabel", typesetting.label_done)

define("fmf@luaopen", function()
  local place = here("begin " .. token.scan_argument(), scan_arguments())
  -- A command of the notation gives its own name.
  place.written = place.name:match("^begin (\\.*)")
  if pending and (#pending.open == 0 or scanner.outermost(pending.open, scanner.SWALLOWING)) then flush_outside() end
  tokens.requests = {}
  local enclosing = pending or builder.new(place)
  diagrams[#diagrams + 1] = diagram.open(settings.read(place, VERSION), enclosing.steps, #enclosing.open)
end)

define("fmf@luarun", function()
  local current = diagrams[#diagrams]
  local place = here((current.settings.place.name:gsub("^begin", "end")))
  place.written = current.settings.place.written
  report.guard(place, diagram.run, current, place)
  token.set_macro("fmf@result", current.figure and "1" or "0")
end)

-- It prints code that \fmf@drawink must see, so it is expandable.
local print_ink = luatexbase.new_luafunction("fmf@luaink")
lua.get_functions_table()[print_ink] = function() diagram.print_ink(diagrams[#diagrams]) end
token.set_lua("fmf@luaink", print_ink, "global")

define("fmf@luacollect", literals.collect)

define("fmf@luaopacities", function() require("feynmf-lua-output-luamplib").add_opacities(token.scan_string()) end)

-- \fmf@luabox<1 if the diagram is tagged>. The box holds what luamplib has left besides the ink.
define("fmf@luabox", function()
  local current, body = table.remove(diagrams), node.copy(tex.getbox(BODY))
  local ink = { code = literals.take(), resources = node.copy_list(tex.getbox(BOX).head) }
  current.tagged = token.scan_int() == 1
  -- The collector does not see what mplib and the core hold for finished diagrams.
  finished = finished + 1
  if finished >= FIRST_COLLECTION and finished % COLLECT_EVERY == 0 then collectgarbage() end
  tex.setbox(BOX, report.guard(current.settings.place, diagram.finish, current, ink, body) or node.new("hlist"))
  report.renew()
end)

define("fmf@luaopenfile", function()
  if pending and #pending.open == 0 then flush_outside() end
  session.open_file()
end)

define("fmf@luaclosefile", function()
  if pending and (#pending.open == 0 or scanner.outermost(pending.open, scanner.SWALLOWING)) then flush_outside() end
  session.close_file()
end)

-- \fmf@luamatch{open, close or leave}
define("fmf@luamatch", function()
  local action = match[token.scan_string()]
  if pending and #pending.open == 0 then flush_outside() end
  report.guard(here("begin fmfmatch"), action)
end)

define("fmf@luaholdshell", function() require("feynmf-lua-tex-shell").hold(token.scan_string() == "1") end)

-- \fmf@luastart{core}
define("fmf@luastart", function() core.choose(token.scan_argument(), VERSION) end)

-- \fmf@luastop{0 or 1: \includeonly is in force}{0 or 1: the key arxiv}
define("fmf@luastop", function()
  local partial, for_arxiv = token.scan_argument() == "1", token.scan_argument() == "1"
  flush_outside()
  for _, name in ipairs { "feynmf-lua-layout-store", "feynmf-lua-output-export" } do
    if package.loaded[name] then report.guard(here("end document"), package.loaded[name].save, partial, for_arxiv) end
  end
end)

define("fmf@luaexport", function() require("feynmf-lua-output-export")[token.scan_argument()](diagrams[#diagrams]) end)
