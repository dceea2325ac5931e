//! The fight key, exploring, the hints and the lists: each does what it says, and knows no more
//! than the hero.

use super::*;
use crate::autopilot::{Aim, next_blow};
use crate::content::ItemKind;
use crate::game::tests::Sketch;
use crate::game::{Command, Daring, Event, Game, Mind, Thing, Turn};
use crate::generator::Setup;
use crate::grid::Dir;
use crate::run::Outcome;
use crate::tui::draw::hint::suggestions;
use crate::tui::preferences::keymap::{Action, Keymap};
use crate::tui::screens::screen::Reads;

fn after_a_wait(picture: &str) -> Game {
    let mut game = Sketch::new(picture).start();
    game.play(Command::Wait).unwrap();
    game
}

#[test]
fn the_fight_key_waits_for_what_it_cannot_approach() {
    let game = after_a_wait("#@.^.w#");
    assert_eq!(next_blow(game.view()), Ok(Command::Wait));

    // A hunter that is seen through a window, and has a short way round, holds up exploring.
    let mut game = Sketch::new("#@|r# #.#.# #...#").start();
    let rat = game.view().monsters()[0].who;
    game.replay(
        &[Turn(
            Command::Wait,
            vec![Event::Mapped, Event::Mind(rat, Mind::Trailing)],
        )],
        |_| (),
    )
    .unwrap();
    assert!(!Aim::Explore.is_possible(game.view()));
    assert_eq!(next_blow(game.view()), Ok(Command::Wait));
}

#[test]
fn the_fight_key_goes_on_while_a_bat_hovers_over_a_trap() {
    let mut game = after_a_wait("#@.^.v#");
    game.play(Command::Wait).unwrap();
    let bat = game.view().monsters()[0].pos;
    assert!(game.view().is_harmful(bat) && bat.chebyshev(game.hero().pos) == 2);
    for _ in 0..3 {
        game.play(next_blow(game.view()).unwrap()).unwrap();
    }
    assert!(game.view().monsters().is_empty());
}

/// Presses each key that the hint offers, on a copy of the run, and returns the actions.
fn check_hints(run: &Run) -> Vec<Action> {
    let actions: Vec<_> = suggestions(run)
        .into_iter()
        .map(|(action, _)| action)
        .collect();
    for &action in &actions {
        let mut screen = Harness::playing(run.clone());
        screen
            .app
            .input(Input::Key(Keymap::default().key(action).unwrap()));
        let has_worked = screen.run().turns() > run.turns() || screen.app.reads() != Reads::Map;
        assert!(has_worked, "{action:?} is refused in\n{}", screen.text());
    }
    actions
}

#[test]
fn a_hint_names_only_keys_that_work_and_one_of_them_goes_on() {
    let mut offered = Vec::new();
    for seed in ["s4", "s5"] {
        let easy = Arc::new(Generator::new(Setup::standard(Difficulty::Easy)).unwrap());
        let mut screen = Harness::playing(Run::new(easy, Seed::new(seed)).unwrap());
        for _ in 0..25 {
            let actions = check_hints(screen.run());
            let Some(&next) = actions
                .iter()
                .find(|&&it| it.changes_the_run() && it != Action::Weapon)
            else {
                // What is left is a step that only the player may choose.
                let view = screen.run().game().view();
                if view.danger_at(view.hero().pos) > 0 {
                    screen.shows("step off the marked tiles");
                } else {
                    screen.keys("o").shows("Step ");
                }
                break;
            };
            screen.input(Input::Key(Keymap::default().key(next).unwrap()));
            offered.extend(actions);
        }
    }
    assert!(offered.contains(&Action::Fight) && offered.contains(&Action::Explore));
}

#[test]
fn no_hint_offers_a_fight_to_the_dying_or_an_altar_to_the_poor_or_a_key_that_is_unbound() {
    let run = staged("s -- t; t [monsters=rat]", |hero, _| hero.health = 3);
    let is_hunted = |run: &Run| {
        run.game()
            .view()
            .monsters()
            .iter()
            .any(|monster| monster.mind.is_hostile())
    };
    let run = played_until(run, is_hunted);
    assert!(!check_hints(&run).contains(&Action::Fight));
    Harness::playing(run).shows("move, attack");

    let mut screen = Harness::playing(staged("s -- t; s [rewards=\"altar of vigour\"]", |_, _| ()));
    screen.keys("Ga");
    assert!(screen.run().game().view().altar_underfoot().is_some());
    assert!(!check_hints(screen.run()).contains(&Action::Offer));

    screen.shows("o explore").app.context.settings.keys =
        Keymap::with([('o'.into(), Action::Nothing)]);
    assert!(!screen.text().contains("explore"));
}

#[test]
fn a_wounded_explorer_takes_what_heals_before_seeing_more() {
    let mission =
        "s -- t; node [rewards=elixir]; s -- a -- b -- t; s -- c -- d; a -- e -- c; d -- f";
    let mut screen = Harness::playing(staged(mission, |hero, _| hero.health = 5));
    let session = screen.app.context.session.as_mut().unwrap();
    let mut detours = 0;
    while Aim::Explore.is_possible(session.run().game().view()) {
        let before = session.run().game().clone();
        let to_elixir = before
            .view()
            .route(Daring::NOTHING, |pos| before.view().thing_at(pos).is_some());
        session.set_off(Aim::Explore);
        if let Some(route) = to_elixir {
            assert_eq!(session.run().game().hero().pos, route.steps[0].1);
            detours +=
                usize::from(before.view().explore(Daring::NOTHING).unwrap().goal != route.goal);
        }
    }
    assert!(detours > 0, "an elixir was always the nearest thing");
}

#[test]
fn the_travel_list_takes_a_mimic_for_a_chest() {
    let game = Sketch::new("#@...m#").start();
    let [(_, Thing::Item(id))] = game.view().things().collect::<Vec<_>>()[..] else {
        panic!("not listed")
    };
    assert!(matches!(game.content().item(id).kind, ItemKind::Chest(_)));
    assert_eq!(game.revealed().things().count(), 0);

    let run = staged("s -- t; t [monsters=mimic]", |_, _| ());
    let mimic = run.game().floor().monsters[0].at;
    let mut screen = Harness::playing(played_until(run, |run| run.game().view().sees(mimic)));
    assert!(
        !screen
            .keys("G")
            .shows("iron chest step on it")
            .text()
            .contains("mimic")
    );
}

#[test]
fn a_guardians_tool_is_free_and_used_by_its_key_twice_and_the_break_counts_down() {
    let mission = r#"held="bombs, grapple"; s -- t; t [monsters="Cellar Tortoise"]"#;
    let run = played_until(
        super::staged_with(
            crate::content::Content::with_shelled_guardians(),
            mission,
            |_, _| (),
        ),
        |run| {
            let view = run.game().view();
            let usable = |pos| {
                view.hero()
                    .tools
                    .iter()
                    .filter(|&&tool| view.tool_cost(tool, pos).is_ok())
                    .count()
            };
            let can_break = |pos| {
                view.hero()
                    .tools
                    .iter()
                    .any(|&tool| view.tool_cost(tool, pos) == Ok(0))
            };
            view.monsters()
                .iter()
                .any(|monster| can_break(monster.pos) && usable(monster.pos) > 1)
        },
    );
    let mut screen = Harness::playing(run);
    screen
        .shows("bombs free")
        .shows("defence whole")
        .keys("t")
        .shows("bombs free: a hit breaks its defence");
    screen
        .keys("t")
        .shows("defence broken, 6 turns")
        .keys(".")
        .shows("defence broken, 5 turns");
    assert_eq!(screen.run().outcome(), Outcome::Playing);
}

#[test]
fn the_cursor_rests_on_the_hero_or_the_selection() {
    let under_cursor = |screen: &mut Harness, cells: u16| {
        let frame = screen.frame(80, 24);
        let at = screen.app.cursor();
        (at.x..at.x + cells)
            .map(|x| frame[(x, at.y)].symbol())
            .collect::<String>()
    };
    let mut screen = Harness::playing(staged("s -- t", |_, _| ()));
    assert_eq!(under_cursor(screen.keys("h"), 1), "@");
    let hero = screen.app.cursor();
    screen.keys("xll").text();
    assert_ne!(screen.app.cursor(), hero);
    assert_eq!(under_cursor(screen.keys("\x1bQ2"), 10), "A  Abandon");
    assert!(
        under_cursor(screen.keys("\x1bD"), 1) == "@"
            && screen.run().chapter().turns()[0].0 == Command::Step(Dir::W)
    );
    let mut title = Harness::new(|_| Box::new(crate::tui::screens::title::Title::default()));
    assert_eq!(under_cursor(&mut title, 11), " n  New run");
    assert_eq!(under_cursor(title.keys("sab"), 1), "_");
}
