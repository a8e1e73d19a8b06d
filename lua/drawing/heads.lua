-- The arrowheads that are drawn in place of a style's own, or beside them.
local groups = require "feynmf-lua-drawing-groups"
local ink = require "feynmf-lua-graph-ink"
local paint = require "feynmf-lua-drawing-paint"
local values = require "feynmf-lua-metapost-values"

local heads = {}

---@class fmf.Head
---@field at number  the fraction of the line at which its middle lies
---@field backward boolean
---@field size? number
---@field colour? fmf.Colour

local mp = values.mp
local NONE = {}
--- On a pattern a head is so many times as broad, and by default this share as long.
local BROAD_SPREAD, PATTERN_SPREAD, SHORTER = 1.9, 1.4, 0.8

local function has_further(line)
  for _, further in ipairs(line.more or NONE) do
    if ink.own_arrows(further) then return true end
  end
  return false
end

--- Takes over the heads of a built-in style where they show badly, or where others join them.
---@param line fmf.Line
---@param modern boolean
function heads.take_over(line, modern)
  local style = ink.style(line)
  if not style.arrows or line.arrow or line.arrow_dist or line.becomes then return end
  if modern and style.arrows == 1 and (style.broad or style.patterned) or has_further(line) then
    line.drawn.heads = line.drawn.heads or { places = { 0.5 }, usual = true }
  end
end

--- Whether the style is to leave out its own heads.
---@param line fmf.Line
---@return boolean
function heads.replace_own(line) return line.drawn.heads ~= nil or ink.own_arrows(line) end

--- Whether the user has said where the heads of this group are.
---@param group fmf.Line
---@return boolean
function heads.are_placed(group) return (group.arrow and not group.arrow.usual or group.arrow_dist) and true or false end

--- The usual length of a head on a line of this style, as a share of `arrow_len`.
---@param style fmf.StyleTraits
---@return number
function heads.share(style) return (style.broad or style.patterned) and SHORTER or 1 end

--- The fractions at which a group's options put heads.
---@param group fmf.Line
---@return number[]
function heads.given_places(group)
  local places, length = {}, group.drawn.length
  for k, place in ipairs(group.arrow_dist and group.arrow and group.arrow.usual and NONE or group.arrow or NONE) do
    places[k] = place
  end
  for _, distance in ipairs(length and group.arrow_dist or NONE) do
    places[#places + 1] = distance / length + (distance < 0 and 1 or 0)
  end
  return places
end

local function add_group(list, group, chosen, direction)
  local places, paired = chosen.places or heads.given_places(group), direction == "inward" or direction == "outward"
  if paired and #places <= 1 then
    local first = (places[1] or 0.5) == 0.5 and 0.25 or places[1]
    places = { first, 1 - first }
  end
  for k = 1, math.max(1, #places) do
    local at = math.max(0, math.min(1, places[k] or 0.5))
    local backward = direction == "backward" or paired and (at > 0.5) == (direction == "inward")
    local rank = #list + 1
    while rank > 1 and list[rank - 1].at > at do
      rank = rank - 1
    end
    table.insert(
      list,
      rank,
      { at = at, backward = backward, size = group.arrow_size or chosen.size, colour = group.arrow_color }
    )
  end
end

---@return fmf.Head[]  in their order along the line
local function all_of(line)
  local list, chosen = {}, line.drawn.heads or NONE
  for k, group in ipairs(groups.of(line)) do
    if k == 1 and heads.replace_own(line) then
      add_group(list, line, chosen, chosen.direction or ink.direction(line))
    elseif ink.own_arrows(group) then
      add_group(list, group, NONE, group.arrow_direction or "forward")
    end
  end
  return list
end

--- `body`, which draws `fmf_p_`, and the heads on it. A pattern stops for each.
---@param line fmf.Line
---@param body string
---@return string
function heads.added_to(line, body)
  local style, drawn, stops = ink.style(line), {}, {}
  local spread = style.broad and BROAD_SPREAD or style.patterned and PATTERN_SPREAD or 1
  for k, head in ipairs(all_of(line)) do
    local size = head.size and mp(head.size) or heads.share(style) .. "arrow_len"
    stops[k] = ("(%s,%s)"):format(mp(head.at), size)
    drawn[k] = paint.around(
      { foreground = head.colour },
      ("fmf_arrow_at_(%sfmf_p_,%s,%s,%s);"):format(
        head.backward and "reverse " or "",
        mp(head.backward and 1 - head.at or head.at),
        size,
        mp(spread)
      )
    )
  end
  if stops[1] and style.patterned and not line.becomes then
    body = ("fmf_parted_(fmf_p_)(%s)(%s);"):format(table.concat(stops, ","), body)
  end
  return body .. table.concat(drawn)
end

return heads
