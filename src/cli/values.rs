//! Reading the values of options.

use crate::estimate::{Measure, Span};
use crate::generator::{Difficulty, MAX_TARGET};
use crate::mission::MAX_ROOMS;
use crate::source::unknown_name;
use crate::strategy::{Exits, StrategyKind};

pub const DIFFICULTIES: [(&str, Difficulty); 4] = [
    ("easy", Difficulty::Easy),
    ("normal", Difficulty::Normal),
    ("hard", Difficulty::Hard),
    ("adaptive", Difficulty::Adaptive),
];
pub const STRATEGIES: [(&str, StrategyKind); 4] = [
    ("random", StrategyKind::Random),
    ("LevelStrategy1", StrategyKind::LevelStrategy1),
    ("LevelStrategy2", StrategyKind::LevelStrategy2),
    ("LevelStrategy3", StrategyKind::LevelStrategy3),
];
pub const EXITS: [(&str, Exits); 3] = [
    ("few", Exits::Few),
    ("balanced", Exits::Balanced),
    ("many", Exits::Many),
];

fn number(text: &str, most: u32) -> Result<i32, String> {
    match text.trim().parse::<u64>() {
        Ok(number) if number <= most.into() => Ok(number as i32),
        Ok(_) => Err(format!("the limit is {most}")),
        Err(_) => Err(format!(
            "`{}` is not a whole number from 0 up",
            text.escape_debug()
        )),
    }
}

fn span(text: &str, most: u32) -> Result<Span, String> {
    let (min, max) = text
        .split_once("..")
        .ok_or("expected a range, such as 10..20")?;
    let span = Span::new(number(min, most)?, number(max, most)?);
    if span.min > span.max {
        Err(format!(
            "the range must run upwards, as in {}..{}",
            span.max, span.min
        ))
    } else {
        Ok(span)
    }
}

pub fn rooms(text: &str) -> Result<Span, String> {
    let most = MAX_ROOMS as u32;
    let within_a_tenth =
        |count: i32| Span::new(count - count / 10, (count + count / 10).min(most as i32));
    let rooms = if text.contains("..") {
        span(text, most)?
    } else {
        within_a_tenth(number(text, most)?)
    };
    if rooms.max < 2 {
        Err("a floor has at least 2 rooms".into())
    } else {
        Ok(rooms)
    }
}

pub fn difficulty(text: &str) -> Result<Difficulty, String> {
    if text.contains(|letter: char| letter.is_ascii_digit()) {
        return span(text, MAX_TARGET).map(Difficulty::Range);
    }
    choice("difficulty", text, &DIFFICULTIES)
}

pub fn target(text: &str) -> Result<(Measure, Span), String> {
    let (name, range) = text
        .split_once('=')
        .ok_or("expected NAME=MIN..MAX, such as width=40..80")?;
    Ok((name.parse()?, span(range, MAX_TARGET)?))
}

pub fn strategy(text: &str) -> Result<StrategyKind, String> {
    use StrategyKind::*;
    let others = [
        ("default", Random),
        ("1", LevelStrategy1),
        ("2", LevelStrategy2),
        ("3", LevelStrategy3),
    ];
    choice("strategy", text, &others).or_else(|_| choice("strategy", text, &STRATEGIES))
}

pub fn exits(text: &str) -> Result<Exits, String> {
    choice("weighting", text, &EXITS)
}

/// Case, `-` and `_` do not matter.
pub fn choice<T: Copy>(kind: &str, text: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let found = choices
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(&text.replace(['-', '_'], "")));
    found
        .map(|(_, value)| *value)
        .ok_or_else(|| unknown_name(kind, text, choices.iter().map(|(name, _)| *name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_of_rooms_means_within_a_tenth() {
        assert_eq!(
            [rooms("25"), rooms("8..12"), rooms("2000")],
            [(23, 27), (8, 12), (1800, 2000)].map(|(a, b)| Ok(Span::new(a, b)))
        );
        assert_eq!(rooms("2001"), Err("the limit is 2000".into()));
        assert_eq!(
            rooms("12..8"),
            Err("the range must run upwards, as in 8..12".into())
        );
    }

    #[test]
    fn a_misspelt_choice_is_given_the_nearest() {
        assert_eq!(
            strategy("level-strategy-2"),
            Ok(StrategyKind::LevelStrategy2)
        );
        assert_eq!(
            difficulty("hrad"),
            Err("unknown difficulty `hrad`; did you mean `hard`?".into())
        );
    }
}
