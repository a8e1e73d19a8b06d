//! The numerical tools that the searches share.

pub(super) mod cholesky;
pub(super) mod order;
pub(super) mod random;
pub(super) mod subspace;
