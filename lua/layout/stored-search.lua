-- Runs a search unless its result is stored. A result always passes through the store, so that it is drawn
-- the same when it is read back.
local Message = require "feynmf-lua-core-message"
local record = require "feynmf-lua-layout-record"
local report = require "feynmf-lua-base-report"
local searches = require "feynmf-lua-core-searches"
local store = require "feynmf-lua-layout-store"

local stored_search = {}

---@class fmf.Search
---@field what string  its name in messages
---@field instead string  what is used if it fails
---@field keys string[]  under which a result may be stored. A new one goes under the last
---@field count? integer  of the numbers in a result
---@field counts? integer[]  the same for each key, where they differ
---@field size integer
---@field request fun(): fmf.Message
---@field notes? fun(reply: fmf.Message): boolean  reads what comes before the result, and says if all went well

--- A key of the store. Numbers count to a hundredth, so that fonts and cores that differ in the last digit
--- still find the result.
---@param parts any[]
---@param fineness? number  makes them count so many times more exactly
---@return string
function stored_search.key(parts, fineness)
  local words, steps = {}, 100 * (fineness or 1)
  for k, part in ipairs(parts) do
    if type(part) ~= "number" then
      words[k] = tostring(part)
    else
      local whole = (part * steps + 0.5137) // 1
      words[k] = math.tointeger(whole) or part ~= part and "-" or ("%.0f"):format(whole)
    end
  end
  return md5.sumhexa(table.concat(words, " "))
end

--- The result, or nil after an error.
---@param settings fmf.Settings
---@param search fmf.Search
---@return (number|false)[]?
function stored_search.run(settings, search)
  for k, key in ipairs(search.keys) do
    local result = store.find(key, search.count or search.counts[k], settings)
    if result then return result end
  end
  local numbers, reason = searches.run(settings, search.request(), search.size)
  local reply = numbers and Message.new(numbers)
  if reply and reply:take() == 1 then
    local whole = not search.notes or search.notes(reply)
    return store.keep(whole and search.keys[#search.keys], reply:take_list())
  end
  report.error(
    settings.place,
    ("%s %s: %s"):format(search.what, reply and "is refused" or "failed", reply and reply:take_text() or reason),
    search.instead .. " is used instead."
  )
end

---@class fmf.Question
---@field name string  of the search in the core
---@field what string  its name in messages
---@field hint string  what is done if it fails
---@field about table  the key is made from this, so a field that has its usual value should be left out
---@field question? fun(): table  what the search gets, if that is not `about`
---@field size integer  from about 40 on, the search is announced as slow

--- The answer from the store or from the core, or nil after an error.
---@param settings fmf.Settings  of which `place`, `core` and `native` are used
---@param asked fmf.Question
---@return table?
function stored_search.ask(settings, asked)
  local key = record.key(asked.name, asked.about)
  local answer = store.find_table(key, settings)
  if answer then return answer end
  local fresh, failure = searches.ask(settings, asked.name, asked.question and asked.question() or asked.about, asked.size)
  if fresh then return store.keep_table(key, fresh) end
  report.error(settings.place, asked.what .. " " .. failure, asked.hint)
end

return stored_search
