//! What a floor is to look like.

use super::drawn::Casting;
use super::rooms::{Centrepiece, Furnishings, Look};
use crate::mission::{AreaId, AreaKind, Mission};
use crate::seed::{Seed, Stream};

#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub(super) furnishings: &'a Furnishings,
    pub(super) look: &'a Look,
    /// Unless the floor is laid in bricks.
    pub(super) casting: Option<&'a Casting>,
    pub(super) centrepiece: Option<&'a Centrepiece>,
    /// The rooms from the start to the exit, by one of which the centrepiece stands.
    main_way: &'a [AreaId],
}

impl<'a> Setting<'a> {
    /// With the built-in furnishings.
    #[cfg(test)]
    pub fn new(look: Option<&str>, depth: u32) -> Self {
        Self::of(Furnishings::builtin(), look, depth)
    }

    /// The named look, or else the depth's own, with no landmark.
    pub fn of(furnishings: &'a Furnishings, look: Option<&str>, depth: u32) -> Self {
        Self {
            furnishings,
            look: furnishings.look(look, depth),
            casting: None,
            centrepiece: None,
            main_way: &[],
        }
    }

    pub fn with_casting(self, casting: &'a Casting) -> Self {
        Self {
            casting: casting.is_grown().then_some(casting),
            ..self
        }
    }

    pub fn with_landmark(self, seed: &Seed, depth: u32, main_way: &'a [AreaId]) -> Self {
        Self {
            centrepiece: Centrepiece::dealt(&self.furnishings.centrepieces, self.look, seed, depth),
            main_way,
            ..self
        }
    }

    /// What a floor with this landmark is called.
    pub fn floor_name(&self, seed: &Seed, depth: u32) -> Option<String> {
        self.centrepiece?.floor_name(seed, depth).cloned()
    }

    /// The room for the centrepiece: on the main way or else beside it, and where ways meet.
    pub(super) fn landmark_room(&self, mission: &Mission, stream: &mut Stream) -> Option<AreaId> {
        self.centrepiece?;
        // A great hall would not fit a cell of a grid.
        if self.casting.is_some_and(|casting| casting.pitch.is_some()) {
            return None;
        }
        let mut is_on_way = vec![false; mission.areas.len()];
        for room in self.main_way {
            is_on_way[room.index()] = true;
        }
        let in_puzzle = puzzle_rooms(mission);
        let mut best = None;
        for (room, ways) in mission.area_ids().zip(mission.neighbours()) {
            let area = mission.area(room);
            let is_beside = ways.iter().any(|&(_, next)| is_on_way[next.index()]);
            if !is_plain_room(mission, room) || !(is_on_way[room.index()] || is_beside) {
                continue;
            }
            // A puzzle is best kept small, and the hero should come upon the landmark.
            let merit = (
                !in_puzzle[room.index()] && room != mission.start,
                is_on_way[room.index()],
                area.kind != AreaKind::Vault && area.kind != AreaKind::Corridor,
                ways.len().min(3),
                stream.below(1000),
            );
            best = best.max(Some((merit, room)));
        }
        best.map(|(_, room)| room)
    }
}

/// Whether nothing else has a claim on how the room's ground lies.
pub(super) fn is_plain_room(mission: &Mission, room: AreaId) -> bool {
    let area = mission.area(room);
    room != mission.exit
        && area.kind != AreaKind::Arena
        && area.twists.is_empty()
        && area.machine.is_none()
        && area.set_piece.is_none()
        && area.template.is_none()
}

/// For each room, whether it has a handle or a barrier.
pub(super) fn puzzle_rooms(mission: &Mission) -> Vec<bool> {
    let areas = mission.areas.iter();
    let mut rooms: Vec<bool> = areas.map(|area| !area.handles.is_empty()).collect();
    for passage in mission.passages.iter().filter(|it| !it.barriers.is_empty()) {
        rooms[passage.from.index()] = true;
        rooms[passage.to.index()] = true;
    }
    rooms
}
