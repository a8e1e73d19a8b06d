-- A script is the commands of one diagram as a single MetaPost chunk. Steps are MetaPost source, or Lua
-- actions that the chunk calls with evaluated values. No text of the user's is ever run as Lua.
local limits = require "feynmf-lua-base-limits"
local report = require "feynmf-lua-base-report"
local values = require "feynmf-lua-metapost-values"

local script = {}

---@class fmf.Step
---@field place fmf.Place
---@field source? string
---@field continued? boolean  it is raw source, and may go on with a statement that an earlier step began
---@field action? fun(model: fmf.Model, got: fmf.Value[]): string?
---@field call? string  source that calls the action in its own way, with %s for its name
---@field expressions? string[]
---@field replies? boolean  the action may return MetaPost source, which must run before the next step

---@class fmf.Script
---@field steps fmf.Step[]
---@field open fmf.Opening[]
---@field lasting? boolean  it may change what later diagrams see

-- What each number in the source stands for: a place, the steps of a call, or a reply that is expected.
local numbered, count = {}, 0
local running

--- The diagram that is running.
---@type fmf.Model?
script.model = nil

--- Answers the calls that start with "!".
---@type table<string, fun(...: string): string?>
script.queries = {}

---@return fmf.Script
function script.new() return { steps = {}, open = {} } end

local function spelt(pattern)
  return setmetatable({}, {
    __index = function(known, number)
      known[number] = pattern:format(number)
      return known[number]
    end,
  })
end

local MARKS, NAMES = spelt('message"@%d";'), spelt('"%d"')

local function register(meaning)
  count = count + 1
  numbered[count] = meaning
  return count
end

--- How many numbers are in use.
---@return integer
function script.count() return count end

--- Frees the numbers above `kept`. mplib never frees a string, so diagrams must not each bring new ones.
---@param kept integer
function script.rewind(kept)
  for number = count, kept + 1, -1 do
    numbered[number] = nil
  end
  count = kept
end

--- Source that notes in MetaPost's log which command the errors after it belong to.
---@param place fmf.Place
---@return string
function script.mark(place)
  if numbered[place.mark] ~= place then place.mark = register(place) end
  return MARKS[place.mark]
end

---@param number string
---@return fmf.Place?
function script.marked(number)
  local place = numbered[tonumber(number)]
  return place and place.mark and place
end

--- A string for `fmf_tell_`, `fmf_ask_` and their like, through which MetaPost calls `action`.
---@param place fmf.Place
---@param action fun(points: number[], got: fmf.Value[]): string?
---@return string
function script.expect(place, action) return NAMES[register { place = place, reply = action }] end

--- The x and y of each point that `fmf_tell_` has sent with the current call.
---@return number[]
function script.points()
  local knots, points = mplib.get_path(running, "fmf_points_") or {}, {}
  for k = 2, #knots do
    points[2 * k - 3], points[2 * k - 2] = knots[k][1], knots[k][2]
  end
  return points
end

--- The chunk. Neighbouring actions that need no values share one call.
---@param steps fmf.Step[]
---@param separator string  a line end, but not in a reply, which MetaPost reads as one line
---@return string
function script.compile(steps, separator)
  local out, batch, unfinished = {}, nil, false
  for _, step in ipairs(steps) do
    if step.action and batch and not (step.expressions or step.call) then
      batch[#batch + 1] = step
    else
      local text = step.source
      if step.action then
        batch = { step }
        local name = NAMES[register(batch)]
        text = step.call and script.mark(step.place) .. step.call:format(name)
          or step.expressions and ("%sfmf_ask_(%s)(%s);"):format(
            script.mark(step.place),
            name,
            table.concat(step.expressions, ",")
          )
          or "fmf_do_(" .. name .. ");"
      elseif not (step.continued and unfinished) then
        text = script.mark(step.place) .. text
      end
      out[#out + 1] = (unfinished and not step.continued and ";" or "") .. text
      unfinished = step.continued and (not text:find(";%s*$") or unfinished and not text:find("%S"))
      if not step.action then batch = nil end
    end
    if step.replies then batch = nil end
  end
  return table.concat(out, separator) .. separator .. ";"
end

local function run_step(step, model, got)
  limits.spend(1)
  return step.action(model, got)
end

local function run_steps(steps, thick, dot_size, got)
  local model, reply = script.model, nil
  if not model then
    return report.error(
      steps[1].place,
      "This command only works inside a diagram",
      "Put it in an fmfgraph environment."
    )
  end
  -- A call that MetaPost garbled comes with MetaPost's own error.
  if not (thick and dot_size) or #got ~= #(steps[1].expressions or got) then return nil end
  model.thick, model.dot_size = thick, dot_size
  for k = 1, #steps do
    local step = steps[k]
    model.place = step.place
    reply = report.guard(step.place, run_step, step, model, got)
    if limits.exceeded then break end
  end
  return reply
end

local NONE = {}
--- A query costs about as much as this many steps.
local QUERY_STEPS = 4
--- Ends the instance wherever it stands, as `fmf_spend_` does.
local STOP = ' if begingroup write "" to "fmf-stop"; true endgroup: fi '

local function run_query(query, ...)
  limits.spend(QUERY_STEPS)
  return query(...)
end

local function answer(instance, text, place)
  local head, fields, at = text, NONE, text:find("\31", 1, true)
  if at then
    head, fields = text:sub(1, at - 1), {}
    for field in text:sub(at):gmatch("\31([^\31]*)") do
      fields[#fields + 1] = field
    end
  end
  if head:byte() == 33 then
    local query, asker = script.queries[head:sub(2)], script.model and script.model.raw_place or place
    return query and report.guard(asker, run_query, query, table.unpack(fields)) or ""
  end
  local number, thick, dot_size = head:match("^(%d*) ?(%S*) ?(%S*)")
  local call = numbered[tonumber(number)]
  if not (call and (call.reply or call[1])) then return "" end
  running = instance
  for k = 1, #fields do
    fields[k] = values.decode(fields[k])
  end
  if call.reply then return report.guard(call.place, call.reply, script.points(), fields) or "" end
  return run_steps(call, tonumber(thick), tonumber(dot_size), fields) or ""
end

--- MetaPost's `runscript`.
---@param instance userdata
---@param text string
---@param place fmf.Place  blamed when nothing closer is known
---@return string
function script.answer(instance, text, place)
  local reply = answer(instance, text, place)
  return limits.exceeded and STOP or reply
end

return script
