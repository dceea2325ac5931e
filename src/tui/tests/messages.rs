//! Messages read as a person would say them, and are not said over and over.

use super::comforts::hunted;
use super::*;
use crate::game::tests::Sketch;
use crate::game::{Command, Event, Game};
use crate::grid::Dir;
use crate::tui::narrate::{narrate, one, uncapitalised, witnessed};

fn told(game: &mut Game, command: Command) -> String {
    let turn = game.play(command).unwrap();
    narrate(game, &turn.1, 0).into_iter().map(|message| message.text).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_dead_strike_no_blows() {
    let strike = Command::Step(Dir::E);
    let mut game = Sketch::new("#@t#").start();
    let blows = [(); 3].map(|()| told(&mut game, strike));
    assert!(blows[1].ends_with("The thornback's thorns prick you for 1. The thornback hits you for 2."));
    assert_eq!(blows[2], "You kill the thornback. The thornback's thorns prick you for 1.");

    let mut game = Sketch::new("#@p#").start();
    told(&mut game, strike);
    assert_eq!(told(&mut game, strike), "You kill the puffball. The dead puffball is about to burst!");
    assert_eq!(told(&mut game, Command::Wait), "The puffball's burst hits you for 5.");
}

#[test]
fn only_what_can_be_counted_has_an_article() {
    let names = ["lava", "embers", "web", "ivory seal part", "boss door", "cutlass", "Rime King"];
    assert_eq!(
        names.map(one),
        ["lava", "embers", "a web", "an ivory seal part", "a boss door", "a cutlass", "the Rime King"]
    );
}

#[test]
fn what_befalls_a_monster_out_of_sight_is_not_told() {
    let game = Sketch::new("#r@#r#").start();
    let blow_at = |x| Event::Hit(game.revealed().monster_at(crate::grid::Pos::new(x, 0)).unwrap().who, 1);
    assert_eq!(witnessed(&[blow_at(1), blow_at(4)], game.view(), &[]), [blow_at(1)]);
}

#[test]
fn repeats_are_folded() {
    let run = staged("s -- t; t [monsters=watchman]", |_, _| ());
    let is_struck = |run: &Run| run.game().hero().state.vitality() < 50;
    let mut screen = Harness::playing(played_until(run, is_struck));
    screen.keys("......");
    let times = screen.times_said("hits you");
    assert!(times > 5 && screen.text().matches("hits you").count() <= 2);
    screen.shows(" times)").keys("m").shows(" times)");

    let message = screen.app.context.session.as_ref().unwrap().messages().last().unwrap().clone();
    let folded = crate::tui::log::paragraphs(&[message.clone(), message]);
    let lines = crate::tui::log::lines(&folded, 80, 0, &screen.app.context.theme);
    assert_eq!(lines[0].to_string().trim(), "The watchman hits you for 2. (x2)");
}

#[test]
fn a_rule_is_not_told_again_after_a_resume() {
    let run = hunted();
    let view = run.game().view();
    let rule = uncapitalised(&view.kind(view.monsters()[0]).describe());
    assert_eq!(Harness::playing(run.clone()).keys(".").times_said(&rule), 0);
}
