-- Where a label or a momentum arrow goes under labels=classic and labels=clear.
local dress = require "feynmf-lua-drawing-dress"
local ink = require "feynmf-lua-graph-ink"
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

local mp = values.mp
local ALIGNMENTS = { [0] = { 0, 0.5 }, { 0, 0 }, { 0.5, 0 }, { 1, 0 }, { 1, 0.5 }, { 1, 1 }, { 0.5, 1 }, { 0, 1 } }
--- Lines that bend less than this, in bp, are straight; directions within this of 22.5 degrees round up.
local TIE = 0.01
--- An aligned box clears a disc if its anchor is this much further out.
local CORNER = 1 / math.cos(math.rad(22.5))
--- A vertex label keeps this many degrees from the vertex's lines.
local ELBOW = 55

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
    hidden = label.hidden,
    colour = colour == true and (owner.foreground or model.settings.foreground) or colour or nil,
  }
  model.placed[#model.placed + 1] = placed
  return placed
end

local function anchor(model, owner, x, y, degrees, distance)
  if distance == 0 then return rules.put(model, owner, owner.label, x, y, 0.5, 0.5) end
  local alignment = ALIGNMENTS[math.floor((degrees + TIE / 10) / 45 + 0.5) % 8]
  local radians = math.rad(degrees)
  return rules.put(
    model,
    owner,
    owner.label,
    x + distance * math.cos(radians),
    y + distance * math.sin(radians),
    alignment[1],
    alignment[2]
  )
end

local function outwards(model, x, y)
  local dx, dy = x - model.settings.width / 2, y - model.settings.height / 2
  return math.abs(dx) + math.abs(dy) < TIE and 0 or math.deg(math.atan(dy, dx))
end

---@param model fmf.Model
---@param label fmf.Label
---@return number width, number height  in bp, before scaling
function rules.size(model, label) return label.width / model.settings.scale, label.height / model.settings.scale end

-- Straight on for a leg. Otherwise outwards if no line is there, and else the middle of the widest gap.
local function free_direction(model, taken, x, y)
  local wanted = outwards(model, x, y)
  if #taken == 1 then return taken[1] + 180 end
  table.sort(taken)
  local best, widest, crowded = wanted, 0, false
  for k, angle in ipairs(taken) do
    crowded = crowded or math.abs((angle - wanted + 180) % 360 - 180) < ELBOW
    local gap = (taken[k + 1] or taken[1] + 360) - angle
    -- Of equal gaps, the one that faces outwards, and then the upper one.
    local middle = math.rad(angle + gap / 2)
    gap = gap + 2 * math.cos(middle - math.rad(wanted)) + math.sin(middle)
    if gap > widest + TIE then
      best, widest = math.deg(middle), gap
    end
  end
  return crowded and best or wanted
end

--- Places the label of a vertex, a polygon or a frame by the rules that need no search.
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
---@return fmf.Placed
function rules.at_point(model, owner, x, y)
  local distance = owner.label_dist or owner.gap
  if model.settings.labels == "classic" or distance <= 0 then
    return anchor(model, owner, x, y, owner.label_angle or outwards(model, x, y), distance)
  end
  local angle = owner.label_angle or free_direction(model, owner.departures or {}, x, y)
  local clear = ((owner.extent or ink.radius(owner)) + owner.gap * (owner.label_dist and 0.25 or 0.55)) * CORNER
  local leg = owner.departures and #owner.departures == 1
  return anchor(model, owner, x, y, angle, math.max(clear, owner.label_dist or leg and 0 or distance))
end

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

--- The distance of a momentum arrow from the line, its length, and half the width of its head.
---@param line fmf.Line
---@param side integer
---@return number, number, number
function rules.arrow_of(line, side)
  local length = line.momentum_length or math.min(0.6 * line.length, math.max(0.45 * line.length, 4.5 * line.gap))
  return line.momentum_dist or math.max(reach_on(line, side), 0.3 * line.gap) + 0.7 * line.gap, length, 0.3 * line.gap
end

--- Source that draws a line's momentum arrow.
---@param line fmf.Line
---@param fraction number
---@param side integer
---@return string
function rules.arrow_code(line, fraction, side)
  local offset, length = rules.arrow_of(line, side)
  return dress.around(
    { foreground = line.momentum_color or line.foreground, opacity = line.opacity, hidden = line.hidden },
    ("fmf_momentum_(%s,%s,%s,%s);"):format(
      line.path,
      mp(fraction),
      mp(side * offset),
      mp(line.momentum_reverse and -length or length)
    )
  )
end

local function place_momentum(model, line, spot)
  local side = rules.side_of(line.momentum_side, spot, 1)
  if not line.momentum_side and line.label and line.label_side then side = -rules.side_of(line.label_side, spot) end
  local offset, _, head = rules.arrow_of(line, side)
  line.momentum_on = side
  if line.momentum ~= true then beside(model, line, line.momentum, spot, side, offset + head + 0.25 * line.gap) end
  return rules.arrow_code(line, line.momentum_pos or 0.5, side)
end

local function place_line_label(model, line, spot)
  local side = rules.side_of(line.label_side, spot, -1)
  if not line.label_side and line.momentum_on then side = -line.momentum_on end
  local distance, reach = line.label_dist or line.gap, reach_on(line, side)
  if side == line.momentum_on then
    local width, height = 0, 0
    if line.momentum ~= true then
      width, height = rules.size(model, line.momentum)
    end
    reach = rules.arrow_of(line, side) + 0.5 * line.gap + math.abs(spot[4]) * width + math.abs(spot[3]) * height
  elseif (model.settings.labels == "classic" or distance <= 0) and not line.label_sloped then
    return anchor(model, line, spot[1], spot[2], math.deg(math.atan(side * spot[3], -side * spot[4])), distance)
  end
  return beside(
    model,
    line,
    line.label,
    spot,
    side,
    distance <= 0 and distance or math.max(line.label_dist or 0, reach + line.gap * (line.label_dist and 0.25 or 0.5))
  )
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
---@param line fmf.Line
---@return string
function rules.line_code(model, line)
  return (line.momentum and spot_code(model, line, line.momentum_pos or 0.5, place_momentum) or "")
    .. (line.label and spot_code(model, line, line.label_pos, place_line_label) or "")
end

return rules
