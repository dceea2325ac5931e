//! The mission graph, arranged like the map beside it.

use super::shapes::{INK, SvgPart, TILE, key, lock, shortened, text};
use super::switches;
use crate::export::Sheet;
use crate::grid::Pos;
use crate::space::{Brick, BrickRoute, Sketch};

/// From one brick to the next below and to its right.
const PITCH: Pos = Pos::new(38, 66);
/// From a node's middle to its corner.
const NODE: Pos = Pos::new(22, 16);

pub const ONE_WAY: &str = r#"marker-end="url(#arrow)""#;
pub const VIEW: &str = r#"stroke-dasharray="1 4" stroke-linecap="round" opacity="0.5""#;
pub const TUNNEL: &str = r#"stroke-dasharray="6 4" opacity="0.8""#;

pub fn line(points: &[Pos], style: &str) -> String {
    let points: Vec<_> = points
        .iter()
        .map(|point| format!("{},{}", point.x, point.y))
        .collect();
    format!(
        "<polyline points=\"{}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"2\" {style}/>\n",
        points.join(" ")
    )
}

fn middle(brick: Brick) -> Pos {
    Pos::new((brick.x + 1) * PITCH.x, brick.y * PITCH.y + NODE.y)
}

/// The point that is `part` of `whole` of the way from one point to another.
fn between(from: Pos, to: Pos, part: i32, whole: i32) -> Pos {
    from + Pos::new(
        (to.x - from.x) * part / whole,
        (to.y - from.y) * part / whole,
    )
}

/// Where a line from `outside` meets the edge of the node around `centre`.
fn rim(centre: Pos, outside: Pos) -> Pos {
    let away = Pos::new((outside.x - centre.x).abs(), (outside.y - centre.y).abs());
    if away.x * NODE.y > away.y * NODE.x {
        between(centre, outside, NODE.x, away.x)
    } else {
        between(centre, outside, NODE.y, away.y.max(1))
    }
}

pub fn draw(sheet: &Sheet, sketch: &Sketch) -> SvgPart {
    let mission = &sheet.floor.mission;
    let mut svg = String::new();
    for &(a, b) in &mission.windows {
        svg += &line(
            &[a, b].map(|room| middle(sketch.nodes[room.index()].0)),
            VIEW,
        );
    }
    for (passage, route) in mission.passages.iter().zip(sketch.routes.iter().flatten()) {
        let (mut points, style): (Vec<Pos>, _) = match route {
            BrickRoute::Surface(bricks) => (bricks.iter().copied().map(middle).collect(), ""),
            BrickRoute::Tunnel([from, to]) => (
                from.iter()
                    .chain(to.iter().rev())
                    .copied()
                    .map(middle)
                    .collect(),
                TUNNEL,
            ),
        };
        let last = points.len() - 1;
        (points[0], points[last]) = (
            rim(points[0], points[1]),
            rim(points[last], points[last - 1]),
        );
        svg += &line(
            &points,
            &format!("{style} {}", if passage.one_way { ONE_WAY } else { "" }),
        );
        let places = passage.obstructions() as i32 + 1 + i32::from(passage.one_way);
        let corner =
            |place| between(points[0], points[1], place, places) - Pos::new(TILE / 2, TILE / 2);
        for (place, &barrier) in (1..).zip(&passage.barriers) {
            svg += &switches::barrier(corner(place), mission, barrier);
        }
        for (place, it) in (1..).zip(&passage.locks) {
            let at = corner(place);
            svg += &lock(at, it.kind, mission.lock_hue(it), &mission.lock_name(it));
        }
    }
    for ((room, area), &(brick, span)) in mission.area_ids().zip(&mission.areas).zip(&sketch.nodes)
    {
        let (Pos { x, y }, width) = (
            middle(brick) - NODE,
            2 * (NODE.x + (span as i32 - 1) * PITCH.x),
        );
        let (fill, role) = match room {
            _ if room == mission.start => ("#1d4a9c", "start"),
            _ if room == mission.exit => ("#27703f", "exit"),
            _ => ("#3a3946", area.kind_name()),
        };
        svg += &format!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{}" rx="6" fill="{fill}"/>"#,
            2 * NODE.y
        );
        let centre = Pos::new(x + width / 2, y);
        svg += &text(
            centre + Pos::new(0, 13),
            r#"text-anchor="middle" font-size="11""#,
            &shortened(&area.name, 6 * span),
        );
        let shown = (area.keys.len() + area.handles.len()).min(3 * span) as i32;
        if shown == 0 {
            svg += &text(
                centre + Pos::new(0, 26),
                r#"text-anchor="middle" font-size="9" opacity="0.7""#,
                &shortened(role, 9 * span),
            );
        }
        let mut corners =
            (0..shown).map(|place| centre + Pos::new((2 * place - shown) * (TILE + 1) / 2, 17));
        for (&id, at) in area.keys.iter().zip(&mut corners) {
            svg += &key(at, mission.key(id));
        }
        for (&id, at) in area.handles.iter().zip(corners) {
            svg += &switches::handle(at, mission, id);
        }
    }
    SvgPart {
        size: Pos::new(
            sketch.size.x * PITCH.x,
            (sketch.size.y - 1) * PITCH.y + 2 * NODE.y,
        ),
        svg,
    }
}
