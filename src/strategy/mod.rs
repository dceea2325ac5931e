//! Choosing rules, and repairing what they leave: a mission's shape, then its purposes, then its
//! contents.

mod climb;
mod draft;
pub mod evolve;
mod lexicon;
mod placement;
mod populate;
mod repair;
mod rulebook;
mod shape;
mod staging;
mod stock;

use serde::Deserialize;

pub use climb::{Climb, Workpiece};
pub use draft::Draft;
pub use lexicon::Lexicon;
pub use placement::Exits;
pub use populate::populate;
pub use repair::{Remedy, Repair, RepairRules, repair};
pub use rulebook::{Occasion, Place, RuleTerms, Rulebook};
pub use shape::{ShapeGoal, Shaped, shape};
pub use staging::{Controls, Driver, Job};
pub use stock::Wish;

use crate::grammar::Runaway;

/// The strategies of Adams 2002.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum StrategyKind {
    /// Applies rules at random and looks at no target (3.1.4).
    Random,
    /// Climbs to ranked targets (4.1.2).
    LevelStrategy1,
    /// Also repairs pointless areas, by listing every path (4.3).
    LevelStrategy2,
    /// Repairs them with loops as super nodes, and takes the first random match (5.2.3).
    #[default]
    LevelStrategy3,
}

/// A strategy and its options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tactics {
    pub kind: StrategyKind,
    /// When false, no rule may close a loop.
    pub loops_possible: bool,
    /// Whether a new lock may also stand on the way to an earlier one's key.
    pub recalculate_path: bool,
    /// Whether to stop trying the rules that have been seen to move a target the wrong way (Adams
    /// 6.3).
    pub goal_directed: bool,
}

impl Default for Tactics {
    fn default() -> Self {
        Self {
            kind: StrategyKind::default(),
            loops_possible: true,
            recalculate_path: true,
            goal_directed: true,
        }
    }
}

/// Why the rules gave no mission this time.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Runaway(#[from] Runaway),
    #[error("no rule removed the non-terminal `{0}`")]
    Unfinished(String),
    /// The finished graph cannot be read as a mission.
    #[error("{0}")]
    Unreadable(String),
    #[error("there is no passage where the {0} could be made necessary")]
    NoPlaceForTool(&'static str),
    #[error("the limit on work was reached in finding the way: too many locks need too many keys")]
    TooManyKeys,
    #[error(
        "the limit on work was reached in repairing pointless areas: there are too many paths for \
         LevelStrategy2, or too many keys matter at once"
    )]
    SlowRepair,
    #[error(
        "the limit on work was reached in simulating the hero: there are too many fights, rewards or weapons, \
         or monsters summon too many others"
    )]
    SlowSimulation,
}
