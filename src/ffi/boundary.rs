//! The one place where panics are caught and pointers are checked.

use std::cell::RefCell;
use std::ffi::{CStr, CString};
use std::panic::{AssertUnwindSafe, catch_unwind};

use libc::c_char;

use crate::Error;

/// The outcome of a call. After a failure, `fmf_last_error` has the details.
#[repr(C)]
#[allow(clippy::enum_variant_names)] // C has one namespace, so the names carry the prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The call did what was asked.
    FmfOk = 0,
    /// A pointer was null.
    FmfNullPointer = 1,
    /// An argument was out of range, not finite, not UTF-8, or not part of this graph.
    FmfInvalid = 2,
    /// The graph is past a stated limit.
    FmfTooLarge = 3,
    /// Some vertices have no unique position.
    FmfUndetermined = 4,
    /// A constraint contradicts earlier ones.
    FmfContradiction = 5,
    /// Fixed lengths or angles cannot hold.
    FmfImpossible = 6,
    /// A bug in the library. Free the graph, and please report it.
    FmfInternal = 7,
}

pub(super) struct Failure(Status, String);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Invalid(_) => Status::FmfInvalid,
            Error::TooLarge { .. } => Status::FmfTooLarge,
            Error::Undetermined(_) => Status::FmfUndetermined,
            Error::Contradiction(_) => Status::FmfContradiction,
            Error::Impossible(_) => Status::FmfImpossible,
        };
        Self(status, error.to_string())
    }
}

pub(super) type Outcome<T> = Result<T, Failure>;

/// A fixed buffer, so that nothing is left allocated when the thread ends.
const MESSAGE_SIZE: usize = 1024;

thread_local! {
    static MESSAGE: RefCell<[u8; MESSAGE_SIZE]> = const { RefCell::new([0; MESSAGE_SIZE]) };
}

pub(super) fn last_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast())
}

pub(super) fn guard(call: impl FnOnce() -> Outcome<()>) -> Status {
    let panicked = |_| Err(Failure(Status::FmfInternal, "internal error in feynmf-lua".into()));
    let Err(Failure(status, text)) = catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(panicked) else {
        return Status::FmfOk;
    };
    let length = (0..MESSAGE_SIZE).rev().find(|&end| text.is_char_boundary(end)).unwrap_or(0);
    MESSAGE.with_borrow_mut(|message| {
        message[..length].copy_from_slice(&text.as_bytes()[..length]);
        message[length] = 0;
    });
    status
}

pub(super) fn invalid(message: &str) -> Failure {
    Failure(Status::FmfInvalid, message.into())
}

/// For parameters declared as `Option<&T>`, which C sees as pointers that may be null.
pub(super) fn present<T>(name: &str, pointer: Option<T>) -> Outcome<T> {
    pointer.ok_or_else(|| Failure(Status::FmfNullPointer, format!("{name} is null")))
}

/// # Safety
/// `pointer` is null or points to a string that ends in a zero byte.
pub(super) unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Outcome<&'a str> {
    present(name, (!pointer.is_null()).then_some(()))?;
    unsafe { CStr::from_ptr(pointer) }.to_str().map_err(|_| invalid(&format!("{name} is not UTF-8")))
}

/// # Safety
/// `pointer` is null or points to `count` items.
pub(super) unsafe fn items<'a, T>(name: &str, pointer: *const T, count: usize) -> Outcome<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    present(name, (!pointer.is_null()).then_some(()))?;
    crate::error::at_most("vertices in a list", count, crate::graph::MAX_VERTICES)?;
    Ok(unsafe { std::slice::from_raw_parts(pointer, count) })
}

pub(super) fn owned_text(text: String) -> Outcome<*mut c_char> {
    CString::new(text).map(CString::into_raw).map_err(|_| invalid("the text holds a zero byte"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("on purpose")), Status::FmfInternal);
        assert_eq!(unsafe { text("message", last_message()) }.ok(), Some("internal error in feynmf-lua"));
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(guard(|| Err(invalid(&"é".repeat(MESSAGE_SIZE)))), Status::FmfInvalid);
        assert_eq!(unsafe { text("message", last_message()) }.ok().map(str::len), Some(MESSAGE_SIZE - 2));
    }
}
