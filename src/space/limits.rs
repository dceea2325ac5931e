//! What bounds the memory and the work of a map.

use crate::budget::{Budget, Work};
use crate::grid::Pos;
use crate::mission::Mission;

/// The largest map, which bounds the memory of all that is done with it.
pub const MAX_TILES: u64 = 60_000_000;

pub fn tile_count(size: Pos) -> u64 {
    u64::from(size.x.unsigned_abs()) * u64::from(size.y.unsigned_abs())
}

/// Pays for drawing, filling and checking a map whose rooms have so many tiles each.
pub fn pay_for_tiles(
    mission: &Mission,
    size: Pos,
    room_tiles: impl Iterator<Item = u64>,
    budget: &Budget,
) -> bool {
    for (area, tiles) in mission.areas.iter().zip(room_tiles) {
        // Each thing looks at every tile of its room for the best place.
        let things =
            area.keys.len() + area.monsters.len() + area.hazards.len() + area.rewards.len();
        budget.spend(Work::Tile, 500 + tiles * (12 + things as u64));
    }
    budget.spend(Work::Tile, 200 * mission.passages.len());
    budget.affords(Work::Tile, tile_count(size))
}
