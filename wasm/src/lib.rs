//! The searches as a WebAssembly module, for `translator/`. `lua/core/translated.lua` calls it:
//! it writes the numbers of a request to `request(count)`, calls `run`, and reads that many from `numbers()`.
#![allow(unsafe_code)]

#[cfg(target_arch = "wasm32")]
mod allocator;
#[cfg(target_arch = "wasm32")]
mod builtins;

use std::cell::RefCell;

thread_local! {
    /// The request, and then the reply.
    static NUMBERS: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request.
#[unsafe(no_mangle)]
pub extern "C" fn request(count: usize) -> *mut f64 {
    NUMBERS.set(vec![0.0; count]);
    numbers()
}

/// Replaces the request with its reply, and returns the reply's length.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> usize {
    NUMBERS.set(feynmf_lua::search::run(&NUMBERS.take()));
    NUMBERS.with_borrow(Vec::len)
}

/// Where the numbers are.
#[unsafe(no_mangle)]
pub extern "C" fn numbers() -> *mut f64 {
    NUMBERS.with_borrow_mut(|numbers| numbers.as_mut_ptr())
}
