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
  return text
end

--- Text without the byte-order mark and the line ends that an editor may have given it.
---@param text string
---@return string
function files.plain(text) return (text:gsub("^\239\187\191", ""):gsub("\r\n?", "\n")) end

--- Replaces a file in one step, so that no reader sees half of it. An unchanged file is left alone.
---@param path string
---@param text string
---@return boolean written
function files.replace(path, text)
  if files.read(path) == text then return true end
  local temporary = ("%s.%s.tmp"):format(path, md5.sumhexa(files.job() .. text):sub(1, 8))
  local file = io.open(temporary, "wb")
  if not file then return false end
  local written = file:write(text)
  written = file:close() and written
  -- Windows does not rename onto an existing file.
  if
    written and (os.rename(temporary, path) or os.type == "windows" and os.remove(path) and os.rename(temporary, path))
  then
    return true
  end
  os.remove(temporary)
  return false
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
