-- Where the label or the momentum arrow of a line goes under labels=classic and labels=clear.
-- point-labels.lua has the same for vertices.
local colours = require "feynmf-lua-tex-colours"
local groups = require "feynmf-lua-drawing-groups"
local momenta = require "feynmf-lua-drawing-momenta"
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
local BLACK, WHITE = { 0, 0, 0 }, { 1, 1, 1 }
local ALIGNMENTS = { [0] = { 0, 0.5 }, { 0, 0 }, { 0.5, 0 }, { 1, 0 }, { 1, 0.5 }, { 1, 1 }, { 0.5, 1 }, { 0, 1 } }
--- Lines that bend less than this, in bp, are straight; directions within this of 22.5 degrees round up.
local TIE = 0.01

--- Whether a diagram's labels are kept clear and legible, or left as feynmp leaves them.
---@param settings fmf.Settings
---@return boolean
function rules.careful(settings) return settings.modern or settings.labels ~= nil and settings.labels ~= "classic" end

-- Text is not translucent, but takes the colour that it would then have on the page.
local function fade(model, placed, opacity)
  local ink, page =
    colours.rgb(placed.colour or placed.label.ink or BLACK), colours.rgb(model.settings.background or WHITE)
  placed.colour, placed.hidden = {}, placed.hidden or opacity == 0
  for k = 1, 3 do
    placed.colour[k] = opacity * ink[k] + (1 - opacity) * page[k]
  end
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
  local is_label = label ~= owner.momentum
  local colour = is_label and owner.label_color or not is_label and (owner.momentum_label_color or owner.momentum_color)
  local placed = {
    label = label,
    x = x,
    y = y,
    across = across,
    up = up,
    matrix = matrix,
    hidden = label.hidden or (owner.base or owner).hidden or owner.hidden or is_label and owner.label_hidden,
    over = is_label and (owner.label_over or owner.label_dist == 0 or owner.gap == 0 and not owner.label_dist),
    colour = colour == true and (owner.foreground or model.settings.foreground) or colour or nil,
  }
  if owner.label_opacity then fade(model, placed, math.max(0, math.min(1, owner.label_opacity))) end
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
---@param word? string|number  or a direction on the page, in degrees
---@param spot number[]  what fmf_spot_ sends
---@param straight? integer  the side of a straight line, if there is no word
---@return integer
function rules.side_of(word, spot, straight)
  if word == "left" or word == "right" then return word == "left" and 1 or -1 end
  if type(word) == "number" then
    local leftwards = spot[3] * math.sin(math.rad(word)) - spot[4] * math.cos(math.rad(word))
    -- Neither side faces along the line.
    return math.abs(leftwards) > TIE and (leftwards > 0 and 1 or -1) or rules.side_of("above", spot)
  elseif word then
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

-- How far along the line and across it a label extends.
local function extents(model, line, label, spot)
  if label == true then return 0, 0 end
  local width, height = rules.size(model, label)
  if line.label_sloped then return width, height end
  return math.abs(spot[3]) * width + math.abs(spot[4]) * height, math.abs(spot[4]) * width + math.abs(spot[3]) * height
end

-- Notes what now lies beside the line: `span` long, and as far as `reach` from it.
local function occupy(line, spot, side, span, reach, given)
  local drawn = line.drawn
  drawn.beside = drawn.beside or {}
  table.insert(drawn.beside, { x = spot[1], y = spot[2], side = side, span = span, reach = reach, given = given })
end

local function neighbours(line, spot, span)
  local found = {}
  for _, other in ipairs(line.drawn.beside or found) do
    if (other.x - spot[1]) ^ 2 + (other.y - spot[2]) ^ 2 < ((other.span + span) / 2) ^ 2 then
      found[#found + 1] = other
    end
  end
  return found
end

-- The empty side of a boundary. The outside of a loop, unless the user has put something there. Elsewhere the side that is still free.
local function open_side(line, spot, near, straight)
  if line.drawn.empty_side then return line.drawn.empty_side end
  local last = near[#near]
  if line.drawn.outside and not (last and last.given) then return line.drawn.outside end
  return last and -last.side or line.route and line.route.label_side or rules.side_of(nil, spot, straight)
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
  local span = math.max(along, momenta.length(line))
  local near = neighbours(line, spot, span)
  local side = line.momentum_side and rules.side_of(line.momentum_side, spot)
    or line.label and line.label_side and -rules.side_of(line.label_side, spot)
    or open_side(line, spot, near, 1)
  local beyond = reach_beyond(near, side)
  local places, air = groups.places(line), 0.25 * line.gap + (line.momentum_label_dist or 0)
  places.momentum_side, places.momentum_dist = side, beyond and beyond + 0.5 * line.gap
  local offset, _, head = momenta.sizes(line, side)
  if line.momentum ~= true then beside(model, line, line.momentum, spot, side, offset + head + air) end
  occupy(line, spot, side, span, offset + 0.25 * line.gap + air + across, line.momentum_side)
  return momenta.code(line, line.momentum_pos or places.momentum or 0.5, side)
end

local function place_line_label(model, line, spot)
  local along, across = extents(model, line, line.label, spot)
  local near, distance = neighbours(line, spot, along), line.label_dist or line.gap
  local arrow_side = line.momentum and not line.drawn.empty_side and groups.places(line).momentum_side
  local side = line.label_side and rules.side_of(line.label_side, spot)
    or arrow_side and (line.momentum_side or not line.drawn.outside) and -arrow_side
    or open_side(line, spot, near, -1)
  local beyond = distance > 0 and reach_beyond(near, side)
  if not beyond and (model.settings.labels == "classic" or distance <= 0) and not line.label_sloped then
    if distance > 0 and line.more then occupy(line, spot, side, along, distance + across, line.label_side) end
    return rules.anchor(model, line, spot[1], spot[2], math.deg(math.atan(side * spot[3], -side * spot[4])), distance)
  end
  if distance > 0 then
    local reach = beyond or line.drawn.reach and line.drawn.reach[side] or 0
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
---@param line fmf.Line  one of `groups.of`
---@return string
function rules.line_code(model, line)
  return (
    line.momentum and spot_code(model, line, line.momentum_pos or groups.places(line).momentum or 0.5, place_momentum)
    or ""
  )
    .. (line.label and spot_code(model, line, line.label_pos or groups.places(line).label, place_line_label) or "")
end

return rules
