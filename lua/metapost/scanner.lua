-- Looks over the user's own MetaPost: what it leaves open, what it defines, and which words it uses.
-- This only informs messages and guards. MetaPost itself decides what the text means.
local limits = require "feynmf-lua-base-limits"

local scanner = {}

local KIND = {
  ["for"] = "loop",
  forsuffixes = "loop",
  forever = "loop",
  ["if"] = "condition",
  def = "definition",
  vardef = "definition",
  style_def = "definition",
  primarydef = "definition",
  secondarydef = "definition",
  tertiarydef = "definition",
  begingroup = "group",
  shrink = "group",
  subgraph = "group",
}
local CLOSES = {
  endfor = "loop",
  fi = "condition",
  enddef = "definition",
  endgroup = "group",
  endshrink = "group",
  endsubgraph = "group",
}
--- The kinds that swallow what follows them while they are open.
scanner.SWALLOWING = { loop = true, definition = true, condition = true }
local GUARD = { vardef = " fmf_enter_ ", style_def = " fmf_enter_ ", forever = " fmf_spend_(1/8) " }
local BRACKETS = { ["("] = 1, ["["] = 1, ["{"] = 1, [")"] = -1, ["]"] = -1, ["}"] = -1 }
local CLOSER = { loop = "endfor", condition = "fi", definition = "enddef", group = "endgroup" }

---@class fmf.Opening
---@field word string
---@field kind string
---@field closer string
---@field step fmf.Step
---@field at integer  where it starts in the step's source

local function innermost(open, kind)
  for k = #open, 1, -1 do
    if open[k].kind == kind then return k end
  end
end

-- Iterates over the tokens of a text. A string, a comment and a whole btex are each one token.
local function tokens_of(text)
  local at, has_etex = 1, true
  return function()
    if at > #text then return nil end
    local word = text:match("^[%a_]+", at)
    if has_etex and (word == "btex" or word == "verbatimtex") then
      has_etex = text:match("^.-%f[%a_]etex%f[^%a_]", at)
      word = has_etex or word
    end
    word = word
      or text:match('^"[^"]*"?', at)
      or text:match("^%%[^\n]*", at)
      or text:match("^[:=<>|]+", at)
      or text:match('^[^%a_"%%:=<>|()[%]{}\\]+', at)
      or text:sub(at, at)
    at = at + #word
    return word, at
  end
end

-- Applies `rewrite` to each of TeX's names outside strings and btex.
local function with_lengths(text, rewrite)
  if not text:find("\\", 1, true) then return text end
  local out, count, done = {}, 0, 1
  for word, at in tokens_of(text) do
    local name = word == "\\" and text:match("^\\[%a@]+", at - 1)
    if name then
      count = count + 1
      limits.check(count, limits.VALUES, "This command has too many values")
      out[#out + 1], done = text:sub(done, at - 2) .. rewrite(name), at - 1 + #name
    end
  end
  return table.concat(out) .. text:sub(done)
end

local function scan(step, text, open, words)
  local out, size, definitions = {}, 0, {}
  local headers, brackets, aliased = {}, 0, 0
  for word, at in tokens_of(text) do
    local header, suffix = headers[#headers], ""
    if word:find("^[%a_]+$") then words[word] = true end
    if word == "let" or word == "quote" then
      aliased = word == "let" and 2 or 1
    elseif aliased > 0 then
      aliased = aliased - (word:find("^[%a_]") and 1 or 0)
    elseif KIND[word] then
      local opening = { word = word, kind = KIND[word], closer = CLOSER[KIND[word]], step = step, at = size + 1 }
      opening.brackets, opening.from, opening.token = brackets, at, #out + 1
      if opening.kind ~= "group" then headers[#headers + 1] = opening end
      open[#open + 1] = opening
      limits.check_depth(#open)
    elseif CLOSES[word] then
      local index = innermost(open, CLOSES[word])
      local opening = index and table.remove(open, index)
      if opening and opening.kind == "definition" then
        -- What a macro's body leaves open is not open here.
        for k = #open, index, -1 do
          open[k] = nil
        end
        if opening.step == step and not innermost(open, "definition") then
          local first, second = text:match("^%s*([%a_]*)%s*([%a_]*)", opening.from)
          definitions[#definitions + 1] = {
            name = opening.word:find("arydef") and second or (opening.word == "style_def" and "draw_" or "") .. first,
            text = table.concat(out, "", opening.token) .. word,
          }
        end
      end
    elseif word == "elseif" or word == "else" then
      headers[#headers + 1] = { kind = "condition" }
    elseif BRACKETS[word] then
      brackets = brackets + BRACKETS[word]
      limits.check_depth(brackets)
    elseif
      header
      and (
        header.kind == "definition" and (word == "=" or word == ":=") and header.brackets == brackets
        or header.kind ~= "definition" and word == ":"
      )
    then
      headers[#headers] = nil
      suffix = GUARD[header.word]
        or header.kind == "definition" and " fmf_call_ "
        or header.kind == "loop" and " fmf_tick_ "
        or ""
    end
    out[#out + 1], size = word .. suffix, size + #word + #suffix
  end
  step.source = table.concat(out)
  return definitions
end

--- Fills in `step.source` from `text`, with a tick in every loop and macro, and updates `open`.
---@param step fmf.Step
---@param text string
---@param open fmf.Opening[]  left as it was if the text is refused
---@param words table<string, true>  gains every word of the text
---@param rewrite fun(name: string): string  applied to TeX's names outside strings and btex
---@return {name: string, text: string}[] definitions  those that the text holds whole
function scanner.scan(step, text, open, words, rewrite)
  local still_open = table.move(open, 1, #open, 1, {})
  local definitions = scan(step, with_lengths(text, rewrite), still_open, words)
  table.move(still_open, 1, math.max(#open, #still_open), 1, open)
  return definitions
end

--- The outermost opening of one of these kinds.
---@param open fmf.Opening[]
---@param kinds table<string, true>
---@return fmf.Opening?
function scanner.outermost(open, kinds)
  for _, opening in ipairs(open) do
    if kinds[opening.kind] or kinds[opening.word] then return opening end
  end
end

return scanner
