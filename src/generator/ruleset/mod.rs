//! Rulesets: the text of one and of those that it extends, checked and compiled.

mod compiled;
mod doubts;
mod file;
mod inheritance;
mod library;
mod rules;
mod words;

pub use compiled::{Origin, Ruleset};
use compiled::{Schedule, Spot};
pub use file::{Pairs, Presets};
use file::{RulesetFile, StageFile, TargetFile, field_error, field_offset};
use inheritance::{Files, inherit};
pub use library::{DEFAULT, RULESET_FILE, Whereabouts, built_in, built_in_names, chain, find};
use rules::Remit;

use super::pack::Assets;
use crate::content::Content;
use crate::estimate::Measure;
use crate::grammar::{Axiom, Curve, Phase, Repetition};
use crate::mission::MAX_ROOMS;
use crate::source::{Source, SourceError, Warnings};
use crate::space::Furnishings;
use crate::strategy::Rulebook;
use crate::strategy::evolve::Kind;

/// The most floors in a run.
const MAX_FLOORS: usize = 100;
/// The highest value that a target may ask for.
pub const MAX_TARGET: u32 = 1_000_000;
const DEFAULT_ATTEMPTS: u8 = 8;

impl Ruleset {
    /// `sources` is the ruleset, then what it extends, and so on.
    pub fn compile(
        sources: &[Source],
        content: &Content,
        assets: &Assets,
    ) -> Result<Self, SourceError> {
        let files: Vec<_> = sources
            .iter()
            .map(|source| Ok((source, RulesetFile::parse(source)?)))
            .collect::<Result<_, _>>()?;
        let Some((top_source, top)) = files.first() else {
            return Err(SourceError::whole("ruleset", "has no text"));
        };
        let missing = |field: &str| {
            top_source.error(format!(
                "has no `{field}`: add it, or `extends: \"{DEFAULT}\"`"
            ))
        };

        let (source, heroes) =
            inherit(&files, |file| &file.heroes).ok_or_else(|| missing("heroes"))?;
        if !(1..=MAX_FLOORS).contains(&heroes.len()) {
            return Err(field_error(
                source,
                "heroes",
                format!("give one hero for each floor, from 1 to {MAX_FLOORS} of them"),
            ));
        }
        let heroes = heroes
            .iter()
            .map(|hero| hero.resolve(content))
            .collect::<Result<_, _>>();
        let heroes = heroes.map_err(|error| source.error_near(error.name(), error.to_string()))?;
        let (source, targets) =
            inherit(&files, |file| &file.targets).ok_or_else(|| missing("targets"))?;
        let has_own_targets = std::ptr::eq(source, *top_source);
        let mut targets =
            schedules(targets).map_err(|message| field_error(source, "targets", message))?;

        // A new start makes the old stages meaningless, so a shape is inherited from that file on,
        // or not at all.
        let owner = files
            .iter()
            .position(|(_, file)| {
                file.start.is_some() || file.evolve.is_some() || file.carves_all()
            })
            .ok_or_else(|| missing("start"))?;
        let (shape_files, (source, file)) = (&files[..=owner], &files[owner]);
        let mut warnings = Warnings::default();
        let glossary = words::glossary(&files, &assets.rooms)?;
        let rooms = words::room_book(&files, &assets.rooms, &glossary, &mut warnings)?;
        let mut book = rules::empty_book(&files, content, glossary)?;
        book.shapes.clone_from(&rooms.rules);
        book.is_on_grid = rooms.arrangement.pitch().is_some();
        book.rhythm = inherit(&files, |file| &file.pacing).map(|(_, rhythm)| rhythm.clone());
        if let Some(rhythm) = &book.rhythm {
            add_pacing(&mut targets, rhythm.within);
        }
        let origin = origin(source, file, &mut book)?;
        let carving = inherit(shape_files, |file| &file.carve);
        if let Some((source, Err(error))) =
            carving.map(|(source, carving)| (source, carving.by.check(&rooms)))
        {
            return Err(field_error(source, "carve", error.to_string()));
        }
        let mut add = |stages: Option<(&Source, &Vec<_>)>, remit| {
            stages.map_or(Ok(Vec::new()), |(source, stages)| {
                let first = book.terms.len();
                let stages = rules::add_stages(&mut book, source, stages, remit);
                let is_inherited = !std::ptr::eq(source, *top_source);
                for terms in &mut book.terms[first..] {
                    terms.is_inherited = is_inherited;
                }
                stages
            })
        };
        let stages = add(inherit(shape_files, |file| &file.stages), Remit::Shape)?;
        let objects = add(inherit(&files, |file| &file.objects), Remit::Objects)?;
        for (index, (source, file)) in files.iter().enumerate().rev() {
            // A weight further up the chain may be for a rule that has since been replaced.
            let is_live = |name: &file::Text| {
                index == 0 || book.grammar.rules().any(|(_, rule)| rule.name == name.0)
            };
            let weights: Vec<_> = file
                .weights
                .0
                .iter()
                .filter(|(name, _)| is_live(name))
                .collect();
            rules::reweigh(&mut book, source, &weights)?;
        }

        // Stages of one's own that search for no puzzle are not held to another ruleset's flips.
        let searches = |phase: &Phase| matches!(phase.run, Repetition::Search(_));
        if !has_own_targets && !stages.iter().any(searches) {
            targets.retain(|target| target.measure != Measure::Flips);
        }

        // Object rules give the ways their prizes, so a ruleset with its own inherits no second
        // way.
        let furnisher = files.iter().position(|(_, file)| file.objects.is_some());
        let way_files = &files[..furnisher.map_or(files.len(), |index| index + 1)];

        let mut ruleset = Self {
            name: top.name.clone(),
            about: top.about.clone(),
            heroes,
            targets,
            presets: inherit(&files, |file| &file.presets).map_or(
                Presets {
                    easy: 70,
                    hard: 130,
                },
                |(_, presets)| *presets,
            ),
            modifiers: inherit(&files, |file| &file.modifiers)
                .map(|(_, chances)| chances.clone())
                .unwrap_or_default(),
            second_ways: inherit(way_files, |file| &file.second_ways).map(|(_, ways)| *ways),
            attempts: inherit(&files, |file| &file.attempts)
                .map_or(DEFAULT_ATTEMPTS, |(_, attempts)| *attempts)
                .into(),
            sizes: inherit(&files, |file| &file.sizes)
                .map(|(_, sizes)| sizes.clone())
                .unwrap_or_default(),
            tactics: inherit(&files, |file| &file.strategy)
                .map(|(_, tactics)| *tactics)
                .unwrap_or_default(),
            repair: inherit(&files, |file| &file.repair)
                .map(|(_, repair)| repair.clone())
                .unwrap_or_default(),
            book,
            rooms,
            furnishings: Furnishings::of_tables(&assets.furnishings)?,
            has_tools: wants(shape_files, |file| file.tools),
            has_guardians: wants(shape_files, |file| file.guardians),
            origin,
            carving: carving.map(|(_, carving)| carving.clone()),
            placement: inherit(shape_files, |file| &file.placement).map(|(_, exits)| *exits),
            stages,
            objects,
            warnings: Warnings::default(),
            start_spot: Spot {
                source: owner,
                offset: field_offset(
                    source,
                    if file.start.is_some() {
                        "start"
                    } else {
                        "evolve"
                    },
                ),
            },
            rule_spots: [
                spots(shape_files, |file| &file.stages),
                spots(&files, |file| &file.objects),
            ]
            .concat(),
        };
        ruleset.warnings = doubts::find(&ruleset, &files, shape_files, content, warnings);
        Ok(ruleset)
    }
}

/// Tools and guardians go with the shape, which has to make a place for them. In format 1 they were
/// no choice.
fn wants(shape_files: &Files, field: impl Fn(&RulesetFile) -> Option<bool>) -> bool {
    let choice = |(_, file): &(_, RulesetFile)| {
        if file.format == 1 {
            Some(true)
        } else {
            field(file)
        }
    };
    shape_files.iter().find_map(choice).unwrap_or(false)
}

/// It ranks just below difficulty, unless the targets give it a place of its own.
fn add_pacing(targets: &mut Vec<Schedule>, within: u8) {
    let rank = |measure| targets.iter().position(|it| it.measure == measure);
    if let (None, Some(difficulty)) = (rank(Measure::Pacing), rank(Measure::Difficulty)) {
        let pacing = Schedule {
            measure: Measure::Pacing,
            min: Curve::new(vec![0]),
            max: Curve::new(vec![within.into()]),
        };
        targets.insert(difficulty + 1, pacing);
    }
}

/// Where each rule of a field is written, in the first file that has the field.
fn spots<'f, 'a>(
    files: &'f Files<'a>,
    field: impl Fn(&'f RulesetFile<'a>) -> &'f Option<Vec<StageFile<'a>>>,
) -> Vec<Spot> {
    for (index, (source, file)) in files.iter().enumerate() {
        if let Some(stages) = field(file) {
            let rules = stages.iter().flat_map(|stage| &stage.rules);
            let offset =
                |rule: &file::RuleFile| rule.name.offset(source, 0).or(rule.find.offset(source, 0));
            return rules
                .map(|rule| Spot {
                    source: index,
                    offset: offset(rule),
                })
                .collect();
        }
    }
    Vec::new()
}

fn origin(
    source: &Source,
    file: &RulesetFile,
    book: &mut Rulebook,
) -> Result<Option<Origin>, SourceError> {
    let grammar = &mut book.grammar;
    match (&file.start, &file.evolve) {
        (Some(start), None) => Axiom::parse(&start.0, &mut grammar.vocabulary)
            .map(|axiom| Some(Origin::Grammar(axiom)))
            .map_err(|error| start.error_at(source, error.at, error.message)),
        (None, Some(evolution)) => {
            evolution
                .check()
                .map_err(|message| field_error(source, "evolve", message))?;
            grammar
                .non_terminals
                .extend(Kind::all().map(|kind| grammar.vocabulary.add_label(kind.name())));
            Ok(Some(Origin::Evolution(evolution.clone())))
        }
        (None, None) => Ok(None),
        (Some(_), Some(_)) => Err(field_error(
            source,
            "evolve",
            "give `start` or `evolve`, not both",
        )),
    }
}

fn schedules(targets: &[TargetFile]) -> Result<Vec<Schedule>, String> {
    let mut schedules: Vec<Schedule> = Vec::new();
    for TargetFile { measure, ranges } in targets {
        let limit = if *measure == Measure::Rooms {
            MAX_ROOMS as u32
        } else {
            MAX_TARGET
        };
        if schedules.iter().any(|earlier| earlier.measure == *measure) {
            return Err(format!("there are two targets for {measure:?}"));
        } else if ranges.is_empty() {
            return Err(format!(
                "the target for {measure:?} needs at least one range, such as (10, 20)"
            ));
        } else if let Some((min, max)) = ranges.iter().find(|(min, max)| min > max || *max > limit)
        {
            return Err(format!(
                "the {measure:?} range ({min}, {max}) must run upwards, to {limit} at most"
            ));
        }
        let (min, max) = ranges.iter().copied().unzip();
        schedules.push(Schedule {
            measure: *measure,
            min: Curve::new(min),
            max: Curve::new(max),
        });
    }
    if schedules
        .iter()
        .all(|schedule| schedule.measure != Measure::Difficulty)
    {
        return Err("one of the targets must be for Difficulty".to_owned());
    }
    Ok(schedules)
}
