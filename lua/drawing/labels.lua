-- Gathers what labels must know of the drawing, and hands each to the rules or to the search.
local ink = require "feynmf-lua-graph-ink"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"

local labels = {}

local function scenes() return require "feynmf-lua-drawing-label-scene" end

local function note_departures(line, points)
  local last = #points
  local function leave(vertex, x, y, towards_x, towards_y)
    vertex.departures = vertex.departures or {}
    table.insert(vertex.departures, math.deg(math.atan(towards_y - y, towards_x - x)) % 360)
  end
  leave(line.from, points[1], points[2], points[3], points[4])
  leave(line.to, points[last - 1], points[last], points[last - 3], points[last - 2])
  if line.from == line.to then
    local middle = last // 4 * 2
    leave(line.from, points[1], points[2], points[middle + 1], points[middle + 2])
  end
end

--- Source that places a line's label and momentum arrow. `body` draws the line on `fmf_p_`.
---@param model fmf.Model
---@param line fmf.Line
---@param body string
---@return string
function labels.on_line(model, line, body)
  local mode = model.settings.labels
  local labelled = line.label or line.momentum
  if mode == "classic" and not (line.momentum or line.label_sloped) then
    return labelled and rules.line_code(model, line) or ""
  end
  local guides = line.from and ink.visible(line) and (line.from.label or line.to.label)
  if not (labelled or guides or mode == "auto") then return "" end
  local call = script.expect(line.place, function(points, got)
    line.reach, line.length, line.path = { [1] = got[1], [-1] = got[2] }, got[3], got[4].path
    if guides then note_departures(line, points) end
    if mode == "auto" then return scenes().add_line(model, line, points) end
    return labelled and rules.line_code(model, line) or nil
  end)
  return ("fmf_use_extras_ fmf_measure_(%s);fmf_survey_(%s);"):format((labelled or mode == "auto") and body or "", call)
end

--- Source that tells the label search of the filled outline in `fmf_p_`.
---@param model fmf.Model
---@param owner table
---@param solid boolean
---@return string
function labels.obstacle(model, owner, solid)
  if model.settings.labels ~= "auto" then return "" end
  return ("fmf_polyline_(%s,fmf_p_);"):format(
    script.expect(owner.place, function(points) scenes().add_outline(model, points, solid) end)
  )
end

--- Source that finds how far the decoration in `fmf_p_` extends from `fmf_z_`.
---@param owner table
---@return string
function labels.measure_decoration(owner)
  return ("fmf_polyline_(%s,fmf_p_ shifted -fmf_z_);"):format(script.expect(owner.place, function(points)
    owner.extent = 0
    for k = 1, #points, 2 do
      owner.extent = math.max(owner.extent, math.sqrt(points[k] ^ 2 + points[k + 1] ^ 2) + 0.5)
    end
  end))
end

--- Notes a point's label, to be placed when the whole diagram is drawn.
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
function labels.defer(model, owner, x, y)
  -- \fmfdraw draws every vertex again, and a label printed twice looks bold.
  local last = owner.deferred
  if last and last.label == owner.label and last.x == x and last.y == y then return end
  owner.deferred = setmetatable({ label = owner.label, x = x, y = y }, { __index = owner })
  model.deferred[#model.deferred + 1] = owner.deferred
end

--- Places the labels that had to wait. Returns source that draws their momentum arrows.
---@param model fmf.Model
---@return string
function labels.finish(model)
  local searched = model.settings.labels == "auto"
  for _, owner in ipairs(model.deferred) do
    if searched and not owner.label_dist and owner.gap > 0 then
      scenes().add_point(model, owner)
    else
      rules.at_point(model, owner, owner.x, owner.y)
    end
  end
  return searched and scenes().settle(model) or ""
end

return labels
