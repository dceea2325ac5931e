//! The text of a save as a whole: which lines follow which, and how much of a damaged one is
//! believed.

mod read;
mod write;

pub use read::{Loaded, load};
pub(super) use read::{MAX_SAVE_BYTES, parse, says_ended};
pub(super) use write::Written;
