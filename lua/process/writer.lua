-- Writes a diagram of a process in the notation, as a person would.
local particles = require "feynmf-lua-notation-particles"

local writer = {}

--- More particles than this on one line get the name of their kind.
local MOST_LISTED = 3
local KINDS = { quark = { "q", "q~" }, lepton = { "l-", "l+" }, neutrino = { "vl", "vl~" }, fermion = { "f", "f~" } }
--- Where a line does not point forwards in time, the sign of its charge would say nothing.
local UNSIGNED = { ["W+"] = "W", ["e-"] = "e", ["mu-"] = "mu", ["ta-"] = "ta", ["l-"] = "l" }
local LINES_IN_A_ROW = 2

local function is_anti(particle) return particle.number > particle.anti.number end

local function kind_of(list)
  local kind
  for _, particle in ipairs(list) do
    local family = (particle.family or ""):match("^(%a+) ")
    if not family then return nil end
    local own = particle.name:find("^v") and "neutrino" or family
    kind = (kind == nil or kind == own) and own or "fermion"
  end
  return KINDS[kind][is_anti(list[1]) and 2 or 1]
end

local function is_group(name, list)
  local members = particles.named(name).members
  for k = 1, math.max(#members, #list) do
    if members[k] ~= list[k] then return false end
  end
  return true
end

---@param line fmf.ProcessLine
local function ends_and_name(line)
  local list, from, to = {}, line.from, line.to
  local turned = not line.timelike and is_anti(particles.named(line.particles[1]))
  for k, name in ipairs(line.particles) do
    list[k] = turned and particles.named(name).anti or particles.named(name)
  end
  local kind = list[2] and kind_of(list)
  local names = { kind and (#list > MOST_LISTED or is_group(kind, list)) and kind or nil }
  for k, particle in ipairs(names[1] and {} or list) do
    names[k] = particle.name
  end
  for k, name in ipairs(line.timelike and {} or names) do
    names[k] = not particles.named(name).relabelled and UNSIGNED[name] or name
  end
  return turned and to or from, turned and from or to, table.concat(names, "/")
end

-- The arrow goes on the outer side of its leg.
local function momentum(diagram, leg, keys)
  local labels = keys.momenta
  local label = labels[leg] or #labels == 0 and ("$p_%s$"):format(leg < 10 and leg or "{" .. leg .. "}") or ""
  if label == "" then return "" end
  local first, last = 1, diagram.incoming
  if leg > last then
    first, last = last + 1, diagram.legs
  end
  local on_the_right = (2 * leg > first + last) ~= (keys.time == "down" or keys.time == "left")
  return (", momentum%s=%s"):format(on_the_right and "'" or "", label)
end

-- A loop of one particle is named once.
local function unlabelled(lines)
  local found, first = {}, 1
  for k, line in ipairs(lines) do
    if not line.in_loop then
      first = k + 1
    elseif not (lines[k + 1] or {}).in_loop then
      local alike, name = true, select(3, ends_and_name(line))
      for other = first, k do
        alike = alike and select(3, ends_and_name(lines[other])) == name
      end
      for other = first, alike and k - 1 or 0 do
        found[other] = ", edge label={}"
      end
    end
  end
  return found
end

--- The keys and the graph of \fmfdiagram.
---@param diagram fmf.ProcessDiagram
---@param keys fmf.ProcessKeys
---@return string keys
---@return string graph  in rows
function writer.diagram(diagram, keys)
  local function vertex(number)
    if number <= diagram.incoming then return "i" .. number end
    return number <= diagram.legs and "o" .. number - diagram.incoming or "v" .. number - diagram.legs
  end
  local incoming, outgoing, inner = { names = {} }, { names = {} }, {}
  -- A process is read from the top down. The notation counts legs from the bottom up, or from the left.
  local from_the_left = keys.time == "up" or keys.time == "down"
  local bare = unlabelled(diagram.lines)
  for k, line in ipairs(diagram.lines) do
    local from, to, name = ends_and_name(line)
    local part = k <= diagram.incoming and incoming or k <= diagram.legs and outgoing or inner
    local more = part.names and keys.momenta and momentum(diagram, k, keys) or bare[k] or ""
    part[#part + 1] = ("%s -- [is=%s%s] %s"):format(vertex(from), name, more, vertex(to))
    if part.names then table.insert(part.names, from_the_left and #part.names + 1 or 1, vertex(k)) end
  end
  local rows = {}
  for _, part in ipairs { incoming, inner, outgoing } do
    for first = 1, #part, LINES_IN_A_ROW do
      rows[#rows + 1] = table.concat(part, ", ", first, math.min(#part, first + LINES_IN_A_ROW - 1))
    end
  end
  local sides = ("incoming={%s}, outgoing={%s}"):format(
    table.concat(incoming.names, ", "),
    table.concat(outgoing.names, ", ")
  )
  return table.concat({ sides, table.unpack(keys.others) }, ", "), table.concat(rows, ",\n  ")
end

return writer
