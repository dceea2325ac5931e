//! The game as a player meets it: the real binary, in a pseudo-terminal.
#![cfg(unix)]

mod benchmark;
mod endings;
mod input;
mod pty;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use pty::{BINARY, Terminal, command};
use serde_json::Value;
use tempfile::tempdir;

const PEACEFUL: [&str; 5] = ["play", "--seed", "amber fox", "--difficulty", "0..0"];

fn run(home: &Path, arguments: &[&str]) -> Output {
    Command::new(BINARY)
        .args(arguments)
        .env("KEYDELVE_HOME", home)
        .current_dir(home)
        .output()
        .unwrap()
}

fn records(home: &Path) -> Vec<Value> {
    let output = String::from_utf8(run(home, &["runs", "--json"]).stdout).unwrap();
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// A secret door may have opened before any key was found.
fn has_opened_a_lock_after_a_key(save: &Path) -> bool {
    let text = fs::read_to_string(save).unwrap();
    text.split_once(",Key(")
        .is_some_and(|(_, later)| later.contains("Opened("))
}

/// Explores, taking each step that exploring leaves to the player, and descends once a key has
/// opened a lock.
fn clear_floor(terminal: &mut Terminal, save: &Path) {
    let saved = |text: &str| fs::read_to_string(save).unwrap().contains(text);
    for _ in 0..300 {
        let screen = terminal
            .send(if has_opened_a_lock_after_a_key(save) {
                "o>>"
            } else {
                "o"
            })
            .settle()
            .text();
        if saved("Descended") {
            return;
        }
        let last_message = screen
            .lines()
            .rev()
            .skip(1)
            .take(2)
            .collect::<Vec<_>>()
            .join(" ");
        let ways = [("north", "k"), ("east", "l"), ("south", "j"), ("west", "h")];
        if let Some((_, key)) = ways
            .iter()
            .find(|(way, _)| last_message.contains(&format!("Step {way} ")))
        {
            terminal.send(key);
        }
    }
    panic!("the floor was never cleared:\n{}", terminal.text());
}

#[test]
fn a_run_goes_through_a_key_a_lock_and_the_stairs_then_quits_resumes_and_replays() {
    let home = tempdir().unwrap();
    let (home, save) = (home.path(), home.path().join("saves/amber-fox.ron"));
    let mut game = Terminal::keydelve(home, &PEACEFUL);
    clear_floor(game.expect("Floor 1").expect("@"), &save);
    assert!(has_opened_a_lock_after_a_key(&save));
    let map = |terminal: &mut Terminal| {
        terminal
            .expect("Floor 2")
            .settle()
            .text()
            .lines()
            .take(20)
            .collect::<String>()
    };
    let left = map(&mut game);
    assert!(game.send("S").exit().success() && game.is_restored());

    let mut resumed = Terminal::keydelve(home, &["resume"]);
    assert_eq!(
        map(&mut resumed)
            .matches(|letter| letter != ' ')
            .collect::<String>(),
        left.replace(' ', "")
    );
    assert!(resumed.send(".S").exit().success());

    let record = &records(home)[0];
    assert_eq!(
        [&record["outcome"], &record["floors"][0]["outcome"]],
        ["playing", "cleared"]
    );
    let path = record["save"].as_str().unwrap();
    let turns = &record["turns"];
    let mut viewer = Terminal::keydelve(home, &["replay", path]);
    viewer
        .expect("Floor 1")
        .send(">")
        .expect("Floor 2")
        .send(">")
        .expect(&format!("Turn {turns}/{turns}"));
    assert!(viewer.send("q").exit().success() && viewer.is_restored());
    let replayed = run(home, &["replay", path, "--verify", "--json"]);
    assert!(replayed.status.success());
    assert_eq!(
        &serde_json::from_slice::<Value>(&replayed.stdout).unwrap(),
        record
    );
}

#[test]
fn the_screen_survives_shrinking_to_nothing_and_growing_again() {
    let home = tempdir().unwrap();
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    let before = game.expect("@").settle().text();
    for (columns, rows) in [(200, 60), (39, 11), (1, 1), (40, 12), (1, 50), (300, 1)] {
        game.resize(columns, rows).send("i\r");
    }
    let map = |screen: &str| {
        screen
            .lines()
            .take(20)
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(map(&game.resize(80, 24).settle().text()), map(&before));
}

#[test]
fn plain_terminals_get_no_colour_and_only_ascii() {
    let home = tempdir().unwrap();
    let mut plain = command(BINARY, home.path(), &["play", "--seed", "狐 🦊"]);
    plain.env("NO_COLOR", "1");
    plain.env("LC_ALL", "C");
    let mut game = Terminal::open(plain);
    game.expect("@")
        .send("oo")
        .settle()
        .send("Q")
        .expect("Abandon")
        .send("A")
        .expect("Seed");
    let output = String::from_utf8(game.output.clone()).unwrap();
    let styles = output.split("\x1b[").filter_map(|code| {
        code.split_once(char::is_alphabetic)
            .filter(|(numbers, _)| code[numbers.len()..].starts_with('m'))
    });
    assert!(output.is_ascii() && output.contains("\x1b[1m"));
    assert!(
        styles
            .flat_map(|(numbers, _)| numbers.split(';'))
            .all(|number| number.len() == 1)
    );
    assert!(
        fs::read_to_string(home.path().join("morgue/狐.txt"))
            .unwrap()
            .contains("狐-🦊")
    );
}

#[test]
fn nothing_is_written_while_the_player_thinks() {
    let home = tempdir().unwrap();
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    while game.expect("help").read() {}
    assert!((0..15).all(|_| !game.read()));
}

#[test]
fn a_run_outlives_its_ruleset_file() {
    let home = tempdir().unwrap();
    let (home, rules) = (home.path(), home.path().join("mine.ron"));
    fs::write(&rules, run(home, &["rulesets", "delve"]).stdout).unwrap();
    let arguments = [&PEACEFUL[..], &["--ruleset", "mine.ron"]].concat();
    Terminal::keydelve(home, &arguments)
        .expect("@")
        .send("S")
        .exit();
    fs::remove_file(rules).unwrap();
    let mut game = Terminal::keydelve(home, &["resume"]);
    clear_floor(game.expect("@"), &home.join("saves/amber-fox.ron"));
    game.expect("Floor 2");
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    let home = tempdir().unwrap();
    let refusals: [(&[&str], &str); 4] = [
        (&["play"], "terminal"),
        (&["resume"], "no unfinished run"),
        (&["replay", "missing.ron", "--json"], "missing.ron"),
        (&["replay", BINARY, "--verify"], "keydelve"),
    ];
    for (arguments, cause) in refusals {
        let output = run(home.path(), arguments);
        assert_eq!(output.status.code(), Some(1), "{arguments:?}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
}
