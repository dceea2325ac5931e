//! A lock-and-key dungeon generator, and the terminal roguelike built on it.
//!
//! A [`Generator`] loads a ruleset and makes [`Floor`]s. Every floor is proved fair on its finished
//! tiles: no order of moves, keys or one-way drops can strand the hero.
//!
//! ```
//! let floor = keydelve::Generator::load("delve")?.floor("amber fox", 3)?;
//! assert!(floor.is_walkable(floor.start()) && floor.locks().count() > 0);
//! for row in floor.rows() {
//!     println!("{row}");
//! }
//! # Ok::<(), keydelve::Error>(())
//! ```
//!
//! A generator also takes a pack of your own rooms and words, and a mission from DOT text or a
//! [`MissionBuilder`]. It gives the [`Proof`] of any mission, and writes each [`Export`].
//!
//! An [`Estimator`] adds a target of your own, and a [`Strategy`] chooses the rules that fill the
//! rooms. One seed gives one floor on every platform, but a later version of the generator may give
//! another.
//!
//! The default feature, `game`, adds the game and its command line. A program that only embeds the
//! generator should turn it off with `default-features = false`. It may then want `pictures`, for
//! PNG and Universal VTT files, or `tiled`, for a pack's rooms that were made in Tiled.

#![warn(missing_docs)]
#![forbid(unsafe_code)]
// Much that the generator knows is asked for only by the game. The default build finds dead code.
#![cfg_attr(not(feature = "game"), allow(dead_code, unused_imports))]

// The generator.
mod api;
mod budget;
mod content;
mod estimate;
mod export;
mod floor;
mod generator;
mod grammar;
mod graph;
mod grid;
mod mission;
mod seed;
mod source;
mod space;
mod strategy;

// The game and the command line.
#[cfg(feature = "game")]
mod analysis;
#[cfg(feature = "game")]
mod autopilot;
#[cfg(feature = "game")]
mod bot;
#[cfg(feature = "game")]
mod cli;
#[cfg(feature = "game")]
mod files;
#[cfg(feature = "game")]
mod forecast;
#[cfg(feature = "game")]
mod game;
#[cfg(feature = "game")]
mod parallel;
#[cfg(feature = "game")]
mod run;
#[cfg(feature = "game")]
mod tui;

pub use api::{
    Barrier, Draft, Error, Estimate, Estimator, Export, Floor, Generator, Link, Lock, Mission,
    MissionBuilder, Move, Passage, PassageBuilder, Point, Proof, Room, RoomBuilder, Strategy,
    Switch, Thing,
};
#[cfg(feature = "game")]
pub use cli::run_command_line;
