//! Exploring, travelling, examining and the screens around a run.

use super::*;
use crate::floor::Tile;
use crate::game::{Event, Turn};
use crate::grid::{Dir, Pos};
use crate::run::Outcome;
use crate::run::tests::{Until, generator, play_until, played};
use crate::seed::Seed;
use crate::tui::screens::title::Title;
use crate::tui::screens::viewer::Viewer;

fn seen_tiles(run: &Run) -> usize {
    run.game()
        .floor()
        .tiles
        .positions()
        .filter(|&pos| run.game().view().has_seen(pos))
        .count()
}

#[test]
fn each_explore_reveals_a_tile_or_says_why_not_and_risks_nothing() {
    for depth in [1, 4, 7, 9] {
        let mut run = Run::over(
            generator(),
            Seed::new("explorer"),
            depth..=depth,
            generator().reference_hero(depth).clone(),
        )
        .unwrap();
        while run.outcome() == Outcome::Playing {
            let mut screen = Harness::playing(run.clone());
            let before = run.turns();
            let said = screen
                .app
                .context
                .session
                .as_ref()
                .unwrap()
                .messages()
                .len();
            let explored = screen.keys("o").run().clone();
            assert!(
                seen_tiles(&explored) > seen_tiles(&run)
                    || screen.app.context.session.unwrap().messages().len() > said
            );
            let game = explored.game();
            let trail = explored.chapter().trail();
            for (Turn(_, events), moment) in
                explored.chapter().turns().iter().zip(trail).skip(before)
            {
                let risky = |event: &Event| match *event {
                    Event::Opened(id) => game.lock(id).consumes,
                    Event::At(to) => {
                        moment.pos.chebyshev(to) > 1
                            && game
                                .floor()
                                .tile(moment.pos.step(Dir::towards(moment.pos, to).unwrap()))
                                == Tile::Ledge
                    }
                    _ => false,
                };
                let steps_on_hazard =
                    matches!(events[..], [Event::At(to), Event::Sprung(_, at), ..] if to == at);
                assert!(
                    !risky(&events[0]) && !steps_on_hazard && !matches!(events[0], Event::Swung(_)),
                    "{events:?}"
                );
            }
            play_until(&mut run, Until::Turn(before + 30));
        }
    }
}

/// A run, stopped when a monster first hunts the hero.
pub fn hunted() -> Run {
    let mut run = played("hunted", Until::Turn(0), 0);
    while !run.game().view().monsters().iter().any(|monster| {
        monster.mind.is_hostile() && monster.pos.chebyshev(run.game().hero().pos) == 1
    }) {
        let next = run.turns() + 1;
        play_until(&mut run, Until::Turn(next));
    }
    run
}

#[test]
fn automatic_movement_refuses_while_a_monster_hunts() {
    let run = hunted();
    let turns = hunted().turns();
    assert_eq!(
        Harness::playing(run).keys("oL").shows("Not ").run().turns(),
        turns
    );
}

#[test]
fn examining_gives_a_monsters_rule_and_the_cost_of_fighting_it() {
    let run = hunted();
    let view = run.game().view();
    let monster = view.monsters()[0];
    let turns = run.turns();
    let rule = view.kind(monster).describe();
    let cost = view.fight_cost(monster).damage;
    let mut screen = Harness::playing(run.clone());
    assert_eq!(
        screen
            .keys("x")
            .shows(&rule)
            .shows(&format!("cost about {cost} "))
            .keys("\x1b")
            .run()
            .turns(),
        turns
    );
}

#[test]
fn a_monsters_rule_is_told_once_and_refusals_do_not_pile_up() {
    let run = hunted();
    let view = run.game().view();
    let rule = crate::tui::words::english::uncapitalised(&view.kind(view.monsters()[0]).describe());
    let mut screen = Harness::playing(played("hunted", Until::Turn(0), 0));
    for turn in run.chapter().turns() {
        screen.app.context.session.as_mut().unwrap().play(turn.0);
    }
    screen.keys("..aoaoa");
    let said = |words: &str| screen.times_said(words);
    assert_eq!([said(&rule), said("no altar"), said("Not now")], [1, 1, 0]);
}

#[test]
fn a_click_travels_to_that_tile() {
    let mut screen = Harness::playing(played("click", Until::Turn(0), 0));
    let frame = screen.frame(80, 24);
    let hero = frame
        .area
        .positions()
        .find(|&cell| frame[cell].symbol() == "@")
        .unwrap();
    let view = screen.run().game().view();
    let here = view.hero().pos;
    let two_steps = |dir: Dir| {
        Some(here.step(dir).step(dir))
            .filter(|&far| view.touches(here, here.step(dir)) && view.touches(here.step(dir), far))
    };
    let goal = Dir::CARDINAL.into_iter().find_map(two_steps).unwrap();
    let cell = goal - here + Pos::new(hero.x.into(), hero.y.into());
    screen.input(Input::Click((cell.x as u16, cell.y as u16).into()));
    assert_eq!(screen.run().game().hero().pos, goal);
}

#[test]
fn the_travel_list_names_each_lock_seen_and_what_it_needs() {
    let mut run = played("locks", Until::Depth(2), 0);
    while !run.game().view().locks().any(|seen| !seen.can_open) {
        let next = run.turns() + 1;
        play_until(&mut run, Until::Turn(next));
    }
    let seen = run
        .game()
        .view()
        .locks()
        .find(|seen| !seen.can_open)
        .unwrap();
    Harness::playing(run.clone())
        .keys("G")
        .shows(&format!("{} needs {}", seen.name(), seen.needs()))
        .shows("Keys held");
}

#[test]
fn a_larger_window_shows_more_map() {
    let mut screen = Harness::new(|_| Box::new(Viewer::new(played("large", Until::Depth(5), 1))));
    let mut ground = |width, height| {
        screen
            .keys("gf5\r")
            .text_at(width, height)
            .matches('·')
            .count()
    };
    let unrevealed = ground(80, 24);
    screen.keys("r");
    let [small, large] = [(80, 24), (200, 80)]
        .map(|(width, height)| screen.text_at(width, height).matches('·').count());
    assert!(unrevealed < small && small < large);
}

#[test]
fn the_title_leads_to_a_named_run_its_end_its_score_and_its_replay() {
    let mut screen = Harness::new(|_| Box::new(Title::default()));
    screen
        .shows("no unfinished run")
        .keys("sAmber Fox\r")
        .shows("Floor 1")
        .keys("..Qs")
        .input(Input::Tick);
    screen
        .shows("floor 1, amber-fox")
        .keys("c.QA")
        .input(Input::Tick);
    screen
        .shows("Abandoned on floor 1, after 4 turns")
        .shows("Seed amber-fox")
        .shows("forecast")
        .shows("Morgue");
    screen
        .keys("\r")
        .shows("no unfinished run")
        .keys("p")
        .shows("amber-fox normal 4 abandoned")
        .keys("\r")
        .shows("Turn 0/4");
    assert!(screen.keys("llt").run().record(None).practice && screen.run().turns() == 2);
}

#[test]
fn the_overlay_takes_no_turn_and_marks_the_run_as_assisted() {
    let run = played("overlay", Until::Turn(5), 0);
    let mut screen = Harness::playing(run.clone());
    screen
        .keys("D")
        .shows("mission of floor 1")
        .keys("\t.D")
        .shows("Health");
    let saved = screen.app.context.home.latest_unfinished().unwrap().1;
    assert!(saved.assisted && saved.turns == 5 && screen.run().game() == run.game());
    let mut viewer = Harness::new(|_| Box::new(Viewer::new(run)));
    viewer
        .keys("llD")
        .shows("mission of floor 1")
        .keys("D")
        .shows("Turn 2/5");
}

#[test]
fn the_title_opens_the_lab() {
    Harness::new(|_| Box::new(Title::default()))
        .keys("l")
        .shows("Rules")
        .keys("\x1b")
        .shows("New run");
}

#[test]
fn an_asciicast_ends_on_the_last_turn() {
    let run = played("cast", Until::Turn(60), 0);
    let mut cast = Vec::new();
    let context = Harness::playing(run.clone()).app.context;
    crate::tui::write_asciicast(
        run,
        Context {
            session: None,
            ..context
        },
        &mut cast,
    )
    .unwrap();
    let mut lines = str::from_utf8(&cast)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    assert_eq!(lines.next().unwrap()["version"], 2);
    let mut emulator = vt100::Parser::new(24, 80, 0);
    for event in lines {
        emulator.process(event[2].as_str().unwrap().as_bytes());
    }
    assert!(emulator.screen().contents().contains("Turn 60/60"));
    assert!(
        emulator
            .screen()
            .rows(0, 80)
            .next()
            .unwrap()
            .contains("Floor 1"),
        "the top row has scrolled away"
    );
}

#[test]
fn the_tool_that_a_hint_names_is_the_one_on_offer() {
    let mut setup = generator().setup().clone();
    setup.content = crate::content::Content::with_shelled_guardians();
    let generator = std::sync::Arc::new(crate::generator::Generator::new(setup).unwrap());
    let hero = generator.reference_hero(10).clone();
    let mut run = Run::over(generator, Seed::new("tools"), 10..=10, hero).unwrap();
    let mut hints = 0;
    let mut bot = crate::bot::Bot::new(crate::bot::Skill::Careful);
    while bot.step(&mut run).unwrap() {
        let view = run.game().view();
        if !view
            .monsters()
            .into_iter()
            .any(|monster| view.is_shelled(monster))
        {
            continue;
        }
        let mut screen = Harness::playing(run.clone());
        if screen.text().contains("break its defence with") {
            if screen.keys("t").text().contains("Which tool?") {
                screen.keys("\r");
            }
            let Turn(_, events) = screen
                .keys("\r")
                .run()
                .chapter()
                .turns()
                .last()
                .unwrap()
                .clone();
            assert!(
                events
                    .iter()
                    .any(|event| matches!(event, Event::Cracked(..))),
                "{events:?}"
            );
            hints += 1;
        }
    }
    assert!(hints > 0);
}
