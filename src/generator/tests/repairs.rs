//! Adams's example of pointless areas (2002, 4.3.1), put through each strategy.

use super::*;
use crate::mission::AreaId;
use crate::strategy::Remedy;

/// The rooms are made in the order of their numbers, so room `n` has the index `n - 1`.
const EXAMPLE: &str =
    "n1:hall{start}; n2:hall; n3:hall; n4:hall; n5:hall; n6:hall; n7:hall; n8:hall{exit};
    n9:hall; n10:hall; n11:hall; n12:hall;
    n1 -- n2 -- n3 -- n4 -- n8; n2 -- n5 -- n6 -- n4; n5 -- n7; n3 -- n9 -- n10 -- n11; n10 -- n12";

fn example(strategy: StrategyKind, key_chance: u8) -> Generator {
    let fields = format!(
        "start: \"{EXAMPLE}\", objects: [], targets: [(measure: Difficulty, ranges: [(0, 100)])],
         strategy: (kind: {strategy:?}), repair: (key_chance: {key_chance}, needs_a_key: false)"
    );
    from_text(&extending(&fields)).unwrap()
}

fn numbers(areas: &[AreaId]) -> Vec<usize> {
    areas.iter().map(|area| area.index() + 1).collect()
}

#[test]
fn rewards_go_to_the_far_end_and_grow_with_the_area() {
    for strategy in [StrategyKind::LevelStrategy2, StrategyKind::LevelStrategy3] {
        let generator = example(strategy, 0);
        for Level { floor, repairs, .. } in sample(&generator, 1, 10) {
            let size_at_end = |areas: &[usize]| {
                let repair = repairs
                    .iter()
                    .find(|repair| numbers(&repair.areas) == areas)
                    .unwrap();
                generator
                    .content()
                    .item(floor.mission.area(*repair.areas.last().unwrap()).rewards[0])
                    .size as u8
            };
            assert!(size_at_end(&[9, 10, 11, 12]) > size_at_end(&[7]));
            assert!(floor.mission.pointless_areas().is_empty() && floor.locks.is_empty());
        }
    }
}

#[test]
fn a_repairs_lock_cannot_be_walked_around() {
    for strategy in [StrategyKind::LevelStrategy2, StrategyKind::LevelStrategy3] {
        let mut keys = 0;
        for Level { floor, repairs, .. } in sample(&example(strategy, 100), 1, 20) {
            for repair in repairs {
                let Remedy::Key { key, .. } = repair.remedy else {
                    continue;
                };
                assert!(
                    floor
                        .mission
                        .area(*repair.areas.last().unwrap())
                        .keys
                        .contains(&key)
                );
                assert!(floor.mission.exit_needs(|other| other == key));
                keys += 1;
            }
            assert!(floor.mission.pointless_areas().is_empty());
        }
        assert!(keys >= 20, "{strategy:?} placed {keys} keys");
    }
}

#[test]
fn the_first_two_strategies_repair_nothing() {
    for strategy in [StrategyKind::Random, StrategyKind::LevelStrategy1] {
        let level = sample(&example(strategy, 100), 1, 1).next().unwrap();
        let areas: Vec<_> = level
            .floor
            .mission
            .pointless_areas()
            .iter()
            .map(|areas| numbers(areas))
            .collect();
        assert_eq!(areas, [vec![7], vec![9, 10, 11, 12]]);
    }
}

#[test]
fn without_loops_possible_every_mission_is_a_tree() {
    for name in ["adams", "delve", "bsp", "caves"] {
        let generator = built(
            name,
            Options {
                loops_possible: Some(false),
                ..Options::default()
            },
        );
        assert!(
            sample(&generator, 5, 10).all(|level| level.floor.mission.loops() == 0),
            "{name}"
        );
    }
}

#[test]
fn only_a_recalculated_path_is_locked_on_the_way_to_a_key() {
    let side_locks = |recalculate| {
        let generator = built(
            "adams",
            Options {
                recalculate_path: Some(recalculate),
                ..Options::default()
            },
        );
        let count = |level: Level| {
            let (mission, neighbours) = (&level.floor.mission, level.floor.mission.neighbours());
            let purposes = crate::mission::Purposes::of(mission, &neighbours);
            let is_aside = |id| purposes.bridges_to(mission.exit).all(|bridge| bridge != id);
            let is_bridge = |id| {
                mission
                    .area_ids()
                    .any(|area| purposes.bridge_into(area) == Some(id))
            };
            level
                .floor
                .locks
                .iter()
                .filter(|lock| is_bridge(lock.passage) && is_aside(lock.passage))
                .count()
        };
        sample(&generator, 1, 60).map(count).sum::<usize>()
    };
    assert!(side_locks(true) > 0);
    assert_eq!(side_locks(false), 0);
}
