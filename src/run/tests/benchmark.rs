//! How fast saves are and how large. It prints its figures:
//! `cargo test --release --lib run::tests::benchmark -- --ignored --nocapture`

use std::time::{Duration, Instant};

use super::*;
use crate::game::Daring;

const TURNS: usize = 20_000;

fn timed(work: impl FnOnce()) -> Duration {
    let began = Instant::now();
    work();
    began.elapsed()
}

/// A run whose hero goes back to walk about each of `floors` floors, so as to take so many turns in
/// all.
fn long_run(seed: &Seed, floors: usize) -> Option<Run> {
    let (mut run, mut bot) = (
        Run::new(generator(), seed.clone()).unwrap(),
        Bot::new(Skill::Careful),
    );
    let (mut stream, mut stroll) = (seed.stream("stroll", 0), Vec::new());
    while run.turns() < TURNS {
        let view = run.game().view();
        let due = run.turns() >= TURNS * run.chapters().len() / floors;
        let command = match (stroll.pop(), bot.choose(view)?) {
            (Some((dir, _)), _) if view.monsters().is_empty() => Command::Step(dir),
            (_, Command::Descend) if !due => {
                stroll = view
                    .route(Daring::NOTHING, |_| stream.below(300) == 0)
                    .map_or(Vec::new(), |route| route.steps);
                stroll.reverse();
                Command::Wait
            }
            (_, command) => {
                stroll.clear();
                command
            }
        };
        run.play(command).ok()?;
    }
    Some(run)
}

#[test]
#[ignore = "a benchmark"]
fn resume_seek_and_size() {
    let folder = tempfile::tempdir().unwrap();
    for floors in [10, 1] {
        let run = (1..50)
            .find_map(|number| long_run(&Seed::new("long").numbered(number), floors))
            .unwrap();
        let path = folder.path().join("long.ron");
        fs::write(&path, text_of(&run)).unwrap();
        let mut resumes: Vec<_> = (0..11)
            .map(|_| timed(|| drop(SaveFile::resume(&path, folder.path().into()).unwrap())))
            .collect();
        let (mut stream, mut playback) = (run.seed().stream("seeks", 0), Playback::new(run));
        let mut seeks: Vec<_> = (0..201)
            .map(|_| timed(|| playback.seek(stream.index(TURNS))))
            .collect();
        resumes.sort();
        seeks.sort();
        let size = fs::metadata(path).unwrap().len() / 1000;
        println!(
            "{TURNS} turns on {floors} floors, {size} kB: resume {:.1?}; seek {:.1?}, at worst {:.1?}",
            resumes[5], seeks[100], seeks[200]
        );
    }
    let won = (1..=20).map(|number| played(&format!("size {number}"), Until::Depth(u32::MAX), 0));
    let largest = won
        .filter(|run| run.outcome() == Outcome::Won)
        .max_by_key(|run| text_of(run).len())
        .unwrap();
    println!(
        "the largest won run of 20 played: {} turns, {} kB",
        largest.turns(),
        text_of(&largest).len() / 1000
    );
    let deciding = timed(|| largest.verify().unwrap());
    println!(
        "deciding a turn, with sight: {:.1?}",
        deciding / largest.turns() as u32
    );
}
