//! What many floors of one ruleset add up to, in memory that does not grow with their number.

use std::collections::BTreeSet;

use super::thought::Thought;
use super::variety::Variety;
use super::{Histogram, Metric, Metrics, Moments, Quantiles};
use crate::mission::LockKind;
use crate::source::plain;

pub struct Summary {
    pub name: String,
    pub histograms: Vec<Histogram>,
    /// Floors that could not be made.
    pub failed: u64,
    floors: u64,
    figures: Vec<(Moments, Quantiles)>,
    milliseconds: Quantiles,
    meet_targets: u64,
    with_loop: u64,
    need_key: u64,
    with_bare_dead_end: u64,
    locks: u64,
    locks_seen_first: u64,
    lock_kinds: BTreeSet<LockKind>,
    thought: Thought,
    variety: Variety,
    /// Floors of several depths come as whole runs.
    depths: BTreeSet<u32>,
}

impl Summary {
    pub fn new(name: &str, axes: &[(Metric, Metric)]) -> Self {
        Self {
            name: plain(name).into_owned(),
            histograms: axes.iter().map(|&(x, y)| Histogram::new(x, y)).collect(),
            failed: 0,
            floors: 0,
            figures: vec![Default::default(); Metric::ALL.len()],
            milliseconds: Quantiles::default(),
            meet_targets: 0,
            with_loop: 0,
            need_key: 0,
            with_bare_dead_end: 0,
            locks: 0,
            locks_seen_first: 0,
            lock_kinds: BTreeSet::new(),
            thought: Thought::default(),
            variety: Variety::default(),
            depths: BTreeSet::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.floors == 0
    }

    pub fn add(&mut self, floor: &Metrics) {
        self.floors += 1;
        self.thought.add(floor);
        self.variety.add(floor);
        self.depths.insert(floor.depth);
        for (metric, (moments, quantiles)) in Metric::ALL.iter().zip(&mut self.figures) {
            moments.add((metric.of)(floor));
            quantiles.add((metric.of)(floor));
        }
        for histogram in &mut self.histograms {
            histogram.add(floor);
        }
        self.milliseconds.add(floor.time.as_secs_f64() * 1000.0);
        self.meet_targets += u64::from(floor.targets_missed == 0);
        self.with_loop += u64::from(floor.loops > 0);
        self.need_key += u64::from(floor.needs_key);
        self.with_bare_dead_end += u64::from(floor.bare_dead_ends > 0);
        self.locks += floor.locks as u64;
        self.locks_seen_first += floor.locks_seen_first as u64;
        self.lock_kinds.extend(&floor.lock_kinds);
    }

    /// A label and a value for each row of the table.
    fn rows(&self, timed: bool, as_runs: bool) -> Vec<(&'static str, String)> {
        let share = |part: u64, whole: u64| {
            format!("{part} ({:.2}%)", part as f64 * 100.0 / whole.max(1) as f64)
        };
        let mut rows = vec![
            ("", self.name.clone()),
            ("proved fair", share(self.floors, self.floors + self.failed)),
            ("met every target", share(self.meet_targets, self.floors)),
            ("have a loop", share(self.with_loop, self.floors)),
            ("need a key", share(self.need_key, self.floors)),
            (
                "have a bare dead end",
                share(self.with_bare_dead_end, self.floors),
            ),
            ("locks seen first", share(self.locks_seen_first, self.locks)),
            ("kinds of lock", self.lock_kinds.len().to_string()),
        ];
        for (label, part, whole) in self.thought.rows(as_runs) {
            rows.push((label, share(part, whole)));
        }
        let (commonest, rooms) = self.variety.commonest_height();
        rows.push(("commonest room height", share(commonest, rooms)));
        rows.push(("main ideas", self.variety.ideas().to_string()));
        if as_runs {
            let shared = self.variety.shared_ideas();
            let percent = shared.map_or("-".into(), |it| format!("{:.2}%", it * 100.0));
            rows.push(("ideas two runs share", percent));
        }
        rows.extend([
            ("", String::new()),
            ("", "mean  deviation  median".to_owned()),
        ]);
        for (metric, (moments, quantiles)) in Metric::ALL.iter().zip(&self.figures) {
            let figures = format!(
                "{:.3} {:>10.3} {:>7.3}",
                moments.mean(),
                moments.deviation(),
                quantiles.at(50)
            );
            rows.push((metric.name, figures));
        }
        if timed {
            for (label, percent) in [
                ("median ms", 50),
                ("99th percentile ms", 99),
                ("worst ms", 100),
            ] {
                rows.push((label, format!("{:.3}", self.milliseconds.at(percent))));
            }
        }
        rows
    }
}

/// One column for each summary, then their histograms side by side.
pub fn report(summaries: &[Summary], timed: bool) -> String {
    let as_runs = summaries.iter().any(|summary| summary.depths.len() > 1);
    let columns: Vec<_> = summaries
        .iter()
        .map(|summary| summary.rows(timed, as_runs))
        .collect();
    let mut text = String::new();
    for (row, (label, _)) in columns[0].iter().enumerate() {
        let cells: String = columns
            .iter()
            .map(|column| format!("{:>29}", column[row].1))
            .collect();
        text += format!("{label:<21}{cells}").trim_end();
        text.push('\n');
    }
    for index in 0..summaries[0].histograms.len() {
        text += &format!(
            "\n{}",
            super::histogram::draw_text(&alike(summaries, index))
        );
    }
    text
}

/// A row of histograms for each pair of axes.
pub fn plot(summaries: &[Summary]) -> String {
    let titles: Vec<_> = summaries
        .iter()
        .map(|summary| summary.name.as_str())
        .collect();
    let row = |index: usize| super::histogram::panels(&alike(summaries, index), &titles);
    let panels: Vec<_> = (0..summaries[0].histograms.len()).flat_map(row).collect();
    super::plot::svg(
        &panels,
        if summaries.len() == 1 {
            panels.len().min(3)
        } else {
            summaries.len()
        },
    )
}

fn alike(summaries: &[Summary], index: usize) -> Vec<&Histogram> {
    summaries
        .iter()
        .map(|summary| &summary.histograms[index])
        .collect()
}
