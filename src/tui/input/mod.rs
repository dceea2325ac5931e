//! The one way in for input: no byte that the player did not mean plays a turn.
//!
//! - `sequence` knows how terminals spell keys, clicks and reports.
//! - `stream` cuts bytes into those, however a link has split or joined them.
//! - `decoder` decides which of them the player meant, and hands those to the screens.
//!
//! None of them reads a clock. Each is told when its bytes came.

#[cfg(any(not(unix), test))]
pub mod console;
mod decoder;
mod prose;
mod sequence;
mod stream;
#[cfg(test)]
mod tests;

pub use decoder::{Decoder, Order};
