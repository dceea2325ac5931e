//! Capitals and articles.

use crate::mission::{LockKind, Tool};

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

pub fn uncapitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_lowercase)
        .chain(letters)
        .collect()
}

/// "a rat", "an imp", for a proper name "the Rime King", and for what is not counted one by one
/// "lava" or "embers"
pub fn one(name: &str) -> String {
    let is_plural = name.ends_with('s')
        && !["ss", "us", "is"]
            .iter()
            .any(|ending| name.ends_with(ending));
    if name == LockKind::Obstacle(Tool::FireCharm).noun()
        || (is_plural && !name.starts_with(char::is_uppercase))
    {
        return name.into();
    }
    let article = match name.chars().next() {
        Some('a' | 'e' | 'i' | 'o' | 'u') => "an",
        Some(first) if first.is_uppercase() => "the",
        _ => "a",
    };
    format!("{article} {name}")
}
