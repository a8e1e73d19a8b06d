-- An instance is the environment of its functions. Each is compiled when it is first called.
local module, numbers, new_memory = ...

local function trap() error("the code reached a state that it takes to be impossible", 0) end

--- Any Lua error from an export is a trap, after which the instance must not be used.
--- `floats` is the memory by byte address, and may be replaced in any call.
---@return { exports: table<string, function>, floats: number[], pages: fun(): integer }
local function instantiate()
  local instance, environment, binders, views = { exports = {} }, { trap = trap }, {}, nil
  local memory = new_memory(module, function(...)
    views, instance.floats = { ... }, select(2, ...)
    for _, bind in ipairs(binders) do
      bind(...)
    end
  end)
  for _, names in ipairs { numbers, memory, module.globals } do
    for name, value in pairs(names) do
      environment[name] = value
    end
  end
  setmetatable(environment, {
    __index = function(_, name)
      local source = module.sources[name] or error("call of a function that is not in the table", 0)
      local chunk = "local W,F,T=... return function(...) W,F,T=... end, function" .. source
      binders[#binders + 1], environment[name] = assert(load(chunk, "=" .. name, "t", environment))(table.unpack(views))
      return environment[name]
    end,
  })
  for export, name in pairs(module.exports) do
    instance.exports[export] = function(...) return environment[name](...) end
  end
  instance.pages = memory.pages
  return instance
end

return { version = module.version, instantiate = instantiate }
