use super::*;

fn sketch(picture: &str, item: &'static str) -> Sketch {
    Sketch::with(Content::for_test_with(&[]), picture).item(item)
}

fn named(name: &str) -> ItemId {
    Content::for_test_with(&[]).item_named(name).unwrap()
}

fn take(item: &str, leaving: Option<&str>) -> Command {
    Command::Take(named(item), leaving.map(named))
}

/// The hero has this treasure, and stands at a stall that asks 10 for a pebble or a feather.
fn at_a_stall(treasure: u32) -> Game {
    let mut sketch = sketch("@!", "stall");
    sketch.arrival.hero.treasure = treasure;
    let mut floor = sketch.floor(&sketch.content);
    floor.offers = vec![Placed {
        what: vec![named("pebble"), named("feather")],
        at: Pos::new(1, 0),
    }];
    let (content, arrival) = (Arc::clone(&sketch.content), &sketch.arrival);
    let mut game = Game::new(content, Arc::new(floor), arrival, &arrival.hero).unwrap();
    game.keys("l");
    game
}

#[test]
fn an_offer_gives_one_thing_for_its_price() {
    assert_eq!(
        at_a_stall(9).play(take("pebble", None)),
        Err(Refusal::TooDear(10))
    );
    let mut game = at_a_stall(25);
    assert_eq!(game.play(take("charm", None)), Err(Refusal::NotOffered));
    game.play(take("pebble", None)).unwrap();
    assert_eq!(
        (&game.hero.state.relics, game.hero.state.treasure),
        (&vec![named("pebble")], 15)
    );
    assert_eq!(
        game.play(take("feather", Some("pebble"))),
        Err(Refusal::NotOffered)
    );
}

#[test]
fn with_full_slots_to_take_one_thing_is_to_leave_another() {
    let mut game = sketch("@!.", "pike").holding("spear").start();
    assert!(game.view().is_worth_exploring(Pos::new(1, 0)));
    assert_eq!(game.keys("l").hero.state.weapons.len(), 2);
    assert!(!game.view().is_worth_exploring(Pos::new(1, 0)));
    assert_eq!(game.play(take("pike", None)), Err(Refusal::NoSlot));
    assert_eq!(
        game.play(take("pike", Some("short sword"))),
        Err(Refusal::CannotLeave)
    );
    game.play(take("pike", Some("spear"))).unwrap();
    assert_eq!(game.hero.state.weapons, ["short sword", "pike"].map(named));
    assert_eq!(game.hero.wielded, named("pike"));
    // What was left lies there still.
    game.keys("lh").play(take("spear", Some("pike"))).unwrap();
}

#[test]
fn a_relic_is_never_picked_up_by_walking() {
    let mut game = sketch("@!", "pebble").start();
    assert!(game.keys("l").hero.state.relics.is_empty());
    game.play(take("pebble", None)).unwrap();
    assert_eq!(game.hero.state.relics, [named("pebble")]);
}
