-- TikZ's ways to write a point, as sums of vertices. Factors are complex, so that a point can be turned.
local lengths = require "feynmf-lua-tex-lengths"
local limits = require "feynmf-lua-notation-limits"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"
local words = require "feynmf-lua-notation-words"

local points = {}

--- A point: `x` and `y` are each a constant in bp under [0], and a factor under each coordinate, such as "x a".
---@alias fmf.Point {x: table<string|0, number>, y: table<string|0, number>}

local BP_PER_CM = 72 / 2.54

local function refuse(text)
  report.refuse(
    ("`%s' is not a point"):format(report.shortened(text, 40)),
    "Write (1,2), (30:1cm), (a), (a |- b) or a sum such as ($(a)!0.5!(b) + (0,1)$)."
  )
end

--- A length in bp. A bare number is in centimetres, as in TikZ's coordinates.
---@param text string
---@return number
function points.length(text)
  text = text:match("^%s*{?(.-)}?%s*$")
  local number = words.decimal(text)
  if number then return number * BP_PER_CM end
  if not (text:find("^[-+ ]*%d*%.?%d+ ?%a%a$") or text:find("^[-+%d. ]*\\%a+ ?$")) then
    report.refuse(("`%s' is not a length"):format(report.shortened(text, 40)), "Give a number or a TeX length.")
  end
  return lengths.read(text) / lengths.SP_PER_BP
end

---@param x number
---@param y number
---@return fmf.Point
function points.constant(x, y) return { x = { [0] = x }, y = { [0] = y } } end

--- The point of a vertex that only the layout will place.
---@param name string
---@return fmf.Point
function points.unknown(name) return { x = { [0] = 0, ["x " .. name] = 1 }, y = { [0] = 0, ["y " .. name] = 1 } } end

local function sum(...)
  local terms, total = { ... }, {}
  for k = 1, #terms, 2 do
    for name, factor in pairs(terms[k + 1]) do
      total[name] = (total[name] or 0) + terms[k] * factor
      if name ~= 0 and math.abs(total[name]) < 1e-9 then total[name] = nil end
    end
  end
  return total
end

--- a + (re + i im) b
---@param a fmf.Point
---@param b fmf.Point
---@param re? number
---@param im? number
---@return fmf.Point
function points.add(a, b, re, im)
  re, im = re or 1, im or 0
  return { x = sum(1, a.x, re, b.x, -im, b.y), y = sum(1, a.y, re, b.y, im, b.x) }
end

local function is_constant(part) return next(part, next(part)) == nil end

-- a!FRACTION!ANGLE:b, or a!LENGTH!ANGLE:b if the two are a known step apart.
local function towards(from, amount, angle, to)
  local step, fraction = points.add(to, from, -1), words.decimal(amount)
  if not fraction then
    local span = is_constant(step.x) and is_constant(step.y) and math.sqrt(step.x[0] ^ 2 + step.y[0] ^ 2) or 0
    if span < 0.01 then
      report.refuse(
        ("`!%s!' needs two points that are placed apart"):format(amount),
        "Place both by hand, or give a fraction."
      )
    end
    fraction = points.length(amount) / span
  end
  return points.add(from, step, fraction * math.cos(math.rad(angle)), fraction * math.sin(math.rad(angle)))
end

local function calculated(text, vertex, depth)
  local total, rest = points.constant(0, 0), text
  while rest:find("%S") do
    local sign, factor, first, after = rest:match("^%s*([-+]?)%s*([%d.]*)%s*%*?%s*(%b())(.*)$")
    if not first then refuse(text) end
    local point = points.read(first, vertex, depth)
    while after:find("^%s*!") do
      local amount, angle, second, more = after:match("^%s*!%s*(.-)%s*!%s*([-+%d.]*)%s*:?%s*(%b())(.*)$")
      if not second then refuse(text) end
      point, after = towards(point, amount, tonumber(angle) or 0, points.read(second, vertex, depth)), more
    end
    total, rest = points.add(total, point, (sign == "-" and -1 or 1) * (tonumber(factor) or 1)), after
  end
  return total
end

--- Reads a point, with or without its parentheses.
---@param text string
---@param vertex fun(name: string): fmf.Point
---@param depth? integer
---@return fmf.Point
function points.read(text, vertex, depth)
  depth = (depth or 0) + 1
  limits.nesting(depth)
  local inner = (text:match("^%s*(%b())%s*$") or "(" .. text .. ")"):match("^%(%s*(.-)%s*%)$")
  if inner:find("^%$.*%$$") then return calculated(inner:sub(2, -2), vertex, depth) end
  local first, turn, second = inner:match("^(.-)([-|][-|])(.*)$")
  if turn == "|-" or turn == "-|" then
    first, second = points.read(first, vertex, depth), points.read(second, vertex, depth)
    return turn == "|-" and { x = first.x, y = second.y } or { x = second.x, y = first.y }
  end
  local parts = split.commas(inner)
  if #parts == 2 then return points.constant(points.length(parts[1]), points.length(parts[2])) end
  local angle, radius = inner:match("^(.-):(.*)$")
  angle = angle and words.decimal(angle)
  if angle then
    radius = points.length(radius)
    return points.constant(radius * math.cos(math.rad(angle)), radius * math.sin(math.rad(angle)))
  end
  if #parts ~= 1 or inner == "" or inner:find("[][$:()]") then refuse(text) end
  -- A vertex is a point, so all its anchors are one.
  return vertex((inner:gsub("%.[%a ]+$", "")))
end

return points
