-- Writes the option list of a command of the builder, with the user's labels in it as they were written.
local overlays = require "feynmf-lua-notation-overlays"
local sources = require "feynmf-lua-notation-sources"

---@class fmf.OptionList
local List = {}
List.__index = List

local SCRIPT_SIZE = "\\check@mathfonts \\fontsize \\sf@size \\sf@size \\selectfont "
local MATHS_SYMBOLS = { math_given = true, xmath_given = true }

---@param first? string
---@return fmf.OptionList
function List.new(first) return setmetatable({ first and first .. "," }, List) end

--- Adds an option, unless its value is nil or false.
---@param name string
---@param value? string|number|boolean
function List:add(name, value)
  if not value then return end
  if type(value) == "number" then value = ("%.5f"):format(value) end
  self[#self + 1] = value == true and name .. "," or name .. "=" .. value .. ","
end

---@param name string
---@param values? (string|number)[]
function List:several(name, values) self:add(name, values and "{" .. table.concat(values, ",") .. "}") end

---@param name string
---@param colour? string|boolean
function List:colour(name, colour) self:add(name, type(colour) == "string" and "{" .. colour .. "}") end

--- Adds a label in the font and size that `look` gives.
---@param name string
---@param text fmf.Source
---@param look {font: fmf.Source?, scale: number?, is_tiny: boolean?}
function List:label(name, text, look)
  -- TikZ users write particle=\gamma, which LuaTeX would set in a text font that lacks it.
  local symbol = text.tokens[1] and MATHS_SYMBOLS[text.tokens[1].cmdname]
  local scaled = look.scale and look.scale ~= 1 and text.text ~= ""
  for _, part in ipairs {
    name .. "={" .. (scaled and ("\\scalebox{%.4f}{"):format(look.scale) or ""),
    text.text ~= "" and look.is_tiny and SCRIPT_SIZE or "",
    text.text ~= "" and look.font and sources.cloned(look.font) or "",
    symbol and "\\ensuremath{" or "",
    text,
    (symbol and "}" or "") .. (scaled and "}" or "") .. "},",
  } do
    self[#self + 1] = part
  end
end

--- Adds the options of \fmf or \fmfv that a state holds as the user wrote them.
---@param state table
function List:pass_on(state)
  for _, option in ipairs(state.options or {}) do
    if option.kind == "label" and option.value then
      self:label(option.name, option.value, state)
    else
      local braced = option.kind == "numbers" or option.kind == "colour"
      for _, part in
        ipairs(
          option.value and { option.name, braced and "={" or "=", option.value, braced and "}," or "," }
            or { option.name .. "," }
        )
      do
        self[#self + 1] = part
      end
    end
  end
end

--- Whether the user gave this option as \fmf or \fmfv spells it.
---@param state table
---@param name string
---@return boolean
function List.given(state, name)
  for _, option in ipairs(state.options or {}) do
    if option.name == name then return true end
  end
  return false
end

--- A label, with what it leaves open taken from its line or vertex.
---@param label fmf.Lettering
---@param owner table
---@return table
function List.look(label, owner)
  local look = setmetatable({}, { __index = function(_, field) return label[field] or owner[field] end })
  look.colour = label.text_colour or label.colour or owner.text_colour or owner.colour or false
  if label.veil and label.veil.alerted then look.colour = overlays.ALERT_COLOUR end
  look.opacity = label.veil and label.veil.faint or label.opacity or owner.faint or false
  look.scale = (label.scale or owner.scale or 1) * (owner.text_scale or 1)
  return look
end

---@return fmf.Source
function List:source()
  -- The builder reads a lone word faster than a list.
  local word = #self == 1 and self[1]:match("^([%a_]+),$")
  return word and sources.of_text(word) or sources.join(self)
end

return List
