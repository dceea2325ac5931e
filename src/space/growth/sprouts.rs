//! The places where a new room could grow from a door of one that stands.

use std::sync::Arc;

use super::joining::{Connection, between};
use super::yard::{Lot, Yard};
use crate::budget::Work;
use crate::grid::{Dir, Pos};
use crate::mission::AreaId;
use crate::seed::Stream;
use crate::space::blueprint::{Blueprint, DoorPlace};
use crate::space::site::{Way, extend};

/// How many places are drawn for one room, where they are not few enough to list.
const DRAWN_PLACES: usize = 24;

/// A new room, and the short corridor that leads to it.
#[derive(Clone, Copy)]
pub struct Sprout<'a> {
    pub lot: Lot<'a>,
    /// The door of the room that stands, and that of the new one.
    pub exit: DoorPlace,
    pub entry: DoorPlace,
}

impl<'a> Sprout<'a> {
    /// With the room's `door` on the tile `at`.
    fn new(blueprint: &'a Arc<Blueprint>, exit: DoorPlace, door: DoorPlace, at: Pos) -> Self {
        let origin = at - door.pos;
        let lot = Lot {
            blueprint,
            origin,
            heading: door.dir.opposite(),
        };
        Self {
            lot,
            exit,
            entry: door.moved(origin),
        }
    }

    /// In tiles, with both doors.
    pub fn length(&self) -> i32 {
        self.exit.pos.manhattan(self.entry.pos) + 1
    }

    pub fn bends(&self) -> bool {
        self.exit.dir != self.lot.heading
    }

    /// The tiles between its two doors: straight out, and then at most one turn.
    fn corridor(&self) -> Vec<Pos> {
        let (from, to) = (self.exit.pos, self.entry.pos);
        let corner = match self.exit.dir {
            Dir::N | Dir::S => Pos::new(from.x, to.y),
            _ => Pos::new(to.x, from.y),
        };
        let mut tiles = vec![from];
        extend(&mut tiles, corner);
        extend(&mut tiles, to);
        tiles.retain(|&pos| pos != from && pos != to);
        tiles
    }

    /// Stands the room and digs its passage. False, with nothing changed, if either lacks space.
    pub fn plant(&self, yard: &mut Yard<'a>, room: AreaId, connection: Connection) -> bool {
        let corridor = self.corridor();
        let is_clear = |yard: &Yard| corridor.iter().all(|&pos| yard.is_free(pos));
        if !is_clear(yard) || !yard.has_space_for(self.lot) {
            return false;
        }
        // The new room may itself stand in the way.
        let before = yard.now();
        yard.stand(room, self.lot);
        let rooms_at_a_door = 1 + u8::from(self.exit.pos == self.entry.pos);
        let doors = [self.exit, self.entry];
        if !is_clear(yard) || doors.iter().any(|it| yard.cover(it.pos) != rooms_at_a_door) {
            yard.go_back_to(before);
            return false;
        }
        let mut path = between(self.exit, &corridor, self.entry);
        if connection.from == room {
            path.reverse();
        }
        yard.dig(connection.id, Way { path, dive: None });
        true
    }
}

/// Some places at random, by corridors that are up to `slack` tiles longer than they must be.
pub fn scattered<'a>(
    exits: &[DoorPlace],
    poses: &'a [Arc<Blueprint>],
    connection: Connection,
    slack: i32,
    stream: &mut Stream,
) -> Vec<Sprout<'a>> {
    let mut sprouts = Vec::with_capacity(DRAWN_PLACES);
    // A room that cannot be turned may have no door that faces the right way.
    for _ in 0..4 * DRAWN_PLACES {
        let (Some(&exit), Some(pose)) = (stream.pick(exits), stream.pick(poses)) else {
            break;
        };
        let door = pose.doors[stream.index(pose.doors.len())];
        let heading = door.dir.opposite();
        let steps = connection.tiles as i32 - 1 + stream.between(0, slack);
        let at = if heading == exit.dir {
            exit.beyond(steps)
        } else if heading != exit.dir.opposite() {
            // A bend is at least a tile clear of each door.
            let corner = DoorPlace {
                pos: exit.beyond(steps.max(2)),
                dir: heading,
                ..exit
            };
            corner.beyond(2 + stream.between(0, slack))
        } else {
            continue;
        };
        sprouts.push(Sprout::new(pose, exit, door, at));
        if sprouts.len() == DRAWN_PLACES {
            break;
        }
    }
    sprouts
}

/// Every place on the grid that is straight out from a door, with so many empty `cells` between.
pub fn on_the_grid<'a>(
    yard: &Yard,
    exits: &[DoorPlace],
    poses: &'a [Arc<Blueprint>],
    connection: Connection,
    cells: i32,
) -> Vec<Sprout<'a>> {
    let mut sprouts = Vec::new();
    let Some(pitch) = yard.pitch else {
        return sprouts;
    };
    for &exit in exits {
        let across = if exit.dir.delta().x == 0 {
            pitch.y
        } else {
            pitch.x
        };
        for pose in poses {
            yard.budget.spend(Work::Glance, 4 * pose.doors.len());
            for &door in pose.doors.iter().filter(|it| it.dir == exit.dir.opposite()) {
                // Either door may be set back from the edge of its cell.
                let nearest = exit.beyond(1 + cells * across) - door.pos;
                let Pos { x, y } = exit.dir.delta();
                let spare = (-(nearest.x * x + nearest.y * y)).rem_euclid(across);
                let at = exit.beyond(1 + cells * across + spare);
                let sprout = Sprout::new(pose, exit, door, at);
                let origin = sprout.lot.origin;
                let is_aligned = origin.x % pitch.x == 0 && origin.y % pitch.y == 0;
                if is_aligned && sprout.length() >= connection.tiles as i32 {
                    sprouts.push(sprout);
                }
            }
        }
    }
    sprouts
}
