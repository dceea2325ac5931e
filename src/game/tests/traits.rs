//! Sleepers spend their first turn waking, so most of these begin by waiting.

use super::*;

/// The damage of the first monster's plain blow.
fn blow(game: &Game) -> i32 {
    game.kind_of(Who(0)).damage.into()
}

fn danger(game: &Game) -> i32 {
    game.view().danger_at(game.hero.pos)
}

#[test]
fn a_monster_sleeps_notices_hunts_and_loses_the_trail() {
    let mut game = start("Z......@V.");
    let mind = |game: &mut Game, keys| game.keys(keys).monsters[0].mind;
    assert_eq!(mind(&mut game, "."), Mind::Asleep);
    assert_eq!(mind(&mut game, "hh"), Mind::Hunting);
    assert_eq!(mind(&mut game, "lll"), Mind::Trailing);
    assert_eq!(mind(&mut game, "........"), Mind::Idle);
}

#[test]
fn armoured() {
    assert_eq!(start("@a").keys("l").wounds(), [2]);
}

#[test]
fn blinks() {
    assert_eq!(start(".@i").keys("l").places(), [(0, 0)]);
}

#[test]
fn calls() {
    assert!(start("@.h#r").keys(".").monsters[1].mind.is_hostile());
}

#[test]
fn charges() {
    let mut game = start("@...b .....");
    let marked = danger(game.keys(".."));
    assert!(marked > blow(&game));
    assert_eq!(game.clone().keys(".").lost(), marked);
    assert_eq!((game.keys("j").lost(), game.places()), (0, vec![(0, 0)]));
}

#[test]
fn drains() {
    assert_eq!(start("@y").keys("..").hero.state.energy, 9);
}

#[test]
fn enrages() {
    let mut game = start("@Z");
    let calm = game.keys("l").lost();
    game.monsters[0].health = 1;
    assert_eq!(game.keys(".").lost(), 2 * calm + 2);
}

#[test]
fn explodes() {
    let mut game = start(".@p");
    game.monsters[0].health = 1;
    let marked = danger(game.keys("l"));
    assert!(marked > 0 && game.lost() == 0);
    assert_eq!(
        (game.clone().keys(".").lost(), game.keys("h").lost()),
        (marked, 0)
    );
}

#[test]
fn fast_and_slow() {
    assert_eq!(start("@....v").keys("..").places(), [(3, 0)]);
    assert_eq!(start("@....O").keys(".....").places(), [(3, 0)]);
}

#[test]
fn flies() {
    assert_eq!(start("@.^W").keys("...").wounds(), [0]);
}

#[test]
fn guards() {
    assert_eq!(start("S....@....").keys(".llll.....").places(), [(4, 0)]);
}

#[test]
fn shoots_and_keeps_its_distance() {
    let mut game = start("@..s..");
    assert_eq!(
        (game.keys("..").lost(), game.places()),
        (blow(&game), vec![(3, 0)])
    );
    assert_eq!(game.keys("ll").places(), [(4, 0)]);
}

#[test]
fn leaves() {
    let mut game = start("... @x. ...");
    game.monsters[0].health = 1;
    assert_eq!(
        game.keys("l").view().hazard_at(Pos::new(1, 1)),
        Content::for_test().hazard_named("web").ok()
    );
}

#[test]
fn lobs_and_always_leaves_a_way_out() {
    let mut open = start("..~~~ .@~~B ..~~~");
    assert!(danger(open.keys("..")) > 0);
    assert!(open.clone().keys("h").lost() > 0);
    assert_eq!(open.keys("y").lost(), 0);
    assert_eq!(start(".@~~B").keys("..h").lost(), 0);
}

#[test]
fn lurks() {
    let mut game = start("@.m");
    let view = game.keys(".").view();
    assert!(view.monsters().is_empty() && view.thing_at(Pos::new(2, 0)).is_some());
    assert_eq!(game.keys("l").lost(), blow(&game));
}

#[test]
fn mends() {
    assert_eq!(start("@Z.g").keys(".l").wounds(), [1, 0]);
}

#[test]
fn pack() {
    let alone = start("@r").keys("..").lost();
    assert_eq!(start("r@r").keys("..").lost(), 2 * (alone + 1));
}

#[test]
fn patrols() {
    assert_eq!(start("@#w..").keys("..").places(), [(4, 0)]);
}

#[test]
fn pierces() {
    let mut game = start("@W");
    assert_eq!(
        (game.keys("..").hero.state.shield, game.lost()),
        (10, blow(&game))
    );
}

#[test]
fn pulls_but_not_across_a_gap() {
    assert_eq!(start("@...f").keys("..").hero_at(), (3, 0));
    assert_eq!(start("@.~.f").keys("....").hero_at(), (0, 0));
}

#[test]
fn reaches_over_an_ally() {
    let mut game = start("g.@");
    assert_eq!(
        (game.keys("..").lost(), game.places()),
        (blow(&game), vec![(0, 0)])
    );
    assert_eq!(
        start("gv@").keys("..").lost(),
        blow(&game) + start("v@").keys("..").lost()
    );
}

#[test]
fn regenerates() {
    assert_eq!(start("@O").keys("l..").wounds(), [0]);
}

#[test]
fn shelled() {
    let mut game = Sketch::new("@T").tool(Tool::Bombs).start();
    assert_eq!(game.keys("l").wounds(), [1]);
    game.play(Command::Tool(Tool::Bombs, Pos::new(1, 0)))
        .unwrap();
    assert_eq!(
        (game.keys("l").wounds(), game.hero.state.energy),
        (vec![4], 10)
    );
}

#[test]
fn shields() {
    assert_eq!(start("@Z.e").keys(".l").wounds(), [2, 0]);
}

#[test]
fn shoves_and_then_rests_long_enough_to_be_struck() {
    let mut game = start(".@G");
    assert_eq!(game.keys("..").hero_at(), (0, 0));
    assert_eq!(
        (game.keys("l").hero_at(), game.keys("l").wounds()),
        ((1, 0), vec![3])
    );
}

#[test]
fn smashes() {
    let mut game = start(".@S");
    let marked = danger(game.keys("l"));
    assert!(marked > blow(&game));
    assert_eq!(
        (game.clone().keys(".").lost(), game.keys("h").lost()),
        (marked, 0)
    );
}

#[test]
fn splits() {
    let mut game = start("@J.");
    game.monsters[0].health = 1;
    let names: Vec<_> = game
        .keys("l")
        .view()
        .monsters()
        .iter()
        .map(|young| young.kind)
        .collect();
    assert_eq!(
        names,
        [Content::for_test().monster_named("slimelet").unwrap(); 2]
    );
}

#[test]
fn steals_until_it_is_killed() {
    let mut game = Sketch::new("@c").holding("garnet").start();
    assert_eq!(game.keys("..").hero.state.treasure, 10);
    game.monsters[0].health = 1;
    assert_eq!(game.keys("l").hero.state.treasure, 15);
}

#[test]
fn summons_no_more_than_its_number() {
    assert_eq!(
        start("@~N. ~~..")
            .keys("....................")
            .places()
            .len(),
        3
    );
}

#[test]
fn swaps() {
    let mut game = start("@k");
    assert_eq!(
        (game.keys("..").hero_at(), game.places()),
        ((1, 0), vec![(0, 0)])
    );
}

#[test]
fn thorns() {
    let mut game = start("@t");
    assert_eq!(game.keys("l").lost(), blow(&game) + 1);
}
