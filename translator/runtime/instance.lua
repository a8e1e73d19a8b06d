-- An instance is the environment of its functions. Each is compiled when it is first called.
local module, numbers, new_memory = ...

local function trap() error("the code reached a state that it takes to be impossible", 0) end

--- Any Lua error from an export is a trap, after which the instance must not be used.
---@return { exports: table<string, function>, floats: number[], words: integer[], pages: fun(): integer }
local function instantiate()
  local memory, environment = new_memory(module), { trap = trap }
  for _, names in ipairs { numbers, memory, module.globals } do
    for name, value in pairs(names) do
      environment[name] = value
    end
  end
  setmetatable(environment, {
    __index = function(_, name)
      local source = module.sources[name] or error("call of a function that is not in the table", 0)
      local chunk = assert(load("local W,F,T=... return function" .. source, "=" .. name, "t", environment))
      environment[name] = chunk(memory.W, memory.F, memory.T)
      return environment[name]
    end,
  })
  local exports = {}
  for export, name in pairs(module.exports) do
    exports[export] = function(...) return environment[name](...) end
  end
  return { exports = exports, floats = memory.F, words = memory.W, pages = memory.pages }
end

return { version = module.version, instantiate = instantiate }
