//! Seeded random input through the real screens.

use ratatui::layout::Position;

use super::*;
use crate::run::tests::damage::mutated;
use crate::run::tests::{Until, generator, played, text_of};
use crate::run::{Playback, load};
use crate::seed::cases;
use crate::seed::{Seed, Stream};
use crate::tui::screens::title::Title;
use crate::tui::screens::viewer::Viewer;

fn random_input(stream: &mut Stream, letters: &str) -> Input {
    use KeyCode::*;
    let cell = Position::new(stream.below(90) as u16, stream.below(26) as u16);
    let letters: Vec<_> = letters.chars().collect();
    match stream.below(20) {
        0 => Input::Click(cell),
        1 => [
            Input::RightClick(cell),
            Input::Scroll(-1),
            Input::Scroll(1),
            Input::Tick,
        ][stream.index(4)],
        2..=5 => Input::Key(
            [
                Esc, Esc, Esc, Enter, Enter, Tab, Up, Down, Left, Right, End, Backspace,
            ][stream.index(12)]
            .into(),
        ),
        _ => Input::Key(letters[stream.index(letters.len())].into()),
    }
}

/// Draws now and then, at any size, and checks that no control code is among the cells.
fn glance(screen: &mut Harness, stream: &mut Stream) {
    let (width, height) = if stream.chance(80) {
        (80, 24)
    } else {
        (stream.below(120) as u16, stream.below(40) as u16)
    };
    if stream.chance(15) {
        assert!(
            screen
                .frame(width, height)
                .content
                .iter()
                .all(|cell| !cell.symbol().contains(char::is_control))
        );
    }
}

#[test]
fn play_stepping_and_seeking_agree_after_random_keys() {
    for case in 0..cases(6) {
        let seed = Seed::new("keys").numbered(case);
        let depth = 1 + (case * 3 % 10) as u32;
        let mut stream = seed.stream("keys", 0);
        let mut screen = Harness::playing(
            Run::over(
                generator(),
                seed,
                depth..=10,
                generator().reference_hero(depth).clone(),
            )
            .unwrap(),
        );
        let mut shown = Vec::new();
        for _ in 0..600 {
            screen.input(random_input(
                &mut stream,
                "hjklyubnhjklyubnHJKLoooooo.>>GxftwiamD?abc",
            ));
            glance(&mut screen, &mut stream);
            let Some(session) = &screen.app.context.session else {
                break;
            };
            if shown
                .last()
                .is_none_or(|(turn, _)| *turn != session.run().turns())
            {
                shown.push((session.run().turns(), session.run().game().clone()));
            }
        }
        let saved = load(
            &screen
                .app
                .context
                .home
                .saves()
                .join(format!("keys-{case}.ron")),
        )
        .unwrap()
        .run;
        assert_eq!(saved.verify(), Ok(()));
        let mut stepping = Playback::new(saved.clone());
        let mut seeking = Playback::new(saved);
        for ((turn, game), (back_turn, back_game)) in shown.iter().zip(shown.iter().rev()) {
            for turn in stepping.turn()..=*turn {
                stepping.seek(turn);
            }
            seeking.seek(*back_turn);
            assert!(
                stepping.game() == game && seeking.game() == back_game,
                "case {case}"
            );
        }
    }
}

#[test]
fn no_keys_crash_the_menus() {
    for case in 0..cases(4) {
        let mut screen = Harness::new(|_| Box::new(Title::default()));
        let mut stream = Seed::new("menus").stream("case", case);
        for _ in 0..300 {
            screen.input(random_input(&mut stream, "cnsdepQAQsrtgf1<> +-o?界"));
            glance(&mut screen, &mut stream);
        }
        assert!(
            screen.app.context.home.records().1.is_empty(),
            "case {case} left a damaged save"
        );
    }
}

#[test]
fn no_mutated_save_crashes_the_viewer_or_reaches_the_terminal() {
    let text = text_of(&played("strange", Until::Depth(2), 60));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("strange.ron");
    for case in 0..cases(60) {
        let mut stream = Seed::new("strange").stream("case", case);
        std::fs::write(&path, mutated(&text, &mut stream)).unwrap();
        let Ok(loaded) = load(&path) else { continue };
        let mut screen =
            Harness::new(|_| Box::new(Viewer::new(loaded.run).warning_of(loaded.damage)));
        for key in "r>D\t\t\t\x1bjjD\x1bLLtoxG\x1boi\x1bm QA\r".chars() {
            assert!(
                !screen
                    .keys(&key.to_string())
                    .text()
                    .contains(['\x1b', '\x07']),
                "case {case}"
            );
        }
    }
}
