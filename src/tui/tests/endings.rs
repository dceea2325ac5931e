//! What is written when a run ends, and what watching or listing a run does to its standing.

use std::fs;

use super::*;
use crate::run::Outcome;

fn morgue_files(screen: &Harness) -> usize {
    fs::read_dir(screen.app.context.home.saves().with_file_name("morgue")).map_or(0, Iterator::count)
}

#[test]
fn the_morgue_file_is_written_once_as_soon_as_the_run_ends() {
    let doomed = staged("s -- t; t [monsters=watchman]", |hero, _| (hero.health, hero.shield) = (1, 0));
    let is_hunted = |run: &Run| run.game().view().monsters().iter().any(|monster| monster.mind.is_hostile());
    let peaceful = staged("s -- t", |_, _| ());
    let on_stairs = played_until(peaceful.clone(), |run| run.game().hero().pos == run.game().floor().exit);
    let endings = [
        (played_until(doomed, is_hunted), "............", Outcome::Died),
        (peaceful, "QA", Outcome::Abandoned),
        (on_stairs, ">", Outcome::Won),
    ];
    for (run, keys, outcome) in endings {
        let mut screen = Harness::playing(run);
        assert_eq!(morgue_files(&screen), 0);
        assert_eq!(screen.keys(keys).run().outcome(), outcome);
        assert_eq!(morgue_files(&screen), 1);
        assert_eq!(morgue_files(screen.keys("\r").shows("Morgue")), 1);
    }
}
