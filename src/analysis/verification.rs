//! Setting the forecasts of ordinary runs beside what happened, a floor at a time.

use crate::bot::Bot;
use crate::forecast::{Forecast, Habits, Tuning, Venue, Visitor};
use crate::game::{Command, Status};
use crate::run::{Chapter, FloorRecord, Outcome, Run};
use crate::seed::Seed;

use super::trial::Player;

/// A floor that was cleared or died on, and that had a range and a risk.
#[derive(Clone, Copy, Debug)]
pub struct Verified {
    pub depth: u32,
    pub forecast: i32,
    pub risk: f64,
    pub actual: i32,
    /// Whether the actual difficulty was in the range. `None` if the hero died.
    pub has_held: Option<bool>,
    /// The forecast for a player of whom nothing has been learnt.
    pub unlearnt: i32,
    pub monsters: i32,
    /// The actual difficulty when the same hero cleared the same floor again, with other slips.
    pub again: Option<i32>,
}

/// With a `replayer`, each cleared floor is played again.
pub fn verify_forecasts(run: &Run, replayer: Option<&Player>) -> Vec<Verified> {
    let mut verified = Vec::new();
    for (chapter, floor) in run.chapters().iter().zip(run.record(None).floors) {
        let FloorRecord {
            depth,
            forecast,
            actual,
            outcome,
            ..
        } = floor;
        let (Some(risk), Outcome::Cleared | Outcome::Died) = (floor.risk, outcome) else {
            continue;
        };
        let level = chapter.level();
        let stranger = Visitor {
            habits: &Habits::of_a_stranger(),
            arrival: &chapter.arrival().hero,
            reference: &level.reference,
        };
        let venue = Venue::new(run.content(), Tuning::built_in(), &level.floor);
        let mut again = None;
        if let (Some(player), Outcome::Cleared) = (replayer, outcome) {
            again = play_again(run, chapter, player);
        }
        verified.push(Verified {
            depth,
            forecast,
            risk,
            actual,
            has_held: floor.has_held(),
            unlearnt: Forecast::of(&venue, stranger).likely,
            monsters: floor.monsters as i32,
            again,
        });
    }
    verified
}

/// `None` unless the floor is cleared in a few times as many turns as before.
fn play_again(run: &Run, chapter: &Chapter, player: &Player) -> Option<i32> {
    let seed = Seed::new(&format!("{} again", run.seed().name())).numbered(chapter.depth().into());
    let mut bot = Bot::new(player.skill).slipping(player.slips, &seed);
    let mut game = chapter.game_after(0, run.content());
    for _ in 0..5 * chapter.turns().len() {
        if game.play(bot.choose(game.view())?).is_err() {
            game.play(Command::Wait).ok()?;
        }
        match game.status() {
            Status::Playing => {}
            Status::Descended => return Some(game.difficulty()),
            Status::Died(_) | Status::Abandoned => return None,
        }
    }
    None
}
