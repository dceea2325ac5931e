//! A whole floor shrunk into a small pane, two dots to a cell.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::dossier::Dossier;
use crate::grid::{Grid, Pos};
use crate::mission::AreaId;
use crate::tui::preferences::theme::{Ink, Theme};

pub fn draw(frame: &mut Buffer, area: Rect, dossier: &Dossier, lit: &[AreaId], theme: &Theme) {
    let area = area.intersection(frame.area);
    let floor = &dossier.level.floor;
    if area.is_empty() {
        return;
    }
    let width = floor.tiles.width() as u32;
    let height = floor.tiles.height() as u32;
    let across = width.div_ceil(area.width.into());
    let scale = Pos::new(
        across as i32,
        height
            .div_ceil(2 * u32::from(area.height))
            .max(across / 2)
            .max(1) as i32,
    );
    let mut dots = Grid::new(
        width as i32 / scale.x + 1,
        height as i32 / scale.y + 2,
        None,
    );
    let shrunk = |pos: Pos| Pos::new(pos.x / scale.x, pos.y / scale.y);
    for room in dossier.mission().area_ids() {
        // Each room gives up its last row and column of dots, so that a gap always parts it from
        // the next.
        let bounds = floor.rooms[room.index()].bounds();
        let min = shrunk(bounds.min);
        let beyond = shrunk(bounds.max + Pos::new(2, 2));
        let max = Pos::new((beyond.x - 2).max(min.x), (beyond.y - 2).max(min.y));
        let ink = if lit.contains(&room) {
            Ink::Accent
        } else if dossier.visited[room.index()] {
            Ink::Dim
        } else {
            Ink::Faint
        };
        let block = crate::floor::Rect { min, max };
        for dot in block.tiles() {
            dots[dot] = Some(ink);
        }
    }
    let corner = Pos::new(
        (dots.width() - 1 - i32::from(area.width)) / 2,
        (dots.height() - 2 - 2 * i32::from(area.height)) / 2,
    );
    for cell in area.positions() {
        let upper = corner + Pos::new((cell.x - area.x).into(), 2 * i32::from(cell.y - area.y));
        let (symbol, ink) =
            match [upper, upper + Pos::new(0, 1)].map(|dot| dots.get(dot).copied().flatten()) {
                // The lit room differs in texture too, for terminals without colour.
                [Some(Ink::Accent), _] | [_, Some(Ink::Accent)] => ('▒', Ink::Accent),
                [Some(ink), Some(_)] => ('█', ink),
                [Some(ink), None] => ('▀', ink),
                [None, Some(ink)] => ('▄', ink),
                [None, None] => continue,
            };
        frame[cell].set_char(symbol).set_style(theme.style(ink));
    }
}
