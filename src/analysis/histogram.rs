//! Expressive range: how many floors fall in each bin of two metrics (Lavender 2015, 4.2.1.3).

use std::collections::BTreeMap;

use super::plot::{PlotAxis, PlotMark, PlotPanel};
use super::{Metric, Metrics};

/// How many floors fall in each cell.
type Bins = BTreeMap<[usize; 2], u64>;

/// The bins along each side of a picture.
const BINS: usize = 40;
const TEXT_ROWS: usize = 10;
const TEXT_COLUMNS: usize = 60;
const SHADES: &[u8] = b" .:-=+*#%@";

#[derive(Clone, Debug)]
pub struct Histogram {
    axes: [Metric; 2],
    counts: Bins,
}

impl Histogram {
    pub fn new(x: Metric, y: Metric) -> Self {
        Self {
            axes: [x, y],
            counts: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, floor: &Metrics) {
        // A share's bins include their upper edge, so that exactly 1 is in the last of forty.
        let bin = self.axes.map(|axis| {
            ((axis.of)(floor) / axis.step - if axis.is_count() { 0.0 } else { 1e-9 }) as usize
        });
        *self.counts.entry(bin).or_default() += 1;
    }

    /// Counts on a grid of this size, where `extent` bins span each axis.
    fn gridded(&self, extent: [usize; 2], size: [usize; 2]) -> Bins {
        let mut cells = BTreeMap::new();
        for (bin, count) in &self.counts {
            let [columns, rows] = [0, 1].map(|axis| {
                let edge = |bin: usize| bin * size[axis] / extent[axis];
                edge(bin[axis])..edge(bin[axis] + 1).max(edge(bin[axis]) + 1)
            });
            for cell in columns.flat_map(|column| rows.clone().map(move |row| [column, row])) {
                *cells.entry(cell).or_default() += count;
            }
        }
        cells
    }
}

/// Histograms of the same axes, brought to one scale so that they can be compared.
struct Scaled {
    axes: [PlotAxis; 2],
    grids: Vec<Bins>,
    peak: u64,
}

impl Scaled {
    fn new(alike: &[&Histogram], size: [usize; 2]) -> Self {
        let bins = || alike.iter().flat_map(|histogram| histogram.counts.keys());
        let extent = [0, 1].map(
            |axis| match bins().map(|bin| bin[axis] + 1).max().unwrap_or(1) {
                used @ ..=20 if alike[0].axes[axis].is_count() => used.next_multiple_of(10),
                used => used.next_multiple_of(BINS),
            },
        );
        let grids: Vec<_> = alike
            .iter()
            .map(|histogram| histogram.gridded(extent, size))
            .collect();
        let axis = |axis: usize| {
            let metric = alike[0].axes[axis];
            PlotAxis {
                name: metric.name.to_owned(),
                max: (extent[axis] as f64 * metric.step * 1e3).round() / 1e3,
            }
        };
        Self {
            axes: [0, 1].map(axis),
            peak: grids
                .iter()
                .flat_map(BTreeMap::values)
                .copied()
                .max()
                .unwrap_or(1),
            grids,
        }
    }
}

pub fn draw_text(alike: &[&Histogram]) -> String {
    let columns = if alike.len() == 1 {
        BINS
    } else {
        TEXT_COLUMNS / alike.len() / 20 * 20
    };
    let Scaled {
        axes: [x, y],
        grids,
        peak,
    } = Scaled::new(alike, [columns, TEXT_ROWS]);
    let beside = |part: &dyn Fn(&Bins) -> String| {
        grids
            .iter()
            .map(part)
            .collect::<Vec<_>>()
            .join("   ")
            .trim_end()
            .to_owned()
            + "\n"
    };
    let mut text = format!(
        "{} (up) against {} (across); @ is {peak} floors\n",
        y.name, x.name
    );
    for row in (0..TEXT_ROWS).rev() {
        let label = if row == TEXT_ROWS - 1 {
            y.max.to_string()
        } else if row == 0 {
            "0".into()
        } else {
            String::new()
        };
        text += &beside(&|grid| {
            let shade = |column| {
                grid.get(&[column, row]).map_or(0, |count| {
                    (count * (SHADES.len() as u64 - 1)).div_ceil(peak)
                })
            };
            format!(
                "{label:>5} |{}|",
                (0..columns)
                    .map(|column| char::from(SHADES[shade(column) as usize]))
                    .collect::<String>()
            )
        });
    }
    text + &beside(&|_| format!("      +{}+", "-".repeat(columns)))
        + &beside(&|_| format!("      0{:>width$}", x.max, width = columns + 1))
}

/// One panel for each histogram, under these titles.
pub fn panels(alike: &[&Histogram], titles: &[&str]) -> Vec<PlotPanel> {
    let Scaled { axes, grids, peak } = Scaled::new(alike, [BINS; 2]);
    let mut panels = Vec::new();
    for (index, grid) in grids.into_iter().enumerate() {
        let mut marks = Vec::new();
        for (cell, count) in grid {
            marks.push(PlotMark::Cell {
                cell,
                of: BINS,
                strength: count as f64 / peak as f64,
            });
        }
        let floors: u64 = alike[index].counts.values().sum();
        panels.push(PlotPanel {
            title: titles[index].to_owned(),
            note: format!("{floors} floors; the darkest shade is {peak}"),
            axes: axes.clone(),
            marks,
        });
    }
    panels
}
