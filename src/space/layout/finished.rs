//! A layout that is done.

use super::brick::Brick;
use crate::grid::Pos;
use crate::mission::{AreaId, Mission};

#[derive(Clone, Debug)]
pub struct Layout {
    /// The leftmost brick of each room.
    pub rooms: Vec<Brick>,
    /// How many bricks wide each room is.
    pub spans: Vec<usize>,
    /// One for each passage.
    pub routes: Vec<BrickRoute>,
}

#[derive(Clone, Debug)]
pub enum BrickRoute {
    /// Neighbouring bricks, from one of the `from` room's to one of the `to` room's.
    Surface(Vec<Brick>),
    /// For each end, a brick of its room and then any corridor that leads to the tunnel's mouth.
    Tunnel([Vec<Brick>; 2]),
}

impl Layout {
    /// A room's bricks, from the left.
    pub fn bricks(&self, room: AreaId) -> impl DoubleEndedIterator<Item = Brick> + Clone + use<> {
        let first = self.rooms[room.index()];
        (0..self.spans[room.index()] as i32).map(move |step| first + Pos::new(2 * step, 0))
    }

    /// Gives a room of one brick the corridor beside it, if it `may_stretch`. A long hall is better
    /// than a long walk.
    pub fn absorb_corridors(&mut self, mission: &Mission, may_stretch: impl Fn(AreaId) -> bool) {
        for (passage, route) in mission.passages.iter().zip(&mut self.routes) {
            let BrickRoute::Surface(bricks) = route else {
                continue;
            };
            for room in [passage.from, passage.to] {
                let leaves_sideways = bricks.len() > 2 && bricks[0].y == bricks[1].y;
                if leaves_sideways && self.spans[room.index()] == 1 && may_stretch(room) {
                    self.rooms[room.index()].x = bricks[0].x.min(bricks[1].x);
                    self.spans[room.index()] = 2;
                    bricks.remove(0);
                }
                // Bring the other end to the front. The second time puts the route back.
                bricks.reverse();
            }
        }
    }
}
