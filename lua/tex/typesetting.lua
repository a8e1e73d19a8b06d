-- Has TeX set the text of labels.
local lengths = require "feynmf-lua-tex-lengths"
local tokens = require "feynmf-lua-tex-tokens"

local typesetting = {}

---@class fmf.Label
---@field text string  its TeX source
---@field box? userdata
---@field width number  in bp
---@field height number  in bp, depth included
---@field span? fmf.Span
---@field coloured? boolean
---@field original? fmf.Label  the label of which this is a copy without its colour

local SP_PER_BP = lengths.SP_PER_BP
local BOX = luatexbase.registernumber("fmf@box")
local HASH = token.create(35, 12)

--- Takes the box that TeX has just set for a label.
---@param label fmf.Label
function typesetting.take_box(label)
  local box = node.copy(tex.getbox(BOX))
  label.box, label.width, label.height = box, box.width / SP_PER_BP, (box.height + box.depth) / SP_PER_BP
end

--- Sets text at once. It is for text that only turns up while MetaPost runs.
---@param text string
---@return fmf.Label
function typesetting.now(text)
  local label = { text = text }
  tokens.run("\\fmf@setlabel{", text, "}")
  typesetting.take_box(label)
  return label
end

local waiting = {}

--- A label. If it came as tokens, TeX sets it right after the current command: see `flush_labels`.
---@param source fmf.Source
---@param coloured? boolean  its colour is given when it is placed
---@return fmf.Label
function typesetting.label(source, coloured)
  local stacked = source.text:find("\\\\", 1, true)
  local wrapper = "fmf@" .. (coloured and "bare" or "") .. (stacked and "lines" or "text")
  local stray_hash = source.text:find("#", 1, true) and not source.text:find("def ") and not source.text:find("ommand")
  local text, span = source.text, tokens.note_label_text(source)
  if stray_hash then
    text = text:gsub("\\?#", "\\#")
    for k, piece in ipairs(source.tokens and source.pieces or {}) do
      if piece == "#" then source.tokens[k] = HASH end
    end
  end
  text = "\\" .. wrapper .. "{" .. text:gsub("\\?%%", "\\%%") .. "}"
  if not source.tokens then return typesetting.now(text) end
  local label = { text = text, width = 0, height = 0, span = span, coloured = coloured }
  tokens.note("label", text, label, source)
  waiting[#waiting + 1] = { label, wrapper, source.tokens }
  return label
end

local setting = {}
local SET = token.create("fmf@keeplabel")

--- Hands the current command's labels to TeX, which calls `label_done` after each.
function typesetting.flush_labels()
  for k = #waiting, 1, -1 do
    local label, wrapper, list = table.unpack(waiting[k])
    waiting[k], setting[#setting + 1] = nil, label
    tokens.push_group(list)
    token.put_next(SET, token.create(wrapper))
  end
end

---@return fmf.Label
function typesetting.label_done()
  local label = table.remove(setting)
  typesetting.take_box(label)
  return label
end

return typesetting
