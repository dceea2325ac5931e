//! What is in a floor's rooms, as a workpiece for the object rules.
//!
//! The rules rewrite the attributes of a graph that has one node for each of the mission's areas.
//! They write *wishes*, such as `monster weak`. Each wish is *granted* at once: it is replaced by
//! the number of a real kind, and the area is made to hold what its node says. A rewrite with a
//! wish that cannot be granted is refused.

use super::bargains::{shortfall, size_to_cover};
use super::draft::Draft;
use super::facts::{unavoidable_areas, write_facts};
use super::job::Job;
use super::machinist::fit_machine;
use super::repertoire::Repertoire;
use super::stock::{Bestiary, Treasury};
use super::wish::{Sort, Wish};
use super::workpiece::Workpiece;
use crate::budget::Work;
use crate::content::FittedPiece;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::estimate::{Survey, Target};
use crate::grammar::{
    Attr, Derivation, Edge, Graph, MAX_ATTRS, Mark, Node, NodeId, RuleId, Runaway, Symbol, Value,
};
use crate::mission::{AreaId, Capacity, Mission, Twist};
use crate::seed::Stream;

/// The most rewards that one detour is given at a time, however dear its guards.
const MOST_ADDED_REWARDS: usize = 3;

pub struct Contents<'a> {
    pub mission: Mission,
    pub derivation: Derivation<'a>,
    pub survey: Survey<'a>,
    job: &'a Job<'a>,
    targets: &'a [Target],
    /// One for each area.
    fixtures: Vec<Fixtures>,
    /// For each area, what the shape rules put in it and no climb may take out.
    pinned: Vec<Vec<Attr>>,
    /// For each area, how much it can hold if it cannot grow. Empty where all can.
    capacities: Vec<Option<Capacity>>,
    is_climbing: bool,
    /// The rewarded pointless areas, each with the shortfall that it had when the climb began.
    detours: Vec<(Vec<AreaId>, i32)>,
    /// For each area, how many others the tour enters before it.
    tour_places: Vec<usize>,
    bestiary: Bestiary,
    treasury: Treasury<'a>,
    repertoire: Repertoire,
    /// Of the mission as it is now, if it has been measured.
    measurement: Option<Measurement>,
    /// Whether the first measurement was made within the budget. `None` until then.
    could_measure: Option<bool>,
}

/// How many things of each sort an area had before the object rules ran. Those must stay.
#[derive(Clone, Copy)]
struct Fixtures {
    monsters: usize,
    hazards: usize,
    rewards: usize,
    has_piece: bool,
}

#[derive(Clone)]
pub struct Measurement {
    /// One for each target.
    pub values: Vec<i32>,
    /// In steps of the budget.
    pub cost: u64,
}

impl<'a> Contents<'a> {
    pub fn new(
        job: &'a Job<'a>,
        draft: Draft,
        survey: Survey<'a>,
        targets: &'a [Target],
        stream: &mut Stream,
    ) -> Self {
        let Draft {
            mut mission,
            notes,
            mut detours,
            capacities,
            ..
        } = draft;
        let words = &job.book.lexicon;
        job.budget
            .spend(Work::Edit, mission.areas.len() + mission.passages.len());
        // A ruleset in format 1 makes the floors that it always made.
        if words.format == 1 {
            detours.clear();
        }
        let mut tour_places = vec![0; mission.areas.len()];
        for (place, area) in survey.visits.iter().enumerate() {
            tour_places[area.index()] = place;
        }

        // Mirror the mission in a graph. The wishes that the shape rules left are held back.
        let mut graph = Graph::default();
        let mut wishes = Vec::new();
        let mut machines = Vec::new();
        let unavoidable = unavoidable_areas(job, &mission, &survey);
        for (id, notes) in mission.area_ids().zip(notes) {
            let progress = tour_places[id.index()] * 100 / (tour_places.len() - 1).max(1);
            let mut node = Node::new(words.label_of(mission.area(id)), progress as u8);
            for attr in notes {
                if [words.monster, words.hazard, words.reward, words.setpiece].contains(&attr.name)
                {
                    wishes.push((id, attr));
                } else if attr.name == words.machine {
                    machines.push((id, attr.value));
                } else {
                    node.attrs.push(attr);
                }
            }
            let area = mission.area_mut(id);
            area.machine
                .take_if(|it| job.peaceful && !it.machine.is_harmless());
            write_facts(
                &mut node,
                id,
                &mission,
                &survey,
                unavoidable.contains(&id),
                words,
            );
            graph.add_node(node);
        }
        for passage in &mission.passages {
            graph.add_edge(node_of(passage.from), node_of(passage.to), Edge::default());
        }

        let fixtures = mission.areas.iter().map(|area| Fixtures {
            monsters: area.monsters.len(),
            hazards: area.hazards.len(),
            rewards: area.rewards.len(),
            has_piece: area.set_piece.is_some(),
        });
        let mut contents = Self {
            fixtures: fixtures.collect(),
            pinned: Vec::new(),
            capacities,
            is_climbing: false,
            detours: detours.into_iter().map(|rooms| (rooms, 0)).collect(),
            treasury: Treasury::new(job, &mission),
            derivation: job.derivation(graph),
            bestiary: Bestiary::new(job),
            repertoire: Repertoire::new(job, targets),
            mission,
            survey,
            job,
            targets,
            tour_places,
            measurement: None,
            could_measure: None,
        };

        // Grant those wishes where that can be done, in the order that the hero meets them.
        wishes.sort_by_key(|(area, _)| contents.tour_places[area.index()]);
        for (area, wish) in wishes {
            if job.budget.is_spent() {
                break;
            }
            let before = contents.mark();
            let mut node = contents.derivation.graph().node(node_of(area)).clone();
            node.attrs.push(wish);
            contents.derivation.amend(node_of(area), node);
            contents.settle(before, stream);
        }
        for (area, value) in machines {
            contents.grant_machine(area, value, stream);
        }
        contents.pinned = contents
            .mission
            .area_ids()
            .map(|id| contents.pins(id))
            .collect();
        contents
    }

    fn grant_machine(&mut self, area: AreaId, value: Value, stream: &mut Stream) {
        let words = &self.job.book.lexicon;
        let named = words
            .machines
            .iter()
            .find(|&&(word, _)| value == Value::Word(word));
        if self.mission.area(area).machine.is_some() {
            return;
        }
        fit_machine(
            self.job,
            &mut self.mission,
            area,
            named.map(|it| &it.1),
            stream,
        );
        let mut node = self.derivation.graph().node(node_of(area)).clone();
        if self.mission.area(area).machine.is_some() && node.attrs.len() < MAX_ATTRS {
            node.attrs.push(Attr {
                name: words.machine,
                value: Value::Flag,
            });
            self.derivation.amend(node_of(area), node);
        }
    }

    /// The monsters that the shape rules have put in an area, and what its twists are made of.
    fn pins(&self, id: AreaId) -> Vec<Attr> {
        let (words, area) = (&self.job.book.lexicon, self.mission.area(id));
        let has_prize = area.machine.is_some() || area.has(Twist::Showcase);
        let mut pins = self.derivation.graph().node(node_of(id)).attrs.to_vec();
        pins.retain(|attr| {
            attr.name == words.monster
                || attr.name == words.setpiece
                || (attr.name == words.reward && has_prize)
                || (attr.name == words.hazard && area.has(Twist::Gauntlet))
        });
        pins
    }

    fn keeps_pins(&self, id: NodeId, attrs: &[Attr]) -> bool {
        let pins = &self.pinned[id.index()];
        let count = |list: &[Attr], pin: &Attr| list.iter().filter(|attr| *attr == pin).count();
        pins.iter().all(|pin| count(attrs, pin) >= count(pins, pin))
    }

    /// Measures the mission, unless that has been done since it last changed.
    pub fn measurement(&mut self) -> &Measurement {
        self.measurement.get_or_insert_with(|| {
            let budget = self.job.budget;
            let before = budget.spent();
            let was_spent = budget.is_spent();
            let values = self.survey.measure(&self.mission, self.targets);
            if !was_spent {
                self.could_measure.get_or_insert(!budget.is_spent());
            }
            Measurement {
                values,
                cost: budget.spent() - before,
            }
        })
    }

    /// A climb keeps what is pinned, and keeps every detour worth its guards.
    pub fn begin_phase(&mut self, is_climb: bool, stream: &mut Stream) {
        self.is_climbing = is_climb;
        if is_climb {
            self.pay_for_detours(stream);
        }
    }

    /// Adds rewards at the far end of each detour, until they are worth its guards.
    fn pay_for_detours(&mut self, stream: &mut Stream) {
        // A detour's side branches come after it, and what they are given counts for it too.
        for (rooms, lack) in self.detours.iter_mut().rev() {
            let end = rooms[rooms.len() - 1];
            *lack = shortfall(self.job, &self.mission, rooms);
            for _ in 0..MOST_ADDED_REWARDS {
                let size = Sort::Sized(size_to_cover(*lack));
                let capacity = self.capacities.get(end.index()).copied().flatten();
                if *lack > 0
                    && capacity.is_none_or(|it| it.takes_another_reward(self.mission.area(end)))
                    && let Some(item) = self.treasury.draw_or_any(size, stream)
                {
                    let fixed = &mut self.fixtures[end.index()].rewards;
                    self.mission.area_mut(end).rewards.insert(*fixed, item);
                    *fixed += 1;
                    self.treasury.add(item);
                    self.measurement = None;
                    *lack = shortfall(self.job, &self.mission, rooms);
                }
            }
        }
    }

    fn spoils_a_detour(&self, changed: &[NodeId]) -> bool {
        if !self.is_climbing {
            return false;
        }
        self.detours.iter().any(|(rooms, lack)| {
            self.job.budget.spend(Work::Glance, rooms.len());
            rooms.iter().any(|&room| changed.contains(&node_of(room)))
                && shortfall(self.job, &self.mission, rooms) > *lack
        })
    }

    /// After the last phase.
    pub fn finish(&mut self, stream: &mut Stream) {
        self.pay_for_detours(stream);
        for (area, (_, node)) in self
            .mission
            .areas
            .iter_mut()
            .zip(self.derivation.graph().nodes())
        {
            self.job.book.lexicon.own.retag(area, &node.attrs);
        }
        if self.mission.has_twists() {
            self.mission.drop_idle_twists();
            self.measurement = None;
        }
    }

    /// Whether the very first measurement took all that was left of the budget.
    pub fn is_beyond_measuring(&self) -> bool {
        self.could_measure == Some(false)
    }

    /// Grants the wishes written since the mark, or undoes everything since then and returns false.
    fn settle(&mut self, before: Mark, stream: &mut Stream) -> bool {
        let changed = self.derivation.changed_since(before);
        let is_granted = changed.iter().all(|&id| self.grant_all(id, stream));
        let is_kept = is_granted
            && self.bestiary.all_are_met_alone_first()
            && !self.spoils_a_detour(&changed);
        if !is_kept {
            self.undo_to(before);
        }
        is_kept
    }

    /// Grants every wish on a node, or returns false.
    fn grant_all(&mut self, id: NodeId, stream: &mut Stream) -> bool {
        let words = &self.job.book.lexicon;
        let mut node = self.derivation.graph().node(id).clone();
        let added = node.attrs.iter().filter(|attr| attr.name == words.monster);
        let monsters = self.fixtures[id.index()].monsters + added.count();
        for attr in &mut node.attrs {
            if let Value::Word(word) = attr.value
                && let Some(wish) = words.wish(attr.name, word)
            {
                let Some(number) = self.grant(wish, id, monsters, stream) else {
                    return false;
                };
                attr.value = Value::Entry(number as u16, attr.name);
            }
        }
        if node.attrs.len() > MAX_ATTRS || (self.is_climbing && !self.keeps_pins(id, &node.attrs)) {
            return false;
        }
        self.derivation.amend(id, node);
        self.copy_to_area(id);
        let capacity = self.capacities.get(id.index()).copied().flatten();
        capacity.is_none_or(|it| it.holds(&self.mission.areas[id.index()]))
    }

    /// The number of a kind of monster, hazard or item, for a room that is to hold so many
    /// monsters.
    fn grant(&self, wish: Wish, id: NodeId, monsters: usize, stream: &mut Stream) -> Option<usize> {
        let job = self.job;
        let kinds = self.bestiary.len() + job.content.hazards().len();
        if !job.budget.affords(Work::Visit, kinds) {
            return None;
        }
        match wish {
            Wish::Item(item) => {
                let is_spare = self.treasury.has(item) && job.content.item(item).weapon().is_some();
                if is_spare { None } else { Some(item.index()) }
            }
            Wish::ItemOf(sort) => self.treasury.draw(sort, stream).map(ItemId::index),
            _ if job.peaceful => None,
            Wish::Monster(monster) => Some(monster.index()),
            Wish::MonsterOf(role) => {
                let place = self.tour_places[id.index()];
                let in_company = monsters > 1;
                let monster = self.bestiary.draw(role, place, in_company, stream)?;
                Some(monster.index())
            }
            Wish::Piece(sort) => {
                let (place, areas) = (self.tour_places[id.index()], &self.mission.areas);
                job.budget
                    .spend(Work::Glance, areas.len() * job.content.set_pieces().len());
                let is_used = |fitted: &FittedPiece| {
                    areas
                        .iter()
                        .any(|area| area.set_piece.as_ref() == Some(fitted))
                };
                self.repertoire
                    .draw(sort, is_used, |kind| self.bestiary.is_known_at(kind, place))
            }
            Wish::Hazard(hazard) => Some(hazard.index()),
            Wish::AnyHazard => {
                let hazards = job.content.hazards();
                stream
                    .weighted(hazards.map(|(_, kind)| kind.floors.contains(job.place.depth).into()))
            }
        }
    }

    /// Makes an area hold its fixtures and what its node says.
    fn copy_to_area(&mut self, id: NodeId) {
        self.measurement = None;
        let words = &self.job.book.lexicon;
        let attrs = &self.derivation.graph().node(id).attrs;
        let visits = 8 + attrs.len() + self.bestiary.len() * (2 + attrs.len() / 16);
        self.job.budget.spend(Work::Visit, visits);
        let area = &mut self.mission.areas[id.index()];
        let fixtures = self.fixtures[id.index()];

        area.hazards.truncate(fixtures.hazards);
        area.hazards
            .extend(granted(attrs, words.hazard).map(HazardId));

        for item in area.rewards.drain(fixtures.rewards..) {
            self.treasury.remove(item);
        }
        for item in granted(attrs, words.reward).map(ItemId) {
            self.treasury.add(item);
            area.rewards.push(item);
        }

        area.monsters.truncate(fixtures.monsters);
        area.monsters
            .extend(granted(attrs, words.monster).map(MonsterId));
        if !fixtures.has_piece {
            let number = granted(attrs, words.setpiece).next();
            area.set_piece = number.map(|number| self.repertoire.piece(number).clone());
            if let Some(fitted) = &area.set_piece {
                area.hazards
                    .extend(fitted.hazards.iter().map(|&(_, id)| id));
                for &(_, id) in &fitted.monsters {
                    // Another rule has usually put a lair's guardian there.
                    if !(self.job.content.monster(id).guardian && area.monsters.contains(&id)) {
                        area.monsters.push(id);
                    }
                }
            }
        }

        // A room that the rules have added nobody to is its designer's affair.
        let has_new_monsters = area.monsters.len() > fixtures.monsters;
        let met = if has_new_monsters {
            &area.monsters[..]
        } else {
            &[]
        };
        self.bestiary.note(self.tour_places[id.index()], met);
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
        for id in changed {
            self.copy_to_area(id);
        }
    }

    fn measure(&mut self) -> Vec<i32> {
        self.measurement().values.clone()
    }

    fn nodes(&self) -> usize {
        self.mission.areas.len()
    }
}

fn node_of(area: AreaId) -> NodeId {
    NodeId::new(area.index())
}

/// The numbers that were granted for the attribute with this name.
fn granted(attrs: &[Attr], name: Symbol) -> impl Iterator<Item = u16> {
    attrs.iter().filter_map(move |attr| match attr.value {
        Value::Entry(number, table) if attr.name == name && table == name => Some(number),
        _ => None,
    })
}
