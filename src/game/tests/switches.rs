use super::proof::mission;
use super::*;
use crate::mission::Move;
use crate::seed::Seed;

const SLUICE: &str = r#"start=a exit=c states="sluice=3" a [switches=sluice, monsters=rat] b [switches=sluice]
    a -- b [barriers="sluice=0|1"] b -- c [barriers="sluice=2"]"#;

/// With the hero on the first handle.
fn at_the_handle(statements: &str) -> Game {
    let stream = &mut Seed::new("switches").stream("floor", 0);
    let floor = crate::space::realise(mission(statements), 1, stream).unwrap();
    floor.matches_mission().unwrap();
    let (content, handle) = (Content::for_test(), floor.handles[0].at);
    let hero = HeroState::for_test(&content, &[]);
    let mut game = Game::new(content, Arc::new(floor), &hero.clone().into(), &hero).unwrap();
    game.hero.pos = handle;
    game
}

fn open_barriers(game: &Game) -> Vec<bool> {
    let tiles = game.floor.barriers.iter().map(|placed| placed.tiles[0]);
    tiles.map(|pos| game.board.is_open(pos)).collect()
}

#[test]
fn a_handle_goes_round_and_round() {
    let mut game = at_the_handle(SLUICE);
    for open in [[true, false], [false, true], [true, false], [true, false]] {
        game.play(Command::Flip).unwrap();
        assert_eq!(open_barriers(&game), open);
    }
    game.hero.pos = game.floor.exit;
    assert_eq!(game.play(Command::Flip), Err(Refusal::NoHandle));
}

#[test]
fn a_monster_is_moved_out_of_a_barrier_that_shuts() {
    let mut game = at_the_handle(SLUICE);
    game.play(Command::Flip).unwrap();
    let ford = game.floor.barriers[0].tiles[0];
    game.apply(&Event::Go(Who(0), ford)).unwrap();
    assert!(
        game.clone()
            .apply(&Event::Flipped(game.floor.handles[0].what, 2))
            .is_err()
    );
    game.play(Command::Flip).unwrap();
    let rat = game.monster(Who(0));
    assert!(rat.is_alive() && game.board.is_open(rat.pos) && !game.board.is_open(ford));
}

#[test]
fn the_way_on_is_told_from_where_things_stand() {
    let mut game = at_the_handle(SLUICE);
    let flips = |game: &Game| -> Vec<_> {
        let moves = game.way_on().unwrap().into_iter();
        moves
            .filter_map(|made| match made {
                Move::Flip { area, to, .. } => Some((area.index(), to)),
                _ => None,
            })
            .collect()
    };
    assert_eq!(flips(&game), [(1, 2)]);
    game.play(Command::Flip).unwrap();
    game.play(Command::Flip).unwrap();
    assert!(matches!(flips(&game)[..], [(0, 0 | 1), (1, 2)]));
}
