-- How much one graph may ask for. Each limit turns an endless or explosive input into an error.
local report = require "feynmf-lua-base-report"

local limits = {}

local MOST = {
  ["levels of groups, macros or styles"] = 30,
  ["macros and turns of \\foreach"] = 2000,
  tokens = 50000,
  keys = 100000,
  lines = 2000,
  vertices = 2000,
}

--- Refuses the graph if `count` is more of this than it may have.
---@param what string
---@param count integer
function limits.check(what, count)
  if count <= MOST[what] then return end
  -- `whole` marks a refusal after which the rest of the graph is not worth reading.
  error(
    { message = "This graph has too many " .. what, hint = ("The limit is %d."):format(MOST[what]), whole = true },
    0
  )
end

---@param depth integer
function limits.nesting(depth) limits.check("levels of groups, macros or styles", depth) end

---@param count integer
function limits.turns(count) limits.check("macros and turns of \\foreach", count) end

--- As report.guard, but a limit that is passed ends the whole graph.
---@param place fmf.Place
---@param action function
---@return any
function limits.guard(place, action, ...)
  local ok, result = pcall(action, ...)
  if ok then return result end
  if type(result) == "table" and result.whole then error(result, 0) end
  report.guard(place, error, result, 0)
end

return limits
