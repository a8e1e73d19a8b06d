-- How a graph lies on the page. `xscale`, `yscale` and `rotate` move all that the author has placed or bent, as in
-- TikZ. `time` turns only the layout, so that `above=of a` stays above.

local page = {}

---@class fmf.Page
---@field turn number  by which the finished layout is turned, in degrees
---@field quarters integer  by which the legs' sides are turned instead, in a box of a given size
---@field sense 1|-1  -1 in a mirror
---@field angle fun(angle: number): number  on the page, of a direction that the author gave
---@field laid fun(angle: number): number  of that direction in the layout, before it is turned
---@field axes fmf.Axes

---@param plan fmf.Plan
---@param settings fmf.Settings
---@return fmf.Page
function page.of(plan, settings)
  local rotation, whole = plan.turn or 0, (plan.turn or 0) + (plan.time or 0)
  local turn = settings.natural and whole or 0
  local function angle(given)
    if plan.flip_x then given = 180 - given end
    return (plan.flip_y and -given or given) + rotation
  end
  local function laid(given) return angle(given) - turn end
  local function unit(given) return { math.cos(math.rad(laid(given))), math.sin(math.rad(laid(given))) } end
  return {
    turn = turn,
    quarters = math.floor((whole - turn) / 90 + 0.5) % 4,
    sense = (plan.flip_x or false) == (plan.flip_y or false) and 1 or -1,
    angle = angle,
    laid = laid,
    axes = { x = unit(0), y = unit(90) },
  }
end

return page
