-- The pandoc filter that turns a page of docs/ into a section of the PDF manual. It runs in docs/.
-- A picture is typeset from its example, beside its source if it links to that or follows LaTeX code.
-- luacheck: read globals pandoc

--- How many characters of a table fit on a line, and what a column's margins take of them.
local LINE, MARGINS = 104, 3
--- Typewriter letters are this much wider than the text's.
local CODE_WIDTH = 1.15

--- What cannot stand in a box of one line, and the width that it gets.
local PARAGRAPHS = { ["\\begin{center}"] = "{\\linewidth}", ["\\["] = "{14cm}" }

local page, in_manual = nil, {}

local function latex(text) return pandoc.RawBlock("latex", text) end

local function environment(name, body) return ("\\begin{%s}\n%s\n\\end{%s}"):format(name, body, name) end

local function file_of(image)
  return "../examples/" .. assert(image.src:match("^pictures/(.*)%.png$"), image.src) .. ".tex"
end

-- The example behind a picture, without its title and the lines that make it a document.
local function example(image)
  local lines = {}
  for line in io.lines(file_of(image)) do
    local command = line:match("^\\(%a+)")
    if not (line:find("^%%") or command == "documentclass" or command == "usepackage" or line:find("{document}")) then
      lines[#lines + 1] = line
    end
  end
  return table.concat(lines, "\n")
end

-- The picture's box is one line: line ends of a preamble would be spaces in it, and a paragraph needs a minipage.
local function picture(source)
  local body = source:gsub("}\n\\", "}%%\n\\")
  for opening, width in pairs(PARAGRAPHS) do
    if body:find(opening, 1, true) then return environment("example", environment("minipage", width .. body)) end
  end
  return environment("example", body)
end

-- A talk or a whole paper cannot be set inside the manual, so its first page comes from docs/pictures/.
local function boxed(image)
  local class = assert(io.open(file_of(image))):read("a"):match("\\documentclass[^\n]*")
  if class == "\\documentclass{article}" or class:find("{standalone}") then return picture(example(image)) end
  return environment("example", ("\\fbox{\\includegraphics[width=.7\\linewidth]{%s}}"):format(image.src))
end

local function side_by_side(image, listing)
  return latex(boxed(image) .. environment("source", environment("Verbatim", listing)))
end

-- The element of this type that is all there is in `parent`.
local function sole(parent, kind)
  local content = parent and (parent.t == "Para" or parent.t == "Link") and parent.content
  return content and #content == 1 and content[1].t == kind and content[1] or nil
end

local function page_layout(document)
  local blocks, previous = pandoc.List(), {}
  for _, block in ipairs(document.blocks) do
    local image, linked = sole(block, "Image"), sole(sole(block, "Link"), "Image")
    if linked then
      blocks:insert(side_by_side(linked, example(linked)))
    elseif image and previous.t == "CodeBlock" and previous.classes:includes("latex") then
      blocks[#blocks] = side_by_side(image, previous.text)
    elseif image then
      blocks:insert(latex(boxed(image) .. "\\medskip\\showexample\\medskip"))
    elseif block.t == "Header" then
      block.identifier = block.level == 1 and page or page .. "-" .. block.identifier
      local room = previous.t == "Header" and "" or "\\Needspace{7\\baselineskip}"
      blocks:extend { latex(block.level == 1 and "\\clearpage" or room), block }
    else
      blocks:insert(block)
    end
    previous = block
  end
  return pandoc.Pandoc(blocks, document.meta)
end

-- A link to a file that the manual does not hold becomes that file's name.
local function link(element)
  if element.target:find("^%a+:") then return nil end
  local file, anchor = element.target:match("^([^#]*)#?(.*)$")
  local target = file == "" and page or file:match("^(.*)%.md$")
  if in_manual[target or ""] then
    element.target = "#" .. target .. (anchor ~= "" and "-" .. anchor or "")
    return element
  end
  local path = file:match("^%.%./(.*)") or "docs/" .. file
  if path:find(pandoc.utils.stringify(element.content), 1, true) then return pandoc.Code(path) end
  return element.content .. { pandoc.Space(), pandoc.Str("("), pandoc.Code(path), pandoc.Str(")") }
end

-- Long code may break after a comma, a slash or a bracket.
local function breakable(code)
  local parts = {}
  for part in code.text:gmatch("[^,/%]]*[,/%]]?") do
    if #parts > 0 and #code.text > 24 then parts[#parts + 1] = pandoc.RawInline("latex", "\\allowbreak{}") end
    parts[#parts + 1] = pandoc.Code(part)
  end
  return parts
end

-- The width of a cell on one line, and of its widest word, in characters.
local function cell_widths(blocks)
  local whole, word = utf8.len(pandoc.utils.stringify(blocks)), 0
  pandoc.walk_block(pandoc.Div(blocks), {
    Str = function(text) word = math.max(word, utf8.len(text.text)) end,
    Code = function(code)
      whole = whole + (CODE_WIDTH - 1) * #code.text
      for part in code.text:gmatch("%S+") do
        word = math.max(word, CODE_WIDTH * #part)
      end
    end,
  })
  return math.max(whole, word), word
end

-- Markdown gives no column widths. Each column gets its widest word, and shares the rest by its need.
-- A power below 1 favours the short columns, which then seldom wrap.
local function sized(element)
  local simple, wanted, widths = pandoc.utils.to_simple_table(element), {}, {}
  for _, row in ipairs { simple.headers, table.unpack(simple.rows) } do
    for k, cell in ipairs(row) do
      local whole, word = cell_widths(cell)
      wanted[k], widths[k] = math.max(wanted[k] or 1, whole + 1), math.max(widths[k] or 1, word + 1)
    end
  end
  local used = 0
  for _, width in ipairs(widths) do
    used = used + width
  end
  while used < LINE - MARGINS * #widths do
    local neediest, most = #widths, 0
    for k, width in ipairs(widths) do
      local need = width < wanted[k] and wanted[k] ^ 0.75 / width or 0
      if need > most then
        neediest, most = k, need
      end
    end
    widths[neediest], used = widths[neediest] + 1, used + 1
  end
  for k, width in ipairs(widths) do
    widths[k] = width / used
  end
  simple.widths = widths
  return pandoc.utils.from_simple_table(simple)
end

local function read_metadata(meta)
  page = pandoc.utils.stringify(meta.page)
  for name in pandoc.utils.stringify(meta.pages):gmatch("%S+") do
    in_manual[name] = true
  end
end

return {
  { Meta = read_metadata },
  { Pandoc = page_layout },
  { Link = link, CodeBlock = function(block) return latex(environment("Verbatim", block.text)) end },
  { Code = breakable },
  { Table = sized },
}
