//! The state that outlives any one screen: the run being played, and the context that holds it.

mod context;
mod playing;

pub use context::{Context, Input};
pub use playing::{Parting, Session};
