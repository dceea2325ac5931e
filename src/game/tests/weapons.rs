use super::*;

/// A game with the weapon in hand, and the damage of one blow.
fn armed(weapon: &str, picture: &str) -> (Game, i32) {
    let rating = Content::for_test()
        .item(item(weapon))
        .weapon()
        .unwrap()
        .rating;
    (Sketch::new(picture).holding(weapon).start(), rating.into())
}

fn after(mut game: Game, command: Command) -> Game {
    game.play(command).unwrap();
    game
}

#[test]
fn a_sword_strikes_one_monster_for_nothing() {
    let (mut game, blow) = armed("short sword", "Z@Z");
    assert_eq!(
        (game.keys("l").wounds(), game.hero.state.energy),
        (vec![0, blow], 10)
    );
}

#[test]
fn a_spear_strikes_from_two_tiles() {
    let (mut game, blow) = armed("spear", "@.Z");
    assert_eq!(
        (game.keys("l").wounds(), game.hero_at(), game.lost()),
        (vec![blow], (0, 0), 0)
    );
}

#[test]
fn an_axe_cleaves() {
    let (mut game, blow) = armed("great axe", "Z@ZZ");
    assert_eq!(game.keys("l").wounds(), [blow, blow, 0]);
}

#[test]
fn a_pike_pierces() {
    let (mut game, blow) = armed("pike", "Z@ZZ");
    assert_eq!(game.keys("l").wounds(), [0, blow, blow]);
}

#[test]
fn a_hammer_knocks_back_or_crushes() {
    let (mut game, blow) = armed("war hammer", "@Z.");
    assert_eq!((game.keys("l").wounds(), game.lost()), (vec![blow], 0));
    assert_eq!(armed("war hammer", "@Z#").0.keys("l").wounds(), [blow + 2]);
}

#[test]
fn a_rapier_strikes_as_it_closes() {
    let (mut game, blow) = armed("rapier", "@.Z");
    assert_eq!(
        (game.keys("l").wounds(), game.hero_at()),
        (vec![blow], (1, 0))
    );
}

#[test]
fn a_vaulting_knife_leaps_over_but_never_through_a_lock() {
    assert_eq!(armed("vaulting knife", "@Z.").0.keys("l").hero_at(), (2, 0));
    assert_eq!(armed("vaulting knife", "@Z+").0.keys("l").hero_at(), (0, 0));
}

#[test]
fn a_flail_strikes_in_passing() {
    let (mut game, blow) = armed("flail", "@. Z.");
    assert_eq!(game.keys("l").wounds(), [blow]);
}

#[test]
fn shots_cross_water_but_not_windows() {
    let ((game, blow), shot) = (armed("sling", "@~~~Z"), Command::Fire(Pos::new(4, 0)));
    assert_eq!(after(game, shot).wounds(), [blow]);
    assert_eq!(
        armed("sling", "@.|.Z").0.play(shot),
        Err(Refusal::OutOfReach)
    );
}

#[test]
fn the_free_weapon_takes_over_when_energy_is_gone() {
    let (mut game, _) = armed("great axe", "@Z");
    game.hero.state.energy = 0;
    assert_eq!(game.keys("l").wounds(), [3]);
}

#[test]
fn changing_weapon_gives_the_monsters_no_turn() {
    let (mut game, _) = armed("spear", "@Z");
    game.keys(".")
        .play(Command::Wield(item("short sword")))
        .unwrap();
    assert_eq!(game.lost(), 0);
}

#[test]
fn each_tool_fights_in_its_own_way_and_must_recharge() {
    let used = |tool, picture, x| {
        after(
            Sketch::new(picture).tool(tool).start(),
            Command::Tool(tool, Pos::new(x, 0)),
        )
    };
    let hurt = |game: Game| {
        game.wounds()
            .iter()
            .map(|&wound| wound > 0)
            .collect::<Vec<_>>()
    };
    assert_eq!(hurt(used(Tool::Bombs, "@..ZZZ", 3)), [true, true, false]);
    assert_eq!(hurt(used(Tool::FireCharm, "Z@.ZZ", 3)), [true, true, false]);
    let mut hooked = used(Tool::Grapple, "@...Z", 4);
    assert_eq!((hooked.places(), hooked.lost()), (vec![(1, 0)], 0));
    assert!(matches!(
        hooked.play(Command::Tool(Tool::Grapple, Pos::new(1, 0))),
        Err(Refusal::Recharging(_))
    ));
}

#[test]
fn scrolls_and_salves_do_what_they_say() {
    let used = |name, picture| {
        let mut game = Sketch::new(picture).holding(name).start();
        game.keys(".");
        after(game, Command::Use(item(name)))
    };
    assert_eq!(used("storm scroll", "Z.@.Z").wounds(), [4, 4]);
    assert_eq!(used("frost scroll", "@Z").keys("...").lost(), 0);
    assert_eq!(used("poppy dust", "@Z").keys("......").lost(), 0);
    assert_eq!(used("gale horn", "@Z.....").places(), [(4, 0)]);
    assert_eq!(used("stoneskin salve", "@Z").keys(".").lost(), 0);
    assert_eq!(used("whetstone", "@Z").keys("l").wounds(), [5]);
    assert!(used("surveyor's map", "@#>").view().exit().is_some());
}
