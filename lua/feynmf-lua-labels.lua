-- Where labels go under labels=classic and labels=clear, and the scene for labels=auto.
local looks = require "feynmf-lua-looks"
local script = require "feynmf-lua-script"
local values = require "feynmf-lua-values"

local labels = {}

---@class fmf.Placed
---@field label fmf.Label
---@field x number  the anchor, in bp
---@field y number
---@field across number  where in the label's box the anchor lies, from 0 (left) to 1
---@field up number  likewise from the bottom
---@field matrix? number[]
---@field colour? number[]
---@field hidden? boolean

local mp = values.mp
local ALIGNMENTS = { [0] = { 0, 0.5 }, { 0, 0 }, { 0.5, 0 }, { 1, 0 }, { 1, 0.5 }, { 1, 1 }, { 0.5, 1 }, { 0, 1 } }
--- Lines that bend less than this, in bp, are straight; directions within this of 22.5 degrees round up.
local TIE = 0.01
--- An aligned box clears a disc if its anchor is this much further out.
local CORNER = 1 / math.cos(math.rad(22.5))
--- A vertex label keeps this many degrees from the vertex's lines.
local ELBOW = 55

local function put(model, owner, label, x, y, across, up, matrix)
  local colour = label == owner.momentum and owner.momentum_color or label ~= owner.momentum and owner.label_color
  local placed = {
    label = label,
    x = x,
    y = y,
    across = across,
    up = up,
    matrix = matrix,
    hidden = label.hidden,
    colour = colour == true and (owner.foreground or model.settings.foreground) or colour or nil,
  }
  model.placed[#model.placed + 1] = placed
  return placed
end

local function anchor(model, owner, x, y, degrees, distance)
  if distance == 0 then return put(model, owner, owner.label, x, y, 0.5, 0.5) end
  local alignment = ALIGNMENTS[math.floor((degrees + TIE / 10) / 45 + 0.5) % 8]
  local radians = math.rad(degrees)
  return put(
    model,
    owner,
    owner.label,
    x + distance * math.cos(radians),
    y + distance * math.sin(radians),
    alignment[1],
    alignment[2]
  )
end

local function outwards(model, x, y)
  local dx, dy = x - model.settings.width / 2, y - model.settings.height / 2
  return math.abs(dx) + math.abs(dy) < TIE and 0 or math.deg(math.atan(dy, dx))
end

local function size(model, label) return label.width / model.settings.scale, label.height / model.settings.scale end

-- Straight on for a leg. Otherwise outwards if no line is there, and else the middle of the widest gap.
local function free_direction(model, taken, x, y)
  local wanted = outwards(model, x, y)
  if #taken == 1 then return taken[1] + 180 end
  table.sort(taken)
  local best, widest, crowded = wanted, 0, false
  for k, angle in ipairs(taken) do
    crowded = crowded or math.abs((angle - wanted + 180) % 360 - 180) < ELBOW
    local gap = (taken[k + 1] or taken[1] + 360) - angle
    -- Of equal gaps, the one that faces outwards, and then the upper one.
    local middle = math.rad(angle + gap / 2)
    gap = gap + 2 * math.cos(middle - math.rad(wanted)) + math.sin(middle)
    if gap > widest + TIE then
      best, widest = math.deg(middle), gap
    end
  end
  return crowded and best or wanted
end

--- Places the label of a vertex, a polygon or a frame by the rules that need no search.
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
---@return fmf.Placed
function labels.at_point(model, owner, x, y)
  local distance = owner.label_dist or owner.gap
  if model.settings.labels == "classic" or distance <= 0 then
    return anchor(model, owner, x, y, owner.label_angle or outwards(model, x, y), distance)
  end
  local angle = owner.label_angle or free_direction(model, owner.departures or {}, x, y)
  local clear = ((owner.extent or looks.radius(owner)) + owner.gap * (owner.label_dist and 0.25 or 0.55)) * CORNER
  local leg = owner.departures and #owner.departures == 1
  return anchor(model, owner, x, y, angle, math.max(clear, owner.label_dist or leg and 0 or distance))
end

-- 1 for the left of the line, -1 for the right. `spot` is what fmf_spot_ sends.
local function side_of(word, spot, straight)
  if word == "left" or word == "right" then return word == "left" and 1 or -1 end
  if word then
    -- On an upright line "above" is the left of the page.
    local up = math.abs(spot[3]) > TIE and spot[3] or spot[4]
    return (up > 0) == (word == "above") and 1 or -1
  end
  local bulge = spot[7] * spot[6] - spot[8] * spot[5]
  if math.abs(spot[5]) + math.abs(spot[6]) < TIE or math.abs(bulge) < TIE / 10 then return straight end
  return bulge > 0 and 1 or -1
end

-- Puts a label wholly beyond `offset` from the line.
local function beside(model, line, label, spot, side, offset)
  local nx, ny = -side * spot[4], side * spot[3]
  if line.label_sloped then
    local flip = (spot[3] < -TIE or spot[3] <= TIE and spot[4] < 0) and -1 or 1
    local cos, sin = flip * spot[3], flip * spot[4]
    return put(
      model,
      line,
      label,
      spot[1] + nx * offset,
      spot[2] + ny * offset,
      0.5,
      offset == 0 and 0.5 or flip * side > 0 and 0 or 1,
      { cos, sin, -sin, cos }
    )
  end
  local width, height = size(model, label)
  offset = offset + (math.abs(nx) * width + math.abs(ny) * height) / 2
  return put(model, line, label, spot[1] + nx * offset, spot[2] + ny * offset, 0.5, 0.5)
end

local function reach_on(line, side) return line.reach and line.reach[side] or 0 end

-- The distance of a momentum arrow from the line, its length, and half the width of its head.
local function arrow_of(line, side)
  local length = line.momentum_length or math.min(0.6 * line.length, math.max(0.45 * line.length, 4.5 * line.gap))
  return line.momentum_dist or math.max(reach_on(line, side), 0.3 * line.gap) + 0.7 * line.gap, length, 0.3 * line.gap
end

local function arrow_code(line, fraction, side)
  local offset, length = arrow_of(line, side)
  return looks.dressed(
    { foreground = line.momentum_color or line.foreground, opacity = line.opacity, hidden = line.hidden },
    ("fmf_momentum_(%s,%s,%s,%s);"):format(
      line.path,
      mp(fraction),
      mp(side * offset),
      mp(line.momentum_reverse and -length or length)
    )
  )
end

local function place_momentum(model, line, spot)
  local side = side_of(line.momentum_side, spot, 1)
  if not line.momentum_side and line.label and line.label_side then side = -side_of(line.label_side, spot) end
  local offset, _, head = arrow_of(line, side)
  line.momentum_on = side
  if line.momentum ~= true then beside(model, line, line.momentum, spot, side, offset + head + 0.25 * line.gap) end
  return arrow_code(line, line.momentum_pos or 0.5, side)
end

local function place_line_label(model, line, spot)
  local side = side_of(line.label_side, spot, -1)
  if not line.label_side and line.momentum_on then side = -line.momentum_on end
  local distance, reach = line.label_dist or line.gap, reach_on(line, side)
  if side == line.momentum_on then
    local width, height = 0, 0
    if line.momentum ~= true then
      width, height = size(model, line.momentum)
    end
    reach = arrow_of(line, side) + 0.5 * line.gap + math.abs(spot[4]) * width + math.abs(spot[3]) * height
  elseif (model.settings.labels == "classic" or distance <= 0) and not line.label_sloped then
    return anchor(model, line, spot[1], spot[2], math.deg(math.atan(side * spot[3], -side * spot[4])), distance)
  end
  return beside(
    model,
    line,
    line.label,
    spot,
    side,
    distance <= 0 and distance or math.max(line.label_dist or 0, reach + line.gap * (line.label_dist and 0.25 or 0.5))
  )
end

local function spot_code(model, line, fraction, place)
  local time = fraction and "fmf_time_(fmf_p_," .. mp(fraction) .. ")" or ".5length fmf_p_"
  return ("fmf_spot_(%s,%s);"):format(
    script.expect(line.place, function(spot)
      local reply = place(model, line, spot)
      return type(reply) == "string" and reply or nil
    end),
    time
  )
end

local function rule_code(model, line)
  return (line.momentum and spot_code(model, line, line.momentum_pos or 0.5, place_momentum) or "")
    .. (line.label and spot_code(model, line, line.label_pos, place_line_label) or "")
end

local function scene_of(model)
  model.scene = model.scene or { ink = {}, requests = {}, width = model.settings.width, height = model.settings.height }
  return model.scene
end

local function note_departures(line, points)
  local last = #points
  local function leave(vertex, x, y, towards_x, towards_y)
    vertex.departures = vertex.departures or {}
    table.insert(vertex.departures, math.deg(math.atan(towards_y - y, towards_x - x)) % 360)
  end
  leave(line.from, points[1], points[2], points[3], points[4])
  leave(line.to, points[last - 1], points[last], points[last - 3], points[last - 2])
  if line.from == line.to then
    local middle = last // 4 * 2
    leave(line.from, points[1], points[2], points[middle + 1], points[middle + 2])
  end
end

local function request_for_line(model, line, points)
  local scene = scene_of(model)
  local ink = table.move(
    points,
    1,
    #points,
    1,
    { reach = line.style == "phantom" and -1 or math.max(line.reach[1], line.reach[-1]) }
  )
  scene.ink[#scene.ink + 1] = ink
  if line.label_dist or line.label_sloped then return rule_code(model, line) end
  local heading = { 0, 0, points[#points - 1] - points[1], points[#points] - points[2] }
  for _, field in ipairs { "momentum", "label" } do
    local label, word = line[field], line[field .. "_side"]
    if label then
      local request =
        { width = 0, height = 0, ink = #scene.ink, fraction = line[field .. "_pos"], line = line, label = label }
      if label ~= true then
        request.width, request.height = size(model, label)
      end
      if word then request.left = side_of(word, heading) == 1 end
      if field == "momentum" then
        line.reach = { [1] = math.max(ink.reach, 0), [-1] = math.max(ink.reach, 0) }
        request.arrow = { arrow_of(line, 1) }
      end
      scene.requests[#scene.requests + 1] = request
    end
  end
end

--- Source that places a line's label and momentum arrow. `body` draws the line on `fmf_p_`.
---@param model fmf.Model
---@param line fmf.Line
---@param body string
---@return string
function labels.on_line(model, line, body)
  local mode = model.settings.labels
  local labelled = line.label or line.momentum
  if mode == "classic" and not (line.momentum or line.label_sloped) then
    return labelled and rule_code(model, line) or ""
  end
  local guides = line.from and line.style ~= "phantom" and (line.from.label or line.to.label)
  if not (labelled or guides or mode == "auto") then return "" end
  local call = script.expect(line.place, function(points, got)
    line.reach, line.length, line.path = { [1] = got[1], [-1] = got[2] }, got[3], got[4].path
    if guides then note_departures(line, points) end
    if mode == "auto" then return request_for_line(model, line, points) end
    return labelled and rule_code(model, line) or nil
  end)
  return ("fmf_use_extras_ fmf_measure_(%s);fmf_survey_(%s);"):format((labelled or mode == "auto") and body or "", call)
end

--- Source that tells the label search of the filled outline in `fmf_p_`.
---@param model fmf.Model
---@param owner table
---@param solid boolean
---@return string
function labels.obstacle(model, owner, solid)
  if model.settings.labels ~= "auto" then return "" end
  return ("runscript(%s&fmf_polyline_(fmf_p_));"):format(script.expect(owner.place, function(points)
    points.reach, points.solid = 0.5, solid
    table.insert(scene_of(model).ink, points)
  end))
end

--- Source that finds how far the decoration in `fmf_p_` extends from `fmf_z_`.
---@param owner table
---@return string
function labels.measure_decoration(owner)
  return ("runscript(%s&fmf_polyline_(fmf_p_ shifted -fmf_z_));"):format(script.expect(owner.place, function(points)
    owner.extent = 0
    for k = 1, #points, 2 do
      owner.extent = math.max(owner.extent, math.sqrt(points[k] ^ 2 + points[k + 1] ^ 2) + 0.5)
    end
  end))
end

--- Notes a point's label, to be placed when the whole diagram is drawn.
---@param model fmf.Model
---@param owner table
---@param x number
---@param y number
function labels.defer(model, owner, x, y)
  -- \fmfdraw draws every vertex again, and a label printed twice looks bold.
  local last = owner.deferred
  if last and last.label == owner.label and last.x == x and last.y == y then return end
  owner.deferred = setmetatable({ label = owner.label, x = x, y = y }, { __index = owner })
  model.deferred[#model.deferred + 1] = owner.deferred
end

local function block(model, placed)
  local width, height = size(model, placed.label)
  local x, y = placed.x - placed.across * width, placed.y - placed.up * height
  if placed.matrix then return { placed.x, placed.y, reach = math.max(width / 2, height) } end
  return { x, y, x + width, y, x + width, y + height, x, y + height, x, y, reach = 0, solid = true }
end

local function search(model, scene)
  for _, placed in ipairs(model.placed) do
    table.insert(scene.ink, block(model, placed))
  end
  local found, out = require("feynmf-lua-search").labels(model, scene), {}
  for k, request in ipairs(scene.requests) do
    local line = request.line
    if found then
      local x, y, fraction, side = table.unpack(found, 4 * k - 3, 4 * k)
      if request.label ~= true then put(model, line or request.owner, request.label, x, y, 0.5, 0.5) end
      if request.arrow then out[#out + 1] = arrow_code(line, fraction, side) end
    elseif not line then
      labels.at_point(model, request.owner, request.x, request.y)
    elseif not line.ruled then
      line.ruled, out[#out + 1] = true, "fmf_p_:=" .. line.path .. ";" .. rule_code(model, line)
    end
  end
  return table.concat(out)
end

--- Places the labels that had to wait. Returns source that draws their momentum arrows.
---@param model fmf.Model
---@return string
function labels.finish(model)
  local scene = model.settings.labels == "auto" and scene_of(model)
  for _, owner in ipairs(model.deferred) do
    if scene and not owner.label_dist and owner.gap > 0 then
      local width, height = size(model, owner.label)
      table.insert(
        scene.requests,
        {
          width = width,
          height = height,
          x = owner.x,
          y = owner.y,
          angle = owner.label_angle,
          radius = owner.extent or 0,
          owner = owner,
          label = owner.label,
        }
      )
    else
      labels.at_point(model, owner, owner.x, owner.y)
    end
  end
  return scene and #scene.requests > 0 and search(model, scene) or ""
end

return labels
