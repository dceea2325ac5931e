//! Furnishing in passes (Shaker et al. 2016, 3.6.2). No pass can block a route or open one.

use smallvec::SmallVec;

use crate::floor::Tile;
use crate::grid::{Dir, Pos};
use crate::mission::Mission;
use crate::seed::Stream;
use crate::space::rooms::{Look, Spread};
use crate::space::site::{Claim, Site};

/// Furniture never takes a room below this many tiles.
const SMALLEST_ROOM: usize = 20;

pub fn furnish(site: &mut Site, mission: &Mission, look: &Look, stream: &mut Stream) {
    for (room, area) in mission.areas.iter().enumerate() {
        // A set piece is drawn whole too.
        if site.chambers[room].is_drawn || !site.chambers[room].posts.is_empty() {
            continue;
        }
        let mut tiles = std::mem::take(&mut site.chambers[room].tiles);
        let mut spare = tiles
            .len()
            .saturating_sub(SMALLEST_ROOM + 3 * area.monsters.len());
        for pass in look
            .passes
            .iter()
            .filter(|pass| pass.kinds.is_empty() || pass.kinds.contains(&area.kind))
        {
            if !stream.chance(pass.chance) {
                continue;
            }
            let targets = match pass.spread {
                Spread::Corners => corners(site, &tiles),
                Spread::Patch(least, most) => patch(
                    site,
                    &tiles,
                    stream.between(least.into(), most.into()),
                    stream,
                ),
            };
            for pos in targets {
                let tile = pass.tile.0;
                if site.tiles[pos] != Tile::Floor || site.claims[pos] == Claim::Thing {
                    continue;
                } else if tile.is_walkable() {
                    site.tiles[pos] = tile;
                } else if spare > 0 && site.can_block(pos) {
                    site.tiles[pos] = tile;
                    spare -= 1;
                }
            }
        }
        tiles.retain(|&pos| site.tiles[pos].is_walkable());
        site.chambers[room].tiles = tiles;
    }
}

type Targets = SmallVec<[Pos; 24]>;

/// The room's corners, if it has the plain four.
fn corners(site: &Site, tiles: &[Pos]) -> Targets {
    let is_corner = |pos: &Pos| {
        let is_rock = |dir| site.tiles[pos.step(dir)] == Tile::Rock;
        (is_rock(Dir::N) || is_rock(Dir::S)) && (is_rock(Dir::E) || is_rock(Dir::W))
    };
    let found: Targets = tiles.iter().copied().filter(is_corner).collect();
    if found.len() <= 4 {
        found
    } else {
        Targets::new()
    }
}

/// A blob of about `size` tiles of one room, wider than it is tall so that it looks round on a
/// terminal.
fn patch(site: &Site, tiles: &[Pos], size: i32, stream: &mut Stream) -> Targets {
    let mut patch: Targets = stream.pick(tiles).copied().into_iter().collect();
    for _ in 0..3 * size {
        let (Some(&from), Some(&dir)) = (
            stream.pick(&patch),
            stream.pick(&[Dir::N, Dir::S, Dir::E, Dir::E, Dir::W, Dir::W]),
        ) else {
            break;
        };
        let next = from.step(dir);
        if site.owner(next) == site.owner(from) && !patch.contains(&next) {
            patch.push(next);
        }
        if patch.len() as i32 >= size {
            break;
        }
    }
    patch
}
