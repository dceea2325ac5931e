//! Messages read as a person would say them, and are not said over and over.

use super::comforts::hunted;
use super::*;
use crate::autopilot::{Aim, monsters_in_sight, next_blow};
use crate::game::tests::Sketch;
use crate::game::{Command, Daring, Event, Game};
use crate::grid::Dir;
use crate::tui::screens::viewer::Viewer;
use crate::tui::words::english::{one, uncapitalised};
use crate::tui::words::narrate::{Message, narrate};
use crate::tui::words::witness::witnessed;

fn told(game: &mut Game, command: Command) -> String {
    let turn = game.play(command).unwrap();
    narrate(game, &turn.1, 0)
        .into_iter()
        .map(|message| message.text)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_dead_strike_no_blows() {
    let strike = Command::Step(Dir::E);
    let mut game = Sketch::new("#@t#").start();
    let blows = [(); 3].map(|()| told(&mut game, strike));
    assert!(
        blows[1].ends_with("The thornback's thorns prick you for 1. The thornback hits you for 2.")
    );
    assert_eq!(
        blows[2],
        "You kill the thornback. The thornback's thorns prick you for 1."
    );

    let mut game = Sketch::new("#@p#").start();
    told(&mut game, strike);
    assert_eq!(
        told(&mut game, strike),
        "You kill the puffball. The dead puffball is about to burst!"
    );
    assert_eq!(
        told(&mut game, Command::Wait),
        "The puffball's burst hits you for 5."
    );
}

#[test]
fn only_what_can_be_counted_has_an_article() {
    let names = [
        "lava",
        "embers",
        "web",
        "ivory seal part",
        "boss door",
        "cutlass",
        "Rime King",
    ];
    assert_eq!(
        names.map(one),
        [
            "lava",
            "embers",
            "a web",
            "an ivory seal part",
            "a boss door",
            "a cutlass",
            "the Rime King"
        ]
    );
}

#[test]
fn what_befalls_a_monster_out_of_sight_is_not_told() {
    let game = Sketch::new("#r@#r#").start();
    let blow_at = |x| {
        Event::Hit(
            game.revealed()
                .monster_at(crate::grid::Pos::new(x, 0))
                .unwrap()
                .who,
            1,
        )
    };
    assert_eq!(
        witnessed(&[blow_at(1), blow_at(4)], game.view(), &[]),
        [blow_at(1)]
    );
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

    let message = screen
        .app
        .context
        .session
        .as_ref()
        .unwrap()
        .messages()
        .last()
        .unwrap()
        .clone();
    let folded = crate::tui::draw::log::paragraphs(&[message.clone(), message]);
    let lines = crate::tui::draw::log::lines(&folded, 80, 0, &screen.app.context.theme);
    assert_eq!(
        lines[0].to_string().trim(),
        "The watchman hits you for 2. (x2)"
    );
}

#[test]
fn a_rule_is_not_told_again_after_a_resume() {
    let run = hunted();
    let view = run.game().view();
    let rule = uncapitalised(&view.kind(view.monsters()[0]).describe());
    assert_eq!(Harness::playing(run.clone()).keys(".").times_said(&rule), 0);
}

/// A run in which the hero wounds a troll and flees until it heals out of sight, and what play
/// tells of that turn.
fn until_something_is_missed(mission: &str) -> Option<(Run, Vec<Message>)> {
    let run = staged(
        &format!("{mission}; t [kind=junction, monsters=\"moss troll\"]"),
        |_, _| (),
    );
    let start = run.game().hero().pos;
    let mut run = played_until(run, |run| next_blow(run.game().view()).is_ok());
    while run.game().view().monsters().first()?.health > 4 {
        run.play(next_blow(run.game().view()).ok()?).unwrap();
    }
    for (dir, _) in run
        .game()
        .view()
        .route(Daring::NOTHING, |pos| pos == start)?
        .steps
    {
        let seen_before = monsters_in_sight(run.game().view());
        let events = run.play(Command::Step(dir)).ok()?.1.clone();
        let seen = narrate(
            run.game(),
            &witnessed(&events, run.game().view(), &seen_before),
            run.turns(),
        );
        if seen.len() < narrate(run.game(), &events, run.turns()).len() {
            return Some((run, seen));
        }
    }
    None
}

#[test]
fn a_resumed_run_and_a_replay_tell_only_what_was_told_in_play() {
    // Not every map has a corner in the right place, so chains of several lengths are tried.
    let chain = |rooms| {
        (0..rooms)
            .map(|room| format!("r{room} -- "))
            .collect::<String>()
    };
    let mut missions = (0..20).map(|rooms| format!("s -- {}t", chain(rooms)));
    let (run, seen) = missions
        .find_map(|it| until_something_is_missed(&it))
        .unwrap();
    let resumed = Harness::playing(run.clone());
    let messages = resumed.app.context.session.as_ref().unwrap().messages();
    assert_eq!(
        messages[messages.partition_point(|message| message.turn < run.turns())..],
        seen
    );

    // The replay's log has room for one paragraph, which counts the turns that said the same.
    let last = crate::tui::draw::log::paragraphs(messages).pop().unwrap();
    let last =
        crate::tui::draw::log::lines(&[last], 200, 0, &resumed.app.context.theme)[0].to_string();
    let mut viewer = Harness::new(|_| Box::new(Viewer::new(run)));
    let text = viewer
        .input(Input::Key(KeyCode::End.into()))
        .text_at(200, 24);
    assert!(
        text.lines().any(|line| line.trim() == last.trim()),
        "{text}"
    );
}

#[test]
fn every_warning_about_the_settings_is_told() {
    let source = crate::source::Source::new(
        "settings.ron",
        r#"(keys: {"Ctrl-m": Wait, "Ctrl-i": Wait})"#,
    );
    let mut screen = Harness::new(|context| {
        context.settings = Settings::parse(&source, FULL_COLOUR).unwrap();
        play::start(context, staged("s -- t", |_, _| ()))
    });
    screen.keys("O");
    assert_eq!(
        [screen.times_said("`Ctrl-m`"), screen.times_said("`Ctrl-i`")],
        [1, 1]
    );
}

#[test]
fn going_to_an_examined_place_says_why_the_hero_stays() {
    let run = staged(
        r#"s -- t [locks="red key"]; s -- a [dir=forward]; a -- s [dir=forward]; a [keys="red key"]"#,
        |_, _| (),
    );
    let run = played_until(run, |run| {
        run.game().view().locks().any(|seen| !seen.can_open)
    });
    let view = run.game().view();
    for (place, why) in [
        (view.hero().pos, "You are already there."),
        (
            view.locks().next().unwrap().at,
            "the red door needs the red key.",
        ),
    ] {
        let mut screen = Harness::playing(run.clone());
        screen
            .app
            .context
            .session
            .as_mut()
            .unwrap()
            .set_off(Aim::Travel(place));
        screen.shows(why);
    }
}
