-- Chooses between the native core and the portable one.
local core = {}

--- Of the package, once a core has been chosen.
---@type string?
core.version = nil

local function platform()
  local machine = (os.uname().machine or ""):lower()
  machine = (machine == "amd64" or machine == "x64" or os.type == "windows") and "x86_64"
    or machine == "arm64" and "aarch64"
    or machine
  return (os.name == "macosx" and "macos" or os.name) .. "-" .. machine
end

local function load_native(version)
  if status.shell_escape ~= 1 then return nil, "the native library is forbidden without --shell-escape" end
  local name = "feynmf-lua-core-" .. platform() .. (os.type == "windows" and ".dll" or ".so")
  local path = kpse.find_file(name, "tex") or kpse.find_file(name, "lua")
  if not path then return nil, "the native library " .. name .. " is missing" end
  local open, reason = package.loadlib(path, "luaopen_feynmf_lua")
  local ok, module = false, reason
  if open then
    ok, module = pcall(open)
  end
  if not ok or type(module) ~= "table" then
    return nil,
      ("the native library is damaged or built for another platform: %s"):format(tostring(module):match("[^\n]*"))
  end
  if module.version ~= version then
    return nil, ("the native library is of another version: %s, not %s"):format(module.version, version)
  end
  return module
end

local native, reason, announced

--- The core for a setting of the `core` key. The log names it whenever it changes.
---@param wanted "auto"|"native"|"portable"
---@param version string
---@return table module
---@return string? refusal  why the native core, if it was demanded, is not the one returned
function core.choose(wanted, version)
  core.version = version
  if wanted ~= "portable" and native == nil then
    native, reason = load_native(version)
    native = native or false
  end
  local module = wanted ~= "portable" and native or require "feynmf-lua-core-portable"
  if module ~= announced then
    announced = module
    texio.write_nl("log", module == native and "feynmf-lua: core=native" or "feynmf-lua: core=portable")
    texio.write_nl(
      "log",
      "feynmf-lua: because "
        .. (module == native and "the native library loaded" or wanted == "portable" and "the core key asks for it" or reason)
        .. "\n"
    )
  end
  return module, wanted == "native" and not native and reason or nil
end

return core
