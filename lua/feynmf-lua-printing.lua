-- Collects the PDF code that luamplib prints for our figures.
--
-- luamplib prints `\mplibtoPDF{code}` for every segment, and reading that back takes TeX a fifth of a
-- diagram's time. If we are the first to load luamplib, it gets print functions that can hand the code
-- over directly. Otherwise, or if it prints in another way, the code arrives through \fmf@luacollect.
local printing = {}

local OPENING = "\\mplibtoPDF{"
local sprint, tprint = tex.sprint, tex.tprint
local literals, count, listening, inside = {}, 0, false, false

---@param code string
function printing.collect(code)
  count = count + 1
  literals[count] = code
end

local function own_tprint(...)
  local first, second = ...
  if not (listening and first[1] == OPENING) then return tprint(...) end
  count = count + 1
  literals[count] = second[2]
end

local function own_sprint(...)
  local first, second = ...
  if not (listening and (inside or first == OPENING)) then return sprint(...) end
  if second then
    printing.collect(second)
  else
    inside = first == OPENING
  end
end

function printing.load_luamplib()
  if package.loaded.luamplib then return end
  tex.sprint, tex.tprint = own_sprint, own_tprint -- luacheck: ignore 122
  local ok, fault = pcall(require, "luamplib")
  tex.sprint, tex.tprint = sprint, tprint -- luacheck: ignore 122
  if not ok then error(fault, 0) end
end

--- Calls `convert`, and collects what it prints.
---@param convert function
function printing.during(convert, ...)
  listening, inside = true, false
  local ok, fault = pcall(convert, ...)
  listening = false
  if not ok then error(fault, 0) end
end

--- All that was collected since the last call.
---@return string
function printing.take()
  -- Ink with no colour of its own is black, not the colour of the text.
  literals[0], literals[count + 1] = "q 0 g 0 G", "Q"
  local code = table.concat(literals, "\n", 0, count + 1)
  count = 0
  return code
end

return printing
