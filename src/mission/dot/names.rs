//! How names and lists of names are spelt inside a DOT string, so that any text reads back as
//! itself.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use crate::mission::{Hue, KeyKind};
use crate::source::is_active;

/// Between the names of a list, and between lists.
pub const COMMA: char = ',';
pub const SEMICOLON: char = ';';
/// Among the locks, a secret door.
pub const SECRET: &str = "secret";

/// Text copied from a web page has these for spaces, and no eye can tell.
const NO_BREAK_SPACE: char = '\u{a0}';

/// Text for use between quotes. Graphviz shows `&#38;` as `&`, and so on, so labels stay right too.
pub fn escape(text: &str) -> String {
    spell(text, |_, _| false)
}

/// As [`escape`], but safe among separators and from trimming. Its entities end in `.`, since `;`
/// separates.
pub fn escape_item(text: &str) -> String {
    let is_outer =
        |index: usize, letter: char| index == 0 || index + letter.len_utf8() == text.len();
    let needs_entity = |index, letter: char| {
        [COMMA, SEMICOLON, NO_BREAK_SPACE].contains(&letter)
            || (letter.is_whitespace() && is_outer(index, letter))
    };
    spell(text, needs_entity).replace(SEMICOLON, ".")
}

fn spell(text: &str, needs_entity: impl Fn(usize, char) -> bool) -> String {
    let mut spelt = String::with_capacity(text.len());
    for (index, letter) in text.char_indices() {
        if letter == '"' || letter == '\\' {
            spelt.extend(['\\', letter]);
        } else if letter == '&' || is_active(letter) || needs_entity(index, letter) {
            _ = write!(spelt, "&#{};", u32::from(letter));
        } else {
            spelt.push(letter);
        }
    }
    spelt
}

/// Undoes the entities of either escape. Reading the string has already undone the backslashes.
pub fn unescape(text: &str) -> String {
    let mut parts = text.split("&#");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part
            .split_once([SEMICOLON, '.'])
            .and_then(|(code, rest)| Some((char::from_u32(code.parse().ok()?)?, rest)))
        {
            Some((letter, rest)) => plain.extend([letter].into_iter().chain(rest.chars())),
            None => plain.extend(["&#", part]),
        }
    }
    plain
}

/// The name with each accent joined to its letter, so that two spellings that look alike are equal.
pub fn composed(name: &str) -> String {
    if name.is_ascii() {
        name.to_owned()
    } else {
        name.nfc().collect()
    }
}

pub fn items(list: &str) -> impl Iterator<Item = String> {
    list.split(COMMA)
        .map(str::trim)
        .filter(|item| !item.is_empty())
        .map(|item| unescape(&item.replace(NO_BREAK_SPACE, " ")))
}

pub fn key_kinds() -> impl Iterator<Item = KeyKind> {
    KeyKind::ALL.iter().copied()
}

/// Those that a key's name can suggest. An ability must be declared.
pub fn kinds_in_names() -> impl Iterator<Item = KeyKind> {
    key_kinds().filter(|&kind| kind != KeyKind::Ability)
}

/// The kind of key that a name such as "red lever" suggests.
pub fn kind_from_name(name: &str) -> KeyKind {
    let suits = |kind: &KeyKind| {
        if kind.is_shared() {
            name == kind.noun()
        } else {
            name.ends_with(kind.noun())
        }
    };
    kinds_in_names().find(suits).unwrap_or(KeyKind::Coloured)
}

pub const HUES: [(Hue, &str); 9] = [
    (Hue::Plain, "plain"),
    (Hue::Red, "red"),
    (Hue::Blue, "blue"),
    (Hue::Green, "green"),
    (Hue::Yellow, "yellow"),
    (Hue::Violet, "violet"),
    (Hue::Cyan, "cyan"),
    (Hue::Orange, "orange"),
    (Hue::White, "white"),
];
