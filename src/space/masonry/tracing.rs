//! The tiles of a passage, from the bricks of its route.

use super::courses::Courses;
use super::ports::Port;
use crate::floor::Rect;
use crate::grid::{Dir, Pos};
use crate::mission::Passage;
use crate::space::layout::{Brick, BrickRoute};
use crate::space::site::{Dive, Way, extend};

/// A corridor has at least this many tiles in each of its bricks.
const TILES_PER_BRICK: i32 = 3;

/// How far each of a passage's rooms must draw back for its locks, ledge and tunnel mouths to fit.
pub fn depths(passage: &Passage, route: &BrickRoute) -> [i32; 2] {
    let locks = passage.obstructions() as i32;
    match route {
        BrickRoute::Surface(bricks) => {
            let needed = locks + i32::from(passage.one_way);
            // The wall between two rooms is one tile.
            let length = 1 + TILES_PER_BRICK * (bricks.len() as i32 - 2);
            let lacking = needed - length;
            [(lacking + 1) / 2, lacking / 2]
        }
        BrickRoute::Tunnel([from, to]) => {
            let depth = |approach: &[Brick], locks| match approach {
                [_] => locks + 1,
                _ => locks - TILES_PER_BRICK,
            };
            // The locks all stand before the tunnel.
            [depth(from, locks), depth(to, 0)]
        }
    }
}

/// `ports` and `rooms` are those at the passage's `from` end and at its `to` end.
pub fn trace(
    courses: &Courses,
    passage: &Passage,
    route: &BrickRoute,
    ports: [Port; 2],
    rooms: [Rect; 2],
) -> Way {
    let doorstep = |end: usize| rooms[end].nearest(courses.doorway(ports[end]));
    match route {
        BrickRoute::Surface(bricks) => {
            let mut path = vec![doorstep(0)];
            follow(courses, bricks, &mut path);
            extend(&mut path, doorstep(1));
            Way { path, dive: None }
        }
        BrickRoute::Tunnel(approaches) => {
            // The tiles from one end's doorstep to its mouth, and the step into the tunnel.
            let approach = |end: usize, locks: usize| {
                let mut path = vec![doorstep(end)];
                let (dir, steps) = match follow(courses, &approaches[end], &mut path) {
                    Some(port) => (port.dir(), TILES_PER_BRICK as usize - 1),
                    None => (ports[end].dir(), locks),
                };
                for _ in 0..steps {
                    path.push(path[path.len() - 1].step(dir));
                }
                (path, dir)
            };
            let (mut path, down) = approach(0, passage.obstructions());
            let (far_path, up) = approach(1, 0);
            let dive = Dive {
                after: path.len() - 1,
                dirs: [down, up],
            };
            path.extend(far_path.into_iter().rev());
            Way {
                path,
                dive: Some(dive),
            }
        }
    }
}

/// Extends a path through the walls between these bricks, and returns the last port that it passed.
fn follow(courses: &Courses, bricks: &[Brick], path: &mut Vec<Pos>) -> Option<Port> {
    let mut entry: Option<Port> = None;
    for port in bricks.windows(2).map(|pair| Port {
        brick: pair[0],
        beyond: pair[1],
    }) {
        let doorway = courses.doorway(port);
        if let Some(entry) = entry {
            let entered = courses.doorway(entry).step(entry.dir());
            let row = match (entry.dir(), port.dir()) {
                (Dir::N, Dir::S) | (Dir::S, Dir::N) => entered.y,
                _ => courses.inside(port.brick).centre().y,
            };
            extend(path, Pos::new(entered.x, row));
            extend(path, Pos::new(doorway.x, row));
        }
        extend(path, doorway);
        entry = Some(port);
    }
    entry
}
