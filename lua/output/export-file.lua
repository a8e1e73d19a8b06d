-- The file feynmf-lua.fmfexport, which the documents of a folder share. docs/formats.md describes it.
local files = require "feynmf-lua-base-files"
local report = require "feynmf-lua-base-report"

local file = {}

---@class fmf.Section  The records of one document.
---@field job string  its first line
---@field release? string  the line that names the release that wrote it
---@field records string[]
---@field has table<string, true>  by the part of a record that identifies it

file.NAME = "feynmf-lua.fmfexport"
local VERSION = 3
local HEADER = "feynmf-lua export "

local function set(words)
  local found = {}
  for word in words:gmatch("%S+") do
    found[word] = true
  end
  return found
end

local ONE_LINE = set "step command graph refill"
local IN_DIAGRAM = set "context outline box extent opacity ink text bare label node"

---@param job string
---@return fmf.Section
function file.section(job) return { job = job, records = {}, has = {} } end

--- Adds a record, unless the section has one for the same thing.
---@param section fmf.Section
---@param record string
function file.add(section, record)
  local id = record:match("^diagram [^\n]*\ncontext [^\n]*")
    or record:match("^diagram [^\n]*")
    or record:match("^%S+ %S+")
  if not section.has[id] then
    section.has[id], section.records[#section.records + 1] = true, record
  end
end

-- Windows' tools save text as UTF-16.
local function as_utf8(text)
  local order = text:find("^\255\254") and "<I2" or text:find("^\254\255") and ">I2"
  if not order or #text % 2 == 1 then return text end
  local out, at = {}, 3
  while at < #text do
    local code = string.unpack(order, text, at)
    if code & 0xFC00 == 0xD800 and at + 2 < #text then
      at = at + 2
      code = 0x10000 + (code & 0x3FF) * 0x400 + (string.unpack(order, text, at) & 0x3FF)
    end
    out[#out + 1], at = utf8.char(code), at + 2
  end
  return table.concat(out)
end

local MARKERS = { ["<<<<<<<"] = 1, ["|||||||"] = 3, ["======="] = 2, [">>>>>>>"] = 0 }

-- The lines that are not blank. Where git has left a conflict, each side gives a whole file.
local function versions(text)
  local ours, theirs, side, conflict = {}, {}, 0, false
  for line in files.plain(as_utf8(text)):gmatch("%S[^\n]*") do
    local marker = MARKERS[line:sub(1, 7)]
    line = line:match("^.*%S")
    if marker then
      side, conflict = marker, true
    else
      if side <= 1 then ours[#ours + 1] = line end
      if side % 2 == 0 then theirs[#theirs + 1] = line end
    end
  end
  return { ours, conflict and theirs or nil }
end

-- Adds the whole records of these lines to `sections`, and tells whether other documents have lost none.
local function parse(lines, sections, own_job)
  local version = tonumber((lines[1] or ""):match("^feynmf%-lua export (%d+)$"))
  if not version or version > VERSION then return #lines == 0 end
  local whole, section, diagram = lines[#lines] == "end", nil, nil
  local function lose()
    whole, diagram = whole and section ~= nil and section.job == own_job, nil
  end
  for _, line in ipairs(lines) do
    local kind = line:match("^%S+")
    if diagram and not IN_DIAGRAM[kind] and line ~= "done" then lose() end
    if diagram then
      diagram[#diagram + 1] = line
      if line == "done" then
        file.add(section, table.concat(diagram, "\n"))
        diagram = nil
      end
    elseif kind == "job" and line:find("|$") then
      section = sections[line] or file.section(line)
      if not sections[line] then
        sections[line], sections[#sections + 1] = section, section
      end
    elseif section and kind == "release" then
      section.release = section.release or line
    elseif section and kind == "diagram" and line:find("^diagram %S+ %S+$") then
      diagram = { line }
    elseif section and ONE_LINE[kind] and line:find("^%S+ %S+ .*|$") then
      file.add(section, line)
    elseif line ~= "end" and line ~= lines[1] then
      lose()
    end
  end
  return whole
end

-- Tells whether the text is safe, so that the file may be replaced.
local function set_aside(place, text)
  local name = ("%s.%s.old"):format(file.NAME, md5.sumhexa(text):sub(1, 6))
  if not files.replace(files.output(name), text) then return false end
  report.warning(
    place,
    ("Part of %s cannot be read. The file as it was is kept as %s"):format(file.NAME, name),
    "It is damaged, or from a newer feynmf-lua. Run lualatex again on the other documents of this folder."
  )
  return true
end

--- Writes a document's section, and keeps those of the others.
---@param own fmf.Section
---@param partial boolean  the document's earlier records are kept too
---@param place fmf.Place  for messages
---@return boolean written
function file.save(own, partial, place)
  local path = files.output(file.NAME)
  local text, sections, whole = files.read(path) or "", {}, true
  for _, lines in ipairs(versions(text)) do
    whole = parse(lines, sections, own.job) and whole
  end
  if not (whole or set_aside(place, text)) then return false end
  local earlier = sections[own.job]
  -- Another release takes other steps, so its records cannot be mixed with these.
  for _, record in ipairs(partial and earlier and earlier.release == own.release and earlier.records or {}) do
    file.add(own, record)
  end
  table.insert(sections, 1, own)
  local lines = { HEADER .. VERSION }
  for _, section in ipairs(sections) do
    if section ~= earlier then
      lines[#lines + 1] = section.job
      lines[#lines + 1] = section.release
      table.move(section.records, 1, #section.records, #lines + 1, lines)
    end
  end
  return files.replace(path, table.concat(lines, "\n") .. "\nend\n")
end

return file
