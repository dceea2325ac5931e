//! A lock-and-key dungeon generator, and the terminal roguelike built on it.

mod analysis;
mod bot;
mod cli;
mod content;
mod estimate;
mod export;
mod floor;
mod game;
mod generator;
mod grammar;
mod grid;
mod mission;
mod run;
mod seed;
mod source;
mod space;
mod strategy;
mod tui;

pub use cli::run_command_line;
