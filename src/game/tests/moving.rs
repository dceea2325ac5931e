use super::*;

#[test]
fn no_step_cuts_a_corner() {
    let mut game = start("@# ..");
    assert_eq!(game.play(Command::Step(Dir::SE)), Err(Refusal::Corner));
    assert_eq!(game, start("@# .."));
}

#[test]
fn a_door_opens_and_is_entered_in_one_turn_once_its_key_is_held() {
    let mut game = start("(@+>");
    let refusal = game.play(Command::Step(Dir::E)).unwrap_err().to_string();
    assert_eq!(refusal, "The red door needs the red key.");
    assert!(!game.view().has_seen(Pos::new(3, 0)));
    assert_eq!(game.keys("hll").hero_at(), (2, 0));
    game.keys("l").play(Command::Descend).unwrap();
    assert_eq!(game.status(), Status::Descended);
}

#[test]
fn a_small_key_is_spent_and_other_keys_are_kept() {
    for kind in [
        KeyKind::Coloured,
        KeyKind::Boss,
        KeyKind::Tool(Tool::Bombs),
        KeyKind::Small,
    ] {
        let mut game = Sketch::new("@(++").key(kind).start();
        let second = game.keys("ll").play(Command::Step(Dir::E));
        assert_eq!(second.is_ok(), kind != KeyKind::Small, "{kind:?}");
    }
}

#[test]
fn a_seal_needs_every_part() {
    let mut game = Sketch::new("(@(+").key(KeyKind::SealPart).start();
    assert!(
        game.keys("l")
            .play(Command::Step(Dir::E))
            .unwrap_err()
            .to_string()
            .contains("2 red seal parts")
    );
    assert_eq!(game.keys("hhlll").hero_at(), (3, 0));
}

#[test]
fn levers_and_bolts_open_their_locks_from_afar() {
    for kind in [KeyKind::Lever, KeyKind::Bolt] {
        let mut game = Sketch::new("(@..+").key(kind).start();
        assert_eq!(game.view().locks().count(), 1);
        assert_eq!(game.keys("h").view().locks().count(), 0);
    }
}

#[test]
fn a_ledge_is_one_way() {
    let mut game = start("@V.");
    assert_eq!(game.keys("l").hero_at(), (2, 0));
    assert_eq!(
        game.play(Command::Step(Dir::W)),
        Err(Refusal::Blocked("ledge"))
    );
}

#[test]
fn a_shove_never_carries_the_hero_over_a_ledge_or_through_a_lock() {
    assert_eq!(start("G@V.").keys("....").hero_at(), (1, 0));
    assert_eq!(start("G(@+.").keys("h.....").hero_at(), (2, 0));
}

#[test]
fn a_window_shows_a_monster_that_cannot_notice() {
    let mut game = start("@|.s");
    assert_eq!(game.keys("...").view().monsters()[0].mind, Mind::Asleep);
}

#[test]
fn exploring_never_spends_a_key_or_takes_a_drop_or_a_hazard_unasked() {
    for picture in ["@(+..........", "@.V..........", "@.^.........."] {
        let mut game = Sketch::new(picture).key(KeyKind::Small).start();
        let view = game.keys("l").view();
        assert_eq!(view.explore(Daring::NOTHING), None, "{picture}");
        assert!(view.explore(Daring::ANYTHING).is_some(), "{picture}");
    }
}

#[test]
fn a_route_goes_round_a_hazard() {
    let game = start("@^. ...");
    let route = game
        .view()
        .route(Daring::ANYTHING, |pos| pos == Pos::new(2, 0))
        .unwrap();
    assert_eq!(
        route.steps,
        [(Dir::SE, Pos::new(1, 1)), (Dir::NE, Pos::new(2, 0))]
    );
}

#[test]
fn the_stairs_wait_for_the_guardian_who_keeps_to_its_room() {
    let mut game = start("T>@,,,");
    assert_eq!(
        game.keys("h").play(Command::Descend),
        Err(Refusal::Guarded("Cellar Tortoise".into()))
    );
    assert_eq!(game.keys("llll....").places(), [(2, 0)]);
}

#[test]
fn an_altar_takes_treasure_once_and_only_when_asked() {
    let mut game = Sketch::new("@!")
        .item("altar of vigour")
        .holding("gold idol")
        .start();
    assert_eq!(game.keys("l").hero.state.treasure, 35);
    game.play(Command::Offer).unwrap();
    assert_eq!(
        (game.hero.state.treasure, game.hero.state.max_health),
        (0, 46)
    );
    assert_eq!(game.play(Command::Offer), Err(Refusal::NoAltar));
}

#[test]
fn a_chest_gives_up_what_it_holds() {
    let mut game = Sketch::new("@!").item("oak chest").start();
    let hero = &game.keys("l").hero.state;
    assert_eq!(
        (hero.treasure, hero.pack.clone()),
        (15, vec![item("healing draught")])
    );
}

#[test]
fn an_item_that_would_be_wasted_is_kept() {
    let mut game = Sketch::new("@^").holding("shield patch").start();
    assert_eq!(
        game.play(Command::Use(item("shield patch"))),
        Err(Refusal::Pointless)
    );
    game.keys("l")
        .play(Command::Use(item("shield patch")))
        .unwrap();
    assert_eq!(game.lost(), 0);
}

#[test]
fn what_would_be_wasted_by_picking_it_up_is_better_left() {
    let mut game = Sketch::new("!@^").item("shield shard").start();
    assert!(game.view().is_better_left(Pos::new(0, 0)));
    assert!(!game.keys("l").view().is_better_left(Pos::new(0, 0)));
}

#[test]
fn death_names_its_cause_and_ends_play() {
    let mut game = start("@Z");
    while game.play(Command::Wait).is_ok() {}
    assert_eq!(
        game.status(),
        Status::Died(Cause::Monster(game.monsters[0].kind))
    );
    assert!(game.difficulty() >= 100);
}
