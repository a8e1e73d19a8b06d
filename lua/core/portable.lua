-- The portable core: the part of the native module's interface that the paper's linear model needs.
-- It follows src/graph, src/layout and src/metapost/listing.rs, with the same tolerances.
local portable = {}

local CANCELLED, TIE, RIGID, AGREEMENT, ROUNDING_BIAS = 1e-9, 1e-6, 1e-7, 0.01, 1.37e-8

-- A linear form is {constant = c, unknown, factor, unknown, factor, ...}.
local function add(form, other, factor)
  local size = #form
  for k = 1, #other, 2 do
    form[size + k], form[size + k + 1] = other[k], other[k + 1] * factor
  end
  form.constant = form.constant + other.constant * factor
  return form
end

local function linear_part(form, values)
  local sum = 0
  for k = 1, #form, 2 do
    sum = sum + form[k + 1] * values[form[k]]
  end
  return sum
end

-- Rows give their pivot in terms of unknowns that are free or are pivots of later rows.
local function reduce(rows, form)
  local sums, sizes, pending, free, reduced = {}, {}, {}, {}, { constant = form.constant }
  local function gather(terms, factor)
    for k = 1, #terms, 2 do
      local unknown, part = terms[k], terms[k + 1] * factor
      if not sums[unknown] then
        sums[unknown], sizes[unknown] = 0, 0
        local row, at = rows.of[unknown], #pending
        while row and at > 0 and pending[at] < row do
          pending[at + 1], at = pending[at], at - 1
        end
        if row then
          pending[at + 1] = row
        else
          free[#free + 1] = unknown
        end
      end
      sums[unknown], sizes[unknown] = sums[unknown] + part, math.max(sizes[unknown], math.abs(part))
    end
  end
  gather(form, 1)
  while #pending > 0 do
    local row = rows[table.remove(pending)]
    local sum = sums[row.pivot]
    if math.abs(sum) > CANCELLED * sizes[row.pivot] then
      gather(row, sum)
      reduced.constant = reduced.constant + row.constant * sum
    end
  end
  table.sort(free)
  for _, unknown in ipairs(free) do
    if math.abs(sums[unknown]) > CANCELLED * sizes[unknown] then
      reduced[#reduced + 1], reduced[#reduced + 2] = unknown, sums[unknown]
    end
  end
  return reduced
end

-- Adds form = 0. If earlier rows already decide the form, returns its value instead.
local function equate(rows, form)
  form = reduce(rows, form)
  if #form == 0 then return form.constant end
  local largest, at = 0, #form
  for k = 2, #form, 2 do
    largest = math.max(largest, math.abs(form[k]))
  end
  while math.abs(form[at]) < largest * (1 - TIE) do
    at = at - 2
  end
  local factor, pivot = table.remove(form, at), table.remove(form, at - 1)
  local row = add({ constant = 0, pivot = pivot }, form, -1 / factor)
  rows[#rows + 1], rows.of[pivot] = row, #rows + 1
end

-- Farthest first, which keeps the rows of ladders, trees and lattices short.
local function elimination_order(forces)
  local order, seen, next_row = {}, {}, 1
  for start = 1, #forces do
    if not seen[start] and #forces[start] > 0 then
      seen[start], order[#order + 1] = true, start
    end
    while order[next_row] do
      local force = forces[order[next_row]]
      for k = 1, #force, 2 do
        if not seen[force[k]] then
          seen[force[k]], order[#order + 1] = true, force[k]
        end
      end
      next_row = next_row + 1
    end
  end
  return order
end

local Graph = {}
Graph.__index = Graph

function Graph:vertex(name)
  self.names[#self.names + 1], self.lines_at[#self.names + 1] = name, {}
  return #self.names
end

function Graph:_line(from, to, tension)
  local line = { from = from, to = to, tension = tension }
  self.lines[#self.lines + 1] = line
  if from ~= to then
    table.insert(self.lines_at[from], to)
    table.insert(self.lines_at[to], from)
  end
  return #self.lines
end

-- Vertex v has the coordinates 2v - 1 and 2v.
function Graph:coordinate(index)
  local pinned = self.pinned[index]
  if pinned then return { constant = pinned } end
  local form = { index, 1, constant = 0 }
  return self.constraints.of[index] and reduce(self.constraints, form) or form
end

function Graph:_position(vertex)
  if self.pinned[2 * vertex] then return self.pinned[2 * vertex - 1], self.pinned[2 * vertex] end
  local x, y = self:coordinate(2 * vertex - 1), self:coordinate(2 * vertex)
  if #x + #y == 0 then return x.constant, y.constant end
end

function Graph:place(vertex, x, y)
  if not self.pinned[2 * vertex] and #self.constraints > 0 then
    equate(self.constraints, { 2 * vertex - 1, 1, constant = -x })
    equate(self.constraints, { 2 * vertex, 1, constant = -y })
  end
  self.pinned[2 * vertex - 1], self.pinned[2 * vertex] = x, y
  return true
end

function Graph:_constrain(equations)
  local rows, forms, before = self.constraints, {}, #self.constraints
  for n, equation in ipairs(equations) do
    forms[n] = { constant = -equation[1] }
    for k = 2, #equation, 2 do
      if math.abs(equation[k + 1]) > 1e-12 then add(forms[n], self:coordinate(equation[k]), equation[k + 1]) end
    end
  end
  for _, form in ipairs(forms) do
    if math.abs(equate(rows, form) or 0) > AGREEMENT then
      for k = #rows, before + 1, -1 do
        rows.of[rows[k].pivot], rows[k] = nil, nil
      end
      return nil, { kind = "contradiction" }
    end
  end
  return true
end

function Graph:solve()
  local coordinates, forces, values, slack = {}, {}, {}, {}
  for index = 1, 2 * #self.names do
    coordinates[index], forces[index], values[index], slack[index] =
      self:coordinate(index), { constant = 0 }, 0, 2 + math.sin(index)
  end
  for _, line in ipairs(self.lines) do
    for axis = -1, line.tension ~= 0 and line.from ~= line.to and 0 or -2 do
      local span = add(add({ constant = 0 }, coordinates[2 * line.to + axis], 1), coordinates[2 * line.from + axis], -1)
      for k = 1, #span, 2 do
        add(forces[span[k]], span, line.tension * span[k + 1])
      end
    end
  end
  local rows, order = { of = {} }, elimination_order(forces)
  for k = #order, 1, -1 do
    equate(rows, forces[order[k]])
  end
  for k = #rows, 1, -1 do
    local row = rows[k]
    values[row.pivot], slack[row.pivot] = row.constant + linear_part(row, values), linear_part(row, slack)
  end
  local loose, places = {}, {}
  for vertex, name in ipairs(self.names) do
    local x, y = coordinates[2 * vertex - 1], coordinates[2 * vertex]
    if math.abs(linear_part(x, slack)) < RIGID and math.abs(linear_part(y, slack)) < RIGID then
      places[#places + 1] = { vertex, x.constant + linear_part(x, values), y.constant + linear_part(y, values) }
    else
      loose[#loose + 1] = name
    end
  end
  if #loose == 0 then self.constraints = { of = {} } end
  for _, place in ipairs(places) do
    self:place(place[1], place[2], place[3])
  end
  if #loose > 0 then return nil, { kind = "undetermined", vertices = loose } end
  return true
end

local function number(value) return math.max(-32767, math.min(32767, value)) + ROUNDING_BIAS end

function Graph:pair(vertex)
  local x, y = self:_position(vertex)
  return x and ("(%.6f,%.6f)"):format(number(x), number(y))
end

function Graph:_path(index, course)
  local line = self.lines[index]
  local from, to = self:pair(line.from), self:pair(line.to)
  if not (from and to) then return nil end
  if not course then return from .. "--" .. to end
  if line.from ~= line.to then return ("%s(%s,%s)"):format(course, from, to) end
  local neighbours = {}
  for _, vertex in ipairs(self.lines_at[line.from]) do
    neighbours[#neighbours + 1] = self:pair(vertex)
  end
  return ("%s(%s)(%s)"):format(course, from, table.concat(neighbours, ","))
end

function Graph:_listing(sheet)
  local out, lines = {}, self.lines
  table.sort(sheet.strokes, function(a, b)
    local first, second = lines[a[1]].from, lines[b[1]].from
    return first < second or first == second and a[1] < b[1]
  end)
  table.sort(sheet.marks, function(a, b) return a[1] < b[1] end)
  local function strokes(on_top)
    for _, stroke in ipairs(sheet.strokes) do
      local path = (stroke[4] or false) == on_top and self:_path(stroke[1], stroke[3])
      if path then out[#out + 1] = "fmf_p_:=" .. path .. ";" .. stroke[2] end
    end
  end
  strokes(false)
  for _, area in ipairs(sheet.areas) do
    local corners = {}
    for _, vertex in ipairs(area[1]) do
      corners[#corners + 1] = self:pair(vertex)
    end
    if #corners == #area[1] then out[#out + 1] = "fmf_p_:=" .. table.concat(corners, "--") .. "--cycle;" .. area[2] end
  end
  for _, mark in ipairs(sheet.marks) do
    local at = self:pair(mark[1])
    if at then out[#out + 1] = "fmf_z_:=" .. at .. ";" .. mark[2] end
  end
  strokes(true)
  return table.concat(out)
end

--- An empty graph. The linear model does not need the box's size.
---@return table
function portable.graph()
  return setmetatable({ names = {}, lines = {}, lines_at = {}, pinned = {}, constraints = { of = {} } }, Graph)
end

return portable
