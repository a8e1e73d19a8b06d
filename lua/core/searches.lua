-- The one way to the searches of the core. src/search/ reads a request and writes its reply.
local choice = require "feynmf-lua-core-choice"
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

--- The reply to a request, or why there is none.
---@param settings fmf.Settings
---@param request number[]
---@param size integer  the number of vertices and lines, or of labels
---@return number[]? reply
---@return string? reason
function searches.run(settings, request, size)
  if size >= (settings.native and SLOW_NATIVE or SLOW_TRANSLATED) then announce(settings) end
  if not settings.native then return require("feynmf-lua-core-translated").search(request, choice.version) end
  local ok, reply = pcall(settings.core._search, request)
  if ok then return reply end
  return nil, ("the search broke off (%s)"):format(tostring(reply):match("[^\n]*"))
end

return searches
