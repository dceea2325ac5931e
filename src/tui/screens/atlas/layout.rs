//! Where the known rooms go in the diagram.

use super::known::KnownFloor;
use crate::floor::{Floor, Rect};
use crate::grid::Pos;
use crate::space::{Brick, BrickRoute, Sketch};

/// The known part of a sketch of the whole floor, so that rooms keep their places as more is seen.
/// It has a node for each known room, and a route for each known way.
pub fn sketch(floor: &Floor, known: &KnownFloor) -> Sketch {
    let whole = Sketch::of_floor(floor);
    let mut nodes = Vec::new();
    for room in &known.rooms {
        nodes.push(whole.nodes[room.id.index()]);
    }
    let mut routes = Vec::new();
    for way in &known.ways {
        let mut route = whole.routes[way.passage.index()].clone();
        if let Some(BrickRoute::Surface(bricks)) = &mut route {
            if way.is_reversed {
                bricks.reverse();
            }
            if way.to.is_none() {
                bricks.truncate(2);
            }
        }
        routes.push(route);
    }

    let mut corners: Vec<Brick> = Vec::new();
    for &(brick, span) in &nodes {
        corners.extend([brick, brick + Pos::new(2 * (span as i32 - 1), 0)]);
    }
    let mut on_routes: Vec<&mut Brick> = Vec::new();
    for route in &mut routes {
        if let Some(BrickRoute::Surface(bricks)) = route {
            on_routes.extend(bricks);
        }
    }
    corners.extend(on_routes.iter().map(|brick| **brick));
    let bounds = Rect::around(corners).unwrap_or_default();
    for brick in on_routes {
        *brick = *brick - bounds.min;
    }
    for (brick, _) in &mut nodes {
        *brick = *brick - bounds.min;
    }
    Sketch {
        nodes,
        routes,
        size: bounds.size() + Pos::new(1, 0),
    }
}
