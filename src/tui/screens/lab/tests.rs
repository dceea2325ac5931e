use std::path::PathBuf;

use tempfile::TempDir;

use super::state::TABS;
use super::*;
use crate::generator::built_in_names;
use crate::tui::screens::overlay::tests::{draw_everywhere, press_at_random};
use crate::tui::tests::Harness;

/// A ruleset of its own, so that the snapshots do not change whenever the game is tuned.
pub const RULESET: &str = r#"(
    format: 1, name: "bench",
    heroes: [(health: 40, shield: 10, energy: 10, weapons: ["short sword"])],
    targets: [(measure: Rooms, ranges: [(10, 12)]), (measure: Difficulty, ranges: [(0, 0)])],
    start: "s:stairs{start} -- e:stairs{exit}",
    stages: [
        (name: "idea", run: Times(1), rules: [
            // The one lock.
            (name: "key on a loop", weight: 3, idea: "The key is on a loop.", find: "a{start} -- b",
             replace: "a -- h:hall -[lock k]- b; h -- c:hall -- d:vault{key k} -> h"),
        ]),
        (name: "growth", run: Times(6), rules: [
            (name: "longer way", find: "a:hall -- b:hall", one_of: [(1, "a -- :hall -- b"), (1, "a -- :cave -- b; a -- :hall -- b")]),
        ]),
    ],
)"#;

pub struct Desk {
    pub lab: Harness,
    pub file: PathBuf,
    pub folder: TempDir,
}

pub fn lab_on(name: &str, file: Option<PathBuf>, depth: u32) -> Harness {
    Harness::new(|_| {
        open(
            Setup::load(name).unwrap(),
            &Warnings::default(),
            Watched {
                origin: file,
                ..Watched::default()
            },
            Seed::new("bench"),
            depth,
        )
        .unwrap()
    })
}

pub fn desk() -> Desk {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bench.ron");
    std::fs::write(&file, RULESET).unwrap();
    Desk {
        lab: lab_on(file.to_str().unwrap(), Some(file.clone()), 1),
        file,
        folder,
    }
}

pub fn read(file: &PathBuf) -> String {
    std::fs::read_to_string(file).unwrap()
}

#[test]
fn the_floor_steps_and_rules_at_two_sizes() {
    let Desk {
        mut lab,
        folder: _folder,
        ..
    } = desk();
    for (tab, keys) in [("floor", ""), ("steps", "\t\tll"), ("rules", "\t")] {
        insta::assert_snapshot!(format!("lab_{tab}_80x24"), lab.keys(keys).text_at(80, 24));
        insta::assert_snapshot!(format!("lab_{tab}_160x48"), lab.text_at(160, 48));
    }
}

#[test]
fn a_derivation_steps_forwards_and_back() {
    let Desk {
        mut lab,
        folder: _folder,
        ..
    } = desk();
    let first = lab.keys("\t\t").shows("the graph to start from").text();
    lab.keys("l")
        .shows("\"key on a loop\" matches")
        .keys("l")
        .shows("\"key on a loop\" writes");
    assert_eq!(lab.keys("hhh").text(), first);
    lab.keys("lll\t")
        .shows("stage \"growth\"")
        .shows("after, 1 of 2")
        .keys("l")
        .shows("after, 2 of 2");
}

#[test]
fn weights_and_targets_change_in_place_and_reach_the_file_only_when_saved() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    lab.keys("\t\t\t++")
        .shows("key on a loop 5 1")
        .keys("\t=9..14\r")
        .shows("9..14")
        .shows("bench*");
    assert_eq!(read(&file), RULESET);
    lab.keys("=14..9\r")
        .shows("`14..9` is not a range")
        .keys("\x1b");
    assert!(lab.keys("q").shows("unsaved changes").app.is_running());
    assert!(!lab.keys("wq").app.is_running());
    assert_eq!(
        read(&file),
        RULESET
            .replace("weight: 3", "weight: 5")
            .replace("(10, 12)", "(9, 14)")
    );
}

#[test]
fn a_saved_file_reloads_and_a_mistake_keeps_the_last_good_floor() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    let good = lab.text();
    let broken = RULESET.replace("weight: 3", "wieght: 3");
    std::fs::write(&file, &broken).unwrap();
    lab.input(Input::Tick).shows("unknown field `wieght`");
    assert_eq!(lab.keys("\x1b").text(), good);
    lab.keys("\t\t\t+").shows("Mend the file first").keys("w");
    assert_eq!(read(&file), broken);
    std::fs::write(&file, RULESET.replace("key on a loop", "ring")).unwrap();
    assert!(
        !lab.input(Input::Tick)
            .shows("ring 3 1")
            .text()
            .contains("Error")
    );
}

#[test]
fn a_changed_file_does_not_silently_replace_unsaved_changes() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    lab.keys("\t\t\t+");
    std::fs::write(&file, RULESET.replace("weight: 3", "weight: 9")).unwrap();
    lab.input(Input::Tick)
        .shows("key on a loop 9 1")
        .shows("replaces your unsaved changes");
}

#[test]
fn a_floor_is_exported_but_never_over_another_file() {
    let Desk {
        mut lab, folder, ..
    } = desk();
    let [map, json] = ["a.tmx", "a.json"].map(|name| folder.path().join(name));
    lab.keys(&format!("x{}\r", map.display()));
    assert!(
        read(&map).contains("<map") && map.with_file_name(crate::export::TILESET_FILE).exists()
    );
    std::fs::write(&json, "mine").unwrap();
    lab.keys(&format!("x{}\r", json.display())).shows("exists");
    assert_eq!(read(&json), "mine");
    lab.keys("xa.gif\r").shows("must end in");
}

#[test]
fn a_built_in_ruleset_is_saved_under_a_new_name() {
    let mut lab = lab_on("dormans-long", None, 1);
    let folder = tempfile::tempdir().unwrap();
    lab.keys(&format!(
        "\t\t\t=77\rw{}\r",
        folder.path().join("mine").display()
    ));
    let saved =
        crate::generator::Generator::new(Setup::load(folder.path().join("mine.ron")).unwrap());
    assert_eq!(saved.unwrap().ruleset().book.terms[0].weight, 77);
}

#[test]
fn the_floor_on_show_is_the_one_that_is_played() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    let generator = crate::generator::Generator::new(Setup::load(file).unwrap()).unwrap();
    lab.keys("sother\rp");
    assert_eq!(
        *lab.run().game().floor(),
        generator.level(&Seed::new("other"), 1).unwrap().floor
    );
}

#[test]
fn every_built_in_ruleset_is_shown_on_every_tab() {
    let mut lab = lab_on("delve", None, 4);
    for name in built_in_names() {
        assert!(
            !lab.shows(&format!("{name} · floor 4"))
                .text()
                .contains("Error"),
            "{name}"
        );
        lab.keys("\t\t")
            .input(Input::Key(KeyCode::End.into()))
            .text();
        lab.keys("jl\tjl")
            .shows("before")
            .keys("\t")
            .shows("difficulty")
            .keys("\tr");
    }
    draw_everywhere(&mut lab, TABS.len());
}

#[test]
fn random_keys_at_random_sizes_never_panic() {
    // Left out are the keys that name files, which would be written beside the tests, and those
    // that leave.
    press_at_random(
        &mut lab_on("delve", None, 2),
        "\t\t\t\t\thjklhjklHJKLyubg<>t+-=s1.\r?rfcdT",
    );
}

/// Its one key lies behind its own door.
pub fn unfair() -> String {
    RULESET.replace("h -- c:hall -- d:vault{key k} -> h", "b -- :vault{key k}")
}

#[test]
fn with_no_first_floor_the_lab_opens_on_the_error_and_takes_a_mended_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bench.ron");
    std::fs::write(&file, unfair()).unwrap();
    let mut lab = lab_on(file.to_str().unwrap(), Some(file.clone()), 1);
    lab.shows("failed attempt 1")
        .shows("the exit cannot be reached")
        .keys("p")
        .shows("There is no floor yet")
        .keys("\x1b");
    lab.keys("l\tl\tl\t")
        .shows("key on a loop 3 1")
        .keys("\t+=5\r")
        .shows("There is no floor yet");
    std::fs::write(&file, RULESET).unwrap();
    assert!(
        !lab.input(Input::Tick)
            .shows("bench · floor 1")
            .text()
            .contains("Error")
    );
}

#[test]
fn the_newest_error_is_the_one_on_show() {
    let Desk {
        mut lab,
        file,
        folder,
    } = desk();
    std::fs::write(&file, unfair()).unwrap();
    lab.input(Input::Tick).shows("Error");
    std::fs::write(&file, RULESET.replace("weight: 3", "wieght: 3")).unwrap();
    lab.input(Input::Tick).shows("unknown field `wieght`");
    std::fs::write(&file, RULESET).unwrap();
    lab.keys("xa.gif\r")
        .shows("must end in")
        .keys(&format!("x{}\r", folder.path().join("a.txt").display()));
    assert!(!lab.shows("The floor is in").text().contains("Error"));
}

#[test]
fn a_tight_edge_is_drawn_unlike_a_loose_one() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    let mut marks = |edge: &str| {
        std::fs::write(
            &file,
            RULESET.replace("d:vault{key k} -> h", &format!("d:vault{{key k}} {edge} h")),
        )
        .unwrap();
        let text = lab.input(Input::Tick).keys("\t\t\t").shows("after").text();
        lab.keys("\t\t");
        text.lines()
            .take(23)
            .collect::<String>()
            .matches(['=', '═', '║'])
            .count()
    };
    assert!(marks("->") == 0 && marks("=>") > 0);
}

#[test]
fn a_warning_is_shown_until_it_is_dismissed_or_mended() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    std::fs::write(&file, RULESET.replace("Times(6)", "Between(6, 2)")).unwrap();
    lab.input(Input::Tick)
        .shows("1 warning")
        .shows("`Between(6, 2)`");
    assert!(
        !lab.keys("\x1bn")
            .shows("floor 1")
            .text()
            .contains("warning")
    );
    lab.keys("!").shows("1 warning");
    std::fs::write(&file, RULESET).unwrap();
    lab.input(Input::Tick)
        .keys("!")
        .shows("There are no warnings");
}

#[test]
fn a_warning_about_the_data_is_shown_too() {
    let mut warnings = Warnings::default();
    warnings.add(
        &crate::source::Source::new("monster.ron", ""),
        None,
        "is not read",
    );
    let mut lab = Harness::new(|_| {
        open(
            Setup::load("delve").unwrap(),
            &warnings,
            Watched::default(),
            Seed::new("a"),
            1,
        )
        .unwrap()
    });
    lab.shows("monster.ron: is not read");
}

#[test]
fn a_warning_of_unsaved_changes_is_for_one_action_done_twice_running() {
    let ways = ["q", "r", "odelve\r"];
    for (first, second) in ways
        .into_iter()
        .flat_map(|first| ways.map(|second| (first, second)))
    {
        let Desk {
            mut lab,
            folder: _folder,
            ..
        } = desk();
        lab.keys("\t\t\t+")
            .keys(first)
            .shows("unsaved changes")
            .keys("j");
        lab.keys(first)
            .shows("unsaved changes")
            .input(Input::Tick)
            .keys(second);
        let is_kept = lab.app.is_running() && lab.text().contains("bench*");
        assert_eq!(is_kept, first != second, "{first:?} and then {second:?}");
    }
}

#[test]
fn unsaved_changes_are_rescued_when_the_lab_is_cut_short() {
    for keys in ["", "pS"] {
        let Desk {
            mut lab,
            file,
            folder,
        } = desk();
        let farewells = lab.keys("\t\t\t+").keys(keys).app.close();
        assert!(
            farewells.len() == 1 && farewells[0].contains("bench.unsaved.ron"),
            "{farewells:?}"
        );
        assert_eq!(
            read(&folder.path().join("bench.unsaved.ron")),
            RULESET.replace("weight: 3", "weight: 4")
        );
        assert_eq!(read(&file), RULESET);
    }
    for keys in ["", "\t\t\t+w", "\t\t\t+qq"] {
        let Desk {
            mut lab,
            folder: _folder,
            ..
        } = desk();
        assert!(lab.keys(keys).app.close().is_empty(), "{keys:?}");
    }
}

#[test]
fn the_mark_stays_under_a_mistake_far_along_a_line() {
    let Desk {
        mut lab,
        file,
        folder: _folder,
    } = desk();
    let late = format!("/* {} */ wieght: 3", "long ".repeat(30));
    std::fs::write(&file, RULESET.replace("weight: 3", &late)).unwrap();
    for width in [60, 80, 160] {
        let text = lab.input(Input::Tick).text_at(width, 24);
        let rows: Vec<&str> = text.lines().collect();
        let mark = rows
            .iter()
            .rposition(|row| row.contains(" ^ "))
            .expect(&text);
        let column = rows[mark].chars().position(|letter| letter == '^').unwrap();
        assert!(
            rows[mark - 1]
                .chars()
                .skip(column)
                .collect::<String>()
                .starts_with("wieght"),
            "{text}"
        );
    }
}

#[test]
fn the_keys_can_all_be_read_in_the_smallest_window() {
    let Desk {
        mut lab,
        folder: _folder,
        ..
    } = desk();
    let text = lab.keys("?").words_while_scrolling(40, 12);
    assert!(
        text.contains("open one by name or file") && text.contains("Esc q leave"),
        "{text}"
    );
}
