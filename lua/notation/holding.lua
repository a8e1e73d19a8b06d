-- Turns places into the model's equations. Each place is relative to the others, so the layout may move them as a whole.
local ink = require "feynmf-lua-graph-ink"
local points = require "feynmf-lua-notation-points"
local report = require "feynmf-lua-base-report"

local holding = {}

local ORIGIN = points.ORIGIN
local AXES = { "x", "y" }

--- A part of a point with the sizes of its vertices put in.
---@param part table<string|0, number>
---@param find fun(name: string): fmf.Vertex
---@return table<string|0, number>
function holding.sized(part, find)
  local result = { [0] = part[0] }
  for term, factor in pairs(part) do
    local letter = term ~= 0 and term:match("^[wWhH]")
    if letter then
      local half_width, half_height, boxy = ink.outline(find(term:sub(3)))
      local share = (letter == "W" or letter == "H") and not boxy and math.sqrt(0.5) or 1
      result[0] = result[0] + factor * share * (letter:lower() == "w" and half_width or half_height)
    elseif term ~= 0 then
      result[term] = factor
    end
  end
  return result
end

-- The origin is no vertex, so the first vertex that is measured from it takes over its part.
local function without_origin(entry, origin, find)
  local difference, result = points.add(points.unknown(entry.vertex.name), entry.point, -1), {}
  for _, axis in ipairs(AXES) do
    local part = holding.sized(difference[axis], find)
    local own, other = axis .. " " .. ORIGIN, (axis == "x" and "y " or "x ") .. ORIGIN
    if not origin[axis] and part[own] == -1 and not part[other] then
      origin[axis] = points.sum(1, part, 1, { [own] = 1 })
    end
    result[axis] = part
  end
  for _, axis in ipairs(AXES) do
    for _, from in ipairs(AXES) do
      local term = from .. " " .. ORIGIN
      local factor = result[axis][term]
      if factor and not origin[from] then
        report.refuse(
          "This point needs a vertex that is placed with `at'",
          "A sum or a multiple is measured from (0,0)."
        )
      end
      if factor then result[axis] = points.sum(1, result[axis], factor, origin[from], -factor, { [term] = 1 }) end
    end
  end
  return result
end

--- The directions of the author's x and y in the layout.
---@alias fmf.Axes table<"x"|"y", number[]>

local function equation_of(part, axes, find, involved)
  local equation, terms = { -part[0] }, {}
  for term in pairs(part) do
    terms[#terms + 1] = term ~= 0 and term or nil
  end
  table.sort(terms)
  for _, term in ipairs(terms) do
    local vertex, along = find(term:sub(3)), axes[term:sub(1, 1)]
    if not involved[vertex] then
      involved[#involved + 1], involved[vertex], vertex.by_hand = vertex, true, true
    end
    for k, share in ipairs(along) do
      if math.abs(share) > 1e-9 then
        table.move({ 2 * vertex.id - 2 + k, share * part[term] }, 1, 2, #equation + 1, equation)
      end
    end
  end
  return (#equation > 1 or math.abs(equation[1]) > 0.01) and equation or nil
end

local function hold(model, entry, axes, find)
  local vertex = find(entry.vertex.name)
  local difference, equations = without_origin(entry, model.origin, find), {}
  local involved = { vertex, [vertex] = true }
  vertex.held, vertex.by_hand = true, true
  for _, axis in ipairs(AXES) do
    equations[#equations + 1] = equation_of(difference[axis], axes, find, involved)
  end
  model:constrain(equations, involved)
end

local function waits_for_origin(entry)
  for _, axis in ipairs(AXES) do
    local share = 1 + (entry.point[axis][axis .. " " .. ORIGIN] or 0)
    if share ~= 0 and share ~= 1 then return true end
  end
  return false
end

--- Holds the vertices to their places. `model.origin` then has the x and y of (0,0), each as a sum of vertices.
---@param model fmf.Model
---@param placings fmf.Placing[]
---@param axes fmf.Axes
---@param find fun(name: string): fmf.Vertex
function holding.all(model, placings, axes, find)
  model.origin = model.origin or {}
  for _, late in ipairs { false, true } do
    for _, entry in ipairs(placings) do
      if waits_for_origin(entry) == late then report.guard(entry.place, hold, model, entry, axes, find) end
    end
  end
end

return holding
