-- Errors and warnings: where they point, how they read, and that each appears once.
local report = {}

---@class fmf.Place  A command as the user wrote it.
---@field name string
---@field file string
---@field line integer
---@field source? fmf.Source  its option list or label
---@field args string[]
---@field written? string  what the user wrote, if the command was made from other text
---@field parent? fmf.Place  the command whose MetaPost called this one

---@class fmf.Fault
---@field place fmf.Place
---@field message string
---@field hint? string
---@field fatal boolean  an error, not a warning

---@class fmf.Refusal
---@field message string
---@field hint? string
---@field place? fmf.Place  where `report.guard` first met it

local WIDTH = 76
local MARGIN = "(feynmf-lua)   "
local SEARCHED_LINES = 400
local MAX_PER_COMMAND = 4
--- Errors, and as many warnings. TeX gives up on the document at the 100th error in a paragraph.
local MAX_PER_DIAGRAM = 40
--- Names compared for one diagram's suggestions.
local MAX_COMPARED = 15000

local seen, counts = {}, setmetatable({}, { __mode = "k" })
local tallies = setmetatable({}, { __mode = "k" })
local shown, compared = { [true] = 0, [false] = 0 }, 0

--- Renews the allowance of messages, at each end of a diagram.
function report.renew()
  shown[true], shown[false], compared = 0, 0, 0
end

--- While this is a list, faults are collected in it and not shown.
---@type fmf.Fault[]?
report.held = nil

--- While this is set, faults are dropped: the same text is about to be run again.
report.silent = false

local function spelling(place)
  if place.written then return place.written end
  local environment = place.name:match("^begin (.*)") or place.name:match("^end (.*)")
  if environment then return ("\\%s{%s}"):format(place.name:match("%a+"), environment) end
  local text = "\\" .. place.name .. (place.source and "{" .. place.source.text .. "}" or "")
  for _, argument in ipairs(place.args) do
    text = text .. "{" .. argument .. "}"
  end
  return text
end

local lines_of = setmetatable({}, {
  __index = function(files, name)
    local lines, file = {}, io.open(name, "rb")
    if file then
      for line in file:lines() do
        lines[#lines + 1] = line:gsub("\\%%", "\\\0"):gsub("%%.*", ""):gsub("%z", "%%"):gsub("%s", "")
      end
      file:close()
    end
    files[name] = lines
    return lines
  end,
})

-- TeX gives the line it has read up to, which is the end of an align, a frame or a footnote.
local function true_line(place)
  local lines, whole = lines_of[place.file], spelling(place):gsub("%s", "")
  for _, wanted in ipairs { whole, place.source and not place.written and whole:match("^\\%a+%b{}") or nil } do
    local text = ""
    for line = math.min(place.line, #lines), math.max(1, place.line - SEARCHED_LINES), -1 do
      text = lines[line] .. text:sub(1, #wanted)
      if text:find(wanted, 1, true) then return line end
      -- Further back it would be another diagram's command, or a macro's definition.
      if line == place.line and not lines[line]:find("}") then break end
    end
  end
  return place.line
end

local function wrapped(text, margin)
  local lines, line = {}, nil
  for word in text:gmatch("%S+") do
    if line and #line + #word >= WIDTH then
      lines[#lines + 1], line = line, MARGIN .. word
    else
      line = line and line .. " " .. word or (margin or "") .. word
    end
  end
  lines[#lines + 1] = line
  return table.concat(lines, "\n")
end

---@param text string
---@param length integer
---@return string
function report.shortened(text, length)
  text = text:gsub("%c", " ")
  if #text <= length then return text end
  return text:sub(1, length):gsub("[\192-\255][\128-\191]*$", "") .. "..."
end

--- "FILE:LINE:", as a message about this place starts.
---@param place fmf.Place
---@return string where
---@return integer line
function report.where(place)
  place = place.parent or place
  local line = true_line(place)
  return ("%s:%d:"):format(place.file:gsub("^%./", ""), line), line
end

---@param fault fmf.Fault
function report.show(fault)
  if report.silent then return end
  local place = fault.place.parent or fault.place
  if (counts[place] or 0) >= MAX_PER_COMMAND or shown[fault.fatal] > MAX_PER_DIAGRAM then return end
  local key = table.concat({ place.file, place.line, spelling(place), fault.message }, "\0")
  if seen[key] then return end
  seen[key], counts[place], shown[fault.fatal] = true, (counts[place] or 0) + 1, shown[fault.fatal] + 1
  if shown[fault.fatal] > MAX_PER_DIAGRAM then
    local message = ("Further %s here are not shown"):format(fault.fatal and "errors" or "warnings")
    fault = { message = message, hint = "Correct the earlier ones first.", fatal = fault.fatal }
  end
  local where, line = report.where(place)
  local hint = fault.hint and "\n" .. wrapped(fault.hint, MARGIN) or ""
  if fault.fatal then
    local head = wrapped(("Package feynmf-lua Error: %s %s."):format(where, fault.message))
    -- Editors jump to the first "l.N" after an error.
    local context = ("\nl.%d %s\n"):format(line, report.shortened(spelling(place), 60))
    tex.error(head .. hint .. context, {
      "The rest of the diagram is drawn where it can be.",
      "The manual (texdoc feynmf-lua) lists every message with its cure.",
    })
  else
    local head = wrapped(("Package feynmf-lua Warning: %s %s."):format(where, fault.message))
    local target = tex.interactionmode == 0 and "log" or "term and log"
    texio.write_nl(target, ("\n%s%s\n%sFound on input line %d.\n"):format(head, hint, MARGIN, line))
    texio.write_nl(target, "")
  end
end

-- A loop repeats its faults, so only as many are kept as could be shown.
local function hold(held, fault)
  local place = fault.place.parent or fault.place
  tallies[held] = tallies[held] or {}
  local tally = tallies[held][place] or { [true] = 0, [false] = 0 }
  if tally[fault.message] or tally[fault.fatal] == MAX_PER_COMMAND then return end
  tallies[held][place], tally[fault.message], tally[fault.fatal] = tally, true, tally[fault.fatal] + 1
  held[#held + 1] = fault
end

local function raise(fault)
  if report.held then
    hold(report.held, fault)
  else
    report.show(fault)
  end
end

---@param place fmf.Place
---@param message string
---@param hint? string
function report.error(place, message, hint) raise { place = place, message = message, hint = hint, fatal = true } end

---@param place fmf.Place
---@param message string
---@param hint? string
function report.warning(place, message, hint) raise { place = place, message = message, hint = hint, fatal = false } end

--- Abandons the current command. `report.guard` turns this into an error at its line.
---@param message string
---@param hint? string
function report.refuse(message, hint) error({ message = message, hint = hint }, 0) end

--- Calls `action`, and reports a refusal or a bug at `place` instead of letting it escape.
---@param place fmf.Place
---@param action function
---@return any result
function report.guard(place, action, ...)
  local ok, result = pcall(action, ...)
  if ok then return result end
  if type(result) == "table" then
    result.place = result.place or place
    report.error(result.place, result.message, result.hint)
  else
    report.error(
      place,
      "Internal fault: " .. tostring(result):match("[^\n]*"):gsub("^.*/", ""),
      "This is a bug in feynmf-lua. Please report it with this diagram."
    )
  end
end

local function distance(a, b)
  local above, row = {}, {}
  for j = 0, #b do
    row[j] = j
  end
  for i = 1, #a do
    local before = above
    above, row = row, { [0] = i }
    for j = 1, #b do
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        row[j] = math.min(row[j], before[j - 2] + 1)
      end
    end
  end
  return row[#b]
end

--- "Did you mean ...?" with the nearest candidate, if one is near.
---@param word string
---@param candidates string[]
---@return string?
function report.suggestion(word, candidates)
  local best, least = nil, #word < 2 and 1 or (#word + 1) // 2 + 1
  if #word > 40 or compared > MAX_COMPARED then return nil end
  compared = compared + math.min(#candidates, 500)
  for k = 1, math.min(#candidates, 500) do
    local candidate = candidates[k]
    local cost = distance((word:lower():gsub("ph", "f")), (candidate:sub(1, 60):lower():gsub("ph", "f")))
    -- A wrong start is the rarer slip.
    if word:sub(-2) ~= candidate:sub(-2) and word:sub(1, 1) ~= candidate:sub(1, 1) then cost = cost + 0.5 end
    if candidate ~= word and candidate ~= "" and cost < least then
      best, least = candidate, cost
    end
  end
  return best and ("Did you mean `%s'?"):format(best)
end

--- Names in quotes, the first few only.
---@param names string[]
---@return string
function report.list(names)
  local first = table.move(names, 1, math.min(#names, 12), 1, {})
  return "`"
    .. table.concat(first, "', `")
    .. "'"
    .. (#names > #first and (" and %d more"):format(#names - #first) or "")
end

return report
