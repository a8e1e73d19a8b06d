-- The keys that say where a label goes, and the ways to give one.
local sources = require "feynmf-lua-notation-sources"
local words = require "feynmf-lua-notation-words"

local labels = {}

---@class fmf.Lettering  A label. What it leaves open it takes from its line or vertex. It also has the fields of paint.
---@field text fmf.Source
---@field swapped? boolean  it is on the right of its line
---@field angle? number  its direction on the page
---@field pos? number
---@field sloped? boolean
---@field distance? string
---@field scale? number
---@field pinned? boolean  a pointer joins it to its vertex
---@field is_node? boolean  it comes from `edge node`, which TikZ does not put beside the line by itself
---@field veil? fmf.Veil

--- TikZ's names for the directions on the page.
labels.DIRECTIONS = {
  right = 0,
  ["above right"] = 45,
  above = 90,
  ["above left"] = 135,
  left = 180,
  ["below left"] = 225,
  below = 270,
  ["below right"] = 315,
}
local COMPASS = {
  east = 0,
  ["north east"] = 45,
  north = 90,
  ["north west"] = 135,
  west = 180,
  ["south west"] = 225,
  south = 270,
  ["south east"] = 315,
}

local function swap(state) state.swapped = not state.swapped end

--- These work on a label, and on a line for all its labels.
---@type fmf.Meanings
labels.ALONG = {
  swap = swap,
  ["'"] = swap,
  auto = function(state, key) state.swapped = words.text(key, "left") == "right" end,
  pos = words.keep("pos", words.number),
  ["at start"] = "pos=0",
  ["very near start"] = "pos=0.125",
  ["near start"] = "pos=0.25",
  midway = "pos=0.5",
  ["near end"] = "pos=0.75",
  ["very near end"] = "pos=0.875",
  ["at end"] = "pos=1",
  sloped = words.set("sloped", true),
}
for name, angle in pairs(labels.DIRECTIONS) do
  labels.ALONG[name] = function(state, key)
    state.angle, state.distance = angle, key.value and words.text(key) or state.distance
  end
end

labels.WORDS = words.vocabulary("a label", {
  labels.ALONG,
  {
    scale = words.keep("scale", words.number),
    ["label distance"] = words.keep("distance"),
    ["pin distance"] = words.keep("distance"),
    hidden = words.SLIDES.hidden,
    ["visible on"] = words.SLIDES["visible on"],
    ["alert on"] = words.SLIDES["alert on"],
    anchor = function(state, key)
      local angle = COMPASS[words.text(key)]
      state.angle = angle and (angle + 180) % 360
    end,
  },
  -- They nudge a label off other ink, which the search does by itself.
  words.idle "xshift, yshift, shift",
  words.PAINT,
  words.STEERING,
})

--- Adds the label of `"TEXT" OPTIONS`.
---@param state table
---@param key fmf.Key
function labels.quoted(state, key)
  local close = sources.find(key.value, '"', 2) or words.refuse(key, "a text between two quotes")
  local label, options =
    { text = sources.unbraced(sources.cut(key.value, 2, close - 1)) }, sources.cut(key.value, close + 1)
  if options.pieces[1] == "'" then
    label.swapped, options = true, sources.cut(options, 2)
  end
  key.keys:every(labels.WORDS, label, state.is_line and "edge quotes" or "label")
  key.keys:read(labels.WORDS, label, options, key.place)
  words.append(state, "labels", label)
end

--- Adds the label of `edge node={node [OPTIONS] {TEXT}}`.
---@param state table
---@param key fmf.Key
function labels.edge_node(state, key)
  if not words.source(key).text:find("^node") then words.refuse(key, "node [OPTIONS] {TEXT}") end
  local label = { is_node = true }
  local rest = { name = key.name, value = sources.cut(key.value, 5), place = key.place, keys = key.keys }
  label.text = words.after_options(rest, labels.WORDS, label)
  words.append(state, "labels", label)
end

--- Adds the label of `label={[OPTIONS] DIRECTION: TEXT}`, or of `pin`. Text before a colon that is no direction stays text.
---@param state table
---@param key fmf.Key
function labels.on_vertex(state, key)
  local label = { pinned = key.name == "pin" }
  key.keys:every(labels.WORDS, label, key.name)
  label.text = words.after_options(key, labels.WORDS, label)
  local colon = sources.find(label.text, ":")
  local where = colon and sources.unbraced(sources.cut(label.text, 1, colon - 1)).text or ""
  local angle = labels.DIRECTIONS[where] or COMPASS[where] or words.decimal(where)
  if angle or where == "center" then
    label.text, label.angle = sources.unbraced(sources.cut(label.text, colon + 1)), angle
    label.distance = where == "center" and "0" or label.distance
  end
  words.append(state, "labels", label)
end

return labels
