-- Diagrams that are laid out together, so that they match. Their text is run twice: the first pass gathers the
-- descriptions, and the second takes the drawings.
local record = require "feynmf-lua-layout-record"
local stored_search = require "feynmf-lua-layout-stored-search"

---@class fmf.Set
---@field diagrams table[]  each different description once
---@field numbers table<string, integer>  their places in that list, by key
---@field drawings? table[]  once it is closed
local Set = {}
Set.__index = Set

---@return fmf.Set
function Set.new() return setmetatable({ diagrams = {}, numbers = {}, size = 0 }, Set) end

--- Adds a diagram, unless the set is closed.
---@param settings fmf.Settings
---@param diagram table  its description
---@return boolean gathered
function Set:gather(settings, diagram)
  if self.drawings then return false end
  local key = record.key("diagram", diagram)
  if not self.numbers[key] then
    table.insert(self.diagrams, diagram)
    self.numbers[key], self.settings = #self.diagrams, self.settings or settings
    self.size = math.max(self.size, #(diagram.nodes or "") + #(diagram.edges or ""), #self.diagrams)
  end
  return true
end

--- Lays out all that was gathered.
function Set:close()
  self.drawings = self.settings
      and stored_search.ask(self.settings, {
        name = "layouts",
        what = "The layout",
        hint = "Each diagram is laid out alone instead.",
        about = self.diagrams,
        size = self.size,
      })
    or {}
end

--- Nil for a diagram that the first pass did not see.
---@param diagram table
---@return table? drawing
function Set:drawing(diagram) return self.drawings[self.numbers[record.key("diagram", diagram)]] end

return Set
