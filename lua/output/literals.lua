-- Joins the PDF code that luamplib prints for a figure, piece by piece, into one literal.
local literals = {}

local scan_argument = token.scan_argument
local pieces, count = {}, 0

--- Takes the piece in braces that TeX would read next.
function literals.collect()
  count = count + 1
  pieces[count] = scan_argument(false)
end

--- All that was collected since the last call.
---@return string
function literals.take()
  -- Ink with no colour of its own is black, not the colour of the text. luamplib sets all else for each
  -- stroke, but takes it that no dash pattern is in force.
  pieces[0], pieces[count + 1] = "q [] 0 d 0 g 0 G", "Q"
  local code = table.concat(pieces, "\n", 0, count + 1)
  count = 0
  return code
end

return literals
