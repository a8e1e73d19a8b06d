-- Looks at a solved graph for signs of a mistake.
local ink = require "feynmf-lua-graph-ink"
local metapost = require "feynmf-lua-metapost-instance"
local report = require "feynmf-lua-base-report"

local checks = {}

--- Points closer than this, in bp, coincide.
local NEAR = 0.05
--- Larger graphs are generated, not typed, and comparing their names would be slow.
local MAX_COMPARED = 300
local MAX_IN_CELL = 8
local NONE = {}

-- A misspelling most likely means a leg that no line reaches.
local function intended(model, vertex)
  if #model.vertices > MAX_COMPARED then return nil end
  local idle, others = {}, {}
  for _, other in ipairs(model.vertices) do
    if other ~= vertex and model:position(other) then table.insert(#other.lines == 0 and idle or others, other.name) end
  end
  local near_idle = report.suggestion(vertex.name, idle)
  return near_idle or report.suggestion(vertex.name, others), near_idle ~= nil
end

local function only_loops(vertex)
  for _, line in ipairs(vertex.lines) do
    if line.from ~= line.to then return false end
  end
  return #vertex.lines > 0
end

--- Reports the vertices that have no place. A lone vertex with self-loops goes to the centre.
---@param model fmf.Model
function checks.placement(model)
  local lost = {}
  for _, vertex in ipairs(model.vertices) do
    if not model:position(vertex) and not vertex.reported then lost[#lost + 1] = vertex end
  end
  if #lost == 0 then return end
  local settings = model.settings
  if #lost == 1 and only_loops(lost[1]) then return model:pin(lost[1], settings.width / 2, settings.height / 2) end
  for k, vertex in ipairs(lost) do
    vertex.reported = true
    local angle = 2 * math.pi * k / #lost
    if model.improvised then
      model:pin(vertex, settings.width * (0.5 + 0.4 * math.cos(angle)), settings.height * (0.5 + 0.4 * math.sin(angle)))
    end
  end
  if model.improvised then return end
  local hint = #lost == 1 and intended(model, lost[1]) or nil
  report.error(
    lost[1].place,
    ("Nothing fixes the position of %s %s"):format(
      #lost == 1 and "vertex" or "the vertices",
      report.list(model.names(lost))
    ),
    hint or "Every vertex must be tied, by lines with tension, to a leg or a forced vertex."
  )
end

-- The offset keeps round numbers away from the cells' edges.
local function cell(x, y) return (x + 0.0137) // NEAR * 1e7 + (y + 0.0137) // NEAR end

local function coincide(place, first, second)
  report.warning(
    place,
    ("The vertices `%s' and `%s' coincide"):format(first.name, second.name),
    "Nothing pulls them apart. Add a leg or a phantom line, use \\fmffixed, or try layout=auto."
  )
end

-- Two free vertices at one point look like one vertex. A vertex that the user placed there is meant.
local function meet(occupied, line, vertex, x, y)
  if vertex.held then return end
  local key = cell(x, y)
  occupied[key] = occupied[key] or vertex
  if occupied[key] ~= vertex then occupied.clash = occupied.clash or { line.place, occupied[key], vertex } end
end

local function collapsed(model, line)
  local dangling = #line.to.lines == 1 and not line.to.held and line.to
    or #line.from.lines == 1 and not line.from.held and line.from
  if not dangling then return coincide(line.place, line.from, line.to) end
  report.warning(
    line.place,
    ("Vertex `%s' has only this line, so it falls onto `%s'"):format(
      dangling.name,
      (dangling == line.to and line.from or line.to).name
    ),
    intended(model, dangling) or "If it is a leg, name it in \\fmfleft or \\fmfright."
  )
end

-- Automatic layout finds room for a misspelt leg, so only its name gives it away.
local function stray_ends(model, line)
  for _, vertex in ipairs { line.from, line.to } do
    if #vertex.lines == 1 and not vertex.held and line.from ~= line.to then
      local hint, likely = intended(model, vertex)
      if likely then
        report.warning(line.place, ("Vertex `%s' has only this line, and is no leg"):format(vertex.name), hint)
      end
    end
  end
end

-- A plain line under a wave or a coil is the usual way to draw a gaugino.
local function is_spine(line, other) return ink.style(line).bare and ink.style(other).wavy end

local function deliberate(first, second)
  local own = metapost.running.styles
  return own[first.style]
    or own[second.style]
    or first.width ~= second.width
    or first.foreground ~= second.foreground
    or is_spine(first, second)
    or is_spine(second, first)
end

--- Warns of lines and vertices that hide each other.
---@param model fmf.Model
---@param lines fmf.Line[]
function checks.overlaps(model, lines)
  if model.improvised then return end
  local seen, occupied, warned = lua.newtable(0, #lines), lua.newtable(0, #lines), false
  for _, line in ipairs(lines) do
    if line.from ~= line.to and ink.style(line).reach ~= 0 then
      local ax, ay = model:position(line.from)
      local bx, by = model:position(line.to)
      meet(occupied, line, line.from, ax, ay)
      meet(occupied, line, line.to, bx, by)
      if model.settings.layout == "auto" then stray_ends(model, line) end
      if math.abs(ax - bx) + math.abs(ay - by) < NEAR then
        collapsed(model, line)
        warned = true
      elseif not (line.out or line.back or line.arc or line.route or line.circle_bend) then
        -- The middle of the line tells apart all but a few lines, which are then compared by their ends.
        local bend = type(line.bend) == "number" and line.bend or 0
        local key = cell(ax + bx + bend * (ay - by), ay + by + bend * (bx - ax))
        local earlier = seen[key]
        for _, other in ipairs(earlier or NONE) do
          local x, y = model:position(other.from)
          local same = math.min(math.abs(x - ax) + math.abs(y - ay), math.abs(x - bx) + math.abs(y - by)) < NEAR
          if same and not deliberate(other, line) then
            report.warning(
              line.place,
              ("The lines `%s,%s' and `%s,%s' coincide"):format(
                other.from.name,
                other.to.name,
                line.from.name,
                line.to.name
              ),
              "Bend one with `left' or `right', or try layout=auto."
            )
            warned = true
            break
          end
        end
        if not earlier then
          seen[key] = { line }
        elseif #earlier < MAX_IN_CELL then
          table.insert(earlier, line)
        end
      end
    end
  end
  if occupied.clash and not warned then coincide(table.unpack(occupied.clash)) end
end

return checks
