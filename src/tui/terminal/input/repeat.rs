//! Stopping a key that repeats before it does what the player has had no time to choose.

use std::time::{Duration, Instant};

use crate::autopilot::{Risk, is_dire};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::screens::app::App;
use crate::tui::screens::screen::Reads;
use crate::tui::words::reasons;

/// A key that comes again within this time is repeating. Keyboards repeat faster, and fingers tap
/// slower.
const REPEAT_GAP: Duration = Duration::from_millis(100);
/// Steps and blows that were sent together stop when the hero has been struck in this many turns.
const WOUNDS_DARED: usize = 5;

/// The keys that one read gave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Company {
    Alone,
    /// Several, all of which text might have in it.
    Text,
    Commands,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    /// Every repeat came in the first read, as a script or a slow link sends separate presses.
    Together,
    /// Repeats have come in later reads too, but always several at once.
    Bunched,
    /// A repeat has come by itself, as a keyboard sends them.
    Held,
}

/// The last key, which may be repeating.
struct Press {
    key: Keystroke,
    last_came: Instant,
    pace: Pace,
    /// The session's count of alarms when it went down.
    alarms: usize,
}

#[derive(Default)]
pub struct Repeats {
    press: Option<Press>,
}

impl Repeats {
    /// Whether this key is a repeat that must not be played. If so, the player is told why.
    pub fn stops(&mut self, key: Keystroke, company: Company, now: Instant, app: &mut App) -> bool {
        let action = app.context.settings.keys.action(key);
        let screen = app.reads();
        let Some(session) = &mut app.context.session else {
            self.press = None;
            return false;
        };
        let press = match &mut self.press {
            Some(press) if press.key == key && now.duration_since(press.last_came) < REPEAT_GAP => {
                press
            }
            _ => {
                self.press = Some(Press {
                    key,
                    last_came: now,
                    pace: Pace::Together,
                    alarms: session.alarms(),
                });
                return false;
            }
        };
        if now != press.last_came && press.pace != Pace::Held {
            press.pace = if company == Company::Alone {
                Pace::Held
            } else {
                Pace::Bunched
            };
        }
        press.last_came = now;
        session.finish_walk();

        let view = session.run().game().view();
        let alarms = session.alarms().saturating_sub(press.alarms);
        let is_deliberate = press.pace == Pace::Together
            && matches!(
                action,
                Some(Action::Move(_) | Action::Fight | Action::Fire | Action::Tool)
            );
        let reason = match action {
            _ if alarms > 0 && (!is_deliberate || alarms >= WOUNDS_DARED || is_dire(view)) => Some(
                format!("You are in danger: let go of {key} and press it again to go on."),
            ),
            Some(Action::Move(dir)) if press.pace == Pace::Held && screen == Reads::Map => {
                let how = format!("Let go of {key} and press it again");
                Risk::of_step(view, dir).map(|risk| reasons::of_risk(risk, view, &how))
            }
            _ => None,
        };
        let Some(reason) = reason else { return false };
        if session.is_playing() {
            app.remark(reason);
        }
        true
    }
}
