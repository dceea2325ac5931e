//! Puzzles as a player meets them.

use super::*;
use crate::game::{Command, HintKind};
use crate::grid::Dir;
use crate::run::Outcome;
use crate::tui::screens::viewer::Viewer;

/// The crystal must be struck, and struck again from beyond the first fence.
pub const CROSSING: &str = r#"s [switches=crystal] b [switches=crystal] s -- a [barriers="crystal=0"]
    s -- b [barriers="crystal=1"] b -- c [barriers="crystal=0"] c -- t"#;

/// With all explored that can be without a flip.
pub fn explored(statements: &str) -> Harness {
    let mut screen = Harness::playing(staged(statements, |_, _| ()));
    screen.keys(&"o".repeat(12));
    screen
}

fn score_lost(screen: &Harness) -> u64 {
    let paid = |turn: &crate::game::Turn| match turn.0 {
        Command::Hint(kind) => kind.points(),
        _ => 0,
    };
    screen.run().chapter().turns().iter().map(paid).sum()
}

#[test]
fn exploring_fighting_and_descending_never_pass_a_barrier_that_needs_a_flip() {
    let mut screen = explored(CROSSING);
    screen.keys(&"o\t>".repeat(30)).keys("o");
    screen.shows("In the way: an azure fence");
    assert_eq!(screen.run().outcome(), Outcome::Playing);
    assert_eq!(screen.run().game().switch_states(), [0]);
    screen
        .shows("G go to a handle")
        .shows("M map")
        .shows("C hint");
}

#[test]
fn a_handle_tells_what_it_will_do_and_what_it_did_in_play_and_afterwards() {
    let mut screen = explored(CROSSING);
    screen
        .shows("◊ crystal rose")
        .keys("G")
        .shows("crystal now rose");
    screen.keys("a").shows("a strike the crystal");
    screen.keys("x").shows("rose (now), azure");
    screen
        .shows("opens ○ an azure fence")
        .shows("shuts ✗ a rose fence");
    assert_eq!(screen.text().matches(['○', '✗']).count(), 4);
    screen
        .keys("\x1ba")
        .shows("The crystal turns azure. That opens an azure fence");
    screen.shows("◊ crystal azure");

    // More fences are seen later, which the account of that flip must not know of.
    screen.keys("oooooo");
    let told = |screen: &Harness| {
        let messages = screen.app.context.session.as_ref().unwrap().messages();
        let found = messages.iter().find(|it| it.text.starts_with("That opens"));
        found.unwrap().clone()
    };
    let said = told(&screen);
    assert_eq!(screen.run().game().view().barriers().count(), 3);
    assert_eq!(told(&Harness::playing(screen.run().clone())), said);
    let mut replay = Harness::new(|_| Box::new(Viewer::new(screen.run().clone())));
    replay.keys(&format!("g{}\r", said.turn));
    replay.shows("That opens an azure fence");
}

#[test]
fn a_barrier_shows_its_states_on_its_posts_in_ascii_without_colour() {
    let mut screen =
        explored(r#"states="sluice=3" s [switches=sluice] s -- t [barriers="sluice=1|2"]"#);
    screen.app.context.settings.display.ascii = true;
    screen.app.context.settings.display.colours = Colours::Mono;
    let frame = screen.frame(80, 24);
    let symbol = |x: u16, y: u16| frame[(x, y)].symbol();
    let has_posts = |(x, y): (u16, u16)| {
        let across = [symbol(x - 1, y), symbol(x, y), symbol(x + 1, y)];
        let down = [symbol(x, y - 1), symbol(x, y), symbol(x, y + 1)];
        [across, down].contains(&["M", "+", "F"])
    };
    let mut cells = (1..53).flat_map(|x| (1..19).map(move |y| (x, y)));
    assert!(cells.any(has_posts), "{}", screen.text());

    let view = screen.run().game().view();
    let at = view.barriers().next().unwrap().at;
    let is_beside = |pos: crate::grid::Pos| pos.manhattan(at) == 1;
    let beside = view.route(Default::default(), is_beside).unwrap().goal;
    let session = screen.app.context.session.as_mut().unwrap();
    session.set_off(crate::autopilot::Aim::Travel(beside));
    session.finish_walk();
    session.play(Command::Step(Dir::towards(beside, at).unwrap()));
    screen.shows("The pontoon is open only while the sluice is mid or full.");
}

#[test]
fn a_hint_tells_its_cost_first_and_is_charged_once_until_something_changes() {
    let (nudge, next) = (HintKind::Nudge.points(), HintKind::NextMove.points());
    let mut screen = explored(CROSSING);
    screen.keys("C").shows(&format!("costs {nudge} points"));
    screen.keys("b\x1b");
    assert_eq!(score_lost(&screen), 0);
    screen.keys("Ca").shows("It takes 2 flips from here");
    screen.keys("C").shows(&format!("costs {next} points"));
    screen.keys("b").shows("Set the crystal to azure");
    screen.keys("hCaCb").shows("Set the crystal to azure");
    assert_eq!(score_lost(&screen), nudge + next);
    screen.keys("GaaCb").shows("Set the crystal to rose");
    assert_eq!(score_lost(&screen), nudge + 2 * next);

    let mut resumed = Harness::playing(screen.run().clone());
    assert_eq!(resumed.times_said("Set the crystal to azure"), 1);
    resumed.keys("Cb");
    assert_eq!(score_lost(&resumed), nudge + 2 * next);
}

#[test]
fn exploring_asks_before_it_leaves_a_puzzle_for_a_risk_far_off() {
    let mission = r#"s -- v [locks="small key"]; s [keys="small key"]; s -- a -- b -- c -- d
        d [switches=crystal] d -- t [barriers="crystal=1"]"#;
    let mut screen = explored(mission);
    screen.shows("The way on spends a key").keys("Ga");
    let turns = screen.run().turns();
    screen.keys("o").shows("In the way: an azure fence");
    assert_eq!(screen.run().turns(), turns);
    screen.keys("o").shows("The way on spends a key");
}

#[test]
fn nothing_is_said_to_be_in_the_way_once_the_stairs_can_be_reached() {
    let mut screen = explored(r#"s [switches=crystal] s -- t; s -- v [barriers="crystal=1"]"#);
    screen.keys("o").shows("the way down is known");
    screen.shows("Still shut");
}
