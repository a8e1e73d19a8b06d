-- The linear memory. Each cell of 8 bytes is held in one view: as a float in `F`, or as two 32-bit words in
-- `W`, under their byte addresses. So most loads and stores are one access to an array. Every other entry is
-- nil, and the metamethods see to the rest: a change of view, an unaligned or unmasked address, or a trap.
-- `T[address >> 3]` is true for a float, false for words, and nil for a cell that is still zero.
local pack, unpack, rawset = string.pack, string.unpack, rawset

local PAGE = 0x10000
-- An array takes 16 bytes for each address. A larger memory is left to Lua's hash tables, which are slower.
local LARGEST_ARRAY = 64 * PAGE

local new_table = lua and lua.newtable or function() return {} end

-- Lua makes an array only of entries that are present, and keeps it until a key outside it is added.
local function reserve(view, length)
  local absent = {}
  for key = 0, length do
    if view[key] == nil then view[key] = absent end
  end
  for key = 0, length do
    if view[key] == absent then view[key] = nil end
  end
end

return function(module)
  local size, reserved = module.pages * PAGE, math.min(module.pages * PAGE, LARGEST_ARRAY)
  local W, F, T = new_table(reserved, 1), new_table(reserved, 1), new_table(reserved >> 3, 1)
  local memory, words, floats = { W = W, F = F, T = T }, {}, {}

  local function checked(address, length)
    if address + length > size then error("memory access out of bounds", 0) end
    return address
  end

  local function to_words(cell)
    local view, low, high = T[cell >> 3], 0, 0
    if view == false then return end
    if view then
      local x = F[cell]
      F[cell] = nil
      if x ~= 0 or 1 / x < 0 then
        low, high = unpack("<I4I4", pack("<d", x))
      end
    end
    T[cell >> 3] = false
    rawset(W, cell, low)
    rawset(W, cell + 4, high)
  end

  function words.__index(_, address)
    address = checked(address & 0xffffffff, 4)
    local shift = (address & 3) * 8
    if shift > 0 then return (W[address & -4] | W[(address & -4) + 4] << 32) >> shift & 0xffffffff end
    to_words(address & -8)
    return W[address]
  end

  function words.__newindex(_, address, word)
    address = checked(address & 0xffffffff, 4)
    local shift = (address & 3) * 8
    if shift > 0 then
      local first = address & -4
      local both = (W[first] | W[first + 4] << 32) & ~(0xffffffff << shift) | word << shift
      W[first], W[first + 4] = both & 0xffffffff, both >> 32
    else
      to_words(address & -8)
      W[address] = word
    end
  end

  function floats.__index(_, address)
    address = checked(address & 0xffffffff, 8)
    if address & 7 == 0 and T[address >> 3] then return F[address] end
    local low, high = W[address], W[address + 4]
    local x = low | high == 0 and 0.0 or unpack("<d", pack("<I4I4", low, high))
    if address & 7 == 0 then F[address] = x end
    return x
  end

  function floats.__newindex(_, address, x)
    address = checked(address & 0xffffffff, 8)
    if address & 7 > 0 then
      W[address], W[address + 4] = unpack("<I4I4", pack("<d", x))
      return
    end
    if T[address >> 3] == false then
      W[address], W[address + 4] = nil, nil
    end
    T[address >> 3] = true
    rawset(F, address, x)
  end

  local function load_byte(address) return W[address & -4] >> (address & 3) * 8 & 255 end

  local function store_byte(address, byte)
    local word, shift = address & -4, (address & 3) * 8
    W[word] = W[word] & ~(255 << shift) | (byte & 255) << shift
  end
  memory.store_byte = store_byte

  function memory.load_half(address) return load_byte(address) | load_byte(address + 1) << 8 end

  function memory.store_half(address, half)
    store_byte(address + 1, half >> 8)
    store_byte(address, half)
  end

  function memory.copy(to, from, length)
    checked(to > from and to or from, length)
    local distance, alignment = to - from, to | from | length
    local step = alignment & 7 == 0 and 8 or alignment & 3 == 0 and 4 or 1
    local first, last, stride = from, from + length - step, step
    if distance > 0 then
      first, last, stride = last, first, -step
    end
    if step == 8 then
      for cell = first, last, stride do
        if T[cell >> 3] then
          F[cell + distance] = F[cell]
        else
          W[cell + distance], W[cell + distance + 4] = W[cell], W[cell + 4]
        end
      end
    elseif step == 4 then
      for address = first, last, stride do
        W[address + distance] = W[address]
      end
    else
      for address = first, last, stride do
        store_byte(address + distance, W[address & -4] >> (address & 3) * 8)
      end
    end
  end

  function memory.fill(address, byte, length)
    local stop, word = checked(address, length) + length, (byte & 255) * 0x01010101
    while address < stop do
      if address & 3 > 0 or stop - address < 4 then
        store_byte(address, byte)
        address = address + 1
      elseif word == 0 and address & 7 == 0 and stop - address >= 8 and T[address >> 3] then
        F[address], address = 0.0, address + 8
      else
        W[address], address = word, address + 4
      end
    end
  end

  function memory.pages() return size // PAGE end

  function memory.grow(count)
    local before = size // PAGE
    if before + count > module.most_pages then return 0xffffffff end
    size = size + count * PAGE
    if size > reserved and size <= LARGEST_ARRAY then
      reserved = math.max(reserved, PAGE)
      while reserved < size do
        reserved = 2 * reserved
      end
      reserve(setmetatable(W, nil), reserved)
      reserve(setmetatable(F, nil), reserved)
      setmetatable(W, words)
      setmetatable(F, floats)
      reserve(T, reserved >> 3)
    end
    return before
  end

  setmetatable(W, words)
  setmetatable(F, floats)
  for _, segment in ipairs(module.data) do
    local address, bytes = segment[1], segment[2]
    for k = 0, #bytes - 4, 4 do
      W[address + k] = unpack("<I4", bytes, k + 1)
    end
    for k = #bytes & -4, #bytes - 1 do
      store_byte(address + k, bytes:byte(k + 1))
    end
  end
  return memory
end
