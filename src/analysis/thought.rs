//! What many floors, and many runs of them, ask of a player's head.

use std::collections::BTreeMap;

use super::Metrics;

/// What a whole run should have: floors that need a flip, puzzles, and the flips of its hardest.
const FLOORS_WITH_FLIPS: u32 = 4;
const PUZZLES: u32 = 3;
const MOST_FLIPS: u32 = 5;
/// Far keys are looked for from this floor on.
const FIRST_FAR_FLOOR: u32 = 3;
/// A solution is brisk if it takes at most five moves for each two rooms.
const BRISK_MOVES: usize = 5;
/// Later shapes are not counted, so that memory is bounded. One that is common comes early.
const MAX_SHAPES: usize = 100_000;

#[derive(Default)]
pub struct Thought {
    floors: u64,
    with_flips: u64,
    puzzles: u64,
    shapes: BTreeMap<String, u64>,
    later_floors: u64,
    with_far_key: u64,
    brisk: u64,
    with_repair_key: u64,
    /// The run in hand. A floor 1 begins a new one.
    run: RunThought,
    earlier_runs: u64,
    earlier_good_runs: u64,
}

#[derive(Clone, Copy, Default)]
struct RunThought {
    floors: u32,
    with_flips: u32,
    puzzles: u32,
    most_flips: u32,
}

impl RunThought {
    fn is_good(self) -> bool {
        self.with_flips >= FLOORS_WITH_FLIPS
            && self.puzzles >= PUZZLES
            && self.most_flips >= MOST_FLIPS
    }
}

impl Thought {
    pub fn add(&mut self, floor: &Metrics) {
        if floor.depth == 1 && self.run.floors > 0 {
            self.earlier_runs += 1;
            self.earlier_good_runs += u64::from(self.run.is_good());
            self.run = RunThought::default();
        }
        self.run.floors += 1;
        self.run.with_flips += u32::from(floor.flips > 0);
        self.run.puzzles += u32::from(floor.puzzle_shape.is_some());
        self.run.most_flips = self.run.most_flips.max(floor.flips);

        self.floors += 1;
        self.with_flips += u64::from(floor.flips > 0);
        self.with_repair_key += u64::from(floor.repair_keys > 0);
        let is_brisk = |moves| 2 * moves <= BRISK_MOVES * floor.rooms;
        self.brisk += u64::from(floor.solution_moves.is_some_and(is_brisk));
        if floor.depth >= FIRST_FAR_FLOOR {
            self.later_floors += 1;
            self.with_far_key += u64::from(floor.far_keys > 0);
        }
        if let Some(shape) = &floor.puzzle_shape {
            self.puzzles += 1;
            if self.shapes.len() < MAX_SHAPES || self.shapes.contains_key(shape) {
                *self.shapes.entry(shape.clone()).or_default() += 1;
            }
        }
    }

    /// Each label with its count, and what that is out of. The one on runs is there only for floors
    /// that come as whole runs.
    pub fn rows(&self, as_runs: bool) -> Vec<(&'static str, u64, u64)> {
        let commonest = self.shapes.values().copied().max().unwrap_or(0);
        let mut rows = vec![
            ("need a flip", self.with_flips, self.floors),
            ("are puzzles", self.puzzles, self.floors),
            ("commonest puzzle", commonest, self.puzzles),
            ("far key, floor 3 on", self.with_far_key, self.later_floors),
            ("brisk to solve", self.brisk, self.floors),
            ("key from a repair", self.with_repair_key, self.floors),
        ];
        if as_runs {
            let good = self.earlier_good_runs + u64::from(self.run.is_good());
            rows.push(("runs rich in puzzles", good, self.earlier_runs + 1));
        }
        rows
    }
}
