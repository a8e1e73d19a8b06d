//! C functions that the compiler calls. Its own work on single bytes or on a float's bits, which is slow in Lua.

/// The largest float below a half, so that the sum never rounds up to a whole number too early.
const ALMOST_HALF: f64 = 0.49999999999999994;

#[unsafe(no_mangle)]
extern "C" fn round(x: f64) -> f64 {
    if x > 0.0 {
        (x + ALMOST_HALF).floor()
    } else if x < 0.0 {
        (x - ALMOST_HALF).ceil()
    } else {
        x
    }
}

/// Volatile reads keep the compiler from turning the loops into a call of this function.
#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(first: *const u8, second: *const u8, length: usize) -> i32 {
    let mut at = 0;
    // SAFETY: both have `length` bytes, and words are read only where both are aligned.
    unsafe {
        if (first as usize | second as usize) & 3 == 0 {
            let word = |bytes: *const u8, at| bytes.add(at).cast::<u32>().read_volatile();
            while at < length & !3 && word(first, at) == word(second, at) {
                at += 4;
            }
        }
        for at in at..length {
            let (a, b) = (first.add(at).read_volatile(), second.add(at).read_volatile());
            if a != b {
                return i32::from(a) - i32::from(b);
            }
        }
    }
    0
}
