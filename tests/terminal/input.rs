//! The decoder and the terminal's modes, in the real binary.

use super::*;

#[test]
fn only_what_the_player_meant_is_played() {
    let home = tempdir().unwrap();
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    game.expect("@")
        .send("\x1b[200~hello, QA\x1b[201~")
        .expect("Pasted text");
    game.send("\x1b]11;rgb:1b1b/2b2b/3434\x07\x1b[12;40R\x1b[Iд")
        .expect("not bound");
    game.send("i")
        .expect("Inventory")
        .send("\x1b\x1b[D\x1b[E")
        .settle();
    game.send("i")
        .expect("Inventory")
        .send("\x1b")
        .until("Esc to close it", |game| !game.text().contains("Inventory"));
    game.send("hello, QA").expect("taken for pasted text");
    assert!(game.send("\x03").exit().success() && game.is_restored());
    let record = &records(home.path())[0];
    assert!(
        record["turns"] == 2 && record["assisted"] == false && record["outcome"] == "playing",
        "{record}"
    );
}

#[test]
fn the_cursor_is_left_on_the_hero() {
    let home = tempdir().unwrap();
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    game.expect("@")
        .send("h")
        .settle()
        .until("the cursor", |game| game.under_cursor() == "@");
}

#[test]
fn a_key_that_cannot_work_is_warned_of_and_the_wheel_is_turned_off_with_the_mouse() {
    let home = tempdir().unwrap();
    fs::write(
        home.path().join("settings.ron"),
        r#"(mouse: false, keys: {"Ctrl-m": Wait})"#,
    )
    .unwrap();
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    assert!(
        game.expect("Health")
            .expect("`Ctrl-m`")
            .send("S")
            .exit()
            .success()
    );
    let output = String::from_utf8_lossy(&game.output);
    assert!(
        output.contains("warning")
            && output.contains("\x1b[?1007l")
            && !output.contains("\x1b[?1000h")
    );
}

#[test]
fn one_ctrl_z_stops_a_script_that_started_the_game() {
    let home = tempdir().unwrap();
    fs::write(
        home.path().join("start"),
        format!("'{BINARY}' play --difficulty 0..0\necho done"),
    )
    .unwrap();
    // With job control, the outer shell goes on only when the script itself has stopped.
    let shell = "set -m; sh start; echo stopped; read line; fg";
    let mut game = Terminal::open(command("/bin/sh", home.path(), &["-c", shell]));
    game.expect("Health").send("\x1a").expect("stopped");
    assert!(game.is_restored());
    game.send("\n")
        .expect("Health")
        .settle()
        .send(".S")
        .expect("done");
    assert_eq!(records(home.path())[0]["turns"], 1);
}

#[test]
fn the_lab_lends_the_keyboard_to_an_editor_or_says_why_it_cannot() {
    let home = tempdir().unwrap();
    fs::write(
        home.path().join("mine.ron"),
        run(home.path(), &["rulesets", "delve"]).stdout,
    )
    .unwrap();
    fs::write(
        home.path().join("edit"),
        "echo editing; read line; echo \"// $line\" >> \"$1\"",
    )
    .unwrap();
    let lab_with = |editor: &str| {
        let mut lab = command(BINARY, home.path(), &["lab", "mine.ron"]);
        lab.env("EDITOR", editor);
        let mut lab = Terminal::open(lab);
        lab.expect("Rules").send("e");
        lab
    };
    lab_with("./missing").expect("The editor `./missing` could not be started");
    lab_with("/bin/sh edit")
        .expect("editing")
        .send("a note\n")
        .expect("was read again");
    assert!(
        fs::read_to_string(home.path().join("mine.ron"))
            .unwrap()
            .ends_with("// a note\n")
    );
}

#[test]
fn ctrl_c_in_the_lab_keeps_unsaved_changes_and_says_where() {
    let home = tempdir().unwrap();
    let mut lab = Terminal::keydelve(home.path(), &["lab", "--seed", "amber fox"]);
    lab.expect("Rules")
        .send("\t\t\t=77\r")
        .expect("delve*")
        .send("\x03")
        .exit();
    assert!(
        lab.is_restored() && lab.text().contains("unsaved changes are kept in"),
        "{}",
        lab.text()
    );
    assert!(
        fs::read_to_string(home.path().join("lab/delve.unsaved.ron"))
            .unwrap()
            .contains("weight: 77")
    );
}
