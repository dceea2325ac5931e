//! The proof that a mission is fair: whatever the hero does, the exit can still be reached, and
//! every room can be entered in some play.
//!
//! Rooms between which the hero moves freely are merged into zones, the zones are cut into sections
//! that share no key, and each section's states are searched alone. The search is exact, and
//! exponential only in the keys that matter at once.

mod obstacle;
mod search;
mod sections;
mod state;
#[cfg(test)]
mod tests;
mod zones;

use super::{AreaId, KeyId, Mission, PassageId};
use crate::budget::Budget;
use crate::source::plain;
use search::Search;
use state::Picking;
pub use zones::free_zones;

/// The most states that one proof may visit.
pub const MAX_STATES: usize = 500_000;

/// Something that cannot be undone. Between moves the hero walks wherever the way is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Take {
        key: KeyId,
        area: AreaId,
    },
    /// Opens the passage's lock with this index.
    Open {
        passage: PassageId,
        lock: usize,
    },
    Drop {
        passage: PassageId,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stranding {
    Never,
    /// After these moves the exit cannot be reached. With no moves, it never could be.
    After(Vec<Move>),
    /// The limit on states or on work was reached first.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// Whether a way to the exit was found.
    pub finishable: bool,
    pub stranding: Stranding,
    /// The areas that no play enters. Only worked out when the hero can never be stranded.
    pub unenterable: Vec<AreaId>,
}

/// Why a mission is not proved fair, in words that are safe to print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unfair(String);

#[cfg(test)]
pub fn prove(mission: &Mission) -> Result<(), Unfair> {
    examine(mission).fairness(mission)
}

#[cfg(test)]
pub fn examine(mission: &Mission) -> Verdict {
    examine_on(mission, &Budget::default())
}

pub fn examine_on(mission: &Mission, budget: &Budget) -> Verdict {
    examine_within(mission, MAX_STATES, budget)
}

fn examine_within(mission: &Mission, mut states_left: usize, budget: &Budget) -> Verdict {
    let failed = |stranding| Verdict {
        finishable: false,
        stranding,
        unenterable: Vec::new(),
    };
    if !mission.pay_for_reach(budget) {
        return failed(Stranding::Unknown);
    }
    let zones = zones::Zones::of(mission);
    let Some(sections) = sections::split(mission, &zones) else {
        return failed(Stranding::After(Vec::new()));
    };
    let mut entered = vec![false; zones.count];
    let (mut way_here, mut stranding) = (Vec::new(), Stranding::Never);
    for section in &sections {
        let eager = Search::run(section, Picking::Eager, &mut states_left, budget);
        let Some(way_on) = eager.way_to_goal() else {
            return failed(match stranding {
                _ if eager.is_complete() => Stranding::After(Vec::new()),
                known @ Stranding::After(_) => known,
                _ => eager.stranding(&way_here, &mut states_left),
            });
        };
        eager.entered().for_each(|zone| entered[zone] = true);
        if !matches!(stranding, Stranding::After(_)) {
            let mut found = eager.stranding(&way_here, &mut states_left);
            // Leaving a key behind can only matter where there is no way back to it.
            if found == Stranding::Never && section.has_drops_and_keys() {
                found = Search::run(section, Picking::Lazy, &mut states_left, budget)
                    .stranding(&way_here, &mut states_left);
            }
            stranding = if found == Stranding::Never {
                stranding
            } else {
                found
            };
        }
        way_here.extend(way_on);
    }
    let missed = mission
        .area_ids()
        .filter(|area| stranding == Stranding::Never && !entered[zones.zone_of[area.index()]]);
    Verdict {
        finishable: true,
        unenterable: missed.collect(),
        stranding,
    }
}

impl Verdict {
    pub fn is_fair(&self) -> bool {
        self.stranding == Stranding::Never && self.unenterable.is_empty()
    }

    /// The passage whose lock or drop does the harm, if one does.
    pub fn culprit(&self, mission: &Mission) -> Option<PassageId> {
        match &self.stranding {
            Stranding::After(moves) => match moves.last() {
                Some(&(Move::Open { passage, .. } | Move::Drop { passage })) => Some(passage),
                Some(Move::Take { .. }) => None,
                None => obstacle::find(mission).map(|obstacle| obstacle.passage),
            },
            Stranding::Never => mission.passage_ids().find(|&id| {
                let is_out = |area| self.unenterable.binary_search(area).is_ok();
                is_out(&mission.passage(id).from) != is_out(&mission.passage(id).to)
            }),
            Stranding::Unknown => None,
        }
    }

    pub fn fairness(&self, mission: &Mission) -> Result<(), Unfair> {
        Err(Unfair(match &self.stranding {
            Stranding::Unknown => {
                format!(
                    "the proof reached its limit of {MAX_STATES} states, or of work: too many keys matter at once"
                )
            }
            Stranding::After(moves) if moves.is_empty() => plain(&format!(
                "the exit cannot be reached: {}",
                obstacle::describe(mission)
            ))
            .into_owned(),
            Stranding::After(moves) => {
                let moves: Vec<_> = moves.iter().map(|step| step.describe(mission)).collect();
                plain(&format!(
                    "the hero can be stranded: {}",
                    moves.join(", then ")
                ))
                .into_owned()
            }
            Stranding::Never if self.is_fair() => return Ok(()),
            Stranding::Never => {
                let names: Vec<_> = self
                    .unenterable
                    .iter()
                    .take(10)
                    .map(|&id| mission.area(id).name.as_str())
                    .collect();
                let more = if names.len() < self.unenterable.len() {
                    " and more"
                } else {
                    ""
                };
                plain(&format!("no play enters room {}{more}", names.join(", "))).into_owned()
            }
        }))
    }
}

impl Move {
    pub fn describe(self, mission: &Mission) -> String {
        let name = |area| &mission.area(area).name;
        match self {
            Move::Take { key, area } => {
                format!("take the {} in {}", mission.key(key).name, name(area))
            }
            Move::Open { passage, lock } => {
                let passage = mission.passage(passage);
                let lock = mission.lock_name(&passage.locks[lock]);
                format!(
                    "open the {lock} between {} and {}",
                    name(passage.from),
                    name(passage.to)
                )
            }
            Move::Drop { passage } => {
                let passage = mission.passage(passage);
                format!("drop from {} to {}", name(passage.from), name(passage.to))
            }
        }
    }
}
