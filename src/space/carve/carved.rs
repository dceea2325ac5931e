//! A carved map, and how it is finished once its mission has locks and contents.

use std::sync::Arc;

use crate::budget::Budget;
use crate::floor::{Floor, Room, Tile};
use crate::grid::Pos;
use crate::mission::Mission;
use crate::seed::Stream;
use crate::space::blueprint::Blueprint;
use crate::space::drawn::{paint_walls, pave_as_drawn};
use crate::space::rooms::Decorator;
use crate::space::site::{Site, Way};
use crate::space::{Setting, SpaceError, finish, pay_for_tiles};

/// A carved map and the mission that it reads as. Each passage has space for two locks, or a lock
/// and a drop.
#[derive(Clone, Debug)]
pub struct Carved {
    pub(super) mission: Mission,
    pub(super) size: Pos,
    pub(super) rooms: Vec<Room>,
    pub(super) ways: Vec<Way>,
    pub(super) sectors: Vec<usize>,
    /// One for each room if they are drawn. Each then has its whole rectangle in `rooms`.
    pub(super) poses: Vec<Arc<Blueprint>>,
}

impl Carved {
    /// Rooms and open passages, with a start and an exit.
    pub fn mission(&self) -> &Mission {
        &self.mission
    }

    /// For each room, its part of the partition. A passage between two parts is the only way
    /// between them. Carvers other than [`Carver::Bsp`] make one part.
    pub fn sectors(&self) -> &[usize] {
        &self.sectors
    }

    /// Finishes the map for its mission, which may have gained anything but rooms and passages.
    pub fn furnish(
        &self,
        mission: Mission,
        setting: Setting,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Result<Floor, SpaceError> {
        let sizes = |mission: &Mission| (mission.areas.len(), mission.passages.len());
        if !mission.ids_are_valid() || sizes(&mission) != sizes(&self.mission) {
            return Err(SpaceError::Reshaped);
        }
        let mut ways = self.ways.clone();
        for ((way, carved), passage) in ways
            .iter_mut()
            .zip(&self.mission.passages)
            .zip(&mission.passages)
        {
            if (passage.to, passage.from) == (carved.from, carved.to) {
                way.path.reverse();
            } else if (passage.from, passage.to) != (carved.from, carved.to) {
                return Err(SpaceError::Reshaped);
            }
        }
        let room_tiles = self.rooms.iter().map(|room| room.tiles.len() as u64);
        if !pay_for_tiles(&mission, self.size, room_tiles, budget) {
            return Err(SpaceError::SlowCarving(self.rooms.len()));
        }
        let look = setting.look;
        let artwork = |room: usize| self.poses.get(room)?.artwork.as_ref();
        let mut build = |mut decorator: Option<Decorator>| {
            let mut site = Site::new(self.size, &mission, ways.clone());
            for (id, room) in mission.area_ids().zip(&self.rooms) {
                let bounds = room.bounds();
                if let Some(artwork) = artwork(id.index()) {
                    pave_as_drawn(&mut site, id, artwork, bounds);
                } else if let Some(decorator) = &mut decorator
                    && bounds.tiles().count() == room.tiles.len()
                {
                    decorator.draw(&mut site, id, mission.area(id), bounds, stream);
                } else {
                    for &pos in &room.tiles {
                        site.pave(id, pos, Tile::Floor);
                    }
                }
            }
            finish::finish(site, &mission, look, stream)
        };
        // These rooms cannot grow, but bare ones hold more.
        let mut floor =
            build(Some(Decorator::new(setting.furnishings, look))).or_else(|_| build(None))?;
        for (index, room) in self.rooms.iter().enumerate() {
            if let Some(artwork) = artwork(index) {
                paint_walls(&mut floor.tiles, artwork, room.bounds());
            }
        }
        Ok(finish::adopt(floor, mission))
    }
}
