//! Caves from a cellular automaton (Johnson et al. 2010, as told in Shaker et al. 2016, 3.3).

use crate::floor::Rect;
use crate::grid::{Grid, Pos};
use crate::seed::Stream;

/// The paper's r, n, T and M.
pub struct Automaton {
    pub rock: u32,
    pub steps: u32,
    pub threshold: u32,
    pub reach: u32,
}

impl Automaton {
    /// The open cells. The edge of the map, and all beyond it, is rock.
    pub fn run(&self, size: Pos, stream: &mut Stream) -> Grid<bool> {
        let inside = Rect::sized(Pos::default(), size).grown(-1);
        let mut open = Grid::new(size.x, size.y, false);
        for pos in inside.tiles() {
            open[pos] = !stream.chance(self.rock);
        }
        for _ in 0..self.steps {
            open = self.step(&open, inside);
        }
        open
    }

    fn step(&self, open: &Grid<bool>, inside: Rect) -> Grid<bool> {
        let reach = self.reach as i32;
        let mut next = open.clone();
        let most_open = (2 * reach + 1).pow(2) - self.threshold as i32;
        // A row's counts come from sums down each column, so no cell is counted once for each
        // neighbour.
        let mut columns = vec![0; (open.width() + 2 * reach) as usize];
        for y in inside.min.y..=inside.max.y {
            columns.fill(0);
            for row in open
                .rows()
                .take((y + reach + 1) as usize)
                .skip((y - reach).max(0) as usize)
            {
                for (sum, &cell) in columns[reach as usize..].iter_mut().zip(row) {
                    *sum += i32::from(cell);
                }
            }
            for x in inside.min.x..=inside.max.x {
                next[Pos::new(x, y)] = columns[x as usize..=(x + 2 * reach) as usize]
                    .iter()
                    .sum::<i32>()
                    > most_open;
            }
        }
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_follows_the_majority_around_it() {
        let grid = |rows: [&str; 5]| {
            Grid::from_cells(
                7,
                5,
                rows.concat().chars().map(|cell| cell == '.').collect(),
            )
            .unwrap()
        };
        let before = grid(["#######", "#...###", "#.#.#.#", "#...###", "#######"]);
        let automaton = Automaton {
            rock: 50,
            steps: 1,
            threshold: 5,
            reach: 1,
        };
        let after = automaton.step(&before, Rect::sized(Pos::new(1, 1), Pos::new(5, 3)));
        assert_eq!(
            after,
            grid(["#######", "##.####", "#...###", "##.####", "#######"])
        );
    }
}
