-- A request to the searches, or their reply: a flat list of numbers, as src/message.rs reads and writes it.
---@class fmf.Message
---@field at integer  how many numbers have been taken
local Message = {}
Message.__index = Message

--- Lengths go in whole steps of this fraction of a bp. The two cores' linear solves differ in their last digits,
--- and a search would magnify that. The bias keeps halves and quarters away from the rounding.
local STEPS, BIAS = 1 << 20, 0.5137
local ABSENT = 0 / 0

---@param numbers? number[]
---@return fmf.Message
function Message.new(numbers)
  local message = setmetatable(numbers or {}, Message)
  message.at = 0
  return message
end

--- Appends numbers. `true` is 1, `false` is 0, and nil is an absent number.
---@param ... number|boolean|nil
function Message:add(...)
  for k = 1, select("#", ...) do
    local value = select(k, ...)
    self[#self + 1] = value == true and 1.0 or value == false and 0.0 or value and value + 0.0 or ABSENT
  end
end

--- Appends lengths that the linear solve may have given.
---@param ... number|nil
function Message:add_lengths(...)
  for k = 1, select("#", ...) do
    local value = select(k, ...)
    self[#self + 1] = value and (value * STEPS + BIAS) // 1 / STEPS or ABSENT
  end
end

--- The next number, or `false` for an absent one.
---@return number|false
function Message:take()
  self.at = self.at + 1
  local value = self[self.at]
  return value == value and value
end

--- A count, and then that many numbers.
---@return (number|false)[]
function Message:take_list()
  local list = {}
  for k = 1, self:take() do
    list[k] = self:take()
  end
  return list
end

---@return string
function Message:take_text() return string.char(table.unpack(self:take_list())) end

return Message
