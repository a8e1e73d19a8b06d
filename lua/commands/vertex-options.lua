-- Gives a vertex its shapes and labels: from a command's options, or from a document-wide style.
local ink = require "feynmf-lua-graph-ink"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local shapes = require "feynmf-lua-drawing-shapes"
local values = require "feynmf-lua-metapost-values"
local wishes = require "feynmf-lua-commands-wishes"

local vertex_options = {}

---@alias fmf.Apply fun(model: fmf.Model, vertex: table, got: fmf.Value[]): table

local NO_SHAPE = "none"

-- Spells out the names of shapes. After \fmfwizard one may be any path, whose slot is returned.
local function read_shapes(reading)
  local command, own_shape = reading.command, nil
  for k = #reading, 1, -1 do
    local given = reading[k]
    if given[1].kind == "shape" then
      local name = given[2] == NO_SHAPE and NO_SHAPE or shapes.whole_name(given[2])
      if not name and reading.context.mentions("feynmfwizard") then
        own_shape = values.slot(command, given[2])
        name = type(own_shape) == "table" and "own"
      end
      if name then
        given[2] = name
      else
        shapes.unknown(command, given[2])
        table.remove(reading, k)
      end
    end
  end
  return own_shape
end

local function sets_either(reading, field, other)
  for _, given in ipairs(reading) do
    if given[1].field == field or given[1].field == other then return true end
  end
  return false
end

local function look(vertex) return vertex.shape and vertex.shape .. " " .. tostring(vertex.filled or "full") end

--- Readies a vertex for a shape of its own, and returns what calls out the loss of the one that it has.
---@param model fmf.Model
---@param vertex table
---@param command fmf.Place
---@param context fmf.Context
---@return fun()?
function vertex_options.make_way(model, vertex, command, context)
  if vertex.by_default then shapes.drop_default(vertex) end
  if not (context.careful and vertex.shape) or vertex.shape_shown then return nil end
  -- Giving every vertex a dot, and then a few something else, loses nothing.
  if ink.radius(vertex) <= model.dot_size / 2 and (vertex.filled or "full") == "full" then return nil end
  local shape, before = vertex.shape, look(vertex)
  return function()
    local to_dot = look(vertex) ~= before and ink.radius(vertex) <= model.dot_size / 2
    if vertex.shape and (vertex.shape ~= shape or to_dot) then
      report.warning(
        command,
        ("This shape replaces the %s on vertex `%s'"):format(shape == "own" and "shape" or shape, vertex.name),
        "To have both, put the option `also' before the second, as in \\fmfv{also,dot}{v}."
      )
    end
  end
end

local function one_shape(reading)
  local command, context, own_shape = reading.command, reading.context, read_shapes(reading)
  local shaping, shifting = sets_either(reading, "shape", "fit"), sets_either(reading, "shift_x", "shift_y")
  return function(model, vertex, got)
    local check = shaping and vertex_options.make_way(model, vertex, command, context)
    local before = vertex.shape
    vertex.shape = nil
    options.resolve(reading, got, vertex)
    if vertex.fit and not (vertex.shape or before) then
      vertex.shape, vertex.filled = "circle", vertex.filled or "empty"
    end
    if vertex.shape == "own" then
      vertex.own_shape = type(got[own_shape.index]) == "table" and got[own_shape.index].path or nil
      if not vertex.own_shape then
        vertex.shape = nil
        shapes.unknown(command, own_shape.text)
      end
    elseif vertex.shape then
      vertex.own_shape = nil
    end
    if vertex.shape then context.inherit(vertex).styled = command end
    vertex.shapeless = vertex.shape == NO_SHAPE or vertex.shapeless
    vertex.shape = vertex.shape ~= NO_SHAPE and (vertex.shape or before) or nil
    if vertex.fit then shapes.fit(vertex, model.settings.scale) end
    if check then check() end
    if shifting then wishes.of_vertex(model, vertex, command) end
    return vertex
  end
end

--- What applies a list of vertex options.
---@param reading fmf.Reading
---@return fmf.Apply
function vertex_options.applier(reading)
  local first, others = one_shape(reading), {}
  if not reading.more then return first end
  for k, further in ipairs(reading.more) do
    others[k] = one_shape(further)
  end
  return function(model, vertex, got)
    first(model, vertex, got)
    vertex.more = vertex.more or {}
    for _, apply in ipairs(others) do
      local further = {
        foreground = vertex.foreground,
        background = vertex.background,
        opacity = vertex.opacity,
        width = vertex.width,
      }
      table.insert(vertex.more, apply(model, further, got))
      if further.shape and not (further.size or further.wide or further.tall) then
        further.size, further.wide, further.tall = vertex.size, vertex.wide, vertex.tall
      end
    end
    return vertex
  end
end

--- What applies a document-wide style, if it is defined.
---@param command fmf.Place
---@param name string
---@param context fmf.Context
---@return fmf.Apply?
function vertex_options.default(command, name, context)
  local reading = options.default(command, name, context)
  return reading and vertex_options.applier(reading)
end

local function is_inner(vertex)
  local ends = vertex.rides and ink.visible(vertex.rides) and 2 or 0
  for _, line in ipairs(vertex.lines) do
    if ink.visible(line) and not line.note then ends = ends + (line.from == line.to and 2 or 1) end
    if ends >= 2 then return true end
  end
  return ends >= 2
end

--- What gives the style `every vertex`, if it is defined, to a vertex at which lines meet and that has no shape.
---@param command fmf.Place
---@param context fmf.Context
---@return fun(model: fmf.Model, vertex: fmf.Vertex, got: fmf.Value[])?
function vertex_options.for_inner(command, context)
  local apply = vertex_options.default(command, "every vertex", context)
  return apply
    and function(model, vertex, got)
      if vertex.shape or vertex.shapeless or vertex.by_default or not is_inner(vertex) then return end
      local given = {}
      for field, value in pairs(apply(model, {}, got)) do
        if not vertex[field] then
          vertex[field], given[field] = value, value
        end
      end
      vertex.by_default = given
    end
end

return vertex_options
