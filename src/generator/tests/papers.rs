//! What the papers found, on small samples.

use std::collections::BTreeMap;

use super::*;
use crate::floor::LinkKind;
use crate::mission::{AreaKind, Mission, Twist};
use crate::strategy::{Exits, Remedy};

fn mean(name: &str, options: &Options, figure: fn(&Level) -> f64) -> f64 {
    sample(&built(name, options.clone()), 1, 60)
        .map(|level| figure(&level))
        .sum::<f64>()
        / 60.0
}

fn mission(level: &Level) -> &Mission {
    &level.floor.mission
}

#[test]
fn lavenders_weightings_order_linearity_and_size() {
    let rises = |names: [&str; 3], figure| {
        names
            .map(|name| mean(name, &Options::default(), figure))
            .is_sorted()
    };
    assert!(rises(
        ["dormans-branching", "dormans", "dormans-linear"],
        Level::mission_linearity
    ));
    assert!(rises(
        ["dormans-short", "dormans", "dormans-long"],
        |it| it.floor.rooms.len() as f64
    ));
}

#[test]
fn linearity_is_taken_on_the_dependencies_where_there_are_any() {
    // The exit depends directly on the start, though its room is three passages away.
    let fields = "placement: Balanced, stages: [], repair: (needs_a_key: false),
        start: \"s:stairs{start} => :hall => :hall => e:stairs{exit}; s -> e\"";
    let level = sample(&from_text(&extending(fields)).unwrap(), 1, 1)
        .next()
        .unwrap();
    assert_eq!(
        (
            level.mission_linearity(),
            mission(&level).mission_linearity()
        ),
        (0.5, 1.0)
    );
}

#[test]
fn dormans_has_bosses_a_tool_for_a_quest_item_tests_that_bar_and_shortcuts() {
    let generator = built("dormans", Options::default());
    let mut shortcuts = 0;
    for depth in [1, 2, 5, 10] {
        for level in sample(&generator, depth, 5) {
            let (mission, content) = (mission(&level), generator.content());
            let is_boss = |&id: &_| content.monster(id).boss_on.contains(depth);
            let lairs: Vec<_> = mission
                .areas
                .iter()
                .filter(|area| area.monsters.iter().any(is_boss))
                .collect();
            assert!(lairs.len() == 2 && lairs[0].monsters[0] != lairs[1].monsters[0]);
            assert!(lairs.iter().all(|lair| lair.has(Twist::Lockdown)));

            // A tool lies directly behind the mini-boss.
            let has_tool = |room| {
                mission
                    .area(room)
                    .keys
                    .iter()
                    .any(|&key| mission.key(key).tool().is_some())
            };
            let to_tool = mission.passages.iter().find(|way| has_tool(way.to));
            assert_eq!(to_tool.is_some(), [2, 5, 8].contains(&depth));
            assert!(to_tool.is_none_or(|way| lairs.contains(&mission.area(way.from))));

            // Without its shortcuts the floor is a tree, so they get round nothing.
            let bolts = mission.keys.iter().filter(|key| key.kind == KeyKind::Bolt);
            assert_eq!(bolts.count(), mission.loops());
            assert!(!mission.switches.is_empty());
            shortcuts += mission.loops();
        }
    }
    assert!(shortcuts >= 20, "{shortcuts}");
}

#[test]
fn no_rewarded_detour_costs_more_than_it_gives() {
    let generator = built("delve", Options::default());
    let (content, mut guarded) = (generator.content(), 0);
    for level in sample(&generator, 7, 30) {
        for repair in &level.repairs {
            let rooms = repair.areas.iter().map(|&id| mission(&level).area(id));
            let guards = rooms.clone().flat_map(|area| &area.monsters);
            let cost: i32 = guards
                .map(|&id| level.reference.fight_cost(content, id).damage)
                .sum();
            let rewards = rooms.flat_map(|area| &area.rewards);
            let worth: i32 = rewards
                .map(|&id| [3, 8, 16][content.item(id).size as usize])
                .sum();
            if matches!(repair.remedy, Remedy::Rewards(_)) && cost > 0 {
                assert!(cost <= worth, "{}: {cost} for {worth}", level.seed);
                guarded += 1;
            }
        }
    }
    assert!(guarded >= 5, "{guarded}");
}

#[test]
fn a_partition_has_unguarded_hoards_and_caves_with_the_dearer_monsters() {
    let generator = built("bsp", Options::default());
    let mut costs: BTreeMap<AreaKind, Vec<i32>> = BTreeMap::new();
    for level in sample(&generator, 9, 10) {
        for area in &mission(&level).areas {
            let cost = |&id: &_| level.reference.fight_cost(generator.content(), id).damage;
            // A new kind is first met wherever it can be alone.
            let is_known = |&&id: &&_| generator.content().monster(id).floors.first() < 9;
            costs
                .entry(area.kind)
                .or_default()
                .extend(area.monsters.iter().filter(is_known).map(cost));
            let ends = [mission(&level).start, mission(&level).exit];
            let is_an_end = ends.iter().any(|&end| mission(&level).area(end) == area);
            assert!(area.kind != AreaKind::Vault || is_an_end || !area.rewards.is_empty());
        }
    }
    let mean = |kind| costs[&kind].iter().sum::<i32>() as f64 / costs[&kind].len() as f64;
    assert!(
        costs[&AreaKind::Vault].is_empty() && mean(AreaKind::Cave) > 1.3 * mean(AreaKind::Hall)
    );
}

#[test]
fn evolved_floors_seldom_need_an_underpass() {
    let generator = built("evolved", Options::default());
    let has_one = |level: &Level| {
        level
            .floor
            .links
            .iter()
            .any(|link| link.kind == LinkKind::Underpass)
    };
    assert!(sample(&generator, 5, 10).filter(has_one).count() <= 2);
}

#[test]
fn dormans_grammar_is_padded_to_a_size() {
    let generator = built(
        "dormans",
        Options {
            rooms: Some(Span::new(72, 88)),
            ..Options::default()
        },
    );
    sample(&generator, 4, 5).for_each(|level| assert_whole(&level));
}

#[test]
fn fewer_exits_make_a_more_linear_map() {
    let linearity = |exits| {
        mean(
            "dormans",
            &Options {
                exits: Some(exits),
                ..Options::default()
            },
            |it| mission(it).map_linearity(),
        )
    };
    assert!(linearity(Exits::Few) > linearity(Exits::Many));
}

#[test]
fn repair_takes_path_redundancy_to_zero() {
    let redundancy = |skip_repair| {
        mean(
            "dormans",
            &Options {
                skip_repair,
                ..Options::default()
            },
            |it| mission(it).path_redundancy(),
        )
    };
    assert!(redundancy(true) > 0.0);
    assert_eq!(redundancy(false), 0.0);
}

#[test]
fn each_climbing_strategy_meets_adams_four_targets() {
    for strategy in [
        StrategyKind::LevelStrategy1,
        StrategyKind::LevelStrategy2,
        StrategyKind::LevelStrategy3,
    ] {
        let generator = built(
            "adams",
            Options {
                strategy: Some(strategy),
                ..Options::default()
            },
        );
        assert!(
            sample(&generator, 1, 15)
                .all(|level| level.estimates.len() == 4 && level.missed().count() == 0)
        );
    }
}

#[test]
fn a_goal_directed_climb_tries_fewer_rewrites() {
    let tried = |goal_directed| {
        let options = Options {
            goal_directed: Some(goal_directed),
            ..Options::default()
        };
        mean("adams", &options, |level| {
            level.workings.rewrites_tried.into()
        })
    };
    assert!(tried(true) < tried(false));
}

#[test]
fn whites_size_ranges_are_met() {
    for (min, max) in [(10, 50), (20, 50), (10, 20)] {
        let generator = built(
            "delve",
            Options {
                rooms: Some(Span::new(min, max)),
                ..Options::default()
            },
        );
        assert!(
            sample(&generator, 1, 25)
                .all(|level| (min..=max).contains(&(level.floor.rooms.len() as i32)))
        );
    }
}

#[test]
fn every_estimator_can_be_a_target() {
    let targets = [
        ("SizeEstimator1", 14, 16),
        ("SizeEstimator2", 220, 240),
        ("SizeEstimator3", 220, 240),
        ("SizeEstimator4", 220, 240),
        ("DifficultyEstimator1", 100, 130),
        ("DifficultyEstimator2", 100, 130),
        ("DifficultyEstimator3", 100, 130),
        ("FunEstimator1", 70, 80),
        ("FunEstimator2", 70, 80),
        ("GameDifficultyEstimator", 20, 25),
        ("GameFunEstimator", 60, 70),
        ("width", 50, 90),
        ("height", 30, 55),
    ];
    for (name, min, max) in targets {
        let measure: Measure = name.parse().unwrap();
        let generator = built(
            "adams",
            Options {
                targets: vec![(measure, Span::new(min, max))],
                ..Options::default()
            },
        );
        for level in sample(&generator, 1, 3) {
            let estimate = level
                .estimates
                .iter()
                .find(|estimate| estimate.name == measure.name())
                .unwrap();
            assert!(
                estimate.min == min && estimate.is_met(),
                "{name}: {estimate}"
            );
        }
    }
}
