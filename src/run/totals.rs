//! Many records at once: means by depth, and a verdict on the player.

use std::collections::BTreeMap;

use super::{FloorRecord, Outcome, Record};
use crate::source::counted;

/// A mean gap smaller than this is called "as forecast".
const NOTICEABLE_GAP: i32 = 3;

/// The means of the floors that were played at one depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DepthSummary {
    pub depth: u32,
    pub played: usize,
    pub designed: i32,
    pub forecast: i32,
    /// Of those floors that have them.
    pub range: Option<(i32, i32)>,
    pub risk_percent: Option<i32>,
    pub actual: i32,
    /// Some of the floors were not cleared.
    pub cut_short: bool,
}

fn mean(floors: &[&FloorRecord], value: impl Fn(&FloorRecord) -> i32) -> i32 {
    let (sum, count) = (
        floors
            .iter()
            .map(|floor| i64::from(value(floor)))
            .sum::<i64>(),
        floors.len().max(1) as i64,
    );
    (2 * sum + count).div_euclid(2 * count) as i32
}

pub fn by_depth<'a>(records: impl IntoIterator<Item = &'a Record>) -> Vec<DepthSummary> {
    let mut depths: BTreeMap<u32, Vec<&FloorRecord>> = BTreeMap::new();
    for floor in records.into_iter().flat_map(|record| &record.floors) {
        depths.entry(floor.depth).or_default().push(floor);
    }
    let summary = |(depth, floors): (u32, Vec<&FloorRecord>)| {
        let mut ranged = floors.clone();
        ranged.retain(|floor| floor.range().is_some());
        let of_ranged = |value: fn(&FloorRecord) -> Option<i32>| {
            ranged
                .first()
                .map(|_| mean(&ranged, |floor| value(floor).unwrap_or(0)))
        };
        DepthSummary {
            range: of_ranged(|floor| floor.forecast_low)
                .zip(of_ranged(|floor| floor.forecast_high)),
            risk_percent: of_ranged(|floor| Some((floor.risk? * 100.0).round() as i32)),
            depth,
            played: floors.len(),
            designed: mean(&floors, |floor| floor.designed),
            forecast: mean(&floors, |floor| floor.forecast),
            actual: mean(&floors, FloorRecord::judged),
            cut_short: floors.iter().any(|floor| floor.outcome != Outcome::Cleared),
        }
    };
    depths.into_iter().map(summary).collect()
}

/// Whether the player loses less or more than forecast. Floors still in play are left out.
pub fn verdict<'a>(records: impl IntoIterator<Item = &'a Record>) -> String {
    let floors = records.into_iter().flat_map(|record| &record.floors);
    let floors: Vec<_> = floors
        .filter(|floor| floor.outcome != Outcome::Playing)
        .collect();
    let (forecast, actual) = (
        mean(&floors, |floor| floor.forecast),
        mean(&floors, FloorRecord::judged),
    );
    let how = match actual.saturating_sub(forecast) {
        _ if floors.is_empty() => {
            return "No floor has been finished yet, so the forecast is untested.".into();
        }
        NOTICEABLE_GAP.. => "worse than",
        gap if gap <= -NOTICEABLE_GAP => "better than",
        _ => "about as well as",
    };
    let count = counted(floors.len(), "floor");
    format!("You do {how} forecast: {actual} against {forecast}, over {count}.")
}

/// How often the range held. Empty if no floor has put it to the test.
pub fn range_verdict<'a>(records: impl IntoIterator<Item = &'a Record>) -> String {
    let floors = records.into_iter().flat_map(|record| &record.floors);
    let tests: Vec<bool> = floors.filter_map(FloorRecord::has_held).collect();
    if tests.is_empty() {
        return String::new();
    }
    let held = tests.iter().filter(|&&has_held| has_held).count();
    let count = counted(tests.len(), "floor");
    format!("The range held on {held} of {count}. Its aim is 4 in 5.")
}
