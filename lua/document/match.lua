-- The set that an fmfmatch environment is gathering or drawing. tex/feynmf-lua-match.def calls these in turn.
local report = require "feynmf-lua-base-report"
local session = require "feynmf-lua-metapost-session"

local match = {}

--- A set may stand in a label of a diagram of another.
---@type {set: fmf.Set, on_trial: boolean}[]
local open = {}

--- Starts the trial. What it defines in MetaPost is taken back, as at the end of an fmffile.
function match.open()
  open[#open + 1] = { set = require("feynmf-lua-layout-set").new(), on_trial = true, was_silent = report.silent }
  report.silent = true
  session.open_file()
end

--- Ends the trial, and lays out what it has gathered.
function match.close()
  local current = open[#open]
  session.close_file()
  current.on_trial, report.silent = false, current.was_silent
  current.set:close()
end

function match.leave() open[#open] = nil end

--- Tells a diagram whether it is set on trial, and which set it is a member of.
---@param settings fmf.Settings
---@param is_member boolean
function match.tell(settings, is_member)
  local current = open[#open]
  settings.set = is_member and settings.natural and current and current.set or nil
  settings.on_trial = current and (current.on_trial or current.was_silent)
end

return match
