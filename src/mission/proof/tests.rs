use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::mission::testing::sketch;
use crate::mission::{AreaId, KeyId, PassageId};
use crate::seed::Seed;

fn verdict(parts: &str) -> String {
    prove(&sketch("s", "t", parts)).map_or_else(|unfair| unfair.to_string(), |()| "fair".to_owned())
}

#[test]
fn a_key_behind_its_own_door_is_refused() {
    assert_eq!(verdict("s-a a-t/x a:x"), "fair");
    assert_eq!(
        verdict("s-a/x a-t a:x"),
        "the exit cannot be reached: the x door between s and a needs the x key, which lies out of reach in a"
    );
    assert_eq!(verdict("s-t s-a/x a:x"), "no play enters room a");
}

#[test]
fn what_blocks_the_exit_is_named() {
    let cases = [
        (
            "s-a t-b",
            "no passages lead to it, even with every lock open",
        ),
        ("t>s", "no passages lead to it, even with every lock open"),
        ("s-t/x", "needs the x key, which is in no room"),
        (
            "s-t/xx s:x",
            "which is needed 2 times, and has too few copies",
        ),
        (
            "s-a/$ a-t/$ s:$",
            "every way there spends too many keys, or drops away from one",
        ),
    ];
    for (parts, cause) in cases {
        assert!(
            verdict(parts).starts_with("the exit cannot be reached: ")
                && verdict(parts).ends_with(cause),
            "{}",
            verdict(parts)
        );
    }
}

#[test]
fn a_wasted_key_is_shown() {
    let wasted = "the hero can be stranded: take the small key in s, then open the small door between s and a";
    assert_eq!(verdict("s:$ s-a/$ s-t/$"), wasted);
    assert_eq!(verdict("s:$ s-a/$ s-t/$ a:$"), "fair");
}

#[test]
fn a_key_can_be_left_behind_a_drop() {
    assert_eq!(
        verdict("s:x s>a a-t/x"),
        "the hero can be stranded: drop from s to a"
    );
    assert_eq!(verdict("s:x s>a/x a-t/x"), "fair");
    assert_eq!(verdict("s:x s>a a-t/x a-b b>s"), "fair");
}

#[test]
fn rooms_beyond_the_exit_count() {
    assert_eq!(
        verdict("s-t t>a"),
        "the hero can be stranded: drop from t to a"
    );
}

#[test]
fn the_state_limit_is_reported() {
    let doors: String = (0..12).map(|n| format!(" s-a{n}/$ a{n}:$")).collect();
    let mission = sketch("s", "t", &format!("s:$ s-t{doors}"));
    assert_eq!(examine(&mission).stranding, Stranding::Never);
    let limited = examine_within(&mission, 100, &Budget::default());
    assert_eq!(
        (limited.finishable, &limited.stranding),
        (true, &Stranding::Unknown)
    );
    assert!(
        limited
            .fairness(&mission)
            .unwrap_err()
            .to_string()
            .contains("limit")
    );
}

#[test]
fn a_long_floor_is_proved_section_by_section() {
    let section = |n: u32| {
        let key = char::from_u32(0x4e00 + n).unwrap();
        format!("r{n}>a{n} a{n}-b{n} b{n}:{key} a{n}-r{}/{key} ", n + 1)
    };
    let mission = sketch("r0", "r300", &(0..300).map(section).collect::<String>());
    assert_eq!(
        examine_within(&mission, 3000, &Budget::default()).fairness(&mission),
        Ok(())
    );
}

/// Where the hero is, as (passage + 1, locks passed) or (0, area); the copies taken; and the locks
/// opened.
type Play = (
    (usize, usize),
    BTreeSet<(usize, usize)>,
    BTreeSet<(usize, usize)>,
);

/// Every single step that the rules of the game allow, with no merging and no cleverness.
fn steps(mission: &Mission, (place, taken, opened): &Play) -> Vec<(Play, Option<Move>)> {
    let held = |key: KeyId| {
        let found = taken
            .iter()
            .filter(|&&(area, copy)| mission.areas[area].keys[copy] == key)
            .count();
        let locks = opened
            .iter()
            .map(|&(passage, lock)| &mission.passages[passage].locks[lock]);
        found
            - locks
                .filter(|lock| lock.consumes)
                .flat_map(|lock| &lock.needs)
                .filter(|&&k| k == key)
                .count()
    };
    let mut next = Vec::new();
    let keys = if place.0 == 0 {
        &mission.areas[place.1].keys[..]
    } else {
        &[]
    };
    for (copy, &key) in keys
        .iter()
        .enumerate()
        .filter(|(copy, _)| !taken.contains(&(place.1, *copy)))
    {
        let taken = taken.iter().copied().chain([(place.1, copy)]).collect();
        next.push((
            (*place, taken, opened.clone()),
            Some(Move::Take {
                key,
                area: AreaId::new(place.1),
            }),
        ));
    }
    for (index, way) in mission.passages.iter().enumerate() {
        let (passage, last) = (PassageId::new(index), way.locks.len());
        let spot = |passed| {
            if passed == 0 {
                (0, way.from.index())
            } else {
                (index + 1, passed)
            }
        };
        let mut walk = |to, made| next.push(((to, taken.clone(), opened.clone()), made));
        if *place == spot(last) {
            walk(
                (0, way.to.index()),
                way.one_way.then_some(Move::Drop { passage }),
            );
        }
        if *place == (0, way.to.index()) && !way.one_way {
            walk(spot(last), None);
        }
        for (lock, (from, to)) in (0..last).flat_map(|n| [(n, (n, n + 1)), (n, (n + 1, n))]) {
            let is_open = opened.contains(&(index, lock));
            if *place == spot(from) && (is_open || way.locks[lock].opens_with(held)) {
                let opened = opened.iter().copied().chain([(index, lock)]).collect();
                next.push((
                    (spot(to), taken.clone(), opened),
                    (!is_open).then_some(Move::Open { passage, lock }),
                ));
            }
        }
    }
    next
}

fn random_mission(number: u64) -> Mission {
    let mut stream = Seed::new("brute force").stream("mission", number);
    let rooms = stream.between(3, 7) as u32;
    let mut parts = String::new();
    let locks = [
        "", "", "", "", "", "/$", "/$", "/x", "/y", "/xy", "/$/x", "/yy",
    ];
    for edge in 1..rooms + stream.below(4) {
        let to = if edge < rooms {
            edge
        } else {
            1 + stream.below(rooms - 1)
        };
        let from = if stream.chance(50) {
            to - 1
        } else {
            stream.below(to)
        };
        let (from, to) = if edge >= rooms && stream.chance(60) {
            (to, from)
        } else {
            (from, to)
        };
        let arrow = if stream.chance(25) { '>' } else { '-' };
        parts += &format!("{from}{arrow}{to}{} ", stream.pick(&locks).unwrap());
    }
    for _ in 0..stream.between(1, 5) {
        let room = stream.below(rooms).min(stream.below(rooms));
        parts += &format!("{room}:{} ", stream.pick(&["$", "$", "x", "y"]).unwrap());
    }
    sketch("0", &(rooms - 1 - stream.below(2)).to_string(), &parts)
}

#[test]
fn the_proof_agrees_with_brute_force() {
    let mut kinds = BTreeMap::new();
    for number in 0..4000 {
        let mission = random_mission(number);
        let first: Play = ((0, mission.start.index()), BTreeSet::new(), BTreeSet::new());
        let (mut graph, mut stack) = (BTreeMap::new(), vec![first.clone()]);
        while let Some(play) = stack.pop() {
            graph.entry(play).or_insert_with_key(|play| {
                let next = steps(&mission, play);
                stack.extend(next.iter().map(|(play, _)| play.clone()));
                next
            });
        }
        let mut can_finish: BTreeSet<_> = graph
            .keys()
            .filter(|play| play.0 == (0, mission.exit.index()))
            .collect();
        loop {
            let leads_on = |play: &&Play| {
                !can_finish.contains(play)
                    && graph[*play]
                        .iter()
                        .any(|(next, _)| can_finish.contains(next))
            };
            let more: Vec<_> = graph.keys().filter(leads_on).collect();
            if more.is_empty() {
                break;
            }
            can_finish.extend(more);
        }

        let verdict = examine(&mission);
        assert_eq!(
            verdict.finishable,
            can_finish.contains(&first),
            "{mission:?}"
        );
        assert_eq!(
            verdict.stranding == Stranding::Never,
            can_finish.len() == graph.len(),
            "{mission:?}"
        );
        if let Stranding::After(moves) = &verdict.stranding {
            let ends = follow(&graph, &first, moves, &mission);
            assert!(
                ends.iter().any(|play| !can_finish.contains(play)),
                "{moves:?} in {mission:?}"
            );
        } else {
            let missed = mission
                .area_ids()
                .filter(|area| graph.keys().all(|play| play.0 != (0, area.index())));
            assert_eq!(
                verdict.unenterable,
                missed.collect::<Vec<_>>(),
                "{mission:?}"
            );
            assert_eq!(mission.tour().last(), Some(&mission.exit), "{mission:?}");
            assert_eq!(
                mission.primary_path().last(),
                Some(&mission.exit),
                "{mission:?}"
            );
        }
        *kinds
            .entry((verdict.finishable, verdict.stranding == Stranding::Never))
            .or_insert(0) += 1;
    }
    assert!(
        kinds.len() == 3 && kinds.values().all(|&count| count > 200),
        "{kinds:?}"
    );
}

/// The states just after the witness's last move, when nothing else is taken or spent on the way.
fn follow<'g>(
    graph: &'g BTreeMap<Play, Vec<(Play, Option<Move>)>>,
    first: &'g Play,
    moves: &[Move],
    mission: &Mission,
) -> Vec<&'g Play> {
    let is_free = |made: &Option<Move>| match *made {
        Some(Move::Take { .. }) => false,
        Some(Move::Open { passage, lock }) => !mission.passage(passage).locks[lock].consumes,
        _ => true,
    };
    moves.iter().fold(vec![first], |mut stack, &wanted| {
        let (mut seen, mut after) = (BTreeSet::new(), Vec::new());
        while let Some(play) = stack.pop() {
            for (next, made) in seen
                .insert(play)
                .then(|| &graph[play])
                .into_iter()
                .flatten()
            {
                if *made == Some(wanted) {
                    after.push(next);
                } else if is_free(made) {
                    stack.push(next);
                }
            }
        }
        after
    })
}
