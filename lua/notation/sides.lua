-- The rule that gives each leg a side of the diagram. docs/notation.md states it.

local sides = {}

---@class fmf.Leg
---@field vertex fmf.Vertex
---@field inner fmf.Vertex  the other end of its line
---@field incoming boolean  it is written before its --
---@field entering? boolean  whether its arrow points into the diagram
---@field named? boolean  a key gives its side and its order
---@field guessed? boolean  it may take the opposite side
---@field column? boolean

--- The legs of each side as the page shows them: from the top down, or from the left.
---@alias fmf.Rows {left: fmf.Leg[], right: fmf.Leg[], top: fmf.Leg[], bottom: fmf.Leg[]}

local function rows(left, right, top, bottom)
  return { left = left or {}, right = right or {}, top = top or {}, bottom = bottom or {} }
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
function sides.turned(given) return rows(reversed(given.top), reversed(given.bottom), given.right, given.left) end

--- The same rows in a mirror that stands upright, or else lies level.
---@param given fmf.Rows
---@param upright boolean
---@return fmf.Rows
function sides.mirrored(given, upright)
  return upright and rows(given.right, given.left, reversed(given.top), reversed(given.bottom))
    or rows(reversed(given.left), reversed(given.right), given.bottom, given.top)
end

--- Whether the legs that come in are only a guess: writing does not part them, or gives more than a collision has.
---@param legs fmf.Leg[]
---@return boolean
function sides.in_doubt(legs)
  local incoming = #parted(legs, is_incoming)
  return incoming == 0 or incoming == #legs or incoming > 2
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

-- Both ends of the axis are legs. Level, they are the top row, and the others lie below them.
local function between_legs(first, last, others, lean, level, dialect)
  if not level then
    if #others == 0 then return rows(nil, nil, { first }, { last }) end
    local pair = { first, last }
    return (first.incoming or last.incoming) and rows(pair, others) or rows(others, pair)
  end
  local result = rows({ first }, { last })
  local incoming = #parted(others, is_incoming)
  for k, leg in ipairs(others) do
    local side = dialect.side_by_name and dialect.side_by_name(leg, first, last)
    if not side and #others == 2 then
      local other = others[3 - k]
      side = lean(leg) - lean(other)
      if side == 0 then side = earlier_and_later(others)[1] == leg and -1 or 1 end
    elseif not side and incoming > 0 and incoming < #others then
      side = lean(leg) ~= 0 and lean(leg) or leg.incoming and -1 or 1
    end
    leg.guessed = not side or nil
    table.insert(not side and result.bottom or side < 0 and result.left or result.right, leg)
  end
  return result
end

local function are_tied(ties, first, second) return ties:distances(first[1].vertex)[second[1].vertex] == 1 end

local function is_spread(legs) return #legs == 2 and legs[1].inner ~= legs[2].inner end

-- An upright axis with several legs at each end is an exchange, and time still runs from the left.
local function upright(from, to, starts, ends, across, ties, turns_back)
  local result = rows(nil, nil, joined(parted(starts, is_incoming)), joined(parted(ends, is_incoming)))
  local late = #parted(across, is_incoming) < #across
  result[late and "right" or "left"] = across
  if #starts < 2 or #ends < 2 then return result end
  local top_left, top_right = earlier_and_later(starts)
  local bottom_left, bottom_right = earlier_and_later(ends)
  -- Where writing does not part the legs at two vertices, those at the ends of the axis share a side.
  if
    is_spread(starts)
    and is_spread(ends)
    and sides.in_doubt(ends)
    and (top_left[1].inner == from) ~= (bottom_left[1].inner == to)
  then
    bottom_left, bottom_right = bottom_right, bottom_left
  end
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
---@param network fmf.Network
---@param ties fmf.Network  the invisible lines
---@param dialect fmf.Dialect
---@return fmf.Rows
function sides.along(legs, from, to, level, network, ties, dialect)
  local first = parted(legs, function(leg) return leg.vertex == from end)[1]
  local last = parted(legs, function(leg) return leg.vertex == to end)[1]
  local others = parted(legs, function(leg) return leg ~= first and leg ~= last end)
  local near, far = network:distances(first and first.inner or from), network:distances(last and last.inner or to)
  local function lean(leg) return (near[leg.vertex] or 0) - (far[leg.vertex] or 0) end
  if first and last then return between_legs(first, last, others, lean, level, dialect) end
  local starts, ends, across = { first }, { last }, {}
  for _, leg in ipairs(others) do
    local side = lean(leg)
    -- A leg that is the whole axis is alone at its end, as in a decay.
    if first and first.inner == to then side = (leg.incoming and leg.inner == to and #others > 2) and 0 or 1 end
    if last and last.inner == from then side = (not leg.incoming and leg.inner == from and #others > 2) and 0 or -1 end
    if not near[leg.vertex] then side = leg.incoming and -1 or 1 end
    table.insert(side < 0 and starts or side > 0 and ends or across, leg)
  end
  if not level then
    return upright(
      from,
      to,
      starts,
      ends,
      across,
      ties,
      dialect.turns_back and dialect.turns_back(to, starts, ends, across)
    )
  end
  -- Legs are read from the bottom up, and go on clockwise at a vertex that is named before its legs.
  if not (first or last) and #starts > 1 and #ends > 1 then
    starts, ends = reversed(starts), to.id < ends[1].vertex.id and ends or reversed(ends)
  end
  for _, leg in ipairs(across) do
    leg.guessed = true
  end
  return rows(starts, ends, across)
end

return sides
