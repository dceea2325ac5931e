//! Capitals, articles, lists and directions.

use crate::grid::{Dir, Pos};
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
    let noun = name.split(" of ").next().unwrap_or(name);
    let is_plural = noun.ends_with('s')
        && !["ss", "us", "is"]
            .iter()
            .any(|ending| noun.ends_with(ending));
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

/// "a, b and c"
pub fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

pub fn way_named(dir: Dir) -> &'static str {
    const WAYS: [&str; 8] = [
        "north",
        "north-east",
        "east",
        "south-east",
        "south",
        "south-west",
        "west",
        "north-west",
    ];
    WAYS[dir as usize]
}

/// The nearest point of the compass.
pub fn compass(from: Pos, to: Pos) -> &'static str {
    let Pos { x, y } = to - from;
    let unless_slight = |own: i32, other: i32| if 2 * own.abs() < other.abs() { 0 } else { own };
    let rough = Pos::new(unless_slight(x, y), unless_slight(y, x));
    Dir::towards(Pos::default(), rough).map_or("here", way_named)
}

/// "12 east, 5 north"
pub fn bearing(from: Pos, to: Pos) -> String {
    let Pos { x, y } = to - from;
    let mut legs = Vec::new();
    for (steps, way) in [(x, Dir::E), (-x, Dir::W), (-y, Dir::N), (y, Dir::S)] {
        if steps > 0 {
            legs.push(format!("{steps} {}", way_named(way)));
        }
    }
    if legs.is_empty() {
        return "underfoot".into();
    }
    legs.join(", ")
}

#[cfg(test)]
mod tests {
    use super::one;

    #[test]
    fn the_article_goes_by_the_first_noun() {
        let names = ["altar of storms", "embers", "boots of speed", "rat"];
        let said = ["an altar of storms", "embers", "boots of speed", "a rat"];
        assert_eq!(names.map(one), said);
    }
}
