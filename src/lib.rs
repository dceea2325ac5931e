//! A lock-and-key dungeon generator, and the terminal roguelike built on it.
//!
//! A [`Generator`] loads a ruleset and makes [`Floor`]s. Every floor is proved fair on its finished
//! tiles: no order of moves, keys or one-way drops can strand the hero.
//!
//! ```
//! let floor = keydelve::Generator::load("delve")?.floor("amber fox", 3)?;
//! assert!(floor.is_walkable(floor.start()) && floor.locks().count() > 0);
//! floor.rows().for_each(|row| println!("{row}"));
//! # Ok::<(), keydelve::Error>(())
//! ```
//!
//! An [`Estimator`] adds a target of your own, and a [`Strategy`] chooses the rules that fill the
//! rooms. One seed gives one floor on every platform, but a later version of the generator may give
//! another.

#![warn(missing_docs)]
#![forbid(unsafe_code)]

mod analysis;
mod api;
mod autopilot;
mod bot;
mod budget;
mod cli;
mod content;
mod estimate;
mod export;
mod files;
mod floor;
mod game;
mod generator;
mod grammar;
mod graph;
mod grid;
mod mission;
mod run;
mod seed;
mod source;
mod space;
mod strategy;
mod tui;

pub use api::{
    Draft, Error, Estimate, Estimator, Floor, Generator, Link, Lock, Mission, Passage, Point, Room,
    Strategy, Thing,
};
pub use cli::run_command_line;
