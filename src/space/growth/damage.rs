//! How badly an ear has come out.

use super::yard::{Porch, Yard};
use crate::budget::Work;
use crate::floor::Rect;
use crate::grid::{Dir, PathRules, Pathfinder, Pos, Waypoint};
use crate::mission::AreaId;
use crate::space::site::Way;

/// All are counted in tiles of corridor.
const TUNNEL: u32 = 200;
pub const SHUT_IN_PORCH: u32 = 100;
/// A passage of this many tiles, with its doors, does no harm.
const HARMLESS_TILES: usize = 4;
/// A porch in a courtyard needs this many times the ground of its rooms, up to so many rooms, since
/// they may be of any shape.
const SPARE_GROUND: usize = 3;
const MOST_ROOMS_AHEAD: u32 = 4;

pub fn of_way(way: &Way) -> u32 {
    match way.dive {
        Some(_) => TUNNEL,
        None => (way.path.len() - 2).saturating_sub(HARMLESS_TILES) as u32,
    }
}

/// Looks for porches that have been shut in.
pub struct Surveyor<'a> {
    /// For each room, how many later ones grow out of it.
    pub offspring: &'a [u32],
    /// The ground that a room of this floor takes, on average.
    pub room_tiles: usize,
}

impl Surveyor<'_> {
    /// The rooms around `bounds` that have a porch with no ground for what is to grow from it.
    pub fn shut_in(&self, yard: &Yard, finder: &mut Pathfinder, bounds: Rect) -> Vec<AreaId> {
        let built = yard.built();
        let mut rooms = yard.waiting_near(bounds);
        rooms.retain(|&room| {
            let ahead = self.offspring[room.index()].min(MOST_ROOMS_AHEAD) as usize;
            let is_shut_in = |&porch: &Porch| {
                let mut escape = Escape {
                    yard,
                    built,
                    tiles: 0,
                    enough: SPARE_GROUND * ahead.max(1) * self.room_tiles,
                };
                // On a grid, a roomy porch has a cell, and that is all that one room needs.
                match yard.pitch {
                    Some(_) if yard.is_short(porch) => return true,
                    Some(_) if ahead <= 1 => return false,
                    _ => {}
                }
                let mut starts = porch.surroundings().to_vec();
                starts.retain(|&pos| yard.is_free(pos));
                let way_out = finder.cheapest(&starts, &mut escape);
                yard.budget.spend(Work::Tile, 24 * escape.tiles);
                way_out.is_none()
            };
            yard.porches(room).iter().any(is_shut_in)
        });
        rooms
    }
}

/// Makes straight for the edge of all that is built, and stops there or once it has seen enough
/// free ground.
struct Escape<'a> {
    yard: &'a Yard<'a>,
    built: Rect,
    tiles: usize,
    enough: usize,
}

impl PathRules for Escape<'_> {
    const DIRS: &'static [Dir] = &Dir::CARDINAL;
    type Rank = i32;

    fn step(&self, from: Waypoint, dir: Dir) -> Option<Waypoint> {
        let next = from.pos.step(dir);
        self.yard.is_free(next).then(|| from.then(dir, next, 1))
    }

    fn rank(&self, waypoint: Waypoint) -> i32 {
        let [before, after] = [waypoint.pos - self.built.min, self.built.max - waypoint.pos];
        before.x.min(before.y).min(after.x).min(after.y)
    }

    fn is_goal(&mut self, pos: Pos) -> bool {
        self.tiles += 1;
        self.tiles >= self.enough || !self.built.contains(pos)
    }
}
