-- A graph's text without its labels, by which an export is found again after they are edited. The graph is read
-- in one command and its labels are set in the next, so the steps that hold its text get templates of their own.
local outline = require "feynmf-lua-output-outline"
local split = require "feynmf-lua-reading-split"

local graph_outline = {}

local BEFORE_LABEL = { ["="] = true, ['"'] = true, [":"] = true, ["]"] = true }
local AFTER_LABEL = { [","] = true, ['"'] = true, ["]"] = true, ["}"] = true }
--- Keys whose value TeX uses as it stands.
local TEXT_KEYS = { "alt={", "tikz={", "node={" }

-- The stretches of a text that are stretches of the graph's tokens, but for the second of two commas.
local function runs_of(text, graph, index_of)
  local runs, run = {}, nil
  for k, item in ipairs(text.tokens or {}) do
    local index = index_of[item]
    local step = index and run and run.to == k - 1 and index - run.span.last
    if step == 1 or step == 2 and graph.pieces[index - 1] == "," then
      run.to, run.span.last = k, index
    elseif index then
      run = { from = k, to = k, span = { first = index, last = index } }
      runs[#runs + 1] = run
    end
  end
  return runs
end

-- The tokens that stand in square brackets. Outside them a text is the name of a vertex too.
local function bracketed(pieces)
  local inside, reach = {}, 0
  for k, piece in ipairs(pieces) do
    reach = k > reach and piece == "[" and split.closing(pieces, k) or reach
    inside[k] = k < reach
  end
  return inside
end

local function is_whole_value(pieces, span)
  local first, last = outline.with_braces(pieces, span.first, span.last)
  return BEFORE_LABEL[pieces[outline.beside(pieces, first, -1)]]
    and AFTER_LABEL[pieces[outline.beside(pieces, last, 1)]]
end

local function plan_runs(plan, runs)
  local kept = {}
  for _, run in ipairs(runs) do
    local before = table.concat(plan.pieces, "", math.max(1, run.from - 7), run.from - 1)
    local wanted = plan.pieces[run.from]:find("^\\fmf") and plan.pieces[run.to] == "}"
    for _, key in ipairs(TEXT_KEYS) do
      wanted = wanted or before:sub(-#key) == key and plan.pieces[run.to + 1] == "}"
    end
    kept[#kept + 1] = wanted and run or nil
  end
  return kept
end

local function template_text(text, runs)
  local parts, done = {}, 0
  for _, run in ipairs(runs) do
    if run.span.hole then
      parts[#parts + 1] = ("%s<label %d>"):format(table.concat(text.pieces, "", done + 1, run.from - 1), run.span.hole)
      done = run.to
    end
  end
  return parts[1] and table.concat(parts) .. table.concat(text.pieces, "", done + 1)
end

--- Finds what of a graph may be edited: its labels, and what its plan passes on to TeX.
---@param graph fmf.Source  the keys and the graph, each in braces
---@param plan? fmf.Source
---@param labels fmf.Source[]
---@return string pattern
---@return table<fmf.Source, string> templates  with <label N> for what fills the nth hole
function graph_outline.find(graph, plan, labels)
  local index_of, inside, runs, spans = {}, bracketed(graph.pieces), {}, {}
  for k, item in ipairs(graph.tokens) do
    index_of[item] = k
  end
  for _, label in ipairs(labels) do
    local found = runs_of(label, graph, index_of)
    local span = #found == 1 and found[1].span
    runs[label] = span and inside[span.first] and is_whole_value(graph.pieces, span) and found or nil
  end
  if plan then runs[plan] = plan_runs(plan, runs_of(plan, graph, index_of)) end
  for _, found in pairs(runs) do
    for _, run in ipairs(found) do
      spans[#spans + 1] = run.span
    end
  end
  -- TeX shows # doubled, and an empty line is white space.
  local shown = {}
  for k, piece in ipairs(graph.pieces) do
    shown[k] = piece == "#" and "##" or piece == "\\par " and " " or piece
  end
  local pattern, templates = outline.pattern({ pieces = shown }, spans), {}
  for text, found in pairs(runs) do
    templates[text] = template_text(text, found)
  end
  return pattern, templates
end

return graph_outline
