-- Shares out the length of a line among the things on it. What the user has placed stays. Then come a label
-- on the line, insertions, arrowheads, and what lies beside the line, each where the others have left room.
local Polyline = require "feynmf-lua-drawing-polyline"
local groups = require "feynmf-lua-drawing-groups"
local heads = require "feynmf-lua-drawing-heads"
local ink = require "feynmf-lua-graph-ink"
local insertions = require "feynmf-lua-drawing-insertions"
local momenta = require "feynmf-lua-drawing-momenta"
local rules = require "feynmf-lua-drawing-label-rules"

local sharing = {}

---@class fmf.Share  A stretch of the line that something has taken, in bp.
---@field at number
---@field half number
---@field divides? boolean  the particle is another one beyond it, and gets an arrow of its own
---@field sticks_out? boolean  it is in the way of what lies beside the line

--- Between neighbours on a line, in bp.
local AIR = 1
--- Stretches that differ by less than this, in bp, are equally long, and the first is taken.
local TIE = 0.5
--- An arrowhead takes at most this share of its stretch, and shrinks to no less than this share of its size.
local SNUG, SMALLEST = 0.8, 0.5

-- The free stretches between `first` and `last`, in order. `counts` picks what is in the way.
local function stretches(taken, first, last, counts)
  table.sort(taken, function(a, b) return a.at < b.at end)
  local free = {}
  for _, share in ipairs(taken) do
    if not counts or share[counts] then
      local stop = math.min(last, share.at - share.half - AIR)
      if stop > first then free[#free + 1] = { first, stop } end
      first = math.max(first, share.at + share.half + AIR)
    end
  end
  if last > first then free[#free + 1] = { first, last } end
  return free
end

local function longest(free)
  local best = free[1]
  for _, stretch in ipairs(free) do
    if stretch[2] - stretch[1] > best[2] - best[1] + TIE then best = stretch end
  end
  return best
end

local function holding(free, at, half)
  for _, stretch in ipairs(free) do
    if stretch[1] <= math.max(at - half, free.first) and math.min(at + half, free.last) <= stretch[2] then
      return stretch
    end
  end
end

-- The middle of `first` to `last` if it is free, and else that of the longest stretch. Also that stretch's length.
local function find_room(taken, first, last, half, counts)
  local free, middle = stretches(taken, first, last, counts), (first + last) / 2
  free.first, free.last = first, last
  local stretch = holding(free, middle, half)
  if stretch then return middle, 2 * math.min(middle - stretch[1], stretch[2] - middle) end
  stretch = longest(free)
  if not stretch then return middle, 0 end
  return (stretch[1] + stretch[2]) / 2, stretch[2] - stretch[1], true
end

local function take_riders(model, line, path, taken)
  for _, vertex in ipairs(line.riders or {}) do
    local x, y = model:position(vertex)
    local half, shows = ink.radius(vertex), vertex.shape ~= nil
    for _, other in ipairs(vertex.lines) do
      if ink.visible(other) then
        half, shows = math.max(half, ink.reach(other)), true
      end
    end
    if x and shows then
      local at, off = path:nearest(x, y)
      if off < half + AIR then taken[#taken + 1] = { at = at, half = half, divides = true, sticks_out = true } end
    end
  end
end

-- A line that crosses at a slant is near for longer.
local function take_crossing(taken, line, other, at, sine, margin)
  sine = math.max(0.3, math.min(1, sine))
  local half = ink.reach(other) / sine + line.gap * math.sqrt(1 - sine * sine) / sine
  taken[#taken + 1] = { at = at, half = half + margin, sticks_out = true }
end

local function take_crossings(model, line, path, taken)
  for _, cut in ipairs(line.from and model.cuts or {}) do
    for _, crossing in ipairs(path:crossings(cut.x, cut.y, cut.angle or 90)) do
      take_crossing(taken, line, cut, crossing[1], crossing[2], 0)
    end
  end
  for _, fraction in ipairs(line.drawn.cuts or {}) do
    taken[#taken + 1] = { at = fraction * path.length, half = 0.25 * line.gap, sticks_out = true }
  end
  -- Automatic layout crosses lines near their middles, where both arrowheads would crowd the crossing.
  local margin = (model.new_layout or model.decided) and line.gap or 0
  for _, crossing in ipairs(line.drawn.crossings or {}) do
    take_crossing(taken, line, crossing.other, path:nearest(crossing.x, crossing.y), crossing.sine, margin)
  end
end

local function half_extent(model, path, label, at, sloped)
  if type(label) ~= "table" then return 0 end
  local width, height = rules.size(model, label)
  local cos, sin = path:heading(at)
  return sloped and width / 2 or (math.abs(cos) * width + math.abs(sin) * height) / 2
end

-- Takes the places given, or else the one that is found. Returns that as a fraction.
local function take(taken, path, given, half, divides, sticks_out)
  local found = not given and find_room(taken, 0, path.length, half) / path.length
  for _, fraction in ipairs(given or { found }) do
    taken[#taken + 1] = { at = fraction * path.length, half = half, divides = divides, sticks_out = sticks_out }
  end
  return found
end

local function take_marks(model, line, path, taken, arrow_length, placed)
  for _, group in ipairs(groups.of(line)) do
    if group.label and group.label_dist == 0 and (group.label_pos ~= nil) == placed then
      local half = half_extent(model, path, group.label, (group.label_pos or 0.5) * path.length, group.label_sloped)
      groups.places(group).label = take(taken, path, placed and { group.label_pos }, half + AIR, false, true)
    end
  end
  for _, group in ipairs(groups.of(line)) do
    local given = insertions.given_places(group)
    if ink.has_insertion(group) and (given ~= nil) == placed then
      groups.places(group).insertion = take(taken, path, given, insertions.half_length(group, arrow_length), true)
    end
  end
end

-- One head for each section of the line, or for each half if they are a pair.
local function place_heads(line, length, taken, size, pair)
  local sections = pair and { { 0, length / 2 }, { length / 2, length } } or stretches(taken, 0, length, "divides")
  local found, moved, best =
    {}, #sections ~= (pair and 2 or 1) or sections[1][1] > 0 or sections[#sections][2] < length, nil
  for _, section in ipairs(sections) do
    -- A style's own head lies ahead of its middle.
    local at, room, aside = find_room(taken, section[1], section[2], 0.67 * size)
    local head = { at = at, room = room }
    if pair or SNUG * room >= SMALLEST * size then found[#found + 1] = head end
    moved, best = moved or aside, best and best.room >= room and best or head
  end
  if not (moved and best) then return end
  local places, fitting = {}, size
  for k, head in ipairs(#found > 0 and found or { best }) do
    places[k], fitting = head.at / length, math.min(fitting, SNUG * head.room)
  end
  line.drawn.heads =
    { places = places, direction = pair, size = fitting < size and math.max(fitting, SMALLEST * size) or nil }
end

local function settle(item, at, room)
  local places = groups.places(item.group)
  places[item.field] = at
  if item.field == "momentum" then places.momentum_room = room end
end

-- On a loop everything goes outside, and there takes turns along the line if it is long enough.
local function side_by_side(model, line, path, free)
  local items, needed = {}, 0
  for _, group in ipairs(groups.of(line)) do
    for _, field in ipairs { "momentum", "label" } do
      local open = not (group[field .. "_pos"] or group[field .. "_side"] or field == "label" and group.label_dist == 0)
      if group[field] and open then
        local width = 2 * half_extent(model, path, group[field], path.length / 2) + 0.5 * line.gap
        if field == "momentum" then
          width = math.max(width, (group.momentum_length or 3 * line.gap) + 0.5 * line.gap)
        end
        items[#items + 1], needed = { group = group, field = field, width = width }, needed + width
      end
    end
  end
  if #items < 2 then return false end
  if #free >= #items then
    for k, item in ipairs(items) do
      local first, last = free[k][1], free[k][2]
      settle(item, (first + last) / 2 / path.length, last - first)
    end
    return true
  end
  local stretch = longest(free)
  local spare = stretch and (stretch[2] - stretch[1] - needed) / (#items + 2)
  if not stretch or spare < 0 then return false end
  local at = stretch[1] + spare
  for _, item in ipairs(items) do
    local room = item.width + spare
    settle(item, (at + room / 2) / path.length, room)
    at = at + room
  end
  return true
end

local function place_beside(model, line, path, taken)
  local length = path.length
  local ruled = model.settings.labels ~= "auto"
  if line.drawn.outside and ruled and side_by_side(model, line, path, stretches(taken, 0, length, "sticks_out")) then
    return
  end
  for _, group in ipairs(groups.of(line)) do
    if group.momentum and not group.momentum_pos then
      local half =
        math.max(select(2, momenta.sizes(group, 1)) / 2, half_extent(model, path, group.momentum, length / 2))
      local at, room, aside = find_room(taken, 0, length, half, "sticks_out")
      if aside then settle({ group = group, field = "momentum" }, at / length, room) end
    end
    if group.label and not group.label_pos and group.label_dist ~= 0 then
      local half = half_extent(model, path, group.label, length / 2, group.label_sloped)
      local at, room, aside = find_room(taken, 0, length, half, "sticks_out")
      -- A label that is wider than its stretch leans towards the line's nearer end.
      at = at + math.max(0, half - room / 2) * (at < length / 2 and -1 or 1)
      if aside then groups.places(group).label = math.max(0, math.min(1, at / length)) end
    end
  end
end

--- Writes the places into `line.drawn`.
---@param model fmf.Model
---@param line fmf.Line
---@param points number[]  its path between the shapes of its vertices
---@param arrow_length number
---@param style fmf.StyleTraits  none if the document has defined it
function sharing.plan(model, line, points, arrow_length, style)
  local path, taken = Polyline.new(points), {}
  local usual_size = heads.share(style) * arrow_length
  line.drawn.length = path.length
  take_riders(model, line, path, taken)
  take_crossings(model, line, path, taken)
  for _, group in ipairs(groups.of(line)) do
    if heads.are_placed(group) then
      take(taken, path, heads.given_places(group), (group.arrow_size or usual_size) / 2)
    end
  end
  take_marks(model, line, path, taken, arrow_length, true)
  take_marks(model, line, path, taken, arrow_length, false)
  if not heads.are_placed(line) and (style.arrows or ink.own_arrows(line)) then
    local direction = ink.direction(line)
    local pair = (direction == "inward" or direction == "outward") and direction or nil
    place_heads(line, path.length, taken, line.arrow_size or usual_size, pair)
  end
  line.drawn.flow_at = find_room(taken, 0, path.length, arrow_length / 4) / path.length
  place_beside(model, line, path, taken)
end

return sharing
