//! The text of a save as a whole: which lines follow which, and how much of a damaged one is
//! believed.
//!
//! Reading has three steps. `lines` parses the text as far as it parses. `replay` plays what was
//! parsed, which may find an earlier line that cannot be true. `read` keeps the run and the text up
//! to there.

mod lines;
mod read;
mod replay;
mod write;

pub use read::{Loaded, load};
pub(super) use read::{MAX_SAVE_BYTES, parse, says_ended};
pub(super) use write::Written;
