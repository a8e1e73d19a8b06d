-- What the keys, the size and the surroundings say about one diagram.
local colours = require "feynmf-lua-tex-colours"
local core = require "feynmf-lua-core-choice"
local lengths = require "feynmf-lua-tex-lengths"
local match = require "feynmf-lua-document-match"
local report = require "feynmf-lua-base-report"

local settings = {}

---@class fmf.Settings
---@field place fmf.Place
---@field core table
---@field native boolean
---@field layout string
---@field legs string
---@field labels string
---@field box string
---@field baseline string
---@field modern boolean
---@field width number  in bp, before scaling
---@field height number
---@field natural? number  the usual length of a line in bp, if automatic layout is to choose the size
---@field scale number
---@field shrink? number  applied to the decorations before scaling
---@field box_width number  in sp, after scaling
---@field box_height number
---@field crossings "gaps"|"plain"
---@field baseline_shift? number  in sp. With it the point that `baseline` names goes by the text's baseline, not the axis
---@field term boolean  it stands in a formula, and no key gave its baseline
---@field find_baseline? fun(model: fmf.Model): number?, boolean?  a height in bp, and whether it is the text's baseline
---@field margin? number  in sp, on its left and right
---@field set? fmf.Set
---@field on_trial? boolean  it is set only so that a set can be gathered, and is thrown away
---@field unsized boolean  it has no size in parentheses
---@field fit? fmf.Fit
---@field wants_nodes boolean  TikZ is to know where its vertices are

---@class fmf.Fit  The size that ink and labels are to have on the page, in bp.
---@field width? number
---@field height? number
---@field shrink_width? boolean  the width is only a limit
---@field shrink_height? boolean
---@field shrink_only boolean  so is every side that is given

local SP = lengths.SP_PER_BP
local MAX_SIZE = 0x3FFFFFFF
local MIN_USUAL_LENGTH, MAX_USUAL_LENGTH, FALLBACK_LENGTH = 1, 1000, 40
--- In sp. The notation takes a smaller width for that of the pen.
local MIN_FIT = 10 * 65536
--- In a formula, the room on either side of a diagram of natural size, in units of the font's size.
local FORMULA_MARGIN = 0.15
--- Under `inline`, decorations have this share of their usual size beside a 10 pt font.
local INLINE_DECORATIONS = 0.42

-- A size in sp, and as MetaPost source. feynmp multiplies in MetaPost, and its rounding decides how many
-- periods fit on a line, so plain numbers go the same way.
local function dimension(text, unit)
  local number = text:find("^%s*[+-]?%d*%.?%d*%s*$") and tonumber(text)
  if not number then
    text = text:match("^%s*(.-)%s*$")
    if not text:find("[%a\\]") then
      text = text:find("^[%d.]+[*/]%d+$") and text:gsub("[*/]", "\\unitlength %0") or "?"
    end
    if not text:find("^[-+%d.\\( ]") then report.refuse("The size of this diagram is not a number or a length") end
  end
  local size = number and number * tex.sp(unit) or lengths.read(text)
  if size < 0 or size > MAX_SIZE - 20 * SP then
    report.refuse(
      ("A diagram cannot be %.0f pt across"):format(size / 65536),
      "The limits are 0 and TeX's largest length, 5.7 m."
    )
  end
  return size, number and number < 32000 and ("%.5f*%s"):format(number, unit) or ("%.5f"):format(size / SP)
end

local function positive(name, text)
  local number = tonumber(text)
  if number and number >= 0.01 and number <= 100 then return number end
  report.refuse(("The key %s=%s is ignored"):format(name, text), "It takes a number from 0.01 to 100.")
end

local function measure(self, width, height, unit)
  self.box_width, self.mp_width = dimension(width, unit)
  self.box_height, self.mp_height = dimension(height, unit)
end

-- Three lengths by two is the size for the tension layout, and automatic layout's until it has found one.
local function measure_natural(self, text)
  local length = text:find("^%s*[%d.\\]") and not tonumber(text) and lengths.read(text) / SP
  if not length or length < MIN_USUAL_LENGTH or length > MAX_USUAL_LENGTH then
    report.refuse(
      ("The key length=%s is ignored"):format(text),
      ("It takes a length with a unit, from %d to %d bp."):format(MIN_USUAL_LENGTH, MAX_USUAL_LENGTH)
    )
  end
  self.natural = self.natural and length
  self.box_width, self.mp_width = 3 * length * SP, ("%.5f"):format(3 * length)
  self.box_height, self.mp_height = 2 * length * SP, ("%.5f"):format(2 * length)
end

local function length_key(name, text)
  if text:find("^%s*[-+%d.\\(]") and text:find("[%a\\]") then return lengths.read(text) end
  report.refuse(("The key %s=%s is ignored"):format(name, text), "It takes a length with a unit.")
end

local function fit_side(name, text)
  local size = length_key(name, text)
  if size >= MIN_FIT then return size end
  report.refuse(("The key %s=%s is ignored"):format(name, text), "It takes a length of 10pt or more.")
end

local function read_fit(self, extras)
  local fit = { shrink_only = true }
  for _, side in ipairs { "width", "height" } do
    local limit = "max " .. side
    local exact = extras[side] and report.guard(self.place, fit_side, side, extras[side])
    local most = extras[limit] and report.guard(self.place, fit_side, limit, extras[limit])
    local size = exact and most and math.min(exact, most) or exact or most
    fit[side], fit["shrink_" .. side] = size and size / SP, size and not exact
    fit.shrink_only = fit.shrink_only and not exact
  end
  if not (self.natural or fit.shrink_only) then
    report.warning(self.place, "The keys width and height need automatic layout", "Give the size in parentheses.")
  end
  return self.natural and (fit.width or fit.height) and fit or nil
end

-- The keys that TeX passes by name. An empty value takes one back.
local function read_extras(self, first)
  local extras = {}
  for k = first, #self.place.args do
    local name, value = self.place.args[k]:match("^(.-)=%s*(.-)%s*$")
    extras[name] = value ~= "" and value or nil
  end
  local shift = extras["baseline shift"]
  self.baseline_shift = shift and report.guard(self.place, length_key, "baseline shift", shift)
  self.crossings, self.wants_nodes = extras.crossings or "gaps", extras.nodes ~= nil
  self.fit = self.unsized and next(extras) and read_fit(self, extras) or nil
end

local function beamer_depth()
  return token.is_defined("beamer@coveringdepth") and tex.count["beamer@coveringdepth"] or nil
end

--- Reads the arguments that \fmf@begin passes in feynmf-lua-luatex.def.
---@param place fmf.Place
---@param version string
---@return fmf.Settings
function settings.read(place, version)
  local usual_length = place.args[3]:match("^length=(.*)")
  if usual_length then table.remove(place.args, 3) end
  local width, height, starred, layout, legs, labels, box, baseline, modern, scale, inline, debug, padding =
    table.unpack(place.args)
  local unit, font_size, wanted_core, axis, export, measuring, term, set = table.unpack(place.args, 14)
  modern = modern == "1"
  local self = {
    place = place,
    layout = layout,
    legs = legs,
    modern = modern,
    debug = debug == "1",
    export = export == "1",
    labels = labels ~= "" and labels or modern and "clear" or "classic",
    box = box ~= "" and box or modern and "tight" or "declared",
    baseline = baseline ~= "" and baseline or inline ~= "" and "axis" or term == "2" and "through" or "bottom",
    term = term == "2",
    margin = term ~= "0" and FORMULA_MARGIN * tonumber(font_size) * 65536 or nil,
    unsized = usual_length ~= nil,
    unlabelled = starred ~= "1" and not modern,
    muted = measuring == "1",
    axis = tonumber(axis),
    cover_depth = beamer_depth(),
    box_width = 100 * SP,
    box_height = 60 * SP,
    mp_width = "100",
    mp_height = "60",
  }
  local refusal
  self.core, refusal = core.choose(wanted_core, version)
  self.native = self.core._search ~= nil
  if refusal and not settings.refused_core then
    settings.refused_core = true
    report.error(
      place,
      "core=native cannot be had: " .. refusal,
      "The portable core is used. With core=auto that is no error."
    )
  end
  if usual_length then
    self.natural = layout == "auto" and FALLBACK_LENGTH or nil
    report.guard(place, measure_natural, self, usual_length)
  else
    report.guard(place, measure, self, width, height, unit)
  end
  self.width, self.height = self.box_width / SP, self.box_height / SP
  self.scale = scale == "1" and 1 or report.guard(place, positive, "scale", scale) or 1
  if inline ~= "" then
    local fit = (report.guard(place, positive, "inline", inline) or 1) * tonumber(font_size) / math.max(self.height, 1)
    self.scale, self.shrink = self.scale * fit, INLINE_DECORATIONS * tonumber(font_size) / 10 / fit
  end
  self.box_width, self.box_height = self.box_width * self.scale, self.box_height * self.scale
  read_extras(self, 22)
  match.tell(self, set ~= "0")
  if padding ~= "" then
    self.padding = {}
    for amount in padding:gmatch("%S+") do
      table.insert(self.padding, tonumber(amount))
    end
  end
  if modern then
    self.colour_code = colours.text()
    local colour = colours.components(self.colour_code)
    -- Black is left alone, so that a foreground set in the preamble holds.
    self.foreground = colour and colour[1] + colour[2] + colour[3] + (colour[4] and 1 - colour[4] or 0) > 0 and colour
      or nil
    self.background = colours.components(token.get_macro("fmf@pagecolour"))
  end
  return self
end

return settings
