-- Runs the searches in plain Lua. The build translates them from Rust, as docs/translator.md describes.
local translated = {}

local NAME = "feynmf-lua-searches.lua"
-- An instance's memory never shrinks, so one that a large diagram has blown up is dropped.
local MOST_PAGES_KEPT = 16

local module, refusal, instance

local function load_module(version)
  local path = kpse.find_file(NAME, "lua") or kpse.find_file(NAME, "tex")
  if not path then return nil, NAME .. " is not installed. `make install-all' builds it" end
  kpse.record_input_file(path)
  local ok, found = pcall(dofile, path)
  if not ok or type(found) ~= "table" or not found.instantiate then
    return nil, NAME .. " is damaged. Install the package again"
  end
  if found.version ~= version then
    return nil, ("%s is of version %s, not %s. Install the package again"):format(NAME, found.version, version)
  end
  return found
end

local function search(request)
  instance = instance or module.instantiate()
  local exports, reply = instance.exports, {}
  local before = exports.request(#request) - 8
  for k = 1, #request do
    instance.floats[before + 8 * k] = request[k] * 1.0
  end
  local count = exports.run()
  before = exports.numbers() - 8
  for k = 1, count do
    reply[k] = instance.floats[before + 8 * k]
  end
  return reply
end

--- What the native module's `_search` gives, or nil and the reason why there is no reply.
---@param request number[]
---@param version string  of the package
---@return number[]? reply
---@return string? reason
function translated.search(request, version)
  if not (module or refusal) then
    module, refusal = load_module(version)
  end
  if refusal then return nil, refusal end
  local ok, reply = pcall(search, request)
  -- A trap leaves the stack and the heap in any state.
  if not ok or instance.pages() > MOST_PAGES_KEPT then
    instance = nil
    -- Left to itself, Lua lets dozens of dropped instances pile up.
    collectgarbage()
  end
  if ok then return reply end
  return nil, ("the search broke off (%s)"):format(tostring(reply):match("[^\n]*"))
end

return translated
