-- From a command's options to the lines that it adds.
local ink = require "feynmf-lua-graph-ink"
local options = require "feynmf-lua-reading-options"
local report = require "feynmf-lua-base-report"
local traits = require "feynmf-lua-base-traits"
local vertex_options = require "feynmf-lua-commands-vertex-options"
local wishes = require "feynmf-lua-commands-wishes"

local lines = {}

local MAX_INSERTIONS = 100
--- Of a line once it is drawn.
local USUAL_FIELDS = 16

local function ignore(command, owner, field, hint)
  owner[field] = nil
  report.warning(command, ("Option `%s' is ignored"):format((field:gsub("_", "."))), hint)
end

-- Arrowheads and insertions after an `also` are further ones only if they have places of their own, and no label
-- beside them. Otherwise their options are the line's.
local function hand_back(line, further)
  local labelled = further.label or further.momentum
  local own = {
    arrow = not labelled and (further.arrow or further.arrow_dist),
    insertion = not labelled and (further.insertion or further.insertion_pos or further.insertion_count),
  }
  for field, value in pairs(further) do
    local stem = field:match("^%a+")
    if field == "ornamented" or (stem == "arrow" or stem == "insertion") and not own[stem] then
      line[field], further[field] = value, nil
    end
  end
end

local function check_pattern(command, owner, field)
  local total, valid = 0, true
  for _, length in ipairs(owner[field]) do
    total, valid = total + length, valid and length >= 0
  end
  if valid and total >= 0.1 and #owner[field] % 2 == 0 then return end
  ignore(command, owner, field, "It takes the lengths of dashes and gaps in turn, such as {3pt,2pt}.")
end

local function check_group(command, group)
  if group.momentum_dash then check_pattern(command, group, "momentum_dash") end
  local count, shorten = group.insertion_count, group.momentum_shorten
  if count and not (count >= 1 and count <= MAX_INSERTIONS and count % 1 == 0) then
    ignore(command, group, "insertion_count", ("It takes a whole number from 1 to %d."):format(MAX_INSERTIONS))
  end
  if shorten and not (shorten >= 0 and shorten < 0.5) then
    ignore(command, group, "momentum_shorten", "It takes a fraction from 0 to below 0.5.")
  end
end

local function double(command, line)
  local style = ink.style(line)
  local twin = "dbl_" .. (style.is or line.style)
  if line.double_dist < 0 then
    ignore(command, line, "double_dist", "It takes a length that is not negative.")
  elseif traits.styles[twin] then
    line.style = twin
  elseif traits.styles[line.style] and not style.doubled then
    ignore(command, line, "double_dist", ("The style `%s' cannot be doubled. Try `strands'."):format(line.style))
  end
end

local function check(command, line)
  check_group(command, line)
  if line.dash_pattern then check_pattern(command, line, "dash_pattern") end
  if line.double_dist then double(command, line) end
  if (line.becomes_pos or line.becomes_color) and not line.becomes then line.becomes = line.style end
  if line.cut_pos and not line.cut then line.cut = true end
  if line.relative and not (line.out or line.back) then
    ignore(command, line, "relative", "It says how `out' and `in' are measured. Give one of them.")
  end
end

--- A line's options, with those after each `also` in `more`.
---@param reading fmf.Reading
---@param got fmf.Value[]
---@return fmf.LineOptions
function lines.resolve(reading, got)
  local line = lua.newtable(0, USUAL_FIELDS)
  line.style = reading.style
  options.resolve(reading, got, reading.context.inherit(line))
  if reading.more then
    line.more = {}
    for k, further in ipairs(reading.more) do
      line.more[k] = options.resolve(further, got, {})
      hand_back(line, line.more[k])
      check_group(reading.command, line.more[k])
    end
  end
  if reading[1] or reading.more then check(reading.command, line) end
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
