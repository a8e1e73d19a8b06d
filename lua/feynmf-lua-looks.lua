-- Turns the options of lines, vertices and polygons into MetaPost drawing code.
local files = require "feynmf-lua-files"
local metapost = require "feynmf-lua-metapost"
local report = require "feynmf-lua-report"
local session = require "feynmf-lua-session"
local values = require "feynmf-lua-values"

local looks = {}

local mp = values.mp
local STYLES, IS_STYLE = files.declared("feynmf-lua-lines.mp", "vardef draw_")
local SHAPES = files.declared("feynmf-lua-shapes.mp", "vardef fmf_shape_")
local FILLS = { full = true, empty = true, shaded = true, hatched = true, none = true }
--- Shapes beyond feynmp's. Their names cannot be abbreviated.
local NEW_SHAPES = {
  ellipse = { base = "circle", aspect = 1.6 },
  rectangle = { base = "square", aspect = 1.6 },
  crossed = { base = "circle", filled = "empty", size = "3/5decor_size", cross = true },
  opendot = { base = "circle", filled = "empty", size = "1.25dot_size" },
}
local DEFAULT_SIZE = 14.17
local JOINS = { ["--"] = true, [".."] = true, ["..."] = true, ["---"] = true }

---@param colour number[]
---@return string
function looks.colour(colour) return ("(%.5f" .. (",%.5f"):rep(#colour - 1) .. ")"):format(table.unpack(colour)) end

--- `code` with the colours, pen and opacity of `item`, and after `extra`.
---@param item table
---@param code string
---@param extra? string
---@return string
function looks.dressed(item, code, extra)
  local dress = extra or ""
  if item.foreground then dress = dress .. "fmf_set_(foreground)(" .. looks.colour(item.foreground) .. ");" end
  if item.background then dress = dress .. "fmf_set_(background)(" .. looks.colour(item.background) .. ");" end
  if item.width then
    dress = dress .. "save currentpen;pen currentpen;currentpen:=pencircle scaled " .. mp(item.width) .. ";"
  end
  if item.opacity and item.opacity < 1 then
    dress = dress
      .. ('save _op_;def _op_=withprescript"tr_alternative=1"withprescript"tr_transparency=%.3f"enddef;'):format(
        math.max(0, item.opacity)
      )
  end
  if item.hidden then code = "fmf_use_extras_ fmf_unseen_(" .. code .. ");" end
  return dress == "" and code or "begingroup " .. dress .. code .. "endgroup;"
end

--- Source that draws `fmf_p_` in a style. An unknown one is an error, and is drawn plain.
---@param style string
---@param place fmf.Place
---@return string code
---@return string? definitions  to run first
function looks.stroke(style, place)
  local own = metapost.running.styles
  if own[style] or IS_STYLE[style] then return (own[style] or "draw_" .. style) .. " fmf_p_;" end
  local definitions = session.revive(style)
  if definitions then return "draw_" .. style .. " fmf_p_;", definitions end
  local known = table.move(STYLES, 1, #STYLES, 1, {})
  for name in pairs(own) do
    known[#known + 1] = name
  end
  table.sort(known)
  report.error(
    place,
    ("Unknown line style `%s'"):format(report.shortened(style, 40)),
    report.suggestion(style, known) or "Define it with \\fmfstyle or style_def."
  )
  return "cdraw fmf_p_;"
end

--- The bend that the user gave a line, in half-chords.
---@param line fmf.Line
---@return number?
function looks.bend(line)
  if type(line.arc) == "number" then return math.tan(math.rad(math.max(-359, math.min(359, line.arc))) / 4) end
  if line.out or line.back then return 0 end
  return line.bend == "straight" and 0 or line.bend
end

--- The direction and diameter that the user gave a self-loop.
---@param line fmf.Line
---@return number?, number?
function looks.loop_wishes(line)
  return line.loop_angle or type(line.bend) == "number" and -line.bend or nil, line.loop_size
end

local function loop_shape(line, settings)
  if line.out and line.back then
    return ("fmf_petal_(%s,%s,%s)"):format(mp(line.out), mp(line.back), mp(line.loop_size))
  end
  if line.route then return ("fmf_ring_(%s,%s,0,1)"):format(mp(line.route[2]), mp(line.route[1])) end
  local function free(other) return other.from == other.to and not other.bend and not other.loop_angle end
  local index, count, alone = 0, 0, true
  for _, other in ipairs(line.from.lines) do
    if other == line then index = count end
    if free(other) then count = count + 1 end
    alone = alone and other.from == other.to
  end
  local round = line.loop_size or line.loop_angle or line.arc
  if not (free(line) and (settings.modern or alone or round)) then
    index, count = 0, 1
  end
  local angle, diameter = looks.loop_wishes(line)
  if round then return ("fmf_ring_(%s,%s,%d,%d)"):format(mp(diameter), mp(angle), index, count) end
  return ("fmf_drop_(%s,%s,%d,%d)"):format(
    mp(line.tension or 1),
    mp(line.bend == "straight" and 0 or angle),
    index,
    count
  )
end

--- The macro that makes a line's path, or nil for a straight line.
---@param line fmf.Line
---@param settings fmf.Settings
---@return string?
function looks.shape(line, settings)
  if line.from == line.to then return loop_shape(line, settings) end
  if line.out or line.back then
    return ("fmf_curve_(%s,%s,%s)"):format(mp(line.out), mp(line.back), mp(line.looseness or 1))
  end
  local bend = line.bend ~= "straight" and looks.bend(line)
  if bend then return ("%s(%s)"):format(line.arc and "fmf_arc_" or "fmf_bend_", mp(values.bounded(bend, 1000))) end
  bend = not line.bend and (line.circle_bend or line.route and line.route[1])
  return bend and bend ~= 0 and "fmf_arc_(" .. mp(bend) .. ")" or nil
end

--- The whole name of a shape, or nil.
---@param word string
---@return string?
function looks.shape_name(word)
  for _, name in ipairs(SHAPES) do
    if name:sub(1, #word) == word then return name end
  end
  return NEW_SHAPES[word] and word or nil
end

--- A misspelt shape is an error. Anything else is a warning: real documents write `d.s=4` for the size,
--- and feynmp draws them.
---@param place fmf.Place
---@param word string
function looks.unknown_shape(place, word)
  local nearest = word:find("^%a+$")
    and report.suggestion(word, table.move(SHAPES, 1, #SHAPES, 5, { "ellipse", "rectangle", "crossed", "opendot" }))
  local say = nearest and report.error or report.warning
  say(
    place,
    ("Unknown shape `%s'"):format(report.shortened(word, 40)),
    nearest or "`d.s' means the shape, and `d.si' the size. After \\fmfwizard a shape can be any MetaPost path."
  )
end

-- The decoration before it is turned, centred on the origin.
local function figure(vertex)
  local new = NEW_SHAPES[vertex.shape] or {}
  local base = vertex.own_shape or "fmf_shape_" .. (new.base or vertex.shape)
  local size = vertex.size and mp(vertex.size) or new.size or "decor_size"
  if not (vertex.wide or vertex.tall or new.aspect) then return base .. " scaled(" .. size .. ")" end
  return ("%s xscaled(%s)yscaled(%s)"):format(
    base,
    vertex.wide and mp(vertex.wide) or size,
    vertex.tall and mp(vertex.tall)
      or ("%s/%s"):format(vertex.wide and not vertex.size and mp(vertex.wide) or size, new.aspect or 1)
  )
end

--- What lines stop at, as `fmf_trim_` takes it: a path, or the radius of a circle.
---@param vertex fmf.Vertex
---@return string
function looks.outline(vertex)
  if not vertex.shape or vertex.hidden then return "0" end
  if vertex.shape == "circle" and vertex.size and not (vertex.wide or vertex.tall) then
    return mp(math.abs(vertex.size) / 2)
  end
  -- feynmp cuts lines at the shape before it is turned. The new shapes have no such past.
  local turned = vertex.turn and (NEW_SHAPES[vertex.shape] or vertex.wide or vertex.tall)
  return figure(vertex) .. (turned and " rotated " .. mp(vertex.turn) or "")
end

--- The radius of a circle that holds the decoration, at the default sizes where it gives none.
---@param vertex fmf.Vertex
---@return number
function looks.radius(vertex)
  if not vertex.shape then return 0 end
  local size = vertex.size or vertex.shape == "opendot" and 5 or vertex.shape == "crossed" and 8.5 or DEFAULT_SIZE
  size = math.max(math.abs(vertex.wide or size), math.abs(vertex.tall or vertex.wide and 0 or size))
  return math.min(8000, size * ((vertex.shape == "square" or vertex.shape == "rectangle") and 0.71 or 0.5))
end

--- Source that fills and outlines `fmf_p_`.
---@param filled string|number
---@return string
function looks.fill(filled)
  if type(filled) == "number" then
    if filled > 1 then return ("drawhalftone(%s,fmf_p_);"):format(mp(1 - math.min(filled, 100) / 100)) end
    filled = filled == 1 and "full" or filled > 0 and "shaded" or filled == 0 and "empty" or "hatched"
  end
  if filled == "phantom" then return "" end
  return FILLS[filled] and "fmf_fill_" .. filled .. "(fmf_p_);" or 'fmf_tile_("' .. filled .. '",fmf_p_);'
end

--- Source that draws a decoration at `fmf_z_`, and leaves its outline in `fmf_p_`.
---@param vertex fmf.Vertex
---@return string
function looks.decoration(vertex)
  local new = NEW_SHAPES[vertex.shape] or {}
  local code = ("fmf_p_:=%s%s shifted fmf_z_;%s"):format(
    figure(vertex),
    vertex.turn and " rotated " .. mp(vertex.turn) or "",
    looks.fill(vertex.filled or new.filled or "full")
  )
  if new.cross then
    code = code .. "cdraw point 1 of fmf_p_--point 5 of fmf_p_;cdraw point 3 of fmf_p_--point 7 of fmf_p_;"
  end
  return looks.dressed(vertex, code)
end

--- Source that turns the corners in `fmf_p_` into a polygon's outline, and draws it.
---@param polygon table
---@param centre string
---@return string
function looks.polygon(polygon, centre)
  local first, second = polygon.cona or "--", polygon.conb
  if not (JOINS[first] and JOINS[second or "--"]) then
    report.warning(polygon.place, "The options `cona' and `conb' are ignored", "They take a join: --, ---, .. or ...")
    first, second = "--", "--"
  end
  local side = "point fmf_k_ of fmf_p_" .. first
  if polygon.pull then
    if not (polygon.cona and second) then
      first, second = "--", "--"
    end
    side = ("point fmf_k_ of fmf_p_%s(%s)[%s,point fmf_k_+.5 of fmf_p_]%s"):format(
      first,
      mp(polygon.pull),
      centre,
      second
    )
  end
  return looks.dressed(
    polygon,
    ("fmf_p_:=for fmf_k_=0 upto length fmf_p_-1:%s endfor cycle;%s"):format(side, looks.fill(polygon.filled or "none"))
  )
end

return looks
