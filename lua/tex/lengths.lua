-- TeX's lengths and counters, inside text that is meant for MetaPost.
local report = require "feynmf-lua-base-report"
local tokens = require "feynmf-lua-tex-tokens"

local lengths = {}

local SP_PER_BP = 65781.76
lengths.SP_PER_BP = SP_PER_BP

local MARK = token.create("fmf@and")
local LENGTHS = { assign_dimen = true, assign_glue = true, set_box_dimen = true, assign_font_dimen = true }

-- Lets TeX read a quantity from the start of `text`. Returns it, and the text that TeX left.
local function scan(text, scanner)
  local source = tokens.from_text(text)
  token.put_next(MARK)
  token.put_next(tokens.of(source))
  local value, left = scanner(), 0
  while token.get_next().tok ~= MARK.tok do
    left = left + 1
  end
  local used = #source.pieces - left
  return value, table.concat(source.pieces, "", 1, used), table.concat(source.pieces, "", used + 1)
end

--- A length such as `0.3\linewidth` or `2em`, in sp.
---@param text string
---@return integer
function lengths.read(text)
  local value, used, rest = scan("\\dimexpr " .. text .. "\\relax ", token.scan_dimen)
  if rest:find("%S") then report.refuse(("`%s' is not a length"):format(text), "Give a number or a TeX length.") end
  tokens.note("length", used)
  return value
end

local function register(text, name)
  if not token.is_defined(name) then return nil end
  local kind = token.create(name).cmdname
  if LENGTHS[kind] or name == "dimexpr" or name == "dimen" or name == "skip" then
    local value, used, rest = scan(text, token.scan_dimen)
    tokens.note("length", used)
    return ("(%.5f)"):format(value / SP_PER_BP), rest
  elseif kind == "assign_int" or name == "numexpr" then
    local value, used, rest = scan(text, token.scan_int)
    tokens.note("expand", "\\number" .. used)
    return ("(%d)"):format(value), rest
  end
end

-- A document may have its own MetaPost variable of that name, which wins.
local function font_unit(number, unit)
  return ("%s(if if numeric %s: unknown %s else: false fi: %.5f else: %s fi)"):format(
    number,
    unit,
    unit,
    lengths.read("1" .. unit) / SP_PER_BP,
    unit
  )
end

--- MetaPost source with TeX's lengths and counters replaced by their values.
---@param text string
---@return string
function lengths.resolved(text)
  local done = ""
  while true do
    local before, name = text:match("^(.-)\\([%a@]+)")
    if not before then break end
    local value, rest = register(text:sub(#before + 1), name)
    done, text = done .. before .. (value or "\\" .. name), rest or text:sub(#before + #name + 2)
  end
  return ((done .. text):gsub("(%f[%w_.][%d.]*%d) ?(e[mx])%f[^%w_']", font_unit))
end

return lengths
