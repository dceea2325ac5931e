//! Choosing rules, and repairing what they leave: a mission's shape, then its purposes, then its
//! contents.

mod attrs;
mod bargains;
mod climb;
mod contents;
mod draft;
mod driver;
pub mod evolve;
mod facts;
mod fault;
mod job;
mod lexicon;
mod locksmith;
mod machinist;
mod notebook;
mod own_words;
mod place_in_run;
mod placement;
mod populate;
mod puzzle;
mod repair;
mod repertoire;
mod rulebook;
mod shape;
mod stock;
mod switchgear;
mod tactics;
mod waybacks;
mod wish;
mod workpiece;

pub use draft::Draft;
pub use driver::{Controls, Driver};
pub use fault::Fault;
pub use job::Job;
pub use lexicon::Lexicon;
pub use notebook::Notebook;
pub use own_words::OwnWords;
pub use place_in_run::{PlaceInRun, Stairway};
pub use placement::Exits;
pub use populate::populate;
pub use repair::{Remedy, Repair, RepairRules, repair};
pub use rulebook::{Occasion, RuleTerms, Rulebook};
pub use shape::{ShapeGoal, Shaped, shape};
pub use tactics::{StrategyKind, Tactics};
pub use wish::Wish;
