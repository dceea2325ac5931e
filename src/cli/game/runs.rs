//! `runs`: the log of every run.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use crate::cli::{Failure, warn};
use crate::run::{
    DepthSummary, Home, Record, by_depth, change_of_habits, range_verdict, verdict, write_csv,
};
use crate::source::{counted, json_line, plain};

/// The difficulty for which a bar is one character longer.
const BAR_STEP: i32 = 3;
const LONGEST_BAR: i32 = 50;

#[derive(Args)]
pub struct RunsArgs {
    /// One JSON object for each run
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// One CSV row for each floor
    #[arg(long)]
    csv: bool,
}

impl RunsArgs {
    pub fn run(self, home: Option<PathBuf>) -> Result<(), Failure> {
        let (records, faults) = Home::locate(home.as_deref())?.records();
        for fault in &faults {
            warn(fault.to_string());
        }
        let mut text = Vec::new();
        if self.csv {
            write_csv(&records, &mut text)?;
        } else if self.json {
            for record in &records {
                writeln!(text, "{}", json_line(record))?;
            }
        } else {
            write_text(&records, &mut text)?;
        }
        crate::cli::print(text)
    }
}

fn write_text(records: &[Record], out: &mut impl Write) -> io::Result<()> {
    if records.is_empty() {
        return writeln!(out, "No runs yet. Start one with `keydelve play`.");
    }
    for record in records {
        let ruleset = plain(&record.ruleset);
        let save = plain(record.save.as_deref().unwrap_or(""));
        writeln!(
            out,
            "{} ({ruleset}, {}): {}, {}, score {}",
            record.seed,
            record.difficulty,
            record.fate(),
            counted(record.turns, "turn"),
            record.score
        )?;
        writeln!(out, "  {save}\n{}", record.table())?;
    }
    let earnest = || records.iter().filter(|record| !record.practice);
    writeln!(
        out,
        "Mean difficulty over all runs but practice (a floor cut short counts as at least its forecast)"
    )?;
    for DepthSummary {
        depth,
        played,
        designed,
        forecast,
        actual,
        ..
    } in by_depth(earnest())
    {
        let label = format!("floor {depth} ({played} played)");
        for (label, name, value, mark) in [
            (&*label, "designed", designed, "."),
            ("", "forecast", forecast, "="),
            ("", "actual", actual, "#"),
        ] {
            let bar = mark.repeat((value / BAR_STEP).clamp(0, LONGEST_BAR) as usize);
            writeln!(
                out,
                "{}",
                format!("  {label:<22}{name:<9}{value:>4} {bar}").trim_end()
            )?;
        }
    }
    writeln!(out, "\n{}", verdict(earnest()))?;
    let held = range_verdict(earnest());
    if !held.is_empty() {
        writeln!(out, "{held}\n")?;
    }
    let floors = earnest().flat_map(|record| &record.floors);
    for line in change_of_habits(floors.filter_map(|floor| floor.habits)) {
        writeln!(out, "{line}")?;
    }
    Ok(())
}
