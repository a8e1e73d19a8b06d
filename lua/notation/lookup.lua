-- Finds a vertex of the model by a name that a key has given.
local Model = require "feynmf-lua-graph-model"
local names = require "feynmf-lua-reading-names"
local report = require "feynmf-lua-base-report"

local lookup = {}

---@param model fmf.Model
---@param name string
---@return fmf.Vertex?
function lookup.vertex(model, name) return model.by_key[names.parse(name).key or ""] end

---@param model fmf.Model
---@param name string
---@return string message, string? hint
function lookup.complaint(model, name)
  return ("This graph has no vertex `%s'"):format(report.shortened(name, 40)),
    report.suggestion(name, Model.names(model.vertices))
end

--- What finds a vertex that must be there.
---@param model fmf.Model
---@return fun(name: string): fmf.Vertex
function lookup.strict(model)
  return function(name) return lookup.vertex(model, name) or report.refuse(lookup.complaint(model, name)) end
end

return lookup
