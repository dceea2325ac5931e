//! One floor in figures.

use std::collections::BTreeSet;
use std::time::Duration;

use serde::Serialize;

use crate::budget::Budget;
use crate::floor::Floor;
use crate::generator::Level;
use crate::grid::Pos;
use crate::mission::{LockKind, PUZZLE_FLIPS, examine_on, needs_a_handle_twice};
use crate::strategy::{Remedy, Repair};

#[derive(Clone, Debug, Serialize)]
pub struct Metrics {
    pub seed: String,
    pub depth: u32,
    pub ruleset: String,
    pub rooms: usize,
    pub loops: usize,
    pub branching: f64,
    pub mission_linearity: f64,
    pub map_linearity: f64,
    pub leniency: f64,
    pub path_redundancy: f64,
    pub backtracking: f64,
    pub difficulty: i32,
    pub monsters: usize,
    /// The share of walkable tiles that are in passages, or in parts of rooms one tile wide.
    pub narrowness: f64,
    /// Those whose keys lie on the floor.
    pub locks: usize,
    pub locks_seen_first: usize,
    pub needs_key: bool,
    pub bare_dead_ends: usize,
    pub targets_missed: usize,
    pub attempts: u32,
    pub rewrites_tried: u32,
    /// The fewest in any way to the exit.
    pub flips: u32,
    /// `None` unless the floor is a puzzle.
    pub puzzle_shape: Option<String>,
    pub far_keys: usize,
    /// The fewest moves between rooms that finish the floor, where they could be counted.
    pub solution_moves: Option<usize>,
    /// The keys that repairs put in pointless areas, and that the exit needs.
    pub repair_keys: usize,
    /// The rule that was dealt as its main idea.
    pub idea: Option<String>,
    /// Of the box around each room's tiles.
    #[serde(skip)]
    pub room_heights: Vec<i32>,
    #[serde(skip)]
    pub lock_kinds: BTreeSet<LockKind>,
    /// Left out of every format, so that output never depends on the machine.
    #[serde(skip)]
    pub time: Duration,
}

/// A figure that is summarised, and can be an axis of a histogram.
#[derive(Clone, Copy, Debug)]
pub struct Metric {
    pub name: &'static str,
    /// The width of a bin. Lavender's is 0.025, for figures that run from 0 to 1.
    pub step: f64,
    pub of: fn(&Metrics) -> f64,
}

macro_rules! metrics {
    ($($field:ident / $step:expr),+) => {
        [$(Metric { name: stringify!($field), step: $step, of: |metrics| metrics.$field as f64 }),+]
    };
}

impl Metric {
    pub const ALL: [Metric; 16] = metrics![
        rooms / 1.0,
        loops / 1.0,
        branching / 0.025,
        mission_linearity / 0.025,
        map_linearity / 0.025,
        leniency / 0.025,
        path_redundancy / 0.025,
        backtracking / 0.025,
        difficulty / 1.0,
        monsters / 1.0,
        locks / 1.0,
        narrowness / 0.025,
        attempts / 1.0,
        rewrites_tried / 1.0,
        flips / 1.0,
        far_keys / 1.0
    ];

    pub fn is_count(self) -> bool {
        self.step >= 1.0
    }

    pub fn named(name: &str) -> Result<Metric, String> {
        let found = Self::ALL
            .into_iter()
            .find(|metric| metric.name == name.trim().replace('-', "_"));
        found.ok_or_else(|| {
            crate::source::unknown_name("metric", name, Self::ALL.map(|metric| metric.name))
        })
    }
}

impl Metrics {
    pub fn of(level: &Level, time: Duration) -> Self {
        let mission = &level.floor.mission;
        let (locks_seen_first, locks) = mission.locks_seen_first();
        let mut is_goal = vec![false; mission.areas.len()];
        for area in mission.goals().chain([mission.start]) {
            is_goal[area.index()] = true;
        }
        let budget = Budget::default();
        let flips = match mission.switches[..] {
            [] => 0,
            _ => examine_on(mission, &budget).flips.unwrap_or(0),
        };
        let is_puzzle = flips >= PUZZLE_FLIPS && needs_a_handle_twice(mission, &budget);
        let gave_a_needed_key = |repair: &&Repair| match repair.remedy {
            Remedy::Key { key, .. } => mission.exit_needs(|other| other == key),
            Remedy::Rewards(_) => false,
        };
        Self {
            seed: level.seed.name().to_owned(),
            depth: level.depth,
            ruleset: level.ruleset.clone(),
            rooms: mission.areas.len(),
            loops: mission.loops(),
            branching: mission.branching(),
            mission_linearity: level.mission_linearity(),
            map_linearity: mission.map_linearity(),
            leniency: mission.leniency(),
            path_redundancy: mission.path_redundancy(),
            backtracking: mission.backtracking(),
            difficulty: level.designed(),
            monsters: level.floor.monsters.len(),
            narrowness: narrowness(&level.floor),
            locks,
            locks_seen_first,
            needs_key: mission.exit_needs(|_| true),
            bare_dead_ends: mission
                .degrees()
                .into_iter()
                .zip(is_goal)
                .filter(|&(degree, is_goal)| degree == 1 && !is_goal)
                .count(),
            targets_missed: level.missed().count(),
            attempts: level.workings.attempts,
            rewrites_tried: level.workings.rewrites_tried,
            flips,
            puzzle_shape: is_puzzle.then(|| mission.puzzle_shape()),
            far_keys: mission.far_keys(),
            solution_moves: mission.shortest_solution(),
            repair_keys: level.repairs.iter().filter(gave_a_needed_key).count(),
            lock_kinds: mission
                .passages
                .iter()
                .flat_map(|passage| &passage.locks)
                .map(|lock| lock.kind)
                .collect(),
            idea: level.idea.clone(),
            room_heights: level
                .floor
                .rooms
                .iter()
                .map(|room| room.bounds().size().y)
                .collect(),
            time,
        }
    }
}

/// A tile is roomy when it is in a square of four walkable tiles of a room.
fn narrowness(floor: &Floor) -> f64 {
    let rooms = floor.room_map();
    let in_room = |pos: Pos| rooms.get(pos).is_some_and(Option::is_some);
    let is_roomy = |&&pos: &&Pos| {
        [(1, 1), (1, -1), (-1, 1), (-1, -1)]
            .into_iter()
            .any(|(x, y)| {
                [(x, 0), (0, y), (x, y)]
                    .into_iter()
                    .all(|(x, y)| in_room(pos + Pos::new(x, y)))
            })
    };
    let roomy = floor
        .rooms
        .iter()
        .flat_map(|room| &room.tiles)
        .filter(is_roomy)
        .count();
    1.0 - roomy as f64
        / floor
            .tiles
            .cells()
            .iter()
            .filter(|tile| tile.is_walkable())
            .count() as f64
}
