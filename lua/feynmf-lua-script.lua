-- A script is the commands of one diagram as a single MetaPost chunk. Steps are MetaPost source, or Lua
-- actions that the chunk calls with evaluated values. No text of the user's is ever run as Lua.
local report = require "feynmf-lua-report"
local values = require "feynmf-lua-values"

local script = {}

---@class fmf.Step
---@field place fmf.Place
---@field source? string
---@field continued? boolean  it is raw source, and may go on with a statement that an earlier step began
---@field action? fun(model: fmf.Model, got: fmf.Value[], numbers: number[]): string?
---@field call? string  source that calls the action in its own way, with %s for its name
---@field expressions? string[]
---@field replies? boolean  the action may return MetaPost source, which must run before the next step

---@class fmf.Script
---@field steps fmf.Step[]
---@field open fmf.Opening[]
---@field lasting? boolean  it may change what later diagrams see

local calls = setmetatable({}, { __mode = "v" })
local places = setmetatable({}, { __mode = "v" })
local count = 0

--- The diagram that is running.
---@type fmf.Model?
script.model = nil

--- Answers the calls that start with "!".
---@type table<string, fun(...: string): string?>
script.queries = {}

---@return fmf.Script
function script.new() return { steps = {}, open = {} } end

--- Source that notes in MetaPost's log which command the errors after it belong to.
---@param place fmf.Place
---@return string
function script.mark(place)
  if not place.mark then
    count = count + 1
    places[count], place.mark = place, 'message"@' .. count .. '";'
  end
  return place.mark
end

---@param number string
---@return fmf.Place?
function script.marked(number) return places[tonumber(number)] end

local function register(owner, call)
  count = count + 1
  calls[count], owner[#owner + 1] = call, call
  return '"' .. count .. '"'
end

--- A string for `fmf_ask_` and its like, through which MetaPost calls `action` with numbers and values.
---@param place fmf.Place
---@param action fun(numbers: number[], got: fmf.Value[]): string?
---@return string
function script.expect(place, action) return register(script.model.calls, { place = place, reply = action }) end

--- The chunk. Neighbouring actions that need no values share one call.
---@param steps fmf.Step[]
---@param owner table  keeps the calls alive
---@param separator string  a line end, but not in a reply, which MetaPost reads as one line
---@return string
function script.compile(steps, owner, separator)
  local out, batch, unfinished = {}, nil, false
  for _, step in ipairs(steps) do
    if step.action and batch and not (step.expressions or step.call) then
      batch[#batch + 1] = step
    else
      local text = step.source
      if step.action then
        batch = { step }
        text = step.call and script.mark(step.place) .. step.call:format(register(owner, batch))
          or step.expressions and ("%sfmf_ask_(%s)(%s);"):format(
            script.mark(step.place),
            register(owner, batch),
            table.concat(step.expressions, ",")
          )
          or "fmf_do_(" .. register(owner, batch) .. ");"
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

local function run_steps(steps, numbers, got)
  local model, reply = script.model, nil
  if not model then
    return report.error(
      steps[1].place,
      "This command only works inside a diagram",
      "Put it in an fmfgraph environment."
    )
  end
  -- A call that MetaPost garbled comes with MetaPost's own error.
  if #numbers < 2 or #got ~= #(steps[1].expressions or got) then return nil end
  model.thick, model.dot_size = numbers[1], numbers[2]
  for k = 1, #steps do
    local step = steps[k]
    model.place = step.place
    reply = report.guard(step.place, step.action, model, got, numbers)
  end
  return reply
end

local NONE = {}

--- MetaPost's `runscript`.
---@param text string
---@param place fmf.Place  blamed when nothing closer is known
---@return string
function script.answer(text, place)
  local head, fields, at = text, NONE, text:find("\31", 1, true)
  if at then
    head, fields = text:sub(1, at - 1), {}
    for field in text:sub(at):gmatch("\31([^\31]*)") do
      fields[#fields + 1] = field
    end
  end
  if head:byte() == 33 then
    local query = script.queries[head:sub(2)]
    return query and report.guard(script.model and script.model.raw_place or place, query, table.unpack(fields)) or ""
  end
  local call, numbers = nil, {}
  for word in head:gmatch("%S+") do
    if call == nil then
      call = calls[tonumber(word) or 0] or false
    else
      numbers[#numbers + 1] = tonumber(word) or 0
    end
  end
  if not call then return "" end
  for k = 1, #fields do
    fields[k] = values.decode(fields[k])
  end
  if call.reply then return report.guard(call.place, call.reply, numbers, fields) or "" end
  return run_steps(call, numbers, fields) or ""
end

return script
