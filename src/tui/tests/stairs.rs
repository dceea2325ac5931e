//! The two ways down, and the forecast in words.

use super::*;
use crate::generator::Setup;
use crate::run::tests::stairs::on_the_stairs;

fn stairway(screen: &Harness) -> (u32, &'static str) {
    let chapter = screen.run().chapter();
    (chapter.depth(), chapter.descent().stairway.name())
}

#[test]
fn the_stairs_show_both_ways_whole_and_the_same_key_again_takes_the_first() {
    let mut screen = Harness::playing(on_the_stairs("forks", 4));
    screen
        .keys(">")
        .shows("Two ways down to floor 4")
        .shows("Floor 3 cost");
    let text = screen.text();
    for part in ["(forecast", "dying", "Prize:", " way"] {
        assert!(text.matches(part).count() >= 2, "{part} in\n{text}");
    }
    assert_eq!(stairway(screen.keys("\x1b")).0, 3);
    assert_eq!(stairway(screen.keys(">>")), (4, "main"));
    let foretold = screen.run().chapter().foretold().unwrap();
    screen.shows(&foretold);
    assert_eq!(screen.times_said("Floor 3 cost"), 1);
}

#[test]
fn the_second_way_is_taken_by_its_number_or_by_one_step_down() {
    let run = on_the_stairs("forks", 2);
    let mut by_number = Harness::playing(run.clone());
    let mut by_arrow = Harness::playing(run);
    by_arrow.keys(">").input(Input::Key(KeyCode::Down.into()));
    let taken = stairway(by_number.keys(">2"));
    assert!(taken.0 == 2 && taken.1 != "main");
    assert_eq!(stairway(by_arrow.keys("\r")), taken);
}

#[test]
fn an_adaptive_run_says_what_it_does() {
    let generator = Arc::new(Generator::new(Setup::standard(Difficulty::Adaptive)).unwrap());
    let run = Run::new(generator, Seed::new("form")).unwrap();
    Harness::playing(run).shows("To suit your form");
}

#[test]
fn the_last_screen_has_the_ranges_and_the_players_habits() {
    let run = on_the_stairs("forks", 4);
    let (low, high) = run.record(None).floors[1].range().unwrap();
    let mut screen = Harness::playing(run);
    screen.keys("QA\r").shows("its forecast");
    screen
        .keys("f")
        .shows(&format!("{low}-{high}"))
        .shows("of 2 floors");
    screen
        .keys("f")
        .shows("and after 3 floors")
        .shows("% of side rooms are explored");
}

#[test]
fn a_small_screen_shows_the_prize_of_the_way_that_is_selected() {
    let mut screen = Harness::playing(on_the_stairs("forks", 4));
    screen.keys(">").input(Input::Key(KeyCode::Down.into()));
    let text = screen.text_at(60, 18);
    let (_, second) = text.split_once("2  The").expect(&text);
    assert!(second.contains("Prize:"), "{text}");
    screen
        .input(Input::Key(KeyCode::Down.into()))
        .keys("\r")
        .shows("Two ways down");
}
