-- All that depends on luamplib, whose `convert` is not documented. It prints TeX code that draws a
-- figure; \fmf@drawink in feynmf-lua-luatex.def runs that code.
local colours = require "feynmf-lua-tex-colours"
local metapost = require "feynmf-lua-metapost-instance"
local tokens = require "feynmf-lua-tex-tokens"

local adapter = {}

-- A figure that gives luamplib these objects instead of its own.
local function with_objects(figure, objects)
  return setmetatable({ objects = function() return objects end }, {
    __index = function(_, method)
      return function(_, ...) return figure[method](figure, ...) end
    end,
  })
end

-- luamplib skips a figure whose bounds are empty.
local BLANK = {
  objects = function() return {} end,
  filename = function() return "0" end,
  boundingbox = function() return { 0, 0, -1, -1 } end,
}

-- Before the nth figure luamplib replays the nth verbatimtex of the document's last mplibcode, so ours comes later.
local function convert(figure)
  local figures = {}
  for k = 1, metapost.has_company and luamplib.figid or 0 do
    figures[k] = BLANK
  end
  figures[#figures + 1] = figure
  luamplib.convert { fig = figures }
end

-- The stand-in for btex is a rectangle, whose corners tell how the text was moved.
local function text_of(object)
  local label = metapost.texts[tonumber((object.prescript or ""):match("fmf_text=(%d+)"))]
  if not label then return nil end
  local origin, right, top = object.path[1], object.path[2], object.path[4]
  local width, height = math.max(label.width, 0.1), math.max(label.height, 0.1)
  local colour = object.color
  return {
    label = label,
    x = origin.x_coord,
    y = origin.y_coord,
    across = 0,
    up = 0,
    colour = colour and colours.components(table.concat(colour, " ")),
    matrix = {
      (right.x_coord - origin.x_coord) / width,
      (right.y_coord - origin.y_coord) / width,
      (top.x_coord - origin.x_coord) / height,
      (top.y_coord - origin.y_coord) / height,
    },
  }
end

--- Prints the code that draws a figure. Its text is added to `placed` instead.
---@param figure userdata
---@param placed fmf.Placed[]
---@param exported boolean
---@return number[]? opacities  of the objects that have one, in order, which an export needs
function adapter.draw(figure, placed, exported)
  if not exported and #metapost.texts == 0 then return convert(figure) end
  local objects, opacities = {}, {}
  for _, object in ipairs(figure:objects()) do
    local prescript = object.prescript
    local text = prescript and text_of(object)
    if text then
      placed[#placed + 1] = text
    else
      objects[#objects + 1] = object
    end
    if prescript and not text then opacities[#opacities + 1] = tonumber(prescript:match("tr_transparency=([%d.]+)")) end
  end
  convert(with_objects(figure, objects))
  return opacities
end

--- Lists opacities among the resources of the pages, as luamplib does where it finds no pgf.
---@param entries string
function adapter.add_opacities(entries)
  local resources = pdf.getpageresources() or ""
  if not resources:find("/ExtGState%s*<<") then resources = resources .. "/ExtGState<<>>" end
  pdf.setpageresources((resources:gsub("/ExtGState%s*<<", "%0" .. entries, 1)))
end

local registered = {}

--- Lists the ink's opacities with LaTeX's PDF management, which early releases of luamplib do not know.
--- It names each by the number of its object.
---@param ink string  PDF code
function adapter.register(ink)
  if tex.outputmode == 0 or not token.is_defined("pdfmanagement_add:nnn") then return end
  for number in ink:gmatch("/MPlibTr(%d+) gs") do
    if not registered[number] then
      registered[number] = true
      tokens.run(
        ("\\csname pdfmanagement_add:nnn\\endcsname{Page/Resources/ExtGState}{MPlibTr%s}{%s 0 R}"):format(
          number,
          number
        )
      )
    end
  end
end

return adapter
