-- Places the vertices that are still free: in the core, by a search, or through the user's own equations.
local natural = require "feynmf-lua-layout-natural"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local values = require "feynmf-lua-metapost-values"

local freeze = {}

local function searches(model) return model.settings.layout == "auto" or #model.measures > 0 end

-- Vertices left undetermined are no fault yet: later lines may hold them. Returns source to run.
local function solve(model)
  for _, task in ipairs(model.before_solve) do
    report.guard(task.place, task.action)
  end
  local source = ""
  if searches(model) then
    source = natural.resize(model, require("feynmf-lua-layout-search").layout(model))
  else
    local ok, fault = model.graph:solve()
    if not ok and fault.kind ~= "undetermined" then
      report.error(model.place, "The layout failed: " .. fault.message)
    end
  end
  for _, task in ipairs(model.after_solve) do
    report.guard(task.place, task.action)
  end
  model.before_solve, model.after_solve = {}, {}
  return source
end

-- Pins each loose vertex that MetaPost knows by now, and goes on with `continue(any_left)`.
local function read_loose(model, continue)
  local entries, variables = model.loose, {}
  for k, entry in ipairs(entries) do
    variables[k] = entry.variable
  end
  if #entries == 0 then return continue(false) or "" end
  return ("fmf_ask_(%s)(%s);"):format(
    script.expect(model.place, function(_, got)
      model.loose = {}
      local any_left = false
      for k, entry in ipairs(entries) do
        local current, x, y = entry.vertex.loose == entry.variable, got[k].x, got[k].y
        if x and y then
          if current then report.guard(entry.vertex.place, model.pin, model, entry.vertex, x, y) end
        else
          model.loose[#model.loose + 1], any_left = entry, any_left or current
        end
      end
      return continue(any_left)
    end),
    table.concat(variables, ",")
  )
end

-- Gives the variables that vloc handed out the positions that the core has found since.
local function settle(model)
  local out = {}
  for _, entry in ipairs(model.loose) do
    local x, y = model.graph:_position(entry.vertex.id)
    if x then out[#out + 1] = ("fmf_settle_(%s,%s,%s)"):format(entry.variable, values.mp(x), values.mp(y)) end
  end
  return table.concat(out)
end

-- Only MetaPost can see what the user's equations say about a loose vertex, so it gets the whole system.
local function equations(model)
  local out, tied = {}, {}
  for _, vertex in ipairs(model.vertices) do
    if not vertex.loose and not model:position(vertex) then model:loosen(vertex) end
  end
  local function coordinate(index)
    local vertex = model.vertices[(index + 1) // 2]
    if vertex.loose then return (index % 2 == 1 and "xpart " or "ypart ") .. vertex.loose end
    return "(" .. values.mp((select(2 - index % 2, model:position(vertex)))) .. ")"
  end
  for n, equation in ipairs(model.equations) do
    local sum = values.mp(-equation[1])
    for k = 2, #equation, 2 do
      local index, factor = equation[k], values.mp(equation[k + 1])
      sum = ("%s+(%s)*%s"):format(sum, factor, coordinate(index))
      tied[index] = ("%s+(%s)*fmf_pull_[%d]"):format(tied[index] or "", factor, n)
    end
    out[#out + 1] = ("fmf_balance_(whatever,%s)"):format(sum)
  end
  for _, vertex in ipairs(model.vertices) do
    local strongest = 1
    for _, line in ipairs(vertex.lines) do
      strongest = math.max(strongest, math.abs(line.tension or 1) / 8)
    end
    for index = 2 * vertex.id - 1, vertex.loose and 2 * vertex.id or 0 do
      local forces = { "0", tied[index] and ("+(0%s)/%s"):format(tied[index], values.mp(strongest)) }
      for _, line in ipairs(vertex.lines) do
        local other = line.from == vertex and line.to or line.from
        forces[#forces + 1] = ("+(%s)*(%s-%s)"):format(
          values.mp((line.tension or 1) / strongest),
          coordinate(index),
          coordinate(2 * other.id - index % 2)
        )
      end
      out[#out + 1] = ("fmf_balance_(%s,%s)"):format(
        tied[index] and "whatever" or coordinate(index),
        table.concat(forces)
      )
    end
  end
  return "begingroup save fmf_pull_;" .. table.concat(out, " ") .. "endgroup;"
end

--- MetaPost source that freezes the diagram and then runs what `done` returns.
---@param model fmf.Model
---@param done fun(): string?
---@return string?
function freeze.run(model, done)
  local function finish()
    model.unsolved = false
    return not model.gathered and done() or nil
  end
  if not model.unsolved then return natural.resize(model) .. (done() or "") end
  if #model.loose == 0 then return solve(model) .. (finish() or "") end
  return read_loose(model, function(any_left)
    if any_left and not searches(model) then
      local source = equations(model)
      return source .. read_loose(model, function() return settle(model) .. (finish() or "") end)
    end
    local source = solve(model) .. settle(model)
    return source .. read_loose(model, finish)
  end)
end

freeze.read_loose = read_loose

return freeze
