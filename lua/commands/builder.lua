-- Collects commands into a script, and gives each the context it needs: scopes, labels and colours.
local classic = require "feynmf-lua-commands-classic"
local colours = require "feynmf-lua-tex-colours"
local legs = require "feynmf-lua-commands-legs"
local lengths = require "feynmf-lua-tex-lengths"
local report = require "feynmf-lua-base-report"
local rules = require "feynmf-lua-drawing-label-rules"
local scanner = require "feynmf-lua-metapost-scanner"
local script = require "feynmf-lua-metapost-script"
local session = require "feynmf-lua-metapost-session"
local tokens = require "feynmf-lua-tex-tokens"
local typesetting = require "feynmf-lua-tex-typesetting"
local vertices = require "feynmf-lua-commands-vertices"

local builder = {}

---@class fmf.Context
---@field shared table  lasts for the whole script
---@field modern? boolean
---@field careful? boolean  it need not draw as feynmp does
---@field in_loop? boolean
---@field in_suffix_loop? boolean
---@field in_subgraph? boolean
---@field enter fun(scope: string)
---@field leave fun(scope: string)
---@field label fun(command: fmf.Place, source: fmf.Source, coloured?: boolean): fmf.Label|boolean
---@field inherit fun(item: table): table  gives an item the colour and visibility in force at its command
---@field raw fun(command: fmf.Place, text: string)
---@field mention fun(word: string)
---@field mentions fun(word: string): boolean
---@field only_opening fun(): string?  the source that opens the diagram, while nothing else has changed MetaPost's state

local LOOPS, SUFFIXES, DEFINITIONS = { loop = true }, { forsuffixes = true, definition = true }, { definition = true }

--- Whether commands are going into a MetaPost macro, to run later.
---@param job fmf.Job
---@return boolean
function builder.defining(job) return scanner.outermost(job.open, DEFINITIONS) ~= nil end

local function mentions(word) return session.words[word] or false end

local function mention(word) session.words[word] = true end

-- The text colour under `modern`, and what beamer's \uncover does to this command.
local function surroundings(settings)
  local colour = settings.modern and colours.text()
  colour = colour and colour ~= settings.colour_code and colours.components(colour) or nil
  if not settings.cover_depth then return colour end
  local share = tonumber((token.get_macro("beamer@pgfextension") or ""):match("^!(%d+)opaque"))
  return colour, not share and tex.count["beamer@coveringdepth"] > settings.cover_depth or nil, share and share / 100
end

-- Before feynmf 1.03 labels needed \noexpand. In feynmp 1.08 it silently removes the macro after it.
local function without_noexpand(command, source, settings)
  if not source.text:find("\\noexpand", 1, true) then return source end
  if not (settings.modern or token.get_macro("fmf@oldlabels")) then
    report.warning(
      command,
      "\\noexpand removes the macro after it from this label",
      "Delete it, or load the package with `pre-1.03'."
    )
    return source
  end
  return tokens.slice(source, 1, #source.pieces, function(k) return source.pieces[k] ~= "\\noexpand " end)
end

local function only_opening(job)
  if not (job.model and session.untouched()) then return nil end
  for k = 2, #job.steps do
    local step = job.steps[k]
    if step.source or step.expressions or step.replies then return nil end
  end
  return job.steps[1].source
end

local function new_context(job, steps, settings, colour, hidden, opacity)
  local scopes, open = job.scopes, #job.open > 0
  local context = {
    shared = job,
    modern = settings.modern,
    careful = rules.careful(settings),
    mentions = mentions,
    mention = mention,
    in_subgraph = scopes.subgraph > 0,
    in_loop = scopes.loop > 0 or open and scanner.outermost(job.open, LOOPS) ~= nil,
    in_suffix_loop = open and scanner.outermost(job.open, SUFFIXES) ~= nil,
  }
  function context.only_opening() return only_opening(job) end
  function context.enter(scope) scopes[scope] = scopes[scope] + 1 end
  function context.leave(scope) scopes[scope] = scopes[scope] - 1 end
  function context.inherit(item)
    item.foreground, item.opacity, item.covered = item.foreground or colour, item.opacity or opacity, hidden
    return item
  end
  function context.label(command, source, coloured)
    if source.text == "" then return command.name ~= "fmflabel" and command.source.text:find("momentum%s*=") ~= nil end
    if settings.unlabelled then
      if not settings.warned_unlabelled then
        report.warning(command, "This diagram shows no labels", "Use fmfgraph* with a star, or the `modern' key.")
      end
      settings.warned_unlabelled = true
      return false
    end
    local label = typesetting.label(without_noexpand(command, source, settings), coloured)
    label.hidden, label.place, label.written, label.ink = hidden, command, source.text, colour or settings.foreground
    if not builder.defining(job) then job.labels[#job.labels + 1] = label end
    return label
  end
  function context.raw(command, text)
    local step = { place = command, continued = true }
    session.note_definitions(scanner.scan(step, text, job.open, session.words, lengths.resolved))
    if step.source:find("enddef%s*$") and not builder.defining(job) then step.source = step.source .. ";" end
    -- Twins such as vconnect report their faults at the command that holds them.
    if
      job.model
      and #job.open == 0
      and (#steps == 0 or not steps[#steps].continued or steps[#steps].source:find(";%s*$"))
    then
      steps[#steps + 1] = { place = command, action = function(model) model.raw_place = command end }
    end
    steps[#steps + 1], job.lasting = step, true
  end
  return context
end

-- The later modules are loaded when a document first uses one of their commands.
local function definition(name)
  return classic[name]
    or legs[name]
    or vertices[name]
    or require("feynmf-lua-commands-statements")[name]
    or require("feynmf-lua-commands-constraints")[name]
    or require("feynmf-lua-commands-along")[name]
    or require("feynmf-lua-commands-overlays")[name]
end

local function add_steps(command, steps, ...)
  for k = 1, select("#", ...) do
    local part = select(k, ...)
    if part == true then
      steps[#steps].replies = true
    elseif type(part) == "string" then
      steps[#steps + 1] = { place = command, source = part }
    elseif type(part) == "table" then
      steps[#steps + 1], part.place = part, command
    elseif part then
      steps[#steps + 1] = { place = command, action = part, expressions = command.expressions }
    end
  end
end

---@param place fmf.Place
---@return fmf.Job
function builder.new(place)
  local job = script.new()
  job.place, job.scopes, job.labels = place, { loop = 0, subgraph = 0 }, {}
  return job
end

--- Adds a command's steps to `steps`, which are the job's own unless MetaPost is running it already.
---@param job fmf.Job
---@param command fmf.Place
---@param settings table
---@param steps? fmf.Step[]
function builder.add(job, command, settings, steps)
  steps = steps or job.steps
  -- Most commands find nothing special around them, and share one context.
  local colour, hidden, opacity = surroundings(settings)
  local plain = not (colour or hidden or opacity) and #job.open + job.scopes.loop + job.scopes.subgraph == 0
  local context = plain and job.context or new_context(job, steps, settings, colour, hidden, opacity)
  if plain then job.context = context end
  add_steps(command, steps, definition(command.name)(command, context))
end

return builder
