//! From bricks to tiles: a rectangle for each room, and a line of tiles for each passage.
//!
//! Everything stays inside its own bricks, or in empty ones that it has borrowed, so nothing can
//! touch.

mod courses;
mod fitting;

use std::collections::BTreeSet;

use courses::{Courses, Insets, Port, side};
use smallvec::SmallVec;

use super::layout::{Brick, Layout, Route, SIDES, distance};
use super::site::{Dive, Way, extend};
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Dir, Pos};
use crate::mission::{AreaId, Mission, Passage};
use crate::seed::Stream;

/// A corridor has at least this many tiles in each of its bricks.
const TILES_PER_BRICK: i32 = 3;

pub struct Masonry {
    pub size: Pos,
    pub rooms: Vec<Rect>,
    pub ways: Vec<Way>,
}

/// `wishes` holds the size that each room would like. `None` if the budget does not allow it.
pub fn build(
    mission: &Mission,
    layout: &Layout,
    wishes: &[Pos],
    budget: &Budget,
    stream: &mut Stream,
) -> Option<Masonry> {
    // Each passage may look along the walls of its rooms, and each window at every pair of their
    // bricks.
    let span = |room: AreaId| layout.spans[room.index()] as u64;
    for passage in &mission.passages {
        budget.spend(Work::Brick, 2 * (span(passage.from) + span(passage.to)));
    }
    let pairs: u64 = mission
        .windows
        .iter()
        .map(|&(a, b)| 8 + span(a) * span(b))
        .sum();
    if !budget.affords(Work::Glance, 2 * pairs) {
        return None;
    }
    let (ends, ports) = choose_ports(mission, layout);
    let mut insets = vec![Insets::default(); wishes.len()];
    for ((passage, route), ends) in mission.passages.iter().zip(&layout.routes).zip(&ends) {
        for ((room, port), depth) in [passage.from, passage.to]
            .into_iter()
            .zip(ends)
            .zip(depths(passage, route))
        {
            let inset = &mut insets[room.index()][side(port.dir())];
            *inset = depth.max(*inset);
        }
    }
    let mut courses = Courses::new(layout, wishes, &insets, stream);
    let fit = |room: usize| {
        let bricks: SmallVec<[Brick; 4]> = layout.bricks(room).collect();
        fitting::fit(
            &mut courses,
            &bricks,
            &ports[room],
            insets[room],
            wishes[room],
            stream,
        )
    };
    let mut rooms: Vec<Rect> = (0..wishes.len()).map(fit).collect();
    let trace = |((passage, route), ends): ((&Passage, _), _)| {
        trace(
            &courses,
            route,
            ends,
            [passage.from, passage.to].map(|room| rooms[room.index()]),
            passage,
        )
    };
    let mut ways: Vec<Way> = mission
        .passages
        .iter()
        .zip(&layout.routes)
        .zip(ends)
        .map(trace)
        .collect();

    let corners = rooms.iter().flat_map(|room| [room.min, room.max]);
    let mouths = ways.iter().flat_map(|way| {
        way.mouths()
            .into_iter()
            .flatten()
            .map(|(pos, dir)| pos.step(dir))
    });
    let tiles = corners
        .chain(mouths)
        .chain(ways.iter().flat_map(|way| way.path.iter().copied()));
    let bounds = Rect::around(tiles).expect("a mission has a room").grown(1);
    let corners = rooms
        .iter_mut()
        .flat_map(|room| [&mut room.min, &mut room.max]);
    corners
        .chain(ways.iter_mut().flat_map(|way| &mut way.path))
        .for_each(|pos| *pos = *pos - bounds.min);
    Some(Masonry {
        size: bounds.size(),
        rooms,
        ways,
    })
}

type Ports = SmallVec<[Port; 4]>;

/// The port by which each passage leaves each of its two rooms, and the same ports listed by room.
fn choose_ports(mission: &Mission, layout: &Layout) -> (Vec<[Port; 2]>, Vec<Ports>) {
    let leaving = |bricks: &[Brick]| Port {
        brick: bricks[0],
        beyond: bricks[bricks.len().min(2) - 1],
    };
    let mut ends: Vec<[Port; 2]> = Vec::with_capacity(layout.routes.len());
    let mut ports = vec![Ports::new(); layout.rooms.len()];
    for (passage, route) in mission.passages.iter().zip(&layout.routes) {
        let pair = match route {
            Route::Surface(bricks) => [
                leaving(bricks),
                leaving(&bricks[bricks.len() - 2..]).reversed(),
            ],
            Route::Tunnel([from, to]) => [leaving(from), leaving(to)],
        };
        ends.push(pair);
        for (room, port) in [passage.from, passage.to].into_iter().zip(pair) {
            ports[room.index()].extend(Some(port).filter(|port| port.brick != port.beyond));
        }
    }
    // A tunnel with no corridor before it opens in whichever spare wall best faces its other end.
    let mut taken = BTreeSet::new();
    if layout
        .routes
        .iter()
        .any(|route| matches!(route, Route::Tunnel(_)))
    {
        taken.extend(ports.iter().flatten().copied());
    }
    for (passage, pair) in mission.passages.iter().zip(&mut ends) {
        for (end, room) in [passage.from.index(), passage.to.index()]
            .into_iter()
            .enumerate()
        {
            if pair[end].brick == pair[end].beyond {
                let own =
                    layout.rooms[room].x..layout.rooms[room].x + 2 * layout.spans[room] as i32;
                let is_outer =
                    |port: &Port| port.beyond.y != port.brick.y || !own.contains(&port.beyond.x);
                let all = layout.bricks(room).flat_map(|brick| {
                    SIDES.map(|step| Port {
                        brick,
                        beyond: brick + step,
                    })
                });
                let mut spare: Option<(i32, Port)> = None;
                for port in all.filter(is_outer) {
                    let gap = distance(port.beyond, pair[1 - end].beyond);
                    if spare.is_none_or(|(least, _)| gap < least) && !taken.contains(&port) {
                        spare = Some((gap, port));
                    }
                }
                pair[end] = spare
                    .expect("a room has at least as many walls as passages")
                    .1;
                taken.insert(pair[end]);
                ports[room].push(pair[end]);
            }
        }
    }
    // Rooms that wish for a window both reach towards the wall that they share, as they would for a
    // door.
    for &(a, b) in &mission.windows {
        let mut walls = layout.bricks(a.index()).flat_map(|brick| {
            layout
                .bricks(b.index())
                .map(move |beyond| Port { brick, beyond })
        });
        if let Some(port) = walls.find(|port| distance(port.brick, port.beyond) == 1) {
            ports[a.index()].push(port);
            ports[b.index()].push(port.reversed());
        }
    }
    (ends, ports)
}

/// How far each of a passage's rooms must draw back for its locks, ledge and tunnel mouths to fit.
fn depths(passage: &Passage, route: &Route) -> [i32; 2] {
    let locks = passage.locks.len() as i32;
    match route {
        Route::Surface(bricks) => {
            let short = locks + i32::from(passage.one_way)
                - 1
                - TILES_PER_BRICK * (bricks.len() as i32 - 2);
            [(short + 1) / 2, short / 2]
        }
        Route::Tunnel(approaches) => {
            [(&approaches[0], locks), (&approaches[1], 0)].map(|(bricks, locks)| {
                if bricks.len() == 1 {
                    locks + 1
                } else {
                    locks - TILES_PER_BRICK
                }
            })
        }
    }
}

fn trace(
    courses: &Courses,
    route: &Route,
    ends: [Port; 2],
    rooms: [Rect; 2],
    passage: &Passage,
) -> Way {
    let doorstep = |end: usize| rooms[end].nearest(courses.doorway(ends[end]));
    match route {
        Route::Surface(bricks) => {
            let mut path = vec![doorstep(0)];
            follow(courses, bricks, &mut path);
            extend(&mut path, doorstep(1));
            Way { path, dive: None }
        }
        Route::Tunnel(approaches) => {
            let [(mut path, down), (far, up)] = [0, 1].map(|end| {
                let mut path = vec![doorstep(end)];
                let (dir, steps) = match follow(courses, &approaches[end], &mut path) {
                    Some(port) => (port.dir(), TILES_PER_BRICK as usize - 1),
                    None => (
                        ends[end].dir(),
                        if end == 0 { passage.locks.len() } else { 0 },
                    ),
                };
                (0..steps).for_each(|_| path.push(path[path.len() - 1].step(dir)));
                (path, dir)
            });
            let dive = Dive {
                after: path.len() - 1,
                dirs: [down, up],
            };
            path.extend(far.into_iter().rev());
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
