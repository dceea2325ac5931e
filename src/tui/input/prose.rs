//! Telling text from commands, where a terminal does not mark a paste as one.
//!
//! Speed alone does not tell: scripts, fast typists and slow links all send several commands at once. But text soon
//! has a character that is no command.

use crossterm::event::KeyCode;

use crate::tui::app::App;
use crate::tui::keys::{Action, Key};
use crate::tui::screen::Reads;

/// Fewer keys than this, arriving at once, are a slip of the fingers at worst.
const SHORTEST: usize = 3;
/// How many keys are looked at.
pub const LOOKAHEAD: usize = 64;

/// The character which shows that keys that came at once are text. `None` if they are commands, or if taking them
/// for commands could do no harm to a run.
pub fn giveaway(keys: &[Key], app: &App) -> Option<char> {
    let own_letters = match app.reads() {
        Reads::Letters(letters) => letters,
        Reads::Map | Reads::Choices if app.context.session.is_some() => "",
        _ => return None,
    };
    // Text has no Esc, arrows or the like in it.
    let is_text = |key: &Key| {
        key.letter().is_some() || matches!(key.code, KeyCode::Enter | KeyCode::Tab) || *key == Key::ctrl('j')
    };
    if keys.len() < SHORTEST || !keys.iter().all(is_text) {
        return None;
    }
    // How many of the next keys may be a menu's, and so any letter.
    let mut menu_keys = usize::from(app.reads() == Reads::Choices);
    let (mut stray, mut has_command) = (None, false);
    for &key in keys {
        let action = app.context.settings.keys.action(key);
        let is_own = key.letter().is_some_and(|letter| own_letters.contains(letter));
        if action.is_some() || is_own || menu_keys > 0 {
            has_command = true;
        } else {
            stray = stray.or(key.letter());
        }
        menu_keys = match action {
            // Abandoning leads on to the last screen, which takes a key of its own.
            Some(Action::Leave) => 2,
            Some(action) if action.opens_a_screen() => 1,
            _ => menu_keys.saturating_sub(1),
        };
    }
    if has_command { stray } else { None }
}
