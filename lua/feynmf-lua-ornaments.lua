-- The line options beyond feynmp's. Each works with any style, the user's own included.
local looks = require "feynmf-lua-looks"
local report = require "feynmf-lua-report"
local values = require "feynmf-lua-values"

local ornaments = {}

local mp = values.mp
local MAX_STRANDS = 100
local INSERTION_ANGLES = { cross = "45,-45", slash = "60", doubleslash = "60", bar = "90" }

local function fraction(number)
  return math.max(0, math.min(1, number))
end

-- Styles whose own arrow is half as large again.
local function wide(style)
  return style:find("^dbl_") or style:find("^double") or style:find("curly") or style:find("^glu") or style:find("zigzag")
    or style == "heavy" or style == "graviton"
end

local function arrows(line)
  local direction, out = line.arrow_direction or "forward", {}
  local paired = direction == "inward" or direction == "outward"
  local places = line.arrow or { 0.5 }
  if paired and #places == 1 then
    local first = places[1] == 0.5 and 0.25 or places[1]
    places = { first, 1 - first }
  end
  local size = line.arrow_size and mp(line.arrow_size) or (wide(line.style) and "1.3" or "") .. "arrow_len"
  for k, place in ipairs(places) do
    local backward = direction == "backward" or paired and (place > 0.5) == (direction == "inward")
    out[k] = ("fmf_arrow_at_(%sfmf_p_,%s,%s);"):format(backward and "reverse " or "", mp(fraction(backward and 1 - place or place)), size)
  end
  return table.concat(out)
end

local function insertions(line)
  local kind, out = line.insertion or "cross", {}
  local size = line.insertion_size and mp(line.insertion_size) or ".8arrow_len"
  for _, place in ipairs(line.insertion_pos or { 0.5 }) do
    for _, shift in ipairs(kind == "doubleslash" and { "-", "+" } or { "+0*" }) do
      out[#out + 1] = ("fmf_insertion_(fmf_p_,%s%s.18*%s/max(1,arclength fmf_p_),%s)(%s);")
        :format(mp(fraction(place)), shift, size, size, INSERTION_ANGLES[kind])
    end
  end
  return table.concat(out)
end

local function flows(line, body, outlines)
  local out = "fmf_measure_(" .. body .. ");save fmf_beside_left_,fmf_beside_right_;fmf_beside_left_:=fmf_left_;fmf_beside_right_:=fmf_right_;"
  for _, flow in ipairs { { line.flow, "fmf_beside_left_+2.2thin,true" }, { line.antiflow, "-fmf_beside_right_-2.2thin,false" } } do
    if flow[1] then
      out = out .. looks.dressed({ foreground = flow[1] ~= true and flow[1] or nil }, ("fmf_flow_(%s,%s);"):format(flow[2], outlines))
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
    settings = settings .. ("forsuffixes $=wiggly_len,curly_len,zigzag_len,dash_len,dot_len:fmf_set_($)(%s);endfor "):format(mp(line.period))
  end
  if line.amplitude then
    settings = settings .. ("interim fmf_even_:=1;interim fmf_amplitude_:=%s;fmf_set_(zigzag_width)(fmf_amplitude_);")
      :format(mp(math.max(0.001, line.amplitude)))
  end
  if line.dashed then
    body = "begingroup fmf_dash_;" .. body .. "endgroup;"
  end
  if line.spine then body = body .. "cdraw fmf_p_;" end
  local arrowed = line.arrow or line.arrow_size or line.arrow_direction
  if arrowed then
    settings, body = settings .. "interim fmf_mute_:=1;", body .. arrows(line)
  end
  if line.strands then
    if line.strands < 1 or line.strands > MAX_STRANDS then
      report.error(line.place, ("A line cannot have %g strands"):format(line.strands), ("Give 1 to %d."):format(MAX_STRANDS))
    else
      local gap = line.strands_dist and mp(line.strands_dist) or "fmf_left_+fmf_right_+1.6thin"
      body = ("%sfmf_strands_(%d,%s,%s)(%s);"):format(line.strands_dist and "" or "fmf_measure_(" .. body .. ");",
        math.floor(line.strands), gap, outlines, body)
    end
  end
  if line.flow or line.antiflow then body = body .. flows(line, body, outlines) end
  if line.insertion or line.insertion_pos or line.insertion_size then body = body .. insertions(line) end
  return body, settings .. "fmf_whole_:=fmf_p_;"
end

return ornaments
