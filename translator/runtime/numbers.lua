-- The numeric instructions that are too long for a template in numeric.rs.
local pack, unpack, ult = string.pack, string.unpack, math.ult

local numbers = { sqrt = math.sqrt, fmod = math.fmod }

function numbers.bits_of_f64(x) return (unpack("<i8", pack("<d", x))) end
function numbers.f64_of_bits(bits) return (unpack("<d", pack("<i8", bits))) end
function numbers.bits_of_f32(x) return (unpack("<I4", pack("<f", x))) end
function numbers.f32_of_bits(bits) return (unpack("<f", pack("<I4", bits))) end
function numbers.single(x) return (unpack("<f", pack("<f", x))) end

function numbers.divide(a, b, least)
  if a == least and b == -1 then error("integer overflow", 0) end
  return (a - math.fmod(a, b)) // b
end

function numbers.divide_unsigned(a, b)
  if b < 0 then return ult(a, b) and 0 or 1 end
  local quotient = (a >> 1) // b << 1
  return ult(a - quotient * b, b) and quotient or quotient + 1
end

local function ones(x)
  x = x - (x >> 1 & 0x5555555555555555)
  x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333)
  return (x + (x >> 4) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56
end
numbers.ones = ones

function numbers.trailing_zeros(x) return ones(~x & x - 1) end

function numbers.leading_zeros(x)
  for step = 0, 5 do
    x = x | x >> (1 << step)
  end
  return ones(~x)
end

local function truncate(x) return x < 0 and -(-x // 1.0) or x // 1.0 end
numbers.truncate = truncate

-- From 2^52 on, floats are whole numbers, so the sum rounds to even.
function numbers.nearest(x)
  if x > 0 and x < 0x1p52 then return x + 0x1p52 - 0x1p52 end
  if x < 0 and x > -0x1p52 then return -(0x1p52 - x - 0x1p52) end
  return x
end

function numbers.minimum(a, b)
  if a == b then return 1 / a < 0 and a or b end
  return a < b and a or b < a and b or a + b
end

local function is_negative(x) return x < 0 or (x == 0 or x ~= x) and numbers.bits_of_f64(x) < 0 end

function numbers.copysign(x, sign) return is_negative(x) == is_negative(sign) and x or -x end

function numbers.saturate(x, least, most)
  if x > least and x < most then return truncate(x) | 0 end
  return x <= least and least or x >= most and most or 0
end

function numbers.saturate_unsigned(x)
  if x >= 0x1p63 then return x >= 0x1p64 and -1 or x - 0x1p64 | 0 end
  return x > 0 and x // 1.0 | 0 or 0
end

return numbers
