-- The commands that name the legs of a side.
local lists = require "feynmf-lua-reading-lists"
local script = require "feynmf-lua-metapost-script"

--- As in commands/classic.lua.
---@type table<string, fun(command: fmf.Place, context: fmf.Context): ...>
local commands = {}

local REPLIES = true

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
      return {
        call = "fmf_legs_(%s," .. gallery .. "," .. size .. ");",
        action = function(model) place(model, list(model), script.points()) end,
      }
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
