-- TeX's colours, as numbers.
local report = require "feynmf-lua-base-report"
local tokens = require "feynmf-lua-tex-tokens"

local colours = {}

--- The words with which drivers name the grey, RGB and CMYK models.
local PROCESS = { g = true, rg = true, k = true, G = true, RG = true, K = true, gray = true, rgb = true, cmyk = true }

local function read_components(code)
  local numbers = {}
  -- beamer leaves the code inside xcolor's own form.
  code = code:match("^\\xcolor@ ?%b{}{(.-)}") or code
  for word in code:gmatch("[^%s%[%]]+") do
    local number = tonumber(word)
    if not (number or PROCESS[word]) then return word == "Black" and { 0, 0, 0 } or nil end
    if not number and #numbers > 0 then break end
    numbers[#numbers + 1] = number
  end
  if #numbers == 1 then return { numbers[1], numbers[1], numbers[1] } end
  return (#numbers == 3 or #numbers == 4) and numbers or nil
end

--- Every command asks for the colours of the text and the page.
local components_of = setmetatable({}, { __mode = "v" })

--- The one, three or four components in a colour's PDF code, as three or four. Nil for any other model.
---@param code string?
---@return number[]?  shared, and not to be changed
function colours.components(code)
  if not code or code == "" then return nil end
  local numbers = components_of[code] or read_components(code)
  components_of[code] = numbers
  return numbers
end

--- The code of the text's colour. What beamer shows as covered is drawn with an opacity, so it is not faded here too.
---@return string?
function colours.text()
  local faded = token.is_defined("beamer@pgfextension")
    and (token.get_macro("beamer@pgfextension") or ""):find("opaque")
  return token.get_macro(faded and "XC@current@color" or "current@color")
end

---@param colour number[]  three or four components
---@return number[]
function colours.rgb(colour)
  local black = colour[4]
  if not black then return colour end
  return { (1 - colour[1]) * (1 - black), (1 - colour[2]) * (1 - black), (1 - colour[3]) * (1 - black) }
end

--- Whether the code is that of a colour, but not of one that MetaPost can draw in.
---@param code string?
---@return boolean
function colours.foreign(code) return (code or ""):find("%S") ~= nil and not colours.components(code) end

--- The message and the hint for such a colour.
---@param what string
---@return string, string
function colours.complaint(what)
  return what .. " is not in the grey, RGB or CMYK model",
    "Lines cannot be drawn in a spot colour or a pattern. Give them one of those models."
end

--- A colour of color, xcolor or l3color, by name or mix.
---@param expression string
---@return number[]?
function colours.named(expression)
  tokens.note("colour", expression)
  tokens.run("\\fmf@colour{", expression, "}")
  local code = token.get_macro("fmf@result")
  if colours.foreign(code) then
    local message, hint = colours.complaint(("The colour `%s'"):format(expression))
    report.refuse(message, hint)
  end
  return colours.components(code)
end

return colours
