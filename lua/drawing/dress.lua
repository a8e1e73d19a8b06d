-- Colours, pens and opacity, as MetaPost source.
local values = require "feynmf-lua-metapost-values"

local dress = {}

local mp = values.mp

---@param colour number[]
---@return string
function dress.colour(colour) return ("(%.5f" .. (",%.5f"):rep(#colour - 1) .. ")"):format(table.unpack(colour)) end

--- `code` with the colours, pen and opacity of `item`, and after `extra`.
---@param item table
---@param code string
---@param extra? string
---@return string
function dress.around(item, code, extra)
  local setup = extra or ""
  if item.foreground then setup = setup .. "fmf_set_(foreground)(" .. dress.colour(item.foreground) .. ");" end
  if item.background then setup = setup .. "fmf_set_(background)(" .. dress.colour(item.background) .. ");" end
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
  return setup == "" and code or "begingroup " .. setup .. code .. "endgroup;"
end

--- `code`, drawn so that translucent ink does not darken where a stroke lies under an arrowhead.
---@param item table
---@param code string
---@return string
function dress.evenly(item, code)
  return item.opacity and item.opacity < 1 and "fmf_use_extras_ fmf_evenly_(" .. code .. ");" or code
end

return dress
