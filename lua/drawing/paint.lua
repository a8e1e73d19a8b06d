-- Colours, pens and opacity, as MetaPost source.
local values = require "feynmf-lua-metapost-values"

local paint = {}

local mp = values.mp

---@param colour number[]
---@return string
function paint.colour(colour) return ("(%.5f" .. (",%.5f"):rep(#colour - 1) .. ")"):format(table.unpack(colour)) end

--- `code` with the colours, pen and opacity of `item`, and then the settings in `extra`.
---@param item table
---@param code string
---@param extra? string
---@return string
function paint.around(item, code, extra)
  local setup = ""
  if item.foreground then setup = setup .. "fmf_set_(foreground)(" .. paint.colour(item.foreground) .. ");" end
  if item.background then setup = setup .. "fmf_set_(background)(" .. paint.colour(item.background) .. ");" end
  if item.width then
    setup = setup .. "save currentpen;pen currentpen;currentpen:=pencircle scaled " .. mp(item.width) .. ";"
  end
  if item.opacity and item.opacity < 1 then
    setup = setup
      .. ('save _op_;def _op_=withprescript"tr_alternative=1"withprescript"tr_transparency=%.3f"enddef;'):format(
        math.max(0, item.opacity)
      )
  end
  if item.hidden or item.covered then code = "fmf_use_extras_ fmf_unseen_(" .. code .. ");" end
  setup = setup .. (extra or "")
  return setup == "" and code or "begingroup " .. setup .. code .. "endgroup;"
end

--- Settings that break every stroke into dashes and gaps of these lengths.
---@param lengths number[]
---@return string
function paint.dashes(lengths)
  local parts, dotted = {}, false
  for k, length in ipairs(lengths) do
    parts[k], dotted = (k % 2 == 1 and "on " or "off ") .. mp(length), dotted or k % 2 == 1 and length == 0
  end
  -- Round ends would close the gaps, but a dash of no length is nothing without them.
  return ("%sfmf_dash_with_(dashpattern(%s));"):format(
    dotted and "" or "interim linecap:=butt;",
    table.concat(parts, " ")
  )
end

--- `code`, drawn so that translucent ink does not darken where a stroke lies under an arrowhead.
---@param item table
---@param code string
---@return string
function paint.evenly(item, code)
  return item.opacity and item.opacity < 1 and "fmf_use_extras_ fmf_evenly_(" .. code .. ");" or code
end

return paint
