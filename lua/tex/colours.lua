-- TeX's colours, as numbers.
local tokens = require "feynmf-lua-tex-tokens"

local colours = {}

--- The one, three or four components in a colour's PDF code, as three or four.
---@param code string?
---@return number[]?
function colours.components(code)
  local numbers = {}
  for word in (code or ""):gmatch("%S+") do
    local number = tonumber(word)
    if not number and #numbers > 0 then break end
    numbers[#numbers + 1] = number
  end
  if #numbers == 1 then return { numbers[1], numbers[1], numbers[1] } end
  return (#numbers == 3 or #numbers == 4) and numbers or nil
end

--- A colour of color, xcolor or l3color, by name or mix.
---@param expression string
---@return number[]?
function colours.named(expression)
  tokens.note("colour", expression)
  tokens.run("\\fmf@colour{", expression, "}")
  return colours.components(token.get_macro("fmf@result"))
end

return colours
