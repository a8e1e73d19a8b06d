-- The MetaPost source that draws one line, with all that is on it and beside it.
local heads = require "feynmf-lua-drawing-heads"
local ink = require "feynmf-lua-graph-ink"
local labels = require "feynmf-lua-drawing-labels"
local metapost = require "feynmf-lua-metapost-instance"
local paint = require "feynmf-lua-drawing-paint"
local paths = require "feynmf-lua-drawing-paths"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"
local shapes = require "feynmf-lua-drawing-shapes"
local styles = require "feynmf-lua-drawing-styles"
local values = require "feynmf-lua-metapost-values"
local weights = require "feynmf-lua-drawing-weights"

local strokes = {}

local mp = values.mp

local function ornaments() return require "feynmf-lua-drawing-ornaments" end

local function outlines(model, line)
  if not (line.from and (line.from.shape or line.from.more or line.to.shape or line.to.more)) then return "0,0" end
  local from, to = paths.offsets(model, line)
  return shapes.outline(line.from, from) .. "," .. shapes.outline(line.to, to)
end

-- A style that the document has defined has arrowheads that we know nothing of.
local function is_built_in(line) return not metapost.running.styles[line.style] end

-- One part of a line that changes its style. Each has the heads that its style would have alone.
local function part_code(model, line, style, colour, first, last)
  local part = { style = style, width = line.width, double_dist = line.double_dist, drawn = {} }
  local body, definitions = styles.stroke(style, line.place)
  local settings = weights.settings(model, part)
  if is_built_in(part) and not ink.own_arrows(line) then heads.take_over(part, model.settings.modern) end
  if part.drawn.heads then
    body, settings = heads.added_to(part, body), (settings or "") .. "interim fmf_mute_:=1;"
  end
  return ("fmf_strand_(fmf_stretch_(fmf_p_,%s*arclength fmf_p_,%s*arclength fmf_p_))(%s);"):format(
    mp(first),
    mp(last),
    paint.around({ foreground = colour }, body, settings)
  ),
    definitions or ""
end

-- Source that draws `fmf_p_` in the line's style, and the definitions that must come before it.
local function bare_stroke(model, line)
  if is_built_in(line) then heads.take_over(line, model.settings.modern) end
  if not line.becomes then return styles.stroke(line.style, line.place) end
  local change = math.max(0, math.min(1, line.becomes_pos or 0.5))
  local first, before = part_code(model, line, line.style, nil, 0, change)
  local second, also_before = part_code(model, line, line.becomes, line.becomes_color, change, 1)
  return (change > 0 and first or "") .. (change < 1 and second or ""), "fmf_use_extras_ " .. before .. also_before
end

-- The stroke with its ornaments, the settings that it needs, and the part of it that flows lie beside.
local function adorned(model, line, stroke, ends)
  local settings = weights.settings(model, line)
  if not (line.ornamented or line.drawn.heads) then return stroke, settings, stroke end
  local body, own, bare = ornaments().apply(line, stroke, ends)
  return body, (settings or "") .. own, bare
end

-- Source that leaves in `fmf_left_` and `fmf_right_` how far a line's ink reaches without its heads and marks.
local function measure_plainly(model, line)
  local plain = { drawn = {} }
  for _, field in ipairs { "style", "width", "double_dist", "amplitude", "period", "spine", "strands", "strands_dist" } do
    plain[field] = line[field]
  end
  plain.place, plain.ornamented = line.place, line.ornamented
  local stroke, definitions = styles.stroke(line.style, line.place, true)
  local body, settings = adorned(model, plain, stroke, "0,0")
  return (definitions or "")
    .. paint.around(
      { width = line.width },
      "fmf_measure_(" .. body .. ");",
      (settings or "") .. "interim fmf_mute_:=1;"
    )
end

local function inked(model, line, stroke, ends)
  local body, settings = adorned(model, line, stroke, ends)
  local before, code = "", paint.evenly(line, body)
  if line.drawn.crossings then
    before, code = require("feynmf-lua-drawing-gaps").cut_into(model, line, code, measure_plainly)
  end
  if settings and is_built_in(line) then code = code .. weights.junctions(model, line) end
  if line.rubout then code = ("fmf_rub_:=%s;%sfmf_rub_:=0;%s"):format(weights.rubbing(model, line), body, code) end
  if model.settings.debug and not ink.visible(line) then code = code .. "fmf_guide_(fmf_p_,(1,.4,.4))dashed evenly;" end
  return before .. paint.around(line, code .. labels.on_line(model, line, body, settings), settings)
end

local function is_shared(model, line)
  local drawn = line.drawn
  if line.riders or line.more or drawn.crossings or drawn.cuts or line.from and model.cuts then return true end
  if line.label and line.momentum or line.arrow_dist then return true end
  if line.label and line.label_dist == 0 and (line.label_over or rules.careful(model.settings)) then return true end
  return line.ornamented and ink.has_insertion(line)
end

-- Source that cuts `fmf_p_` at the shapes of its vertices. The line goes on under a hidden dot, so that it has no hole.
local function trimmed(line, ends)
  local code = "fmf_p_:=fmf_trim_(fmf_p_," .. ends .. ");"
  local first, last = shapes.is_hidden_dot(line.from), shapes.is_hidden_dot(line.to)
  if not ((first or last) and ink.visible(line)) then return code end
  local stubs = (first and "cdraw point 0 of fmf_whole_--point 0 of fmf_p_;" or "")
    .. (last and "cdraw point infinity of fmf_whole_--point infinity of fmf_p_;" or "")
  return "fmf_use_extras_ fmf_whole_:=fmf_p_;" .. code .. paint.around(line, stubs)
end

--- Source that draws `fmf_p_` as this line, cut at its vertices, and places its labels.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function strokes.code(model, line)
  line.drawn = line.drawn or {}
  local stroke, definitions = bare_stroke(model, line)
  local code, ends, joints = script.mark(line.place) .. (definitions or ""), outlines(model, line), line.drawn.joints
  if line.strands or line.flow or line.antiflow or joints then code = code .. "fmf_use_extras_ fmf_whole_:=fmf_p_;" end
  if ends ~= "0,0" then code = code .. trimmed(line, ends) end
  -- A single line that ends on a strand is shortened like one.
  if joints and joints[1] and not line.strands then
    code = code .. "fmf_p_:=" .. ornaments().track(line, 1, 0, ends) .. ";"
  end
  if ink.style(line).note and is_built_in(line) then code = code .. "fmf_p_:=fmf_ellipsis_(fmf_p_);" end
  if not is_shared(model, line) then return code .. inked(model, line, stroke, ends) end
  local style = is_built_in(line) and not line.becomes and ink.style(line) or {}
  local call = script.expect(line.place, function(points, got)
    labels.find_outside(model, line, points)
    require("feynmf-lua-drawing-sharing").plan(model, line, points, got[1], style)
    return inked(model, line, stroke, ends)
  end)
  return ("%s%sfmf_polyline_(%s&fmf_sep_&decimal fmf_head_length_,fmf_p_);"):format(
    code,
    paint.around({ width = line.width }, "fmf_head_length_:=arrow_len;", weights.settings(model, line)),
    call
  )
end

--- Source that draws `fmf_p_` as the line of an overlay, without the label, which belongs to the overlay.
---@param model fmf.Model
---@param overlay table
---@param style string
---@return string
function strokes.outline(model, overlay, style)
  return strokes.code(model, setmetatable({ style = style, label = false }, { __index = overlay }))
end

--- Source that sets `line.drawn.tracks`, for joints.lua.
---@param model fmf.Model
---@param line fmf.Line
---@return string
function strokes.measure_tracks(model, line)
  local stroke, definitions = bare_stroke(model, line)
  local _, settings, bare = adorned(model, line, stroke, "0,0")
  local count, offsets = ornaments().strand_count(line) or 1, ornaments().FLOW_OFFSETS
  local call = script.expect(
    line.place,
    function(headings, got)
      line.drawn.tracks = {
        headings = headings,
        length = got[1],
        count = count,
        apart = got[2],
        flow = line.flow and got[3],
        antiflow = line.antiflow and got[4],
      }
    end
  )
  local wide = line.strands or line.flow or line.antiflow
  return ("%s%sfmf_use_extras_ fmf_p_:=%s;fmf_apart_:=fmf_left_:=fmf_right_:=0;%s"):format(
    script.mark(line.place),
    definitions or "",
    paths.source(model, line),
    paint.around(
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
  local path = paths.source(model, line)
  return path and "fmf_trim_(" .. path .. "," .. outlines(model, line) .. ")"
end

return strokes
