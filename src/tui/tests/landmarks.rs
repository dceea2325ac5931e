//! A floor's name and landmark as a player meets them.

use super::*;
use crate::generator::{Difficulty, Generator, Setup};
use crate::tui::draw::describe::describe;
use crate::tui::draw::scene::Scene;

#[test]
fn a_floor_is_named_on_arrival_and_its_landmark_is_told_once_and_can_be_examined() {
    let peace = Difficulty::Range(crate::estimate::Span::new(0, 0));
    let generator = Generator::new(Setup::standard(peace)).unwrap();
    let run = Run::new(generator.into(), crate::seed::Seed::new("landmark")).unwrap();
    let level = run.chapter().level().clone();
    let (name, landmark) = (level.name.unwrap(), level.floor.landmark.unwrap());
    let mut screen = Harness::playing(run);
    screen.shows(&format!(
        "Floor 1, {name}, in the {}.",
        level.region.unwrap()
    ));
    screen.shows(&format!("{name} Floor 1"));

    screen.keys(&"o".repeat(40));
    assert_eq!(screen.times_said(&landmark.sight), 1);
    let mut resumed = Harness::playing(screen.run().clone());
    assert_eq!(resumed.keys("..").times_said(&landmark.sight), 0);

    let view = screen.run().game().view();
    let is_solid = |pos| view.tile(pos).is_some_and(|tile| !tile.is_walkable());
    let stone = landmark.tiles.iter().find(|&&pos| is_solid(pos)).unwrap();
    let about = describe(&Scene::live(screen.run()), *stone, false);
    assert_eq!(about.title.to_lowercase(), landmark.name);
    assert!(about.text.starts_with(&landmark.sight));
}
