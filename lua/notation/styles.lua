-- Finds the styles that a document has named: with \fmfstyle, \tikzfeynmanset or \tikzset.
local sources = require "feynmf-lua-notation-sources"
local tokens = require "feynmf-lua-tex-tokens"

local styles = {}

local EXPANDAFTER = token.create("expandafter")

-- The macro's tokens. An export depends on whether it exists, too.
local function stored(macro)
  tokens.note("meaning", macro)
  local kind = token.is_defined(macro) and token.create(macro).cmdname
  if kind ~= "call" and kind ~= "long_call" then return nil end
  tokens.push_group { token.create(macro) }
  token.put_next(EXPANDAFTER)
  return tokens.read()
end

-- pgfkeys keeps a style as calls of \pgfkeysalso. Anything else is code, which only TikZ can run.
local function in_pgfkeys(path, skipped)
  local rest, parts = stored("pgfk@" .. path .. "/.@body"), {}
  while rest and rest.text ~= "" do
    if rest.pieces[1] ~= "\\pgfkeysalso " then return nil end
    local list
    list, rest = sources.leading(sources.cut(rest, 2), "{")
    parts[#parts + 1] = list and sources.join { list, "," }
  end
  return rest and sources.join(table.move(parts, 1 + (skipped or 0), #parts, 1, {}))
end

local function ours(path) return stored("fmf@tikz@" .. path) end

--- Where a name is looked for, in order. `false` stands for the notation's own words, which the styles before it
--- may replace. tikz-feynman adds what `every NAME=` gives to a style of its own, after that style's first list.
---@type (false|fun(name: string): fmf.Source?)[]
local SHELVES = {
  function(name) return ours("/tikzfeynman/" .. name) end,
  -- The builder gives that style to the inner vertices.
  function(name) return name ~= "every vertex" and stored("fmf@style@" .. name) or nil end,
  false,
  function(name) return ours("/tikz/" .. name) end,
  function(name) return name:find("^every ") and in_pgfkeys("/tikzfeynman/" .. name .. "@@", 1) or nil end,
  function(name) return not name:find("^every ") and in_pgfkeys("/tikzfeynman/" .. name) or nil end,
  function(name) return not name:find("^every ") and in_pgfkeys("/tikz/" .. name) or nil end,
}

styles.SHELF_COUNT, styles.OWN_WORDS = #SHELVES, 3

-- A later shelf is read only when it is asked for: TikZ's own keys differ between engines, and an export must not
-- depend on those that are never used.
local LAZY = {
  __index = function(found, shelf)
    found[shelf] = SHELVES[shelf] and SHELVES[shelf](found.name) or false
    return found[shelf]
  end,
}

--- The styles of a name, by the number of their shelf.
---@param name string
---@return table<integer, fmf.Source|false>
function styles.find(name) return setmetatable({ name = name }, LAZY) end

--- The keys that \tikzset and \tikzfeynmanset have set for all diagrams.
---@return fmf.Source
function styles.settings() return sources.join { ours("/tikz/") or "", ours("/tikzfeynman/") or "" } end

local function default_of(name)
  for _, path in ipairs { "/tikzfeynman/", "/tikz/" } do
    local value = ours(path .. name .. "/.default") or stored("pgfk@" .. path .. name .. "/.@def")
    if value then return value end
  end
end

--- A style's keys, with its value in place of #1. If it uses #2, the value is one group for each argument.
---@param name string
---@param body fmf.Source
---@param value? fmf.Source
---@return fmf.Source
function styles.filled(name, body, value)
  if not body.text:find("#%d") then return body end
  value = value or default_of(name) or sources.join {}
  local arguments = { sources.unbraced(value) }
  for k = 1, body.text:find("#[2-9]") and 9 or 0 do
    local inner, rest = sources.leading(value, "{")
    arguments[k], value = inner or value, rest or sources.join {}
  end
  return sources.replaced(
    body,
    function(piece, following) return piece == "#" and arguments[tonumber(following)], 2 end
  )
end

return styles
