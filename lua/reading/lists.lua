-- Lists of vertices, from a command's text to the vertices of the running diagram.
local Model = require "feynmf-lua-graph-model"
local limits = require "feynmf-lua-base-limits"
local names = require "feynmf-lua-reading-names"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"
local values = require "feynmf-lua-metapost-values"

local lists = {}

---@alias fmf.List fun(model: fmf.Model, got: fmf.Value[]): fmf.Vertex[]

-- A name, or a function that gives it once MetaPost has evaluated its subscripts.
local function name_reader(command, text, context)
  if command.parent then return names.from_metapost(text) end
  if context.in_suffix_loop and text:find("^[%w_.'$@#%[%] ]*$") then
    local slot = values.slot(command, "str __" .. text)
    return function(got)
      local value = got[slot.index]
      return names.from_metapost(type(value) == "table" and value.string or text)
    end
  end
  local name = names.parse(text)
  if name.key then return name end
  local slots = {}
  for _, part in ipairs(name.parts) do
    if type(part) == "table" then slots[part] = values.slot(command, part.expression) end
  end
  return function(got)
    return names.evaluated(name, function(part) return values.number(slots[part], got, math.huge) end)
  end
end

local function name_of(reader, got) return type(reader) == "function" and reader(got) or reader end

-- Documents use the same few lists again and again.
local simple_lists = {}

--- The length of each list that is known before MetaPost runs.
---@type table<fmf.List, integer>
lists.sizes = {}

--- A comma-separated list. Its last name is dropped if it is empty, unless the diagram means the empty name.
---@param command fmf.Place
---@param text string
---@param context fmf.Context
---@param least? integer  the fewest names that make sense; with `math.huge` every name counts
---@return fmf.List
function lists.named(command, text, context, least)
  local simple = not (command.parent or context.in_suffix_loop)
  if simple and simple_lists[text] then return simple_lists[text] end
  local parts, readers = split.commas(command.parent and text:sub(2) or text), {}
  for k, part in ipairs(parts) do
    if part == "" and (k < #parts or k <= (least or 1)) then context.shared.empty_name = true end
    readers[k] = name_reader(command, part, context)
    simple = simple and part ~= "" and type(readers[k]) == "table"
  end
  local shared = parts[#parts] == "" and context.shared
  local function list(model, got)
    local vertices = {}
    limits.spend(#readers)
    for k = 1, #readers - (shared and not shared.empty_name and 1 or 0) do
      vertices[k] = model:vertex(name_of(readers[k], got))
    end
    return vertices
  end
  if simple then
    simple_lists[text], lists.sizes[list] = list, #readers
  end
  return list
end

--- The command's last argument, which must name at least `least` vertices.
---@param command fmf.Place
---@param context fmf.Context
---@param least integer
---@return fmf.List
function lists.at_least(command, context, least)
  local list = lists.named(command, command.args[#command.args], context, least)
  return function(model, got)
    local vertices = list(model, got)
    if #vertices < least then report.refuse(("This command needs at least %d vertices"):format(least)) end
    return vertices
  end
end

--- The vertices stem[1] to stem[count].
---@param command fmf.Place
---@param stem string
---@param count string
---@param context fmf.Context
---@param reversed? boolean
---@return fmf.List
function lists.numbered(command, stem, count, context, reversed)
  local reader = name_reader(command, (command.parent and stem:sub(2) or stem):match("^%s*(.-)%s*$"), context)
  local slot = values.slot(command, count)
  return function(model, got)
    local last, name, vertices = values.number(slot, got, math.huge), name_of(reader, got), {}
    if last > Model.MAX_VERTICES then
      report.refuse(("%.0f vertices are too many"):format(last), ("The limit is %d."):format(Model.MAX_VERTICES))
    end
    last = math.floor(math.max(last, 0))
    limits.spend(last)
    for k = 1, last do
      vertices[k] = model:vertex(names.numbered(name, reversed and last + 1 - k or k))
    end
    return vertices
  end
end

--- Defines \fmfNAME{...}{list}, and each of `numbered` as \...{...}{stem}{count}.
---@param commands table
---@param name string
---@param least integer
---@param numbered table<string, {closed: boolean?, reversed: boolean?}>
---@param define fun(command: fmf.Place, context: fmf.Context, list: fmf.List, variant: table?): ...
function lists.define(commands, name, least, numbered, define)
  commands[name] = function(command, context)
    return define(command, context, lists.named(command, command.args[#command.args], context, least))
  end
  for other, variant in pairs(numbered) do
    commands[other] = function(command, context)
      local stem, count = table.unpack(command.args, #command.args - 1)
      return define(command, context, lists.numbered(command, stem, count, context, variant.reversed), variant)
    end
  end
end

return lists
