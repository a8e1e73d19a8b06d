-- Runs a search unless its result is stored. A result always passes through the store, so that it is drawn
-- the same when it is read back.
local record = require "feynmf-lua-layout-record"
local report = require "feynmf-lua-base-report"
local searches = require "feynmf-lua-core-searches"
local store = require "feynmf-lua-layout-store"

local stored_search = {}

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
  local fresh, failure =
    searches.ask(settings, asked.name, asked.question and asked.question() or asked.about, asked.size)
  if fresh then return store.keep_table(key, fresh) end
  report.error(settings.place, asked.what .. " " .. failure, asked.hint)
end

return stored_search
