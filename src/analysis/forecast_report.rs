//! How good the forecasts of many runs were, beside simpler ones.

use std::collections::BTreeMap;

use super::plot::{PlotAxis, PlotMark, PlotPanel};
use super::stats::{fitted_error, mean_error};
use super::verification::Verified;

/// Little is known of a player before this floor, and little is at stake.
const FIRST_JUDGED: u32 = 4;
/// With fewer deaths than this, a Brier score is mostly luck.
const ENOUGH_DEATHS: usize = 30;
/// The upper ends of the groups of risk that are plotted, in percent.
const RISK_GROUPS: [f64; 8] = [2.0, 5.0, 10.0, 20.0, 30.0, 45.0, 65.0, 101.0];

/// The floors of one player, or one style of play.
pub struct ForecastReport {
    player: String,
    depths: BTreeMap<u32, Vec<Verified>>,
}

/// Sums over floors. The baselines are each chosen afterwards, for one depth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Scores {
    cleared: usize,
    deaths: usize,
    held: usize,
    risk: f64,
    /// Errors on cleared floors.
    error: f64,
    constant_error: f64,
    unlearnt_error: f64,
    count_error: f64,
    brier: f64,
    constant_brier: f64,
    replayed: usize,
    replay_gap: f64,
}

impl Scores {
    fn add_depth(&mut self, floors: &[Verified]) {
        let cleared: Vec<_> = floors.iter().filter(|it| it.has_held.is_some()).collect();
        let mut actuals: Vec<i32> = cleared.iter().map(|it| it.actual).collect();
        actuals.sort_unstable();
        let median = actuals.get(actuals.len() / 2).copied().unwrap_or(0);
        let pairs = |guess: &dyn Fn(&Verified) -> i32| {
            Vec::from_iter(cleared.iter().map(|it| (guess(it), it.actual)))
        };
        let count = cleared.len() as f64;
        self.cleared += cleared.len();
        self.held += cleared
            .iter()
            .filter(|it| it.has_held == Some(true))
            .count();
        self.error += count * mean_error(&pairs(&|it| it.forecast));
        self.constant_error += count * mean_error(&pairs(&|_| median));
        self.unlearnt_error += count * mean_error(&pairs(&|it| it.unlearnt));
        self.count_error += count * fitted_error(&pairs(&|it| it.monsters));

        let deaths = floors.len() - cleared.len();
        let rate = deaths as f64 / floors.len() as f64;
        self.deaths += deaths;
        for floor in floors {
            let died = f64::from(floor.has_held.is_none());
            self.risk += floor.risk;
            self.brier += (floor.risk - died).powi(2);
            self.constant_brier += (rate - died).powi(2);
            if let Some(again) = floor.again {
                self.replayed += 1;
                self.replay_gap += f64::from(again.abs_diff(floor.actual));
            }
        }
    }

    fn row(&self, label: &str) -> String {
        let mean = |sum: f64| sum / self.cleared.max(1) as f64;
        let gain = |ours: f64, theirs: f64| {
            if theirs > 0.0 {
                format!("{:.0}%", 100.0 * (1.0 - ours / theirs))
            } else {
                "-".into()
            }
        };
        let brier = if self.deaths < ENOUGH_DEATHS {
            "-".into()
        } else {
            gain(self.brier, self.constant_brier)
        };
        // Two plays each differ from the best guess, so their gap is larger by the root of 2.
        let noise = match self.replayed {
            0 => "-".into(),
            count => format!("{:.1}", self.replay_gap / count as f64 / 2f64.sqrt()),
        };
        format!(
            "{label:>5} {:>7} {:>5.1} {:>8.1} {:>4} {:>8.1} {:>5.1} {noise:>5} {:>7.0}% {:>6} {:>8.0} {brier:>5}\n",
            self.cleared,
            mean(self.error),
            mean(self.constant_error),
            gain(self.error, self.constant_error),
            mean(self.unlearnt_error),
            mean(self.count_error),
            100.0 * mean(self.held as f64),
            self.deaths,
            self.risk,
        )
    }
}

impl ForecastReport {
    pub const KEY: &str = "\
error     of the forecast, on cleared floors; `gain` is how far that is below `constant`
constant  the error of the player's own median at that depth, chosen afterwards
unlearnt  the error with learning turned off
count     the error of the best line through the number of monsters, fitted afterwards
noise     with --noise, the least error that the player's slips allow
foretold  the sum of the risks, which should match the deaths
Brier     how far the risk's Brier score is below the death rate's, given 30 deaths
";

    pub fn of(player: String) -> Self {
        Self {
            player,
            depths: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, floors: Vec<Verified>) {
        for floor in floors {
            self.depths.entry(floor.depth).or_default().push(floor);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.depths.is_empty()
    }

    /// The first depth that the summary and the plots take in.
    fn first_judged(&self) -> u32 {
        if self.depths.keys().any(|&depth| depth >= FIRST_JUDGED) {
            FIRST_JUDGED
        } else {
            1
        }
    }

    pub fn table(&self) -> String {
        let mut text = format!("{}\n", self.player);
        text += "floor cleared error constant gain unlearnt count noise in range deaths foretold Brier\n";
        let mut judged = Scores::default();
        for (&depth, floors) in &self.depths {
            let mut scores = Scores::default();
            scores.add_depth(floors);
            text += &scores.row(&depth.to_string());
            if depth >= self.first_judged() {
                judged.add_depth(floors);
            }
        }
        text + &judged.row(&format!("{} on", self.first_judged()))
    }

    /// Forecast against actual, and risk against deaths.
    pub(super) fn panels(&self) -> [PlotPanel; 2] {
        let floors: Vec<&Verified> = self
            .depths
            .range(self.first_judged()..)
            .flat_map(|(_, floors)| floors)
            .collect();
        let axis = |name: &str, max| PlotAxis {
            name: name.into(),
            max,
        };

        let mut costs = vec![PlotMark::Diagonal];
        let mut most = 0;
        for floor in floors.iter().filter(|it| it.has_held.is_some()) {
            costs.push(PlotMark::Dot([floor.forecast.into(), floor.actual.into()]));
            most = most.max(floor.forecast).max(floor.actual);
        }
        let most = f64::from((most.unsigned_abs() + 1).next_multiple_of(20));

        let mut groups = [(0.0, 0.0, 0); RISK_GROUPS.len()];
        for floor in &floors {
            let (risks, deaths, count) =
                &mut groups[RISK_GROUPS.partition_point(|&end| end <= 100.0 * floor.risk)];
            *risks += 100.0 * floor.risk;
            *deaths += 100.0 * f64::from(floor.has_held.is_none());
            *count += 1;
        }
        let mut risks = vec![PlotMark::Diagonal];
        for (risk, deaths, count) in groups.into_iter().filter(|&(.., count)| count > 0) {
            let at = [risk, deaths].map(|sum| sum / f64::from(count));
            risks.push(PlotMark::Group { at, count });
        }
        [
            PlotPanel {
                title: self.player.clone(),
                note: format!(
                    "{} cleared floors, from floor {}",
                    costs.len() - 1,
                    self.first_judged()
                ),
                axes: [axis("forecast", most), axis("actual", most)],
                marks: costs,
            },
            PlotPanel {
                title: self.player.clone(),
                note: "Floors grouped by risk, each with its number".into(),
                axes: [
                    axis("risk, in percent", 100.0),
                    axis("deaths, in percent", 100.0),
                ],
                marks: risks,
            },
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn floor(
        depth: u32,
        forecast: i32,
        actual: i32,
        risk: f64,
        has_held: Option<bool>,
    ) -> Verified {
        Verified {
            depth,
            forecast,
            risk,
            actual,
            has_held,
            unlearnt: forecast + 10,
            monsters: 5,
            again: Some(actual + 7),
        }
    }

    #[test]
    fn scores_match_those_worked_by_hand() {
        let mut scores = Scores::default();
        scores.add_depth(&[
            floor(4, 10, 12, 0.0, Some(true)),
            floor(4, 20, 40, 0.0, Some(false)),
            floor(4, 30, 29, 0.5, Some(true)),
            floor(4, 50, 99, 0.5, None),
        ]);
        let errors = [
            scores.error,
            scores.constant_error,
            scores.unlearnt_error,
            scores.count_error,
        ];
        assert_eq!(errors.map(f64::round), [23.0, 28.0, 29.0, 30.0]);
        assert_eq!((scores.brier, scores.constant_brier), (0.5, 0.75));
        let row = scores.row("4");
        assert_eq!(
            Vec::from_iter(row.split_whitespace()).join(" "),
            "4 3 7.7 9.3 18% 9.7 10.0 4.9 67% 1 1 -"
        );
    }

    #[test]
    fn the_summary_leaves_out_the_first_floors_and_takes_a_constant_for_each_depth() {
        let mut report = ForecastReport::of("someone".into());
        report.add(
            [(1, 90), (4, 10), (5, 60)]
                .map(|(depth, actual)| floor(depth, 10, actual, 0.0, Some(true)))
                .into(),
        );
        let table = report.table();
        let last: Vec<_> = table
            .lines()
            .last()
            .unwrap()
            .split_whitespace()
            .take(5)
            .collect();
        assert_eq!(last, ["4", "on", "2", "25.0", "0.0"], "{table}");
    }
}
