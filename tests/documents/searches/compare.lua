-- Under the native core, puts each request to the translated searches too, and logs whether all bits agree.
local choice = require "feynmf-lua-core-choice"
local searches = require "feynmf-lua-core-searches"
local translated = require "feynmf-lua-core-translated"

-- A NaN stands for an absent number, whatever its bits.
local function bits(numbers)
  local words = {}
  for k, number in ipairs(numbers) do
    words[k] = number ~= number and "absent" or ("%a"):format(number)
  end
  return table.concat(words, " ")
end

local run = searches.run

function searches.run(settings, request, ...)
  assert(settings.native)
  local native, other = assert(run(settings, request, ...)), assert(translated.search(request, choice.version))
  local verdict = bits(native) == bits(other) and "same" or "different"
  texio.write_nl(
    "log",
    ("%s bits: search %d, status %d, line %d\n"):format(verdict, request[1], native[1], settings.place.line)
  )
  return native
end
