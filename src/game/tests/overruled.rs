//! The rules never ask for an event that cannot happen, and it does not pass in silence if they do.

use super::*;
use crate::seed::{Seed, Stream, cases};

/// A small room full of the built-in monsters and one kind of hazard, and a hero who has
/// everything.
fn brawl(stream: &mut Stream) -> Game {
    let content = Content::builtin();
    let glyphs: Vec<char> = content.monsters().map(|(_, kind)| kind.glyph).collect();
    let mut picture = String::new();
    for index in 0..49 {
        picture.push(match stream.below(10) {
            _ if index == 24 => '@',
            0..=2 => glyphs[stream.index(glyphs.len())],
            3..=4 => '^',
            _ => '.',
        });
        if index % 7 == 6 {
            picture.push('\n');
        }
    }
    let mut sketch = Sketch::with(Arc::clone(&content), &picture);
    sketch.hazard = HazardId(stream.index(content.hazards().len()) as u16);
    sketch.arrival.tools = Tool::ALL.into();
    let hero = &mut sketch.arrival.hero;
    for (id, _) in content.items() {
        hero.take(&content, id);
    }
    (hero.health, hero.max_health, hero.energy, hero.max_energy) = (400, 400, 400, 400);
    sketch.start()
}

fn random_command(game: &Game, stream: &mut Stream) -> Command {
    let (hero, monsters) = (&game.hero.state, game.view().monsters());
    let target = stream
        .pick(&monsters)
        .map_or(game.hero.pos, |monster| monster.pos);
    match stream.below(8) {
        0 => Command::Tool(Tool::ALL[stream.index(Tool::ALL.len())], target),
        1 => stream
            .pick(&hero.pack)
            .map_or(Command::Wait, |&item| Command::Use(item)),
        2 => Command::Wield(hero.weapons[stream.index(hero.weapons.len())]),
        3 | 4 => Command::Fire(target),
        _ => Command::Step(Dir::ALL[stream.index(8)]),
    }
}

#[test]
fn no_event_of_a_brawl_is_overruled() {
    let mut slain = 0;
    for case in 0..cases(300) {
        let mut stream = Seed::new("brawl").stream("case", case);
        let mut game = brawl(&mut stream);
        for _ in 0..60 {
            let Ok(Turn(_, events)) = game.play(random_command(&game, &mut stream)) else {
                continue;
            };
            assert!(
                !events
                    .iter()
                    .any(|event| matches!(event, Event::Overruled(_))),
                "case {case}: {events:?}"
            );
            slain += events
                .iter()
                .filter(|event| matches!(event, Event::Slain(_)))
                .count();
        }
    }
    assert!(slain > 1000, "{slain}");
}

#[test]
fn an_event_that_cannot_happen_is_noted_in_its_turn() {
    let mut game = Sketch::with(Content::builtin(), "@J.").start();
    game.monsters[0].health = 1;
    // There is no number left for the halves that it splits into.
    let dead = Monster {
        health: 0,
        ..game.monsters[0].clone()
    };
    game.monsters.resize(usize::from(u16::MAX) + 1, dead);
    let Turn(_, events) = game.play(Command::Step(Dir::E)).unwrap();
    assert_eq!(
        events.last(),
        Some(&Event::Overruled(Impossible("too many monsters")))
    );
}
