-- The thin arrow that shows a line's momentum: its sizes, and the source that draws it.
local groups = require "feynmf-lua-drawing-groups"
local paint = require "feynmf-lua-drawing-paint"
local traits = require "feynmf-lua-base-traits"
local values = require "feynmf-lua-metapost-values"

local momenta = {}

local mp = values.mp
local MEASURES = traits.measures
--- In gaps.
local AIR, REACH, LENGTH =
  MEASURES.momentum_gap / MEASURES.label_gap,
  MEASURES.momentum_reach / MEASURES.label_gap,
  MEASURES.momentum_length / MEASURES.label_gap
--- An arrow takes between these shares of its line.
local LEAST_SHARE, MOST_SHARE = 0.45, 0.6
local TIPS = { none = 0, one = 1, both = 2 }

local function given_length(group)
  return group.momentum_length or group.momentum_shorten and (1 - 2 * group.momentum_shorten) * group.drawn.length
end

--- The distance of a group's arrow from the line, its usual length, and half the width of its head.
---@param group fmf.Line  one of `groups.of`
---@param side integer
---@return number distance, number length, number reach
function momenta.sizes(group, side)
  local drawn, gap = group.drawn, group.gap
  local ink = math.max(drawn.reach and drawn.reach[side] or 0, REACH * gap)
  return group.momentum_dist or groups.places(group).momentum_dist or ink + AIR * gap,
    given_length(group) or math.min(MOST_SHARE * drawn.length, math.max(LEAST_SHARE * drawn.length, LENGTH * gap)),
    REACH * gap + 1.5 * math.max(0, (group.momentum_width or 0) - 0.1 * gap)
end

--- The length of an arrow that may have had to move aside.
---@param group fmf.Line
---@return number
function momenta.length(group)
  local _, usual = momenta.sizes(group, 1)
  local room = groups.places(group).momentum_room
  if given_length(group) or not room then return usual end
  return math.min(usual, math.max(room - AIR * group.gap, 1.5 * group.gap))
end

--- Source that draws a group's arrow.
---@param group fmf.Line
---@param fraction number
---@param side integer
---@return string
function momenta.code(group, fraction, side)
  local offset, length = momenta.sizes(group, side), momenta.length(group)
  local look = {
    foreground = group.momentum_color or group.foreground,
    width = group.momentum_width,
    opacity = group.momentum_opacity or group.opacity,
    hidden = group.hidden or group.covered,
  }
  local code = ("fmf_momentum_(%s,%s,%s,%s,%d);"):format(
    group.drawn.path,
    mp(fraction),
    mp(side * offset),
    mp(group.momentum_reverse and -length or length),
    TIPS[group.momentum_tips or "one"]
  )
  local settings = (look.width and "" or "fmf_thin_pen_(.6);")
    .. (group.momentum_dash and paint.dashes(group.momentum_dash) or "")
  return paint.around(look, paint.evenly(look, code), settings)
end

return momenta
