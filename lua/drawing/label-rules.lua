-- Where the label or the momentum arrow of a line goes under labels=classic and labels=clear.
-- point-labels.lua has the same for vertices.
local dress = require "feynmf-lua-drawing-dress"
local script = require "feynmf-lua-metapost-script"
local values = require "feynmf-lua-metapost-values"

local rules = {}

---@class fmf.Placed
---@field label fmf.Label
---@field x number  the anchor, in bp
---@field y number
---@field across number  where in the label's box the anchor lies, from 0 (left) to 1
---@field up number  likewise from the bottom
---@field matrix? number[]
---@field colour? number[]
---@field hidden? boolean
---@field over? boolean  it lies on ink on purpose
---@field asks_for_room? boolean  it is made legible even in a classic diagram

local mp = values.mp
local ALIGNMENTS = { [0] = { 0, 0.5 }, { 0, 0 }, { 0.5, 0 }, { 1, 0 }, { 1, 0.5 }, { 1, 1 }, { 0.5, 1 }, { 0, 1 } }
--- Lines that bend less than this, in bp, are straight; directions within this of 22.5 degrees round up.
local TIE = 0.01

--- Whether a diagram's labels are kept clear and legible, or left as feynmp leaves them.
---@param settings fmf.Settings
---@return boolean
function rules.careful(settings) return settings.modern or settings.labels ~= nil and settings.labels ~= "classic" end

--- The line, and then each of its further labels as a line that has that label alone.
---@param line fmf.Line
---@return fmf.Line[]
function rules.owners(line)
  local owners = { line }
  for k = 1, line.more and #line.more or 0 do
    owners[k + 1] = setmetatable(line.more[k], {
      __index = function(_, field)
        if field == "base" then return line end
        if not (field:find("^label") or field:find("^momentum")) then return line[field] end
      end,
    })
  end
  return owners
end

--- Places a label, so that (x, y) is `across` and `up` of the way through its box.
---@param model fmf.Model
---@param owner table
---@param label fmf.Label
---@param x number
---@param y number
---@param across number
---@param up number
---@param matrix? number[]
---@return fmf.Placed
function rules.put(model, owner, label, x, y, across, up, matrix)
  local colour = label == owner.momentum and owner.momentum_color or label ~= owner.momentum and owner.label_color
  local placed = {
    label = label,
    x = x,
    y = y,
    across = across,
    up = up,
    matrix = matrix,
    hidden = label.hidden or owner.hidden or owner.base and owner.base.hidden,
    over = label ~= owner.momentum
      and (owner.label_over or owner.label_dist == 0 or owner.gap == 0 and not owner.label_dist),
    colour = colour == true and (owner.foreground or model.settings.foreground) or colour or nil,
  }
  model.placed[#model.placed + 1] = placed
  -- These options are beyond feynmp's, and work in any diagram.
  placed.asks_for_room = owner.label_over or owner.fit
  model.has_over = model.has_over or placed.asks_for_room
  return placed
end

--- Where in a label's box its anchor lies, if the label lies in this direction from it.
---@param degrees number
---@return number across, number up
function rules.alignment(degrees) return table.unpack(ALIGNMENTS[math.floor((degrees + TIE / 10) / 45 + 0.5) % 8]) end

--- Places the owner's label as feynmp does, at a distance from (x, y).
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
---@param degrees number
---@param distance number
---@return fmf.Placed
function rules.anchor(model, owner, x, y, degrees, distance)
  if distance == 0 then return rules.put(model, owner, owner.label, x, y, 0.5, 0.5) end
  local radians = math.rad(degrees)
  x, y = x + distance * math.cos(radians), y + distance * math.sin(radians)
  return rules.put(model, owner, owner.label, x, y, rules.alignment(degrees))
end

---@param model fmf.Model
---@param label fmf.Label
---@return number width, number height  in bp, before scaling
function rules.size(model, label) return label.width / model.settings.scale, label.height / model.settings.scale end

--- 1 for the left of the line, -1 for the right.
---@param word? string
---@param spot number[]  what fmf_spot_ sends
---@param straight? integer  the side of a straight line, if there is no word
---@return integer
function rules.side_of(word, spot, straight)
  if word == "left" or word == "right" then return word == "left" and 1 or -1 end
  if word then
    -- On an upright line "above" is the left of the page.
    local up = math.abs(spot[3]) > TIE and spot[3] or spot[4]
    return (up > 0) == (word == "above") and 1 or -1
  end
  local bulge = spot[7] * spot[6] - spot[8] * spot[5]
  if math.abs(spot[5]) + math.abs(spot[6]) < TIE or math.abs(bulge) < TIE / 10 then return straight end
  return bulge > 0 and 1 or -1
end

-- Puts a label wholly beyond `offset` from the line.
local function beside(model, line, label, spot, side, offset)
  local nx, ny = -side * spot[4], side * spot[3]
  if line.label_sloped then
    local flip = (spot[3] < -TIE or spot[3] <= TIE and spot[4] < 0) and -1 or 1
    local cos, sin = flip * spot[3], flip * spot[4]
    return rules.put(
      model,
      line,
      label,
      spot[1] + nx * offset,
      spot[2] + ny * offset,
      0.5,
      offset == 0 and 0.5 or flip * side > 0 and 0 or 1,
      { cos, sin, -sin, cos }
    )
  end
  local width, height = rules.size(model, label)
  offset = offset + (math.abs(nx) * width + math.abs(ny) * height) / 2
  return rules.put(model, line, label, spot[1] + nx * offset, spot[2] + ny * offset, 0.5, 0.5)
end

local function reach_on(line, side) return line.reach and line.reach[side] or 0 end

--- The distance of a momentum arrow from the line, its usual length, and half the width of its head.
---@param line fmf.Line
---@param side integer
---@return number, number, number
function rules.arrow_of(line, side)
  local length = line.momentum_length or math.min(0.6 * line.span, math.max(0.45 * line.span, 4.5 * line.gap))
  return line.momentum_dist or math.max(reach_on(line, side), 0.3 * line.gap) + 0.7 * line.gap, length, 0.3 * line.gap
end

--- The length of a momentum arrow that may have had to move aside.
---@param line fmf.Line
---@return number
function rules.arrow_length(line)
  local _, usual = rules.arrow_of(line, 1)
  if line.momentum_length or not line.momentum_room then return usual end
  return math.min(usual, math.max(line.momentum_room - 0.7 * line.gap, 1.5 * line.gap))
end

--- Source that draws a line's momentum arrow.
---@param line fmf.Line
---@param fraction number
---@param side integer
---@return string
function rules.arrow_code(line, fraction, side)
  local offset, length = rules.arrow_of(line, side), rules.arrow_length(line)
  return dress.around(
    { foreground = line.momentum_color or line.foreground, opacity = line.opacity, hidden = line.hidden or line.covered },
    dress.evenly(
      line,
      ("fmf_momentum_(%s,%s,%s,%s);"):format(
        line.path,
        mp(fraction),
        mp(side * offset),
        mp(line.momentum_reverse and -length or length)
      )
    )
  )
end

-- How far along the line and across it a label extends.
local function extents(model, line, label, spot)
  if label == true then return 0, 0 end
  local width, height = rules.size(model, label)
  if line.label_sloped then return width, height end
  return math.abs(spot[3]) * width + math.abs(spot[4]) * height, math.abs(spot[4]) * width + math.abs(spot[3]) * height
end

-- Notes what now lies beside the line: `span` long, and as far as `reach` from it.
local function occupy(line, spot, side, span, reach, given)
  local base = line.base or line
  base.beside = base.beside or {}
  table.insert(base.beside, { x = spot[1], y = spot[2], side = side, span = span, reach = reach, given = given })
end

local function neighbours(line, spot, span)
  local found = {}
  for _, other in ipairs(line.beside or found) do
    if (other.x - spot[1]) ^ 2 + (other.y - spot[2]) ^ 2 < ((other.span + span) / 2) ^ 2 then
      found[#found + 1] = other
    end
  end
  return found
end

-- The outside of a loop, unless the user has put something there. Elsewhere the side that is still free.
local function open_side(line, spot, near, straight)
  local last = near[#near]
  if line.outside and not (last and last.given) then return line.outside end
  return last and -last.side or rules.side_of(nil, spot, straight)
end

local function reach_beyond(near, side)
  local reach
  for _, other in ipairs(near) do
    if other.side == side then reach = math.max(reach or 0, other.reach) end
  end
  return reach
end

local function place_momentum(model, line, spot)
  local along, across = extents(model, line, line.momentum, spot)
  local span = math.max(along, rules.arrow_length(line))
  local near = neighbours(line, spot, span)
  local side = line.momentum_side and rules.side_of(line.momentum_side, spot)
    or line.label and line.label_side and -rules.side_of(line.label_side, spot)
    or open_side(line, spot, near, 1)
  local beyond = reach_beyond(near, side)
  line.momentum_dist = line.momentum_dist or beyond and beyond + 0.5 * line.gap
  local offset, _, head = rules.arrow_of(line, side)
  if line.momentum ~= true then beside(model, line, line.momentum, spot, side, offset + head + 0.25 * line.gap) end
  occupy(line, spot, side, span, offset + 0.5 * line.gap + across, line.momentum_side)
  line.momentum_on = side
  return rules.arrow_code(line, line.momentum_pos or line.momentum_at or 0.5, side)
end

local function place_line_label(model, line, spot)
  local along, across = extents(model, line, line.label, spot)
  local near, distance = neighbours(line, spot, along), line.label_dist or line.gap
  local side = line.label_side and rules.side_of(line.label_side, spot)
    or line.momentum_on and (line.momentum_side or not line.outside) and -line.momentum_on
    or open_side(line, spot, near, -1)
  local beyond = distance > 0 and reach_beyond(near, side)
  if not beyond and (model.settings.labels == "classic" or distance <= 0) and not line.label_sloped then
    if distance > 0 and line.more then occupy(line, spot, side, along, distance + across, line.label_side) end
    return rules.anchor(model, line, spot[1], spot[2], math.deg(math.atan(side * spot[3], -side * spot[4])), distance)
  end
  if distance > 0 then
    local reach = beyond or reach_on(line, side)
    distance = math.max(line.label_dist or 0, reach + line.gap * (line.label_dist and 0.25 or 0.5))
    occupy(line, spot, side, along, distance + across, line.label_side)
  end
  beside(model, line, line.label, spot, side, distance)
end

local function spot_code(model, line, fraction, place)
  local time = fraction and "fmf_time_(fmf_p_," .. mp(fraction) .. ")" or ".5length fmf_p_"
  return ("fmf_spot_(%s,%s);"):format(
    script.expect(line.place, function(spot)
      local reply = place(model, line, spot)
      return type(reply) == "string" and reply or nil
    end),
    time
  )
end

--- Source that places the label and the momentum arrow of the line in `fmf_p_`.
---@param model fmf.Model
---@param line fmf.Line  one of `rules.owners`
---@return string
function rules.line_code(model, line)
  return (line.momentum and spot_code(model, line, line.momentum_pos or line.momentum_at or 0.5, place_momentum) or "")
    .. (line.label and spot_code(model, line, line.label_pos or line.label_at, place_line_label) or "")
end

return rules
