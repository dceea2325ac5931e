//! Telling text from commands, where a terminal does not mark a paste as one.
//!
//! Speed alone does not tell: scripts, fast typists and slow links all send several commands at
//! once. But text soon has a character that is no command on the screen that it would reach. So the
//! keys are followed from screen to screen before any is played. Where the way is in doubt they are
//! trusted, since those that remain are looked at again after each one.

use crossterm::event::KeyCode;

use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::screens::app::App;
use crate::tui::screens::screen::Reads;
use crate::tui::screens::viewer;

/// Fewer keys than this, arriving at once, are a slip of the fingers at worst, unless the first
/// marks the run.
const SHORTEST: usize = 3;
/// How many keys are looked at.
pub const LOOKAHEAD: usize = 64;

/// What a screen would make of a key.
enum Reaction {
    Unused,
    Stays,
    Opens(Reads),
    Becomes(Reads),
    Closes,
}

/// Text has no Esc, arrows or the like in it.
pub fn is_text(key: Keystroke) -> bool {
    key.letter().is_some() || key == KeyCode::Tab.into() || ends_a_line(key)
}

fn ends_a_line(key: Keystroke) -> bool {
    key == KeyCode::Enter.into() || key == Keystroke::ctrl('j')
}

/// The character which shows that keys that came at once are text. `None` if they are commands, or
/// if taking them for commands could do no harm to a run or a ruleset.
pub fn giveaway(keys: &[Keystroke], app: &App) -> Option<char> {
    let mut screens = app.screens();
    let keymap = &app.context.settings.keys;
    let is_harmless = screens.iter().all(|&screen| screen == Reads::Choices);
    if is_harmless || app.reads() == Reads::Text || !keys.iter().all(|&key| is_text(key)) {
        return None;
    }
    let first = *keys.first()?;
    if keys.len() < SHORTEST && !marks_the_run(app.reads(), first, keymap.action(first)) {
        return None;
    }
    let mut stray = None;
    let mut has_command = false;
    for &key in keys {
        let Some(screen) = screens.last_mut() else {
            break;
        };
        match reaction(*screen, key, keymap.action(key)) {
            Reaction::Unused => {
                stray = stray.or(key.letter());
                continue;
            }
            Reaction::Stays => {}
            Reaction::Opens(next) => screens.push(next),
            Reaction::Becomes(next) => *screen = next,
            Reaction::Closes => _ = screens.pop(),
        }
        has_command = true;
    }
    if has_command { stray } else { None }
}

fn marks_the_run(screen: Reads, key: Keystroke, action: Option<Action>) -> bool {
    match screen {
        Reads::Map => action == Some(Action::Overlay),
        Reads::Replay => action == Some(Action::Overlay) || key == 'r'.into(),
        _ => false,
    }
}

fn reaction(screen: Reads, key: Keystroke, action: Option<Action>) -> Reaction {
    let is_among = |letters: &str| key.letter().is_some_and(|letter| letters.contains(letter));
    let moves = matches!(action, Some(Action::Move(_) | Action::Run(_)));
    match (screen, action) {
        (Reads::Text, _) if ends_a_line(key) => Reaction::Closes,
        (Reads::Text, _) => Reaction::Stays,

        (Reads::Choices, _) if is_among("28") => Reaction::Stays,
        (Reads::Choices, _) => Reaction::Closes,

        (Reads::Map | Reads::Replay, Some(Action::Overlay)) => Reaction::Opens(Reads::Overlay),
        (Reads::Map, Some(Action::Examine)) => Reaction::Opens(Reads::Cursor),
        (Reads::Map, Some(action)) if action.opens_a_screen() => Reaction::Opens(Reads::Choices),
        (Reads::Map, Some(action)) if action != Action::Nothing => Reaction::Stays,

        (Reads::Cursor, Some(Action::Examine | Action::Fire | Action::Tool)) => Reaction::Closes,
        (Reads::Cursor, _) if ends_a_line(key) => Reaction::Closes,
        (Reads::Cursor, _) if action.is_some() || is_among(" ") => Reaction::Stays,

        (Reads::Overlay, Some(Action::Overlay)) => Reaction::Closes,
        (Reads::Overlay, Some(Action::SaveAndQuit)) => Reaction::Stays,
        (Reads::Overlay, _) if moves || is_among("g") => Reaction::Stays,

        (Reads::Replay, _) if is_among("g") => Reaction::Opens(Reads::Text),
        (Reads::Replay, _) if is_among("?") => Reaction::Opens(Reads::Choices),
        (Reads::Replay, _) if is_among("t") => Reaction::Becomes(Reads::Map),
        (Reads::Replay, _) if is_among("q") => Reaction::Closes,
        (Reads::Replay, _) if is_among(viewer::LETTERS) => Reaction::Stays,

        (Reads::Lab { asking, .. }, _) if is_among(asking) => Reaction::Opens(Reads::Text),
        (Reads::Lab { .. }, _) if is_among("?") => Reaction::Opens(Reads::Choices),
        (Reads::Lab { .. }, _) if is_among("p") => Reaction::Opens(Reads::Map),
        (Reads::Lab { acting, .. }, _) if moves || is_among(acting) => Reaction::Stays,

        _ => Reaction::Unused,
    }
}
