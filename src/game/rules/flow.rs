//! How many steps each nearby tile is from the hero: a breadth-first search that goes only as far
//! as asked.

use crate::game::board::Board;
use crate::grid::{Dir, Pos};

/// Monsters farther than this many steps cannot follow the hero.
pub const REACH: i32 = 15;
const SIDE: usize = 2 * REACH as usize + 1;
const UNREACHED: u8 = u8::MAX;

pub struct Flow {
    centre: Pos,
    steps: [u8; SIDE * SIDE],
    queue: Vec<Pos>,
    next: usize,
}

impl Flow {
    pub fn new(centre: Pos) -> Self {
        let mut steps = [UNREACHED; SIDE * SIDE];
        steps[SIDE * SIDE / 2] = 0;
        let mut queue = Vec::with_capacity(128);
        queue.push(centre);
        Self {
            centre,
            steps,
            queue,
            next: 0,
        }
    }

    pub fn centre(&self) -> Pos {
        self.centre
    }

    /// The steps to a tile that the search has already reached.
    pub fn known(&self, pos: Pos) -> Option<u8> {
        self.slot(pos)
            .map(|slot| self.steps[slot])
            .filter(|&steps| steps != UNREACHED)
    }

    /// The steps to a tile. Afterwards every tile that is no farther is [known](Self::known).
    pub fn reach(&mut self, board: &Board, goal: Pos) -> Option<u8> {
        let goal = self.slot(goal)?;
        while let Some(&pos) = self.queue.get(self.next) {
            let steps = self.known(pos)?;
            if steps >= self.steps[goal] || i32::from(steps) == REACH {
                break;
            }
            self.next += 1;
            for dir in Dir::ALL {
                let slot = self.slot(pos.step(dir))?;
                if self.steps[slot] == UNREACHED && board.can_step(pos, dir) {
                    self.steps[slot] = steps + 1;
                    self.queue.push(pos.step(dir));
                }
            }
        }
        Some(self.steps[goal]).filter(|&steps| steps != UNREACHED)
    }

    #[inline]
    fn slot(&self, pos: Pos) -> Option<usize> {
        let Pos { x, y } = pos - self.centre;
        (x.abs() <= REACH && y.abs() <= REACH)
            .then(|| (y + REACH) as usize * SIDE + (x + REACH) as usize)
    }
}
