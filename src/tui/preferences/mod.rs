//! How the player wants things: the settings file, the keys, the colours, and what the terminal can
//! show.

mod bindings;
pub mod display;
pub mod keymap;
pub mod keystroke;
mod likeness;
pub mod settings;
pub mod theme;
