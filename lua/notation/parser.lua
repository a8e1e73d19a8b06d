-- The syntax of a graph: chains of nodes and links, in groups. It gives no key a meaning.
local limits = require "feynmf-lua-notation-limits"
local overlays = require "feynmf-lua-notation-overlays"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"

local parser = {}

---@class fmf.Node  A vertex as it is mentioned, or a group.
---@field name? string  nil for a vertex with no name
---@field literal? boolean  the name is in quotes, so it may be any text
---@field bracketed? boolean  the name is in round brackets
---@field text? fmf.Source  from `name/text` or a name in quotes
---@field options {source: fmf.Source, veil: fmf.Veil}[]
---@field chains? fmf.Chain[]  a group's
---@field written string
---@field veil fmf.Veil

---@class fmf.Link
---@field kind "--"|"->"|"<-"|"<->"|"-!-"
---@field options {source: fmf.Source, veil: fmf.Veil}[]
---@field written string  with the nodes at both its ends
---@field veil fmf.Veil

---@class fmf.Chain
---@field nodes fmf.Node[]
---@field links fmf.Link[]  each joins the node of its index to the next

local function set_of(...)
  local set = {}
  for _, item in ipairs { ... } do
    set[type(item) == "number" and utf8.char(item) or item] = true
  end
  return set
end

--- Where an overlay starts or ends.
local MARK = ""
local LINKS = set_of("--", "->", "<-", "<->", "-!-")
local ENDS_CHAIN = set_of(",", ";", 0xFF0C, 0xFF1B, 0x3001)
local ENDS_NAME = set_of(MARK, ",", ";", "[", "]", "{", "/", 0xFF0C, 0xFF1B, 0x3001)
--- What editors and other keyboards put for a space, and what has no width at all.
local SPACES = set_of(" ", "\\ ", "\\\r", "\\\\", "\\,", "\t", 0xA0, 0x202F, 0x205F, 0x3000, 0x2028, 0x2029)
local UNSEEN = set_of(0xAD, 0x200B, 0x200C, 0x200D, 0x200E, 0x200F, 0x2060, 0xFEFF)
for code = 0x2000, 0x200A do
  SPACES[utf8.char(code)] = true
end
--- What each sign of which a link may be made stands for.
local STROKES =
  { ["-"] = "-", ["<"] = "<", [">"] = ">", ["→"] = "->", ["←"] = "<-", ["↔"] = "<->", ["⟶"] = "->" }
for dash in pairs(set_of(0x2010, 0x2011, 0x2212, 0xFF0D)) do
  STROKES[dash] = "-"
end
for dash in pairs(set_of(0x2012, 0x2013, 0x2014, 0x2015, 0x2500, 0x30FC)) do
  STROKES[dash] = "--"
end

local PLAIN = {}
for code = 33, 126 do
  PLAIN[string.char(code)] = string.char(code):find("[%w']") and true
end

local Reader = {}
Reader.__index = Reader

-- A tie is a space only before a name: `u~` is an antiquark.
function Reader:peek()
  local piece = self.pieces[self.at]
  while SPACES[piece] or piece == MARK or piece == "~" or UNSEEN[piece] do
    if piece == MARK then
      self.veil, self.marks = self.source.tokens[self.at], self.marks + 1
    end
    self.at = self.at + 1
    piece = self.pieces[self.at]
  end
  return piece
end

function Reader:since(first)
  return table.concat(self.pieces, "", first, math.min(self.at - 1, #self.pieces)):match("^ ?(.-) ?$")
end

-- The link that starts here, and its last piece. A single hyphen is one only if no name ends in it, as `e-` does.
function Reader:link(after_name)
  local pieces, at = self.pieces, self.at
  if not STROKES[pieces[at]] then return nil end
  if pieces[at] == "-" and pieces[at + 1] == "-" and pieces[at + 2] == " " then return "--", at + 1 end
  if pieces[at] == "-" and pieces[at + 1] == "!" and pieces[at + 2] == "-" then return "-!-", at + 2 end
  local strokes, last = "", at - 1
  -- Generators number their legs -1, -2, and so on.
  while
    STROKES[pieces[last + 1]]
    and not (LINKS[strokes] and (pieces[last + 2] or ""):find("^%d") and pieces[last + 1] == "-")
  do
    strokes, last = strokes .. STROKES[pieces[last + 1]], last + 1
  end
  if not strokes:find("-", 1, true) or strokes == "-" and not after_name then return nil end
  if strokes == "-" and SPACES[pieces[last + 1]] and pieces[last + 2] == "-" then last = last + 2 end
  local back, forth = strokes:find("<"), strokes:find(">")
  return back and forth and "<->" or back and "<-" or forth and "->" or "--", last
end

function Reader:enclosed()
  local first, opener = self.at, self.pieces[self.at]
  local close = opener == '"' and sources.find(self.source, '"', first + 1) or nil
  if opener ~= '"' then close = split.closing(self.pieces, first) end
  if not close then report.refuse(("This `%s' is never closed"):format(opener)) end
  self.at = close + 1
  return sources.cut(self.source, first + 1, close - 1)
end

function Reader:options(most)
  local lists = {}
  while #lists < most and self:peek() == "[" do
    lists[#lists + 1] = { veil = self.veil, source = self:enclosed() }
  end
  return lists
end

function Reader:word()
  local opener, pieces = self:peek(), self.pieces
  local first = self.at
  if opener == '"' or opener == "{" then return self:enclosed(), true end
  while true do
    local piece, before = pieces[self.at], pieces[self.at - 1]
    local is_script = piece == "{" and self.at > first and (before == "_" or before == "^")
    if not piece or ENDS_NAME[piece] and not is_script then break end
    if STROKES[piece] and self:link(self.at > first and SPACES[before]) then break end
    local shields = is_script or piece == "$" or piece == "\\(" or piece == "("
    self.at = (shields and split.closing(pieces, self.at) or self.at) + 1
  end
  return sources.cut(self.source, first, self.at - 1)
end

local function name_of(word)
  if not word.text:find("[^%w_' .]") then return word.text end
  local pieces = {}
  for k, piece in ipairs(word.pieces) do
    local is_tie = piece == "~" and SPACES[word.pieces[k - 1]]
    pieces[k] = (SPACES[piece] or is_tie) and " " or UNSEEN[piece] and "" or piece
  end
  return (table.concat(pieces):gsub(" +", " "):gsub(" $", ""))
end

-- Most names are a few letters before a bracket, a comma or a line.
function Reader:plain_name()
  local pieces, last = self.pieces, self.at
  while PLAIN[pieces[last]] do
    last = last + 1
  end
  local following = pieces[last] == " " and last + 1 or last
  local next_piece = pieces[following]
  local is_link = next_piece == "-" and pieces[following + 1] == "-"
  if last == self.at or not (is_link or next_piece == nil or next_piece == "[" or next_piece == ",") then return nil end
  local name = table.concat(pieces, "", self.at, last - 1)
  self.at = following
  return name
end

function Reader:vertex()
  local plain = self:plain_name()
  if plain then return { name = plain, options = self:options(math.huge) } end
  local word, quoted = self:word()
  local name = name_of(word)
  local inner = name:find("^%b()$") and name:match("^%(%s*(.-)%s*%)$")
  local node = { name = inner or name, bracketed = inner and true, literal = quoted, text = quoted and word or nil }
  if node.name:find("[][,]") then
    report.refuse(
      ("`%s' cannot be the name of a vertex"):format(report.shortened(word.text, 40)),
      "Give a point as at=(1,2)."
    )
  end
  if self:peek() == "/" then
    self.at = self.at + 1
    node.text = self:word()
  end
  node.name, node.options = node.name ~= "" and node.name or nil, self:options(math.huge)
  return node
end

function Reader:node()
  local opener = self:peek()
  local first, veil, marks = self.at, self.veil, self.marks
  local node = opener == "{" and parser.group(self:enclosed(), self.place, self.depth + 1, veil) or self:vertex()
  node.written, node.veil = self:since(first), veil
  self:peek()
  self.after_overlay = self.marks > marks
  return node.written ~= "" and node or nil
end

function Reader:take_link(first)
  local kind, last = self:link(true)
  if not kind then
    report.refuse(
      ("`%s' is out of place in this graph"):format(report.shortened(self:peek(), 20)),
      "Join two vertices with --, and end a chain with a comma."
    )
  end
  local written = table.concat(self.pieces, "", self.at, last)
  self.at = last + 1
  if written ~= kind then
    report.warning(
      self.place(self:since(first)),
      ("`%s' is read as `%s'"):format(written, kind),
      "Write a line with two plain hyphens, or as -> or <-."
    )
  end
  return { kind = kind, veil = self.veil, options = self:options(1) }
end

function Reader:chain(chain)
  local first = self.at
  chain.nodes[1] = self:node()
  while self:peek() and not ENDS_CHAIN[self:peek()] do
    -- An overlay round a whole chain needs no comma.
    if chain.nodes[1] and self.after_overlay and self:peek() ~= "]" and not self:link(true) then return end
    local link = self:take_link(first)
    local following = self.at
    local node = self:node()
    link.written, first = self:since(first), following
    if node and chain.nodes[1] then
      table.insert(chain.links, link)
    else
      report.warning(
        self.place(link.written .. (self:peek() or "")),
        "A line with only one end is left out",
        "Name a vertex on each side of it."
      )
    end
    table.insert(chain.nodes, node)
    if not node then return end
  end
end

--- A chain with a mistake is kept as far as the mistake, and the next one is read.
---@param source fmf.Source
---@param place fun(written: string): fmf.Place
---@param depth? integer
---@param veil? fmf.Veil
---@return fmf.Node
function parser.group(source, place, depth, veil)
  limits.nesting(depth or 0)
  local reader = setmetatable({ source = source, pieces = source.pieces, at = 1, marks = 0, place = place }, Reader)
  reader.depth, reader.veil = depth or 0, veil or overlays.NO_VEIL
  local close = reader:peek() == "[" and split.closing(source.pieces, reader.at)
  local group = { options = close and reader:options(1) or {}, chains = {} }
  while reader:peek() do
    local first, chain = reader.at, { nodes = {}, links = {} }
    local ok, fault = pcall(reader.chain, reader, chain)
    while not ok and reader:peek() and not ENDS_CHAIN[reader:peek()] do
      local opener = reader:peek()
      reader.at = ((opener == "[" or opener == "{") and split.closing(source.pieces, reader.at) or reader.at) + 1
    end
    if not ok then limits.guard(place(reader:since(first)), error, fault, 0) end
    if chain.nodes[1] then table.insert(group.chains, chain) end
    if ENDS_CHAIN[reader:peek()] then reader.at = reader.at + 1 end
  end
  return group
end

return parser
