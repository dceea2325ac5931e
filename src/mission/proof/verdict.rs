//! What the proof found, as values and in words.

use super::cause;
use crate::mission::{AreaId, KeyId, Mission, PassageId, SwitchId};
use crate::source::plain;

/// The most states that one proof may visit.
pub const MAX_STATES: usize = 500_000;
const MOST_ROOMS_NAMED: usize = 10;

/// Something that changes what the hero can reach. Between moves the hero walks wherever the way is
/// open.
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
    /// Leaves the switch in the state `to`, by its handle in this area.
    Flip {
        switch: SwitchId,
        area: AreaId,
        to: u8,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stranding {
    Never,
    /// After these moves, the *witness*, the exit cannot be reached. With no moves, it never could.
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
    /// The moves of a way to the exit, if one was found.
    pub way: Vec<Move>,
    /// The fewest flips in any way to the exit, which `way` has. `None` if there is no way, or the
    /// search was cut short.
    pub flips: Option<u32>,
}

/// Why a mission is not proved fair, in words that are safe to print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unfair(String);

impl Stranding {
    pub(super) fn is_shown(&self) -> bool {
        matches!(self, Stranding::After(_))
    }
}

impl Verdict {
    /// There may be none, or the proof may have had to stop.
    pub(super) fn no_way_found(stranding: Stranding) -> Self {
        Self {
            finishable: false,
            stranding,
            unenterable: Vec::new(),
            way: Vec::new(),
            flips: None,
        }
    }

    /// There is no way to the exit.
    pub(super) fn impossible() -> Self {
        Self::no_way_found(Stranding::After(Vec::new()))
    }

    pub fn is_fair(&self) -> bool {
        self.stranding == Stranding::Never && self.unenterable.is_empty()
    }

    /// The passage whose lock or drop does the harm, if one does.
    pub fn culprit(&self, mission: &Mission) -> Option<PassageId> {
        match &self.stranding {
            Stranding::After(moves) => match moves.last() {
                Some(&(Move::Open { passage, .. } | Move::Drop { passage })) => Some(passage),
                Some(Move::Take { .. } | Move::Flip { .. }) => None,
                None => cause::shut_lock(mission).map(|shut| shut.passage),
            },
            Stranding::Never => mission.passage_ids().find(|&id| {
                let is_out = |area| self.unenterable.binary_search(area).is_ok();
                is_out(&mission.passage(id).from) != is_out(&mission.passage(id).to)
            }),
            Stranding::Unknown => None,
        }
    }

    pub fn fairness(&self, mission: &Mission) -> Result<(), Unfair> {
        let why = match &self.stranding {
            Stranding::Never if self.is_fair() => return Ok(()),
            Stranding::Never => {
                let mut why = format!("no play enters room {}", self.unenterable_names(mission));
                if let Some(lock) = cause::describe_side_lock(mission) {
                    why += &format!(": {lock}");
                }
                why
            }
            Stranding::After(moves) if moves.is_empty() => {
                format!("the exit cannot be reached: {}", cause::describe(mission))
            }
            Stranding::After(moves) => {
                let moves: Vec<_> = moves.iter().map(|step| step.describe(mission)).collect();
                format!("the hero can be stranded: {}", moves.join(", then "))
            }
            Stranding::Unknown => format!(
                "the proof reached its limit of {MAX_STATES} states, or of work: \
                 too many keys or switches matter at once"
            ),
        };
        Err(Unfair(plain(&why).into_owned()))
    }

    fn unenterable_names(&self, mission: &Mission) -> String {
        let first = self.unenterable.iter().take(MOST_ROOMS_NAMED);
        let names: Vec<_> = first.map(|&id| mission.area(id).name.as_str()).collect();
        let mut text = names.join(", ");
        if names.len() < self.unenterable.len() {
            text += " and more";
        }
        text
    }
}

impl Move {
    pub fn is_flip(self) -> bool {
        matches!(self, Move::Flip { .. })
    }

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
            Move::Flip { switch, area, to } => {
                format!(
                    "set the {} to {to} in {}",
                    mission.switch(switch).name,
                    name(area)
                )
            }
            Move::Drop { passage } => {
                let passage = mission.passage(passage);
                format!("drop from {} to {}", name(passage.from), name(passage.to))
            }
        }
    }
}
