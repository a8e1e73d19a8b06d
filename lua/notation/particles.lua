-- The particles that a line can be: those of feynmf-lua-particles.def, and those of the document's \fmfparticle.
local files = require "feynmf-lua-base-files"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"
local tokens = require "feynmf-lua-tex-tokens"

local particles = {}

---@class fmf.Particle  A particle, or a group of them.
---@field name string
---@field aliases string[]
---@field added_aliases? string[]  by the document
---@field keys fmf.Source  of its line
---@field label fmf.Source
---@field members fmf.Particle[]  of a group, or the particle alone
---@field anti? fmf.Particle  a group has none
---@field number? integer  its place in the model. A particle comes just before its antiparticle
---@field family? string  of a particle of the Standard Model
---@field coloured? boolean  the document says so
---@field relabelled? boolean

---@class fmf.Particles
---@field list fmf.Particle[]  in the order of the model, without the groups
---@field all fmf.Particle[]
---@field by_name table<string, fmf.Particle>
---@field by_lower_case table<string, fmf.Particle>

local TABLE, DECLARED = "feynmf-lua-particles.def", "fmf@particles"
local MATH = { ["$"] = 3, ["^"] = 7, ["_"] = 8 }
local OPPOSITE = { ["+"] = "-", ["-"] = "+" }
local MIRRORED = { ["with arrow"] = "with reversed arrow", ["with reversed arrow"] = "with arrow" }

local function words(text)
  local list = {}
  for word in text:gmatch("[^%s,]+") do
    list[#list + 1] = word
  end
  return list
end

local function formula(text)
  local source = sources.join { text }
  for k, piece in ipairs(source.pieces) do
    if MATH[piece] then source.tokens[k] = token.create(piece:byte(), MATH[piece]) end
  end
  return source
end

local function in_math(label)
  local last = #label.pieces
  return label.pieces[1] == "$" and split.closing(label.pieces, 1) == last and tokens.slice(label, 2, last - 1)
end

local function name(known, particle, word)
  known.by_name[word] = particle
  known.by_lower_case[word:lower()] = known.by_lower_case[word:lower()] or particle
end

local function add(known, particle)
  table.insert(known.all, particle)
  if not particle.members then
    table.insert(known.list, particle)
    particle.number, particle.members = #known.list, { particle }
  end
  for _, word in ipairs { particle.name, table.unpack(particle.aliases) } do
    name(known, particle, word)
  end
  return particle
end

local function standard()
  local known = { list = {}, all = {}, by_name = {}, by_lower_case = {} }
  local path = kpse.find_file(TABLE, "tex")
  kpse.record_input_file(path)
  for kind, rest in files.plain(files.read(path)):gmatch("\n(%a+) |([^\n]*)") do
    local row = {}
    for cell in (rest .. "|"):gmatch("%s*(.-)%s*|") do
      row[#row + 1] = cell
    end
    if kind == "particle" or kind == "group" then
      local keys, label, aliases = table.unpack(row, #row - 2)
      local entry = { name = row[1], keys = sources.join { keys }, label = formula(label), aliases = words(aliases) }
      if kind == "group" then
        entry.members = words(row[2])
        for k, member in ipairs(entry.members) do
          entry.members[k] = known.by_name[member]
        end
      end
      add(known, entry)
      if kind == "particle" then
        entry.family, entry.anti = row[4], known.by_name[row[2]]
        if entry.anti then entry.anti.anti = entry end
      end
    end
  end
  return known
end

local function mirrored_word(word)
  local directed = word == "fermion" or word:find("^charged ")
  return directed and "anti " .. word
    or word:match("^anti (fermion)$")
    or word:match("^anti (charged .*)")
    or MIRRORED[word]
end

-- What one \fmfparticle says. `keys` are those of the line, and `mirrored` the same with their arrows reversed.
local function declaration(list)
  local said, keys, mirrored = {}, {}, {}
  for _, item in ipairs(split.items(list.pieces)) do
    local whole = sources.cut(list, item.first, item.last)
    local equals = sources.find(whole, "=")
    local word = sources.cut(whole, 1, equals and equals - 1).text:gsub("%s+", " ")
    local value = equals and sources.unbraced(sources.cut(whole, equals + 1))
    if word == "coloured" or word == "colored" then
      said.coloured = true
    elseif value and (word == "label" or word == "anti label" or word == "anti" or word == "alias") then
      said[word] = value
    elseif word ~= "" then
      local other = mirrored_word(word)
      said.directed = said.directed or other ~= nil
      keys[#keys + 1] = sources.join { ",", whole }
      mirrored[#keys] = other and sources.join { ",", other, equals and sources.cut(whole, equals) or "" }
        or keys[#keys]
    end
  end
  said.keys, said.mirrored = sources.join(keys), sources.join(mirrored)
  return said
end

local function label_of_name(word)
  local stem, marks = word:match("^(.-)([-+'0]*)$")
  local base, index = stem:match("^(%a+)_?(%d*)$")
  if not base then return sources.join { word } end
  base = (#base > 1 and "\\mathrm{%s}" or "%s"):format(base) .. (index ~= "" and "_{" .. index .. "}" or "")
  return formula("$" .. base .. marks:gsub("[-+0]+", "^{%0}") .. "$")
end

-- The sign of a charge is turned, and any other label gets a bar.
local function label_of_anti(particle)
  local label = particle.label
  if label.text == "" then return label end
  if particle.name:find("[-+]$") and label.text:find("[-+]") then
    return sources.replaced(label, function(piece) return OPPOSITE[piece] end)
  end
  return sources.join { formula("$\\overline{"), in_math(label) or sources.join { "\\mbox{", label, "}" }, formula("}$") }
end

local function check_name(known, word)
  if not word:find('^[^%s>,()%[%]/$|=\\{}#%%"]+$') then
    report.refuse(
      ("`%s' cannot be the name of a particle"):format(report.shortened(word, 40)),
      "A name is one word, without commands and without any of > , ( ) [ ] / $ | =. Give its text with label=."
    )
  end
  if known.by_name[word] then report.refuse(("The name `%s' is taken"):format(word), "Choose another one.") end
end

local function create(known, word, said)
  local opposite = word:gsub("[-+]+$", function(signs) return (signs:gsub(".", OPPOSITE)) end)
  local anti = said.anti and said.anti.text or opposite == word and said.directed and word .. "~" or opposite
  check_name(known, word)
  check_name(known, anti)
  local particle = add(known, { name = word, aliases = {}, keys = sources.join {}, label = label_of_name(word) })
  particle.anti = anti == word and particle or add(known, { name = anti, aliases = {}, keys = particle.keys })
  particle.anti.anti, particle.anti.label = particle, particle.anti.label or label_of_anti(particle)
  return particle
end

local function is_anti(entry) return entry.members[1].number > entry.members[1].anti.number end

-- The keys also go to the antiparticles, and to every group that holds no other particle.
local function restyle(known, particle, said)
  local changed = {}
  for _, member in ipairs(particle.members) do
    changed[member], changed[member.anti] = true, true
  end
  for _, entry in ipairs(known.all) do
    local within = true
    for _, member in ipairs(entry.members) do
      within = within and changed[member]
    end
    if within then
      entry.keys = sources.join { entry.keys, is_anti(entry) == is_anti(particle) and said.keys or said.mirrored }
    end
  end
end

local function declare(known, word, list)
  local said, particle = declaration(list), known.by_name[word]
  if particle and said.anti and known.by_name[said.anti.text] ~= particle.anti then
    report.refuse(("The name `%s' is taken"):format(word), "Choose another one for a new particle.")
  end
  particle = particle or create(known, word, said)
  restyle(known, particle, said)
  local anti = particle.anti ~= particle and particle.anti
  if said.label then
    particle.label, particle.relabelled = said.label, true
    if anti and not anti.relabelled then anti.label = label_of_anti(particle) end
  end
  if anti and said["anti label"] then
    anti.label, anti.relabelled = said["anti label"], true
  end
  particle.coloured = particle.coloured or said.coloured
  for _, alias in ipairs(words(said.alias and said.alias.text or "")) do
    if known.by_name[alias] ~= particle then
      check_name(known, alias)
      name(known, particle, alias)
      particle.added_aliases = { alias, table.unpack(particle.added_aliases or {}) }
    end
  end
end

-- The table, the declarations that it was made from, and the last command that the export was told about.
local current, made_from, noted

--- The particles that the document has at this point. A declaration that is refused is left out.
---@return fmf.Particles
---@return fmf.Refusal?  what is wrong with the last declaration
function particles.known()
  if noted ~= tokens.requests then tokens.note("meaning", DECLARED) end
  noted = tokens.requests
  local text = token.get_macro(DECLARED) or ""
  if text ~= made_from then
    current, made_from = standard(), text
    local rest = sources.join {}
    if text ~= "" then
      tokens.push_group { token.create(DECLARED) }
      token.put_next(token.create("expandafter"))
      rest = tokens.read()
    end
    while rest.text ~= "" do
      local word, list
      word, rest = sources.leading(rest, "{")
      list, rest = sources.leading(rest, "{")
      current.refusal = select(2, pcall(declare, current, word.text, list))
    end
  end
  return current, current.refusal
end

--- The particle or group of a name. The case of its letters matters only where two names differ in nothing else.
---@param word string
---@return fmf.Particle?
function particles.named(word)
  local known = particles.known()
  return known.by_name[word] or known.by_lower_case[word:lower()]
end

--- The line and the label of a particle, or of several with slashes between them, such as `a/Z`.
---@param word string
---@return { keys: fmf.Source, label: fmf.Source }?
function particles.find(word)
  local first, label
  for part in (word .. "/"):gmatch("%s*(.-)%s*/") do
    local particle = particles.named(part)
    if not particle then return nil end
    first, label = first or particle, label and sources.join { label, formula("$/$"), particle.label } or particle.label
  end
  return { keys = first.keys, label = label }
end

---@return string[]
function particles.names()
  local list = {}
  for _, particle in ipairs(particles.known().all) do
    list[#list + 1] = particle.name
    table.move(particle.aliases, 1, #particle.aliases, #list + 1, list)
  end
  return list
end

return particles
