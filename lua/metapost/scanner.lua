-- Looks over the user's own MetaPost: what it leaves open, what it defines, and which words it uses.
-- This only informs messages and guards. MetaPost itself decides what the text means.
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
local GUARD = { vardef = " fmf_enter_ ", style_def = " fmf_enter_ " }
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

local function next_token(text, at)
  local word = text:match("^[%a_]+", at)
  if word == "btex" or word == "verbatimtex" then return text:match("^.-%f[%a_]etex%f[^%a_]", at) or word end
  return word
    or text:match('^"[^"]*"?', at)
    or text:match("^%%[^\n]*", at)
    or text:match("^[:=<>|]+", at)
    or text:match('^[^%a_"%%:=<>|()]+', at)
    or text:sub(at, at)
end

--- Fills in `step.source` from `text`, with a tick in every loop and macro, and updates `open`.
---@param step fmf.Step
---@param text string
---@param open fmf.Opening[]
---@param words table<string, true>  gains every word of the text
---@param rewrite fun(text: string): string  applied to what lies outside strings and btex
---@return {name: string, text: string}[] definitions  those that the text holds whole
function scanner.scan(step, text, open, words, rewrite)
  local out, size, at, definitions = {}, 0, 1, {}
  local headers, parentheses, aliased = {}, 0, 0
  text = text:gsub("()(\\[%a@]+)", function(position, name)
    local before = text:sub(1, position)
    local quoted = select(2, before:gsub('"', "")) % 2 == 1
    return (quoted or before:gsub("tex.-etex", ""):find("tex%f[^%a_]")) and name or rewrite(name)
  end)
  while at <= #text do
    local word = next_token(text, at)
    local header, suffix = headers[#headers], ""
    at = at + #word
    if word:find("^[%a_]+$") then words[word] = true end
    if word == "let" or word == "quote" then
      aliased = word == "let" and 2 or 1
    elseif aliased > 0 then
      aliased = aliased - (word:find("^[%a_]") and 1 or 0)
    elseif KIND[word] then
      local opening = { word = word, kind = KIND[word], closer = CLOSER[KIND[word]], step = step, at = size + 1 }
      opening.parentheses, opening.from = parentheses, at
      if opening.kind ~= "group" then headers[#headers + 1] = opening end
      open[#open + 1] = opening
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
            text = table.concat(out):sub(opening.at) .. word,
          }
        end
      end
    elseif word == "elseif" or word == "else" then
      headers[#headers + 1] = { kind = "condition" }
    elseif word == "(" or word == ")" then
      parentheses = parentheses + (word == "(" and 1 or -1)
    elseif
      header
      and (
        header.kind == "definition" and (word == "=" or word == ":=") and header.parentheses == parentheses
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
