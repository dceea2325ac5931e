//! What every carver makes: open ground, and the rooms on it.

use crate::floor::{Rect, Room};
use crate::grid::{Grid, Pos};
use crate::mission::AreaKind;

/// A carver's rooms, before passages join them.
pub struct Plot {
    /// The ground that the carver opened. Passages follow it where they can.
    pub dug: Grid<bool>,
    /// At least two tiles apart, and one from the edge.
    pub rooms: Vec<PlotRoom>,
    /// Pairs of rooms that the carver joins.
    pub joins: Vec<(usize, usize)>,
    /// The start and the exit, if the carver chooses them.
    pub ends: Option<[usize; 2]>,
}

pub struct PlotRoom {
    pub room: Room,
    pub kind: AreaKind,
    pub sector: usize,
}

impl PlotRoom {
    /// A room whose kind suits its size.
    pub fn built(rect: Rect) -> PlotRoom {
        let kind = match rect.size() {
            Pos { x: 9.., y: ..=4 } => AreaKind::Corridor,
            Pos { x: 12.., y: 7.. } => AreaKind::Arena,
            Pos { x: ..=6, y: ..=5 } => AreaKind::Vault,
            _ => AreaKind::Hall,
        };
        PlotRoom {
            room: Room {
                tiles: rect.tiles().collect(),
            },
            kind,
            sector: 0,
        }
    }
}

/// The size of a map of this many tiles, twice as wide as it is tall.
pub fn map_size(tiles: usize) -> Pos {
    let height = (tiles / 2).isqrt().max(10) as i32;
    Pos::new(2 * height, height)
}
