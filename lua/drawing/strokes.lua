-- The MetaPost source that draws one line, with all that is on it and beside it.
local courses = require "feynmf-lua-drawing-courses"
local dress = require "feynmf-lua-drawing-dress"
local ink = require "feynmf-lua-graph-ink"
local labels = require "feynmf-lua-drawing-labels"
local metapost = require "feynmf-lua-metapost-instance"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local shapes = require "feynmf-lua-drawing-shapes"
local styles = require "feynmf-lua-drawing-styles"
local values = require "feynmf-lua-metapost-values"

local strokes = {}

local function ornaments() return require "feynmf-lua-drawing-ornaments" end

local function outlines(line) return line.from and shapes.outline(line.from) .. "," .. shapes.outline(line.to) or "0,0" end

-- A style that the document has defined has arrowheads that we know nothing of.
local function known_style(line) return not metapost.running.styles[line.style] and ink.style(line) or {} end

local function choose_heads(model, line)
  if model.settings.modern and not line.arrow and not metapost.running.styles[line.style] then
    line.arrow = ornaments().has_clumsy_arrow(line) and { 0.5, usual = true } or nil
  end
end

-- A single line that ends on a strand is shortened like one.
local function shortened(line)
  local joints = line.joints and not line.strands and line.joints[1]
  return joints and "fmf_p_:=" .. ornaments().rail(line, 1, 0, outlines(line)) .. ";" or ""
end

local function inked(model, line, body)
  local settings
  if line.ornamented or line.arrow then
    body, settings = ornaments().apply(line, body, outlines(line))
  end
  local code = dress.evenly(line, body)
  if line.rubout then code = ("fmf_rub_:=%s;%sfmf_rub_:=0;%s"):format(values.mp(line.rubout), body, code) end
  if model.settings.debug and not ink.visible(line) then code = code .. "fmf_guide_(fmf_p_,(1,.4,.4))dashed evenly;" end
  return dress.around(line, code .. labels.on_line(model, line, body), settings)
end

local function is_shared(model, line)
  if line.riders or line.more or line.crossings or line.from and model.cuts then return true end
  if line.label and line.momentum then return true end
  if line.label and line.label_dist == 0 and (line.label_over or rules.careful(model.settings)) then return true end
  return line.ornamented and ornaments().has_insertion(line)
end

--- Source that draws `fmf_p_` as this line, cut at its vertices, and places its labels.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function strokes.code(model, line)
  local body, definitions = styles.stroke(line.style, line.place)
  local code, ends = script.mark(line.place) .. (definitions or ""), outlines(line)
  choose_heads(model, line)
  if line.strands or line.flow or line.antiflow or line.joints then
    code = code .. "fmf_use_extras_ fmf_whole_:=fmf_p_;"
  end
  if ends ~= "0,0" then code = code .. "fmf_p_:=fmf_trim_(fmf_p_," .. ends .. ");" end
  code = code .. shortened(line)
  if not is_shared(model, line) then return code .. inked(model, line, body) end
  local style = known_style(line)
  local call = script.expect(line.place, function(points, got)
    labels.find_outside(model, line, points)
    require("feynmf-lua-drawing-sharing").plan(model, line, points, got[1], style)
    return inked(model, line, body)
  end)
  return ("%sfmf_polyline_(%s&fmf_sep_&decimal arrow_len,fmf_p_);"):format(code, call)
end

--- Source that draws `fmf_p_` as the line of an overlay, without the label, which belongs to the overlay.
---@param model fmf.Model
---@param overlay table
---@param style string
---@return string
function strokes.outline(model, overlay, style)
  return strokes.code(model, setmetatable({ style = style, label = false }, { __index = overlay }))
end

--- Source that sets `line.rails`, for joints.lua.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function strokes.measure_rails(model, line)
  local stroke, definitions = styles.stroke(line.style, line.place)
  choose_heads(model, line)
  local _, settings, bare = ornaments().apply(line, stroke, "0,0")
  local count, offsets = ornaments().strand_count(line) or 1, ornaments().FLOW_OFFSETS
  local call = script.expect(line.place, function(headings, got)
    line.rails = { headings = headings, length = got[1], count = count, apart = got[2] }
    line.rails.flow, line.rails.antiflow = line.flow and got[3], line.antiflow and got[4]
  end)
  local wide = line.strands or line.flow or line.antiflow
  return ("%s%sfmf_use_extras_ fmf_p_:=%s;fmf_apart_:=fmf_left_:=fmf_right_:=0;%s"):format(
    script.mark(line.place),
    definitions or "",
    model.graph:_path(line.id, courses.macro(line, model.settings)),
    dress.around(
      { width = line.width },
      ("%sfmf_ends_(%s)(fmf_apart_,%s,%s);"):format(
        wide and "fmf_measure_(" .. bare .. ");" or "",
        call,
        offsets.flow,
        offsets.antiflow
      ),
      settings
    )
  )
end

--- A line's path as MetaPost source, cut at its vertices.
---@param model fmf.Model
---@param line fmf.Line
---@return string?
function strokes.path(model, line)
  local path = model.graph:_path(line.id, courses.macro(line, model.settings))
  return path and "fmf_trim_(" .. path .. "," .. outlines(line) .. ")"
end

return strokes
