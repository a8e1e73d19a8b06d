//! The one place where panics are caught and pointers are checked.

use std::cell::RefCell;
use std::ffi::{CStr, CString};
use std::panic::{AssertUnwindSafe, catch_unwind};

use libc::c_char;

use crate::Error;

/// The outcome of a call. After a failure, `fmf_last_error` has the details.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The call did what was asked.
    Ok = 0,
    /// A pointer was null.
    NullPointer = 1,
    /// An argument was out of range, not finite, not UTF-8, or not part of this graph.
    Invalid = 2,
    /// The graph is past a stated limit.
    TooLarge = 3,
    /// Some vertices have no unique position.
    Undetermined = 4,
    /// A constraint contradicts earlier ones.
    Contradiction = 5,
    /// Fixed lengths or angles cannot hold.
    Impossible = 6,
    /// A bug in the library. Free the graph, and please report it.
    Internal = 7,
}

pub(super) struct Failure(Status, String);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Invalid(_) => Status::Invalid,
            Error::TooLarge { .. } => Status::TooLarge,
            Error::Undetermined(_) => Status::Undetermined,
            Error::Contradiction(_) => Status::Contradiction,
            Error::Impossible(_) => Status::Impossible,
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
    let panicked = |_| Err(Failure(Status::Internal, "internal error in feynmf-lua".into()));
    let Err(Failure(status, text)) = catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(panicked) else {
        return Status::Ok;
    };
    let length = (0..MESSAGE_SIZE).rev().find(|&end| text.is_char_boundary(end)).unwrap_or(0);
    MESSAGE.with_borrow_mut(|message| {
        message[..length].copy_from_slice(&text.as_bytes()[..length]);
        message[length] = 0;
    });
    status
}

pub(super) fn invalid(message: &str) -> Failure {
    Failure(Status::Invalid, message.into())
}

/// For parameters declared as `Option<&T>`, which C sees as pointers that may be null.
pub(super) fn present<T>(name: &str, pointer: Option<T>) -> Outcome<T> {
    pointer.ok_or_else(|| Failure(Status::NullPointer, format!("{name} is null")))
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
        assert_eq!(guard(|| panic!("on purpose")), Status::Internal);
        assert_eq!(unsafe { text("message", last_message()) }.ok(), Some("internal error in feynmf-lua"));
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(guard(|| Err(invalid(&"é".repeat(MESSAGE_SIZE)))), Status::Invalid);
        assert_eq!(unsafe { text("message", last_message()) }.ok().map(str::len), Some(MESSAGE_SIZE - 2));
    }
}
