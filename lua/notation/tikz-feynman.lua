-- Where \feynmandiagram imitates tikz-feynman, and \fmfdiagram does not. A document that was written for that package
-- has chosen its arrows, labels and styles to suit.

---@class fmf.Dialect
---@field is_tikz? boolean  words that both have mean what they mean in TikZ, and none of ours is abbreviated
---@field parents? table<string, string|false>  the particles whose `every` styles a particle takes, where they differ
---@field side_by_name? fun(leg: fmf.Leg, first: fmf.Leg, last: fmf.Leg): integer?  -1 with `first`, and 1 with `last`
---@field turns_back? fun(to: fmf.Vertex, starts: fmf.Leg[], ends: fmf.Leg[], across: fmf.Leg[]): boolean
local dialect = { is_tikz = true }

dialect.parents = {
  photon = false,
  ["anti fermion"] = false,
  ["anti majorana"] = false,
  ["anti charged boson"] = "boson",
  ["anti charged scalar"] = "scalar",
}

local function stem(leg) return leg.vertex.name:match("^(.-)%d+$") end

-- Under `horizontal=i1 to f1`, its springs put i2 with i1, where its users have seen to that.
function dialect.side_by_name(leg, first, last)
  if not (stem(first) and stem(last)) or stem(first) == stem(last) then return nil end
  return stem(leg) == stem(first) and -1 or stem(leg) == stem(last) and 1 or nil
end

-- The exchange `i1 -- a -- i2, a -- b, f1 -- b -- f2` under `vertical=a to b` has its legs clockwise.
function dialect.turns_back(to, starts, ends, across)
  local is_pair = #starts == 2 and #ends == 2 and ends[1].inner == to and ends[2].inner == to and #across == 0
  return is_pair and to.id < ends[1].vertex.id
end

return dialect
