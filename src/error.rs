//! Everything that can go wrong. A call that fails with anything but `Undetermined` changes nothing.

/// Why a call was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument is out of range, not finite, or not part of this graph.
    #[error("{0}")]
    Invalid(String),
    /// The graph is past a stated limit.
    #[error("too many {what}: the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// What was counted.
        what: &'static str,
        /// The most that is allowed.
        limit: usize,
    },
    /// The layout has no unique place for these vertices, or has not been solved yet.
    #[error("nothing determines the position of {}", .0.join(", "))]
    Undetermined(Vec<String>),
    /// A constraint on these vertices contradicts earlier ones.
    #[error("the constraint on {} contradicts earlier ones", .0.join(", "))]
    Contradiction(Vec<String>),
    /// The fixed lengths or angles between these pairs of vertices cannot all hold.
    #[error("the fixed length or angle of {} cannot hold", pairs(.0))]
    Impossible(Vec<(String, String)>),
}

fn pairs(names: &[(String, String)]) -> String {
    names.iter().map(|(from, to)| format!("{from}-{to}")).collect::<Vec<_>>().join(", ")
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// TeX's largest dimension, in bp. MetaPost's arithmetic ends at twice this.
pub(crate) const MAX_LENGTH: f64 = 16_322.0;

/// Refuses NaN, infinity and anything beyond `limit` in size.
pub(crate) fn bounded(what: &str, value: f64, limit: f64) -> Result<f64> {
    if value.abs() <= limit {
        Ok(value)
    } else {
        Err(Error::Invalid(format!("the {what} must be a number between -{limit} and {limit}, not {value}")))
    }
}

pub(crate) fn extent(what: &str, value: f64) -> Result<f64> {
    if (0.0..=MAX_LENGTH).contains(&value) {
        Ok(value)
    } else {
        Err(Error::Invalid(format!("the {what} must be a number between 0 and {MAX_LENGTH}, not {value}")))
    }
}

pub(crate) fn at_most(what: &'static str, count: usize, limit: usize) -> Result<()> {
    if count <= limit { Ok(()) } else { Err(Error::TooLarge { what, limit }) }
}
