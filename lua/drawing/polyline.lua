-- A line's path as MetaPost has sampled it, measured along its length.
---@class fmf.Polyline
---@field points number[]  x and y in turn
---@field marks number[]  the length up to each point
---@field length number
local Polyline = {}
Polyline.__index = Polyline

---@param points number[]  at least two
---@return fmf.Polyline
function Polyline.new(points)
  local marks = { 0 }
  for k = 2, #points // 2 do
    marks[k] = marks[k - 1]
      + math.sqrt((points[2 * k - 1] - points[2 * k - 3]) ^ 2 + (points[2 * k] - points[2 * k - 2]) ^ 2)
  end
  return setmetatable({ points = points, marks = marks, length = math.max(marks[#marks], 1e-3) }, Polyline)
end

-- The start of a segment, its direction and its length.
local function segment(self, k)
  local x, y, next_x, next_y = table.unpack(self.points, 2 * k - 1, 2 * k + 2)
  local span = math.max(self.marks[k + 1] - self.marks[k], 1e-9)
  return x, y, (next_x - x) / span, (next_y - y) / span, span
end

local function segment_at(self, distance)
  local k = 1
  while k < #self.marks - 1 and self.marks[k + 1] < distance do
    k = k + 1
  end
  return k
end

--- The direction at this distance from the start.
---@param distance number
---@return number cos, number sin
function Polyline:heading(distance)
  local _, _, cos, sin = segment(self, segment_at(self, distance))
  return cos, sin
end

--- The point at this distance from the start.
---@param distance number
---@return number x, number y
function Polyline:point(distance)
  local k = segment_at(self, distance)
  local x, y, cos, sin = segment(self, k)
  return x + cos * (distance - self.marks[k]), y + sin * (distance - self.marks[k])
end

--- The distance from the start to the point nearest (x, y), and how far that is from it.
---@param x number
---@param y number
---@return number distance, number off
function Polyline:nearest(x, y)
  local best, least = 0, math.huge
  for k = 1, #self.marks - 1 do
    local from_x, from_y, cos, sin, span = segment(self, k)
    local along = math.max(0, math.min(span, (x - from_x) * cos + (y - from_y) * sin))
    local off = (from_x + along * cos - x) ^ 2 + (from_y + along * sin - y) ^ 2
    if off < least then
      best, least = self.marks[k] + along, off
    end
  end
  return best, math.sqrt(least)
end

--- Where it crosses the straight line through (x, y) at an angle: the distance, and the sine of the crossing.
---@param x number
---@param y number
---@param degrees number
---@return {[1]: number, [2]: number}[]
function Polyline:crossings(x, y, degrees)
  local nx, ny, found, before = -math.sin(math.rad(degrees)), math.cos(math.rad(degrees)), {}, nil
  for k = 1, #self.marks do
    -- The offset keeps a point that lies on the line to one side of it.
    local side = (self.points[2 * k - 1] - x) * nx + (self.points[2 * k] - y) * ny + 0.0137
    if before and (before > 0) ~= (side > 0) then
      local span = self.marks[k] - self.marks[k - 1]
      found[#found + 1] = { self.marks[k - 1] + span * before / (before - side), math.abs(before - side) / span }
    end
    before = side
  end
  return found
end

return Polyline
