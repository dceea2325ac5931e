//! Choosing the wall by which each passage leaves its rooms.

use std::collections::BTreeSet;

use smallvec::SmallVec;

use crate::grid::Dir;
use crate::mission::{AreaId, Mission};
use crate::space::layout::{Brick, BrickRoute, Layout, SIDES, distance};

/// The wall of one brick that a passage goes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Port {
    pub brick: Brick,
    pub beyond: Brick,
}

impl Port {
    pub fn all_of(brick: Brick) -> [Port; 6] {
        SIDES.map(|step| Port {
            brick,
            beyond: brick + step,
        })
    }

    /// The direction out of the brick.
    pub fn dir(self) -> Dir {
        match (self.beyond.y - self.brick.y, self.beyond.x > self.brick.x) {
            (0, true) => Dir::E,
            (0, false) => Dir::W,
            (1.., _) => Dir::S,
            _ => Dir::N,
        }
    }

    fn reversed(self) -> Port {
        Port {
            brick: self.beyond,
            beyond: self.brick,
        }
    }

    /// From the first of these bricks to the second. With only one it is undecided.
    fn leaving(bricks: &[Brick]) -> Port {
        Port {
            brick: bricks[0],
            beyond: *bricks.get(1).unwrap_or(&bricks[0]),
        }
    }

    fn is_undecided(self) -> bool {
        self.brick == self.beyond
    }
}

pub struct Ports {
    /// For each passage, out of its `from` room and out of its `to` room.
    pub of_passage: Vec<[Port; 2]>,
    /// For each room, those of its passages and windows.
    pub of_room: Vec<SmallVec<[Port; 4]>>,
}

impl Ports {
    pub fn choose(mission: &Mission, layout: &Layout) -> Self {
        let mut ports = Self {
            of_passage: Vec::with_capacity(layout.routes.len()),
            of_room: vec![SmallVec::new(); layout.rooms.len()],
        };
        ports.follow_routes(mission, layout);
        if ports
            .of_passage
            .iter()
            .flatten()
            .any(|it| it.is_undecided())
        {
            ports.open_tunnels(mission, layout);
        }
        ports.face_windows(mission, layout);
        ports
    }

    fn follow_routes(&mut self, mission: &Mission, layout: &Layout) {
        for (passage, route) in mission.passages.iter().zip(&layout.routes) {
            let pair = match route {
                BrickRoute::Surface(bricks) => {
                    let arriving = Port::leaving(&bricks[bricks.len() - 2..]);
                    [Port::leaving(bricks), arriving.reversed()]
                }
                BrickRoute::Tunnel([from, to]) => [Port::leaving(from), Port::leaving(to)],
            };
            self.of_passage.push(pair);
            for (room, port) in [passage.from, passage.to].into_iter().zip(pair) {
                if !port.is_undecided() {
                    self.of_room[room.index()].push(port);
                }
            }
        }
    }

    /// A tunnel with no corridor before it opens in whichever spare wall best faces its other end.
    fn open_tunnels(&mut self, mission: &Mission, layout: &Layout) {
        let mut taken: BTreeSet<Port> = self.of_room.iter().flatten().copied().collect();
        for (passage, pair) in mission.passages.iter().zip(&mut self.of_passage) {
            for (end, room) in [passage.from, passage.to].into_iter().enumerate() {
                if pair[end].is_undecided() {
                    let port = spare_port(layout, room, pair[1 - end].beyond, &taken);
                    pair[end] = port;
                    taken.insert(port);
                    self.of_room[room.index()].push(port);
                }
            }
        }
    }

    /// Rooms that wish for a window both reach towards the wall that they share, as for a door.
    fn face_windows(&mut self, mission: &Mission, layout: &Layout) {
        for &(a, b) in &mission.windows {
            if let Some(port) = shared_wall(layout, a, b) {
                self.of_room[a.index()].push(port);
                self.of_room[b.index()].push(port.reversed());
            }
        }
    }
}

/// The outer wall of a room that is nearest to `goal` and not taken.
fn spare_port(layout: &Layout, room: AreaId, goal: Brick, taken: &BTreeSet<Port>) -> Port {
    let first = layout.rooms[room.index()];
    let columns = first.x..first.x + 2 * layout.spans[room.index()] as i32;
    let gap = |port: Port| distance(port.beyond, goal);
    let mut nearest: Option<Port> = None;
    for port in layout.bricks(room).flat_map(Port::all_of) {
        let is_outer = port.beyond.y != first.y || !columns.contains(&port.beyond.x);
        let is_nearer = nearest.is_none_or(|nearest| gap(port) < gap(nearest));
        if is_outer && is_nearer && !taken.contains(&port) {
            nearest = Some(port);
        }
    }
    nearest.expect("a room has at least as many walls as passages")
}

fn shared_wall(layout: &Layout, a: AreaId, b: AreaId) -> Option<Port> {
    for brick in layout.bricks(a) {
        for beyond in layout.bricks(b) {
            if distance(brick, beyond) == 1 {
                return Some(Port { brick, beyond });
            }
        }
    }
    None
}
