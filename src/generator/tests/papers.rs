//! What the papers found, on small samples.

use super::*;
use crate::mission::Mission;
use crate::strategy::Exits;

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
        |it| mission(it).mission_linearity()
    ));
    assert!(rises(
        ["dormans-short", "dormans", "dormans-long"],
        |it| it.floor.rooms.len() as f64
    ));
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
