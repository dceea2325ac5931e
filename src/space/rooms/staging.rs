//! Laying a set piece in its room, so that it faces the way in.

use super::interior::{Interior, doorsteps_within};
use crate::content::{FittedPiece, PieceSort};
use crate::floor::{Placed, Rect, Tile};
use crate::grid::{Dir, Pos};
use crate::mission::AreaId;
use crate::seed::Stream;
use crate::space::site::Site;

/// Where each tile of a drawing falls in a room.
struct Bearing {
    origin: Pos,
    /// The steps that go along a row of the drawing, and down a column.
    along: Pos,
    down: Pos,
}

impl Bearing {
    /// `door` is in a room of this `size`. A fight stands near the door, and anything else in the
    /// middle.
    fn new(fitted: &FittedPiece, size: Pos, door: Pos, is_mirrored: bool) -> Self {
        let inwards = match door {
            Pos { x: 0, .. } => Dir::E,
            Pos { y: 0, .. } => Dir::S,
            Pos { x, .. } if x == size.x - 1 => Dir::W,
            _ => Dir::N,
        };
        let mut bearing = Self {
            origin: Pos::default(),
            along: inwards.delta(),
            down: inwards.turned(if is_mirrored { -2 } else { 2 }).delta(),
        };
        let far_corner = bearing.of(fitted.piece.size() - Pos::new(1, 1));
        let low = Pos::new(far_corner.x.min(0), far_corner.y.min(0));
        let extent = Pos::new(far_corner.x.abs() + 1, far_corner.y.abs() + 1);
        let spare = size - extent;
        let corner = match fitted.piece.sort {
            PieceSort::Fight => {
                let margin = if spare.x >= 2 { 1 } else { 0 };
                Pos::new(
                    (door.x - extent.x / 2).min(spare.x - margin).max(margin),
                    (door.y - extent.y / 2).min(spare.y).max(0),
                )
            }
            PieceSort::Sleepers | PieceSort::Lair => Pos::new(spare.x / 2, spare.y / 2),
        };
        bearing.origin = corner - low;
        bearing
    }

    fn of(&self, Pos { x, y }: Pos) -> Pos {
        let (along, down) = (self.along, self.down);
        self.origin + Pos::new(along.x * x + down.x * y, along.y * x + down.y * y)
    }
}

/// `door` is the doorstep by which the hero first comes. A drawing that would part the room's doors
/// loses its scenery, and keeps its monsters.
pub fn stage(
    site: &mut Site,
    room: AreaId,
    fitted: &FittedPiece,
    rect: Rect,
    door: Option<Pos>,
    stream: &mut Stream,
) {
    let door = door.map_or(Pos::default(), |door| door - rect.min);
    let bearing = Bearing::new(fitted, rect.size(), door, stream.chance(50));
    let mut interior = scenery(fitted, &bearing, rect.size());
    let doorsteps = doorsteps_within(site, room, rect);
    let chamber = &mut site.chambers[room.index()];
    for &doorstep in &doorsteps {
        interior.dig_in(doorstep);
    }
    if interior.keep_joined(&doorsteps) < interior.tiles.cells().len() / 2 {
        interior = Interior::bare(rect.size());
    }
    let place = |pos| bearing.of(pos) + rect.min;
    for &(pos, what) in &fitted.monsters {
        chamber.posts.push(Placed {
            what,
            at: place(pos),
        });
    }
    for &(pos, what) in &fitted.hazards {
        chamber.traps.push(Placed {
            what,
            at: place(pos),
        });
    }
    interior.pave(site, room, rect);
}

fn scenery(fitted: &FittedPiece, bearing: &Bearing, size: Pos) -> Interior {
    let piece = &fitted.piece;
    let mut interior = Interior::bare(size);
    for (drawn, symbol) in piece.symbols() {
        let mut pos = bearing.of(drawn);
        let is_cast = piece.monsters.contains_key(&symbol) || piece.hazards.contains_key(&symbol);
        if is_cast || !interior.tiles.contains(pos) {
            continue;
        }
        let Some(tile) = Tile::from_symbol(symbol) else {
            interior.spots.push(pos);
            continue;
        };
        interior.tiles[pos] = tile;
        // A pit on the first or last row runs on to the wall, so that it cannot be walked round.
        let outwards = match drawn.y {
            _ if !tile.is_pit() => continue,
            0 => Pos::default() - bearing.down,
            y if y == piece.size().y - 1 => bearing.down,
            _ => continue,
        };
        while interior.tiles.contains(pos) {
            interior.tiles[pos] = tile;
            pos = pos + outwards;
        }
    }
    interior
}
