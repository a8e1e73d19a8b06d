-- How large and how deep input may be. docs/messages.md states each limit.
local report = require "feynmf-lua-base-report"

local limits = {}

--- Brackets, loops, conditions and groups inside each other. mplib recurses on the C stack for them.
limits.NESTING = 100
--- In one list, with its styles and macros expanded.
limits.OPTIONS = 200
--- Characters in a vertex name, or in an option's value other than a label.
limits.WORD = 2000
--- In one command. Each TeX length deepens TeX's input stack, and each value lengthens a string in MetaPost.
limits.VALUES = 1000
--- Of one loop.
limits.TURNS = 30000
--- In one run of a diagram: commands carried out, vertices named, and vertices and lines laid out.
limits.STEPS = 400000

local steps_left = math.huge

--- The refusal that must end the current run of MetaPost, if there was one.
---@type fmf.Refusal?
limits.exceeded = nil

--- Refuses the current command, and ends this run of the diagram: a loop would only repeat the refusal.
---@param message string
---@param hint? string
function limits.exceed(message, hint)
  limits.exceeded = limits.exceeded or { message = message, hint = hint }
  error(limits.exceeded, 0)
end

--- Starts the count of steps for a run.
function limits.start_run() steps_left = limits.STEPS end

---@return fmf.Refusal? exceeded
function limits.end_run()
  local exceeded = limits.exceeded
  steps_left, limits.exceeded = math.huge, nil
  return exceeded
end

--- Counts work towards `limits.STEPS`.
---@param steps number
function limits.spend(steps)
  steps_left = steps_left - steps
  if steps_left < 0 then
    limits.exceed(
      "This diagram takes too many steps",
      ("The limit is %d commands run and vertices named. Shorten its loops."):format(limits.STEPS)
    )
  end
end

--- Refuses a count that is past its limit.
---@param count number
---@param limit integer
---@param message string
function limits.check(count, limit, message)
  if count > limit then report.refuse(message, ("The limit is %d."):format(limit)) end
end

---@param depth integer
function limits.check_depth(depth) limits.check(depth, limits.NESTING, "This is nested too deeply") end

--- Refuses text that has too many brackets open at once.
---@param text string
function limits.check_brackets(text)
  if #text <= limits.NESTING then return end
  local depth = 0
  for bracket in text:gmatch("[][(){}]") do
    depth = math.max(0, depth + (bracket:find("[[({]") and 1 or -1))
    if depth > limits.NESTING then limits.check_depth(depth) end
  end
end

--- Refuses a name or a value that is too long.
---@param text string
function limits.check_word(text)
  if #text > limits.WORD then
    limits.check(#text, limits.WORD, ("`%s' is too long"):format(report.shortened(text, 20)))
  end
end

return limits
