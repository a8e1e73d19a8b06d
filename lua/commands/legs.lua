-- The commands that name the legs of a side.
local lists = require "feynmf-lua-reading-lists"
local script = require "feynmf-lua-metapost-script"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true

--- The places that MetaPost has given, by the source that led to them. A document uses few sizes of diagram.
---@type table<string, number[]>
local answered = {}

-- The step that has `call` find the places of a known number of legs, unless its answer is known.
local function asking(call, context, place)
  local opening = context.only_opening()
  local question = opening and opening .. call
  local known = answered[question]
  if known then
    return function(model) place(model, known) end
  end
  return {
    call = call,
    action = function(model)
      local places = script.points()
      if question and model.untouched then answered[question] = places end
      place(model, places)
    end,
  }
end

for name, side in pairs {
  left = "left",
  right = "right",
  top = "top",
  bottom = "bottom",
  surround = "surround",
  incoming = "left",
  outgoing = "right",
} do
  -- A diagram of natural size has no galleries before its first freeze, and its layout asks for none.
  local gallery = ("if known ne:%s_gallery else:origin--origin fi"):format(side)
  lists.define(commands, "fmf" .. name, math.huge, { ["fmf" .. name .. "n"] = {} }, function(command, context, list)
    local searched, size = not context.in_subgraph, lists.sizes[list]
    local function place(model, vertices, places)
      local row = searched and model.settings.layout == "auto" and { side = side, ids = {}, places = places }
      if row then table.insert(model.legs, row) end
      for k = 1, math.min(#vertices, #places // 2) do
        vertices[k].held = true
        if row then
          row.ids[k] = vertices[k].id
        else
          model:pin(vertices[k], places[2 * k - 1], places[2 * k])
        end
      end
    end
    if size then
      local call = "fmf_legs_(%s," .. gallery .. "," .. size .. ");"
      return asking(call, context, function(model, places) place(model, list(model), places) end)
    end
    return function(model, got)
      local vertices = list(model, got)
      local call = script.expect(command, function(places) place(model, vertices, places) end)
      return ("fmf_row_(%s,%s,%d);"):format(call, gallery, #vertices)
    end,
      REPLIES
  end)
end

return commands
