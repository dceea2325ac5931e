//! Why a turn was not played.

use crate::game::Refusal;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RunError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("floor {depth} cannot be made: {cause}")]
    NoFloor { depth: u32, cause: String },
}

impl RunError {
    pub(super) fn no_floor(depth: u32, cause: impl ToString) -> Self {
        Self::NoFloor {
            depth,
            cause: cause.to_string(),
        }
    }
}
