-- The rule that gave each leg of the notation a side when stores had format 1.

local sides = {}

local function rows(left, right, top, bottom)
  return { left = left or {}, right = right or {}, top = top or {}, bottom = bottom or {}, loose = {} }
end

local function parted(legs, first)
  local firsts, others = {}, {}
  for k, leg in ipairs(legs) do
    table.insert(first(leg, k) and firsts or others, leg)
  end
  return firsts, others
end

local function joined(first, second) return table.move(second, 1, #second, #first + 1, { table.unpack(first) }) end

local function reversed(list)
  local result = {}
  for k, item in ipairs(list) do
    result[#list + 1 - k] = item
  end
  return result
end

local function is_incoming(leg) return leg.incoming end

-- By how they are written. If that does not part them, by their arrows, and then into the first half and the rest.
local function earlier_and_later(legs)
  for _, test in ipairs {
    is_incoming,
    function(leg) return leg.entering end,
    function(_, k) return k <= #legs // 2 end,
  } do
    local earlier, later = parted(legs, test)
    if #earlier > 0 and #later > 0 then return earlier, later end
  end
  return parted(legs, is_incoming)
end

--- The same rows after a quarter turn anticlockwise.
---@param given fmf.Rows
---@return fmf.Rows
function sides.turned(given)
  local result = rows(reversed(given.top), reversed(given.bottom), given.right, given.left)
  result.loose = given.loose
  return result
end

--- The same rows in a mirror that stands upright, or else lies level.
---@param given fmf.Rows
---@param upright boolean
---@return fmf.Rows
function sides.mirrored(given, upright)
  local result = upright and rows(given.right, given.left, reversed(given.top), reversed(given.bottom))
    or rows(reversed(given.left), reversed(given.right), given.bottom, given.top)
  result.loose = given.loose
  return result
end

--- Time runs from the legs that are written first to the others, in this direction.
---@param legs fmf.Leg[]
---@param angle number
---@return fmf.Rows
function sides.in_time(legs, angle)
  local earlier, later = earlier_and_later(legs)
  local quarter = math.floor(angle / 90 + 0.5) % 4
  if quarter % 2 == 0 then return quarter == 0 and rows(earlier, later) or rows(later, earlier) end
  return quarter == 1 and rows(nil, nil, later, earlier) or rows(nil, nil, earlier, later)
end

local function stem(leg) return leg.vertex.name:match("^(.-)%d+$") end

-- Both ends of the axis are legs. Level, they are the top row, and the others lie below them.
local function between_legs(first, last, others, lean, level)
  if not level then
    if #others == 0 then return rows(nil, nil, { first }, { last }) end
    local pair = { first, last }
    return (first.incoming or last.incoming) and rows(pair, others) or rows(others, pair)
  end
  local named = stem(first) and stem(last) and stem(first) ~= stem(last)
  local result = rows({ first }, { last })
  local incoming = #parted(others, is_incoming)
  for k, leg in ipairs(others) do
    local side = named and (stem(leg) == stem(first) and -1 or stem(leg) == stem(last) and 1) or nil
    if not side and #others == 2 then
      local other = others[3 - k]
      side = lean(leg) - lean(other)
      if side == 0 then side = earlier_and_later(others)[1] == leg and -1 or 1 end
    elseif not side and incoming > 0 and incoming < #others then
      side = lean(leg) ~= 0 and lean(leg) or leg.incoming and -1 or 1
    end
    table.insert(not side and result.bottom or side < 0 and result.left or result.right, leg)
    result.loose[leg] = not side or nil
  end
  return result
end

local function are_tied(ties, first, second) return ties:distances(first[1].vertex)[second[1].vertex] == 1 end

-- An upright axis with several legs at each end is an exchange, and time still runs from the left.
local function upright(starts, ends, across, ties, turns_back)
  local result = rows(nil, nil, joined(parted(starts, is_incoming)), joined(parted(ends, is_incoming)))
  local late = #parted(across, is_incoming) < #across
  result[late and "right" or "left"] = across
  if #starts < 2 or #ends < 2 then return result end
  local top_left, top_right = earlier_and_later(starts)
  local bottom_left, bottom_right = earlier_and_later(ends)
  if turns_back then
    bottom_left, bottom_right = { ends[2] }, { ends[1] }
  end
  -- What an invisible line joins is on one side. The end whose legs are written alike gives way.
  if are_tied(ties, top_left, bottom_right) or are_tied(ties, top_right, bottom_left) then
    if top_left[1].incoming == top_right[1].incoming then
      top_left, top_right = top_right, top_left
    else
      bottom_left, bottom_right = bottom_right, bottom_left
    end
  end
  return rows(joined(joined(top_left, result.left), bottom_left), joined(joined(top_right, result.right), bottom_right))
end

--- Each leg goes to the end of the axis that it is nearer to.
---@param legs fmf.Leg[]
---@param from fmf.Vertex
---@param to fmf.Vertex
---@param level boolean  or else the axis points down
---@param network table
---@param ties table  the invisible lines
---@param tikz boolean  the graph was written for tikz-feynman
---@return fmf.Rows
function sides.along(legs, from, to, level, network, ties, tikz)
  local first = parted(legs, function(leg) return leg.vertex == from end)[1]
  local last = parted(legs, function(leg) return leg.vertex == to end)[1]
  local others = parted(legs, function(leg) return leg ~= first and leg ~= last end)
  local near, far = network:distances(first and first.inner or from), network:distances(last and last.inner or to)
  local function lean(leg) return (near[leg.vertex] or 0) - (far[leg.vertex] or 0) end
  if first and last then return between_legs(first, last, others, lean, level) end
  local starts, ends, across = { first }, { last }, {}
  for _, leg in ipairs(others) do
    local side = lean(leg)
    -- A leg that is the whole axis is alone at its end, as in a decay.
    if first and first.inner == to then side = (leg.incoming and leg.inner == to and #others > 2) and 0 or 1 end
    if last and last.inner == from then side = (not leg.incoming and leg.inner == from and #others > 2) and 0 or -1 end
    if not near[leg.vertex] then side = leg.incoming and -1 or 1 end
    table.insert(side < 0 and starts or side > 0 and ends or across, leg)
  end
  -- Written as `i1 -- a -- i2, a -- b, f1 -- b -- f2`, the legs go round clockwise. They do in tikz-feynman, whose
  -- users have chosen their arrows and labels to suit.
  local round = ends[1] and to.id < ends[1].vertex.id
  if level and not (first or last) and #starts > 1 and #ends > 1 then
    starts, ends = reversed(starts), round and ends or reversed(ends)
  end
  local is_pair = #starts == 2 and #ends == 2 and ends[1].inner == to and ends[2].inner == to and #across == 0
  local result = level and rows(starts, ends, across) or upright(starts, ends, across, ties, tikz and round and is_pair)
  for _, leg in ipairs(level and across or {}) do
    result.loose[leg] = true
  end
  return result
end

return sides
