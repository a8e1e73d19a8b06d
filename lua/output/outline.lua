-- A command's text without its labels, by which an export is found again after they are edited.
local outline = {}

local HOLE = "<label>"

local function beside(pieces, at, step)
  repeat
    at = at + step
  until pieces[at] ~= " "
  return at
end

-- Braces round a label belong to it, so that adding them is an edit of the label.
local function with_braces(pieces, first, last)
  local before, after = beside(pieces, first, -1), beside(pieces, last, 1)
  if pieces[before] == "{" and pieces[after] == "}" then return with_braces(pieces, before, after) end
  return first, last
end

outline.beside, outline.with_braces = beside, with_braces

--- Gives each span the number of its hole, in the order of the text.
---@param source fmf.Source
---@param spans fmf.Span[]
---@return string pattern
function outline.pattern(source, spans)
  table.sort(spans, function(a, b) return a.first < b.first or a.first == b.first and a.last > b.last end)
  local pieces, parts, at, holes, previous = source.pieces, {}, 1, 0, nil
  for _, span in ipairs(spans) do
    local first, last = with_braces(pieces, span.first, span.last)
    if first >= at then
      parts[#parts + 1] = table.concat(pieces, "", at, first - 1) .. HOLE
      at, holes, previous = last + 1, holes + 1, first
    end
    span.hole = first == previous and last == at - 1 and holes or nil
  end
  return table.concat(parts) .. table.concat(pieces, "", at)
end

return outline
