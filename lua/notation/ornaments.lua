-- From the arrowheads and insertions of a line to the options of \fmf.
local traits = require "feynmf-lua-base-traits"

local ornaments = {}

local NONE = {}

local function heads_of(state)
  local heads = {}
  for _, more in ipairs { state.arrows or NONE, state.decorated and (state.decoration or NONE).arrows or NONE } do
    table.move(more, 1, #more, #heads + 1, heads)
  end
  heads[#heads + 1] = state.first_tip and { pos = 0, backward = true } or nil
  heads[#heads + 1] = state.last_tip and { pos = 1, backward = false } or nil
  return heads
end

local function is_before(a, b)
  if a.pos ~= b.pos then return (a.pos or 2) < (b.pos or 2) end
  return (a.distance or 0) < (b.distance or 0) or a.distance == b.distance and b.backward and not a.backward
end

-- The direction that one list of \fmf gives these heads, if any does.
local function common_direction(heads)
  local first, last, backward = heads[1].backward, heads[#heads].backward, 0
  for _, head in ipairs(heads) do
    if not head.pos then return nil end
    backward = backward + (head.backward and 1 or 0)
  end
  if backward % #heads == 0 then return first and "backward" or "forward" end
  return #heads == 2 and (first and "outward" or last and "inward") or nil
end

-- Returns the heads that the line's own list cannot hold.
local function add_arrows(list, state)
  local heads = heads_of(state)
  list:add("arrow.size", (state.flow or heads[1] or (traits.styles[state.style] or NONE).arrows) and state.arrow_size)
  local one_way = state.flow == "forward" or state.flow == "backward"
  table.sort(heads, is_before)
  if not heads[1] or state.flow and not one_way or (traits.styles[state.style] or NONE).arrows then return heads end
  local all, places = { table.unpack(heads) }, {}
  all[#all + 1] = one_way and { pos = 0.5, backward = state.flow == "backward" } or nil
  table.sort(all, is_before)
  local direction = common_direction(all)
  if not direction then return heads end
  for k, head in ipairs(all) do
    places[k] = ("%.5f"):format(head.pos)
  end
  list:several("arrow", places)
  list:add("arrow.direction", direction)
  return NONE
end

local function add_further_head(list, head, state)
  list:add("also", true)
  list:add(head.pos and "arrow" or "arrow.dist", head.pos or head.text)
  list:add("arrow.direction", head.backward and "backward" or "forward")
  list:add("arrow.size", state.arrow_size)
end

-- Insertions that look alike share a list.
local function insertions_of(state)
  local usual, groups, sorted = state.insertion or NONE, {}, { table.unpack(state.insertions or NONE) }
  table.sort(sorted, is_before)
  for _, insertion in ipairs(sorted) do
    local stroke = setmetatable(insertion.stroke or {}, { __index = usual.stroke })
    local look = { size = insertion.size or usual.size, colour = stroke.draw or stroke.colour, width = stroke.width }
    local id = ("%s %s %s"):format(look.size, look.colour, look.width)
    if not groups[id] then
      groups[#groups + 1], groups[id] = look, look
    end
    table.insert(groups[id], insertion.pos)
  end
  return groups
end

local function add_insertions(list, group)
  list:several("insertion.pos", group)
  -- There it is half the side of the square round the cross.
  list:add("insertion.size", group.size and ("2.83*(%s)"):format(group.size) or "1.2arrow_len")
  list:colour("insertion.color", group.colour)
  list:add("insertion.width", group.width)
end

--- Adds what the line's own options can hold.
---@param list fmf.OptionList
---@param state table
---@return fun() add_rest  adds the others, each after `also`
function ornaments.add(list, state)
  local heads, insertions = add_arrows(list, state), state.insertions and insertions_of(state) or NONE
  if insertions[1] then add_insertions(list, insertions[1]) end
  return function()
    for _, head in ipairs(heads) do
      add_further_head(list, head, state)
    end
    for k = 2, #insertions do
      list:add("also", true)
      add_insertions(list, insertions[k])
    end
  end
end

return ornaments
