//! Records as CSV.

use std::io;

use super::Record;
use crate::source::plain;

/// One row for each floor of each run.
pub fn write_csv(records: &[Record], out: impl io::Write) -> io::Result<()> {
    const HEADINGS: &str = "seed,ruleset,difficulty,save,run_outcome,score,practice,assisted,depth,outcome,turns,monsters,designed,forecast,actual,hero,challenges,forecast_low,forecast_high,risk,stairway,pitch";
    let mut csv = csv::WriterBuilder::new()
        .has_headers(false)
        .from_writer(out);
    csv.write_record(HEADINGS.split(','))?;
    for record in records {
        let names = [
            record.seed.name(),
            &record.ruleset,
            &record.difficulty,
            record.save.as_deref().unwrap_or(""),
        ]
        .map(csv_text);
        for floor in &record.floors {
            csv.serialize((
                &names,
                record.outcome,
                record.score,
                record.practice,
                record.assisted,
                (floor.depth, floor.outcome, floor.turns, floor.monsters),
                (floor.designed, floor.forecast, floor.actual),
                [
                    csv_text(&record.hero),
                    csv_text(&record.challenges.join(" ")),
                ],
                (floor.forecast_low, floor.forecast_high, floor.risk),
                (floor.stairway, floor.pitch),
            ))?;
        }
    }
    csv.flush()
}

/// Text that a spreadsheet will not take for a formula.
pub fn csv_text(text: &str) -> String {
    let text = plain(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text.into_owned()
    }
}
