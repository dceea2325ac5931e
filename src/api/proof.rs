use crate::budget::Budget;
use crate::mission::{self, AreaId, Stranding, examine_on};

/// What the proof found of a mission.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// Whether a way to the exit was found.
    pub finishable: bool,
    /// Whether some play leaves no way to the exit. `None` if the proof reached its limit.
    pub can_strand: Option<bool>,
    /// The moves that strand the hero, in order. There are none if the exit could never be reached.
    pub witness: Vec<Move>,
    /// The fewest flips of switches in any way to the exit, if one was found.
    pub flips: Option<u32>,
    /// Why the mission is not proved fair, in words. `None` if it is.
    pub flaw: Option<String>,
}

/// Something that changes what the hero can reach. Rooms are given by their ids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// The hero takes a key, or works a lever.
    #[non_exhaustive]
    Take {
        /// Its name.
        key: String,
        /// Where it lies.
        room: String,
    },
    /// The hero opens a lock.
    #[non_exhaustive]
    Open {
        /// One end of its passage.
        from: String,
        /// The other end.
        to: String,
    },
    /// The hero takes a one-way passage.
    #[non_exhaustive]
    Drop {
        /// The room above.
        from: String,
        /// The room below.
        to: String,
    },
    /// The hero leaves a switch in another state.
    #[non_exhaustive]
    Flip {
        /// Its name.
        switch: String,
        /// Where the handle is.
        room: String,
        /// The new state.
        state: u32,
    },
}

impl Proof {
    pub(super) fn of(mission: &mission::Mission) -> Self {
        let verdict = examine_on(mission, &Budget::default());
        let (can_strand, moves) = match &verdict.stranding {
            Stranding::Never => (Some(false), &[][..]),
            Stranding::After(moves) => (Some(true), &moves[..]),
            Stranding::Unknown => (None, &[][..]),
        };
        Self {
            finishable: verdict.finishable,
            can_strand,
            witness: moves.iter().map(|&step| Move::of(step, mission)).collect(),
            flips: verdict.flips,
            flaw: verdict.fairness(mission).err().map(|it| it.to_string()),
        }
    }

    /// Whether the hero can never be stranded, and can enter every room.
    pub fn is_fair(&self) -> bool {
        self.flaw.is_none()
    }
}

impl Move {
    fn of(step: mission::Move, mission: &mission::Mission) -> Self {
        let id = |room: AreaId| mission.area(room).name.clone();
        match step {
            mission::Move::Take { key, area } => Self::Take {
                key: mission.key(key).name.clone(),
                room: id(area),
            },
            mission::Move::Open { passage, .. } => Self::Open {
                from: id(mission.passage(passage).from),
                to: id(mission.passage(passage).to),
            },
            mission::Move::Drop { passage } => Self::Drop {
                from: id(mission.passage(passage).from),
                to: id(mission.passage(passage).to),
            },
            mission::Move::Flip { switch, area, to } => Self::Flip {
                switch: mission.switch(switch).name.clone(),
                room: id(area),
                state: to.into(),
            },
        }
    }
}
