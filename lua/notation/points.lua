-- TikZ's ways to write a point, as sums of vertices. Factors are complex, so that a point can be turned.
local arithmetic = require "feynmf-lua-notation-arithmetic"
local limits = require "feynmf-lua-notation-limits"
local report = require "feynmf-lua-base-report"
local split = require "feynmf-lua-reading-split"

local points = {}

--- A step from the origin. `x` and `y` are each a constant in bp under [0], and a factor under each term. A term is
--- a letter and a vertex, as in "x a": `x` and `y` are its place, `w` and `h` half its width and height, and `W`
--- and `H` how far its corner lies from its middle.
---@alias fmf.Point {x: table<string|0, number>, y: table<string|0, number>}

--- Stands for the point (0,0) among the vertices.
points.ORIGIN = "\0"

--- Where TikZ's anchors lie, in half widths and half heights.
---@type table<string, number[]>
points.ANCHORS = {
  center = { 0, 0 },
  base = { 0, 0 },
  mid = { 0, 0 },
  north = { 0, 1 },
  south = { 0, -1 },
  east = { 1, 0 },
  west = { -1, 0 },
  ["base east"] = { 1, 0 },
  ["base west"] = { -1, 0 },
  ["mid east"] = { 1, 0 },
  ["mid west"] = { -1, 0 },
  ["north east"] = { 1, 1 },
  ["north west"] = { -1, 1 },
  ["south east"] = { 1, -1 },
  ["south west"] = { -1, -1 },
}

local BP_PER_CM, BP_PER_PT = 72 / 2.54, 72 / 72.27
local DIRECTIONS = { right = 0, east = 0, up = 90, north = 90, left = 180, west = 180, down = 270, south = 270 }

local function refuse(text)
  report.refuse(
    ("`%s' is not a point"):format(report.shortened(text, 40)),
    "Write (1,2), (30:1cm), (a), (a |- b) or a sum such as ($(a)!0.5!(b) + (0,1)$)."
  )
end

--- A length in bp. A bare number is in centimetres, as in TikZ's coordinates, or in points, as in its shifts.
---@param text string
---@param is_shift? boolean
---@return number
function points.length(text, is_shift)
  local value, is_length = arithmetic.value(text)
  if not value then
    text = text:match("^%s*{?(.-)}?%s*$")
    report.refuse(("`%s' is not a length"):format(report.shortened(text, 40)), "Give a number or a TeX length.")
  end
  return is_length and value or value * (is_shift and BP_PER_PT or BP_PER_CM)
end

local function number(text)
  local value, is_length = arithmetic.value(text)
  return not is_length and value or nil
end

---@param x number
---@param y number
---@return fmf.Point
function points.constant(x, y) return { x = { [0] = x }, y = { [0] = y } } end

--- The point of a vertex that only the layout will place.
---@param name string
---@return fmf.Point
function points.unknown(name)
  local origin = points.ORIGIN
  return {
    x = { [0] = 0, ["x " .. name] = 1, ["x " .. origin] = -1 },
    y = { [0] = 0, ["y " .. name] = 1, ["y " .. origin] = -1 },
  }
end

--- The sum of each factor times the part that follows it.
---@param ... number|table<string|0, number>
---@return table<string|0, number>
function points.sum(...)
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
  return { x = points.sum(1, a.x, re, b.x, -im, b.y), y = points.sum(1, a.y, re, b.y, im, b.x) }
end

--- The step across and up, if the point depends on no vertex.
---@param point fmf.Point
---@return number? x, number? y
function points.fixed(point)
  if next(point.x, next(point.x)) or next(point.y, next(point.y)) then return nil end
  return point.x[0], point.y[0]
end

--- Parts `K.north west` into its vertex and its anchor. Only in round brackets is `K.30` an angle.
---@param text string
---@param bracketed? boolean
---@return string name, number[]? anchor
function points.anchored(text, bracketed)
  if not text:find(".", 2, true) then return text end
  local name, word = text:match("^(.-%S)%s*%.%s*(%a[%a ]*)$")
  if points.ANCHORS[word] then return name, points.ANCHORS[word] end
  local angle
  name, angle = text:match("^(.*%a.-)%.(%-?%d+)$")
  if not (angle and bracketed) then return text end
  return name, { math.cos(math.rad(tonumber(angle))), math.sin(math.rad(tonumber(angle))), round = true }
end

---@class fmf.Vertices  How the points of named vertices are found.
---@field point fun(name: string): fmf.Point
---@field is_bare? fun(name: string): boolean  it has no shape, so all its anchors are one point
---@field name fun(text: string): string?  the builder's name for a vertex of the graph

local function known_step(step, written)
  local x, y = points.fixed(step)
  if x and x * x + y * y > 1e-4 then return x, y end
  report.refuse(
    ("`!%s!' needs two points that are placed apart"):format(written),
    "Place both by hand, or give a fraction."
  )
end

-- a!FRACTION!ANGLE:b. If the two are a known step apart, also a!LENGTH!b and the foot of a point, a!(c)!b.
local function towards(from, amount, angle, to, read)
  local step, fraction = points.add(to, from, -1), number(amount)
  if not fraction then
    local x, y = known_step(step, amount)
    if amount:find("^%b()$") then
      local dx, dy = points.fixed(points.add(read(amount), from, -1))
      if not dx then known_step(points.constant(0, 0), amount) end
      fraction = (x * dx + y * dy) / (x * x + y * y)
    else
      fraction = points.length(amount) / math.sqrt(x * x + y * y)
    end
  end
  return points.add(from, step, fraction * math.cos(math.rad(angle)), fraction * math.sin(math.rad(angle)))
end

-- A term's factor ends at the first `*(` outside braces, as in TikZ.
local function term_of(rest)
  local sign, body = rest:match("^%s*([-+]?)%s*(.*)$")
  local first, after = body:match("^(%b())(.*)$")
  local factor = 1
  if not first then
    local star = body:gsub("%b{}", function(group) return ("0"):rep(#group) end):find("%*%s*%(")
    factor = star and number(body:sub(1, star - 1))
    first, after = body:sub((star or #body) + 1):match("^%s*(%b())(.*)$")
  end
  return factor and (sign == "-" and -factor or factor), first, after
end

local function calculated(text, read)
  local total, rest = points.constant(0, 0), text
  while rest:find("%S") do
    local factor, first, after = term_of(rest)
    if not (factor and first) then refuse(text) end
    local point = read(first)
    while after:find("^%s*!") do
      local amount, angle, second, more = after:match("^%s*!%s*(.-)%s*!%s*([-+%d.]*)%s*:?%s*(%b())(.*)$")
      if not second then refuse(text) end
      point, after = towards(point, amount, tonumber(angle) or 0, read(second), read), more
    end
    total, rest = points.add(total, point, factor), after
  end
  return total
end

--- The step that one of the keys `xshift`, `yshift` and `shift` gives. Nil for any other key.
---@param name string
---@param text string
---@param read fun(text: string): fmf.Point
---@return fmf.Point?
function points.shift(name, text, read)
  if name == "shift" then return read((text:gsub("^{(.*)}$", "%1"))) end
  if name == "xshift" then return points.constant(points.length(text, true), 0) end
  return name == "yshift" and points.constant(0, points.length(text, true)) or nil
end

local function shifted(options, point, read)
  for _, option in ipairs(split.commas(options)) do
    local name, text = option:match("^(%a+)%s*=%s*(.*)$")
    local step = name and points.shift(name, text, read)
    if not step and option ~= "" then
      report.refuse(
        ("`%s' cannot stand in a point"):format(report.shortened(option, 40)),
        "Only xshift, yshift and shift can."
      )
    end
    point = step and points.add(point, step) or point
  end
  return point
end

local function polar(angle, radii)
  local across, up = radii:match("^(.-)%s+and%s+(.*)$")
  across, up = points.length(across or radii), points.length(up or radii)
  return points.constant(across * math.cos(math.rad(angle)), up * math.sin(math.rad(angle)))
end

local function of_vertex(text, vertices)
  local name, anchor = text, nil
  if not vertices.name(text) then
    name, anchor = points.anchored(text, true)
  end
  local point = vertices.point(name)
  if not anchor or vertices.is_bare and vertices.is_bare(name) then return point end
  name = vertices.name(name) or name
  local is_corner = anchor[1] * anchor[2] ~= 0 and not anchor.round
  local across, up = (is_corner and "W " or "w ") .. name, (is_corner and "H " or "h ") .. name
  return points.add(point, { x = { [across] = anchor[1] }, y = { [up] = anchor[2] } })
end

--- Reads a point, with or without its parentheses.
---@param text string
---@param vertices fmf.Vertices
---@param depth? integer
---@return fmf.Point
function points.read(text, vertices, depth)
  depth = (depth or 0) + 1
  limits.nesting(depth)
  local function read(part) return points.read(part, vertices, depth) end
  local inner = (text:match("^%s*(%b())%s*$") or "(" .. text .. ")"):match("^%(%s*(.-)%s*%)$")
  local options, rest = inner:match("^(%b[])(.*)$")
  if options then return shifted(options:sub(2, -2), read(rest), read) end
  if inner:find("^%b{}$") then return read(inner:sub(2, -2)) end
  if inner:find("^%$.*%$$") and not vertices.name(inner) then return calculated(inner:sub(2, -2), read) end
  local at = inner:find("|-", 1, true) or inner:find("-|", 1, true)
  if at then
    local first, second = read(inner:sub(1, at - 1)), read(inner:sub(at + 2))
    return inner:sub(at, at) == "|" and { x = first.x, y = second.y } or { x = second.x, y = first.y }
  end
  local parts = split.commas(inner)
  if #parts == 2 then return points.constant(points.length(parts[1]), points.length(parts[2])) end
  local angle, radius = inner:match("^(.-)%s*:(.*)$")
  angle = angle and (DIRECTIONS[angle] or number(angle))
  if angle then return polar(angle, radius) end
  if not vertices.name(inner) and (#parts ~= 1 or inner == "" or inner:find("[][$:()]")) then refuse(text) end
  return of_vertex(inner, vertices)
end

return points
