//! Seeds for a player who names none: a made-up one, or the day's.

use std::time::{SystemTime, UNIX_EPOCH};

use serde::Deserialize;

use crate::seed::Seed;
use crate::source::Source;

const SECONDS_A_DAY: u64 = 86_400;

#[derive(Deserialize)]
struct Words {
    qualities: Vec<String>,
    creatures: Vec<String>,
}

/// A new seed that is easy to say, such as `tawny-heron-41`.
pub fn memorable_seed() -> Seed {
    let source = Source::new("data/seeds.ron", include_str!("../../data/seeds.ron"));
    let words: Words = source.parse_ron().expect("the built-in words are tested");
    let moment = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default()
        .as_nanos();
    let mut stream = Seed::new(&moment.to_string()).stream("seed name", std::process::id().into());
    let [quality, creature] =
        [&words.qualities, &words.creatures].map(|list| &list[stream.index(list.len())]);
    Seed::new(&format!("{quality} {creature} {}", stream.between(10, 99)))
}

/// The seed that everyone gets today, by the date in UTC.
pub fn daily_seed() -> Seed {
    Seed::new(&format!("daily {}", date(super::now() / SECONDS_A_DAY)))
}

/// The date so many days after the start of 1970.
fn date(mut days: u64) -> String {
    let mut months = (1970_u64..).flat_map(|year| {
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let lengths = [
            31,
            28 + u64::from(leap),
            31,
            30,
            31,
            30,
            31,
            31,
            30,
            31,
            30,
            31,
        ];
        (1..)
            .zip(lengths)
            .map(move |(month, length)| (year, month, length))
    });
    let found =
        months.find(|&(.., length)| days.checked_sub(length).map(|left| days = left).is_none());
    let (year, month, _) = found.expect("the months never run out");
    format!("{year}-{month:02}-{:02}", days + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_count_leap_days() {
        assert_eq!(
            [0, 11_016, 19_782, 19_783].map(date),
            ["1970-01-01", "2000-02-29", "2024-02-29", "2024-03-01"]
        );
    }

    #[test]
    fn a_made_up_seed_is_two_words_and_a_number() {
        assert_eq!(memorable_seed().name().split('-').count(), 3);
    }
}
