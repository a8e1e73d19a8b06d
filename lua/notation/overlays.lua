-- Beamer's overlays in a graph. Every part is in the graph on every slide, and a veil says how it shows on this one.
local calls = require "feynmf-lua-notation-calls"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local tokens = require "feynmf-lua-tex-tokens"

local overlays = {}

---@class fmf.Veil
---@field hidden? boolean
---@field faint? number  its opacity, where beamer shows covered text faintly
---@field alerted? boolean

---@type fmf.Veil
overlays.NO_VEIL = {}
overlays.HIDDEN = { hidden = true }
overlays.ALERT_COLOUR = "alerted text.fg"

local SHOWN, HIDDEN, ALERTED = overlays.NO_VEIL, overlays.HIDDEN, { alerted = true }

local function covered(holds, faint) return holds and SHOWN or faint and { faint = faint } or HIDDEN end

--- For each command, the veils of its arguments.
---@type table<string, fun(holds: boolean, faint: number?): fmf.Veil, fmf.Veil?>
local VEILS = {
  only = function(holds) return holds and SHOWN or HIDDEN end,
  invisible = function(holds) return holds and HIDDEN or SHOWN end,
  uncover = covered,
  onslide = covered,
  alert = function(holds) return holds and ALERTED or SHOWN end,
  alt = function(holds) return holds and SHOWN or HIDDEN, holds and HIDDEN or SHOWN end,
}
VEILS.visible = VEILS.only

--- Whether this is one of beamer's commands. Other classes may have macros of these names.
---@param name string
---@return boolean
function overlays.is_command(name)
  return VEILS[name] ~= nil and (token.is_defined("beamer@slideinframe") or not token.is_defined(name))
end

--- The specification `<...>` that may stand at `at`.
---@param source fmf.Source
---@param at integer
---@return string? spec, integer following
function overlays.spec(source, at)
  local open = source.pieces[at] == " " and at + 1 or at
  local close = source.pieces[open] == "<" and sources.find(source, ">", open)
  if not close then return nil, at end
  return sources.plain(tokens.slice(source, open + 1, close - 1)), close + 1
end

--- The veils that a command gives its arguments on this slide.
---@param name string
---@param spec? string
---@param place fmf.Place
---@return fmf.Veil, fmf.Veil?
function overlays.veils(name, spec, place)
  local holds, faint = tokens.overlay(spec or "all:1-")
  if holds == nil then
    report.error(place, "An overlay needs beamer", "Outside it, use the key `hidden'.")
    holds = name ~= "invisible" and name ~= "alert"
  end
  return VEILS[name](holds, faint)
end

--- The arguments of the overlay command at `at`.
---@param source fmf.Source
---@param at integer
---@param place fmf.Place
---@return {source: fmf.Source, veil: fmf.Veil}[] branches, integer last
function overlays.branches(source, at, place)
  local name = source.pieces[at]:match("^\\(%a+)")
  local spec, following = overlays.spec(source, at + 1)
  local count = name == "alt" and 2 or 1
  local groups, last = calls.groups(source, following, count)
  -- Beamer takes the specification after the arguments too.
  if not spec and source.pieces[last + 1] == "<" and source.pieces[last + 2] ~= "-" then
    spec, following = overlays.spec(source, last + 1)
    last = following - 1
  end
  if #groups < count then
    report.error(
      place,
      ("\\%s lacks an argument"):format(name),
      ("Write \\%s<2->%s."):format(name, ("{...}"):rep(count))
    )
    return {}, last
  end
  local veils = { overlays.veils(name, spec, place) }
  for k, group in ipairs(groups) do
    groups[k] = { source = group, veil = veils[k] }
  end
  return groups, last
end

--- The veil of a part inside another.
---@param outer? fmf.Veil
---@param inner? fmf.Veil
---@return fmf.Veil
function overlays.within(outer, inner)
  outer, inner = outer or SHOWN, inner or SHOWN
  if outer == SHOWN or inner == SHOWN then return outer == SHOWN and inner or outer end
  return {
    hidden = outer.hidden or inner.hidden,
    faint = outer.faint or inner.faint,
    alerted = outer.alerted or inner.alerted,
  }
end

--- A piece with no text, from which on the parser gives this veil to what it reads.
---@param veil fmf.Veil
---@return fmf.Source
function overlays.mark(veil) return { text = "", pieces = { "" }, tokens = { veil } } end

--- An \fmf command under a veil, in beamer's own words.
---@param command fmf.Source
---@param veil fmf.Veil
---@return fmf.Source
function overlays.round_command(command, veil)
  if veil.alerted then command = sources.join { "\\alert {", command, "}" } end
  if not (veil.hidden or veil.faint) then return command end
  local cover = veil.hidden and "\\setbeamercovered {invisible}" or ""
  return sources.join { "\\begingroup " .. cover .. "\\uncover <all:0>{", command, "}\\endgroup " }
end

return overlays
