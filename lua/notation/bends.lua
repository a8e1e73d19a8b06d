-- From TikZ's bends and loops to the options of \fmf.

local bends = {}

--- How far TikZ's curve bulges, in half-chords, for a looseness of 1 and ends at right angles to the chord.
local BULGE = 0.587
local HALF_CIRCLE_LOOSENESS = 1.5

-- TikZ's curve becomes the arc that leaves at the same angle, and looseness scales its bulge.
local function arc(angle, looseness)
  local usual = math.abs(angle) >= 90 and HALF_CIRCLE_LOOSENESS or 1
  if math.abs(angle) > 45 and not looseness then return 4 * math.deg(math.atan(BULGE * math.sin(math.rad(angle)))) end
  return 4
    * math.deg(math.atan(math.tan(math.rad(math.max(-170, math.min(170, angle))) / 2) * (looseness or usual) / usual))
end

local function signed(angle) return (angle + 180) % 360 - 180 end

local function add_ends(list, state, is_loop, page)
  local function on_page(angle) return angle and page.angle(angle) end
  list:add("out", on_page(state.out))
  list:add("in", on_page(state.back))
  list:add("looseness", not is_loop and state.looseness)
end

---@param list fmf.OptionList
---@param state table
---@param is_loop boolean
---@param page fmf.Page
function bends.add(list, state, is_loop, page)
  local bend = state.by_bend_angle and state.bend_angle and state.bend / 30 * state.bend_angle or state.bend
  list:add("loop.size", is_loop and state.swing and ("0.5*(%s)"):format(state.swing))
  if state.relative and (state.out or state.back) and not is_loop then
    local leaving = signed(state.out or 180 - state.back)
    local arriving = signed(state.back and 180 - state.back or state.out)
    if math.abs(leaving - arriving) > 1 then
      list:add("relative", true)
      return add_ends(list, state, false, { angle = function(angle) return page.sense * angle end })
    end
    bend = (leaving + arriving) / 2
  elseif state.out or state.back then
    return add_ends(list, state, is_loop, page)
  end
  list:add("loop.angle", is_loop and state.loop_angle and page.laid(state.loop_angle))
  list:add("arc", bend and not is_loop and page.sense * arc(bend, state.looseness or state.usual_looseness))
end

return bends
