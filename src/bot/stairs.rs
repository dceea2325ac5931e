//! Which way down a bot takes. It goes only by what the stairs tell any player.

use crate::forecast::{best_pick, worth};
use crate::run::{Chapter, Run, WayDown};

/// All in the unit of difficulty: what a death is as bad as, and what a point of a prize's worth
/// saves on each later floor.
const DEATH: f64 = 250.0;
const SAVED_A_FLOOR: f64 = 0.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum StairsPolicy {
    /// Always the main way
    #[default]
    First,
    /// Always the way with the lower risk
    Safer,
    /// Weighs each way's prize against its forecast and its risk
    Forecast,
}

impl StairsPolicy {
    /// Of two that are as good, the first.
    pub(super) fn choose(self, ways: Vec<WayDown>, run: &Run) -> Option<WayDown> {
        let drawback = |way: &WayDown| {
            let chapter = way.chapter();
            let risk = chapter.outlook().map_or(0.0, |outlook| outlook.risk());
            let cost = f64::from(chapter.forecast());
            match self {
                Self::First => [0.0; 2],
                Self::Safer => [risk, cost],
                Self::Forecast => {
                    let floors_left = f64::from(run.last_depth() - chapter.depth());
                    let gain =
                        SAVED_A_FLOOR * floors_left * f64::from(worth_of_prizes(chapter, run));
                    [cost + DEATH * risk - gain, 0.0]
                }
            }
        };
        ways.into_iter().reduce(|best, way| {
            if drawback(&way) < drawback(&best) {
                way
            } else {
                best
            }
        })
    }
}

fn worth_of_prizes(chapter: &Chapter, run: &Run) -> i32 {
    let (content, level) = (run.content(), chapter.level());
    let before = &chapter.arrival().hero;
    let mut hero = before.clone();
    for prize in level.prizes(content) {
        let choices = match level.floor.choices_at(prize.at) {
            [] => &[prize.what],
            choices => choices,
        };
        if let Some(pick) = best_pick(&hero, content, choices, 0) {
            pick.make(&mut hero, content);
        }
    }
    // What is used up is in the forecast already.
    (hero.health, hero.pack) = (before.health, before.pack.clone());
    worth(&hero, content) - worth(before, content)
}
