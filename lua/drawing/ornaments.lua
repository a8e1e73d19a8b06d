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
  for _, place in ipairs(line.insertion_pos or { 0.5 }) do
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
  return table.concat(out)
end

local function flows(line, body, outlines)
  local out = "fmf_measure_("
    .. body
    .. ");save fmf_beside_left_,fmf_beside_right_;fmf_beside_left_:=fmf_left_;fmf_beside_right_:=fmf_right_;"
  for _, flow in ipairs {
    { line.flow, "fmf_beside_left_+2.8thin,1.6fmf_beside_left_" },
    { line.antiflow, "-fmf_beside_right_-2.8thin,1.6fmf_beside_right_" },
  } do
    if flow[1] then
      out = out
        .. dress.around(
          { foreground = flow[1] ~= true and flow[1] or nil },
          ("fmf_flow_(%s,%s);"):format(flow[2], outlines)
        )
    end
  end
  return "begingroup " .. out .. "endgroup;"
end

--- Source that draws `fmf_p_` with the line's ornaments, and the settings that it needs.
---@param line fmf.Line
---@param stroke string  draws the bare style
---@param outlines string  of the two ends
---@return string body, string settings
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
  if line.strands then
    if line.strands < 1 or line.strands > MAX_STRANDS then
      report.error(
        line.place,
        ("A line cannot have %g strands"):format(line.strands),
        ("Give 1 to %d."):format(MAX_STRANDS)
      )
    else
      local gap = line.strands_dist and mp(line.strands_dist) or "fmf_left_+fmf_right_+1.6thin"
      body = ("%sfmf_strands_(%d,%s,%s)(%s);"):format(
        line.strands_dist and "" or "fmf_measure_(" .. body .. ");",
        math.floor(line.strands),
        gap,
        outlines,
        body
      )
    end
  end
  if line.flow or line.antiflow then body = body .. flows(line, body, outlines) end
  if line.insertion or line.insertion_pos or line.insertion_size then body = body .. insertions(line) end
  return body, settings .. "fmf_whole_:=fmf_p_;"
end

return ornaments
