//! How terminals spell keys, clicks and reports: xterm and its heirs, tmux, rxvt and the Linux
//! console.
//!
//! The parsers that terminal emulators use do not serve here. They follow ECMA-48, which the old
//! mouse reports, rxvt's shifted keys and the Linux console's function keys all break.

use crossterm::event::KeyCode;
use ratatui::layout::Position;

use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::session::Input;

pub const ESC: u8 = 0x1b;
/// The bytes that, after Esc, may begin a longer sequence.
pub const INTRODUCERS: &[u8] = b"[O]P_";

/// The keys that are spelt with a last letter, as in `ESC [ A`.
pub const LETTERED: [(u8, KeyCode); 12] = [
    (b'A', KeyCode::Up),
    (b'B', KeyCode::Down),
    (b'C', KeyCode::Right),
    (b'D', KeyCode::Left),
    (b'E', KeyCode::KeypadBegin),
    (b'G', KeyCode::KeypadBegin),
    (b'F', KeyCode::End),
    (b'H', KeyCode::Home),
    (b'P', KeyCode::F(1)),
    (b'Q', KeyCode::F(2)),
    (b'R', KeyCode::F(3)),
    (b'S', KeyCode::F(4)),
];

/// The keys that are spelt with a number, as in `ESC [ 5 ~`.
pub const NUMBERED: [(u32, KeyCode); 8] = [
    (1, KeyCode::Home),
    (2, KeyCode::Insert),
    (3, KeyCode::Delete),
    (4, KeyCode::End),
    (5, KeyCode::PageUp),
    (6, KeyCode::PageDown),
    (7, KeyCode::Home),
    (8, KeyCode::End),
];

/// The numbers of F1 to F20.
pub const FUNCTION_NUMBERS: [u32; 20] = [
    11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34,
];

/// A sequence gives its modifiers as 1 more than the sum of these.
pub const SHIFT: u32 = 1;
pub const CTRL: u32 = 4;
/// Caps Lock and Num Lock, which change no key's meaning.
const LOCKS: u32 = 64 + 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    Key(Keystroke),
    /// Esc and a key. Most terminals spell that key with Alt in the same way.
    EscAnd(Keystroke),
    Mouse(Input),
    FocusGained,
    FocusLost,
    PasteBegins,
    /// A reply, a release, a key that cannot be bound, or bytes that mean nothing.
    Noise,
}

/// The sequence that `bytes` begin with, and its length. `None` if they end before it does.
pub fn first(bytes: &[u8]) -> Option<(Sequence, usize)> {
    let after = |skipped: usize, read: fn(&[u8]) -> Option<(Sequence, usize)>| {
        read(&bytes[skipped..]).map(|(sequence, length)| (sequence, skipped + length))
    };
    match bytes {
        [] | [ESC] | [ESC, b']' | b'P' | b'_'] => None,
        [ESC, ESC, ..] => Some((Sequence::Key(KeyCode::Esc.into()), 1)),
        [ESC, b'[', ..] | [0xc2, 0x9b, ..] => after(2, control_sequence),
        [ESC, b'O', ..] | [0xc2, 0x8f, ..] => after(2, keypad_sequence),
        [0x9b, ..] => after(1, control_sequence),
        [0x8f, ..] => after(1, keypad_sequence),
        [ESC, b']', b'0'..=b'9' | b'l' | b'L', ..]
        | [
            ESC,
            b'P',
            b'0'..=b'9' | b'>' | b'!' | b'$' | b'+' | b'=',
            ..,
        ]
        | [ESC, b'_', b'G', ..] => after(2, reply),
        [ESC, rest @ ..] => match character(rest)? {
            (Sequence::Key(key), length) => Some((Sequence::EscAnd(key), 1 + length)),
            (other, length) => Some((other, 1 + length)),
        },
        _ => character(bytes),
    }
}

/// One character of UTF-8.
fn character(bytes: &[u8]) -> Option<(Sequence, usize)> {
    let head = &bytes[..bytes.len().min(4)];
    match head.utf8_chunks().next()?.valid().chars().next() {
        Some(letter) => Some((typed(letter), letter.len_utf8())),
        None => Some((Sequence::Noise, str::from_utf8(head).err()?.error_len()?)),
    }
}

fn typed(letter: char) -> Sequence {
    let with_ctrl = |byte: u8| modified(KeyCode::Char(byte.into()), CTRL);
    match letter {
        '\r' => Sequence::Key(KeyCode::Enter.into()),
        '\t' => Sequence::Key(KeyCode::Tab.into()),
        '\x1b' => Sequence::Key(KeyCode::Esc.into()),
        '\x7f' => Sequence::Key(KeyCode::Backspace.into()),
        '\0' => with_ctrl(b' '),
        '\x01'..='\x1a' => with_ctrl(b'a' + letter as u8 - 1),
        '\x1c'..='\x1f' => with_ctrl(b'4' + letter as u8 - 0x1c),
        _ if letter.is_control() => Sequence::Noise,
        _ => Sequence::Key(letter.into()),
    }
}

/// Text that a terminal sends in answer to some program's question. It ends with BEL or `ESC \`.
fn reply(bytes: &[u8]) -> Option<(Sequence, usize)> {
    let end = bytes.iter().position(u8::is_ascii_control)?;
    let length = match bytes[end..] {
        [ESC] => return None,
        [ESC, b'\\', ..] => end + 2,
        [0x07, ..] => end + 1,
        // Any other control is a key, so that Ctrl-C is never swallowed.
        _ => end,
    };
    Some((Sequence::Noise, length))
}

/// What follows `ESC O`.
fn keypad_sequence(bytes: &[u8]) -> Option<(Sequence, usize)> {
    let end = bytes
        .iter()
        .position(|byte| !matches!(byte, b'0'..=b'9' | b';'))?;
    let modifiers = numbers(&bytes[..end])
        .and_then(|numbers| numbers.last().copied())
        .unwrap_or(1);
    let sequence = match bytes[end] {
        last if !last.is_ascii_graphic() => return Some((Sequence::Noise, end)),
        b'M' => Sequence::Key(KeyCode::Enter.into()),
        // rxvt's arrows with Ctrl.
        last @ b'a'..=b'd' => lettered(last.to_ascii_uppercase(), CTRL),
        // The keypad's signs and digits, in application mode.
        last @ b'j'..=b'y' => Sequence::Key(char::from(last - b'j' + b'*').into()),
        last => lettered(last, modifiers.saturating_sub(1)),
    };
    Some((sequence, end + 1))
}

/// What follows `ESC [`.
fn control_sequence(bytes: &[u8]) -> Option<(Sequence, usize)> {
    match bytes {
        [b'M', rest @ ..] => {
            return old_mouse_report(rest).map(|(report, length)| (report, 1 + length));
        }
        // The Linux console's F1 to F5.
        [b'['] => return None,
        [b'[', last @ b'A'..=b'E', ..] => {
            return Some((modified(KeyCode::F(last - b'A' + 1), 0), 2));
        }
        _ => {}
    }
    let mut is_one_number = true;
    for (index, &byte) in bytes.iter().enumerate() {
        match byte {
            // rxvt ends a shifted key with `$`. In a reply, a letter follows it.
            b'$' if is_one_number => return Some((meaning(&bytes[..index], byte), index + 1)),
            b'@'..=b'~' => return Some((meaning(&bytes[..index], byte), index + 1)),
            b' '..=b'?' => is_one_number &= byte.is_ascii_digit(),
            // The sequence was cut short, and this byte begins something else.
            _ => return Some((Sequence::Noise, index)),
        }
    }
    None
}

/// What a whole control sequence means, given its parameters and its last byte.
fn meaning(parameters: &[u8], last: u8) -> Sequence {
    if let Some(report) = parameters.strip_prefix(b"<") {
        return match (numbers(report).as_deref(), last) {
            (Some(&[button, column, row]), b'M') => mouse(button, column, row),
            _ => Sequence::Noise,
        };
    }
    let Some(numbers) = numbers(parameters) else {
        return Sequence::Noise;
    };
    match (numbers.as_slice(), last) {
        ([], b'I') => Sequence::FocusGained,
        ([], b'O') => Sequence::FocusLost,
        ([200], b'~') => Sequence::PasteBegins,
        (&[button @ (32..), column, row], b'M') => mouse(button - 32, column, row),
        ([] | [1, 2], b'Z') => modified(KeyCode::Tab, SHIFT),
        (&[code], b'u') => coded(code, 0),
        (&[code, modifiers @ (1..)], b'u') | (&[27, modifiers @ (1..), code], b'~') => {
            coded(code, modifiers - 1)
        }
        (&[number], b'~') => numbered(number, 0),
        (&[number, modifiers @ (1..)], b'~') => numbered(number, modifiers - 1),
        // rxvt has endings of its own for Shift and Ctrl.
        (&[number], b'$') => numbered(number, SHIFT),
        (&[number], b'^') => numbered(number, CTRL),
        (&[number], b'@') => numbered(number, SHIFT + CTRL),
        ([], b'a'..=b'd') => lettered(last.to_ascii_uppercase(), SHIFT),
        ([] | [1], _) => lettered(last, 0),
        (&[1, modifiers @ (2..)], _) => lettered(last, modifiers - 1),
        _ => Sequence::Noise,
    }
}

/// `None` unless they are plain numbers with `;` between them.
fn numbers(parameters: &[u8]) -> Option<Vec<u32>> {
    let text = str::from_utf8(parameters).ok()?;
    text.split_terminator(';')
        .map(|number| number.parse().ok())
        .collect()
}

fn lettered(last: u8, modifiers: u32) -> Sequence {
    let found = LETTERED.iter().find(|(letter, _)| *letter == last);
    found.map_or(Sequence::Noise, |&(_, code)| modified(code, modifiers))
}

fn numbered(number: u32, modifiers: u32) -> Sequence {
    if let Some(index) = FUNCTION_NUMBERS.iter().position(|&known| known == number) {
        return modified(KeyCode::F(index as u8 + 1), modifiers);
    }
    let found = NUMBERED.iter().find(|(known, _)| *known == number);
    found.map_or(Sequence::Noise, |&(_, code)| modified(code, modifiers))
}

/// A key that is given as its character's number.
fn coded(code: u32, modifiers: u32) -> Sequence {
    match char::from_u32(code).map(typed) {
        Some(Sequence::Key(key)) if !key.ctrl => modified(key.code, modifiers),
        _ => Sequence::Noise,
    }
}

fn modified(code: KeyCode, modifiers: u32) -> Sequence {
    // No key with Alt or Super can be bound. Those belong to the desktop.
    if modifiers & !(SHIFT | CTRL | LOCKS) != 0 {
        return Sequence::Noise;
    }
    let shift = modifiers & SHIFT != 0;
    let ctrl = modifiers & CTRL != 0;
    Sequence::Key(match code {
        KeyCode::Char(letter) if ctrl => Keystroke {
            ctrl,
            ..letter.to_ascii_lowercase().into()
        },
        KeyCode::Char(letter) if shift => letter.to_ascii_uppercase().into(),
        _ => Keystroke { code, shift, ctrl },
    })
}

/// What follows `ESC [ M`: the button, column and row, each plus 32, as a byte or as a character of
/// UTF-8.
fn old_mouse_report(bytes: &[u8]) -> Option<(Sequence, usize)> {
    let mut values = [0; 3];
    let mut length = 0;
    for value in &mut values {
        let (number, width) = match bytes[length..] {
            [] | [0xc2..=0xdf] => return None,
            [high @ 0xc2..=0xdf, low @ 0x80..=0xbf, ..] => {
                (u32::from(high & 0x1f) << 6 | u32::from(low & 0x3f), 2)
            }
            [byte, ..] => (byte.into(), 1),
        };
        *value = number.saturating_sub(32);
        length += width;
    }
    let [button, column, row] = values;
    Some((mouse(button, column, row), length))
}

/// A press of a button. Columns and rows count from 1.
fn mouse(button: u32, column: u32, row: u32) -> Sequence {
    const MODIFIER_KEYS: u32 = 4 + 8 + 16;
    let from_zero = |number: u32| u16::try_from(number.checked_sub(1)?).ok();
    let (Some(x), Some(y)) = (from_zero(column), from_zero(row)) else {
        return Sequence::Noise;
    };
    Sequence::Mouse(match button & !MODIFIER_KEYS {
        0 => Input::Click(Position::new(x, y)),
        2 => Input::RightClick(Position::new(x, y)),
        64 => Input::Scroll(-1),
        65 => Input::Scroll(1),
        _ => return Sequence::Noise,
    })
}
