//! A picture of a floor: the map and the mission side by side, above a legend.

mod graph;
mod map;

use std::collections::BTreeSet;

use super::sprites::{SIDE, SPRITES, Sprite};
use super::xml::escape;
use super::{Class, Sheet};
use crate::floor::Tile;
use crate::grid::Pos;
use crate::mission::{Hue, Key, LockKind};
use crate::space::{BrickRoute, Sketch};

/// A tile's width and height in the picture.
const TILE: i32 = 12;
const MARGIN: i32 = 24;
const TITLE_HEIGHT: i32 = 56;
const LEGEND_ENTRY: Pos = Pos::new(170, 20);
const PAPER: &str = "#1b1b22";
const INK: &str = "#e8e3d5";

/// Part of the picture, drawn from its own top left.
struct Panel {
    size: Pos,
    svg: String,
}

fn colour(hue: Hue) -> &'static str {
    match hue {
        Hue::Plain => "#b08a58",
        Hue::Red => "#f0524f",
        Hue::Blue => "#4f8ff7",
        Hue::Green => "#4cc263",
        Hue::Yellow => "#f2d43d",
        Hue::Violet => "#b77bf2",
        Hue::Cyan => "#3fd4dc",
        Hue::Orange => "#f7953b",
        Hue::White => "#ffffff",
    }
}

/// A sprite's ink with its top left at `at`, which names itself under the pointer.
fn sprite(name: &str, at: Pos, ink: Option<&str>, title: &str) -> String {
    let number = Sprite::number(name);
    let own = format!("#{:06x}", SPRITES[number].ink);
    let (Pos { x, y }, ink, title) = (at, ink.unwrap_or(&own), escape(title));
    format!(
        "<use href=\"#ink{number}\" x=\"{x}\" y=\"{y}\" fill=\"{ink}\"><title>{title}</title></use>\n"
    )
}

fn square(Pos { x, y }: Pos, fill: &str) -> String {
    format!(r#"<rect x="{x}" y="{y}" width="{TILE}" height="{TILE}" fill="{fill}"/>"#)
}

/// Each kind of key has a picture of its own.
fn key(at: Pos, key: &Key) -> String {
    square(at, PAPER) + &sprite(key.kind.noun(), at, Some(colour(key.hue)), &key.name)
}

/// So has each kind of lock, on the colour of its key.
fn lock(at: Pos, kind: LockKind, hue: Hue, title: &str) -> String {
    let picture = if kind == LockKind::Door {
        Tile::Lock.name().into()
    } else {
        format!("{} lock", kind.noun())
    };
    square(at, colour(hue)) + &sprite(&picture, at, None, title)
}

fn text(Pos { x, y }: Pos, attributes: &str, words: &str) -> String {
    format!(
        "<text x=\"{x}\" y=\"{y}\" {attributes}>{}</text>\n",
        escape(words)
    )
}

/// At most `most` characters.
fn shortened(words: &str, most: usize) -> String {
    if words.chars().count() <= most {
        words.into()
    } else {
        words.chars().take(most - 1).chain(['…']).collect()
    }
}

/// Each sprite as a shape, each tile as a pattern, and an arrowhead.
fn definitions() -> String {
    let mut svg = String::new();
    for (number, sprite) in SPRITES.iter().enumerate() {
        let pixels = (0..SIDE)
            .flat_map(|y| (0..SIDE).map(move |x| (x, y)))
            .filter(|&(x, y)| sprite.is_inked(x, y));
        let path: String = pixels.map(|(x, y)| format!("M{x} {y}h1v1h-1z")).collect();
        let scale = f64::from(TILE) / SIDE as f64;
        svg +=
            &format!("<path id=\"ink{number}\" transform=\"scale({scale})\" d=\"M0 0{path}\"/>\n");
        if let Some(ground) = sprite.ground {
            svg += &format!(
                "<pattern id=\"tile{number}\" width=\"{TILE}\" height=\"{TILE}\" patternUnits=\"userSpaceOnUse\">\
                 {}<use href=\"#ink{number}\" fill=\"#{:06x}\"/></pattern>\n",
                square(Pos::default(), &format!("#{ground:06x}")),
                sprite.ink,
            );
        }
    }
    svg + &format!(
        "<marker id=\"arrow\" viewBox=\"0 0 8 8\" refX=\"6\" refY=\"4\" markerWidth=\"4\" markerHeight=\"4\" \
         orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\"{INK}\"/></marker>\n"
    )
}

fn pattern(tile: Tile) -> String {
    format!("url(#tile{})", Sprite::number(tile.name()))
}

/// Lists what the picture has, and nothing else.
fn legend(sheet: &Sheet, sketch: &Sketch, width: i32) -> Panel {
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

    let columns = (width / LEGEND_ENTRY.x).max(1);
    let mut panel = Panel {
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

fn placed(Pos { x, y }: Pos, svg: &str) -> String {
    format!("<g transform=\"translate({x} {y})\">\n{svg}</g>\n")
}

pub fn write(sheet: &Sheet) -> String {
    let sketch = Sketch::of_floor(sheet.floor);
    let (map, graph) = (map::draw(sheet), graph::draw(sheet, &sketch));
    let inner = Pos::new(
        (map.size.x + 2 * MARGIN + graph.size.x).max(3 * LEGEND_ENTRY.x),
        map.size.y.max(graph.size.y),
    );
    let legend = legend(sheet, &sketch, inner.x);
    let top = MARGIN + TITLE_HEIGHT;
    let (width, height) = (
        inner.x + 2 * MARGIN,
        top + inner.y + legend.size.y + 2 * MARGIN,
    );
    let estimates: Vec<_> = sheet
        .estimates
        .iter()
        .map(|it| format!("{} {}", it.name, it.value))
        .collect();
    let body = [
        text(
            Pos::new(MARGIN, MARGIN + 16),
            r#"font-size="20""#,
            &sheet.title(),
        ),
        text(
            Pos::new(MARGIN, MARGIN + 36),
            r#"opacity="0.7""#,
            &estimates.join(" · "),
        ),
        placed(Pos::new(MARGIN, top), &map.svg),
        placed(
            Pos::new(3 * MARGIN + map.size.x, top + (inner.y - graph.size.y) / 2),
            &graph.svg,
        ),
        placed(Pos::new(MARGIN, top + inner.y + MARGIN), &legend.svg),
    ];
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
     font-family="sans-serif" font-size="12" fill="{INK}" data-format="1">
<title>{}</title>
<defs>
{}</defs>
<rect width="{width}" height="{height}" fill="{PAPER}"/>
{}</svg>
"#,
        escape(&sheet.title()),
        definitions(),
        body.concat(),
    )
}
