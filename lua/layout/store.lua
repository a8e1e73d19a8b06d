-- The layout store, \jobname.fmflayout. docs/formats.md describes the file.
local files = require "feynmf-lua-base-files"
local report = require "feynmf-lua-base-report"

local store = {}

local VERSION = 1
local HEADER = "feynmf-lua layout "

local stored, used, own_keys, writable = nil, {}, {}, false
local first_place

local function checksum(lines) return md5.sumhexa(table.concat(lines, "\n")):sub(1, 8) end

-- Returns the sound entries, and what is wrong with the file.
local function parse(text)
  local lines, entries = {}, {}
  for line in files.plain(text):gmatch("%S[^\n]*") do
    lines[#lines + 1] = line:gsub("%s+$", "")
  end
  local version = tonumber((lines[1] or ""):match("^" .. HEADER:gsub("%-", "%%-") .. "(%d+)$"))
  if version and version > VERSION then return {}, "was written by a newer feynmf-lua" end
  local damaged = version ~= VERSION or lines[#lines] ~= "end"
  for k = 2, version == VERSION and #lines - (lines[#lines] == "end" and 1 or 0) or 0 do
    local key, sum, numbers = lines[k]:match("^(%x+) (%x+) ?(.*)$")
    if key and sum == checksum { key, numbers } then
      entries[key] = numbers
    else
      damaged = true
    end
  end
  return entries, damaged and "is damaged" or nil
end

local function load(settings)
  local name = files.job() .. ".fmflayout"
  local paths, seen = { files.output(name), name }, {}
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
      end
      if fault and (k <= 2 or not settings.native) then
        -- Shown at once: the diagram that loads the store may be a trial whose messages are dropped.
        report.show {
          place = settings.place,
          fatal = false,
          message = ("The file %s %s"):format(path:match("[^/]*$"), fault),
          hint = settings.native and "It is rebuilt by this run." or "Run lualatex --shell-escape once to rebuild it.",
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

--- The stored numbers, if there are `count` of them. `false` stands for a vertex with no place.
---@param key string
---@param count integer
---@param settings fmf.Settings
---@return (number|false)[]?
function store.find(key, count, settings)
  if not stored then load(settings) end
  writable = writable or settings.native
  local numbers = stored[key] and decode(stored[key])
  if not numbers or #numbers ~= count then return nil end
  used[key] = true
  return numbers
end

--- Stores numbers under a key, if one is given, and returns them as they will be read back.
---@param key? string|false
---@param numbers (number|false)[]
---@return (number|false)[]
function store.keep(key, numbers)
  local words = {}
  for k, number in ipairs(numbers) do
    words[k] = number and ("%.4f"):format(number):gsub("%.?0+$", "") or "-"
  end
  local text = table.concat(words, " ")
  if key then
    stored[key], used[key] = text, true
  end
  return decode(text)
end

--- Writes the results that this run used. A partial run keeps the others too.
---@param partial boolean
function store.save(partial)
  if not writable then return end
  local lines = {}
  for key, numbers in pairs(stored) do
    if used[key] or partial and own_keys[key] then
      lines[#lines + 1] = ("%s %s %s"):format(key, checksum { key, numbers }, numbers)
    end
  end
  table.sort(lines)
  table.insert(lines, 1, HEADER .. VERSION)
  local name = files.job() .. ".fmflayout"
  if not files.replace(files.output(name), table.concat(lines, "\n") .. "\nend\n") then
    report.warning(
      first_place,
      ("The file %s cannot be written"):format(name),
      "Use -output-directory with a folder you may write to."
    )
  end
end

return store
