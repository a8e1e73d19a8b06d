-- From the state of a line to the options of \fmf.
local List = require "feynmf-lua-notation-option-list"
local bends = require "feynmf-lua-notation-bends"
local line_labels = require "feynmf-lua-notation-line-labels"
local ornaments = require "feynmf-lua-notation-ornaments"
local traits = require "feynmf-lua-base-traits"
local veils = require "feynmf-lua-notation-veils"

local lines = {}

local NONE = {}
local PERIODS = { dashes = "dash_len", dots = "dot_len" }

local function decoration(state) return state.decorated and state.decoration or NONE end

local function has_ink(state)
  return state.draw ~= false and state.opacity ~= 0 and not (traits.styles[state.style] or NONE).invisible
end

--- Whether the line shows nothing at all, so that it can only have been meant to steer the layout.
---@param state table
---@return boolean
function lines.only_steers(state)
  local lettered = state.labels or state.momenta or List.given(state, "label")
  -- `phantom` is our own word, and asks for a line that pulls.
  return not has_ink(state) and not state.style and (state.opacity == 0 or not lettered)
end

--- Whether the line is no part of the graph, so that a leg which it meets is still a leg.
---@param edge fmf.Edge
---@return boolean
function lines.is_note(edge)
  local state = edge.state
  if (traits.styles[state.style] or NONE).note or List.given(state, "note") then return true end
  local tail = state.last_tip and not state.first_tip and edge.from
    or state.first_tip and not state.last_tip and edge.to
  return tail and not state.flow and tail.state.placings ~= nil and #tail.edges == 1 or false
end

--- The style of \fmf that a line has, before any arrow or doubling.
---@param state table
---@return string
function lines.style(state)
  local dashed = state.dashing and (state.dashing.style or "plain")
  return state.style or decoration(state).wave or state.wave or dashed or state.broken or "plain"
end

local function add_dashes(list, state, style)
  local dashing = state.dashing or state.broken and { style = state.broken }
  if not dashing then return end
  if style == dashing.style then
    list:add("period", (dashing.spacing or 1) ~= 1 and dashing.spacing .. PERIODS[style])
  elseif dashing.style == "dashes" and (dashing.spacing or 1) == 1 or not dashing.steps then
    list:add("dashed", true)
  else
    list:several("dash.pattern", dashing.steps)
  end
end

local function add_style(list, state)
  if not has_ink(state) then return list:add("phantom", true) end
  local plain = lines.style(state)
  local style = state.double and traits.styles["dbl_" .. plain] and "dbl_" .. plain or plain
  local own = (state.flow == "forward" or state.flow == "backward") and traits.styles[style .. "_arrow"]
  list:add(own and style .. "_arrow" or style, true)
  list:add("arrow.direction", (state.flow ~= "forward" or not own) and state.flow)
  list:add("spine", state.wave and state.solid and not decoration(state).wave)
  add_dashes(list, state, plain)
  list:add("double.dist", state.gap or state.double and style == plain and not style:find("^dbl_") and "1.5thin")
  list:colour("background", state.gap_colour)
  list:add("amplitude", decoration(state).amplitude)
  list:add("period", decoration(state).period)
end

local function add_port(list, name, port)
  list:add(name, port and (port[1] ~= 0 or port[2] ~= 0) and ("{%.4f,%.4f}"):format(port[1], port[2]))
end

--- The option list of a line.
---@param edge fmf.Edge
---@param on_loop boolean  it is part of a loop, whose sense the layout chooses
---@param page fmf.Page
---@param tikz boolean
---@return fmf.Source
function lines.options(edge, on_loop, page, tikz)
  local state, list = veils.seen(edge.state, edge.veil), List.new()
  add_style(list, state)
  local add_further_ornaments = has_ink(state) and ornaments.add(list, state)
  bends.add(list, state, edge.from == edge.to, page)
  add_port(list, "from.port", edge.from_port)
  add_port(list, "to.port", edge.to_port)
  list:colour("foreground", state.draw ~= true and state.draw or state.colour)
  list:add("width", state.width)
  list:add("opacity", state.opacity)
  list:add("hidden", state.hidden)
  local add_further_labels = line_labels.add(list, state, edge.particle_label, on_loop, tikz)
  list:pass_on(state)
  add_further_labels()
  if add_further_ornaments then add_further_ornaments() end
  return list:source()
end

return lines
