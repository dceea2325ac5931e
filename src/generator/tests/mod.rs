//! Seeded samples of whole floors. docs/measurements.md has the commands that take them at full
//! size.

mod doubts;
mod limits;
mod mistakes;
mod papers;
mod repairs;
mod twists;

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::*;
use crate::estimate::Span;
use crate::mission::{KeyKind, LockKind, prove};
use crate::source::Source;

fn built(name: &str, options: Options) -> Generator {
    Generator::new(Setup {
        options,
        ..Setup::load(name).unwrap()
    })
    .unwrap()
}

fn from_text(text: &str) -> Result<Generator, GenerateError> {
    Generator::new(Setup::from_source(
        Source::new("mine.ron", text),
        PathBuf::new(),
    )?)
}

/// A ruleset with these fields, and the default one's for the rest.
fn extending(fields: &str) -> String {
    format!("(format: 1, name: \"mine\", extends: \"delve\",\n{fields})")
}

const START: &str = "start: \"s:stairs{start} -- e:stairs{exit}\"";

/// The fields of a ruleset whose one rule is called "it", and is on line 4.
fn with_rule(run: &str, rule: &str) -> String {
    format!("{START},\nstages: [(name: \"only\", run: {run}, rules: [\n(name: \"it\", {rule})])]")
}

/// Each is proved again here, from its tiles.
fn sample(generator: &Generator, depth: u32, count: u64) -> impl Iterator<Item = Level> {
    (1..=count).map(move |number| {
        let level = generator
            .level(&Seed::new("test").numbered(number), depth)
            .unwrap();
        level.floor.matches_mission().unwrap();
        prove(&level.floor.mission).unwrap();
        level
    })
}

#[track_caller]
fn assert_whole(level: &Level) {
    let place = format!("{} {} floor {}", level.ruleset, level.seed, level.depth);
    assert_eq!(
        level.missed().collect::<Vec<_>>(),
        [] as [&Estimate; 0],
        "{place}"
    );
    assert_eq!(
        level.floor.mission.pointless_areas(),
        [] as [Vec<_>; 0],
        "{place}"
    );
    assert!(
        level.floor.mission.exit_needs(|_| true),
        "{place} needs no key"
    );
}

#[test]
fn delve_floors_are_fair_purposeful_and_on_target() {
    let generator = built("delve", Options::default());
    let (mut kinds, mut seen_first, mut locks) = (BTreeSet::new(), 0, 0);
    for level in (1..=10).flat_map(|depth| sample(&generator, depth, 30)) {
        assert_whole(&level);
        let mission = &level.floor.mission;
        assert!(
            mission.loops() > 0 && level.workings.setbacks.is_empty(),
            "{} {}",
            level.seed,
            level.depth
        );
        kinds.extend(
            mission
                .passages
                .iter()
                .flat_map(|passage| &passage.locks)
                .map(|lock| lock.kind),
        );
        let counts = mission.locks_seen_first();
        (seen_first, locks) = (seen_first + counts.0, locks + counts.1);
    }
    assert!(
        kinds.len() == 10 && kinds.contains(&LockKind::Secret),
        "{kinds:?}"
    );
    assert!(seen_first * 100 >= locks * 70, "{seen_first} of {locks}");
}

#[test]
fn every_built_in_ruleset_makes_whole_floors_at_every_depth() {
    for name in built_in_names() {
        let generator = built(name, Options::default());
        let count = if name == "evolved" { 1 } else { 4 };
        (1..=10)
            .flat_map(|depth| sample(&generator, depth, count))
            .for_each(|level| assert_whole(&level));
    }
}

#[test]
fn the_floors_of_a_run_each_have_their_own_idea() {
    let generator = built("delve", Options::default());
    for seed in (1..=5).map(|number| Seed::new("ideas").numbered(number)) {
        let ideas: BTreeSet<_> = (1..=10)
            .map(|depth| generator.level(&seed, depth).unwrap().ideas.remove(0))
            .collect();
        assert_eq!(ideas.len(), 10, "{seed}: {ideas:#?}");
    }
}

#[test]
fn a_floors_tool_cannot_be_missed() {
    let generator = built("delve", Options::default());
    for region in &generator.content().world().regions {
        for level in sample(&generator, region.tool_floor, 10) {
            let mission = &level.floor.mission;
            let tool = generator.run_plan(&level.seed).tool_found_at(level.depth);
            let kind = KeyKind::Tool(tool.unwrap());
            assert!(mission.exit_needs(|key| mission.key(key).kind == kind));
        }
    }
}

#[test]
fn a_floor_has_no_monster_of_another_variant() {
    let generator = built("delve", Options::default());
    let content = generator.content();
    for depth in [1, 4] {
        let mut regions = BTreeSet::new();
        for level in sample(&generator, depth, 12) {
            let variants = content.region(depth).variants.iter();
            for other in variants.filter(|it| it.name != level.region_name(content)) {
                for placed in &level.floor.monsters {
                    assert!(!other.monsters.contains(&content.monster(placed.what).name));
                }
            }
            regions.insert(level.region.unwrap());
        }
        assert_eq!(regions.len(), 2);
    }
}

#[test]
fn each_floor_of_a_run_has_a_landmark_of_its_own_by_the_main_way() {
    let generator = built("delve", Options::default());
    let mut names = BTreeSet::new();
    for depth in 1..=10 {
        let level = generator.level(&Seed::new("sights"), depth).unwrap();
        let landmark = level.floor.landmark.unwrap();
        let ways = &level.floor.mission.neighbours()[landmark.room.index()];
        let is_on_way = |room| level.primary_path.contains(&room);
        assert!(is_on_way(landmark.room) || ways.iter().any(|&(_, next)| is_on_way(next)));
        assert!(names.insert(landmark.name) && names.insert(level.name.unwrap()));
    }
}

#[test]
fn the_idea_that_is_dealt_is_the_one_that_is_built() {
    let generator = built("delve", Options::default());
    let ruleset = generator.ruleset();
    let phase = ruleset.stages.iter().find(|it| it.name == "idea").unwrap();
    assert!(phase.rules.len() >= 30);
    for depth in 1..=5 {
        for level in sample(&generator, depth, 8) {
            let plan = generator.run_plan(&level.seed);
            let place = crate::strategy::PlaceInRun::in_run(&plan, depth, 10);
            let dealt = ruleset.book.deal(phase, &level.seed, &place).unwrap();
            assert_eq!(level.idea.unwrap(), ruleset.book.grammar.rule(dealt).name);
        }
    }
}

#[test]
fn no_weapon_lies_twice_on_a_floor() {
    let generator = built("delve", Options::default());
    for level in [3, 7]
        .into_iter()
        .flat_map(|depth| sample(&generator, depth, 20))
    {
        let items = level.floor.rewards.iter().map(|placed| placed.what);
        let weapons: Vec<_> = items
            .filter(|&id| generator.content().item(id).weapon().is_some())
            .collect();
        assert_eq!(
            weapons.iter().collect::<BTreeSet<_>>().len(),
            weapons.len(),
            "{}",
            level.seed
        );
    }
}

#[test]
fn a_peaceful_floor_has_no_monster_or_hazard() {
    let options = Options {
        difficulty: Difficulty::Range(Span::new(0, 0)),
        ..Options::default()
    };
    for name in ["delve", "dormans", "adams"] {
        let generator = built(name, options.clone());
        for level in [1, 3, 10]
            .into_iter()
            .flat_map(|depth| sample(&generator, depth, 3))
        {
            assert_eq!(
                (
                    level.floor.monsters.len(),
                    level.floor.hazards.len(),
                    level.designed()
                ),
                (0, 0, 0)
            );
            assert_eq!(level.missed().count(), 0);
        }
    }
}

#[test]
fn a_large_floor_has_locks_loops_and_monsters_in_proportion() {
    let counts = |rooms: i32| {
        let generator = built(
            "delve",
            Options {
                rooms: Some(Span::new(rooms, rooms + rooms / 10)),
                ..Options::default()
            },
        );
        sample(&generator, 7, 4).inspect(assert_whole).fold(
            [0; 3],
            |[locks, loops, monsters], Level { floor, .. }| {
                [
                    locks + floor.locks.len(),
                    loops + floor.mission.loops(),
                    monsters + floor.monsters.len(),
                ]
            },
        )
    };
    for (small, large) in counts(25).into_iter().zip(counts(250)) {
        assert!(
            (6 * small..=15 * small).contains(&large),
            "{small} became {large}"
        );
    }
}

#[test]
fn a_traced_floor_is_the_same_floor() {
    let (generator, seed) = (built("delve", Options::default()), Seed::new("amber fox"));
    let plain = generator.level(&seed, 5).unwrap();
    let traced = generator.retake(&seed, 5, plain.workings.take);
    let last = traced.notebook.shape.steps.last().unwrap();
    assert_eq!(last.graph.nodes.len(), plain.floor.rooms.len());
    assert_eq!(plain.floor, traced.outcome.unwrap().floor);
}

#[test]
fn a_weaker_hero_is_simulated_a_harder_floor() {
    let generator = built("delve", Options::default());
    for level in sample(&generator, 8, 5) {
        assert_eq!(
            level
                .simulate(generator.content(), &level.reference)
                .difficulty,
            level.designed()
        );
        assert!(
            level
                .simulate(generator.content(), generator.reference_hero(1))
                .difficulty
                > level.designed()
        );
    }
}

#[test]
fn a_floor_too_large_for_a_grid_is_still_made() {
    let options = Options {
        rooms: Some(Span::new(1600, 1900)),
        ..Options::default()
    };
    let level = built("dormans", options).level(&Seed::new("a"), 1).unwrap();
    assert!(level.floor.rooms.len() > 1000);
}
