//! What the two benchmarks share.

use keydelve::{Floor, Generator};

/// Each is ten times the other. The largest may have 1,980 rooms, and no floor has over 2,000.
pub const SCALES: [[u32; 2]; 2] = [[25, 250], [180, 1800]];

/// `delve` as it was written in format 1, with no puzzles to search for.
pub const PLAIN_DELVE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../rulesets/format1/delve.ron"
);

/// Each set of rules, with what it is called in a report.
pub const RULES: [(&str, &str); 2] = [("format 1", PLAIN_DELVE), ("today's", "delve")];

/// The rooms are as `--rooms N` means them: within a tenth.
pub fn sized(ruleset: &str, rooms: u32) -> Generator {
    Generator::load(ruleset)
        .and_then(|it| it.with_rooms(rooms - rooms / 10..=rooms + rooms / 10))
        .unwrap()
}

/// The numbered floors go round all ten depths.
pub fn floor(generator: &Generator, number: u32) -> Floor {
    generator
        .floor(&format!("bench-{number}"), 1 + number % generator.depths())
        .unwrap()
}

pub fn percentile(values: &[f64], percent: usize) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() * percent).div_ceil(100).max(1) - 1]
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
