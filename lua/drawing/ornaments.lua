-- The line options beyond feynmp's. Each works with any style, the user's own included.
local paint = require "feynmf-lua-drawing-paint"
local heads = require "feynmf-lua-drawing-heads"
local insertions = require "feynmf-lua-drawing-insertions"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

local ornaments = {}

local mp = values.mp
local MAX_STRANDS = 100

local NO_JOINT = "whatever,0"

--- The path of one of a line's tracks, which joints.lua may have joined to others.
---@param line fmf.Line
---@param name integer|string
---@param offset string|number
---@param outlines string
---@return string path, fmf.Joint[] joints
function ornaments.track(line, name, offset, outlines)
  local joints = line.drawn.joints and line.drawn.joints[name] or {}
  local function joint(at) return at and mp(at.along) .. "," .. values.mp_pair(at.x, at.y) or NO_JOINT end
  return ("fmf_track_(%s,%s,%s,%s)"):format(offset, outlines, joint(joints[1]), joint(joints[2])), joints
end

--- The distances of the flows from the line once `fmf_measure_` has run, as MetaPost source.
ornaments.FLOW_OFFSETS = { flow = "fmf_left_+2.8thin", antiflow = "-fmf_right_-2.8thin" }

local function flows(line, body, outlines)
  local out = "fmf_measure_(" .. body .. ");"
  for _, name in ipairs { "flow", "antiflow" } do
    if line[name] then
      local path, joints = ornaments.track(line, name, ornaments.FLOW_OFFSETS[name], outlines)
      local inset = name == "flow" and "1.6fmf_left_" or "1.6fmf_right_"
      out = out
        .. paint.around(
          { foreground = line[name] ~= true and line[name] or nil },
          ("fmf_flow_(%s,%s,%s,%s,%s);"):format(
            path,
            joints[1] and 0 or inset,
            joints[2] and 0 or inset,
            tostring(name == "antiflow"),
            mp(line.drawn.flow_at or 0.5)
          )
        )
    end
  end
  return out
end

--- How many strands a line has. A number out of range is an error, and counts as none.
---@param line fmf.Line
---@return integer?
function ornaments.strand_count(line)
  if not line.strands then return nil end
  if line.strands >= 1 and line.strands <= MAX_STRANDS then return math.floor(line.strands) end
  report.error(
    line.place,
    ("A line cannot have %g strands"):format(line.strands),
    ("Give 1 to %d."):format(MAX_STRANDS)
  )
end

-- Leaves the distance between the strands in fmf_apart_.
local function strands(line, count, body, outlines)
  local out = {
    line.strands_dist and "fmf_apart_:=" .. mp(line.strands_dist) .. ";"
      or "fmf_measure_(" .. body .. ");fmf_apart_:=fmf_left_+fmf_right_+1.6thin;",
  }
  for k = 1, count do
    out[k + 1] = ("fmf_strand_(%s)(%s);"):format(
      ornaments.track(line, k, ("(%g)*fmf_apart_"):format(k - (count + 1) / 2), outlines),
      body
    )
  end
  return table.concat(out)
end

--- Source that draws `fmf_p_` with the line's ornaments, and the settings that it needs.
---@param line fmf.Line
---@param stroke string  draws the bare style
---@param outlines string  of the two ends
---@return string body, string settings
---@return string strands  the part of the body that the flows lie beside
function ornaments.apply(line, stroke, outlines)
  local body, settings = stroke, "fmf_use_extras_ "
  if line.period then
    settings = settings
      .. ("forsuffixes $=wiggly_len,curly_len,zigzag_len,dash_len,dot_len:fmf_set_($)(%s);endfor "):format(
        mp(line.period)
      )
  end
  if line.amplitude then
    settings = settings
      .. ("interim fmf_even_:=1;interim fmf_amplitude_:=%s;fmf_set_(zigzag_width)(fmf_amplitude_);"):format(
        mp(math.max(0.001, line.amplitude))
      )
  end
  if line.dash_pattern or line.dashed then
    body = "begingroup "
      .. (line.dash_pattern and paint.dashes(line.dash_pattern) or "fmf_dash_;")
      .. body
      .. "endgroup;"
  end
  if line.spine then body = body .. "cdraw fmf_p_;" end
  if heads.replace_own(line) then settings = settings .. "interim fmf_mute_:=1;" end
  body = heads.added_to(line, body)
  local count = ornaments.strand_count(line)
  if count then body = strands(line, count, body, outlines) end
  local bare = body
  if line.flow or line.antiflow then body = body .. flows(line, body, outlines) end
  return body .. insertions.code(line), settings, bare
end

return ornaments
