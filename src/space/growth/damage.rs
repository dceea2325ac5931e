//! How badly an ear has come out.

use super::yard::{Porch, Yard};
use crate::budget::Work;
use crate::floor::Rect;
use crate::grid::{Flood, Grid, Pos};
use crate::space::site::Way;

/// All are counted in tiles of corridor.
pub const TUNNEL: u32 = 200;
const SHUT_IN_PORCH: u32 = 40;
const SHORT_PORCH: u32 = 5;
/// A passage of this many tiles, with its doors, does no harm.
const HARMLESS_TILES: usize = 4;
/// The most rooms that a porch is asked to have ground for.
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
    offspring: &'a [u32],
    /// The ground that a room of this floor takes, on average.
    room_tiles: usize,
    is_seen: Grid<bool>,
    flood: Flood,
}

impl<'a> Surveyor<'a> {
    pub fn new(side: i32, offspring: &'a [u32], room_tiles: usize) -> Self {
        Self {
            offspring,
            room_tiles,
            is_seen: Grid::new(side, side, false),
            flood: Flood::default(),
        }
    }

    /// The damage to the porches around `bounds`.
    pub fn of_porches(&mut self, yard: &Yard, bounds: Rect) -> u32 {
        let mut damage = 0;
        for room in yard.waiting_near(bounds) {
            let rooms = (1 + self.offspring[room.index()]).min(MOST_ROOMS_AHEAD);
            for &porch in yard.porches(room) {
                if !self.looks_out_on(yard, porch, rooms as usize * self.room_tiles) {
                    damage += SHUT_IN_PORCH;
                } else if porch.length < yard.roomy_length(porch.door.dir) {
                    damage += SHORT_PORCH;
                }
            }
        }
        damage
    }

    /// Whether so many free tiles can be reached from the end of a porch.
    fn looks_out_on(&mut self, yard: &Yard, porch: Porch, tiles: usize) -> bool {
        let first = porch.door.beyond(porch.length + 1);
        if !yard.is_free(first) {
            return false;
        }
        self.is_seen[first] = true;
        self.flood.start([first]);
        while self.flood.reached().len() < tiles
            && let Some(pos) = self.flood.front()
        {
            self.flood.advance(Pos::neighbours4(pos), |_, next| {
                if !yard.is_free(next) || self.is_seen[next] {
                    return None;
                }
                self.is_seen[next] = true;
                Some(next)
            });
        }
        yard.budget
            .spend(Work::Tile, 2 * self.flood.reached().len());
        for &pos in self.flood.reached() {
            self.is_seen[pos] = false;
        }
        self.flood.reached().len() >= tiles
    }
}
