//! How the player wants things: the settings file, the keys, the colours, and what the terminal can
//! show.

mod bindings;
pub mod display;
pub mod keys;
pub mod settings;
pub mod theme;
