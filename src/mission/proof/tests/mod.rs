mod brute_force;

use super::*;
use crate::mission::testing::sketch;
use crate::mission::{Barrier, Passage, StateSet};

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
    assert_eq!(
        verdict("s-t s-a/x a:x"),
        "no play enters room a: the x door between s and a needs the x key, which lies out of reach in a"
    );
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

fn flips(parts: &str) -> Option<u32> {
    examine(&sketch("s", "t", parts)).flips
}

#[test]
fn the_fewest_flips_are_counted() {
    assert_eq!(flips("s-t"), Some(0));
    assert_eq!(flips("s:A s-t/A1"), Some(1));
    // Two presses at one visit are one flip.
    assert_eq!(flips("s:N s-t/N2"), Some(1));
    assert_eq!(flips("s:A s-a/A1 a:x s-b/A0 b-t/x"), Some(2));
    assert_eq!(flips("s:A s-a/A1 a:B s-b/A0 b-t/B1"), Some(3));
    assert_eq!(flips("s:A s-a/A1 a-t/A0"), None);
}

#[test]
fn a_puzzle_needs_some_handle_twice() {
    let needs_twice = |parts| needs_a_handle_twice(&sketch("s", "t", parts), &Budget::default());
    assert!(needs_twice("s:A s-a/A1 a:B s-b/A0 b-t/B1"));
    assert!(!needs_twice("s:A s:A s-a/A1 a:B s-b/A0 b-t/B1"));
    assert!(!needs_twice("s:A s-a/A1 a:A a-b/A0 b:A b-t/A1"));
}

#[test]
fn a_switch_left_wrong_above_a_drop_strands_the_hero() {
    let stranded = "the hero can be stranded: set the A to 1 in s, then drop from s to a";
    assert_eq!(verdict("s:A s>a a-t/A0"), stranded);
    assert_eq!(verdict("s:A s>a a-t/A0 a:A"), "fair");
    // The hero below can flip B for ever, so there is no state without a choice.
    assert_eq!(verdict("s:A s>a a-t/A0 a:B a-b/B1 a-t/B1/A0"), stranded);
}

#[test]
fn many_switches_in_a_row_are_proved_one_at_a_time() {
    let mut mission = sketch("r0", "r100", "");
    for number in 0..100 {
        let [from, to] = [number, number + 1].map(|room| format!("r{room}"));
        let to = mission
            .area_ids()
            .find(|&id| mission.area(id).name == to)
            .unwrap_or_else(|| mission.add_area(to, Default::default()));
        let from = mission
            .area_ids()
            .find(|&id| mission.area(id).name == from)
            .unwrap();
        let switch = mission.add_switch(&crate::content::faces::Face::all()[0]);
        mission.area_mut(from).handles.push(switch);
        let barriers = vec![Barrier {
            switch,
            open: StateSet::of([1]).unwrap(),
        }];
        mission.add_passage(Passage {
            barriers,
            ..Passage::open(from, to)
        });
    }
    let verdict = examine_within(&mission, 1000, &Budget::default());
    assert_eq!((verdict.is_fair(), verdict.flips), (true, Some(100)));
    assert_eq!(mission.tour().last(), Some(&mission.exit));
}
