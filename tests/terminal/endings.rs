//! However the process ends, the run resumes on the last turn that was shown.

use rustix::process::Signal;

use super::*;

/// Plays three turns, ends the process in some way, and checks that they were kept.
fn ended_by(controlling: bool, end: impl FnOnce(&mut Terminal) -> &mut Terminal) -> Terminal {
    let home = tempdir().unwrap();
    let mut play = command(BINARY, home.path(), &PEACEFUL);
    play.set_controlling_tty(controlling);
    let mut game = Terminal::open(play);
    end(game.expect("@").send("...").settle()).exit();
    assert_eq!(records(home.path())[0]["turns"], 3);
    Terminal::keydelve(home.path(), &["resume"])
        .expect("@")
        .send(".S")
        .exit();
    assert_eq!(
        records(home.path())
            .iter()
            .map(|record| &record["turns"])
            .collect::<Vec<_>>(),
        [4]
    );
    game
}

#[test]
fn kill_9() {
    ended_by(true, |game| game.signal(Signal::KILL));
}

#[test]
fn signals_and_ctrl_c_restore_the_terminal() {
    for signal in [Signal::TERM, Signal::INT, Signal::HUP] {
        assert!(ended_by(true, |game| game.signal(signal)).is_restored());
    }
    assert!(ended_by(true, |game| game.send("i\x03")).is_restored());
}

#[test]
fn a_closed_terminal_with_and_without_sighup() {
    for controlling in [true, false] {
        assert!(ended_by(controlling, Terminal::close).exit().success());
    }
}

#[test]
fn ctrl_z_gives_the_terminal_back_and_takes_it_again() {
    ended_by(true, |game| {
        game.send("\x1a")
            .until("the terminal to be restored", |game| game.is_restored());
        // A signal that comes before the process has stopped does not wake it, so it is repeated.
        game.until("the map", |game| {
            game.signal(Signal::CONT).text().contains("Health")
        })
        .settle()
        .send("S")
    });
}

#[test]
fn a_second_process_is_refused_the_same_save() {
    let home = tempdir().unwrap();
    let mut first = Terminal::keydelve(home.path(), &PEACEFUL);
    first.expect("@");
    let mut second = Terminal::keydelve(home.path(), &["resume"]);
    assert_eq!(second.exit().exit_code(), 1);
    second.expect("another");
}

#[test]
fn a_folder_that_cannot_be_written_is_reported_and_tried_again() {
    let home = tempdir().unwrap();
    let obstacle = home.path().join("saves");
    fs::write(&obstacle, "a file where the folder should be").unwrap();
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    game.expect("NOT SAVED")
        .send("..m")
        .expect("scroll")
        .send(" ");
    fs::remove_file(obstacle).unwrap();
    game.send(".")
        .expect("nothing was lost")
        .settle()
        .signal(Signal::KILL)
        .exit();
    assert_eq!(records(home.path())[0]["turns"], 3);
}

#[test]
fn quitting_with_nowhere_to_save_rescues_the_run() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("saves"), "").unwrap();
    Terminal::keydelve(home.path(), &PEACEFUL)
        .expect("NOT SAVED")
        .send("..S")
        .exit();
    let rescued = run(home.path(), &["replay", "amber-fox.ron", "--json"]);
    assert_eq!(
        serde_json::from_slice::<Value>(&rescued.stdout).unwrap()["turns"],
        2
    );
}

#[test]
fn a_full_disk_loses_no_turn_that_fitted() {
    let home = tempdir().unwrap();
    Terminal::keydelve(home.path(), &PEACEFUL)
        .expect("@")
        .send("S")
        .exit();
    let blocks = fs::metadata(home.path().join("saves/amber-fox.ron"))
        .unwrap()
        .len()
        / 512
        + 2;
    let script = format!("ulimit -f {blocks}; exec \"$0\" resume");
    let mut limited = command("/bin/sh", home.path(), &["-c", &script, BINARY]);
    limited.env("POSIXLY_CORRECT", "1");
    let mut game = Terminal::open(limited);
    assert_eq!(
        game.expect("@")
            .send(&".".repeat(120))
            .expect("NOT SAVED")
            .send("S")
            .exit()
            .exit_code(),
        1
    );
    assert!(records(home.path())[0]["turns"].as_u64().unwrap() >= 50);
}
