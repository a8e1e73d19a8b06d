-- The line options beyond feynmp's. Each works with any style, the user's own included.
local dress = require "feynmf-lua-drawing-dress"
local ink = require "feynmf-lua-graph-ink"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

local ornaments = {}

local mp = values.mp
local MAX_STRANDS = 100
local INSERTION_ANGLES = { cross = "45,-45", slash = "60", doubleslash = "60", bar = "90" }

local function fraction(number) return math.max(0, math.min(1, number)) end

local BROAD_SPREAD, PATTERN_SPREAD, SHORTER = 1.9, 1.4, ".8"

--- Whether the style's own arrowhead shows less well than the one that the `arrow` option draws.
---@param line fmf.Line
---@return boolean
function ornaments.has_clumsy_arrow(line)
  local style = ink.style(line)
  return style.arrows == 1 and (style.broad or style.patterned) or false
end

---@param line fmf.Line
---@return boolean
function ornaments.has_insertion(line) return (line.insertion or line.insertion_pos or line.insertion_size) ~= nil end

local function arrow_places(line, paired)
  local places = {}
  for k, place in ipairs(line.arrow or {}) do
    places[k] = fraction(place)
  end
  places[1] = places[1] or 0.5
  if paired and #places == 1 then
    local first = places[1] == 0.5 and 0.25 or places[1]
    places = { first, 1 - first }
  end
  table.sort(places)
  return places
end

local function with_arrows(line, body)
  local direction, heads, stops = line.arrow_direction or "forward", {}, {}
  local paired = direction == "inward" or direction == "outward"
  local patterned = ink.style(line).patterned
  local spread = ink.style(line).broad and BROAD_SPREAD or patterned and PATTERN_SPREAD or 1
  local size = line.arrow_size and mp(line.arrow_size) or (spread > 1 and SHORTER or "") .. "arrow_len"
  for k, place in ipairs(arrow_places(line, paired)) do
    local backward = direction == "backward" or paired and (place > 0.5) == (direction == "inward")
    local path = backward and "reverse fmf_p_" or "fmf_p_"
    stops[k] = mp(place)
    heads[k] = ("fmf_arrow_at_(%s,%s,%s,%s);"):format(path, mp(backward and 1 - place or place), size, mp(spread))
  end
  if patterned then body = ("fmf_parted_(fmf_p_,%s)(%s)(%s);"):format(size, table.concat(stops, ","), body) end
  return body .. table.concat(heads)
end

local function insertions(line)
  local kind, out = line.insertion or "cross", {}
  local size = line.insertion_size and mp(line.insertion_size) or ".8arrow_len"
  for _, place in ipairs(line.insertion_pos or { line.insertion_at or 0.5 }) do
    for _, shift in ipairs(kind == "doubleslash" and { "-", "+" } or { "+0*" }) do
      out[#out + 1] = ("fmf_insertion_(fmf_p_,%s%s.18*%s/max(1,arclength fmf_p_),%s)(%s);"):format(
        mp(fraction(place)),
        shift,
        size,
        size,
        INSERTION_ANGLES[kind]
      )
    end
  end
  return dress.around({ foreground = line.insertion_color }, table.concat(out))
end

local NO_JOINT = "whatever,0"

--- The path of one of a line's rails, which joints.lua may have joined to others.
---@param line fmf.Line
---@param name integer|string
---@param offset string|number
---@param outlines string
---@return string path, fmf.Joint[] joints
function ornaments.rail(line, name, offset, outlines)
  local joints = line.joints and line.joints[name] or {}
  local function joint(at) return at and mp(at.along) .. "," .. values.mp_pair(at.x, at.y) or NO_JOINT end
  return ("fmf_rail_(%s,%s,%s,%s)"):format(offset, outlines, joint(joints[1]), joint(joints[2])), joints
end

--- The distances of the flows from the line once `fmf_measure_` has run, as MetaPost source.
ornaments.FLOW_OFFSETS = { flow = "fmf_left_+2.8thin", antiflow = "-fmf_right_-2.8thin" }

local function flows(line, body, outlines)
  local out = "fmf_measure_(" .. body .. ");"
  for _, name in ipairs { "flow", "antiflow" } do
    if line[name] then
      local path, joints = ornaments.rail(line, name, ornaments.FLOW_OFFSETS[name], outlines)
      local inset = name == "flow" and "1.6fmf_left_" or "1.6fmf_right_"
      out = out
        .. dress.around(
          { foreground = line[name] ~= true and line[name] or nil },
          ("fmf_flow_(%s,%s,%s,%s,%s);"):format(
            path,
            joints[1] and 0 or inset,
            joints[2] and 0 or inset,
            tostring(name == "antiflow"),
            mp(line.flow_at or 0.5)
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
      ornaments.rail(line, k, ("(%g)*fmf_apart_"):format(k - (count + 1) / 2), outlines),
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
  if line.dashed then body = "begingroup fmf_dash_;" .. body .. "endgroup;" end
  if line.spine then body = body .. "cdraw fmf_p_;" end
  if ink.own_arrows(line) then
    settings, body = settings .. "interim fmf_mute_:=1;", with_arrows(line, body)
  end
  local count = ornaments.strand_count(line)
  if count then body = strands(line, count, body, outlines) end
  local bare = body
  if line.flow or line.antiflow then body = body .. flows(line, body, outlines) end
  if ornaments.has_insertion(line) then body = body .. insertions(line) end
  return body, settings, bare
end

return ornaments
