use std::sync::Arc;

use super::*;
use crate::content::ids::HeroId;
use crate::content::{Content, HeroState};
use crate::game::{Event, Game, Status, Thing};
use crate::generator::{Difficulty, Generator, Setup, built_in_names};
use crate::mission::testing::sketch;
use crate::mission::{AreaId, Mission, StateSet, dot, examine};
use crate::seed::{Seed, Stream, cases};
use crate::source::Source;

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
    // A carried key is as good as one that lies in its carrier's room.
    for (id, own) in floor.mission.area_ids().zip(&floor.rooms) {
        let monsters = own.tiles.iter().filter_map(|&pos| view.monster_at(pos));
        let carried = monsters.filter_map(|monster| view.key_carried_by(monster));
        mission.area_mut(id).keys.extend(carried);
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
    // Every switch starts in state 0, so its states are numbered afresh from the one it is in.
    for barrier in mission.passages.iter_mut().flat_map(|it| &mut it.barriers) {
        let count = floor.mission.switch(barrier.switch).states;
        let now = view.state_of(barrier.switch);
        let renumbered = |state| (state + count - now) % count;
        barrier.open = StateSet::of(barrier.open.states().map(renumbered)).unwrap();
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
            // The ground as it is now: a statue that wakes leaves rubble.
            let ground = game.view().tile(game.hero().pos).unwrap();
            assert!(ground.is_walkable() && ground != crate::floor::Tile::Lock);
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

/// One part of a mission of eight rooms. The first seven parts are a tree of passages, the next
/// five are more passages, and the rest are handles.
fn puzzle_part(index: usize, stream: &mut Stream) -> String {
    const ROOMS: usize = 8;
    const BARRIERS: [&str; 8] = ["A0", "A1", "B0", "B1", "S0", "S2", "S12", "A1/S01"];
    let room = stream.index(ROOMS);
    let other = (room + 1 + stream.index(ROOMS - 1)) % ROOMS;
    let ends = match index {
        0..7 => format!("{}-{}", stream.index(index + 1), index + 1),
        7..12 => format!("{room}{}{other}", ['-', '>'][stream.index(2)]),
        _ => return format!("{room}:{}", ["A", "B", "S"][index % 3]),
    };
    match stream.below(10) {
        0..=6 => format!("{ends}/{}", BARRIERS[stream.index(BARRIERS.len())]),
        7 => format!("{ends}/$ {}:$", stream.index(ROOMS)),
        8 => format!("{ends}/k {}:k", stream.index(ROOMS)),
        _ => ends,
    }
}

/// A fair mission, climbed towards many flips, and how many it needs.
fn hard_puzzle(stream: &mut Stream) -> (String, u32) {
    let mut parts: Vec<_> = (0..7).map(|room| format!("{room}-{}", room + 1)).collect();
    parts.resize(17, String::new());
    let mut flips = 0;
    for _ in 0..400 {
        let mut changed = parts.clone();
        let index = stream.index(parts.len());
        changed[index] = puzzle_part(index, stream);
        let verdict = examine(&sketch("0", "7", &changed.join(" ")));
        if verdict.is_fair() && verdict.flips >= Some(flips) {
            (parts, flips) = (changed, verdict.flips.unwrap());
        }
    }
    (parts.join(" "), flips)
}

#[test]
fn bots_solve_every_fair_puzzle_from_what_they_see() {
    let generator = Generator::new(Setup::standard(Difficulty::Normal)).unwrap();
    let hero = generator.reference_hero(1);
    let mut most_flips = 0;
    for case in 0..cases(16) {
        let stream = &mut Seed::new("puzzles").stream("case", case);
        let (parts, flips) = hard_puzzle(stream);
        let floor = crate::space::realise(sketch("0", "7", &parts), 1, stream).unwrap();
        let floor = Arc::new(floor);
        for skill in [Skill::Careful, Skill::Reckless] {
            let (content, arrival) = (Content::builtin(), hero.clone().into());
            let mut game = Game::new(content, floor.clone(), &arrival, hero).unwrap();
            let mut bot = Bot::new(skill);
            let mut turns = 0;
            while game.status() == Status::Playing {
                turns += 1;
                let command = bot.choose(game.view());
                assert!(command.is_some() && turns < 3000, "{skill:?}: {parts}");
                // Its way may lead through more locks than it has small keys for.
                if game.play(command.unwrap()).is_err() {
                    bot.wanderer.forget_route();
                }
            }
        }
        most_flips = most_flips.max(flips);
    }
    assert!(most_flips >= 6, "{most_flips}");
}

/// All that happens as a bot plays a floor of these DOT statements, which it must finish. Its hero
/// has this share of a great deal of health.
fn events_of(statements: &str, skill: Skill, percent: i32) -> Vec<Event> {
    events_as(None, statements, skill, percent)
}

fn events_as(kind: Option<HeroId>, statements: &str, skill: Skill, percent: i32) -> Vec<Event> {
    let content = Content::builtin();
    let text = format!("graph {{ keydelve=1 start=s exit=t {statements} }}");
    let source = Source::new("test.dot", &text);
    let (mission, _) = dot::read(&source, &content, 3, dot::Labels::All).unwrap();
    let stream = &mut Seed::new("bots").stream("twists", 0);
    let floor = Arc::new(crate::space::realise(mission, 3, stream).unwrap());
    let mut hero = HeroState::for_test(&content, &["hand axe"]);
    (hero.health, hero.max_health) = (10 * percent, 1000);
    hero.kind = kind;
    let mut game = Game::new(content, floor, &hero.clone().into(), &hero).unwrap();
    let mut bot = Bot::new(skill);
    let mut events = Vec::new();
    for _ in 0..2000 {
        let command = bot.choose(game.view()).expect("a way on");
        events.extend(game.play(command).unwrap().1);
        if game.status() == Status::Descended {
            return events;
        }
    }
    panic!("{skill:?} never left");
}

#[test]
fn bots_kill_a_carrier_and_clear_a_lockdown() {
    let statements = r#"s -- a; s -- b [locks="red key"]; b -- t
        a [kind=arena, twists=carrier, keys="red key", monsters=rat]
        b [kind=arena, twists=lockdown, monsters="rat, slime, imp"]"#;
    for skill in [Skill::Careful, Skill::Reckless] {
        let events = events_of(statements, skill, 100);
        assert!(events.iter().any(|it| matches!(it, Event::Dropped(..))));
        assert!(events.iter().any(|it| matches!(it, Event::Released(_))));
    }
}

#[test]
fn the_careful_bot_takes_a_machines_prize_only_when_healthy() {
    for (percent, takes_it) in [(100, true), (50, false)] {
        let statements = "s -- a -- t; a [machine=spikes, rewards=coins]";
        let events = events_of(statements, Skill::Careful, percent);
        let has_sprung = events.iter().any(|it| matches!(it, Event::Tripped(_)));
        assert_eq!(has_sprung, takes_it);
    }
}

/// All that happens as this hero crosses an arena with these monsters.
fn bout(hero: &str, skill: Skill, monsters: &str) -> Vec<Event> {
    let statements = format!(r#"s -- a -- t; a [kind=arena, monsters="{monsters}"]"#);
    let kind = Content::builtin().hero_named(hero).ok();
    events_as(kind, &statements, skill, 100)
}

#[test]
fn each_thinking_bot_uses_the_rule_of_a_hero_whose_rule_is_to_move() {
    for skill in [Skill::Careful, Skill::Casual, Skill::Hoarder] {
        let monsters = "berserker, skeleton, skeleton";
        let events = bout("dancer", skill, monsters);
        let is_danced = |pair: &&[Event]| matches!(pair, [Event::At(_), Event::Swung(_)]);
        assert!(
            events.windows(2).filter(is_danced).count() >= 3,
            "{skill:?}"
        );
        let events = bout("wrangler", skill, monsters);
        assert!(
            events.iter().any(|it| matches!(it, Event::Threw(_))),
            "{skill:?}"
        );
    }
}

#[test]
fn a_hoarder_keeps_what_a_careful_bot_uses_and_a_sneak_leaves_what_it_explores() {
    let has = |events: Vec<Event>, is_it: fn(&Event) -> bool| events.iter().any(is_it);
    let statements = r#"s -- a -- t; a [rewards="healing draught"]"#;
    let drinks = |skill| {
        has(events_of(statements, skill, 50), |it| {
            matches!(it, Event::Used(_))
        })
    };
    assert!(drinks(Skill::Careful) && !drinks(Skill::Hoarder) && !drinks(Skill::Casual));

    let turns = |skill| {
        let mut run = start(Setup::standard(Difficulty::Easy), 3);
        let mut bot = Bot::new(skill);
        while run.chapters().len() < 4 && bot.step(&mut run).unwrap() {}
        assert_eq!(run.chapters().len(), 4, "{skill:?}");
        run.turns()
    };
    assert!(turns(Skill::Sneak) < turns(Skill::Careful));
}

#[test]
fn slips_come_from_the_seed_and_change_the_play() {
    let turns = |percent| {
        let mut run = start(Setup::standard(Difficulty::Easy), 1);
        let mut bot = Bot::new(Skill::Careful).slipping(percent, run.seed());
        while run.turns() < 150 && bot.step(&mut run).unwrap() {}
        run.chapters()[0].turns().to_vec()
    };
    assert!(turns(10) == turns(10) && turns(10) != turns(0));
}
