//! One attempt at a floor, from top to bottom.

use super::level::Workings;
use super::ruleset::Origin;
use super::stopwatch::Stopwatch;
use super::take::{Kept, Take};
use super::targets::shape_goal;
use super::{Generator, Level, Setback, dressing};
use crate::budget::Budget;

use crate::estimate::{Measure, Target, simulate};
use crate::floor::Floor;
use crate::grammar::{Repetition, RuleId};
use crate::mission::{KeyKind, Mission, examine_on};
use crate::seed::Stream;
use crate::space::{self, Carved, Casting, Setting};
use crate::strategy::{
    self, Draft, Fault, Job, PlaceInRun, RepairRules, Shaped, Stairway, StrategyKind,
};

impl Generator {
    pub(super) fn attempt(
        &self,
        job: &Job,
        targets: &[Target],
        take: Take,
    ) -> Result<Level, Setback> {
        let depth = job.place.depth;
        let purpose = match job.place.stairway {
            Stairway::Main => format!("floor {depth}"),
            Stairway::Steep | Stairway::Gentle => format!("second floor {depth}"),
        };
        let stream = &mut job.seed.stream(&purpose, take.attempt.into());
        let mut watch = Stopwatch::start();

        let carving = match self.setup.options.mission {
            Some(_) => None,
            None => self.ruleset.carving(depth),
        };
        let carver = carving.map(|it| {
            if job.tactics.loops_possible {
                it.by
            } else {
                it.by.without_loops()
            }
        });
        let carved = carver
            .map(|it| {
                it.carve(
                    &self.ruleset.rooms,
                    self.draw_rooms(depth, targets, stream),
                    job.budget,
                    stream,
                )
            })
            .transpose()?;
        let Shaped {
            mut draft,
            mut applied,
            linearity,
        } = self.shape(job, carved.as_ref(), targets, stream)?;
        job.note(|notebook| notebook.mission = Some(draft.mission.clone()));
        watch.lap("shape");
        take.after(Kept::Shape, job.seed, stream);

        let repairs = strategy::repair(job, &mut draft, self.repair_rules(job).as_ref(), stream)?;
        self.restyle(&mut draft.mission);
        job.note(|notebook| notebook.mission = Some(draft.mission.clone()));
        let casting = match &carved {
            Some(_) => Casting::as_it_stands(&self.ruleset.rooms, &draft.mission),
            None => Casting::choose(&self.ruleset.rooms, &mut draft.mission, job.budget, stream)?,
        };
        draft.capacities = casting.capacities();
        watch.lap("repair");
        take.after(Kept::Repair, job.seed, stream);

        // A mission that comes with its own monsters is only brought to its targets.
        let is_furnished = draft
            .mission
            .areas
            .iter()
            .any(|area| !area.monsters.is_empty());
        let stages = self
            .ruleset
            .objects
            .iter()
            .filter(|stage| !is_furnished || stage.run == Repetition::Climb);
        let makers = std::mem::take(&mut draft.makers);
        let filled = strategy::populate(job, draft, stages, targets, self.driver.as_ref(), stream)?;
        let simulation = simulate(
            &filled.mission,
            &filled.tour,
            job.content,
            job.reference,
            job.reference,
        );
        watch.lap("populate");
        take.after(Kept::Contents, job.seed, stream);

        let variant = job.place.variant.as_ref();
        let look = variant.map(|variant| variant.look.as_str());
        let mut setting =
            Setting::of(self.ruleset.furnishings(), look, depth).with_casting(&casting);
        // A designer's own mission is given no hall that it did not ask for.
        if job.book.lexicon.format > 1 && self.setup.options.mission.is_none() {
            setting = setting.with_landmark(job.seed, depth, &filled.primary_path);
        }
        let mut floor = match carved {
            Some(carved) => carved.furnish(filled.mission, setting, job.budget, stream)?,
            None => space::realise_within(filled.mission, setting, job.budget, stream)?,
        };
        self.dress(&mut floor, job, stream);
        watch.lap("realise");

        floor.matches_mission()?;
        let flips = self.prove(&floor.mission, &makers, job.budget)?;
        check_gains(&floor.mission, &job.place)?;
        watch.lap("prove");

        let estimates = targets.iter().zip(filled.values).map(|(target, value)| {
            target.estimate(match target.measure() {
                Some(Measure::Width) => floor.tiles.width(),
                Some(Measure::Height) => floor.tiles.height(),
                Some(Measure::Flips) => flips as i32,
                _ => value,
            })
        });
        applied.extend(filled.applied);
        let book = &self.ruleset.book;
        let main_idea = book.main_idea(&applied, &self.ruleset.stages);
        let mut ideas = book.ideas(main_idea, &applied);
        ideas.splice(..0, carving.and_then(|carving| carving.idea.clone()));
        let name = match floor.landmark {
            Some(_) => setting.floor_name(job.seed, depth),
            None => None,
        };
        let last_room = floor.mission.area(floor.mission.exit);
        let mut last_met = last_room.monsters.iter().map(|&id| job.content.monster(id));
        let guardian = last_met.find(|kind| kind.guardian);
        Ok(Level {
            name,
            region: variant.map(|variant| variant.name.clone()),
            look: variant.map(|variant| variant.look.clone()),
            idea: main_idea.map(|rule| book.grammar.rule(rule).name.clone()),
            guardian: guardian.map(|kind| kind.name.clone()),
            seed: job.seed.clone(),
            depth,
            ruleset: self.name().to_owned(),
            ideas,
            estimates: estimates.collect(),
            floor,
            repairs,
            primary_path: filled.primary_path,
            reference: job.reference.clone(),
            simulation,
            workings: Workings {
                timings: watch.laps,
                rewrites_tried: filled.moves,
                applied,
                linearity,
                take,
                ..Workings::default()
            },
        })
    }

    fn dress(&self, floor: &mut Floor, job: &Job, stream: &mut Stream) {
        let depth = job.place.depth;
        dressing::stock_offers(floor, job.content, job.seed, depth);
        if !job.peaceful && self.setup.options.mission.is_none() {
            let chances = &self.ruleset.modifiers;
            floor.modifier = dressing::deal_modifier(job.content, job.seed, depth, chances);
        }
        if let Some(id) = floor.modifier {
            dressing::flood(floor, job.content.modifier(id).floods, stream);
        }
    }

    /// `makers` has the rule that drew each passage, if a grammar did. Returns the fewest flips.
    fn prove(
        &self,
        mission: &Mission,
        makers: &[Option<RuleId>],
        budget: &Budget,
    ) -> Result<u32, Setback> {
        let verdict = examine_on(mission, budget);
        let fairness = verdict.fairness(mission);
        fairness
            .map(|()| verdict.flips.unwrap_or(0))
            .map_err(|cause| {
                let rule = verdict
                    .culprit(mission)
                    .and_then(|passage| makers.get(passage.index()));
                Setback::Unfair {
                    cause,
                    maker: rule.map(|&rule| self.ruleset.cite(rule, &self.setup.sources)),
                }
            })
    }

    fn shape(
        &self,
        job: &Job,
        carved: Option<&Carved>,
        targets: &[Target],
        stream: &mut Stream,
    ) -> Result<Shaped, Fault> {
        let ruleset = &self.ruleset;
        let options = &self.setup.options;
        let goal = shape_goal(targets);
        if let Some(mut mission) = options.mission.clone() {
            if job.peaceful {
                for area in &mut mission.areas {
                    area.monsters.clear();
                    area.hazards.clear();
                }
            }
            return Ok(Draft::plain(mission).into());
        }
        let grow = |start, stream: &mut Stream| {
            let placement = ruleset
                .placement
                .map(|exits| options.exits.unwrap_or(exits));
            strategy::shape(job, start, &ruleset.stages, goal, placement, stream)
        };
        let mut shaped = match (carved, &ruleset.origin) {
            (Some(carved), _) => Draft {
                sectors: carved.sectors().to_vec(),
                ..Draft::plain(carved.mission().clone())
            }
            .into(),
            (None, Some(Origin::Grammar(axiom))) => grow(axiom.build(stream), stream)?,
            (None, Some(Origin::Evolution(evolution))) => {
                let rooms = goal
                    .filter(|goal| goal.measure == Measure::Rooms)
                    .map(|goal| goal.span);
                let genome = evolution.run(
                    rooms.map_or(0..=usize::MAX, |span| span.min as usize..=span.max as usize),
                    job.budget,
                    stream,
                );
                grow(genome.to_graph(&ruleset.book.grammar.vocabulary), stream)?
            }
            (None, None) => unreachable!("a ruleset with no origin carves every floor"),
        };
        let mission = &mut shaped.draft.mission;
        mission.held = job
            .place
            .held
            .iter()
            .map(|&tool| mission.add_key(KeyKind::Tool(tool)))
            .collect();
        for ability in ruleset
            .glossary()
            .abilities
            .iter()
            .filter(|it| it.is_held_on(job.place.depth))
        {
            let key = mission.add_ability(ability);
            mission.held.push(key);
        }
        Ok(shaped)
    }

    /// How many rooms to carve.
    fn draw_rooms(&self, depth: u32, targets: &[Target], stream: &mut Stream) -> u32 {
        let rooms = shape_goal(targets).filter(|goal| goal.measure == Measure::Rooms);
        rooms
            .map_or(self.usual_rooms(depth), |goal| {
                stream.between(goal.span.min, goal.span.max)
            })
            .max(2) as u32
    }

    fn repair_rules(&self, job: &Job) -> Option<RepairRules> {
        let options = &self.setup.options;
        let repairs = matches!(
            job.tactics.kind,
            StrategyKind::LevelStrategy2 | StrategyKind::LevelStrategy3
        );
        // A designer's own mission keeps exactly the locks that it was given.
        let keys = if options.mission.is_some() {
            Vec::new()
        } else {
            self.ruleset.repair.keys.clone()
        };
        (repairs && !options.skip_repair).then_some(RepairRules {
            keys,
            ..self.ruleset.repair
        })
    }
}

/// Later floors count on the tool and the abilities that are found on this one.
fn check_gains(mission: &Mission, place: &PlaceInRun) -> Result<(), Setback> {
    let tool = place.tool.map(|tool| tool.name());
    for name in tool
        .into_iter()
        .chain(place.abilities.iter().map(|it| it.name.as_str()))
    {
        if !mission.exit_needs(|key| mission.key(key).name == name) {
            return Err(Setback::GainNotNeeded(name.to_owned()));
        }
    }
    Ok(())
}
