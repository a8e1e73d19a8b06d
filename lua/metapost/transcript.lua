-- Turns MetaPost's log into faults at the commands that caused them.
local report = require "feynmf-lua-base-report"
local script = require "feynmf-lua-metapost-script"

local transcript = {}

local EXPLAINED = {
  periods = {
    "This line has too many periods",
    "Its wiggly_len, curly_len, dash_len, dot_len, zigzag_len or period must be positive, and give at most 4000.",
  },
  ["end"] = { "A stray `end' is ignored", "Remove it: feynmf-lua ends MetaPost itself." },
  string = { "Options and labels in MetaPost must be strings", "Put them in double quotes." },
  tile = {
    "Unknown fill `%s'",
    "Use full, empty, shaded, hatched, none, a percentage, or gray10, gray25, gray50, gray75, gray90.",
  },
  tiles = { "This shape is too large to tile", "Tiles cover at most 400 bp from corner to corner. Use a percentage." },
}
local HINTS = {
  ["^Undefined [xy] coordinate"] = "A point here is not known yet. To use vloc or vpath, put \\fmffreeze before it.",
  ["^Isolated expression"] = "A name here may be misspelt, or a semicolon missing.",
  ["^Extra tokens"] = "A semicolon may be missing.",
  ["^Inconsistent equation"] = "To give a variable a new value, use := or \\fmfiset.",
  ["^Enormous number"] = "MetaPost's numbers end at 32767.",
  ["^Arithmetic overflow"] = "MetaPost's numbers end at 32767.",
}

local remembered = {}

--- A number under which `errmessage "fmf warned N"` gives this warning.
---@param message string
---@param hint? string
---@return integer
function transcript.remember(message, hint)
  remembered[#remembered + 1] = { message, hint }
  return #remembered
end

local function explain(place, message, shown, context)
  local key, detail = message:match("^fmf (%a+) ?(.*)")
  local said = key == "warned" and remembered[tonumber(detail)]
  if said then return report.warning(place, said[1], said[2]) end
  if EXPLAINED[key] then return report.error(place, EXPLAINED[key][1]:format(detail), EXPLAINED[key][2]) end
  local hint = context
    and ("It had read up to: %s"):format(context:gsub(" fmf_%a+_ ", ""):sub(-50):gsub("^[\128-\191]+", ""))
  for pattern, advice in pairs(HINTS) do
    if message:find(pattern) then hint = advice end
  end
  local subject = #shown > 0 and (" (%s)"):format(report.shortened(table.concat(shown, ", "), 60)) or ""
  report.error(place, ("MetaPost says: %s%s"):format(report.shortened(message, 120), subject), hint)
end

-- Reports the first error of each command, and notes in `outcome` what the errors were.
local function read_errors(log, place, outcome)
  local blamed, shown, open = {}, {}, nil
  local function close()
    if open then explain(open.place, open.message, open.shown, open.context) end
    open = nil
  end
  for line in log:gmatch("[^\n]+") do
    local mark, message = line:match("^@(%d+)"), line:match("^! (.-)%.?$")
    if mark then
      close()
      place, shown = script.marked(mark) or place, {}
    elseif message then
      close()
      outcome.clash = outcome.clash or message:find("nconsistent equation") ~= nil
      -- A body that amsmath sets twice repeats its equations.
      local harmless = message == "Redundant equation"
      outcome.erred = outcome.erred or not harmless
      if not (harmless or blamed[place]) then
        open, blamed[place] = { place = place, message = message, shown = shown }, not message:find("^fmf warned")
      end
      shown = {}
    elseif line:find("^>> ") then
      shown[#shown + 1] = line:sub(4):gsub("%%CAPSULE%w+", "value")
    elseif open and not open.context and line:find("^<%*> ") and not line:find("fmf_[da]%a+_%(") then
      open.context = line:sub(5):gsub('^.*"@%d+";', "")
    end
  end
  close()
  outcome.last = place
end

local function show_messages(log)
  for line in log:gmatch("[^\n]+") do
    line = line:gsub("^@%d+", ""):gsub("%s*%[%d+%]%s*$", ""):gsub("%s*%([^()]*%.mp%)", "")
    if line:find("%S") then texio.write_nl("log", "feynmf-lua: MetaPost: " .. line) end
  end
end

local function last_marked(log) return script.marked(log:match(".*@(%d+)") or "0") end

--- Reports what the log of one chunk holds, and completes `outcome`.
---@param log string
---@param outcome fmf.Result  its `last` is blamed for errors before the first mark
---@param lasting? boolean  the chunk had raw MetaPost, which may have printed messages
function transcript.read(log, outcome, lasting)
  local place = outcome.last
  if outcome.dead or log:find("! ", 1, true) then
    read_errors(log:match("^(.-)! I can't write on file `fmf%-stop") or log, place, outcome)
    -- This error leaves mplib's memory corrupt, and a later chunk would crash on it.
    local before = log:match("^(.-)! This variable already starts with a macro")
    if before then
      outcome.dead, outcome.last = true, last_marked(before) or place
    end
  end
  if lasting and not (outcome.dead or outcome.erred) then
    outcome.last = last_marked(log) or place
    if not log:find("\n! ", 1, true) then show_messages(log) end
  end
  if remembered[1] then remembered = {} end
end

return transcript
