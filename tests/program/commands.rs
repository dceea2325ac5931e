//! The commands that work through seeds, and the fields that other programs read.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use super::Desk;

#[track_caller]
fn assert_has(object: &Value, fields: &str) {
    for field in fields.split(' ') {
        assert!(object.get(field).is_some(), "no `{field}` in {object}");
    }
}

#[test]
fn a_floor_has_the_fields_of_its_format() {
    let floor = &Desk::new().objects("generate --seed Amber__FOX --depth 6 --format json")[0];
    assert_has(
        floor,
        "tiles walkable start exit links windows held keys monsters hazards rewards",
    );
    assert_has(&floor["rooms"][0], "id kind tiles");
    assert_has(&floor["passages"][0], "from to one_way locks");
    assert_has(&floor["locks"][0], "id kind tiles needs consumes");
    assert_has(&floor["estimates"]["difficulty"], "value min max");
    let heading = ["format", "seed", "depth", "ruleset"].map(|field| &floor[field]);
    assert_eq!(
        heading,
        [&json!(1), &json!("amber-fox"), &json!(6), &json!("delve")]
    );
}

#[test]
fn a_count_numbers_the_seeds_in_order() {
    let desk = Desk::new();
    let singly: String = (1..=3)
        .map(|number| desk.output(&format!("generate --seed a-{number} --format json")))
        .collect();
    assert_eq!(
        desk.output("generate --seed a --count 3 --format json"),
        singly
    );
}

#[test]
fn output_does_not_depend_on_the_threads() {
    let desk = Desk::new();
    for line in [
        "generate --format json",
        "analyze --json",
        "bot --depth 2 --json",
        "evolve --generations 10 --json",
    ] {
        let with = |jobs: u32| desk.output(&format!("{line} --seed a --count 7 --jobs {jobs}"));
        assert_eq!((with(1).lines().count(), with(1)), (7, with(3)), "{line}");
    }
}

#[test]
fn a_batch_ends_quietly_when_its_reader_does() {
    let desk = Desk::new();
    for line in [
        "generate --format json",
        "analyze --json",
        "bot --depth 1 --json",
        "evolve --generations 3 --json",
    ] {
        let mut command = desk.command(&format!("{line} --seed a --count 100000000"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(0), Vec::new()),
            "{line}"
        );
    }
}

#[test]
fn a_bots_record_sets_forecast_beside_actual() {
    let record = &Desk::new().objects("bot --seed a --depth 2 --json")[0];
    assert_has(record, "format seed ruleset outcome turns");
    assert_has(&record["floors"][0], "depth outcome turns monsters actual");
    let figure = |name: &str| record["floors"][0][name].as_f64().unwrap();
    assert!(record["save"].is_null() && figure("designed") > 0.0);
    assert!(
        figure("forecast_low") < figure("forecast") && figure("forecast") < figure("forecast_high")
    );
    assert!((0.0..=1.0).contains(&figure("risk")));
}

#[test]
fn an_unfinished_run_is_no_death() {
    assert!(
        Desk::new()
            .output("bot --count 2 --turns 5")
            .starts_with("2 runs: 0 won (0.0%), 0 died, 0 stalled")
    );
}

#[test]
fn a_files_name_chooses_its_format_unless_a_flag_does() {
    let desk = Desk::new();
    desk.output("generate --seed a --out floor.SVG");
    desk.output("generate --seed a --out floor.json --format text");
    assert!(
        desk.read("floor.SVG").contains("<svg")
            && desk.read("floor.json").starts_with("a, floor 1")
    );
}

#[test]
fn analyze_writes_json_csv_and_a_plot() {
    let desk = Desk::new();
    let fields = "seed rooms loops branching mission_linearity map_linearity leniency path_redundancy difficulty";
    assert_has(&desk.objects("analyze --count 1 --json")[0], fields);
    assert!(
        desk.output("analyze --count 1 --csv --seed =1+1")
            .lines()
            .nth(1)
            .unwrap()
            .starts_with("'=1+1-1,")
    );
    let report = desk.output("analyze --count 20 --against dormans --plot range.svg");
    assert_eq!(
        report
            .lines()
            .next()
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>(),
        ["delve", "dormans"]
    );
    assert!(
        desk.read("range.svg").starts_with("<svg") && desk.read("range.svg").contains(">dormans<")
    );
}

#[test]
fn evolve_prints_the_fittest_mission() {
    let mission =
        &Desk::new().objects("evolve --objectives path --population 40 --generations 60 --json")[0];
    assert_eq!(
        mission["nodes"][0],
        json!({"id": 0, "kind": "start", "category": "neutral"})
    );
    assert!(
        mission["scores"]["path"].as_f64().unwrap() > 0.99
            && mission["edges"].as_array().unwrap().len() >= 8
    );
}

#[test]
fn the_designed_difficulty_ranks_floors_better_than_counting_monsters() {
    let report = Desk::new().output("calibrate --depth 5 --count 60 --skill reckless");
    let spearman = |name: &str| {
        let row = report
            .lines()
            .find_map(|line| line.trim().strip_prefix(name))
            .unwrap();
        row.split_whitespace()
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    assert!(
        spearman("designed") >= 0.8 && spearman("designed") > spearman("monster count"),
        "{report}"
    );
}

#[test]
fn a_printed_ruleset_is_the_same_ruleset_however_it_is_saved() {
    let desk = Desk::new();
    let (text, floor) = (
        desk.output("rulesets delve"),
        desk.output("generate --seed a --format json"),
    );
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let windows_1252 = [b"// caf\xe9\r\n", text.replace('\n', "\r\n").as_bytes()].concat();
    for bytes in [
        text.clone().into_bytes(),
        utf16,
        windows_1252,
        text.replace('\n', "\r").into_bytes(),
    ] {
        desk.write("mine.ron", bytes);
        assert_eq!(
            desk.output("generate --seed a --format json --ruleset mine.ron"),
            floor
        );
    }
}

#[test]
fn check_gives_a_verdict_on_a_mission() {
    let desk = Desk::new();
    desk.write(
        "fair.dot",
        desk.output("generate --seed a --depth 7 --format dot"),
    );
    let verdict = &desk.objects("check fair.dot --json")[0];
    assert_eq!(
        [
            &verdict["finishable"],
            &verdict["can_strand"],
            &verdict["witness"]
        ],
        [&json!(true), &json!(false), &json!([])]
    );

    desk.write(
        "pit.dot",
        "digraph { a [label=s]; b [label=t]; a -> b; b -> a; a -> pit }",
    );
    let reply = desk.run("check pit.dot --json");
    let verdict: Value = serde_json::from_str(&reply.out).unwrap();
    assert_eq!(
        (
            reply.status,
            &verdict["can_strand"],
            &verdict["witness"][0]["to"]
        ),
        (1, &json!(true), &json!("pit"))
    );
}

#[test]
fn check_names_a_rulesets_faults_with_a_seed_that_shows_them() {
    let desk = Desk::new();
    desk.write(
        "mine.ron",
        r#"(format: 1, name: "mine", extends: "delve", start: "s:stairs{start} -- :hall -- e:stairs{exit}",
            stages: [(name: "all", run: Times(1), rules: [
                (name: "idle", find: "a:arena", replace: "a"),
                (name: "pit", find: "a:hall", one_of: [(1, "a -> :vault"), (1, "a -- :vault")]),
            ])])"#,
    );
    let reply = desk.run("check mine.ron --depth 1 --count 10");
    assert_eq!(reply.status, 1);
    for wanted in [
        "rule \"idle\" never fired",
        "rooms target was missed on 10 of 10",
        "were unfair",
        "--seed \"sample-",
    ] {
        assert!(
            reply.out.contains(wanted),
            "no {wanted:?} in\n{}",
            reply.out
        );
    }
}

#[test]
fn a_sound_ruleset_passes_its_check() {
    let desk = Desk::new();
    for name in ["delve", "bsp"] {
        assert_eq!(
            desk.output(&format!("check {name}")),
            format!("{name}: 300 floors tried\nno faults found\n")
        );
    }
}

#[test]
fn the_program_describes_itself() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("--version"),
        format!("keydelve {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(
        desk.output("--help")
            .contains("keydelve play --seed \"amber fox\"")
    );
    assert!(desk.output("man").contains(".SH \"keydelve generate\""));
    assert!(desk.output("completions bash").contains("--shape-only"));
}

#[test]
fn the_built_in_rulesets_load_with_data_that_lacks_the_hazards_they_name() {
    let desk = Desk::new();
    let mut hazards = include_str!("../../data/hazards.ron").to_owned();
    for name in ["spikes", "alarm plate", "leech rune"] {
        hazards = hazards.replace(&format!("\"{name}\""), &format!("\"my {name}\""));
    }
    desk.write("hazards.ron", hazards);
    for line in desk.output("rulesets").lines() {
        let name = line.split(' ').next().unwrap();
        let options = format!("--ruleset {name} --data . --depth 5 --seed a --format json");
        assert_eq!(desk.objects(&format!("generate {options}")).len(), 1);
    }
}
