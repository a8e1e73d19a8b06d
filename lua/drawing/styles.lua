-- Finds the MetaPost macro that draws a line style.
local metapost = require "feynmf-lua-metapost-instance"
local report = require "feynmf-lua-base-report"
local session = require "feynmf-lua-metapost-session"
local traits = require "feynmf-lua-base-traits"

local styles = {}

--- Source that draws `fmf_p_` in a style. An unknown one is an error, and is drawn plain.
---@param style string
---@param place fmf.Place
---@param quiet? boolean  the error is reported elsewhere
---@return string code
---@return string? definitions  to run first
function styles.stroke(style, place, quiet)
  local own = metapost.running.styles
  if own[style] or traits.styles[style] then return (own[style] or "draw_" .. style) .. " fmf_p_;" end
  local definitions = session.revive(style)
  if definitions then return "draw_" .. style .. " fmf_p_;", definitions end
  if quiet then return "cdraw fmf_p_;" end
  local known = table.move(traits.style_names, 1, #traits.style_names, 1, {})
  for name in pairs(own) do
    known[#known + 1] = name
  end
  table.sort(known)
  report.error(
    place,
    ("Unknown line style `%s'"):format(report.shortened(style, 40)),
    report.suggestion(style, known) or "Define it with \\fmfstyle or style_def."
  )
  return "cdraw fmf_p_;"
end

return styles
