-- A diagram while MetaPost runs it: its vertices and lines, with everything the core need not know.
-- fields.lua declares their fields.
local limits = require "feynmf-lua-base-limits"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

local Model = {}
Model.__index = Model

---@class fmf.Model
---@field settings fmf.Settings
---@field graph table  in the core
---@field vertices fmf.Vertex[]
---@field lines fmf.Line[]
---@field equations number[][]  as the core takes them
---@field hadrons fmf.Vertex[][]  the legs under each brace
---@field placed table[]  labels with their places
---@field place fmf.Place  the command that is running
---@field untouched boolean  no raw MetaPost can have redefined anything
---@field new_layout? boolean  of an automatic layout: false if release 0.1.0 stored it
---@field released? boolean  an earlier release stored its layout, and it is drawn as it was then
---@field decided? boolean  the lines' routes say what else layout has decided
---@field moved? boolean  a vertex has moved since its lines got their routes
---@field pen_chosen? boolean  \fmfpen has run
---@field labels_clear? boolean  the search has seen all the ink, and every label is well clear of it
---@field cuts? table[]  straight across the diagram
---@field line_cuts? fmf.LineCut[]
---@field axis? table  the time axis
---@field measured table  the numbers under which MetaPost remembers how far a kind of line reaches
---@field thick number
---@field dot_size number

local MAX_VERTICES, MAX_LINES = 20000, 50000
Model.MAX_VERTICES = MAX_VERTICES

--- Lua copies a table each time it doubles, so the most numerous ones are made at their usual size.
local newtable, MODEL_FIELDS, VERTEX_FIELDS, VERTEX_LINES, USUAL_COUNT = lua.newtable, 32, 16, 3, 8

---@param settings fmf.Settings
---@return fmf.Model
function Model.new(settings)
  local model = setmetatable(newtable(0, MODEL_FIELDS), Model)
  model.settings, model.placed, model.deferred, model.last, model.loose_count = settings, {}, {}, {}, 0
  model:clear()
  return model
end

--- Starts a new graph in the same picture.
function Model:clear()
  self.graph = self.settings.core.graph(self.settings.width, self.settings.height)
  self.vertices, self.by_key, self.lines = newtable(USUAL_COUNT, 0), newtable(0, USUAL_COUNT), newtable(USUAL_COUNT, 0)
  self.equations, self.areas = {}, {}
  self.loose, self.measures, self.legs, self.before_solve, self.after_solve = {}, {}, {}, {}, {}
  self.hadrons, self.riders = {}, {}
end

--- The vertex of this name, made at its first mention.
---@param name fmf.Name
---@return fmf.Vertex
function Model:vertex(name)
  local vertex = self.by_key[name.key]
  if not vertex then
    if #self.vertices == MAX_VERTICES then
      limits.exceed("This diagram has too many vertices", ("The limit is %d."):format(MAX_VERTICES))
    end
    vertex = newtable(0, VERTEX_FIELDS)
    vertex.id, vertex.name, vertex.place = self.graph:vertex(name.key), name.text, self.place
    vertex.lines, vertex.gap = newtable(VERTEX_LINES, 0), 3 * self.thick
    self.vertices[vertex.id], self.by_key[name.key], self.unsolved = vertex, vertex, true
  elseif vertex.name ~= name.text and (vertex.name .. " " .. name.text):find("%f[%d.]0%d") then
    report.warning(
      self.place,
      ("`%s' and `%s' are the same vertex"):format(vertex.name, name.text),
      "As in feynmp, digits in a name are a number. Use another name if you mean two vertices."
    )
  end
  return vertex
end

--- Adds a line. `line` holds its options.
---@param from fmf.Vertex
---@param to fmf.Vertex
---@param line table
---@return fmf.Line
function Model:connect(from, to, line)
  if #self.lines == MAX_LINES then
    limits.exceed("This diagram has too many lines", ("The limit is %d."):format(MAX_LINES))
  end
  line.id, line.from, line.to, line.place = self.graph:_line(from.id, to.id, line.tension or 1), from, to, self.place
  line.gap, self.lines[line.id], self.unsolved = 3 * self.thick, line, true
  from.lines[#from.lines + 1] = line
  if to ~= from then to.lines[#to.lines + 1] = line end
  return line
end

---@param vertex fmf.Vertex
---@return number? x, number? y
function Model:position(vertex)
  if vertex.loose then return nil end
  -- Once it is known, only `pin` changes it.
  if not vertex.x then
    vertex.x, vertex.y = self.graph:_position(vertex.id)
  end
  return vertex.x, vertex.y
end

--- Those of the vertices that are placed.
---@param vertices fmf.Vertex[]
---@return {x: number, y: number, vertex: fmf.Vertex}[]
function Model:points(vertices)
  local points = {}
  for _, vertex in ipairs(vertices) do
    local x, y = self:position(vertex)
    if x then points[#points + 1] = { x = x, y = y, vertex = vertex } end
  end
  return points
end

-- A constraint keeps to the place that a vertex had, if the vertex is moved afterwards.
local function note_move(self, vertex)
  local x, y = self.graph:_position(vertex.id)
  if not x then return end
  for k = (vertex.equations_seen or 0) + 1, #self.equations do
    local equation = self.equations[k]
    for term = 2, #equation, 2 do
      if (equation[term] + 1) // 2 == vertex.id then
        equation.moved = equation.moved or {}
        equation.moved[2 * vertex.id - 1], equation.moved[2 * vertex.id] = x, y
      end
    end
  end
  vertex.equations_seen = #self.equations
end

---@param vertex fmf.Vertex
---@param x number
---@param y number
function Model:pin(vertex, x, y)
  if not (math.abs(x) <= values.MAX_LENGTH and math.abs(y) <= values.MAX_LENGTH) then
    report.refuse(("Vertex `%s' lies beyond the largest page"):format(vertex.name), "Check the tensions and distances.")
  end
  if #self.equations > 0 then note_move(self, vertex) end
  if
    vertex.x
    and vertex.lines[1]
    and vertex.lines[1].route
    and math.abs(x - vertex.x) + math.abs(y - vertex.y) > 0.01
  then
    self.moved = true
  end
  self.graph:place(vertex.id, x, y)
  vertex.loose, vertex.x, vertex.y = nil, x, y
end

--- Lets MetaPost's equations bind a vertex, through a new variable.
---@param vertex fmf.Vertex
---@return string variable
function Model:loosen(vertex)
  self.loose_count = self.loose_count % 30000 + 1
  vertex.loose, self.unsolved = "fmf_loose_[" .. self.loose_count .. "]", true
  self.loose[#self.loose + 1] = { vertex = vertex, variable = vertex.loose }
  return vertex.loose
end

---@param vertices fmf.Vertex[]
---@return string[]
function Model.names(vertices)
  local names = {}
  for k, vertex in ipairs(vertices) do
    names[k] = vertex.name
  end
  return names
end

--- Adds equations, each {value, coordinate, factor, ...}, where vertex v has the coordinates 2v - 1 and 2v.
---@param equations number[][]
---@param vertices fmf.Vertex[]  named if the equations cannot hold
function Model:constrain(equations, vertices)
  if not self.graph:_constrain(equations) then
    report.refuse(
      ("The constraint on %s contradicts what is already fixed"):format(report.list(Model.names(vertices))),
      "A gallery, \\fmfforce, \\fmffreeze or an earlier constraint has placed them otherwise. It is left out."
    )
  end
  table.move(equations, 1, #equations, #self.equations + 1, self.equations)
  self.unsolved = true
end

--- Has automatic layout keep a vertex at a fraction of a line, whatever bend that takes.
---@param vertex fmf.Vertex
---@param line fmf.Line
---@param fraction number  from the line's start
---@param on_chord? number[][]  the equations that would hold it on the straight line, which a stored layout may have used
function Model:ride(vertex, line, fraction, on_chord)
  local rider =
    { vertex = vertex, line = line, fraction = fraction, on_chord = on_chord or {}, after = #self.equations }
  self.riders[#self.riders + 1], line.ridden, self.unsolved = rider, true, true
end

--- Fixes the step between two vertices. A part that is not given stays free.
---@param from fmf.Vertex
---@param to fmf.Vertex
---@param dx number|false
---@param dy number|false
function Model:fix(from, to, dx, dy)
  local equations = {}
  if dx then equations[1] = { dx, 2 * from.id - 1, -1, 2 * to.id - 1, 1 } end
  if dy then equations[#equations + 1] = { dy, 2 * from.id, -1, 2 * to.id, 1 } end
  self:constrain(equations, { from, to })
end

--- The equations for `vertex = from + (re + i im) (to - from)`, in complex numbers.
---@return number[] for_x, number[] for_y
function Model.similar(vertex, from, to, re, im)
  local v, a, b = 2 * vertex.id, 2 * from.id, 2 * to.id
  return { 0, a - 1, re - 1, a, -im, b - 1, -re, b, im, v - 1, 1 }, { 0, a, re - 1, a - 1, im, b, -re, b - 1, -im, v, 1 }
end

--- Where the time axis lies on the page, if there is one, and which side of the box it adds to.
---@return ("left"|"right"|"above"|"below")? place, ("width"|"height")? side
function Model:axis_place()
  if not self.axis then return nil end
  local place = self.axis.label_side or math.floor((self.turn or 0) / 90 + 0.5) % 2 == 1 and "left" or "below"
  return place, (place == "left" or place == "right") and "width" or "height"
end

--- What `settings.fit` leaves for the graph and its labels beside a time axis, in bp before scaling.
---@param side "width"|"height"
---@return number?
function Model:room(side)
  local wanted = self.settings.fit and self.settings.fit[side]
  local taken = select(2, self:axis_place()) == side and self.axis.rooms[side] or 0
  return wanted and math.max(wanted / self.settings.scale - taken, 1)
end

--- The last line from one vertex to the other with this tag, or failing that the last one back.
---@param from fmf.Vertex
---@param to fmf.Vertex
---@param tag? string
---@return fmf.Line?
function Model.line_between(from, to, tag)
  local back
  for k = #from.lines, 1, -1 do
    local line = from.lines[k]
    if not tag or line.tag == tag then
      if line.from == from and line.to == to then return line end
      if line.from == to and line.to == from then back = back or line end
    end
  end
  return back
end

return Model
