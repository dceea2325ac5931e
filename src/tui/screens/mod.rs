//! One file for each screen.

mod cursor;
mod end;
pub(super) mod help;
pub(super) mod history;
mod menu;
mod menus;
mod past;
pub mod play;
pub(super) mod prompt;
mod timeline;
pub mod title;
pub mod viewer;
