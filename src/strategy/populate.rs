//! The third stage: object rules put monsters, hazards and rewards in the rooms.
//!
//! The ruleset's object phases run in order on the floor's `contents`. Most apply their rules a
//! given number of times. A `Climb` phase applies them until the targets are met.

use super::contents::Contents;
use super::draft::Draft;
use super::driver::{Controls, Driver};
use super::fault::Fault;
use super::job::Job;
use super::tactics::StrategyKind;
use super::workpiece::Workpiece;
use crate::budget::Work;
use crate::estimate::{Measure, Span, Survey, Target};
use crate::grammar::{Phase, Repetition, RuleId, Runaway};
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;

/// A difficulty range wider than this is entered at a random value, not at its nearest edge.
const AIM_WIDTH: i32 = 8;

pub struct Populated {
    pub mission: Mission,
    /// One for each target. Those that need tiles are not real yet.
    pub values: Vec<i32>,
    pub primary_path: Vec<AreaId>,
    pub tour: Vec<AreaId>,
    pub applied: Vec<RuleId>,
    /// How many moves the climbs measured.
    pub moves: u32,
}

pub fn populate<'p>(
    job: &Job,
    draft: Draft,
    phases: impl Iterator<Item = &'p Phase>,
    targets: &[Target],
    driver: Option<&Driver>,
    stream: &mut Stream,
) -> Result<Populated, Fault> {
    let mut survey = Survey::new(
        &draft.mission,
        job.content,
        job.reference,
        job.sizes,
        job.budget,
    );
    survey.rhythm = job.book.rhythm.as_ref();
    if job.budget.is_spent() {
        return Err(Fault::TooManyKeys);
    }
    let mut contents = Contents::new(job, draft, survey, targets, stream);
    if job.budget.is_spent() {
        return Err(Fault::SlowSimulation);
    }

    let ranges = Ranges::draw(targets, stream);
    let mut moves = 0;
    for phase in phases {
        contents.derivation.is_exhausting = phase.run == Repetition::Exhaust;
        contents.begin_phase(phase.run == Repetition::Climb, stream);
        job.note(|notebook| notebook.objects.begin(phase, &contents.derivation));
        let result = match driver {
            Some(driver) if phase.run == Repetition::Climb => {
                let rules = named_rules(job, phase);
                driver(Controls {
                    rules,
                    targets,
                    work: &mut contents,
                    stream,
                })
                .map(|()| 0)
            }
            _ => run_phase(job, phase, &mut contents, &ranges, stream),
        };
        if result.is_err() {
            job.note(|notebook| notebook.objects.steps = contents.derivation.take_record());
        }
        // A hero that cannot be simulated even once is the cause, and not the rule that came next.
        if contents.is_beyond_measuring() {
            return Err(Fault::SlowSimulation);
        }
        moves += result?;
    }

    contents.finish(stream);
    job.note(|notebook| notebook.objects.steps = contents.derivation.take_record());

    // The caller walks the hero once more, for the record, and that is paid for here.
    let measured = contents.measurement().clone();
    if !job.budget.affords(Work::Glance, measured.cost) {
        return Err(Fault::SlowSimulation);
    }
    Ok(Populated {
        mission: contents.mission,
        values: measured.values,
        primary_path: contents.survey.primary_path,
        tour: contents.survey.tour,
        applied: contents.derivation.applied().to_vec(),
        moves,
    })
}

/// The goals of the two climbs. Each list has one range for each target.
struct Ranges {
    /// The targets' own.
    targets: Vec<Span>,
    /// The same, with a wide difficulty narrowed to a random part of it. A climb stops on entering
    /// its range, so without this every floor would be at the edge of its difficulty.
    aims: Vec<Span>,
}

impl Ranges {
    fn draw(targets: &[Target], stream: &mut Stream) -> Self {
        let mut goals = Vec::with_capacity(targets.len());
        let mut aims = Vec::with_capacity(targets.len());
        for target in targets {
            let mut goal = target.span;
            if target.measure().is_some_and(Measure::is_of_shape) {
                // No object rule can mend a miss here, and it must not hold up the targets below
                // it.
                goal = Span::new(0, i32::MAX);
            }
            let mut aim = goal;
            if target.measure() == Some(Measure::Difficulty) && goal.max - goal.min > AIM_WIDTH {
                let width = AIM_WIDTH.max((goal.max - goal.min) / 8);
                let min = stream.between(goal.min, goal.max - width);
                aim = Span::new(min, min + width);
            }
            goals.push(goal);
            aims.push(aim);
        }
        Self {
            targets: goals,
            aims,
        }
    }
}

/// Returns how many moves its climbs measured.
fn run_phase(
    job: &Job,
    phase: &Phase,
    contents: &mut Contents,
    ranges: &Ranges,
    stream: &mut Stream,
) -> Result<u32, Runaway> {
    let rooms = contents.nodes();
    let is_climb = phase.run == Repetition::Climb;
    if is_climb && job.tactics.kind == StrategyKind::Random {
        // This strategy looks at no target. When its first goal is missed, it makes about as many
        // rewrites as the graph lacks of the rooms that it is told of. So it is given a goal that
        // is always missed, and told of twice the rooms: that is one rewrite for each room.
        let out_of_reach = [Span::new(i32::MAX, i32::MAX)];
        return job.run_phase(phase, contents, &out_of_reach, 2 * rooms, stream);
    }
    let mut moves = job.run_phase(phase, contents, &ranges.aims, rooms, stream)?;
    if is_climb && ranges.aims != ranges.targets {
        // A missed aim has held up the targets below it, although its target may be met.
        moves += job.run_phase(phase, contents, &ranges.targets, rooms, stream)?;
    }
    Ok(moves)
}

/// Those of a phase's rules that weigh anything on this floor.
fn named_rules<'a>(job: &Job<'a>, phase: &Phase) -> Vec<(&'a str, RuleId)> {
    let mut rules = Vec::new();
    for (id, weight) in job.weighted(phase) {
        if weight > 0 {
            rules.push((job.book.grammar.rule(id).name.as_str(), id));
        }
    }
    rules
}
