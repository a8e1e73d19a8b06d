-- The syntax of a graph: chains of nodes and links, in groups. It gives no key a meaning.
local limits = require "feynmf-lua-notation-limits"
local report = require "feynmf-lua-base-report"
local sources = require "feynmf-lua-notation-sources"
local split = require "feynmf-lua-reading-split"

local parser = {}

---@class fmf.Node  A vertex as it is mentioned, or a group.
---@field name? string  nil for a vertex with no name
---@field text? fmf.Source  from `name/text` or a name in quotes
---@field options fmf.Source[]
---@field chains? fmf.Chain[]  a group's
---@field written string

---@class fmf.Link
---@field kind "--"|"->"|"<-"|"<->"|"-!-"
---@field options fmf.Source[]
---@field written string  with the nodes at both its ends

---@class fmf.Chain
---@field nodes fmf.Node[]
---@field links fmf.Link[]  each joins the node of its index to the next

local LINKS = { ["--"] = 2, ["->"] = 2, ["<-"] = 2, ["<->"] = 3, ["-!-"] = 3 }
local ENDS_CHAIN = { [","] = true, [";"] = true }
local ENDS_NAME = { [","] = true, [";"] = true, ["["] = true, ["]"] = true, ["{"] = true, ["/"] = true }

local Reader = {}
Reader.__index = Reader

function Reader:peek()
  while self.pieces[self.at] == " " do
    self.at = self.at + 1
  end
  return self.pieces[self.at]
end

function Reader:since(first) return sources.cut(self.source, first, self.at - 1) end

function Reader:link_kind()
  local pieces, at = self.pieces, self.at
  if pieces[at] ~= "-" and pieces[at] ~= "<" then return nil end
  local two = pieces[at] .. (pieces[at + 1] or "")
  local three = two .. (pieces[at + 2] or "")
  return LINKS[three] and three or LINKS[two] and two or nil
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
    lists[#lists + 1] = self:enclosed()
  end
  return lists
end

function Reader:word()
  local first, opener = self.at, self:peek()
  if opener == '"' or opener == "{" then return self:enclosed(), true end
  while self.pieces[self.at] and not ENDS_NAME[self.pieces[self.at]] and not self:link_kind() do
    local piece = self.pieces[self.at]
    self.at = ((piece == "$" or piece == "\\(" or piece == "(") and split.closing(self.pieces, self.at) or self.at) + 1
  end
  return self:since(first)
end

function Reader:vertex()
  local word, quoted = self:word()
  local node = { name = word.text:match("^%(%s*(.-)%s*%)$") or word.text, text = quoted and word or nil }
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
  local first = self.at
  local node = self:peek() == "{" and parser.group(self:enclosed(), self.place, self.depth + 1) or self:vertex()
  node.written = self:since(first).text
  return node.written ~= "" and node or nil
end

function Reader:chain(chain)
  local first = self.at
  chain.nodes[1] = self:node()
  while self:peek() and not ENDS_CHAIN[self:peek()] do
    local kind = self:link_kind()
    if not kind then
      report.refuse(
        ("`%s' is out of place in this graph"):format(report.shortened(self:peek(), 20)),
        "Join two vertices with --, and end a chain with a comma."
      )
    end
    self.at = self.at + LINKS[kind]
    local link = { kind = kind, options = self:options(1) }
    local following = self.at
    local node = self:node()
    link.written, first = self:since(first).text, following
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
---@return fmf.Node
function parser.group(source, place, depth)
  limits.nesting(depth or 0)
  local reader =
    setmetatable({ source = source, pieces = source.pieces, at = 1, place = place, depth = depth or 0 }, Reader)
  local close = reader:peek() == "[" and split.closing(source.pieces, reader.at)
  local group = { options = close and reader:options(1) or {}, chains = {} }
  while reader:peek() do
    local first, chain = reader.at, { nodes = {}, links = {} }
    local ok, fault = pcall(reader.chain, reader, chain)
    while not ok and reader:peek() and not ENDS_CHAIN[reader:peek()] do
      local opener = reader:peek()
      reader.at = ((opener == "[" or opener == "{") and split.closing(source.pieces, reader.at) or reader.at) + 1
    end
    if not ok then limits.guard(place(reader:since(first).text), error, fault, 0) end
    if chain.nodes[1] then table.insert(group.chains, chain) end
    if ENDS_CHAIN[reader:peek()] then reader.at = reader.at + 1 end
  end
  return group
end

return parser
