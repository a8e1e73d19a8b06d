-- Warns of classic lines that cannot be seen on the page. feynmf's were glyphs, and took the text's colour.
local colours = require "feynmf-lua-tex-colours"
local report = require "feynmf-lua-base-report"

local contrast = {}

local BLACK, WHITE = { 0, 0, 0 }, { 1, 1, 1 }
--- Colours that differ by less than this in every component are hard to tell apart.
local ALIKE = 0.3
--- Text as light as this on a page of no colour stands on something dark, such as a beamer canvas.
local LIGHT = 0.85

local function alike(first, second)
  return math.max(math.abs(first[1] - second[1]), math.abs(first[2] - second[2]), math.abs(first[3] - second[3]))
    < ALIKE
end

local function colour_of(code)
  local colour = colours.components(code)
  return colour and colours.rgb(colour)
end

local function ground()
  local page, text = colour_of(token.get_macro("fmf@pagecolour")), colour_of(token.get_macro("current@color"))
  if page and not alike(page, WHITE) then return page end
  return text and 0.3 * text[1] + 0.59 * text[2] + 0.11 * text[3] > LIGHT and BLACK or nil
end

local function strokes(ink, wanted)
  local colour = BLACK
  for code in ink:gmatch("[^\n]+") do
    if code:find(" [RGK]+$") then colour = colour_of(code) or colour end
    if code:find("[SB]$") and alike(colour, wanted) then return true end
  end
  return false
end

---@param place fmf.Place
---@param ink string  PDF code, one operation a line
function contrast.check(place, ink)
  local behind = ground()
  if behind and strokes(ink, behind) then
    report.warning(
      place,
      "Lines of this diagram vanish into the colour of the page",
      "With the `modern' key they take the colour of the text. Or set the parameters foreground and background."
    )
  end
end

return contrast
