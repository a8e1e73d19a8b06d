-- What is hidden, faint or alerted on this slide. A hidden part keeps its room, so nothing moves when it appears.
local overlays = require "feynmf-lua-notation-overlays"
local sources = require "feynmf-lua-notation-sources"
local words = require "feynmf-lua-notation-words"

local veils = {}

local NONE, NO_VEIL = {}, overlays.NO_VEIL
--- A diagram's box holds a rule as it holds a glyph, with some air.
local STRUT = "\\vrule width\\z@ height\\ht \\z@ depth\\dp \\z@ "
--- What hidden keys still do: they hold the vertex or the line where it will be.
local SHAPING = {}
for field in ("placings between pos node_distance amputated hidden_texts labels momenta"):gmatch("%S+") do
  SHAPING[field] = true
end

local function veil_new(state, before, field, veil)
  local list = state[field]
  for k = #(before[field] or NONE) + 1, #(list or NONE) do
    list[k].veil = overlays.within(list[k].veil, veil)
  end
end

--- Reads keys that stand under a veil. Their labels, and a vertex's first text or shape, are there but veiled.
--- Other keys that are hidden have no effect.
---@param keys fmf.Keys
---@param vocabulary fmf.Words
---@param state table
---@param list fmf.Source
---@param place fmf.Place
---@param veil fmf.Veil
---@return fmf.Key[]  those of the list that are in effect
function veils.read(keys, vocabulary, state, list, place, veil)
  if veil == NO_VEIL then return keys:read(vocabulary, state, list, place) end
  local before = words.copy(state)
  keys:read(vocabulary, state, list, place)
  veil_new(state, before, "labels", veil)
  veil_new(state, before, "momenta", veil)
  if veil.hidden and state.text ~= before.text then words.append(state, "hidden_texts", state.text) end
  local new_text = state.text ~= before.text and not (before.text and veil.hidden)
  local had_shape = before.mark or before.shape or before.options
  local new_shape = not (state.is_line or had_shape) and (state.mark or state.shape or state.options)
  for field in pairs(veil.hidden and not new_shape and state or NONE) do
    if not (SHAPING[field] or field == "text" and new_text) then state[field] = before[field] end
  end
  for field, value in pairs(veil.hidden and not new_shape and before or NONE) do
    if state[field] == nil then state[field] = value end
  end
  if new_text then state.veiled_text = { text = state.text, veil = veil } end
  if new_shape then state.veiled_shape = { mark = state.mark, shape = state.shape, veil = veil } end
  return NONE
end

--- A vertex's text, in a box that is large enough for the texts that it has on other slides.
---@param text fmf.Source
---@param state table
---@return fmf.Source
function veils.with_room(text, state)
  local shown = text
  for _, other in ipairs(state.hidden_texts or NONE) do
    if other ~= shown and not (text.text .. other.text):find("\\\\", 1, true) then
      local strut =
        sources.join { "{\\setbox \\z@ \\hbox {", sources.cloned(text), sources.cloned(other), "}", STRUT, "}" }
      local room = sources.join { "\\hfil \\hphantom {", sources.cloned(other), "}\\hfil \\cr " }
      text = sources.join { strut, "\\ooalign {\\hfil ", text, "\\hfil \\cr ", room, "}", strut }
    end
  end
  return text
end

--- The veil of a line. It is hidden with either of its ends.
---@param own fmf.Veil
---@param from fmf.Veil
---@param to fmf.Veil
---@return fmf.Veil
function veils.of_line(own, from, to)
  if from == NO_VEIL and to == NO_VEIL then return own end
  return overlays.within(own, { hidden = from.hidden or to.hidden, faint = from.faint or to.faint })
end

--- The veil of a vertex: its own, and what all its lines have in common.
---@param vertex fmf.Mention
---@return fmf.Veil
function veils.of_vertex(vertex)
  local common = vertex.edges[1] and words.copy(vertex.edges[1].veil) or vertex.veil
  for _, edge in ipairs(vertex.edges) do
    local veil = edge.veil
    common.faint = (common.hidden or common.faint) and (veil.faint or veil.hidden and common.faint) or nil
    common.hidden, common.alerted = common.hidden and veil.hidden, common.alerted and veil.alerted
  end
  return overlays.within(next(common) and common or NO_VEIL, vertex.state.veil)
end

--- A state as a veil shows it.
---@param state table
---@param veil fmf.Veil
---@return table
function veils.seen(state, veil)
  if veil == NO_VEIL then return state end
  state = words.copy(state)
  state.hidden = veil.hidden
  state.faint = veil.faint
  if veil.faint and state.opacity ~= 0 then state.opacity = (state.opacity or 1) * veil.faint end
  if veil.alerted then
    state.colour, state.text_colour, state.draw = overlays.ALERT_COLOUR, nil, state.draw and true
  end
  return state
end

return veils
