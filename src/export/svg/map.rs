//! The tiles of a floor, and what stands on them.

use super::shapes::{SvgPart, TILE, key, lock, pattern, shortened, sprite, text};
use super::{graph, switches};
use crate::export::xml::escape;
use crate::export::{Class, Sheet};
use crate::floor::{Link, LinkKind, Tile};
use crate::grid::Pos;

fn corner(pos: Pos) -> Pos {
    Pos::new(pos.x * TILE, pos.y * TILE)
}

/// Whether a link is a drop that lands just beyond its ledge. Any other is drawn as a tunnel.
pub fn is_a_step(link: &Link) -> bool {
    link.kind == LinkKind::Ledge && link.from.step(link.dir).step(link.dir) == link.to
}

pub fn draw(sheet: &Sheet) -> SvgPart {
    let (floor, mission) = (sheet.floor, &sheet.floor.mission);
    let mut outlines: Vec<String> = Tile::all().map(|_| String::new()).collect();
    for (y, row) in (0..).zip(floor.tiles.rows()) {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            let width = run.len() as i32 * TILE;
            outlines[run[0] as usize] += &format!("M{x} {}h{width}v{TILE}h-{width}z", y * TILE);
            x += width;
        }
    }
    let mut svg = String::new();
    for (tile, outline) in Tile::all()
        .zip(outlines)
        .filter(|(tile, outline)| *tile != Tile::Rock && !outline.is_empty())
    {
        svg += &format!("<path fill=\"{}\" d=\"{outline}\"/>\n", pattern(tile));
    }
    for (area, room) in mission.areas.iter().zip(&floor.rooms) {
        let first = room
            .tiles
            .iter()
            .find(|&&pos| floor.tile(pos + Pos::new(1, 0)).is_walkable());
        let at = corner(first.copied().unwrap_or_default()) + Pos::new(2, 9);
        svg += &text(
            at,
            r##"font-size="9" fill="#5b5648""##,
            &shortened(&area.name, 10),
        );
        let words = Sheet::own_words(area);
        if !words.is_empty() {
            let style = r##"font-size="7" font-style="italic" fill="#5b5648""##;
            let label = text(
                at + Pos::new(0, 9),
                style,
                &shortened(&words, 3 * room.bounds().size().x as usize),
            );
            svg += &format!("<g><title>{}</title>{label}</g>\n", escape(&words));
        }
    }
    let middle = |pos| corner(pos) + Pos::new(TILE / 2, TILE / 2);
    for link in &floor.links {
        let (mouth, step) = (link.from.step(link.dir), link.dir.delta());
        if is_a_step(link) {
            let half = Pos::new(step.x * 4, step.y * 4);
            svg += &graph::line(
                &[middle(mouth) - half, middle(mouth) + half],
                graph::ONE_WAY,
            );
        } else {
            svg += &graph::line(&[middle(mouth), middle(link.to)], graph::TUNNEL);
        }
    }
    for (id, placed) in sheet.locks() {
        let it = floor.lock(placed);
        svg.extend(
            placed
                .tiles
                .iter()
                .map(|&pos| lock(corner(pos), it.kind, mission.lock_hue(it), &id)),
        );
    }
    svg.extend(
        floor
            .keys
            .iter()
            .map(|it| key(corner(it.at), mission.key(it.what))),
    );
    for placed in &floor.barriers {
        for &pos in &placed.tiles {
            svg += &switches::barrier(corner(pos), mission, floor.barrier(placed));
        }
    }
    for handle in &floor.handles {
        svg += &switches::handle(corner(handle.at), mission, handle.what);
    }
    let others = sheet.things().filter(|thing| thing.class != Class::Key);
    svg.extend(others.map(|thing| sprite(thing.class.name(), corner(thing.at), None, thing.name)));
    svg += &sprite("hero", corner(floor.start), None, "start");
    SvgPart {
        size: corner(floor.tiles.size()),
        svg,
    }
}
