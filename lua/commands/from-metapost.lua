-- Answers what raw MetaPost asks: vloc, vpath, style_def, text, and the twins of the commands.
local Model = require "feynmf-lua-graph-model"
local builder = require "feynmf-lua-commands-builder"
local metapost = require "feynmf-lua-metapost-instance"
local names = require "feynmf-lua-reading-names"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local strokes = require "feynmf-lua-drawing-strokes"
local tokens = require "feynmf-lua-tex-tokens"
local transcript = require "feynmf-lua-metapost-transcript"
local values = require "feynmf-lua-metapost-values"

local queries = script.queries

--- Twins whose first argument is an option list or a label.
local TAKES_TEXT = {
  fmf = true,
  fmfn = true,
  fmfcyclen = true,
  fmfrcyclen = true,
  fmfpoly = true,
  fmfpolyn = true,
  fmfrpolyn = true,
  fmfv = true,
  fmfvn = true,
  fmflabel = true,
  fmfi = true,
  fmfiv = true,
}

local function running() return script.model or report.refuse("Vertices and lines only exist inside a diagram") end

-- MetaPost's log knows which command is running, so the warning goes through it. The value is an
-- unknown, which is an error only where it is drawn: feynmp accepts one that is never used.
local function unknown(kind, message, hint)
  return ('(begingroup errmessage"fmf warned %d";save fmf_none_;%s fmf_none_;fmf_none_ endgroup)'):format(
    transcript.remember(message, hint),
    kind
  )
end

local function no_vertex(model, text, kind)
  local name = names.from_metapost(text).text
  local hint = not text:find("^__") and ("In MetaPost it is written __%s."):format(name)
  return unknown(
    kind,
    ("There is no vertex `%s'"):format(name),
    hint or report.suggestion(name, Model.names(model.vertices))
  )
end

local function vertex_named(model, text) return text:find("^__") and model.by_key[names.from_metapost(text).key] end

function queries.style(name)
  -- A macro's name has only letters, but a style's may have digits and dots.
  local macro = "draw_"
    .. name:gsub("[^%a_]", function(sign)
      return "_" .. ("%02x"):format(sign:byte()):gsub("%d", function(digit) return string.char(103 + digit) end)
    end)
  metapost.running.styles[name] = macro
  return "vardef " .. macro
end

function queries.vexists(text) return vertex_named(running(), text) and "true" or "false" end

function queries.vloc(text)
  local model = running()
  local vertex = vertex_named(model, text)
  if not vertex then return no_vertex(model, text, "pair") end
  local x, y = model:position(vertex)
  return x and values.mp_pair(x, y) or vertex.loose or model:loosen(vertex)
end

function queries.vpath(from_text, to_text, tag)
  local model = running()
  local from, to = vertex_named(model, from_text), vertex_named(model, to_text)
  if not (from and to) then return no_vertex(model, from and to_text or from_text, "path") end
  local line = Model.line_between(from, to, tag ~= "" and tag or nil)
  if not line then
    return unknown(
      "path",
      ("No line%s joins `%s' and `%s'"):format(tag ~= "" and " with the tag " .. tag or "", from.name, to.name)
    )
  end
  return model:position(from) and model:position(to) and strokes.path(model, line)
    or unknown(
      "path",
      ("The path from `%s' to `%s' is not known yet"):format(from.name, to.name),
      "Put \\fmffreeze before vpath."
    )
end

function queries.infont(font, text)
  local characters = text:gsub(".", function(character) return "\\char" .. character:byte() .. " " end)
  return metapost.text(("\\fmf@infont{%s}{%s}"):format(font:gsub("[^%w.-]", ""), characters))
end

function queries.twin(name, ...)
  local model = running()
  local parent = model.raw_place or model.settings.place
  local command = { name = name, file = parent.file, line = parent.line, args = { ... }, parent = parent }
  if TAKES_TEXT[name] then command.source = tokens.from_text(table.remove(command.args, 1)) end
  local steps = {}
  builder.add(builder.new(parent), command, model.settings, steps)
  return script.compile(steps, " ")
end
