//! What the commands write, and what they leave alone.

use crate::Desk;

#[track_caller]
fn assert_refused(desk: &Desk, line: &str, cause: &str) {
    let reply = desk.run(line);
    assert!(
        reply.status == 1 && reply.err.contains(cause),
        "keydelve {line}: {}",
        reply.err
    );
}

#[test]
fn no_command_writes_over_a_save() {
    let desk = Desk::new();
    let save = include_str!("../release1/saves/killed.ron");
    for name in ["run.ron", "run", "a-floor-1.txt"] {
        desk.write(name, save);
    }
    for line in [
        "generate --seed a --out run",
        "generate --seed a --format json --out run.ron",
        "generate --seed a --out .",
        "analyze --count 1 --plot run",
        "calibrate --count 1 --plot run",
        "replay run.ron --cast run",
    ] {
        assert_refused(&desk, line, "is a saved run");
    }
    assert!(
        ["run.ron", "run", "a-floor-1.txt"]
            .iter()
            .all(|name| desk.read(name) == save)
    );
}

#[test]
fn no_command_writes_over_its_own_input() {
    let desk = Desk::new();
    let files = [
        ("floor.dot", "graph { a -- b }"),
        ("base", r#"(format: 1, name: "base", extends: "delve")"#),
        ("mine", r#"(format: 1, name: "mine", extends: "base")"#),
        ("hazards.ron", include_str!("../../data/hazards.ron")),
    ];
    for (name, text) in files {
        desk.write(name, text);
    }
    for line in [
        "generate --mission floor.dot --out ./floor.dot",
        "generate --ruleset mine --out base",
        "generate --data . --format text --out hazards.ron",
        "analyze --count 1 --against mine --plot mine",
        "calibrate --count 1 --ruleset mine --plot mine",
    ] {
        assert_refused(&desk, line, "is an input of this command");
    }
    assert!(files.iter().all(|(name, text)| desk.read(name) == *text));
}

#[test]
fn a_repainted_tileset_is_left_alone() {
    let desk = Desk::new();
    desk.write("keydelve-tiles.png", "repainted");
    desk.output("generate --seed a --out b.tmx");
    desk.output("generate --seed a --format tiled --out .");
    assert_eq!(desk.read("keydelve-tiles.png"), "repainted");
}

#[test]
fn a_file_holds_the_format_that_its_name_says() {
    let desk = Desk::new();
    for (name, start) in [
        ("floors.jsonl", "{\"format\":1"),
        ("floor.GV", "digraph"),
        ("floor.map", "a, floor 1"),
    ] {
        desk.output(&format!("generate --seed a --out {name}"));
        assert!(desk.read(name).starts_with(start), "{}", desk.read(name));
    }
    desk.write("run.ron", include_str!("../release1/saves/killed.ron"));
    assert_refused(&desk, "generate --out x.jpg", "end the name in .txt, .json");
    assert_refused(&desk, "analyze --plot x.png", "end the name in .svg");
    assert_refused(&desk, "calibrate --plot x.png", "end the name in .svg");
    assert_refused(
        &desk,
        "replay run.ron --cast x.png",
        "end the name in .cast",
    );
    assert!(!desk.path("x.png").exists());
}

#[test]
fn a_dash_is_standard_output_and_a_folder_keeps_the_format_of_its_name() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("generate --seed a --out -"),
        desk.output("generate --seed a")
    );
    assert!(
        desk.run("generate --seed a --count 2 --out two.svg")
            .err
            .contains("two.svg is made a folder")
    );
    desk.output("generate --seed b --out two.svg");
    assert!(desk.read("two.svg/b-floor-1.svg").contains("<svg"));
}

#[test]
fn dot_holds_no_mark_that_reorders_text() {
    assert!(
        Desk::new()
            .output("generate --seed a\u{202e}b --format dot")
            .contains("a&#8238;b")
    );
}

#[cfg(unix)]
#[test]
fn a_stream_is_written_as_it_is() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("generate --seed a --out /dev/stdout"),
        desk.output("generate --seed a")
    );
    assert_eq!(desk.output("generate --seed a --out /dev/null"), "");
}
