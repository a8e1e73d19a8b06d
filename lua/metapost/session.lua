-- MetaPost's state across diagrams. Scripts that change it are remembered, so that a new instance can
-- take over after an fmffile ends, or after a mistake has wrecked the old one.
local limits = require "feynmf-lua-base-limits"
local metapost = require "feynmf-lua-metapost-instance"
local report = require "feynmf-lua-base-report"
local scanner = require "feynmf-lua-metapost-scanner"
local script = require "feynmf-lua-metapost-script"

local session = {}

local MAX_ATTEMPTS = 6
--- mplib keeps every string that it has read, and each slows it. So an instance is replaced after this many calls,
--- and this many more for each job that its successor must run again.
local WORN_OUT, REPLAY_COST = 6000, 200
local TRIAL = 'fmf_begin_(9,9);fmf_row_("0",left_gallery,2);fmf_p_:=fmf_trim_(fmf_bend_(1,(0,0),(9,0)),1,1);fmf_end_;'
local ANY = { loop = true, definition = true, condition = true, group = true }

local current, history, file_starts = nil, {}, {}
local definitions, earlier_definitions = {}, {}

--- Every word that the document's own MetaPost has used.
---@type table<string, true>
session.words = {}

local finished, endless
function script.queries.endless() endless = true end

function script.queries.finished(inside) finished = inside == "?" end

---@class fmf.Job : fmf.Script
---@field place fmf.Place
---@field model? fun(): fmf.Model  nil for commands outside a diagram
---@field chunk? string  kept if the job is lasting

--- Whether no raw MetaPost can have redefined anything for the next diagram.
---@return boolean
function session.untouched() return #history == 0 and not (current and current.borrowed) end

local function attempt(instance, job)
  local faults, outer = {}, report.held
  local numbers = script.count()
  local chunk = job.chunk
    or "fmf_ticks_:=fmf_depth_:=fmf_path_count_:=0;"
      .. script.compile(job.steps, "\n")
      .. 'runscript("!finished"&fmf_sep_&fmf_number_(fmf_inside_));'
  -- Its macros may hold calls, and it runs again in every new instance.
  if job.lasting then
    job.chunk, numbers = chunk, script.count()
  end
  report.held, finished, endless, script.model = faults, false, false, job.model and job.model()
  if script.model then script.model.untouched = session.untouched() and not job.lasting end
  limits.start_run()
  local result = metapost.execute(instance, chunk, job, job.place)
  result.exceeded = limits.end_run()
  result.faults, result.model, result.broken = faults, script.model, result.dead or not finished
  if job.lasting and result.erred and not result.broken then
    -- A garbled definition can take over a bracket or a name that every diagram needs.
    report.held = {}
    result.broken = metapost.execute(instance, TRIAL, job, job.place).erred
    for _, step in ipairs(result.broken and job.steps or {}) do
      if step.continued and step.source:find("def") then result.last = step.place end
    end
  end
  instance.wear = (instance.wear or 0) + script.count() - numbers
  script.rewind(numbers)
  report.held, script.model, instance.hurt = outer, nil, instance.hurt or result.broken
  return result
end

local function rebuilt(place, with_diagrams)
  local instance = metapost.new(place)
  for _, job in ipairs(history) do
    if with_diagrams or not job.model then attempt(instance, job) end
  end
  return instance
end

local function discard()
  if current then metapost.close(current) end
  current = nil
end

-- Takes out a command that passed a limit of size, with the loops around it.
local function shorten(job, culprit)
  local kept, loop_start, depth, guilty = {}, nil, 0, false
  for k, step in ipairs(job.steps) do
    local opens = step.place.name == "begin fmffor" and (k == 1 or job.steps[k - 1].place ~= step.place)
    if opens and depth == 0 then loop_start = #kept end
    depth = depth + (opens and 1 or 0)
    guilty = guilty or depth > 0 and step.place == culprit
    if step.place ~= culprit or step.essential or depth > 0 then kept[#kept + 1] = step end
    if step.place.name == "end fmffor" and depth > 0 then depth = depth - 1 end
    if guilty and depth == 0 then
      table.move({}, 1, #kept - loop_start, loop_start + 1, kept)
      guilty = false
    end
  end
  job.steps, job.chunk = kept, nil
end

-- Takes the cause of a broken run out of the job, and says what it was.
local function repair(job, result, faults)
  local opening = not endless
    and (scanner.outermost(job.open, scanner.SWALLOWING) or not result.dead and scanner.outermost(job.open, ANY))
  job.chunk = nil
  if opening then
    opening.step.source = opening.step.source:sub(1, opening.at - 1)
    for k = #job.open, 1, -1 do
      if job.open[k].step == opening.step and job.open[k].at >= opening.at then table.remove(job.open, k) end
    end
    faults[#faults + 1] = {
      place = opening.step.place,
      fatal = true,
      message = ("This `%s' is never closed"):format(opening.word),
      hint = ("Add its `%s'."):format(opening.closer),
    }
    return
  end
  local culprit, fault = result.last.parent or result.last, nil
  if endless then
    fault = {
      place = culprit,
      fatal = true,
      message = "A loop or macro here does not end",
      hint = "The limits are 262144 turns of for, 32768 of forever, and 500 levels of macros. Does a style call itself?",
    }
  end
  for _, candidate in ipairs(result.faults) do
    if candidate.fatal and (candidate.place.parent or candidate.place) == culprit then fault = fault or candidate end
  end
  faults[#faults + 1] = fault
    or {
      place = culprit,
      fatal = true,
      message = "MetaPost cannot get past this command",
      hint = "Check that its brackets, quotes and groups are closed.",
    }
  for k = #job.steps, 1, -1 do
    if job.steps[k].place == culprit and not job.steps[k].essential then table.remove(job.steps, k) end
  end
end

--- Runs a job, leaving out what breaks it. The faults are returned, not shown.
---@param job fmf.Job
---@return {figure: userdata?, model: fmf.Model?, faults: fmf.Fault[]}
function session.run(job)
  if metapost.running then report.refuse("A diagram cannot be drawn inside btex or a raw label") end
  local faults, shortened = {}, false
  if current and not current.borrowed and (current.wear or 0) > WORN_OUT + REPLAY_COST * #history then discard() end
  for _ = 1, MAX_ATTEMPTS do
    current = current or rebuilt(job.place, true)
    local result = attempt(current, job)
    if not result.broken then
      if result.clash and job.model and #history > 0 then
        -- Its variables may be left over from another diagram, or from an earlier pass over this one.
        local spare = rebuilt(job.place, false)
        local fresh = attempt(spare, job)
        metapost.close(spare)
        if not fresh.broken and not fresh.clash then result = fresh end
      end
      if job.lasting then history[#history + 1] = job end
      result.faults = table.move(result.faults, 1, #result.faults, #faults + 1, faults)
      return result
    end
    discard()
    local refusal = result.exceeded
    if not refusal then
      repair(job, result, faults)
    elseif shortened then
      break
    else
      local culprit = refusal.place.parent or refusal.place
      faults[#faults + 1] = { place = culprit, fatal = true, message = refusal.message, hint = refusal.hint }
      shorten(job, culprit)
      shortened = true
    end
  end
  return { faults = faults }
end

---@param found {name: string, text: string}[]
function session.note_definitions(found)
  for _, definition in ipairs(found) do
    definitions[definition.name] = definition.text
  end
end

--- Source that brings back a style from an earlier fmffile, with the macros that it uses.
---@param style string
---@return string?
function session.revive(style)
  local parts, taken = {}, {}
  local function take(name)
    local text = earlier_definitions[name]
    if not text or taken[name] or definitions[name] then return end
    taken[name] = true
    for word in text:gmatch("[%a_]+") do
      take(word)
    end
    parts[#parts + 1] = text .. ";"
  end
  take("draw_" .. style)
  if #parts == 0 then return nil end
  metapost.running.borrowed = true
  return table.concat(parts)
end

function session.open_file()
  file_starts[#file_starts + 1] = { jobs = #history, definitions = definitions, numbers = script.count() }
  definitions = setmetatable({}, { __index = definitions })
end

function session.close_file()
  local start = table.remove(file_starts)
  if not start then return end
  for name, text in pairs(definitions) do
    earlier_definitions[name] = text
  end
  definitions = start.definitions
  if #history > start.jobs or current and current.borrowed then discard() end
  for k = #history, start.jobs + 1, -1 do
    history[k] = nil
  end
  script.rewind(start.numbers)
end

return session
