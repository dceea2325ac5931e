//! The cheapest path over tiles: Dijkstra's algorithm, or A* when the rank includes an estimate.
//!
//! Each step that can be taken is an offer for the tile that it ends on. The offer of lowest
//! [rank](PathRules::rank) is taken next, and of equal ones the earliest. Offers are made in the
//! order of the starts, and then of [`PathRules::DIRS`], so the same map always gives the same
//! path. Taking an offer settles its tile: no other way to that tile is considered.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Dir, Grid, Pos};

/// One way of getting to a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Waypoint {
    pub pos: Pos,
    /// The last step. There is none to a start.
    pub dir: Option<Dir>,
    /// Of the whole way.
    pub cost: u32,
}

impl Waypoint {
    /// One step further. It need not end next door, as when it takes a tunnel.
    #[inline]
    pub fn then(self, dir: Dir, to: Pos, step_cost: u32) -> Waypoint {
        Waypoint {
            pos: to,
            dir: Some(dir),
            cost: self.cost.saturating_add(step_cost),
        }
    }
}

/// What a path may do, and where it may end.
pub trait PathRules {
    /// The steps to try from each tile.
    const DIRS: &[Dir];
    type Rank: Ord;

    /// Where a step leads, which must be on the map, or `None` if it cannot be taken. A step
    /// at a tile that is settled is never tried.
    fn step(&self, from: Waypoint, dir: Dir) -> Option<Waypoint>;

    /// The cost, for Dijkstra's algorithm. For A*, add an estimate of the rest of the way, which no
    /// step may lower by more than it costs. A tuple breaks ties by its later fields.
    fn rank(&self, waypoint: Waypoint) -> Self::Rank;

    /// Asked once of each tile as it is settled, but not of the starts.
    fn is_goal(&mut self, pos: Pos) -> bool;
}

/// A place in [`Pathfinder::offers`], counted from 1. A fresh map of them is then all zeroes, which
/// cost no memory until they are touched.
type OfferNumber = u32;
const NO_OFFER: OfferNumber = 0;

struct Offer {
    waypoint: Waypoint,
    /// The offer that it goes on from.
    previous: OfferNumber,
    is_taken: bool,
}

/// The lowest rank first, and then the earliest offer.
type Frontier<Rank> = BinaryHeap<Reverse<(Rank, OfferNumber)>>;

/// The memory for searches of one map. A search costs only as much as the tiles that it touches.
pub struct Pathfinder {
    offers: Vec<Offer>,
    /// The best offer for each tile.
    best: Grid<OfferNumber>,
}

impl Pathfinder {
    pub fn new(width: i32, height: i32) -> Self {
        Self {
            offers: Vec::new(),
            best: Grid::new(width, height, NO_OFFER),
        }
    }

    /// The path from one of `starts` to the first goal that is settled, with both of its ends.
    pub fn cheapest<Rules: PathRules>(
        &mut self,
        starts: &[Pos],
        rules: &mut Rules,
    ) -> Option<Vec<Waypoint>> {
        for earlier in self.offers.drain(..) {
            self.best[earlier.waypoint.pos] = NO_OFFER;
        }
        // Every start is settled before any is left, so that no path leads through one.
        for &pos in starts {
            self.record(Offer {
                waypoint: Waypoint {
                    pos,
                    dir: None,
                    cost: 0,
                },
                previous: NO_OFFER,
                is_taken: true,
            });
        }
        let mut frontier = Frontier::new();
        for &pos in starts {
            self.offer_steps(self.best[pos], rules, &mut frontier);
        }
        while let Some(Reverse((_, number))) = frontier.pop() {
            let offer = &mut self.offers[number as usize - 1];
            // An offer stays in the frontier after it has been bettered.
            if self.best[offer.waypoint.pos] != number {
                continue;
            }
            offer.is_taken = true;
            if rules.is_goal(offer.waypoint.pos) {
                return Some(self.path_to(number));
            }
            self.offer_steps(number, rules, &mut frontier);
        }
        None
    }

    /// Offers each step from a settled tile that betters what its end has been offered.
    #[inline]
    fn offer_steps<Rules: PathRules>(
        &mut self,
        settled: OfferNumber,
        rules: &Rules,
        frontier: &mut Frontier<Rules::Rank>,
    ) {
        let from = self.offers[settled as usize - 1].waypoint;
        for &dir in Rules::DIRS {
            // About half of all steps lead back to settled ground, and need not be priced.
            if self.is_settled(from.pos.step(dir)) {
                continue;
            }
            let Some(waypoint) = rules.step(from, dir) else {
                continue;
            };
            let rank = rules.rank(waypoint);
            if let Some(rival) = self.offer(self.best[waypoint.pos])
                && (rival.is_taken || rules.rank(rival.waypoint) <= rank)
            {
                continue;
            }
            let number = self.record(Offer {
                waypoint,
                previous: settled,
                is_taken: false,
            });
            frontier.push(Reverse((rank, number)));
        }
    }

    /// Makes an offer the best for its tile.
    #[inline]
    fn record(&mut self, offer: Offer) -> OfferNumber {
        let number = self.offers.len() as OfferNumber + 1;
        self.best[offer.waypoint.pos] = number;
        self.offers.push(offer);
        number
    }

    #[inline]
    fn offer(&self, number: OfferNumber) -> Option<&Offer> {
        self.offers.get((number as usize).checked_sub(1)?)
    }

    #[inline]
    fn is_settled(&self, pos: Pos) -> bool {
        let best = self.best.get(pos).and_then(|&number| self.offer(number));
        best.is_some_and(|offer| offer.is_taken)
    }

    fn path_to(&self, goal: OfferNumber) -> Vec<Waypoint> {
        let mut path = Vec::new();
        let mut number = goal;
        while let Some(offer) = self.offer(number) {
            path.push(offer.waypoint);
            number = offer.previous;
        }
        path.reverse();
        path
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A digit costs its value to enter, and `>` is a goal that costs 1. Paths start at each `@`.
    struct Drawn {
        tiles: Grid<char>,
        estimate: fn(Pos) -> u32,
        settled: usize,
    }

    impl PathRules for Drawn {
        const DIRS: &[Dir] = &Dir::CARDINAL;
        type Rank = u32;

        fn step(&self, from: Waypoint, dir: Dir) -> Option<Waypoint> {
            let to = from.pos.step(dir);
            let cost = match self.tiles.get(to)? {
                '>' | '@' => 1,
                tile => tile.to_digit(10)?,
            };
            Some(from.then(dir, to, cost))
        }

        fn rank(&self, waypoint: Waypoint) -> u32 {
            waypoint.cost + (self.estimate)(waypoint.pos)
        }

        fn is_goal(&mut self, pos: Pos) -> bool {
            self.settled += 1;
            self.tiles[pos] == '>'
        }
    }

    fn drawn(rows: &[&str]) -> Drawn {
        let cells = rows.concat().chars().collect();
        Drawn {
            tiles: Grid::from_cells(rows[0].len() as i32, rows.len() as i32, cells).unwrap(),
            estimate: |_| 0,
            settled: 0,
        }
    }

    /// The steps and the cost. It is searched for twice, since one search must not affect the next.
    fn solve(map: &mut Drawn) -> Option<String> {
        let tiles = &map.tiles;
        let starts: Vec<Pos> = tiles.positions().filter(|&pos| tiles[pos] == '@').collect();
        let mut pathfinder = Pathfinder::new(tiles.width(), tiles.height());
        let path = pathfinder.cheapest(&starts, map);
        assert_eq!(pathfinder.cheapest(&starts, map), path);
        let path = path?;
        let dirs: Vec<Dir> = path.iter().filter_map(|waypoint| waypoint.dir).collect();
        Some(format!("{} {dirs:?} {}", path[0].pos, path.last()?.cost))
    }

    #[test]
    fn the_cheapest_path_is_found_and_not_the_shortest() {
        let found = solve(&mut drawn(&["@9>", "111"]));
        assert_eq!(found.unwrap(), "(0, 0) [S, E, E, N] 4");
        let found = solve(&mut drawn(&["@3>11@"]));
        assert_eq!(found.unwrap(), "(5, 0) [W, W, W] 3");
        assert_eq!(solve(&mut drawn(&["@1#>"])), None);
    }

    #[test]
    fn a_tie_goes_to_the_earlier_start_and_then_to_the_earlier_direction() {
        assert_eq!(solve(&mut drawn(&["@1>1@"])).unwrap(), "(0, 0) [E, E] 2");
        assert_eq!(solve(&mut drawn(&["@1", "1>"])).unwrap(), "(0, 0) [E, S] 2");
    }

    #[test]
    fn an_estimate_spares_work_and_keeps_the_path() {
        let mut blind = drawn(&["11111@1111>"]);
        let mut guided = drawn(&["11111@1111>"]);
        guided.estimate = |pos| 10 - pos.x as u32;
        assert_eq!(solve(&mut blind), solve(&mut guided));
        assert!(guided.settled < blind.settled);
    }
}
