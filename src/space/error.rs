use super::limits::MAX_TILES;
use crate::mission::{AreaId, MAX_ROOMS, Mission, Passage};
use crate::source::plain;

/// Why a mission cannot become a floor.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SpaceError {
    #[error("the mission refers to a room or key that it does not have")]
    Malformed,
    #[error("the mission has {0} rooms, and the limit is {MAX_ROOMS}")]
    TooLarge(usize),
    #[error("room `{0}` is not connected to the start")]
    Disconnected(String),
    #[error("the passage from `{from}` to `{to}` has more than the {most} locks that fit in it")]
    TooManyLocks {
        from: String,
        to: String,
        most: usize,
    },
    #[error("room `{0}` holds more than fits in it")]
    Crowded(String),
    #[error("the drawn room `{drawing}` cannot serve as room `{room}`: {cause}")]
    CannotServe {
        drawing: String,
        room: String,
        cause: String,
    },
    #[error("room `{0}` found no place where each of its passages and their locks can leave it")]
    NoPlace(String),
    #[error("`Extension` grows a floor from drawn rooms, and the pack has none with two doors")]
    NothingToExtend,
    #[error("the carver's `{name}` is {value}, and must be from {min} to {max}")]
    Parameter {
        name: &'static str,
        value: u32,
        min: u32,
        max: u32,
    },
    #[error("the {carver} carver leaves too little open ground for {rooms} rooms")]
    Barren { carver: &'static str, rooms: usize },
    #[error("the mission's rooms and passages are not those of the carved map")]
    Reshaped,
    #[error(
        "the limit on work was reached in laying out {rooms} rooms and {passages} passages; \
         room `{busiest}` has the most, with {degree}"
    )]
    TooIntricate {
        rooms: usize,
        passages: usize,
        busiest: String,
        degree: usize,
    },
    #[error(
        "the map would be {0} by {1} tiles, and the limit is {MAX_TILES} in all; give its rooms fewer passages or things"
    )]
    TooVast(i32, i32),
    #[error("the limit on work was reached in carving {0} rooms")]
    SlowCarving(usize),
}

pub(super) fn name(mission: &Mission, room: AreaId) -> String {
    plain(&mission.area(room).name).into_owned()
}

impl SpaceError {
    pub(super) fn disconnected(mission: &Mission, room: AreaId) -> Self {
        Self::Disconnected(name(mission, room))
    }

    pub(super) fn crowded(mission: &Mission, room: AreaId) -> Self {
        Self::Crowded(name(mission, room))
    }

    pub(super) fn no_place(mission: &Mission, room: AreaId) -> Self {
        match &mission.area(room).template {
            Some(drawing) => Self::CannotServe {
                drawing: plain(drawing).into_owned(),
                room: name(mission, room),
                cause: "its doors are too close together, or face its own walls too closely, for its passages and their locks".into(),
            },
            None => Self::NoPlace(name(mission, room)),
        }
    }

    pub(super) fn too_intricate(mission: &Mission) -> Self {
        let neighbours = mission.neighbours();
        let degree = |room: &AreaId| neighbours[room.index()].len();
        let busiest = mission
            .area_ids()
            .rev()
            .max_by_key(degree)
            .unwrap_or_default();
        Self::TooIntricate {
            rooms: mission.areas.len(),
            passages: mission.passages.len(),
            busiest: name(mission, busiest),
            degree: degree(&busiest),
        }
    }

    pub(super) fn too_many_locks(mission: &Mission, passage: &Passage, most: usize) -> Self {
        Self::TooManyLocks {
            from: name(mission, passage.from),
            to: name(mission, passage.to),
            most,
        }
    }
}
