//! How many steps each nearby tile is from the hero: a flood that goes only as far as asked.

use crate::game::board::Board;
use crate::grid::{Dir, Flood, Pos};

/// Monsters farther than this many steps cannot follow the hero.
pub const REACH: i32 = 15;
const SIDE: usize = 2 * REACH as usize + 1;
const UNREACHED: u8 = u8::MAX;

pub struct Flow {
    centre: Pos,
    steps: [u8; SIDE * SIDE],
    flood: Flood,
}

impl Flow {
    pub fn new(centre: Pos) -> Self {
        let mut steps = [UNREACHED; SIDE * SIDE];
        steps[SIDE * SIDE / 2] = 0;
        let mut flood = Flood::with_capacity(128);
        flood.start([centre]);
        Self {
            centre,
            steps,
            flood,
        }
    }

    pub fn centre(&self) -> Pos {
        self.centre
    }

    /// The steps to a tile that the search has already reached.
    pub fn known(&self, pos: Pos) -> Option<u8> {
        slot(self.centre, pos)
            .map(|slot| self.steps[slot])
            .filter(|&steps| steps != UNREACHED)
    }

    /// The steps to a tile. Afterwards every tile that is no farther is [known](Self::known).
    pub fn reach(&mut self, board: &Board, goal: Pos) -> Option<u8> {
        let goal = slot(self.centre, goal)?;
        while let Some(front) = self.flood.front() {
            let steps = self.known(front)?;
            if steps >= self.steps[goal] || i32::from(steps) == REACH {
                break;
            }
            self.flood.advance(Dir::ALL, |from, dir| {
                let to = from.step(dir);
                let mark = &mut self.steps[slot(self.centre, to)?];
                if *mark != UNREACHED || !board.can_step(from, dir) {
                    return None;
                }
                *mark = steps + 1;
                Some(to)
            });
        }
        Some(self.steps[goal]).filter(|&steps| steps != UNREACHED)
    }
}

/// Where a tile is in the square around the centre.
#[inline]
fn slot(centre: Pos, pos: Pos) -> Option<usize> {
    let Pos { x, y } = pos - centre;
    (x.abs() <= REACH && y.abs() <= REACH)
        .then(|| (y + REACH) as usize * SIDE + (x + REACH) as usize)
}
