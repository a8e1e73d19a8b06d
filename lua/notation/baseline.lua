-- Where the text's baseline meets a diagram. A vertex goes on the math axis. A point with an offset goes on the
-- baseline itself, as in TikZ, where the offset is how people reach the axis.
local holding = require "feynmf-lua-notation-holding"
local lookup = require "feynmf-lua-notation-lookup"
local placing = require "feynmf-lua-notation-placing"
local points = require "feynmf-lua-notation-points"
local report = require "feynmf-lua-base-report"

local baseline = {}

local WORDS = { axis = true, bottom = true, top = true, through = true }

---@class fmf.Baseline
---@field text string
---@field key fmf.Key
---@field in_tikz boolean  a name that is no vertex is only a warning
---@field point? string  to be worked out once the diagram is laid out
---@field height? boolean  the point is a height above the origin

local function of_bounding_box(text)
  local level = text:find("north") and "top" or text:find("south") and "bottom" or "axis"
  local shift = text:match("yshift%s*=%s*([^],]+)") or text:match("shift%s*=%s*{?%(.-,(.-)%)")
  if not shift and level ~= "top" then return ("baseline=%s,"):format(level) end
  return ("baseline=%s,baseline shift={%s%s},"):format(level, shift or 0, tonumber(shift or 0) and "pt" or "")
end

local function is_plain(name) return not name:find("[][$,:|]") end

--- The keys with which the diagram opens.
---@param wish fmf.Baseline
---@param graph fmf.Graph
---@return string
function baseline.opening(wish, graph)
  local text = wish.text
  if text:find("current bounding box", 1, true) then return of_bounding_box(text) end
  local inner = text:match("^%(%s*(.-)%s*%)$")
  local is_height = not inner and not graph:find(text) and text:find("^[-+%d.\\]") and not text:find("^%d+$")
  local name, anchor = inner or text, nil
  if not graph:find(name) then
    name, anchor = points.anchored(name, inner ~= nil)
  end
  local vertex = graph:find(name)
  if is_height or not (vertex or is_plain(name)) then
    vertex, wish.point = graph.vertices[1], text
    wish.height = is_height
  elseif vertex and anchor and anchor[2] ~= 0 then
    wish.point = text
  end
  if vertex then vertex.needed = true end
  if vertex or wish.point then return ("baseline={%s},"):format(vertex and vertex.name or "axis") end
  if WORDS[name] or not wish.in_tikz then return ("baseline={%s},"):format(name) end
  report.warning(
    wish.key.place,
    ("This graph has no vertex `%s'"):format(name),
    "The diagram is centred on the math axis."
  )
  return "baseline=axis,"
end

local function level_of(model, part, first)
  local find = lookup.strict(model)
  local share = 1 + (part["y " .. points.ORIGIN] or 0)
  local origin = (model.origin or {}).y or { [0] = 0, ["y " .. first] = 1 }
  local sum = points.sum(1, holding.sized(part, find), share, origin)
  local level = sum[0]
  for term, factor in pairs(sum) do
    if term ~= 0 and term:sub(3) ~= points.ORIGIN then
      level = level + factor * (select(term:find("^x") and 1 or 2, model:position(find(term:sub(3)))) or 0)
    end
  end
  return level, math.abs(holding.sized(part, find)[0]) > 0.01
end

local function point_of(wish, graph)
  if wish.height then return points.constant(0, points.length(wish.point, true)) end
  return points.read(wish.point, {
    name = function(text) return (graph:find(text) or {}).name end,
    point = function(text) return points.unknown((graph:find(text) or {}).name or text) end,
  })
end

--- Has the open diagram work out a baseline that is more than a vertex.
---@param wish fmf.Baseline
---@param graph fmf.Graph
---@param settings fmf.Settings
function baseline.prepare(wish, graph, settings)
  local point = wish.point and graph.vertices[1] and report.guard(wish.key.place, point_of, wish, graph)
  if not point then return end
  for _, name in ipairs(placing.anchors(point)) do
    (graph:find(name) or {}).needed = true
  end
  function settings.find_baseline(model)
    local found = report.guard(
      wish.key.place,
      function() return { level_of(model, point.y, graph.vertices[1].name) } end
    )
    if found then return table.unpack(found) end
  end
end

return baseline
