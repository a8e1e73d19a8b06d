-- After each layout, logs for every line its outside and the number of its crossings, by Rust's rules and by Lua's.
local apply = require "feynmf-lua-layout-apply"
local crossings = require "feynmf-lua-drawing-crossings"
local loops = require "feynmf-lua-drawing-loops"

local drawing = apply.drawing

function apply.drawing(model, ...)
  local width, height = drawing(model, ...)
  model.decided = nil
  for _, line in ipairs(model.lines) do
    line.drawn = {}
  end
  crossings.find(model, model.lines)
  for _, line in ipairs(model.lines) do
    local outside, found = loops.outside(model, line, {}) or 0, #(line.drawn.crossings or {})
    texio.write_nl(
      "log",
      ("both rules: %d %d %d %d\n"):format(line.route.outside or 0, outside, #(line.route.crossings or {}), found)
    )
    line.drawn = nil
  end
  model.decided = true
  return width, height
end
