use std::sync::Arc;

use super::*;
use crate::game::{Game, Thing};
use crate::generator::{Difficulty, Generator, Setup, built_in_names};
use crate::mission::{AreaId, Mission, examine};
use crate::seed::Seed;

fn start(setup: Setup, number: u64) -> Run {
    Run::new(
        Arc::new(Generator::new(setup).unwrap()),
        Seed::new("bots").numbered(number),
    )
    .unwrap()
}

fn outcomes(skill: Skill, difficulty: Difficulty) -> Vec<Outcome> {
    let play = |number| {
        let mut run = start(Setup::standard(difficulty), number);
        Bot::new(skill).finish(&mut run).unwrap();
        run.outcome()
    };
    (1..=8).map(play).collect()
}

/// The mission as it stands for a hero in this room: what is carried, what still lies about, what
/// is still shut.
fn what_is_left(game: &Game, room: AreaId) -> Mission {
    let floor = game.floor();
    let view = game.revealed();
    let rooms = game.floor().room_map();
    let mut mission = Mission {
        start: room,
        held: Vec::new(),
        ..floor.mission.clone()
    };
    for area in &mut mission.areas {
        area.keys.clear();
    }
    mission.area_mut(room).keys.extend(&game.hero().keys);
    for (pos, thing) in view.things() {
        if let Thing::Key(key) = thing {
            mission
                .area_mut(rooms[pos].expect("keys lie in rooms"))
                .keys
                .push(key);
        }
    }
    for passage in &mut mission.passages {
        passage.locks.clear();
    }
    for placed in floor
        .locks
        .iter()
        .filter(|placed| view.lock_at(placed.tiles[0]).is_some())
    {
        mission.passages[placed.passage.index()]
            .locks
            .push(floor.lock(placed).clone());
    }
    mission
}

#[test]
fn the_exit_can_be_reached_after_every_action() {
    for (number, skill) in [
        (1, Skill::Careful),
        (2, Skill::Careful),
        (3, Skill::Reckless),
        (4, Skill::Reckless),
    ] {
        let mut run = start(Setup::standard(Difficulty::Easy), number);
        let mut bot = Bot::new(skill);
        let mut depth = 1;
        let mut rooms = run.game().floor().room_map();
        let mut proofs = 0;
        while bot.step(&mut run).unwrap() {
            let game = run.game();
            if std::mem::replace(&mut depth, run.chapter().depth()) != depth {
                rooms = game.floor().room_map();
            }
            assert!(game.floor().tile(game.hero().pos).is_walkable());
            if let Some(room) =
                rooms[game.hero().pos].filter(|&room| room != game.floor().mission.exit)
            {
                assert!(
                    examine(&what_is_left(game, room)).finishable,
                    "seed {number}, turn {}",
                    run.turns()
                );
                proofs += 1;
            }
        }
        assert!(proofs > 200 && run.outcome() != Outcome::Stalled);
    }
}

#[test]
fn a_bot_never_changes_weapon_twice_running() {
    for number in 1..=6 {
        let mut run = start(Setup::standard(Difficulty::Easy), number);
        Bot::new(Skill::Careful).finish(&mut run).unwrap();
        let turns = run.chapters().iter().flat_map(|chapter| chapter.turns());
        let changes: Vec<_> = turns
            .map(|turn| matches!(turn.0, Command::Wield(_)))
            .collect();
        assert!(
            changes.contains(&true) && !changes.windows(2).any(|pair| pair == [true, true]),
            "{number}"
        );
    }
}

#[test]
fn care_pays_and_no_bot_stalls() {
    let careful = outcomes(Skill::Careful, Difficulty::Easy);
    let reckless = outcomes(Skill::Reckless, Difficulty::Normal);
    let wins = |outcomes: &[Outcome]| {
        outcomes
            .iter()
            .filter(|&&outcome| outcome == Outcome::Won)
            .count()
    };
    assert!(
        wins(&careful) >= 6 && wins(&reckless) <= 2,
        "{careful:?} {reckless:?}"
    );
    assert!(!careful.contains(&Outcome::Stalled) && !reckless.contains(&Outcome::Stalled));
}

#[test]
fn every_built_in_ruleset_can_be_played_to_the_end() {
    for name in built_in_names() {
        let mut setup = Setup::load(name).unwrap();
        setup.options.difficulty = Difficulty::Range(crate::estimate::Span::new(0, 0));
        let mut run = start(setup, 1);
        Bot::new(Skill::Careful).finish(&mut run).unwrap();
        assert_eq!(
            (run.outcome(), run.chapters().len()),
            (Outcome::Won, 10),
            "{name}"
        );
    }
}

#[test]
fn different_play_meets_the_same_floors() {
    let floors = |skill| {
        let mut run = start(Setup::standard(Difficulty::Easy), 5);
        Bot::new(skill).finish(&mut run).unwrap();
        run.chapters()
            .iter()
            .map(|chapter| chapter.level().floor.clone())
            .collect::<Vec<_>>()
    };
    let pairs: Vec<_> = floors(Skill::Careful)
        .into_iter()
        .zip(floors(Skill::Reckless))
        .collect();
    assert!(pairs.len() >= 3 && pairs.iter().all(|(one, other)| one == other));
}
