-- Finds what the picture so far has under some rectangles. Lua pairs the things whose bounds overlap, and
-- feynmf-lua-overlaps.mp intersects their paths.
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local values = require "feynmf-lua-metapost-values"

local probe = {}

---@class fmf.Box  A rectangle by its centre, its half sides and the direction of its width.
---@field x number
---@field y number
---@field a number
---@field b number
---@field cos number
---@field sin number
---@field left number  its upright bounds
---@field right number
---@field bottom number
---@field top number
---@field placed? fmf.Placed
---@field touched? boolean  a stroke or the edge of a fill shows in it
---@field ground? number  the lightness of the fills that it lies on

local mp_pair = values.mp_pair
--- Boxes that overlap by less than this, in bp, only abut.
local TIE = 0.02
--- The room that ink leaves round a label, in bp.
local HALO = 1.3
--- MetaPost finds an element of an array by walking it, so boxes are numbered in blocks of this size.
local BLOCK = 128
--- As `fmf_count_step_`.
local STEP = 1 / 64

---@return fmf.Box
function probe.box(x, y, a, b, cos, sin)
  local wide, tall = math.abs(cos) * a + math.abs(sin) * b, math.abs(sin) * a + math.abs(cos) * b
  return {
    x = x,
    y = y,
    a = a,
    b = b,
    cos = cos,
    sin = sin,
    left = x - wide,
    right = x + wide,
    bottom = y - tall,
    top = y + tall,
  }
end

---@param model fmf.Model
---@param placed fmf.Placed
---@return fmf.Box
function probe.label_box(model, placed)
  local width, height = rules.size(model, placed.label)
  local cos, sin = placed.matrix and placed.matrix[1] or 1, placed.matrix and placed.matrix[2] or 0
  local dx, dy = (0.5 - placed.across) * width, (0.5 - placed.up) * height
  local box = probe.box(placed.x + cos * dx - sin * dy, placed.y + sin * dx + cos * dy, width / 2, height / 2, cos, sin)
  box.placed = placed
  return box
end

--- How far a box extends from its centre along a unit vector.
---@param box fmf.Box
---@return number
function probe.support(box, x, y)
  return box.a * math.abs(box.cos * x + box.sin * y) + box.b * math.abs(box.cos * y - box.sin * x)
end

local function parted_by(box, other, air)
  local dx, dy = other.x - box.x, other.y - box.y
  return math.abs(dx * box.cos + dy * box.sin) > box.a + probe.support(other, box.cos, box.sin) + air
    or math.abs(dy * box.cos - dx * box.sin) > box.b + probe.support(other, -box.sin, box.cos) + air
end

--- Whether two boxes have less than this much air between them.
---@param first fmf.Box
---@param second fmf.Box
---@param air number
---@return boolean
function probe.meet(first, second, air) return not (parted_by(first, second, air) or parted_by(second, first, air)) end

-- The boxes' numbers from left to right, and the greatest width.
local function sweep(boxes)
  local order, widest = {}, 0
  for k, box in ipairs(boxes) do
    order[k], widest = k, math.max(widest, box.right - box.left)
  end
  table.sort(order, function(a, b) return boxes[a].left < boxes[b].left or boxes[a].left == boxes[b].left and a < b end)
  return order, widest
end

--- Pairs of boxes that overlap, the earlier first. Each box that overlaps any is in one at least.
---@param boxes fmf.Box[]
---@return fmf.Box[][]
function probe.overlapping(boxes)
  local order, found, named = sweep(boxes), {}, {}
  for i, first in ipairs(order) do
    local box = boxes[first]
    for j = i + 1, #order do
      local second, other = order[j], boxes[order[j]]
      if other.left >= box.right then break end
      local near = other.bottom < box.top and box.bottom < other.top
      if near and not (named[first] and named[second]) and probe.meet(box, other, -TIE) then
        found[#found + 1] = first < second and { box, other } or { other, box }
        named[first], named[second] = true, true
      end
    end
  end
  return found
end

--- From 0 for black to 1 for white.
---@param colour number[]
---@return number
function probe.lightness(colour)
  local grey = 0.3 * colour[1] + 0.59 * colour[2] + 0.11 * colour[3]
  return colour[4] and (1 - grey) * (1 - colour[4]) or grey
end

local function subscript(number) return ("[%d][%d]"):format(number // BLOCK, number % BLOCK) end

-- Takes the bounds of one object, and gives a test for each box that is near it. It notes those in `tested`.
local function pairing(boxes, clearing, tested)
  local order, widest = sweep(boxes)
  return function(left, bottom, right, top)
    left, bottom, right, top = left - HALO, bottom - HALO, right + HALO, top + HALO
    local low, high, tests = 1, #order + 1, ""
    while low < high do
      local middle = (low + high) // 2
      if boxes[order[middle]].left < left - widest then
        low = middle + 1
      else
        high = middle
      end
    end
    for k = low, #order do
      local box = boxes[order[k]]
      if box.left > right then break end
      if box.right > left and box.bottom < top and box.top > bottom then
        local way = not clearing and 0 or box.placed.over and 2 or 1
        tested[order[k]] = true
        tests = ("%sfmf_try_(%d,%d)(%s);"):format(tests, order[k], way, subscript(order[k]))
      end
    end
    return tests
  end
end

-- Takes what one test has found. Objects come in the order in which they are painted.
local function finding(model, boxes)
  local page = model.settings.background and probe.lightness(model.settings.background) or 1
  return function(_, got)
    local box, crosses, beneath, colour, prescript = boxes[got[1]], got[2] == 1, got[3] == 1, got[4], got[5].string
    local lightness = type(colour) == "table" and probe.lightness(colour.colour) or colour or 0
    local opacity = tonumber(prescript:match("tr_transparency=([%d.]+)")) or 1
    local ground = box.ground or page
    -- An opaque fill hides what was there, and ink in the colour of its ground does not show.
    local shows = crosses and opacity * math.abs(lightness - ground) > 0.005
    box.touched = shows or box.touched and not (beneath and opacity == 1)
    if beneath then box.ground = opacity * lightness + (1 - opacity) * ground end
  end
end

local function wanted(object) return ("fmf_wanted_:=%.6f;"):format(object and object.number * STEP or 0) end

-- Source that runs the tests of each object that is near a box.
local function closely(model, boxes, tested, near, holes)
  local place, out, done = model.settings.place, {}, 0
  for k, box in ipairs(boxes) do
    if tested[k] then
      out[#out + 1] = ("fmf_box_%s(%s,%s,%s);"):format(
        subscript(k),
        mp_pair(box.x, box.y),
        mp_pair(box.a, box.b),
        mp_pair(box.cos, box.sin)
      )
    end
  end
  local function next_tests()
    done = done + 1
    return near[done].tests .. wanted(near[done + 1])
  end
  return ("%s%sfmf_probe_(%s,%s,%s,%s);"):format(
    table.concat(out),
    wanted(near[1]),
    script.expect(place, next_tests),
    script.expect(place, finding(model, boxes)),
    HALO,
    holes and "true" or "false"
  )
end

--- Source that sets `touched` and `ground` of each box, and then runs what `done` returns.
---@param model fmf.Model
---@param boxes fmf.Box[]
---@param clearing boolean  the boxes are labels, and ink makes way for them
---@param done fun(): string?
---@return string
function probe.run(model, boxes, clearing, done)
  local place, tested, holes = model.settings.place, {}, false
  local tests_for = pairing(boxes, clearing, tested)
  for _, box in ipairs(boxes) do
    holes = holes or clearing and box.placed.over
  end
  -- Hidden ink is in the way as well, so that nothing moves when it shows.
  local finish = clearing and done or function() return "currentpicture:=fmf_shown_;" .. (done() or "") end
  local glance = script.expect(place, function(bounds)
    local near = {}
    -- The first object is the stub.
    for k = 5, #bounds, 4 do
      local tests = tests_for(bounds[k], bounds[k + 1], bounds[k + 2], bounds[k + 3])
      if tests ~= "" then near[#near + 1] = { number = k // 4, tests = tests } end
    end
    if #near == 0 then return finish() end
    return ("%sfmf_do_(%s);"):format(closely(model, boxes, tested, near, holes), script.expect(place, finish))
  end)
  return ("fmf_use_extras_ %sfmf_glance_(%s);"):format(clearing and "" or "fmf_reveal_;", glance)
end

return probe
