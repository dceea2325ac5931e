use std::sync::Arc;

use super::*;
use crate::estimate::Span;
use crate::game::Command;
use crate::generator::{Difficulty, Generator, Setup};
use crate::run::Run;
use crate::seed::Seed;

/// Plays a walk to its end, and requires that it takes no risk.
fn walk(run: &mut Run, aim: Aim) -> Halt {
    let mut walk = AutoWalk::new(aim, run.game().view());
    loop {
        let dir = match walk.next_step(run.game().view()) {
            Ok(dir) => dir,
            Err(halt) => return halt,
        };
        assert_eq!(Risk::of_step(run.game().view(), dir), None);
        let turn = run.play(Command::Step(dir)).unwrap().clone();
        if let Err(halt) = walk.after_step(run.game().view(), &turn.1) {
            return halt;
        }
    }
}

#[test]
fn a_peaceful_floor_is_explored_and_left_without_a_screen() {
    let peaceful = Setup::standard(Difficulty::Range(Span::new(0, 0)));
    let generator = Arc::new(Generator::new(peaceful).unwrap());
    let mut run = Run::new(generator, Seed::new("autopilot")).unwrap();
    assert_eq!(next_blow(run.game().view()), Err(NoBlow::NoFoe));
    loop {
        match walk(&mut run, Aim::Explore) {
            Halt::NothingToExplore => break,
            Halt::Found | Halt::Choice | Halt::Landmark(_) => {}
            Halt::Risky(dir, _) => _ = run.play(Command::Step(dir)).unwrap(),
            other => panic!("{other:?}"),
        }
    }
    let exit = run.game().view().exit().unwrap();
    assert_eq!(walk(&mut run, Aim::Travel(exit)), Halt::Finished);
    assert_eq!(walk(&mut run, Aim::Travel(exit)), Halt::AlreadyThere);
}

#[test]
fn the_fight_key_is_refused_when_several_weak_blows_together_could_kill() {
    let mut game = crate::game::tests::Sketch::new("j@j").start();
    while game.hero().state.health > 4 {
        assert!(next_blow(game.view()).is_ok());
        game.play(Command::Wait).unwrap();
    }
    assert_eq!(
        (game.hero().state.health, next_blow(game.view())),
        (4, Err(NoBlow::TooHurt))
    );
}
