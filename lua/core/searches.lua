-- The one way to the searches of the core. src/search/ reads a request and writes its reply.
local choice = require "feynmf-lua-core-choice"
local encoding = require "feynmf-lua-core-encoding"
local report = require "feynmf-lua-base-report"

local searches = {}

-- From about these sizes on, a search takes a few seconds. docs/performance.md has the times.
local SLOW_NATIVE, SLOW_TRANSLATED = 150, 40

local function announce(settings)
  local target = tex.interactionmode == 0 and "log" or "term and log"
  texio.write_nl(target, ("feynmf-lua: %s this search takes a while."):format(report.where(settings.place)))
  texio.write_nl(target, "feynmf-lua: Its result is stored for later runs.\n")
  io.stdout:flush()
end

local function call(settings, request)
  if not settings.native then return require("feynmf-lua-core-translated").search(request, choice.version) end
  local ok, reply = pcall(settings.core._search, request)
  if ok then return reply end
  return nil, ("the search broke off (%s)"):format(tostring(reply):match("[^\n]*"))
end

--- The numbers of the reply to a request, or why there is none.
---@param settings fmf.Settings
---@param request number[]
---@param size integer  the number of vertices and lines, or of labels
---@return number[]? reply
---@return string? reason
function searches.run(settings, request, size)
  if size >= (settings.native and SLOW_NATIVE or SLOW_TRANSLATED) then announce(settings) end
  return call(settings, request)
end

local offered

--- The answer of the search of this name, or why there is none.
---@param settings fmf.Settings
---@param name string
---@param question table  with the fields of the search's type in Rust
---@param size integer
---@return table? answer
---@return string? failure  "failed" or "is refused", a colon, and the reason
function searches.ask(settings, name, question, size)
  if not offered then
    local forms, reason = call(settings, { 0.0 })
    if not forms then return nil, "failed: " .. reason end
    offered = encoding.searches(encoding.read(encoding.TEXT, forms))
  end
  local request = { offered[name].number + 0.0 }
  offered[name].question.write(question, request)
  local reply, reason = searches.run(settings, request, size)
  if not reply then return nil, "failed: " .. reason end
  if reply[1] == 0 then return nil, "is refused: " .. encoding.read(encoding.TEXT, reply) end
  return encoding.read(offered[name].answer, reply)
end

return searches
