//! The one way in for input: no byte that the player did not mean plays a turn.
//!
//! - `sequence` knows how terminals spell keys, clicks and reports.
//! - `tokeniser` cuts bytes into those, however a link has split or joined them.
//! - `decoder` decides which of them the player meant, and hands those to the screens.
//! - `prose` and `repeat` are its judges of unmarked pastes and of held keys.
//!
//! None of them reads a clock. Each is told when its bytes came.

#[cfg(any(not(unix), test))]
pub mod console;
mod decoder;
mod prose;
mod repeat;
mod sequence;
#[cfg(test)]
mod tests;
mod tokeniser;

pub use decoder::{Decoder, Order};
pub use tokeniser::Dialect;
