-- The linear memory. Each cell of 8 bytes is held in one view: as a float in `F`, or as two 32-bit words in
-- `W`, under their byte addresses. So most loads and stores are one access to an array. Every other entry is
-- nil, and the metamethods see to the rest: a change of view, an unaligned or unmasked address, or a trap.
-- `T[address >> 3]` is true for a float, false for words, and nil for a cell that is still zero.
local pack, unpack, rawset = string.pack, string.unpack, rawset

local PAGE = 0x10000
-- An array takes 16 bytes for each address. A larger memory is left to Lua's hash tables, which are slower.
local LARGEST_ARRAY = 64 * PAGE
-- From this size on, the arrays that growth has replaced are freed at once. Together they are twice the new ones.
local COLLECTED_FROM = 12 * PAGE

-- Lua would make an array only of entries that are present. LuaTeX makes one of any length, which lasts as long
-- as no key outside it is added. The one further place is for address 0.
local function array(length, entries)
  local view = lua.newtable(length, 1)
  for key, value in next, entries do
    view[key] = value
  end
  return view
end

-- `moved` is called with W, F and T whenever they are replaced.
return function(module, moved)
  local size, reserved = module.pages * PAGE, 0
  local W, F, T = {}, {}, {}
  local memory, words, floats = {}, {}, {}

  local function reserve()
    reserved = math.min(math.max(size, reserved + reserved // 2), LARGEST_ARRAY)
    W, F, T = setmetatable(array(reserved, W), words), setmetatable(array(reserved, F), floats), array(reserved >> 3, T)
    moved(W, F, T)
    if reserved > COLLECTED_FROM then collectgarbage() end
  end

  local function checked(address, length)
    if address + length > size then error("memory access out of bounds", 0) end
    return address
  end

  -- Gives a cell that is a float or still zero the view of words.
  local function to_words(cell)
    local low, high = 0, 0
    if T[cell >> 3] then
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
    if address & 3 == 0 and address >= 0 and address < size then
      to_words(address & -8)
      return W[address]
    end
    address = checked(address & 0xffffffff, 4)
    local first, shift = address & -4, (address & 3) * 8
    return shift == 0 and W[first] or (W[first] | W[first + 4] << 32) >> shift & 0xffffffff
  end

  function words.__newindex(_, address, word)
    if address & 3 == 0 and address >= 0 and address < size then
      to_words(address & -8)
      W[address] = word
      return
    end
    address = checked(address & 0xffffffff, 4)
    local first, shift = address & -4, (address & 3) * 8
    W[first] = W[first] & ~(-1 << shift) | word << shift & 0xffffffff
    if shift > 0 then W[first + 4] = W[first + 4] & -1 << shift | word >> 32 - shift end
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
    if address & 7 == 0 and address >= 0 and address < size then
      if T[address >> 3] == false then
        W[address], W[address + 4] = nil, nil
      end
      T[address >> 3] = true
      rawset(F, address, x)
    elseif address & 7 == 0 then
      F[checked(address & 0xffffffff, 8)] = x
    else
      W[address], W[address + 4] = unpack("<I4I4", pack("<d", x))
    end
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
    if (to | from | length) & 7 == 0 and to + length <= size and from + length <= size then
      local distance, first, last, step = to - from, from, from + length - 8, 8
      if distance > 0 and distance < length then
        first, last, step = last, first, -8
      end
      for cell = first, last, step do
        if T[cell >> 3] then
          F[cell + distance] = F[cell]
        else
          local target = cell + distance
          W[target] = W[cell]
          W[target + 4] = W[cell + 4]
        end
      end
      return
    end
    checked(to > from and to or from, length)
    local step = (to | from | length) & 3 == 0 and 4 or 1
    local distance, first, last = to - from, from, from + length - step
    if distance > 0 then
      first, last, step = last, first, -step
    end
    if step & 1 == 0 then
      for address = first, last, step do
        W[address + distance] = W[address]
      end
    else
      for address = first, last, step do
        store_byte(address + distance, W[address & -4] >> (address & 3) * 8)
      end
    end
  end

  function memory.fill(first, byte, length)
    local stop, word = checked(first, length) + length, (byte & 255) * 0x01010101
    if (first | length) & 7 | word == 0 then
      for cell = first, stop - 8, 8 do
        if T[cell >> 3] == false then
          W[cell], W[cell + 4] = 0, 0
        else
          F[cell] = 0.0
        end
      end
      return
    end
    local rest = first & 3 == 0 and stop & -4 or first
    for address = first, rest - 4, 4 do
      W[address] = word
    end
    for address = rest, stop - 1 do
      store_byte(address, byte)
    end
  end

  function memory.pages() return size // PAGE end

  function memory.grow(count)
    local before = size // PAGE
    if before + count > module.most_pages then return 0xffffffff end
    size = size + count * PAGE
    if size > reserved and reserved < LARGEST_ARRAY then reserve() end
    return before
  end

  reserve()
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
