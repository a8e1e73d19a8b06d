-- Keeps a preamble's own \fmffile or \endfmffile from starting mpost through Lua. See feynmf-lua-fmffile.def.
local shell = {}

local STARTERS = { "execute", "spawn", "exec" }
local kept

local function nothing() return 0 end

---@param held boolean  while it is true, a shell command succeeds without being run
function shell.hold(held)
  if held == (kept ~= nil) then return end
  local found = kept or {}
  for _, name in ipairs(STARTERS) do
    found[name], os[name] = os[name], held and nothing or found[name] -- luacheck: ignore 122
  end
  kept = held and found or nil
end

return shell
