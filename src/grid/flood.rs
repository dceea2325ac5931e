//! The breadth-first walk over tiles.
//!
//! Places are reached in order of how many moves they are from a start. Among equals, the order is
//! that of the starts, and then that in which `moves` lists them, so the same map always gives the
//! same walk.
//!
//! The flood keeps no marks, because each caller has a map of its own to write in: an owner, a
//! distance, a number. `enter(from, move)` is called for every move out of every place reached. It
//! marks and returns the place that the move leads to, or returns `None` if the move is barred or
//! the place is marked already. The caller marks the starts.

use super::Pos;

/// A walk that can be stopped and taken up again. A place is usually a tile.
#[derive(Clone, Debug)]
pub struct Flood<Place = Pos> {
    reached: Vec<Place>,
    /// How many of the places reached have had their moves tried.
    tried: usize,
}

impl<Place> Default for Flood<Place> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<Place> Flood<Place> {
    pub fn with_capacity(places: usize) -> Self {
        Self {
            reached: Vec::with_capacity(places),
            tried: 0,
        }
    }
}

impl<Place: Copy> Flood<Place> {
    /// Begins a walk. Any earlier one is forgotten, and its memory is used again.
    pub fn start(&mut self, starts: impl IntoIterator<Item = Place>) {
        self.reached.clear();
        self.reached.extend(starts);
        self.tried = 0;
    }

    /// The places reached so far, in order, from the starts on.
    pub fn reached(&self) -> &[Place] {
        &self.reached
    }

    /// The place whose moves are tried next, unless the walk is over.
    #[inline]
    pub fn front(&self) -> Option<Place> {
        self.reached.get(self.tried).copied()
    }

    /// Tries these moves out of the [front](Self::front) place, and leaves it behind.
    #[inline]
    pub fn advance<Move>(
        &mut self,
        moves: impl IntoIterator<Item = Move>,
        mut enter: impl FnMut(Place, Move) -> Option<Place>,
    ) {
        let Some(from) = self.front() else { return };
        self.tried += 1;
        for one in moves {
            if let Some(to) = enter(from, one) {
                self.reached.push(to);
            }
        }
    }

    /// Walks from `starts` until there is nowhere left to go, and returns every place reached.
    #[inline]
    pub fn fill<Moves: IntoIterator>(
        &mut self,
        starts: impl IntoIterator<Item = Place>,
        mut moves: impl FnMut(Place) -> Moves,
        mut enter: impl FnMut(Place, Moves::Item) -> Option<Place>,
    ) -> &[Place] {
        self.start(starts);
        while let Some(from) = self.front() {
            self.advance(moves(from), &mut enter);
        }
        &self.reached
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Grid;

    fn map(rows: &[&str]) -> Grid<char> {
        let cells = rows.concat().chars().collect();
        Grid::from_cells(rows[0].len() as i32, rows.len() as i32, cells).unwrap()
    }

    /// Writes over each `.` that it enters with what `mark` makes of the tile that it came from.
    fn spread(map: &mut Grid<char>, starts: &[Pos], mark: fn(char) -> char) -> Vec<Pos> {
        let enter = |from, to| {
            if map.get(to) != Some(&'.') {
                return None;
            }
            map[to] = mark(map[from]);
            Some(to)
        };
        let mut flood = Flood::default();
        flood.fill(starts.iter().copied(), Pos::neighbours4, enter);
        flood.reached().to_vec()
    }

    #[test]
    fn each_tile_is_reached_by_the_fewest_moves_and_none_through_a_wall() {
        let mut tiles = map(&["0.#.#.", "..#.#.", "....##"]);
        let next_digit = |digit| char::from(digit as u8 + 1);
        spread(&mut tiles, &[Pos::new(0, 0)], next_digit);
        assert_eq!(tiles, map(&["01#7#.", "12#6#.", "2345##"]));
    }

    #[test]
    fn a_tie_goes_to_the_earlier_start_and_then_to_the_earlier_move() {
        let mut tiles = map(&["b...a"]);
        spread(&mut tiles, &[Pos::new(4, 0), Pos::new(0, 0)], |owner| owner);
        assert_eq!(tiles, map(&["bbaaa"]));

        let middle = Pos::new(1, 1);
        let reached = spread(&mut map(&["#.#", ".a.", "#.#"]), &[middle], |owner| owner);
        assert_eq!(reached[1..], middle.neighbours4());
    }

    #[test]
    fn a_walk_can_be_taken_in_parts_and_begun_again() {
        let mut flood = Flood::default();
        let up_to_two = |from: i32, by: i32| Some(from + by).filter(|&to| to <= 2);
        flood.start([0]);
        flood.advance([1], up_to_two);
        assert_eq!((flood.reached(), flood.front()), (&[0, 1][..], Some(1)));
        for _ in 0..5 {
            flood.advance([1], up_to_two);
        }
        assert_eq!((flood.reached(), flood.front()), (&[0, 1, 2][..], None));
        assert_eq!(flood.fill([1], |_| [1], up_to_two), [1, 2]);
    }
}
