-- Sets the labels against the ink that was really drawn. Patterns and strokes stop short of a label that lies on
-- them, one on a dark fill turns light, and one that still touches something is named in a warning.
local probe = require "feynmf-lua-drawing-probe"
local report = require "feynmf-lua-base-report"
local rules = require "feynmf-lua-drawing-label-rules"
local script = require "feynmf-lua-metapost-script"

local legibility = {}

local WHATSIT = node.id("whatsit")
local BLACK, WHITE = { 0, 0, 0 }, { 1, 1, 1 }
--- Text needs this much difference in lightness from what it lies on, and changes colour only to gain so much.
local CONTRAST, WORTH_A_CHANGE = 0.45, 0.15

local function name(placed) return "`" .. report.shortened(placed.label.written or "?", 40) .. "'" end

local function cure(model, box, with_label)
  if box.placed.over and not with_label then
    return "Make its shape larger, or give a vertex the option decoration.fit."
  end
  if model.settings.labels == "auto" then
    return "There is no room for it where it may go. Make the diagram larger, shorten the label, or place it with"
      .. " label.dist and label.side or label.angle. With label.over, lines stop short of it."
  end
  return "Try labels=auto, or move it with label.side, label.pos, label.angle or label.dist."
    .. " With label.over, lines stop short of it."
end

local function warn(model, box, other)
  report.warning(
    box.placed.label.place or model.settings.place,
    ("The label %s touches %s"):format(name(box.placed), other and "the label " .. name(other.placed) or "ink"),
    cure(model, box, other)
  )
end

local function contrast(colour, ground) return math.abs(probe.lightness(colour) - ground) end

local function is_colour_change(item, command)
  if not item or item.id ~= WHATSIT then return false end
  if item.subtype == node.subtype("pdf_colorstack") then return item.command == (command == "push" and 1 or 2) end
  return item.subtype == node.subtype("special") and tostring(item.data):find("^color " .. command) ~= nil
end

-- A copy of the label without the change to the text's colour that it starts with.
local function uncoloured(label)
  local box = node.copy(label.box)
  local line = box.head
  local first, last = line and line.head, line and line.head and node.tail(line.head)
  if is_colour_change(first, "push") and is_colour_change(last, "pop") then
    for _, item in ipairs { first, last } do
      line.head = node.remove(line.head, item)
      node.free(item)
    end
  end
  return setmetatable({ box = box, original = label }, { __index = label })
end

local function relight(model, placed, ground)
  local present = contrast(placed.label.ink or BLACK, ground)
  if placed.colour or not placed.label.box or present >= CONTRAST then return end
  local page = model.settings.background or WHITE
  local best = contrast(page, ground) >= CONTRAST and page or ground < 0.5 and WHITE or BLACK
  if contrast(best, ground) > present + WORTH_A_CHANGE then
    placed.label, placed.colour, placed.scratch = uncoloured(placed.label), best, true
  end
end

local function judge(model, boxes)
  local warns = rules.careful(model.settings) and not (model.improvised or model.settings.debug)
  for _, box in ipairs(boxes) do
    if box.ground then relight(model, box.placed, box.ground) end
    if box.touched and warns then warn(model, box) end
  end
  for _, pair in ipairs(warns and probe.overlapping(boxes) or {}) do
    warn(model, pair[2], pair[1])
  end
end

--- Source that does all this, once everything is drawn.
---@param model fmf.Model
---@return string
function legibility.check(model)
  local count = #model.placed
  return ("fmf_do_(%s);"):format(script.expect(model.settings.place, function()
    local boxes, careful = {}, rules.careful(model.settings)
    for k = 1, count do
      local placed = model.placed[k]
      local shows = not placed.hidden and placed.label.width > 0 and placed.label.height > 0
      if shows and (careful or placed.asks_for_room) then boxes[#boxes + 1] = probe.label_box(model, placed) end
    end
    if model.labels_clear then return judge(model, boxes) end
    return probe.run(model, boxes, true, function() judge(model, boxes) end)
  end))
end

return legibility
