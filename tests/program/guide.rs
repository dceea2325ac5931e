//! The rulesets in the guide are real, and do what it says.

use super::Desk;

const GUIDE: &str = include_str!("../../docs/writing-rulesets.md");

/// Each whole ruleset, with its name.
fn examples() -> Vec<(String, String)> {
    let guide = GUIDE.replace("\r\n", "\n");
    let blocks = guide
        .split("```ron\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    blocks
        .map(|text| {
            (
                format!("{}.ron", text.split('"').nth(1).unwrap()),
                text.to_owned(),
            )
        })
        .collect()
}

fn desk() -> Desk {
    let desk = Desk::new();
    examples()
        .iter()
        .for_each(|(name, text)| desk.write(name, text));
    desk
}

#[test]
fn every_example_passes_its_check_and_can_be_played() {
    let desk = desk();
    assert_eq!(examples().len(), 5);
    for (name, _) in examples() {
        assert!(
            desk.output(&format!("check {name} --count 5"))
                .contains("no faults found"),
            "{name}"
        );
        let record = &desk.objects(&format!("bot --ruleset {name} --depth 1 --json"))[0];
        assert_eq!(record["outcome"], "won", "{name}");
    }
}

#[test]
fn the_second_example_has_a_lock_on_a_loop() {
    for floor in desk().objects("analyze --ruleset loop.ron --count 20 --json") {
        assert!(
            floor["loops"].as_u64() >= Some(1) && floor["needs_key"] == true,
            "{floor}"
        );
    }
}

#[test]
fn the_last_example_is_a_puzzle_of_the_flips_that_it_asks_for() {
    for floor in desk().objects("analyze --ruleset riddle.ron --count 10 --json") {
        let flips = floor["flips"].as_u64().unwrap();
        assert!((4..=6).contains(&flips), "{floor}");
        assert!(floor["puzzle_shape"].is_string(), "{floor}");
    }
}
