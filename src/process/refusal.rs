//! Why a process or a vertex is refused.

use crate::error::Error;

#[derive(Debug)]
pub(crate) enum Refusal {
    /// A name that is not in the model.
    Unknown(String),
    /// A message, and what to do about it.
    Invalid(String, &'static str),
    /// The process has no diagram. The same two texts say why.
    Empty(String, &'static str),
    /// What was counted, and the most that is allowed.
    TooMany(&'static str, usize),
}

pub(crate) type Outcome<T> = Result<T, Refusal>;

pub(super) fn invalid<T>(message: &str, hint: &'static str) -> Outcome<T> {
    Err(Refusal::Invalid(message.into(), hint))
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unknown(name) => Error::Invalid(format!("unknown particle `{name}'")),
            Refusal::Invalid(message, _) => Error::Invalid(message),
            Refusal::Empty(reason, _) => Error::Invalid(format!("the process has no diagram: {reason}")),
            Refusal::TooMany(what, limit) => Error::TooLarge { what, limit },
        }
    }
}
