-- Where lines cross, so that arrowheads, insertions and labels can keep away from there. Automatic layout says so.
-- For the tension layout, and for one that a release stored, they are found here.
local paths = require "feynmf-lua-drawing-paths"
local ink = require "feynmf-lua-graph-ink"

local crossings = {}

--- Every pair of lines is compared, so a diagram with more is left as it is.
local MOST_LINES = 200
--- Lines that meet within this share of a segment's start only touch there.
local TIE = 1e-6

-- Which line is the lower stays as layout has decided, if a vertex has moved since.
local function was_under(line, other)
  for _, crossing in ipairs(line.route and line.route.crossings or {}) do
    if crossing.other == other then return crossing.under end
  end
end

local function note(line, other, x, y, sine)
  local drawn = line.drawn
  drawn.crossings = drawn.crossings or {}
  table.insert(drawn.crossings, { x = x, y = y, sine = sine, other = other, under = was_under(line, other) })
end

local function compare(first, second, a, b)
  for i = 1, #a - 3, 2 do
    local ax, ay = a[i + 2] - a[i], a[i + 3] - a[i + 1]
    for j = 1, #b - 3, 2 do
      local bx, by, dx, dy = b[j + 2] - b[j], b[j + 3] - b[j + 1], b[j] - a[i], b[j + 1] - a[i + 1]
      local area = ax * by - ay * bx
      local s, t = (dx * by - dy * bx) / area, (dx * ay - dy * ax) / area
      -- A joint between two segments belongs to the later one.
      if s > (i == 1 and TIE or -TIE) and s < 1 - TIE and t > (j == 1 and TIE or -TIE) and t < 1 - TIE then
        local sine = math.abs(area) / math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by))
        note(first, second, a[i] + s * ax, a[i + 1] + s * ay, sine)
        note(second, first, a[i] + s * ax, a[i + 1] + s * ay, sine)
      end
    end
  end
end

--- Sets `drawn.crossings` of each line that another of them crosses.
---@param model fmf.Model
---@param lines fmf.Line[]  whose vertices are placed
function crossings.find(model, lines)
  if model.decided and not model.moved then
    for _, line in ipairs(lines) do
      local decided = line.route and line.route.crossings
      line.drawn.crossings = decided and decided[1] and decided or nil
    end
    return
  end
  local seen, sketches = {}, {}
  for _, line in ipairs(#lines <= MOST_LINES and lines or {}) do
    if line.from ~= line.to and ink.visible(line) and not ink.style(line).note then
      local sketch = paths.sketch(model, line)
      for k, other in ipairs(seen) do
        compare(line, other, sketch, sketches[k])
      end
      seen[#seen + 1], sketches[#sketches + 1] = line, sketch
    end
  end
end

return crossings
