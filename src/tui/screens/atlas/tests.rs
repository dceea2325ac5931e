use super::*;
use crate::bot::{Bot, Skill};
use crate::run::tests::{Until, played};
use crate::tui::tests::switches::{CROSSING, explored};
use crate::tui::tests::{Harness, staged};

#[test]
fn every_passage_is_found_with_its_own_locks_and_barriers() {
    let run = played("atlas", Until::Depth(5), 0);
    for chapter in run.chapters() {
        let floor = &chapter.level().floor;
        let corridors = corridors::of_passages(floor);
        assert!(corridors.iter().all(|tiles| !tiles.is_empty()));
        let locks = floor.locks.iter().map(|it| (it.passage, &it.tiles));
        let barriers = floor.barriers.iter().map(|it| (it.passage, &it.tiles));
        for (id, tiles) in locks.chain(barriers) {
            let holds_it = |corridor: &Vec<Pos>| tiles.iter().any(|pos| corridor.contains(pos));
            let found = &floor.mission.passages[corridors.iter().position(holds_it).unwrap()];
            let own = floor.mission.passage(id);
            assert!([[own.from, own.to], [own.to, own.from]].contains(&[found.from, found.to]));
        }
    }
}

#[test]
fn the_map_reaches_the_rooms_that_the_hero_could_walk_to_and_shows_none_unseen() {
    let mut run = staged(CROSSING, |_, _| ());
    let mut bot = Bot::new(Skill::Careful);
    let mut fewest_rooms = usize::MAX;
    while bot.step(&mut run).unwrap() {
        let (game, view) = (run.game(), run.game().view());
        let known = KnownFloor::new(game.floor(), view);
        fewest_rooms = fewest_rooms.min(known.rooms.len());
        let mut shown = known.ways.iter().flat_map(|way| &way.tiles);
        assert!(shown.all(|&pos| view.has_seen(pos)));
        let reach = known.reach(known.here, game.switch_states(), view);
        for (room, is_in_reach) in known.rooms.iter().zip(reach) {
            let is_inside = |pos| room.tiles.contains(&pos);
            let can_walk = is_inside(view.hero().pos)
                || view
                    .route(crate::game::Daring::ANYTHING, is_inside)
                    .is_some();
            assert!(is_in_reach || !can_walk, "turn {}", run.turns());
            assert!(can_walk || !is_in_reach || !room.is_all_seen);
        }
    }
    assert!(fewest_rooms < run.game().floor().rooms.len());
}

#[test]
fn flips_are_tried_on_the_map_without_touching_the_run() {
    let mut screen = explored(CROSSING);
    let before = screen.run().game().clone();
    screen.keys("M").shows("Map ◊ crystal rose").shows("╫A");
    assert!(!screen.text().contains("1 unexplored"));
    screen
        .keys("\ta")
        .shows("What if ◊ crystal azure")
        .shows("1 unexplored");
    screen.shows("Tried, on the map only: azure.").shows("╫R");
    screen.input(Input::Key(KeyCode::Backspace.into()));
    screen.shows("Map ◊ crystal rose").keys("aa").shows("Map ◊");
    screen.keys("aM").shows("Health");
    assert!(*screen.run().game() == before && !screen.run().record(None).assisted);

    screen.keys("M\t\r");
    let view = screen.run().game().view();
    assert!(view.handle_at(view.hero().pos).is_some());
}

#[test]
fn a_floor_without_switches_has_a_map_from_the_first_turn() {
    let mut screen = Harness::playing(staged("s -- a -- b -- t", |_, _| ()));
    screen
        .keys("M\ta")
        .shows("@")
        .shows("In reach: 1 unexplored");
}
