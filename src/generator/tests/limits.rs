//! Small files that ask for endless work. The budget here is small, so that each is quickly
//! refused; benches/limits/hunt.py tries such files against the whole budget.

use super::*;
use crate::mission::dot::{self, Labels};
use crate::mission::{Mission, examine_on};

const STEPS: u64 = 20_000_000;

fn level_within(generator: &Generator, steps: u64) -> Result<Level, String> {
    generator
        .level_within(&Seed::new("test"), 1, &Budget::of(steps))
        .map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(generator: &Generator, cause: &str) {
    let complaint = level_within(generator, STEPS).map(drop).unwrap_err();
    assert!(complaint.contains(cause), "{complaint}");
}

fn ruleset(fields: &str) -> Generator {
    from_text(&extending(fields)).unwrap()
}

fn targets(rooms: u32, difficulty: u32) -> String {
    format!(
        "targets: [(measure: Rooms, ranges: [({rooms}, {rooms})]), \
         (measure: Difficulty, ranges: [({difficulty}, {difficulty})])]"
    )
}

fn mission(statements: &str) -> Mission {
    let source = Source::new(
        "m.dot",
        &format!("graph {{ keydelve=1 start=a exit=b {statements} }}"),
    );
    dot::read(&source, &Content::builtin(), 1, Labels::All)
        .unwrap()
        .0
}

#[test]
fn parallel_edges_are_refused_alike_when_checked_and_when_built() {
    let (mission, cause) = (
        mission(&"a--b ".repeat(3000)),
        "3000 passages; room `a` has the most",
    );
    let checked = try_building(
        &mission,
        &Setup::standard(Difficulty::Normal).compile().unwrap(),
        &Seed::new("test"),
        1,
        &Budget::of(STEPS),
    );
    assert!(checked.unwrap_err().to_string().contains(cause));
    assert_refused(
        &built(
            "delve",
            Options {
                mission: Some(mission),
                ..Options::default()
            },
        ),
        cause,
    );
}

#[test]
fn a_proof_ends_with_its_budget() {
    let rooms: String = (0..100).map(|room| format!("{room} ")).collect();
    let keys = "small key,".repeat(50);
    let mission = mission(&format!(
        "a [keys=\"{keys}\"] a -- b; a -- {{{rooms}}} [locks=\"small key\"]"
    ));
    let budget = Budget::of(STEPS / 10);
    assert_eq!(
        examine_on(&mission, &budget).stranding,
        crate::mission::Stranding::Unknown
    );
    assert!(budget.spent() < STEPS / 9);
}

#[test]
fn each_stage_names_itself_when_it_spends_the_budget() {
    let rule = |run, find, replace: &str| {
        with_rule(run, &format!("find: \"{find}\", replace: \"{replace}\""))
    };
    assert_refused(
        &ruleset(&rule(
            "Exhaust",
            "a{start}; b{exit}",
            &"a -- b; ".repeat(48),
        )),
        "passed 60000 edges",
    );
    let churn = rule(
        "Exhaust",
        "a{start}",
        &format!("a{{{}}}", "calm, ".repeat(48)),
    );
    assert_refused(&ruleset(&churn), "reached in rule \"it\"");

    let levers = format!("a{{{}}} -[lock 1, lever]- :hall -- b", "key 1, ".repeat(48));
    let levers = rule("Grow(100)", "a -- b{exit}", &levers);
    assert_refused(
        &ruleset(&format!("{}, {levers}", targets(300, 9))),
        "too many locks need too many keys",
    );

    let forks = rule("Grow(100)", "a -- b{exit}", "a -- c:hall -- b; a -- c");
    let listing = format!(
        "{}, {forks}, strategy: (kind: LevelStrategy2)",
        targets(40, 9)
    );
    assert_refused(&ruleset(&listing), "in repairing pointless areas");

    let caves = "carve: (by: Caves(rock: 100, steps: 20, threshold: 1, reach: 3, loops: 0))";
    assert_refused(
        &ruleset(&format!("{}, {caves}", targets(2000, 9))),
        "in carving 2000 rooms",
    );

    let weapons = "\"short sword\", ".repeat(6000);
    let hero = format!("heroes: [(health: 9, shield: 9, energy: 9, weapons: [{weapons}])]");
    assert_refused(&ruleset(&hero), "in simulating the hero");
}

#[test]
fn attempts_share_one_budget_and_the_best_so_far_is_kept() {
    let generator = ruleset(&format!("{}, attempts: 255", targets(30, 999_999)));
    let attempts = level_within(&generator, STEPS).unwrap().workings.attempts;
    assert!((2..255).contains(&attempts), "{attempts}");
}

#[test]
fn an_evolution_settles_for_what_it_has_when_the_budget_runs_low() {
    let text = built_in("evolved")
        .unwrap()
        .text()
        .replace("generations: 80", "generations: 60000");
    let budget = Budget::default();
    budget.spend(Work::Glance, crate::budget::STEPS_PER_FLOOR / 4 * 3 - STEPS);
    from_text(&text)
        .unwrap()
        .level_within(&Seed::new("test"), 1, &budget)
        .unwrap();
    assert!(budget.is_running_low() && !budget.is_spent());
}
