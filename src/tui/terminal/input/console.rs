//! The Windows console gives events and not bytes. They are spelt as xterm would, so that one
//! decoder serves all.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};

use super::sequence::{CTRL, FUNCTION_NUMBERS, LETTERED, NUMBERED, SHIFT};

/// `None` for an event that the game has no use for.
pub fn spell(event: &Event) -> Option<String> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => spell_key(key),
        Event::Mouse(mouse) => {
            let button = match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => 0,
                MouseEventKind::Down(MouseButton::Right) => 2,
                MouseEventKind::ScrollUp => 64,
                MouseEventKind::ScrollDown => 65,
                _ => return None,
            };
            Some(format!(
                "\x1b[<{button};{};{}M",
                u32::from(mouse.column) + 1,
                u32::from(mouse.row) + 1
            ))
        }
        Event::FocusGained => Some("\x1b[I".into()),
        Event::FocusLost => Some("\x1b[O".into()),
        _ => None,
    }
}

fn spell_key(key: &KeyEvent) -> Option<String> {
    let mut modifiers = 1;
    match (
        key.modifiers.contains(KeyModifiers::CONTROL),
        key.modifiers.contains(KeyModifiers::ALT),
    ) {
        (true, false) => modifiers += CTRL,
        (false, true) => return None,
        // Both together are AltGr, which has already chosen the character.
        _ => {}
    }
    // A character has its case already, and Caps Lock may have reversed it.
    if key.modifiers.contains(KeyModifiers::SHIFT) && key.code.as_char().is_none() {
        modifiers += SHIFT;
    }
    let coded = |letter: char| format!("\x1b[{};{modifiers}u", u32::from(letter));
    let numbered = |number: u32| format!("\x1b[{number};{modifiers}~");
    Some(match key.code {
        KeyCode::Char(letter) => coded(letter),
        KeyCode::Enter => coded('\r'),
        KeyCode::Tab | KeyCode::BackTab => coded('\t'),
        KeyCode::Esc => coded('\x1b'),
        KeyCode::Backspace => coded('\x7f'),
        KeyCode::F(number) => numbered(*FUNCTION_NUMBERS.get(usize::from(number).checked_sub(1)?)?),
        code => match LETTERED.iter().find(|(_, known)| *known == code) {
            Some(&(last, _)) if modifiers == 1 => format!("\x1b[{}", char::from(last)),
            Some(&(last, _)) => format!("\x1b[1;{modifiers}{}", char::from(last)),
            None => numbered(NUMBERED.iter().find(|(_, known)| *known == code)?.0),
        },
    })
}
