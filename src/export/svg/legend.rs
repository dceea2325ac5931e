//! The legend under the picture.

use std::collections::BTreeSet;

use super::shapes::{SvgPart, TILE, key, lock, pattern, placed, shortened, sprite, square, text};
use super::{graph, map, switches};
use crate::export::{Class, Sheet};
use crate::floor::Tile;
use crate::grid::Pos;
use crate::space::{BrickRoute, Sketch};

pub const LEGEND_ENTRY: Pos = Pos::new(170, 20);

/// Lists what the picture has, and nothing else.
pub fn draw(sheet: &Sheet, sketch: &Sketch, width: i32) -> SvgPart {
    let (floor, mission, origin) = (sheet.floor, &sheet.floor.mission, Pos::default());
    let on_floor = |name| square(origin, &pattern(Tile::Floor)) + &sprite(name, origin, None, name);
    let mut entries = vec![(on_floor("hero"), "start".to_owned())];
    let classes: BTreeSet<Class> = sheet.things().map(|thing| thing.class).collect();
    for class in classes.into_iter().filter(|&class| class != Class::Key) {
        entries.push((on_floor(class.name()), class.name().to_owned()));
    }
    let tiles: BTreeSet<Tile> = floor.tiles.cells().iter().copied().collect();
    let tiles = tiles
        .into_iter()
        .filter(|tile| ![Tile::Rock, Tile::Lock, Tile::Ledge].contains(tile));
    entries.extend(tiles.map(|tile| (square(origin, &pattern(tile)), tile.name().to_owned())));
    let has_tunnel = floor.links.iter().any(|link| !map::is_a_step(link))
        || sketch
            .routes
            .iter()
            .any(|route| matches!(route, Some(BrickRoute::Tunnel(_))));
    let strokes = [
        (
            graph::ONE_WAY,
            "one-way drop",
            mission.passages.iter().any(|passage| passage.one_way),
        ),
        (
            graph::VIEW,
            "view through a window",
            !mission.windows.is_empty(),
        ),
        (graph::TUNNEL, "tunnel", has_tunnel),
    ];
    for (style, name, is_drawn) in strokes {
        if is_drawn {
            entries.push((
                graph::line(&[Pos::new(-2, 6), Pos::new(14, 6)], style),
                name.into(),
            ));
        }
    }
    let keys: BTreeSet<_> = floor.keys.iter().map(|placed| placed.what).collect();
    entries.extend(
        keys.into_iter()
            .map(|id| mission.key(id))
            .map(|it| (key(origin, it), it.name.clone())),
    );
    let locks = floor.locks.iter().map(|placed| floor.lock(placed));
    let locks: BTreeSet<_> = locks
        .map(|it| (mission.lock_name(it), it.kind, mission.lock_hue(it)))
        .collect();
    entries.extend(
        locks
            .into_iter()
            .map(|(name, kind, hue)| (lock(origin, kind, hue, &name), name)),
    );

    for id in mission.switch_ids() {
        entries.push((
            switches::handle(origin, mission, id),
            mission.switch(id).name.clone(),
        ));
    }
    let barriers = floor.barriers.iter().map(|placed| floor.barrier(placed));
    let barriers: BTreeSet<_> = barriers.collect();
    for barrier in barriers {
        entries.push((
            switches::barrier(origin, mission, barrier),
            mission.barrier_look(barrier).name.clone(),
        ));
    }

    let columns = (width / LEGEND_ENTRY.x).max(1);
    let mut panel = SvgPart {
        size: Pos::new(width, 0),
        svg: String::new(),
    };
    for (index, (icon, name)) in (0..).zip(entries) {
        let at = Pos::new(
            index % columns * LEGEND_ENTRY.x,
            index / columns * LEGEND_ENTRY.y,
        );
        panel.svg += &placed(
            at,
            &(icon + &text(Pos::new(TILE + 8, 10), "", &shortened(&name, 22))),
        );
        panel.size.y = at.y + LEGEND_ENTRY.y;
    }
    panel
}
