//! What `check` prints about a mission or a ruleset.

use std::fmt::Write;

use serde_json::json;

use crate::analysis::{Example, Faults, Review};
use crate::mission::{Mission, Move, Stranding, Verdict};
use crate::source::{counted, json_line, plain};

/// Whether the hero can be stranded, if that is known, and the moves that do it.
fn stranding(verdict: &Verdict) -> (Option<bool>, &[Move]) {
    match &verdict.stranding {
        Stranding::Never => (Some(false), &[]),
        Stranding::After(moves) => (Some(true), moves),
        Stranding::Unknown => (None, &[]),
    }
}

pub fn mission_json(mission: &Mission, verdict: &Verdict, is_fair: bool) -> String {
    let (can_strand, moves) = stranding(verdict);
    let witness: Vec<_> = moves
        .iter()
        .map(|&step| witness_step(mission, step))
        .collect();
    let unenterable: Vec<_> = verdict
        .unenterable
        .iter()
        .map(|&id| &mission.area(id).name)
        .collect();
    let report = json!({
        "finishable": verdict.finishable,
        "can_strand": can_strand,
        "witness": witness,
        "unenterable": unenterable,
        "fair": is_fair,
        "flips": verdict.flips,
    });
    json_line(&report) + "\n"
}

fn witness_step(mission: &Mission, step: Move) -> serde_json::Value {
    let name = |area| &mission.area(area).name;
    let text = step.describe(mission);
    let ends = |passage| {
        (
            name(mission.passage(passage).from),
            name(mission.passage(passage).to),
        )
    };
    match step {
        Move::Take { key, area } => {
            json!({"move": "take", "key": mission.key(key).name, "room": name(area), "text": text})
        }
        Move::Open { passage, .. } => {
            json!({"move": "open", "from": ends(passage).0, "to": ends(passage).1, "text": text})
        }
        Move::Flip { switch, area, to } => {
            let switch = &mission.switch(switch).name;
            json!({"move": "flip", "switch": switch, "state": to, "room": name(area), "text": text})
        }
        Move::Drop { passage } => {
            json!({"move": "drop", "from": ends(passage).0, "to": ends(passage).1, "text": text})
        }
    }
}

pub fn mission_text(
    mission: &Mission,
    verdict: &Verdict,
    is_fair: bool,
) -> Result<String, std::fmt::Error> {
    let (can_strand, moves) = stranding(verdict);
    let yes_or_no = |answer: Option<bool>| match answer {
        Some(true) => "yes",
        Some(false) => "no",
        None => "not known",
    };
    // A search that was cut short shows nothing by having found no exit.
    let is_known = verdict.finishable || can_strand.is_some();
    let finishable = is_known.then_some(verdict.finishable);
    let mut text = format!("{} rooms\n", mission.areas.len());
    writeln!(text, "can be finished: {}", yes_or_no(finishable))?;
    if let Some(flips) = verdict.flips
        && !mission.switches.is_empty()
    {
        writeln!(text, "fewest flips: {flips}")?;
    }
    writeln!(text, "can strand the hero: {}", yes_or_no(can_strand))?;
    for (number, step) in moves.iter().enumerate() {
        writeln!(text, "  {}. {}", number + 1, plain(&step.describe(mission)))?;
    }
    if is_fair {
        text += "proved fair\n";
    }
    Ok(text)
}

pub fn ruleset_text(review: &Review) -> Result<String, std::fmt::Error> {
    let place = |example: &Example| {
        let Example {
            seed, depth, cause, ..
        } = example;
        format!("--seed {:?} --depth {depth}: {}", seed.name(), plain(cause))
    };
    let mut text = format!(
        "{}: {} tried\n",
        plain(&review.ruleset),
        counted(review.floors, "floor")
    );
    let heading = text.len();
    for label in &review.never_removed {
        writeln!(text, "error: no rule removes the non-terminal `{label}`")?;
    }
    let kinds = [
        (
            &review.failed,
            "error",
            "floor could not be made",
            "floors could not be made",
        ),
        (
            &review.unfair,
            "error",
            "mission was unfair, and was thrown away",
            "missions were unfair, and were thrown away",
        ),
        (
            &review.discarded,
            "warning",
            "attempt was thrown away",
            "attempts were thrown away",
        ),
    ];
    let mut told: Vec<&Example> = Vec::new();
    for (Faults { count, examples }, level, of_one, of_many) in
        kinds.into_iter().filter(|(faults, ..)| faults.count > 0)
    {
        writeln!(
            text,
            "{level}: {count} {}",
            if *count == 1 { of_one } else { of_many }
        )?;
        for example in examples.iter().take(3) {
            if !told.iter().any(|earlier| example.has_cause_of(earlier)) {
                writeln!(text, "  {}", place(example))?;
                told.push(example);
            }
        }
    }
    for missed in &review.missed {
        writeln!(
            text,
            "warning: the {} target was missed on {} of {} floors",
            missed.target, missed.count, review.floors
        )?;
        writeln!(text, "  {}", place(&missed.example))?;
    }
    for rule in &review.never_fired {
        writeln!(text, "warning: rule \"{}\" never fired", plain(rule))?;
    }
    for room in &review.never_placed {
        writeln!(
            text,
            "warning: room \"{}\" was never used: {}",
            plain(&room.room),
            room.cause
        )?;
    }
    if review.cut_short && review.failed.count == 0 {
        writeln!(
            text,
            "warning: the limit on work was reached, so no more were tried; use --depth for one floor"
        )?;
    }
    Ok(if text.len() == heading && review.warnings.is_empty() {
        text + "no faults found\n"
    } else {
        text
    })
}
