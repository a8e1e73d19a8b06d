-- Reads feynmf-lua-traits.def, whose comments say what each trait means.
local files = require "feynmf-lua-base-files"

---@class fmf.StyleTraits
---@field is? string
---@field particle? "matter"|"scalar"|"ghost"|"vector"
---@field reach? number
---@field arrows? integer
---@field pair? "inward"|"outward"
---@field broad? boolean
---@field patterned? boolean
---@field bare? boolean
---@field wavy? boolean
---@field invisible? boolean

---@class fmf.Option
---@field name string
---@field kind "number"|"numbers"|"colour"|"word"|"label"|"flag"|"fill"|"shape"
---@field on string
---@field field string
---@field bare? any
---@field sign? integer
---@field words? string[]
---@field new? boolean
---@field further? boolean
---@field ornament? boolean

---@class fmf.Traits
---@field styles table<string, fmf.StyleTraits>
---@field style_names string[]
---@field shapes table<string, table>
---@field shape_names string[]
---@field fills table<string, table>
---@field measures table<string, number>  in bp
---@field options fmf.Option[]
local traits = { styles = {}, style_names = {}, shapes = {}, shape_names = {}, fills = {}, measures = {}, options = {} }

local add = {}

function add.linestyle(row)
  traits.styles[row.name] = row.is and setmetatable(row, { __index = traits.styles[row.is] }) or row
  table.insert(traits.style_names, row.name)
end

function add.shape(row)
  traits.shapes[row.name] = row
  table.insert(traits.shape_names, row.name)
end

function add.fill(row) traits.fills[row.name] = row end

function add.measure(row) traits.measures[row.name] = row.bp end

function add.option(row)
  row.field = row.field or row.name:gsub("%.", "_")
  if row.kind == "numbers" then row.bare = row.bare and { row.bare, usual = true } end
  if row.words then
    local words = row.words .. " " .. (row.newwords or "")
    row.words = {}
    for word in words:gmatch("%S+") do
      table.insert(row.words, word)
    end
  end
  table.insert(traits.options, row)
end

local path = kpse.find_file("feynmf-lua-traits.def", "tex")
kpse.record_input_file(path)
for kind, name, list in files.read(path):gmatch("\n\\fmf@(%a+){(.-)}{(.-)}") do
  local row = { name = name }
  for trait, value in list:gmatch("(%a+)=?([^,]*)") do
    row[trait] = value == "" or tonumber(value) or value
  end
  add[kind](row)
end

return traits
