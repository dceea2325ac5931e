//! What is written when a run ends, and what watching or listing a run does to its standing.

use std::fs;

use super::*;
use crate::run::tests::{Until, played};
use crate::run::{Outcome, SaveFile};
use crate::tui::screens::title::Title;

fn morgue_files(screen: &Harness) -> usize {
    fs::read_dir(screen.app.context.home.saves().with_file_name("morgue"))
        .map_or(0, Iterator::count)
}

#[test]
fn the_morgue_file_is_written_once_as_soon_as_the_run_ends() {
    let doomed = staged("s -- t; t [monsters=watchman]", |hero, _| {
        hero.health = 1;
        hero.shield = 0;
    });
    let is_hunted = |run: &Run| {
        run.game()
            .view()
            .monsters()
            .iter()
            .any(|monster| monster.mind.is_hostile())
    };
    let peaceful = staged("s -- t", |_, _| ());
    let on_stairs = played_until(peaceful.clone(), |run| {
        run.game().hero().pos == run.game().floor().exit
    });
    let endings = [
        (
            played_until(doomed, is_hunted),
            "............",
            Outcome::Died,
        ),
        (peaceful, "QA", Outcome::Abandoned),
        (on_stairs, ">", Outcome::Won),
    ];
    for (run, keys, outcome) in endings {
        let mut screen = Harness::playing(run);
        assert_eq!(morgue_files(&screen), 0);
        assert_eq!(screen.keys(keys).run().outcome(), outcome);
        assert_eq!(morgue_files(&screen), 1);
        assert_eq!(morgue_files(screen.keys("\r").shows("Morgue")), 1);
    }
}

/// The title menu of a player who has saved these runs.
fn title_with(runs: &[Run]) -> Harness {
    Harness::new(|context| {
        for run in runs {
            SaveFile::new(context.home.saves()).sync(run).unwrap();
        }
        Box::new(Title::default())
    })
}

#[test]
fn seeing_the_floor_in_a_replay_marks_an_unfinished_run() {
    let is_marked = |screen: &Harness| screen.app.context.home.records().0[0].assisted;
    for keys in ["r", "DD"] {
        let mut screen = title_with(&[played("watched", Until::Turn(5), 0)]);
        assert!(!is_marked(screen.keys("p\rll")));
        assert!(is_marked(screen.keys(keys)));
        screen
            .keys("q")
            .shows("- watched easy 5 playing on floor 1 (assisted)");
    }
    let mut finished = played("watched", Until::Turn(5), 0);
    finished.play(crate::game::Command::Abandon).unwrap();
    assert!(!is_marked(
        title_with(&[finished])
            .keys("p\rD")
            .shows("mission of floor 1")
    ));
}

#[test]
fn a_run_that_cannot_be_marked_keeps_its_floor_hidden() {
    let mut screen = title_with(&[played("watched", Until::Turn(5), 0)]);
    let hidden = screen.keys("p\r ").text();
    let saves = screen.app.context.home.saves();
    let _in_play = SaveFile::resume(&saves.join("watched.ron"), saves.clone()).unwrap();
    for key in ["r", "D"] {
        assert_eq!(
            screen
                .keys(key)
                .shows("The floor stays hidden")
                .keys("\x1b")
                .text(),
            hidden
        );
    }
}

#[test]
fn only_standard_runs_are_ranked() {
    let won = played_until(staged("s -- t", |_, _| ()), |run| {
        run.outcome() == Outcome::Won
    });
    let mut screen = title_with(&[played("real", Until::Turn(1), 0), won]);
    let text = screen
        .keys("p")
        .shows("0 real easy")
        .shows("- staged")
        .text();
    assert!(text.find("real") < text.find("staged") && !text.contains("1100"));
    screen.keys("jc").shows("Score 1100, not ranked");
}
