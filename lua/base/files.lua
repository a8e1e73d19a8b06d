-- Finding, reading and writing files, within what TeX's own settings allow.
local files = {}

files.NULL = os.type == "windows" and "nul" or "/dev/null"

local function output_directory()
  if status.output_directory then return status.output_directory end
  for k, word in ipairs(arg or {}) do
    local name, value = word:match("^%-%-?(output%-d[%a]*)=?(.*)")
    if name then return value ~= "" and value or arg[k + 1] end
  end
  return tonumber(status.luatex_version) >= 118 and os.getenv("TEXMF_OUTPUT_DIRECTORY") or nil
end

--- Where a file of this name is written.
---@param name string
---@return string
function files.output(name)
  local directory = output_directory()
  return directory and directory:gsub('"', "") .. "/" .. name or name
end

---@return string
function files.job() return (tex.jobname:gsub('"', "")) end

--- Whether `openin_any` or `openout_any` allows this name.
---@param setting "openin_any"|"openout_any"
---@param name string
---@return boolean
function files.allowed(setting, name)
  local level = (kpse.var_value(setting) or (setting == "openin_any" and "a" or "p")):sub(1, 1)
  if name:find("^%s*|") or name:find("%z") then return false end
  if level:find("[ay1]") then return true end
  local climbs = false
  for part in name:gmatch("[^/\\]+") do
    if part == ".." then
      climbs = true
    elseif part:find("^%.") and part ~= "." then
      return false
    end
  end
  if level:find("[rn0]") then return true end
  local root = kpse.var_value("TEXMFOUTPUT")
  local absolute = name:find("^[/\\~$]") or name:find("^%a:")
  return not climbs and (not absolute or root ~= nil and root ~= "" and name:sub(1, #root + 1) == root .. "/")
end

---@param path string?
---@return string?
function files.read(path)
  local file = path and io.open(path, "rb")
  if not file then return nil end
  local text = file:read("a")
  file:close()
  -- LuaTeX 1.18 does not record it under shell escape.
  if text then kpse.record_input_file(path) end
  return text
end

--- Text without the byte-order mark and the line ends that an editor may have given it.
---@param text string
---@return string
function files.plain(text) return (text:gsub("^\239\187\191", ""):gsub("\r\n?", "\n")) end

-- Windows does not rename onto an existing file, so there the old one steps aside until the new one is in place.
local function rename_onto(temporary, path)
  if os.rename(temporary, path) then return true end
  local aside = temporary .. ".old"
  if not (lfs.isfile(path) and os.rename(path, aside)) then return false end
  if os.rename(temporary, path) then
    os.remove(aside)
    return true
  end
  if not os.rename(aside, path) then
    local old, copy = files.read(aside), io.open(path, "wb")
    if old and copy and copy:write(old) and copy:close() then os.remove(aside) end
  end
  return false
end

local function write_in_one_step(path, text)
  local temporary = ("%s.%s.tmp"):format(path, md5.sumhexa(files.job() .. text):sub(1, 8))
  local file = io.open(temporary, "wb")
  if not file then return false end
  local written = file:write(text)
  written = file:close() and written and rename_onto(temporary, path)
  if not written then os.remove(temporary) end
  return written or false
end

-- From LuaTeX 1.18, Lua applies openout_any to the whole path, and so refuses an output directory such as
-- ../build. TeX applies it to the name alone. Returns that name, if only TeX may write the file.
local function name_for_tex(path)
  if status.shell_escape == 1 or not kpse.out_name_ok_silent_extended or kpse.out_name_ok_silent_extended(path) then
    return nil
  end
  local name = path:match("[^/]*$")
  return files.output(name) == path and files.allowed("openout_any", name) and name or nil
end

local function write_through_tex(path, text, name)
  -- A file that TeX cannot open ends the run.
  local found = lfs.attributes(path)
  if found and (found.mode ~= "file" or not found.permissions:find("^.w")) then return false end
  local catcodes = luatexbase.registernumber("catcodetable@atletter")
  tex.runtoks(function()
    tex.sprint(catcodes, "\\ifdefined\\fmf@stream\\else\\csname newwrite\\endcsname\\fmf@stream\\fi")
    tex.sprint(catcodes, "\\immediate\\openout\\fmf@stream{")
    tex.sprint(-2, name)
    tex.sprint(catcodes, "}")
  end)
  texio.write(token.create("fmf@stream").mode, text)
  tex.runtoks(function() tex.sprint(catcodes, "\\immediate\\closeout\\fmf@stream") end)
  return true
end

--- Replaces a file, in one step where Lua may, so that no reader sees half of it. An unchanged file is left alone.
---@param path string  from `files.output`
---@param text string
---@return boolean written
function files.replace(path, text)
  -- latexmk misses a deleted file only if it was recorded as input first.
  kpse.record_input_file(path)
  if files.read(path) ~= text then
    local name = name_for_tex(path)
    local write = name and write_through_tex or write_in_one_step
    if not write(path, text, name) then return false end
  end
  kpse.record_output_file(path)
  return true
end

--- One of the package's own MetaPost files, or one that a document inputs.
---@param name string
---@return string?
function files.metapost(name)
  return kpse.find_file(name, "mp") or kpse.find_file(name:find("%.mp$") and name or name .. ".mp", "tex")
end

--- The names that lines of a MetaPost file declare after the pattern `keyword`, in order.
---@param file string
---@param keyword string
---@return string[] list
---@return table<string, true> set
function files.declared(file, keyword)
  local list, set = {}, {}
  for name in (files.read(files.metapost(file)) or ""):gmatch("\n" .. keyword .. "([%a_]+)") do
    list[#list + 1], set[name] = name, true
  end
  return list, set
end

return files
