//! A picture of a floor: the map and the mission side by side, above a legend.

mod graph;
mod legend;
mod map;
mod shapes;
mod switches;

use super::Sheet;
use super::sprites::{SIDE, SPRITES};
use super::xml::escape;
use crate::grid::Pos;
use crate::space::Sketch;
use legend::LEGEND_ENTRY;
use shapes::{INK, PAPER, TILE, placed, square, text};

const MARGIN: i32 = 24;
const TITLE_HEIGHT: i32 = 72;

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

pub fn write(sheet: &Sheet) -> String {
    let sketch = Sketch::of_floor(sheet.floor);
    let (map, graph) = (map::draw(sheet), graph::draw(sheet, &sketch));
    let inner = Pos::new(
        (map.size.x + 2 * MARGIN + graph.size.x).max(3 * LEGEND_ENTRY.x),
        map.size.y.max(graph.size.y),
    );
    let legend = legend::draw(sheet, &sketch, inner.x);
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
            "",
            &sheet.particulars().join(" · "),
        ),
        text(
            Pos::new(MARGIN, MARGIN + 52),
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
