-- The layout store, \jobname.fmflayout. docs/formats.md describes the file.
local files = require "feynmf-lua-base-files"
local record = require "feynmf-lua-layout-record"
local report = require "feynmf-lua-base-report"

local store = {}

local VERSION = 2
local HEADER = "feynmf-lua layout "
local FOOTER = "end\n"
local GROWTH_BETWEEN_REWRITES = 1.1

local stored, used, own_keys = nil, {}, {}
local first_place
-- Whether there are bare lists of numbers, as format 1 has them.
local has_numbers = false
-- How many results this run has worked out, and how many it had when it last wrote the whole file.
local fresh, fresh_when_written = 0, 0

local function checksum(lines) return md5.sumhexa(table.concat(lines, "\n")):sub(1, 8) end

-- Returns the sound entries, and what is wrong with the file.
local function parse(text)
  local lines, entries = {}, {}
  for line in files.plain(text):gmatch("%S[^\n]*") do
    lines[#lines + 1] = line:gsub("%s+$", "")
  end
  local version = tonumber((lines[1] or ""):match("^" .. HEADER:gsub("%-", "%%-") .. "(%d+)$"))
  if version and version > VERSION then return {}, "was written by a newer feynmf-lua" end
  local damaged = not version or version < 1 or lines[#lines] ~= "end"
  for k = 2, version and #lines - (lines[#lines] == "end" and 1 or 0) or 0 do
    local key, sum, numbers = lines[k]:match("^(%x+) (%x+) ?(.*)$")
    if key and sum == checksum { key, numbers } then
      entries[key] = numbers
    else
      damaged = true
    end
  end
  return entries, damaged and "is damaged" or nil
end

local function name() return files.job() .. ".fmflayout" end

local function load(settings)
  local paths, seen = { files.output(name()), name() }, {}
  -- Hosts rename the job, so every store beside the document is searched.
  for _, directory in ipairs { files.output("."), ".", settings.place.file:match("^(.*)/") } do
    local found = {}
    pcall(function()
      for entry in lfs.dir(directory) do
        if entry:find("^[^.].*%.fmflayout$") then found[#found + 1] = directory .. "/" .. entry end
      end
    end)
    table.sort(found)
    table.move(found, 1, #found, #paths + 1, paths)
  end
  stored, first_place = {}, settings.place
  for k, path in ipairs(paths) do
    local text = files.read(path)
    if text and not seen[text] then
      seen[text] = true
      local entries, fault = parse(text)
      for key, numbers in pairs(entries) do
        stored[key], own_keys[key] = stored[key] or numbers, own_keys[key] or k == 1
        has_numbers = has_numbers or numbers:byte() ~= 123
      end
      if fault and k <= 2 then
        -- Shown at once: the diagram that loads the store may be a trial whose messages are dropped.
        report.show {
          place = settings.place,
          fatal = false,
          message = ("The file %s %s"):format(path:match("[^/]*$"), fault),
          hint = "It is rebuilt by this run.",
        }
      end
    end
  end
end

local function decode(text)
  local numbers = {}
  for word in text:gmatch("%S+") do
    numbers[#numbers + 1] = tonumber(word) or false
  end
  return numbers
end

local function line_of(key) return ("%s %s %s\n"):format(key, checksum { key, stored[key] }, stored[key]) end

local function write(partial)
  local lines = {}
  for key in pairs(stored) do
    if used[key] or partial and own_keys[key] then lines[#lines + 1] = line_of(key) end
  end
  table.sort(lines)
  return files.replace(files.output(name()), HEADER .. VERSION .. "\n" .. table.concat(lines) .. FOOTER)
end

-- One write puts the record over the last line and that line after it, so the file is whole if the run is stopped.
local function append(key)
  local file = io.open(files.output(name()), "r+b")
  if not file then return false end
  local text = line_of(key) .. FOOTER
  file:setvbuf("no")
  local written = file:seek("end", -#FOOTER)
    and file:read(#FOOTER) == FOOTER
    and file:seek("end", -#FOOTER)
    and file:write(text)
  return file:close() and written
end

-- Where only TeX may write the file, nothing can be appended. Ever rarer rewrites then keep the time in proportion.
local function save_fresh(key)
  fresh = fresh + 1
  if fresh > 1 and append(key) or fresh < fresh_when_written * GROWTH_BETWEEN_REWRITES then return end
  fresh_when_written = fresh
  write(true)
end

--- Whether some store was written in format 1, so that its keys are worth working out.
---@param settings fmf.Settings
---@return boolean
function store.has_numbers(settings)
  if not stored then load(settings) end
  return has_numbers
end

--- The table that is stored under a key.
---@param key string
---@param settings fmf.Settings
---@return table?
function store.find_table(key, settings)
  if not stored then load(settings) end
  local found = stored[key] and stored[key]:byte() == 123 and record.read(stored[key]) or nil
  used[key] = used[key] or found ~= nil
  return found
end

--- Stores a table, and returns it as it will be read back. It is in the file at once, for a run that a host stops.
---@param key string
---@param value table
---@return table
function store.keep_table(key, value)
  stored[key], used[key] = record.text(value), true
  save_fresh(key)
  return assert(record.read(stored[key]))
end

--- The numbers that format 1 stored, if there are `count` of them. `false` stands for a vertex with no place.
---@param key string
---@param count integer
---@param settings fmf.Settings
---@return (number|false)[]?
function store.find(key, count, settings)
  if not stored then load(settings) end
  local numbers = stored[key] and decode(stored[key])
  if not numbers or #numbers ~= count then return nil end
  used[key] = true
  return numbers
end

--- Writes the results that this run used. A partial run keeps the others too.
---@param partial boolean
function store.save(partial)
  if stored and not write(partial) and fresh > 0 then
    report.warning(
      first_place,
      ("The file %s cannot be written"):format(name()),
      "Use -output-directory with a folder you may write to."
    )
  end
end

return store
