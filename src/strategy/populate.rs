//! The third stage: object rules put monsters, hazards and rewards in the rooms.
//!
//! The rules rewrite the attributes of a graph that mirrors the mission. A word such as
//! `monster weak` is replaced by the number of a real kind as soon as it is written, and the
//! mission is then brought into line.

use super::stock::{Bestiary, Treasury, Wish};
use super::{Controls, Draft, Driver, Fault, Job, Workpiece};
use crate::budget::Work;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::estimate::{Measure, Span, Survey, Target};
use crate::grammar::{
    Attr, Derivation, Edge, Graph, Mark, Node, NodeId, RuleId, Run, Runaway, Stage, Step, Symbol,
    Value,
};
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;

/// A difficulty range wider than this is entered at a random height, not at its nearest edge.
const AIM_WIDTH: i32 = 8;

pub struct Populated {
    pub mission: Mission,
    /// One for each target. Those that need tiles are not real yet.
    pub values: Vec<i32>,
    pub primary_path: Vec<AreaId>,
    pub tour: Vec<AreaId>,
    pub applied: Vec<RuleId>,
    pub steps: Vec<Step>,
    /// How many rewrites the climb measured.
    pub attempts: u32,
}

pub fn populate<'s>(
    job: &Job,
    draft: Draft,
    stages: impl Iterator<Item = &'s Stage>,
    (targets, driver): (&[Target], Option<&Driver>),
    stream: &mut Stream,
) -> Result<Populated, Fault> {
    let survey = Survey::new(
        &draft.mission,
        job.content,
        job.reference,
        job.sizes,
        job.budget,
    );
    if job.budget.is_spent() {
        return Err(Fault::TooManyKeys);
    }
    let mut work = Contents::new(job, draft, survey, targets, stream);
    // A hero that cannot be simulated even once is the cause, and not whichever rule comes next.
    work.measure();
    if job.budget.is_spent() {
        return Err(Fault::SlowSimulation);
    }
    let mut goals: Vec<Span> = targets.iter().map(|target| target.span).collect();
    let mut aims = goals.clone();
    for ((target, goal), aim) in targets.iter().zip(&mut goals).zip(&mut aims) {
        if target.measure().is_some_and(Measure::is_of_shape) {
            // No object rule can mend a miss here, and it must not hold up the targets below it.
            (*goal, *aim) = (Span::new(0, i32::MAX), Span::new(0, i32::MAX));
        } else if target.measure() == Some(Measure::Difficulty) && goal.max - goal.min > AIM_WIDTH {
            let width = AIM_WIDTH.max((goal.max - goal.min) / 8);
            let min = stream.between(goal.min, goal.max - width);
            *aim = Span::new(min, min + width);
        }
    }
    let (mut attempts, rooms) = (0, work.nodes());
    for stage in stages {
        work.derivation.is_exhausting = stage.run == Run::Exhaust;
        match driver.filter(|_| stage.run == Run::Climb) {
            Some(driver) => {
                let in_use = job
                    .weighted(stage)
                    .into_iter()
                    .filter(|&(_, weight)| weight > 0);
                let rules = in_use
                    .map(|(id, _)| (job.book.grammar.rule(id).name.as_str(), id))
                    .collect();
                driver(Controls {
                    rules,
                    targets,
                    work: &mut work,
                    stream,
                })?;
            }
            None if stage.run == Run::Climb && job.tactics.kind == super::StrategyKind::Random => {
                let unreached = [Span::new(i32::MAX, i32::MAX)];
                job.run_stage(stage, &mut work, (&unreached, 2 * rooms), stream)?;
            }
            None => {
                attempts += job.run_stage(stage, &mut work, (&aims, rooms), stream)?;
                if stage.run == Run::Climb && aims != goals {
                    attempts += job.run_stage(stage, &mut work, (&goals, rooms), stream)?;
                }
            }
        }
    }
    let before = job.budget.spent();
    let values = work.measure();
    // The hero is walked once more, for the record.
    if !job
        .budget
        .affords(Work::Glance, job.budget.spent() - before)
    {
        return Err(Fault::SlowSimulation);
    }
    let Contents {
        mission,
        survey: Survey {
            primary_path, tour, ..
        },
        mut derivation,
        ..
    } = work;
    let (applied, steps) = (derivation.applied().to_vec(), derivation.take_record());
    Ok(Populated {
        mission,
        values,
        primary_path,
        tour,
        applied,
        steps,
        attempts,
    })
}

struct Contents<'a> {
    job: &'a Job<'a>,
    targets: &'a [Target],
    mission: Mission,
    derivation: Derivation<'a>,
    survey: Survey<'a>,
    /// For each area, how many monsters, hazards and rewards were there before, and must stay.
    fixed: Vec<[usize; 3]>,
    /// For each area, its place along the tour.
    places: Vec<usize>,
    bestiary: Bestiary,
    treasury: Treasury<'a>,
}

impl<'a> Contents<'a> {
    fn new(
        job: &'a Job<'a>,
        Draft { mission, notes, .. }: Draft,
        survey: Survey<'a>,
        targets: &'a [Target],
        stream: &mut Stream,
    ) -> Self {
        let words = &job.book.lexicon;
        job.budget
            .spend(Work::Edit, mission.areas.len() + mission.passages.len());
        let mut places = vec![0; mission.areas.len()];
        survey
            .visits
            .iter()
            .enumerate()
            .for_each(|(place, area)| places[area.index()] = place);
        let (mut graph, mut wishes) = (Graph::default(), Vec::new());
        for ((id, area), notes) in mission.area_ids().zip(&mission.areas).zip(notes) {
            let progress = places[id.index()] * 100 / (places.len() - 1).max(1);
            let mut node = Node::new(words.label(area.kind), progress as u8);
            for attr in notes {
                let is_wish = [words.monster, words.hazard, words.reward].contains(&attr.name);
                if is_wish {
                    wishes.push((places[id.index()], id, attr))
                } else {
                    node.attrs.push(attr)
                }
            }
            let facts = [
                (words.start, id == mission.start),
                (words.exit, id == mission.exit),
                (words.key, !area.keys.is_empty()),
                (words.route, survey.on_path[id.index()]),
                (words.prize, !area.rewards.is_empty()),
                (words.guarded, !area.monsters.is_empty()),
            ];
            node.attrs
                .retain(|attr| facts.iter().all(|&(name, _)| name != attr.name));
            node.attrs.extend(
                facts
                    .iter()
                    .filter(|(_, holds)| *holds)
                    .map(|&(name, _)| Attr {
                        name,
                        value: Value::Flag,
                    }),
            );
            graph.add_node(node);
        }
        for passage in &mission.passages {
            graph.add_edge(
                NodeId::new(passage.from.index()),
                NodeId::new(passage.to.index()),
                Edge::default(),
            );
        }
        let fixed = mission
            .areas
            .iter()
            .map(|area| [area.monsters.len(), area.hazards.len(), area.rewards.len()])
            .collect();
        let treasury = Treasury::new(
            job,
            mission
                .areas
                .iter()
                .flat_map(|area| area.rewards.iter().copied()),
        );
        let (derivation, bestiary) = (job.derivation(graph), Bestiary::new(job));
        let mut contents = Self {
            job,
            targets,
            mission,
            derivation,
            survey,
            fixed,
            places,
            bestiary,
            treasury,
        };
        // What the shape rules asked for is granted where it can be, in the order that it is met.
        wishes.sort_by_key(|&(place, ..)| place);
        for (_, area, attr) in wishes.into_iter().take_while(|_| !job.budget.is_spent()) {
            let (before, id) = (contents.mark(), NodeId::new(area.index()));
            let mut node = contents.derivation.graph().node(id).clone();
            node.attrs.push(attr);
            contents.derivation.amend(id, node);
            contents.settle(before, stream);
        }
        contents
    }

    /// Grants the wishes written since the mark, or undoes everything since then.
    fn settle(&mut self, before: Mark, stream: &mut Stream) -> bool {
        let granted = self
            .derivation
            .changed_since(before)
            .into_iter()
            .all(|id| self.grant(id, stream));
        let is_kept = granted && self.bestiary.all_are_met_alone_first();
        if !is_kept {
            self.undo_to(before);
        }
        is_kept
    }

    fn grant(&mut self, id: NodeId, stream: &mut Stream) -> bool {
        let (job, words) = (self.job, &self.job.book.lexicon);
        let mut node = self.derivation.graph().node(id).clone();
        let company = self.fixed[id.index()][0]
            + node
                .attrs
                .iter()
                .filter(|attr| attr.name == words.monster)
                .count()
            > 1;
        for attr in &mut node.attrs {
            let wish = match attr.value {
                Value::Word(word) => words.wish(attr.name, word),
                _ => None,
            };
            let hazards = job
                .content
                .hazards()
                .map(|(_, kind)| kind.floors.contains(job.place.depth).into());
            let number = match wish {
                None => continue,
                Some(_)
                    if !job.budget.affords(
                        Work::Visit,
                        self.bestiary.len() + job.content.hazards().len(),
                    ) =>
                {
                    None
                }
                Some(Wish::Item(item))
                    if self.treasury.has(item) && job.content.item(item).weapon().is_some() =>
                {
                    None
                }
                Some(Wish::Item(item)) => Some(item.index()),
                Some(Wish::ItemOf(sort)) => self.treasury.draw(sort, stream).map(ItemId::index),
                Some(_) if job.peaceful => None,
                Some(Wish::Monster(monster)) => Some(monster.index()),
                Some(Wish::MonsterOf(role)) => self
                    .bestiary
                    .draw(role, self.places[id.index()], company, stream)
                    .map(MonsterId::index),
                Some(Wish::Hazard(hazard)) => Some(hazard.index()),
                Some(Wish::AnyHazard) => stream.weighted(hazards),
            };
            let Some(number) = number else { return false };
            attr.value = Value::Entry(number as u16, attr.name);
        }
        if node.attrs.len() > crate::grammar::MAX_ATTRS {
            return false;
        }
        self.derivation.amend(id, node);
        self.mirror(id);
        true
    }

    /// Makes an area hold what its node says.
    fn mirror(&mut self, id: NodeId) {
        let (words, attrs) = (
            &self.job.book.lexicon,
            &self.derivation.graph().node(id).attrs,
        );
        self.job.budget.spend(
            Work::Visit,
            8 + attrs.len() + self.bestiary.len() * (2 + attrs.len() / 16),
        );
        let entries = |name: Symbol| {
            attrs.iter().filter_map(move |attr| match attr.value {
                Value::Entry(number, of) if attr.name == name && of == name => Some(number),
                _ => None,
            })
        };
        let (area, [monsters, hazards, rewards]) =
            (&mut self.mission.areas[id.index()], self.fixed[id.index()]);
        area.monsters
            .splice(monsters.., entries(words.monster).map(MonsterId));
        area.hazards
            .splice(hazards.., entries(words.hazard).map(HazardId));
        area.rewards
            .drain(rewards..)
            .for_each(|item| self.treasury.remove(item));
        area.rewards.extend(
            entries(words.reward)
                .map(ItemId)
                .inspect(|&item| self.treasury.add(item)),
        );
        let drawn = if area.monsters.len() > monsters {
            &area.monsters[..]
        } else {
            &[]
        };
        self.bestiary.note(self.places[id.index()], drawn);
    }
}

impl Workpiece for Contents<'_> {
    fn apply(&mut self, rule: RuleId, stream: &mut Stream) -> Result<bool, Runaway> {
        let before = self.mark();
        Ok(self.derivation.step(rule, stream)? && self.settle(before, stream))
    }

    fn mark(&self) -> Mark {
        self.derivation.mark()
    }

    fn undo_to(&mut self, mark: Mark) {
        let changed = self.derivation.changed_since(mark);
        self.derivation.undo_to(mark);
        changed.into_iter().for_each(|id| self.mirror(id));
    }

    fn measure(&mut self) -> Vec<i32> {
        self.survey.measure(&self.mission, self.targets)
    }

    fn nodes(&self) -> usize {
        self.mission.areas.len()
    }
}
