-- The marks on a line: crosses, slashes, bars and dots.
local groups = require "feynmf-lua-drawing-groups"
local ink = require "feynmf-lua-graph-ink"
local paint = require "feynmf-lua-drawing-paint"
local values = require "feynmf-lua-metapost-values"

local insertions = {}

local mp = values.mp
local ANGLES = { cross = "45,-45", slash = "60", doubleslash = "60", bar = "90" }
--- The usual sizes, as shares of `arrow_len`.
local STROKE_SIZE, DOT_SIZE = 0.8, 0.5
--- Between the middles of marks that share a place, in sizes.
local DOUBLE_SLASH_STEP, ROW_STEP = 0.36, 1.5

local function share(group) return group.insertion == "dot" and DOT_SIZE or STROKE_SIZE end

--- The fractions at which a group's options put marks, or nil if they leave that open.
---@param group fmf.Line
---@return number[]?
function insertions.given_places(group)
  local count = group.insertion_count or 1
  if group.insertion_pos or count == 1 then return group.insertion_pos end
  local places = {}
  for k = 1, count do
    places[k] = k / (count + 1)
  end
  return places
end

local function in_a_row(group) return group.insertion_pos and group.insertion_count or 1 end

--- Half the length of line that the marks at one place take.
---@param group fmf.Line
---@param arrow_length number
---@return number
function insertions.half_length(group, arrow_length)
  return (0.42 + (in_a_row(group) - 1) * ROW_STEP / 2) * (group.insertion_size or share(group) * arrow_length)
end

local function mark(kind, place, shift, size)
  local at = ("%s+(%s)*%s/max(1,arclength fmf_p_)"):format(mp(math.max(0, math.min(1, place))), mp(shift), size)
  if kind == "dot" then return ("fmf_dot_on_(fmf_p_,%s,%s);"):format(at, size) end
  return ("fmf_insertion_(fmf_p_,%s,%s)(%s);"):format(at, size, ANGLES[kind])
end

local function group_code(group)
  local kind, count, out = group.insertion or "cross", in_a_row(group), {}
  local size = group.insertion_size and mp(group.insertion_size) or share(group) .. "arrow_len"
  local halves = kind == "doubleslash" and { -DOUBLE_SLASH_STEP / 2, DOUBLE_SLASH_STEP / 2 } or { 0 }
  for _, place in ipairs(insertions.given_places(group) or { groups.places(group).insertion or 0.5 }) do
    for k = 1, count do
      for _, half in ipairs(halves) do
        out[#out + 1] = mark(kind, place, (k - (count + 1) / 2) * ROW_STEP + half, size)
      end
    end
  end
  return paint.around({ foreground = group.insertion_color, width = group.insertion_width }, table.concat(out))
end

--- Source that draws a line's marks on `fmf_p_`.
---@param line fmf.Line
---@return string
function insertions.code(line)
  local code = ""
  for _, group in ipairs(groups.of(line)) do
    if ink.has_insertion(group) then code = code .. group_code(group) end
  end
  return code
end

return insertions
