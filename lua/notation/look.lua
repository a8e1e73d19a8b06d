-- The weight and size of a diagram in the notation, which are about those of tikz-feynman.
local values = require "feynmf-lua-metapost-values"

local look = {}

--- For each size: the usual length of a line, and factors on the document's parameters.
local SIZES = {
  tiny = { length = 0.34, thin = 0.42, arrow_len = 0.36, pattern = 0.38, dot_size = 0.55, decor_size = 0.42 },
  inline = { length = 0.65, thin = 0.45, arrow_len = 0.45, pattern = 0.45, dot_size = 0.7, decor_size = 0.67 },
  small = { length = 0.7, thin = 0.45, arrow_len = 0.5, pattern = 0.5, dot_size = 0.75, decor_size = 0.67 },
  medium = { length = 1, thin = 0.55, arrow_len = 0.6, pattern = 0.55, dot_size = 1.05, decor_size = 1 },
  large = { length = 1.3, thin = 0.8, arrow_len = 0.75, pattern = 0.65, dot_size = 1.4, decor_size = 1.33 },
}
local PATTERNS = { wiggly_len = 1, curly_len = 1.1, dash_len = 1.2, dot_len = 0.9, zigzag_len = 1.2, zigzag_width = 1 }
local MEDIUM_EMS, LABEL_GAP, ARROW_SPREAD = 4.8, 0.8, 1.3

--- The value of the key `length` for a size.
---@param size string
---@param given string  the document's own length for all diagrams, or nothing
---@return string
function look.length(size, given)
  local factor = SIZES[size].length
  if given == "" then return ("%.3fem"):format(factor * MEDIUM_EMS) end
  return factor == 1 and given or ("%.2f\\dimexpr %s\\relax "):format(factor, given)
end

--- MetaPost source that sets the parameters for a size.
---@param size string
---@return string
function look.source(size)
  local row, out = SIZES[size], {}
  local factors = { thick = LABEL_GAP, arrow_ang = ARROW_SPREAD }
  for _, name in ipairs { "thin", "arrow_len", "dot_size", "decor_size" } do
    factors[name] = row[name]
  end
  for name, factor in pairs(PATTERNS) do
    factors[name] = factor * row.pattern
  end
  for name, factor in pairs(factors) do
    out[#out + 1] = ("fmf_set_(%s)(%s%s);"):format(name, values.mp(factor), name)
  end
  table.sort(out)
  return table.concat(out) .. "pickup pencircle scaled thin;"
end

return look
