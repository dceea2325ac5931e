//! One file or folder for each screen. `screen` says what a screen is, and `app` stacks them.

pub(super) mod app;
mod atlas;
mod choices;
mod cursor;
mod end;
pub(super) mod help;
mod history;
pub mod lab;
mod menu;
mod outfitting;
pub(super) mod overlay;
mod past;
pub mod play;
mod popups;
mod prompt;
pub(super) mod screen;
mod scrolling;
mod stairs;
mod timeline;
pub mod title;
pub mod viewer;
