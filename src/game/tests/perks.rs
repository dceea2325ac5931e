//! Each perk on a small map, and each built-in hero, relic, challenge and modifier by its perks.

use super::*;
use crate::content::perk::{Perk, total};
use crate::content::{Slot, Trait};
use crate::source::Source;

/// A map, the damage that the hero arrives with, and keys. Besides the moves, `H` drinks a draught,
/// `B` bombs the nearest monster, and `W` waits 260 turns.
type Trial = (&'static str, i32, &'static str);

const FAR_RAT: &str = "@.........#.r ............#";

/// A perk, a trial, and part of its outcome without the perk and with it.
#[rustfmt::skip]
const CASES: &[(&str, Trial, &str, &str)] = &[
    ("Blows(Always, 1)", ("@Z", 0, "l"), "wounds [3]", "wounds [4]"),
    ("Blows(Always, -9)", ("@Z", 0, "l"), "wounds [3]", "wounds [1]"),
    ("Blows(Moving, 1)", ("@.Z", 0, "lll"), "wounds [6]", "wounds [7]"),
    ("Blows(Standing, -2)", ("@.Z", 0, "lll"), "wounds [6]", "wounds [4]"),
    ("Blows(Waiting, 1)", ("@Z", 0, ".ll"), "wounds [6]", "wounds [7]"),
    ("Blows(Surprised, 2)", ("@Z", 0, "ll"), "wounds [6]", "wounds [8]"),
    ("Blows(Surprised, 2)", ("@.Z", 0, "..l"), "wounds [3]", "wounds [5]"),
    ("Blows(Alert, -1)", ("@..Z", 0, "...l"), "wounds [3]", "wounds [2]"),
    ("Blows(Unhurt, 2)", ("@Z", 0, "ll"), "wounds [6]", "wounds [8]"),
    ("Blows(Shielded, 1)", ("@Z", 8, "ll"), "wounds [6]", "wounds [7]"),
    ("Blows(Shieldless, 1)", ("@Z", 8, "ll"), "wounds [6]", "wounds [7]"),
    ("Blows(Bloodied, 1)", ("@Z", 28, "ll"), "wounds [6]", "wounds [7]"),
    ("Blows(Alone, 1)", ("Z@Z", 0, "ll"), "wounds [0, 6]", "wounds [0, 7]"),
    ("Blows(Guardian, 1)", ("@T", 0, "l"), "wounds [1]", "wounds [2]"),
    ("Blows(Wading, 1)", ("@-Z", 0, "..l"), "wounds [3]", "wounds [4]"),
    ("Hits(Always, -9)", ("@Z", 0, "l"), "lost 3,", "lost 1,"),
    ("Hits(Outnumbered, -1)", ("Z@Z", 0, ".."), "lost 6,", "lost 4,"),
    ("Hits(Moving, -1)", ("@Z ..", 0, ".j."), "lost 6,", "lost 5,"),
    ("Hits(Waiting, -2)", ("@Z", 0, "l."), "lost 6,", "lost 4,"),
    ("Hits(Afar, -1)", ("@..g", 0, ".l"), "lost 2,", "lost 1,"),
    ("Hits(Heavy, -3)", ("@..b", 0, "..."), "lost 4,", "lost 1,"),
    ("Hits(Wading, 1)", ("@-Z", 0, "l."), "lost 3,", "lost 4,"),
    ("After(Arrival, Ward(1))", ("@Z", 0, "ll"), "lost 6,", "lost 3,"),
    ("After(Arrival, Reveal)", (FAR_RAT, 0, "."), "mapped false", "mapped true"),
    ("After(Kill, Heal(2))", ("@r", 20, "ll"), "lost 21,", "lost 19,"),
    ("After(Kill, Energy(1))", ("@r", 0, "Bl"), "energy 6,", "energy 7,"),
    ("After(Dodge, Fury(1))", ("@..b ....", 0, "..j"), "fury 0", "fury 1"),
    ("After(Key, Shield(1))", ("@(", 5, "l"), "lost 5,", "lost 4,"),
    ("After(Treasure, Heal(3))", ("@!", 20, "l"), "lost 20,", "lost 17,"),
    ("After(Use, Ward(1))", ("@Z", 30, ".H"), "lost 23,", "lost 20,"),
    ("After(ShieldBreaks, Smite(4))", ("@Z", 8, "..."), "wounds [0]", "wounds [4]"),
    ("Arcs(2)", ("@ZZ", 0, ".l"), "wounds [3, 0]", "wounds [3, 2]"),
    ("Bursts(4)", ("@rZ", 0, "ll"), "wounds [4, 0]", "wounds [4, 4]"),
    ("CheatsDeath(15)", ("@Z", 49, "l"), "lost 52,", "lost 35,"),
    ("Dances", ("@Z ..", 0, ".j"), "wounds [0]", "wounds [3]"),
    ("Dances", ("@.Z", 0, ".l"), "wounds [0]", "wounds [3]"),
    ("Dazes(Surprised)", ("@Z", 0, "ll"), "lost 6,", "lost 3,"),
    ("Finishes(1)", ("@r", 0, "l"), "wounds [3]", "wounds [4]"),
    ("FreeTools", ("@.Z", 0, "B"), "energy 6,", "energy 10,"),
    ("Sunders", ("@a", 0, "l"), "wounds [2]", "wounds [3]"),
    ("Surefoot", ("@^", 0, "l"), "lost 3,", "lost 0,"),
    ("Surefoot", ("@...f", 0, ".."), "at (3, 0)", "at (0, 0)"),
    ("Thorns(1)", ("@Z", 0, "..."), "wounds [0]", "wounds [2]"),
    ("Throws(wall: 1, clash: 3)", ("#@Z", 0, "l"), "wounds [3]", "wounds [4]"),
    ("Throws(wall: 1, clash: 3)", ("~@Z", 0, "l"), "lost 3, wounds [3]", "lost 0, wounds [6]"),
    ("Throws(wall: 1, clash: 3)", ("^@Z", 0, "l"), "wounds [3]", "wounds [9]"),
    ("Throws(wall: 1, clash: 3)", ("Z@Z", 0, "l"), "wounds [0, 3]", "wounds [3, 6]"),
    ("Healing(-50)", ("@.", 30, "H"), "lost 20,", "lost 25,"),
    ("Prices(-50)", ("@.", 0, ""), "altar 35", "altar 17"),
    ("Rest(Health, -100)", ("@.", 30, ""), "rested (28, 10, 10)", "rested (20, 10, 10)"),
    ("Rest(Shield, -50)", ("@.", 10, ""), "rested (40, 10, 10)", "rested (40, 5, 10)"),
    ("Rest(Energy, -70)", ("@.Z", 0, "B.....B"), ", 10)", ", 5)"),
    ("Notice(-3)", ("@...Z", 0, "."), "[Hunting]", "[Asleep]"),
    ("Notice(2)", ("@.....Z", 0, "."), "[Asleep]", "[Hunting]"),
    ("Sight(-5)", ("@.......", 0, ""), "mapped true", "mapped false"),
    ("Trail(-3)", (".@~Z .###", 0, ".hj......"), "[Trailing]", "[Idle]"),
    ("Trail(12)", (".@~Z .###", 0, ".hj............"), "[Idle]", "[Trailing]"),
    ("RelicSlots(1)", ("@.", 0, ""), "slots (2, 1)", "slots (2, 2)"),
    ("WeaponSlots(2)", ("@.", 0, ""), "slots (2, 1)", "slots (4, 1)"),
    ("Hunter(every: 2, most: 1)", (FAR_RAT, 0, "......"), "wounds [0]", "wounds [0, 0]"),
    ("Hunter(every: 250, most: 1)", (FAR_RAT, 0, "W"), "wounds [0]", "wounds [0, 0]"),
    ("Volatile(4)", ("@r", 0, "ll."), "lost 1,", "lost 5,"),
];

fn outcome(perks: &[Perk], (picture, hurt, keys): Trial) -> String {
    let content = Content::for_test_with(perks);
    let named = |name| content.item_named(name).unwrap();
    let mut sketch = Sketch::with(Arc::clone(&content), picture).tool(Tool::Bombs);
    let hero = &mut sketch.arrival.hero;
    hero.take(&content, named("charm"));
    hero.take(&content, named("healing draught"));
    hero.hurt(hurt);
    let mut game = sketch.start();
    for key in keys.replace('W', &".".repeat(260)).chars() {
        let nearest = game.view().monsters().first().map(|monster| monster.pos);
        let command = match (key, "kulnjbhy".find(key), nearest) {
            ('H', ..) => Command::Use(named("healing draught")),
            ('B', _, Some(pos)) => Command::Tool(Tool::Bombs, pos),
            (_, Some(index), _) => Command::Step(Dir::ALL[index]),
            _ => Command::Wait,
        };
        // A perk may end the fight or the run before the keys do.
        if let Ok(turn) = game.play(command) {
            assert!(
                !turn.1.iter().any(|it| matches!(it, Event::Overruled(_))),
                "{turn:?}"
            );
        }
    }
    let (state, rested) = (&game.hero.state, game.hero.descended(&content).hero);
    let slots = |slot| state.slots(&content, slot).unwrap();
    let minds: Vec<_> = game.monsters.iter().map(|monster| monster.mind).collect();
    format!(
        "lost {}, wounds {:?}, energy {}, fury {}, at {:?}, {minds:?}, mapped {}, altar {}, slots {:?}, rested {:?}",
        game.lost(),
        game.wounds(),
        state.energy,
        game.hero.fury,
        game.hero_at(),
        game.floor
            .tiles
            .positions()
            .all(|pos| game.view().has_seen(pos)),
        state.price_of(&content, named("altar of vigour")).unwrap(),
        (slots(Slot::Weapon), slots(Slot::Relic)),
        (rested.health, rested.shield, rested.energy),
    )
}

#[test]
fn each_perk_does_what_it_says() {
    let mut wrong = Vec::new();
    for &(text, trial, without, with) in CASES {
        let perk: Perk = Source::new("perk", text).parse_ron().unwrap();
        for (perks, wanted) in [(&[][..], without), (&[perk], with)] {
            let outcome = outcome(perks, trial);
            if !outcome.contains(wanted) {
                wrong.push(format!(
                    "{text} {trial:?}, {} perks: not {wanted}, but {outcome}",
                    perks.len()
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_perk_of_every_built_in_hero_relic_challenge_and_modifier_tells_on_a_map() {
    let content = Content::builtin();
    let relics: Vec<_> = content
        .items()
        .filter(|(_, item)| item.is_relic())
        .collect();
    let mut bearers: Vec<_> = relics
        .iter()
        .map(|(_, it)| (&it.name, it.perks()))
        .collect();
    bearers.extend(content.heroes().map(|(_, it)| (&it.name, &it.perks[..])));
    bearers.extend(
        content
            .challenges()
            .map(|(_, it)| (&it.name, &it.perks[..])),
    );
    bearers.extend(content.modifiers().map(|(_, it)| (&it.name, &it.perks[..])));
    let counts = (
        content.heroes().len(),
        content.challenges().len(),
        content.modifiers().len(),
    );
    assert!(relics.len() >= 24 && counts == (5, 6, 6));
    for (name, perks) in bearers {
        // With a slot to spare, one fewer can be seen.
        let all = [perks, &[Perk::RelicSlots(1)]].concat();
        for index in 0..perks.len() {
            let others = [&all[..index], &all[index + 1..]].concat();
            let tells = |case: &(_, Trial, _, _)| outcome(&all, case.1) != outcome(&others, case.1);
            assert!(CASES.iter().any(tells), "{name}: {:?}", perks[index]);
        }
    }
}

#[test]
fn a_relic_that_cheats_death_does_so_once() {
    let outcome = outcome(&[Perk::CheatsDeath(2)], ("@Z", 49, "l."));
    assert!(outcome.starts_with("lost 51,"), "{outcome}");
}

#[test]
fn a_dozing_band_can_be_crept_past_and_wakes_together() {
    let band = || {
        let mut game = start("@...... ....... ..Z.Z..");
        for monster in &mut game.monsters {
            monster.mind = Mind::Dozing;
        }
        game
    };
    let mut game = band();
    let far_corner = |pos| pos == Pos::new(6, 2);
    for (dir, _) in game
        .view()
        .quiet_route(Daring::NOTHING, far_corner)
        .unwrap()
        .steps
    {
        game.play(Command::Step(dir)).unwrap();
    }
    assert!(
        game.monsters
            .iter()
            .all(|monster| monster.mind == Mind::Dozing)
    );
    let mut game = band();
    assert!(
        game.keys("n")
            .monsters
            .iter()
            .all(|monster| monster.mind == Mind::Hunting)
    );
}

/// Or a key's carrier in a doorway might never be killed.
#[test]
fn no_built_in_perks_bring_a_blow_down_to_what_a_monster_regrows() {
    let content = Content::builtin();
    let loss = |perks: &[Perk]| total!(perks.iter().copied(), Perk::Blows(_, n @ ..0) => n);
    let of_heroes = content
        .heroes()
        .map(|(_, it)| loss(&it.perks))
        .min()
        .unwrap();
    let of_relics: i32 = content.items().map(|(_, it)| loss(it.perks())).sum();
    let of_challenges: i32 = content.challenges().map(|(_, it)| loss(&it.perks)).sum();
    let of_modifiers = content
        .modifiers()
        .map(|(_, it)| loss(&it.perks))
        .min()
        .unwrap();
    let ratings = content
        .items()
        .filter_map(|(_, it)| Some(it.weapon()?.rating));
    let weakest =
        i32::from(ratings.min().unwrap()) + of_heroes + of_relics + of_challenges + of_modifiers;
    for (_, kind) in content.monsters() {
        for rule in kind.traits.iter() {
            if let Trait::Regenerates(health) = *rule {
                assert!(
                    weakest - kind.armour(false) > health.into(),
                    "{}",
                    kind.name
                );
            }
        }
    }
}
