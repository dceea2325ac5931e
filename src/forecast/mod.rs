//! The forecast: what a floor is likely to cost this player with this hero, within what range, and
//! at what risk. docs/forecast.md describes it.
//!
//! It walks the mission graph many times (`outing`), fighting each room on paper (`skirmish`). It
//! is given no turn of the floor that it foretells. Afterwards the floor's journal is read
//! (`account`), to learn the player's habits and to say where the forecast was wrong.

mod account;
mod adaptation;
mod appraisal;
mod circumstances;
mod dice;
mod ensemble;
#[cfg(test)]
pub mod fitting;
mod habits;
mod knacks;
mod learning;
mod menace;
mod outing;
mod outlook;
mod peril;
mod reckoning;
mod round;
mod skirmish;
mod stand_in;
mod stops;
mod supplies;
mod tuning;
mod venue;
mod weapons;

pub use account::Account;
pub use adaptation::{LastFloor, Pitcher};
pub use appraisal::{best_pick, worth};
pub use habits::{Habit, Habits};
pub use outing::Visitor;
pub use outlook::{Forecast, Outlook, RoomOutlook};
pub use reckoning::{Surprise, surprises};
pub use tuning::Tuning;
pub use venue::Venue;
