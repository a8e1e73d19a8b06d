-- One diagram, from its \begin to its finished box.
local Model = require "feynmf-lua-graph-model"
local adapter = require "feynmf-lua-output-luamplib"
local box = require "feynmf-lua-output-box"
local builder = require "feynmf-lua-commands-builder"
local colours = require "feynmf-lua-tex-colours"
local contrast = require "feynmf-lua-output-contrast"
local paint = require "feynmf-lua-drawing-paint"
local labels = require "feynmf-lua-drawing-labels"
local names = require "feynmf-lua-reading-names"
local report = require "feynmf-lua-base-report"
local session = require "feynmf-lua-metapost-session"
local typesetting = require "feynmf-lua-tex-typesetting"
local values = require "feynmf-lua-metapost-values"

local diagram = {}

---@class fmf.Diagram
---@field job fmf.Job
---@field settings fmf.Settings
---@field placed fmf.Placed[]
---@field figure? userdata

local MAX_NAMES_SHOWN = 500
local AT_IS_LETTER = luatexbase.registernumber("catcodetable@atletter")

local function opening(settings)
  local source = settings.shrink and ("begingroup fmf_shrink_(%s);"):format(values.mp(settings.shrink)) or ""
  source = source
    .. ("fmf_begin_(%s,%s);save fmf_inside_,fmf_loose_;pair fmf_loose_[];fmf_inside_:=1;"):format(
      settings.mp_width,
      settings.mp_height
    )
  if settings.modern then source = source .. "fmf_use_extras_ interim fmf_even_:=1;fmf_own_galleries_;" end
  for _, name in ipairs { "foreground", "background" } do
    if settings[name] then source = source .. ("fmf_set_(%s)(%s);"):format(name, paint.colour(settings[name])) end
  end
  if settings.natural then return source .. require("feynmf-lua-layout-natural").OPENING end
  return settings.debug and source .. "fmf_use_extras_ fmf_grid_;" or source
end

--- Starts a diagram inside the MetaPost groups that commands outside it have left open.
---@param settings fmf.Settings
---@param enclosing fmf.Step[]
---@param groups integer
---@return fmf.Diagram
function diagram.open(settings, enclosing, groups)
  local job = builder.new(settings.place)
  function job.model() return Model.new(settings) end
  table.move(enclosing, 1, #enclosing, 1, job.steps)
  table.insert(job.steps, { place = settings.place, source = opening(settings), essential = true })
  return { job = job, settings = settings, placed = {}, groups = groups + (settings.shrink and 1 or 0) }
end

-- Under `modern' lines take the colours of the text and the page.
local function check_colours(self, command)
  local text = colours.foreign(token.get_macro("current@color"))
  if text or colours.foreign(token.get_macro("fmf@pagecolour")) then
    self.refused_colour = true
    report.error(command, colours.complaint(text and "The text's colour" or "The page's colour"))
  end
end

---@param self fmf.Diagram
---@param command fmf.Place
function diagram.add(self, command)
  if self.settings.modern and not self.refused_colour then check_colours(self, command) end
  builder.add(self.job, command, self.settings)
end

-- Ink in the page's colour is meant where the document has chosen the background.
local function has_background(model)
  for _, items in ipairs { model.lines, model.vertices, model.areas } do
    for _, item in ipairs(items) do
      if item.background then return true end
    end
  end
  return session.words.background
end

local function show_names(model)
  local out = {}
  for k = 1, math.min(#model.vertices, MAX_NAMES_SHOWN) do
    local vertex = model.vertices[k]
    local x, y = model:position(vertex)
    if x then
      local label = typesetting.now("\\fmf@debugname{" .. vertex.name:gsub("[%%#{}]", "?") .. "}")
      table.insert(
        model.placed,
        { label = label, x = x + 1.5, y = y + 1.5, across = 0, up = 0, colour = { 0.85, 0, 0 }, scratch = true }
      )
      out[#out + 1] = ("draw %s withpen pencircle scaled 2 withcolor(.85,0,0);"):format(values.mp_pair(x, y))
    end
  end
  return table.concat(out)
end

local function last_overlays(model)
  if model.gathered then return "" end
  local out = {}
  for k, overlay in ipairs(model.last) do
    out[k] = report.guard(overlay.place, overlay.action) or ""
  end
  return table.concat(out)
end

local function last_labels(model)
  if model.gathered then return "" end
  local settings = model.settings
  return labels.finish(model)
    .. (settings.debug and show_names(model) or "")
    .. (settings.wants_nodes and require("feynmf-lua-output-nodes").find(model) or "")
end

local BASELINES = { "axis", "bottom", "top", "through" }

-- The height that `baseline` names, or the side of the box. A vertex that is called top or through wins.
local function baseline_level(settings, model)
  if settings.find_baseline then
    local found = report.guard(settings.place, function() return { settings.find_baseline(model) } end)
    local y, exact = table.unpack(found or {})
    if y then
      settings.baseline_shift = settings.baseline_shift or exact and 0 or nil
      return y * settings.scale
    end
  end
  local wanted = settings.baseline
  if wanted == "bottom" or wanted == "axis" then return wanted end
  local function named(name) return model.by_key[names.parse(name).key or ""] end
  -- A running head may have put the name in capitals.
  local vertex = not settings.term and (named(wanted) or named(wanted:lower()))
  local y = vertex and select(2, model:position(vertex)) or wanted == "through" and model.through
  if y then return y * settings.scale end
  if not vertex and wanted ~= "top" and wanted ~= "through" then
    local known =
      table.move(Model.names(model.vertices), 1, #model.vertices, #BASELINES + 1, { table.unpack(BASELINES) })
    report.error(settings.place, ("baseline=%s names no vertex"):format(wanted), report.suggestion(wanted, known))
  end
  return wanted == "top" and wanted or "axis"
end

--- Runs MetaPost, and reports what went wrong.
---@param self fmf.Diagram
---@param place fmf.Place  the \end
function diagram.run(self, place)
  local settings, job = self.settings, self.job
  -- amsmath's measuring pass needs only the size.
  self.skipped = settings.muted
    and not settings.unsized
    and settings.box == "declared"
    and (settings.baseline == "bottom" or settings.baseline == "axis")
  if self.skipped or settings.on_trial and not settings.set then return end
  builder.add(job, setmetatable({ name = "fmfdraw" }, { __index = place }), settings)
  local steps, scale = job.steps, settings.scale
  steps[#steps].place = place
  if job.has_last_overlays then steps[#steps + 1] = { place = place, action = last_overlays, replies = true } end
  steps[#steps + 1] = { place = place, action = last_labels, replies = true }
  steps[#steps + 1] = {
    place = place,
    essential = true,
    source = (scale == 1 and "" or "currentpicture:=currentpicture scaled " .. values.mp(scale) .. ";")
      .. "fmf_end_;"
      .. ("endgroup;"):rep(self.groups),
  }
  local result = session.run(job)
  if settings.on_trial then return end
  for _, fault in ipairs(result.faults) do
    self.failed = self.failed or fault.fatal
    if not settings.muted then report.show(fault) end
  end
  self.failed = self.failed or not result.model or result.model.improvised
  if not result.model then return end
  for _, placed in ipairs(result.model.placed) do
    placed.x, placed.y = placed.x * scale, placed.y * scale
    if placed.label.box then self.placed[#self.placed + 1] = placed end
  end
  self.may_vanish = not (settings.modern or settings.muted or has_background(result.model))
  self.level, self.nodes, self.unfit = baseline_level(settings, result.model), result.model.nodes, result.model.unfit
  local bounds = result.figure and result.figure:boundingbox()
  if bounds and bounds[1] <= bounds[3] then
    self.figure, self.bounds = result.figure, bounds
  end
end

--- Prints the TeX code that draws the ink.
---@param self fmf.Diagram
function diagram.print_ink(self) self.opacities = adapter.draw(self.figure, self.placed, self.settings.export) end

-- The layout warns of what it cannot fit. This is for a size that it had no say in.
local function warn_of_overflow(self, overflow)
  if self.unfit or self.settings.muted then return end
  report.warning(
    self.settings.place,
    ("This diagram sticks out of its box, and needs a %s of %.0fpt"):format(
      overflow.side,
      math.ceil(overflow.needed / 65536)
    ),
    "Give it more room, or use the key scale. Vertices and lengths that you have fixed do not shrink."
  )
end

--- The finished box.
---@param self fmf.Diagram
---@param ink fmf.Ink
---@param body userdata
---@return userdata
function diagram.finish(self, ink, body)
  local settings = self.settings
  local drawing =
    { ink = self.bounds, placed = self.placed, body = body, level = self.level, matched = settings.set ~= nil }
  local frame = box.frame(settings, drawing)
  local extent = (self.tagged or settings.export) and box.extent(frame, drawing) or "0 0 0 0"
  token.set_macro("fmf@extent", extent, "global")
  if frame.overflow then warn_of_overflow(self, frame.overflow) end
  if settings.wants_nodes then
    self.node_code = require("feynmf-lua-output-nodes").code(self.nodes or {}, frame, settings.scale)
    token.set_macro(AT_IS_LETTER, "fmf@nodes", table.concat(self.node_code), "global")
  end
  adapter.register(ink.code)
  if self.may_vanish then contrast.check(settings.place, ink.code) end
  if settings.export then require("feynmf-lua-output-export").diagram(self, frame, ink.code, extent) end
  local whole = box.assemble(frame, ink, drawing)
  for _, placed in ipairs(self.placed) do
    if placed.scratch then table.insert(self.job.labels, placed.label) end
  end
  for _, label in ipairs(self.job.labels) do
    if label.box then node.flush_node(label.box) end
    label.box = nil
  end
  return whole
end

return diagram
