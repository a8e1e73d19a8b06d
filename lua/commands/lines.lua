-- From a command's options to the lines that it adds.
local options = require "feynmf-lua-reading-options"
local vertex_options = require "feynmf-lua-commands-vertex-options"
local wishes = require "feynmf-lua-commands-wishes"

local lines = {}

--- A line's options, with its further labels in `more`.
---@param reading fmf.Reading
---@param got fmf.Value[]
---@return table
function lines.resolve(reading, got)
  local line = options.resolve(reading, got, reading.context.dress { style = reading.style })
  if reading.more then
    line.more = {}
    for k, further in ipairs(reading.more) do
      line.more[k] = options.resolve(further, got, {})
    end
  end
  return line
end

--- Reads a command's options, and returns what joins each vertex to the next.
---@param command fmf.Place
---@param context fmf.Context
---@return fun(model: fmf.Model, got: fmf.Value[], vertices: fmf.Vertex[]): fmf.Line[]
function lines.connector(command, context)
  local reading, give_default = options.read(command, "line", context), vertex_options.for_inner(command, context)
  return function(model, got, vertices)
    local chain = {}
    for k = 2, #vertices do
      local line = lines.resolve(reading, got)
      wishes.prepare(line)
      chain[k - 1] = model:connect(vertices[k - 1], vertices[k], line)
      wishes.of_line(model, line)
    end
    -- The first line carries the fill of all that they enclose.
    if chain[1] then chain[1].chain = chain end
    for k = 1, give_default and #vertices or 0 do
      give_default(model, vertices[k], got)
    end
    return chain
  end
end

return lines
