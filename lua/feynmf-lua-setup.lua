-- Runs before everything else: finds the other modules quickly, and sees what the document needs.
local setup = {}

local directory = kpse.find_file("feynmf-lua-setup.lua", "lua"):match("^(.*)feynmf%-lua%-setup%.lua$")

-- A search of TeX's trees for each module would take longer than compiling it.
table.insert(package.searchers, 1, function(name)
  local path = name:find("^feynmf%-lua") and directory .. name .. ".lua"
  local chunk = path and loadfile(path)
  if chunk then kpse.record_input_file(path) end
  return chunk
end)

local GRAPHICS_WORDS = {
  "graphics",
  "scalebox",
  "resizebox",
  "rotatebox",
  "reflectbox",
  "\\ifpdf",
  "\\ifxetex",
  "\\ifluatex",
  "\\input",
  "\\include",
  "import",
  "\\subfile",
}

--- Documents may count on feynmp to load graphics and iftex. That takes as long as twenty diagrams, so it
--- is left out when the main file shows that it is not needed.
---@return boolean
function setup.may_need_graphics()
  local path = kpse.find_file(tex.jobname:gsub('"', "") .. ".tex", "tex")
  local file = path and io.open(path, "rb")
  if not file then return true end
  local text = file:read("a") or ""
  file:close()
  local lower = text:lower()
  for _, word in ipairs(GRAPHICS_WORDS) do
    if lower:find(word, 1, true) then return true end
  end
  for names in text:gmatch("\\usepackage[^{]*{([^}]*)}") do
    for name in names:gmatch("[^,%s]+") do
      if name ~= "feynmf-lua" and lfs.isfile(name .. ".sty") then return true end
    end
  end
  return not text:find("feynmf-lua", 1, true)
end

return setup
