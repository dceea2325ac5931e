//! Which part of the map is shown.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::floor::Floor;
use crate::grid::Pos;
use crate::tui::preferences::theme::Rgb;

/// It moves in jumps, so that most steps redraw only a few cells.
#[derive(Clone, Copy, Debug, Default)]
pub struct Camera {
    area: Rect,
    /// The tile at the top left.
    corner: Pos,
    /// The start of the floor that it was last aimed at.
    floor: Option<Pos>,
}

impl Camera {
    /// Keeps `focus` well inside `area`.
    pub fn follow(&mut self, area: Rect, floor: &Floor, focus: Pos) {
        let fresh = self.area != area || self.floor != Some(floor.start);
        let arriving = focus == floor.start;
        let axis = |corner: i32, focus: i32, window: u16, map: i32| {
            let window = i32::from(window);
            let margin = (window * 3 / 10).min(9);
            match focus - corner {
                _ if map <= window => (map - window) / 2,
                // Nothing is known of a new floor, so the hero belongs in the middle even at its
                // edge.
                _ if fresh && arriving => focus - window / 2,
                offset if !fresh && (margin..window - margin).contains(&offset) => corner,
                _ => (focus - window / 2).clamp(-1, map - window + 1),
            }
        };
        let x = axis(self.corner.x, focus.x, area.width, floor.tiles.width());
        let y = axis(self.corner.y, focus.y, area.height, floor.tiles.height());
        *self = Self {
            area,
            corner: Pos::new(x, y),
            floor: Some(floor.start),
        };
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn tile_at(&self, cell: Position) -> Option<Pos> {
        let offset = || Pos::new((cell.x - self.area.x).into(), (cell.y - self.area.y).into());
        self.area.contains(cell).then(|| self.corner + offset())
    }

    pub fn cell_of(&self, tile: Pos) -> Option<Position> {
        let Pos { x, y } = tile - self.corner + Pos::new(self.area.x.into(), self.area.y.into());
        Some(Position::new(x.try_into().ok()?, y.try_into().ok()?))
            .filter(|&cell| self.area.contains(cell))
    }

    /// A tile's cell, or the nearest cell of `within` if it lies outside that.
    pub fn cell_nearest(&self, tile: Pos, within: Rect) -> Position {
        let Pos { x, y } = tile - self.corner + Pos::new(self.area.x.into(), self.area.y.into());
        let inside = |at: i32, first: u16, end: u16| at.min(i32::from(end) - 1).max(first.into());
        Position::new(
            inside(x, within.x, within.right()) as u16,
            inside(y, within.y, within.bottom()) as u16,
        )
    }

    /// Puts a background behind a tile, if it is on screen.
    pub fn highlight(&self, frame: &mut Buffer, tile: Pos, colour: Rgb) {
        if let Some(cell) = self.cell_of(tile).and_then(|cell| frame.cell_mut(cell)) {
            cell.set_bg(colour.into());
        }
    }
}
