//! A grid of rooms round a solution path, as in Spelunky (Shaker et al. 2016, 3.6.1).
//!
//! The path wanders along each row and drops to the next. Side rooms then grow from the free sides
//! of the rooms already placed, as chunks grow from anchors in occupancy-regulated extension (3.5).

use super::plot::{Plot, PlotRoom};
use crate::floor::Rect;
use crate::grid::{Dir, Grid, Pos};
use crate::mission::AreaKind::{self, *};
use crate::seed::Stream;
use crate::space::Furnishings;
use crate::space::rooms::usual_size;

const CELL: Pos = Pos::new(15, 9);
/// The chance that the path drops before it meets the side of the grid.
const DROP_CHANCE: u32 = 25;
const ON_PATH: [AreaKind; 6] = [Hall, Hall, Corridor, Arena, Puzzle, Hall];
const OFF_PATH: [AreaKind; 4] = [Vault, Cave, Hall, Vault];

pub fn grid(rooms: usize, stream: &mut Stream) -> Plot {
    let height = rooms.isqrt().max(2);
    let mut taken = Grid::new(
        (rooms + rooms / 8).div_ceil(height) as i32,
        height as i32,
        false,
    );
    let mut cells = vec![Pos::new(stream.between(0, taken.width() - 1), 0)];
    let mut joins = Vec::new();
    let mut heading = Dir::S;
    while let Some(&cell) = cells.last() {
        taken[cell] = true;
        if heading == Dir::S {
            let ways: Vec<Dir> = [Dir::E, Dir::W]
                .into_iter()
                .filter(|&dir| taken.contains(cell.step(dir)))
                .collect();
            heading = stream.pick(&ways).copied().unwrap_or(Dir::S);
        } else if !taken.contains(cell.step(heading)) || stream.chance(DROP_CHANCE) {
            heading = Dir::S;
        }
        if cells.len() == rooms || !taken.contains(cell.step(heading)) {
            break;
        }
        joins.push((cells.len() - 1, cells.len()));
        cells.push(cell.step(heading));
    }
    let path = cells.len();
    let mut anchors: Vec<(usize, Dir)> = (0..path)
        .flat_map(|room| Dir::CARDINAL.map(|dir| (room, dir)))
        .collect();
    while cells.len() < rooms && !anchors.is_empty() {
        let (room, dir) = anchors.swap_remove(stream.index(anchors.len()));
        let cell = cells[room].step(dir);
        if taken.get(cell) == Some(&false) {
            taken[cell] = true;
            anchors.extend(Dir::CARDINAL.map(|dir| (cells.len(), dir)));
            joins.push((room, cells.len()));
            cells.push(cell);
        }
    }
    let planned = |(room, cell): (usize, Pos)| {
        let kinds: &[AreaKind] = if room + 1 == path {
            &[Stairs]
        } else if room < path {
            &ON_PATH
        } else {
            &OFF_PATH
        };
        let kind = kinds[stream.index(kinds.len())];
        let wish = usual_size(Furnishings::builtin(), kind, stream);
        let size = Pos::new(wish.x.clamp(7, CELL.x - 2), wish.y.clamp(4, CELL.y - 2));
        let corner = Pos::new(
            cell.x * CELL.x + (CELL.x - size.x) / 2,
            cell.y * CELL.y + (CELL.y - size.y) / 2,
        );
        PlotRoom {
            kind,
            ..PlotRoom::built(Rect::sized(corner, size))
        }
    };
    let dug = Grid::new(taken.width() * CELL.x, taken.height() * CELL.y, false);
    Plot {
        dug,
        rooms: cells.into_iter().enumerate().map(planned).collect(),
        joins,
        ends: Some([0, path - 1]),
    }
}
