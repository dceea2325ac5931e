//! Carriers, lockdowns and machines as a player meets them.

use super::*;
use crate::game::Event;

fn sturdy(statements: &str) -> Harness {
    Harness::playing(staged(statements, |hero, _| {
        (hero.health, hero.max_health) = (500, 500)
    }))
}

fn has_happened(screen: &Harness, is_it: fn(&Event) -> bool) -> bool {
    let turns = screen.run().chapter().turns();
    turns.iter().flat_map(|turn| &turn.1).any(is_it)
}

/// Takes the step that the last message leaves to the player.
fn dare(screen: &mut Harness) {
    let said = screen.app.context.session.as_ref().unwrap().messages();
    let way = said.last().unwrap().text.split("Step ").nth(1).unwrap();
    let way = way.split(' ').next().unwrap();
    let named = |&dir: &crate::grid::Dir| crate::tui::words::english::way_named(dir) == way;
    let index = crate::grid::Dir::ALL.iter().position(named).unwrap();
    screen.keys(&"kulnjbhy"[index..=index]);
}

#[test]
fn exploring_leaves_a_prize_that_springs_something_and_says_so() {
    let mut screen = sturdy("s -- a -- t; a [machine=gong, rewards=elixir]");
    screen.keys(&"o".repeat(12));
    assert_eq!(screen.times_said("A wire runs from the prize"), 1);
    screen.shows("The elixir is left, as taking it springs something.");
    screen.keys("G").shows("springs something").keys("a");
    screen.shows("Θ gong wire").shows("whole floor will wake");
    assert!(!has_happened(&screen, |it| matches!(it, Event::Tripped(_))));
    dare(&mut screen);
    screen.shows("A gong booms");
}

#[test]
fn a_lockdown_is_entered_only_by_choice_and_the_fight_key_ends_it() {
    let mut screen = sturdy("s -- a -- t; a [kind=arena, twists=lockdown, monsters=\"rat, rat\"]");
    screen
        .keys(&"o\t".repeat(8))
        .keys("o")
        .shows("will shut you in");
    assert!(!has_happened(&screen, |it| matches!(it, Event::Shut(_))));
    dare(&mut screen);
    screen.keys("o\t");
    assert_eq!(screen.times_said("The doors slam shut"), 1);
    screen.shows("Shut in: 2 to kill").keys(&"\t".repeat(60));
    assert_eq!(screen.times_said("The doors open"), 1);
}

#[test]
fn a_carrier_shows_its_key_and_is_named_when_nothing_else_is_left() {
    let mission =
        r#"s -- a; s -- t [locks="red key"]; a [twists=carrier, keys="red key", monsters=rat]"#;
    let is_seen = |run: &Run| !run.game().view().monsters().is_empty();
    let run = played_until(staged(mission, |_, _| ()), is_seen);
    let halt = crate::autopilot::Halt::NothingToExplore;
    let words = crate::tui::words::reasons::of_halt(halt, run.game().view()).unwrap();
    assert!(words.contains("carries the red key"), "{words}");
    let mut screen = Harness::playing(run);
    screen.shows("♀ has the red key");
    screen.keys("x").shows("It carries the red key");
    screen.keys("\x1b").keys(&"\t".repeat(30));
    assert_eq!(screen.times_said("The rat drops a key"), 1);
}
