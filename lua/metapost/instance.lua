-- One private mplib instance: its files, its text and its callbacks.
local files = require "feynmf-lua-base-files"
local lengths = require "feynmf-lua-tex-lengths"
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"
local transcript = require "feynmf-lua-metapost-transcript"
local typesetting = require "feynmf-lua-tex-typesetting"

local metapost = {}

---@class fmf.Instance
---@field mp userdata
---@field styles table<string, string>  the macro of each style defined with style_def
---@field hurt? boolean  it has had an error
---@field wear? integer  how many calls and marks its scripts have had
---@field borrowed? boolean  it holds styles from an earlier fmffile
---@field verbatim string  what verbatimtex has put before every btex

--- The instance that is running.
---@type fmf.Instance?
metapost.running = nil

--- Text set for btex, by number. A macro may hold it, so it lasts the whole run.
---@type fmf.Label[]
metapost.texts = {}

--- Whether the document may have run MetaPost of its own.
metapost.has_company = token.is_defined("fmf@mplibfirst")

local MACRO_FILES = {
  "plain",
  "feynmf-lua",
  "feynmf-lua-paths",
  "feynmf-lua-lines",
  "feynmf-lua-shapes",
  "feynmf-lua-extras",
  "feynmf-lua-overlaps",
  "feynmf-lua-metafont",
  "feynmf-lua-bridge",
}
local ORIGINALS = { feynmp = true, feynmf = true }
local file_faults, text_numbers, current_place = {}, {}, nil

-- A file that cannot be opened would end the instance, so it is replaced by an empty one.
local function unusable(name, message, hint)
  file_faults[#file_faults + 1] =
    { name = name:gsub("%.mp$", ""), message = message:format((name:gsub("%.mp$", ""))), hint = hint }
  return files.NULL
end

local function find_file(name, mode, kind)
  if kind == "log" or name == "fmf-stop" then return kind == "log" and name or nil end
  if kind == "map" then return nil end
  if mode == "w" then
    if not files.allowed("openout_any", name) then
      return unusable(name, "MetaPost may not write `%s'", "TeX's openout_any setting forbids that name.")
    end
    return name:find("^/") and name or files.output(name)
  end
  if not name:find("^feynmf%-lua[%a.-]*$") and not files.allowed("openin_any", name) then
    return unusable(name, "MetaPost may not read `%s'", "TeX's openin_any setting forbids that name.")
  end
  if ORIGINALS[name:gsub("%.m[pf]$", "")] then return files.NULL end
  local path
  if kind == "mp" then
    path = files.metapost(name) or unusable(name, "MetaPost cannot find the file `%s'", "Check the name after `input'.")
  else
    path = lfs.isfile(files.output(name)) and files.output(name) or kpse.find_file(name, "tex")
  end
  if path and path ~= files.NULL then kpse.record_input_file(path) end
  return path
end

--- A picture that stands in for TeX text until the diagram is assembled.
---@param text string
---@return string
function metapost.text(text)
  if not text_numbers[text] then
    table.insert(metapost.texts, typesetting.now(text))
    text_numbers[text] = #metapost.texts
  end
  local label = metapost.texts[text_numbers[text]]
  return ('image(addto currentpicture contour unitsquare xscaled %.5f yscaled %.5f shifted (0,%.5f) withprescript "fmf_text=%d")'):format(
    math.max(label.width, 0.1),
    math.max(label.height, 0.1),
    -label.box.depth / lengths.SP_PER_BP,
    text_numbers[text]
  )
end

local function make_text(text, verbatim)
  local instance = metapost.running
  text = text:match("^%s*(.-)%s*$")
  if verbatim ~= 1 then return metapost.text("\\fmf@btex{" .. instance.verbatim .. text .. "}") end
  -- The document's own preamble is in force already.
  text = text:gsub("%%&%a+", ""):gsub("\\%a+%s*{document}", "")
  for _, command in ipairs { "documentclass", "usepackage" } do
    text = text:gsub("\\" .. command .. "%s*%b[]%s*%b{}", ""):gsub("\\" .. command .. "%s*%b{}", "")
  end
  if text:find("%S") and not instance.verbatim:find(text, 1, true) then
    instance.verbatim = instance.verbatim .. text .. "\\ignorespaces "
  end
  return ""
end

---@class fmf.Result
---@field figure? userdata
---@field dead boolean
---@field last fmf.Place  the last command reached, if there were errors
---@field erred? boolean
---@field clash? boolean  an equation contradicted earlier ones

---@param instance fmf.Instance
---@param chunk string
---@param owner fmf.Script
---@param place fmf.Place  blamed for errors before the first mark
---@return fmf.Result
function metapost.execute(instance, chunk, owner, place)
  metapost.running, current_place, file_faults = instance, place, {}
  local result = instance.mp:execute(chunk)
  metapost.running = nil
  local outcome = { figure = result.fig and result.fig[#result.fig], dead = result.status > 2, last = place }
  for _, fault in ipairs(file_faults) do
    local culprit = place
    for _, step in ipairs(owner.steps) do
      if step.continued and step.source:find(fault.name, 1, true) then culprit = step.place end
    end
    report.error(culprit, fault.message, fault.hint)
  end
  transcript.read(result.log or "", outcome, owner.lasting)
  instance.hurt = instance.hurt or outcome.dead or outcome.erred
  return outcome
end

local OWN_CALLBACKS = {
  find_file = find_file,
  run_script = function(text) return script.answer(metapost.running.mp, text, current_place) end,
  make_text = function(text, verbatim) return report.guard(current_place, make_text, text, verbatim) or "nullpicture" end,
}
local foreign = { find_file = luamplib.finder, run_script = luamplib.runscript, make_text = luamplib.maketext }

-- LuaTeX keeps one set of callbacks for all instances: those of the newest. So every instance, the
-- document's own too, gets callbacks that ask who is running.
local function sharing(options)
  local shared = {}
  for key, value in pairs(options) do
    shared[key] = value
  end
  for name, own in pairs(OWN_CALLBACKS) do
    shared[name] = function(...)
      if metapost.running then return own(...) end
      if foreign[name] then return foreign[name](...) end
    end
  end
  return shared
end

local new_instance = mplib.new
function mplib.new(options) -- luacheck: ignore 122
  metapost.has_company = true
  for name in pairs(OWN_CALLBACKS) do
    foreign[name] = options and options[name] or foreign[name]
  end
  return new_instance(sharing(options or {}))
end

---@param place fmf.Place
---@return fmf.Instance
function metapost.new(place)
  metapost.running = { styles = {} }
  local mp = new_instance(
    sharing { ini_version = true, extensions = 1, math_mode = "scaled", random_seed = 1, max_print_line = 1000 }
  )
  local instance = { mp = mp, styles = {}, verbatim = "" }
  metapost.execute(instance, "input plain; input feynmf-lua-bridge;", script.new(), place)
  return instance
end

local hurt, forgetting = {}, nil

-- mplib does not free the macros of a finished instance, which take nearly 1 MB, unless they are undefined.
local function forget_macros(instance)
  if not forgetting then
    local parts = {}
    for _, file in ipairs(MACRO_FILES) do
      for _, name in ipairs((files.declared(file .. ".mp", "%a*def "))) do
        parts[#parts + 1] = "let " .. name .. "=\\;"
      end
    end
    forgetting = table.concat(parts)
  end
  metapost.running = instance
  local log = instance.mp:execute(forgetting).log or ""
  metapost.running = nil
  return not log:find("! ", 1, true)
end

--- After some errors mplib never returns from freeing an instance, so such a one is kept for good.
---@param instance fmf.Instance
function metapost.close(instance)
  if instance.hurt or not forget_macros(instance) then
    hurt[#hurt + 1] = instance
  else
    instance.mp:finish()
  end
end

return metapost
