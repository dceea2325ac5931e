//! What the commands say about files, and about themselves.

use super::Desk;

const SLIP: &str = r#"(format: 1, name: "mine", extends: "delve", attempts: 0)"#;

#[test]
fn every_command_passes_on_the_warnings_about_its_files() {
    let desk = Desk::new();
    desk.write(
        "mine.ron",
        [
            SLIP.replace(')', ", about: \"").as_bytes(),
            b"\xc2\xf5\xee\xe4\")",
        ]
        .concat(),
    );
    desk.write("items.ron", include_str!("../../data/items.ron"));
    desk.write("monster.ron", "[]");
    let commands = [
        "check --depth 1 --count 1",
        "generate --ruleset",
        "play --ruleset",
        "lab",
        "bot --depth 1 --ruleset",
        "analyze --count 1 --ruleset",
        "calibrate --depth 1 --count 1 --ruleset",
    ];
    for command in commands {
        let said = desk.run(&format!("{command} mine.ron --data .")).err;
        for wanted in [
            "`attempts: 0` is read as 1",
            "read as Windows-1252",
            "call it `monsters.ron`?",
        ] {
            assert_eq!(said.matches(wanted).count(), 1, "{command}: {said}");
        }
    }
}

#[test]
fn an_unfair_ruleset_is_told_once_which_rule_made_the_lock() {
    let desk = Desk::new();
    desk.write(
        "mine.ron",
        r#"(format: 1, name: "mine", extends: "delve", start: "s:hall{start} -- :hall -- e:hall{exit}", stages: [
            (name: "lock", run: Times(1), rules: [
                (name: "key behind", find: "a -- b{exit}", replace: "a -[lock k, ahead]-> b{key k}")]),
            (name: "grow", run: Between(1, 9), rules: [
                (name: "move", find: "a -[ahead, *]-> b", replace: "a -- :hall -[ahead, *]-> b")]),
            (name: "finish", run: Exhaust, rules: [
                (name: "finish", find: "a -[ahead, *]-> b", replace: "a -[*]- b")])])"#,
    );
    for command in ["check", "check --count 2", "generate --ruleset"] {
        let reply = desk.run(&format!("{command} mine.ron"));
        let said = reply.out + &reply.err;
        assert!(!said.contains("never fired"), "{said}");
        let counts = ["rule \"key behind\" (mine.ron:3)", "out of reach", "start"]
            .map(|it| said.matches(it).count());
        assert_eq!((reply.status, counts), (1, [1, 1, 0]), "{said}");
    }
}

#[test]
fn a_limit_on_a_mission_is_the_same_in_every_command() {
    let desk = Desk::new();
    let with_locks = |count| {
        format!(
            "graph {{ keydelve=1 start=a exit=b a -- b [locks=\"{}\"] }}",
            "secret;".repeat(count)
        )
    };
    desk.write("eight.dot", with_locks(8));
    desk.write("nine.dot", with_locks(9));
    for command in [
        "check",
        "generate --mission",
        "play --mission",
        "lab --mission",
    ] {
        let reply = desk.run(&format!("{command} nine.dot"));
        assert!(
            reply.status == 1 && reply.err.contains("has 9 locks, and the limit is 8"),
            "{}",
            reply.err
        );
    }
    assert_eq!(
        ["check", "generate --mission"].map(|it| desk.run(&format!("{it} eight.dot")).status),
        [0, 0]
    );
}

#[test]
fn no_json_holds_a_character_that_a_terminal_acts_on() {
    let (desk, odd) = (Desk::new(), "a\u{9b}\u{202e}b");
    desk.write("mine.ron", SLIP.replace("mine", odd));
    desk.write(
        "pit.dot",
        format!("digraph {{ a [label=s] b [label=t] a -> b a -> \"{odd}\" }}"),
    );
    for command in [
        "generate --format json",
        "analyze --count 1 --json",
        "evolve --population 2 --generations 1 --json",
        "bot --depth 1 --json",
        "check mine.ron --depth 1 --count 1 --json",
        "check pit.dot --json",
    ] {
        let json = desk.run(&format!("{command} --seed {odd}")).out;
        assert!(
            json.is_ascii() && json.contains(r"a\u009b\u202eb"),
            "{command}: {json}"
        );
    }
}

#[test]
fn completions_know_the_rulesets_and_difficulties() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Desk::new().output(&format!("completions {shell}"));
        assert!(
            ["dormans-linear", "LevelStrategy2"]
                .iter()
                .all(|word| script.contains(word)),
            "{shell}"
        );
    }
    assert!(
        Desk::new()
            .output("completions bash")
            .contains("\"easy normal hard adaptive\"")
    );
}

#[test]
fn the_manual_page_has_each_section_once() {
    let page = Desk::new().output("man");
    let mut sections: Vec<_> = page
        .lines()
        .filter(|line| line.starts_with(".SH"))
        .collect();
    let count = sections.len();
    sections.sort_unstable();
    sections.dedup();
    assert_eq!(
        (sections.len(), page.matches(r"\-\-no\-repair").count()),
        (count, 1)
    );
    assert!(
        sections.contains(&".SH \"HOW FLOORS ARE MADE\"")
            && sections.contains(&".SH \"keydelve man\"")
    );
}
