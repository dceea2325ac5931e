//! Each phase of each built-in guardian. It spends its first turn waking.

use super::*;

const GUARDIAN: Who = Who(0);

/// The guardian must be the only monster in the picture.
fn lair(picture: &str, hazard: &str, phase: u8) -> Game {
    let mut game = Sketch::with(Content::builtin(), picture)
        .hazard(hazard)
        .start();
    game.monsters[0].phase = phase;
    game
}

fn is_defended(game: &Game) -> bool {
    game.view().is_shelled(&game.monsters[0])
}

/// The damage that is marked on the hero's tile, and after how many moves it lands.
fn mark(game: &Game) -> (i32, u32) {
    let (threat, turns) = game.view().mark_at(game.hero.pos).unwrap();
    (threat.damage.into(), turns)
}

#[test]
fn a_phase_begins_at_its_share_of_health_with_its_own_words_and_defence() {
    let mut game = lair("0@H", "spikes", 0);
    let half = i32::from(game.kind_of(GUARDIAN).health) / 2;
    game.monsters[0].health = half + 2;
    let before = game.kind_of(GUARDIAN).describe();
    let mut blow = || game.play(Command::Step(Dir::E)).unwrap().1;
    assert!(!blow().contains(&Event::Changed(GUARDIAN, 1)));
    assert!(blow().contains(&Event::Changed(GUARDIAN, 1)));
    assert!(game.phase_told(GUARDIAN, 1).contains("spikes"));
    assert!(before.contains("pillar") && game.kind_of(GUARDIAN).describe().contains("spikes"));
    assert!(game.apply(&Event::Changed(GUARDIAN, 2)).is_err());
    assert!(game.apply(&Event::Changed(GUARDIAN, 0)).is_err());
}

#[test]
fn the_tortoise_is_opened_only_by_ramming_a_pillar() {
    let mut game = lair("...... 0@..T. ......", "spikes", 0);
    let (damage, _) = mark(game.keys(".."));
    let mut stood = game.clone();
    assert_eq!(
        (stood.keys(".").lost(), is_defended(&stood)),
        (damage, true)
    );
    assert_eq!((game.keys("k").lost(), is_defended(&game)), (0, false));
    assert_eq!(game.keys("j").wounds(), [3]);

    let mut wall = lair("...... #@..T. .....0", "spikes", 0);
    assert!(is_defended(wall.keys("..k")));
    assert_eq!(wall.keys("j").wounds(), [1]);
}

#[test]
fn the_tortoises_roof_falls_on_all_but_the_tiles_beside_a_pillar() {
    let mut game = lair("...... 0.@.T. ......", "spikes", 1);
    let (damage, turns) = mark(game.keys(".."));
    assert_eq!((turns, game.view().danger_at(game.hero.pos)), (3, 0));
    assert_eq!(game.clone().keys("...").lost(), damage);
    assert_eq!(game.keys("..h").lost(), 0);
}

#[test]
fn the_baron_is_led_into_his_own_blast() {
    let mut game = lair("....... ....@P. .......", "spikes", 0);
    assert!(is_defended(game.keys("..")));
    assert!(game.clone().keys("...").lost() > mark(&game).0);
    assert_eq!((game.keys("hh.").lost(), is_defended(&game)), (0, false));
}

#[test]
fn the_baron_then_shoots_and_his_blast_runs_from_keg_to_keg() {
    let mut game = lair("......... ...^@...P .........", "powder keg", 1);
    let is_marked = |game: &Game, x| game.view().mark_at(Pos::new(x, 1)).is_some();
    assert!(is_marked(game.keys(".."), 2) && !is_marked(&game, 1));
    let shots = 2 * i32::from(game.kind_of(GUARDIAN).damage);
    assert!((1..=shots + shots / 2).contains(&game.keys("ll.").lost()));
    assert_eq!(game.view().hazard_at(Pos::new(3, 1)), None);
}

#[test]
fn the_harpy_must_land_when_a_shadow_stops_her_storm() {
    let mut game = lair("@..... .0...H", "spikes", 0);
    let (damage, _) = mark(game.keys(".."));
    let mut stood = game.clone();
    assert_eq!(
        (stood.keys("...").lost(), is_defended(&stood)),
        (damage, true)
    );
    assert_eq!((game.keys("j..").lost(), is_defended(&game)), (0, false));
}

#[test]
fn the_grounded_harpy_is_opened_by_running_over_spikes() {
    let mut game = lair("..... @.^.H .....", "spikes", 1);
    assert!(is_defended(game.keys("..")));
    assert_eq!(
        (game.keys("k").places(), is_defended(&game)),
        (vec![(2, 1)], false)
    );
}

#[test]
fn the_matriarch_stays_put_and_is_defended_until_her_last_root_is_crushed() {
    let mut game = lair("@^^..Y", "root bulb", 0);
    assert!(is_defended(game.keys("l")));
    assert_eq!((game.keys("l").lost(), is_defended(&game)), (0, false));
    assert_eq!(game.keys("..").places(), [(5, 0)]);
}

#[test]
fn the_loose_matriarch_is_opened_by_a_puffball_that_bursts_beside_her() {
    let mut game = lair("..... .@.Y. .....", "spikes", 1);
    assert_eq!(game.keys("..").places(), [(3, 1), (2, 1)]);
    game.monsters[1].health = 1;
    assert!(is_defended(game.keys("l")));
    assert!(!is_defended(game.keys("h")));
}

#[test]
fn the_king_is_defended_but_beside_a_brazier() {
    assert!(is_defended(lair("*.... ..@K.", "spikes", 0).keys("..")));
    assert!(!is_defended(lair("....* ..@K.", "spikes", 0).keys("..")));
}

#[test]
fn the_king_is_then_defended_while_his_few_skeletons_stand() {
    let mut game = lair("@~... ~~.K. ~~...", "spikes", 1);
    assert_eq!(game.keys(&".".repeat(20)).places().len(), 3);
    for skeleton in [Who(1), Who(2)] {
        assert!(is_defended(&game));
        game.apply(&Event::Slain(skeleton)).unwrap();
    }
    assert_eq!(
        (game.keys("......").places().len(), is_defended(&game)),
        (1, false)
    );
}

#[test]
fn the_kings_frost_gathers_for_as_long_as_a_brazier_takes_to_reach() {
    let mut game = lair("*.....@K", "spikes", 2);
    let (damage, turns) = mark(game.keys(".."));
    assert_eq!(turns, 5);
    assert_eq!(game.clone().keys("hhhh.").lost(), damage);
    assert_eq!(game.keys("hhhhh").lost(), 0);
}

#[test]
fn the_wardens_beams_miss_a_knights_move_and_a_valve_must_be_near_it() {
    let mut game = lair("..... ..@U. .....", "valve", 0);
    let (damage, _) = mark(game.keys(".."));
    assert_eq!(game.clone().keys("k").lost(), damage);
    assert_eq!(game.keys("y").lost(), 0);
    assert!(!is_defended(lair("@^.U", "valve", 0).keys("l")));
    assert!(is_defended(lair("@^..U", "valve", 0).keys("l")));
}

#[test]
fn the_wardens_pistons_are_dodged_straight_and_never_aslant() {
    let mut game = lair("..... ..@U. .....", "valve", 1);
    let (damage, _) = mark(game.keys(".."));
    assert_eq!(game.clone().keys("y").lost(), damage);
    assert_eq!(game.keys("k").lost(), 0);
}

#[test]
fn a_cornered_hero_is_not_marked() {
    for (glyph, phase) in [
        ('T', 0),
        ('T', 1),
        ('P', 0),
        ('H', 0),
        ('K', 2),
        ('U', 0),
        ('U', 1),
    ] {
        let mut game = lair(&format!("@{glyph}."), "spikes", phase);
        for _ in 0..8 {
            assert_eq!(game.keys(".").view().threats().count(), 0, "{glyph}");
        }
    }
}

#[test]
fn in_a_plain_room_each_guardian_falls_to_a_weak_hero_who_only_attacks() {
    let content = Content::builtin();
    for (_, kind) in content.monsters().filter(|(_, kind)| kind.guardian) {
        let picture = format!(
            "......... ......... @......{}. ......... .........",
            kind.glyph
        );
        let mut sketch = Sketch::with(Arc::clone(&content), &picture);
        let hero = &mut sketch.arrival.hero;
        (hero.health, hero.max_health) = (1000, 1000);
        hero.kind = content.hero_named("wrangler").ok();
        let mut game = sketch.start();
        while let Some(who) = game.guardian() {
            let (view, goal) = (game.revealed(), game.monster(who).pos);
            let route = view.route(Daring::ANYTHING, |pos| pos == goal).unwrap();
            game.play(Command::Step(route.steps[0].0)).unwrap();
            assert!(game.clock < 150, "{}", kind.name);
        }
    }
}
