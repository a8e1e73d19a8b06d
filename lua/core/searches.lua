-- The one way to the searches of the core. src/search/ reads a request and writes its reply.
local choice = require "feynmf-lua-core-choice"

local searches = {}

--- The reply to a request, or why there is none.
---@param settings fmf.Settings
---@param request number[]
---@param _ integer  the number of vertices and lines, or of labels
---@return number[]? reply
---@return string? reason
function searches.run(settings, request, _)
  if not settings.native then return require("feynmf-lua-core-translated").search(request, choice.version) end
  return settings.core._search(request)
end

return searches
