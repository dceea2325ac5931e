//! Resuming, seeking and verifying, on runs that a bot has played.

mod benchmark;
pub mod damage;
mod fairness;
mod files;
mod forecast;
mod learning;
#[cfg(unix)]
mod meddling;
mod release1;
pub mod stairs;
mod summaries;
mod twists;

use std::fs;
use std::sync::LazyLock;

use super::journal::Written;
use super::*;
use crate::bot::{Bot, Skill};
use crate::generator::Difficulty;
use crate::grid::Dir;
use crate::parallel;
use crate::seed::cases;
use crate::source::{Source, SourceError};

pub fn generator() -> Arc<Generator> {
    static EASY: LazyLock<Arc<Generator>> =
        LazyLock::new(|| Arc::new(Generator::new(Setup::standard(Difficulty::Easy)).unwrap()));
    Arc::clone(&EASY)
}

#[derive(Clone, Copy)]
pub enum Until {
    Turn(usize),
    Depth(u32),
}

/// Lets the careful bot play until then, or until the run is over.
pub fn play_until(run: &mut Run, until: Until) {
    let mut bot = Bot::new(Skill::Careful);
    let arrived = |run: &Run| match until {
        Until::Turn(turn) => run.turns() >= turn,
        Until::Depth(depth) => run.chapter().depth() >= depth,
    };
    while !arrived(run) && bot.step(run).unwrap() {}
}

pub fn played(seed: &str, until: Until, more_turns: usize) -> Run {
    let mut run = Run::new(generator(), Seed::new(seed)).unwrap();
    play_until(&mut run, until);
    let end = run.turns() + more_turns;
    play_until(&mut run, Until::Turn(end));
    run
}

pub fn text_of(run: &Run) -> String {
    Written::default().rest_of(run).unwrap().0
}

pub fn read(text: &str) -> Result<Loaded, SourceError> {
    journal::parse("test", text.as_bytes())
}

fn commands(run: &Run) -> Vec<Command> {
    run.chapters()
        .iter()
        .flat_map(|chapter| chapter.turns())
        .map(|turn| turn.0)
        .collect()
}

/// Plays a run's commands again, reading it back from its own save at each of `stops`, and compares
/// it there with unbroken play and with a seek.
fn check_resuming_at(whole: &Run, stops: &[usize]) {
    let mut unbroken = Run {
        header: whole.header.clone(),
        ..Run::new(generator(), whole.seed().clone()).unwrap()
    };
    let (mut resumed, mut playback) = (unbroken.clone(), Playback::new(whole.clone()));
    let (mut text, mut written) = (String::new(), Written::default());
    for (command, turn) in commands(whole).into_iter().zip(1..) {
        assert_eq!(resumed.play(command), unbroken.play(command));
        let (lines, now) = written.rest_of(&resumed).unwrap();
        (text, written) = (text + &lines, now);
        if stops.contains(&turn) {
            Loaded {
                run: resumed,
                written,
                ..
            } = read(&text).unwrap();
            // Going past it first makes half of the seeks backward ones.
            playback.seek(turn + turn % 2 * 50);
            playback.seek(turn);
            assert!(
                resumed.game() == unbroken.game() && playback.game() == unbroken.game(),
                "{} turn {turn}",
                whole.seed()
            );
        }
    }
    assert!(
        text == text_of(whole) && resumed.record(None) == whole.record(None),
        "{}",
        whole.seed()
    );
}

#[test]
fn resuming_at_random_turns_seeking_and_unbroken_play_agree() {
    parallel::map(&Vec::from_iter(0..cases(2)), |case| {
        let whole = played(&format!("agree {case}"), Until::Depth(u32::MAX), 0);
        let mut stream = whole.seed().stream("stops", 0);
        let stops: Vec<_> = (0..4)
            .map(|_| 1 + stream.index(whole.turns()))
            .chain([whole.turns()])
            .collect();
        check_resuming_at(&whole, &stops);
        assert_eq!(whole.verify(), Ok(()));
    });
}

#[test]
fn resuming_at_every_turn_across_the_stairs_equals_unbroken_play() {
    let whole = played("every turn", Until::Depth(2), 30);
    check_resuming_at(
        &whole,
        &Vec::from_iter(whole.turns().saturating_sub(90)..=whole.turns()),
    );
}

#[test]
fn a_save_made_at_death_opens() {
    let hero = HeroState {
        health: 1,
        shield: 0,
        pack: Vec::new(),
        ..generator().reference_hero(8).clone()
    };
    let mut run = Run::over(generator(), Seed::new("doomed"), 8..=10, hero).unwrap();
    Bot::new(Skill::Reckless).finish(&mut run).unwrap();
    let loaded = read(&text_of(&run)).unwrap().run;
    assert_eq!(
        (loaded.outcome(), loaded.killer()),
        (Outcome::Died, run.killer())
    );
    let mut playback = Playback::new(loaded);
    playback.seek(usize::MAX);
    assert_eq!(playback.take_over().outcome(), Outcome::Playing);
}

#[test]
fn different_play_meets_the_same_floors() {
    let mut dawdler = Run::new(generator(), Seed::new("same")).unwrap();
    (0..25).for_each(|_| _ = dawdler.play(Command::Wait));
    play_until(&mut dawdler, Until::Depth(3));
    let hasty = played("Same", Until::Depth(3), 0);
    assert_ne!(commands(&hasty), commands(&dawdler));
    assert!(hasty.chapter().level().floor == dawdler.chapter().level().floor);
}

#[test]
fn a_save_outlives_a_change_in_how_monsters_behave() {
    let run = played("older rules", Until::Depth(2), 0);
    let is_blow = |turn: &Turn| {
        turn.1
            .iter()
            .any(|event| matches!(event, crate::game::Event::Hurt(..)))
    };
    let first_blow = run.chapters()[0].turns().iter().position(is_blow).unwrap() + 1;
    // The record now says that a blow once did something that today's rules do not have it do.
    let mut lines: Vec<_> = text_of(&run).lines().map(str::to_owned).collect();
    lines[first_blow + 1] =
        lines[first_blow + 1].replacen("Hurt(", "Became((treasure:1)),Hurt(", 1);
    let Loaded {
        run: mut older,
        damage: None,
        ..
    } = read(&lines.join("\n")).unwrap()
    else {
        panic!("damaged")
    };
    assert_eq!(older.verify().unwrap_err().turn, first_blow);
    assert_eq!(
        older.chapters()[0]
            .game_after(first_blow, run.content())
            .hero()
            .state
            .treasure,
        1
    );
    let mut playback = Playback::new(older.clone());
    playback.seek(usize::MAX);
    assert!(playback.game() == older.game());
    assert!(older.play(Command::Wait).is_ok());
}

#[test]
fn a_save_outlives_a_change_in_the_generator() {
    let mut run = played("older generator", Until::Depth(2), 10);
    // Today's generator would make other floors from this seed, and cannot read this ruleset at
    // all.
    run.header.seed = Seed::new("another");
    run.header.setup.sources = vec![Source::new("old.ron", "(syntax: Forgotten)")];
    let mut older = read(&text_of(&run)).unwrap().run;
    assert!(older.game() == run.game() && older.verify().is_ok());
    play_until(&mut older, Until::Depth(3));
    assert_eq!(older.chapter().depth(), 3);
}

#[test]
fn taking_over_makes_a_practice_run_from_that_turn() {
    let mut playback = Playback::new(played("practice", Until::Depth(2), 10));
    playback.seek(30);
    let practice = read(&text_of(&playback.take_over())).unwrap().run;
    assert!(
        practice.record(None).practice
            && practice.turns() == 30
            && practice.game() == playback.game()
    );
}
