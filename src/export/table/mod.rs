//! Maps for the table: a picture, a Universal VTT file, and a key for the game master.
//!
//! The first two show one `scene`, which is what either the master or the players may see.

#[cfg(feature = "pictures")]
mod canvas;
pub mod key;
mod numbers;
#[cfg(feature = "pictures")]
pub mod png;
#[cfg(feature = "pictures")]
mod scene;
#[cfg(all(test, feature = "pictures"))]
mod tests;
#[cfg(feature = "pictures")]
pub mod vtt;
