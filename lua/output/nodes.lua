-- The vertices and the middles of lines, as nodes for TikZ. tex/feynmf-lua-picture.def makes them.
local ink = require "feynmf-lua-graph-ink"
local lengths = require "feynmf-lua-tex-lengths"
local script = require "feynmf-lua-metapost-script"
local strokes = require "feynmf-lua-drawing-strokes"

local nodes = {}

---@class fmf.Node  In bp, before scaling.
---@field name string
---@field x number
---@field y number
---@field half_width number
---@field half_height number
---@field boxy? boolean

--- MetaPost is asked about this many lines at a time.
local BATCH = 50

-- TikZ reads other characters as part of a coordinate, and TeX as code.
local function is_usable(name) return not name:find("[\\{}%%#$&^~.,:()]") end

-- The line from a to b is a-b, and also b-a unless a line runs that way. Further ones are a-b-2 and so on.
local function line_names(lines)
  local names, counts = {}, {}
  for k, line in ipairs(lines) do
    local name = line.from.name .. "-" .. line.to.name
    counts[name] = (counts[name] or 0) + 1
    names[k] = { counts[name] == 1 and name or name .. "-" .. counts[name] }
  end
  for k, line in ipairs(lines) do
    local back = line.to.name .. "-" .. line.from.name
    names[k][2], counts[back] = not counts[back] and back or nil, 1
  end
  return names
end

--- Gives the model its `nodes`, with the help of the MetaPost source that is returned.
---@param model fmf.Model
---@return string
function nodes.find(model)
  local found, lines, out = {}, {}, {}
  model.nodes = found
  for _, line in ipairs(model.lines) do
    lines[#lines + 1] = model:position(line.from) and model:position(line.to) and line or nil
  end
  local names = line_names(lines)
  for first = 1, #lines, BATCH do
    local middles = {}
    for k = first, math.min(#lines, first + BATCH - 1) do
      middles[#middles + 1] = ("begingroup fmf_p_:=%s;point arctime .5arclength fmf_p_ of fmf_p_ of fmf_p_ endgroup"):format(
        strokes.path(model, lines[k])
      )
    end
    local call = script.expect(model.place, function(_, got)
      for k = 1, #middles do
        for _, name in ipairs(got[k].x and names[first + k - 1] or {}) do
          table.insert(found, 1, { name = name, x = got[k].x, y = got[k].y, half_width = 0, half_height = 0 })
        end
      end
    end)
    out[#out + 1] = ("fmf_ask_(%s)(%s);"):format(call, table.concat(middles, ","))
  end
  -- These come last, so a vertex wins over a line of the same name.
  for _, at in ipairs(model:points(model.vertices)) do
    local half_width, half_height, boxy = ink.outline(at.vertex)
    found[#found + 1] =
      { name = at.vertex.name, x = at.x, y = at.y, half_width = half_width, half_height = half_height, boxy = boxy }
  end
  return table.concat(out)
end

--- The TeX code for each node.
---@param found fmf.Node[]
---@param frame fmf.Frame
---@param scale number
---@return string[]
function nodes.code(found, frame, scale)
  local unit, code = scale * lengths.SP_PER_BP, {}
  for _, node in ipairs(found) do
    code[#code + 1] = is_usable(node.name)
        and ("\\fmf@node{%s}{%.0f}{%.0f}{%.0f}{%.0f}{%s}"):format(
          node.name,
          node.x * unit + frame.x,
          node.y * unit + frame.y,
          node.half_width * unit,
          node.half_height * unit,
          node.half_width * node.half_height == 0 and "coordinate" or node.boxy and "rectangle" or "circle"
        )
      or nil
  end
  return code
end

return nodes
