//! Reading a finished graph as a mission.

use smallvec::SmallVec;

use super::attrs::{has, values};
use super::fault::unreadable;
use super::locksmith::Locksmith;
use super::switchgear::Switchgear;
use super::{Fault, Job, Lexicon};
use crate::budget::Work;
use crate::grammar::{Attrs, Graph, Node, RuleId, Symbol};
use crate::mission::{Area, AreaId, Capacity, Mission, Passage};
use crate::seed::Stream;

/// Every room keeps a copy of its rule's name, up to this many bytes.
const LONGEST_RULE_NAME: usize = 400;

/// A mission that is yet to be populated.
#[derive(Clone, Debug)]
pub struct Draft {
    pub mission: Mission,
    /// For each area, the marks and wishes that the shape rules left for the object rules.
    pub notes: Vec<Attrs>,
    /// For each area of a partitioned map, the part that it is in. Each way between two parts is
    /// locked.
    pub sectors: Vec<usize>,
    /// For each passage that a grammar made, the rule that drew it. `None` is the graph that it
    /// started from.
    pub makers: Vec<Option<RuleId>>,
    /// The pointless areas that were given rewards, each with its far end last.
    pub detours: Vec<Vec<AreaId>>,
    /// For each area, how much it can hold if it cannot grow. Empty where all can.
    pub capacities: Vec<Option<Capacity>>,
}

fn read_own_words(area: &mut Area, node: &Node, words: &Lexicon) -> Result<(), Fault> {
    area.own_kind = words.own.kind(node.label).map(|kind| kind.name.clone());
    words.own.retag(area, &node.attrs);
    if let Some(value) = values(&node.attrs, words.template).next() {
        let Some(wanted) = words.own.template(value) else {
            return unreadable(
                "`template` takes the name of a drawn room; one letter, with or without digits, is a variable",
            );
        };
        area.template = Some(wanted.to_owned());
    }
    Ok(())
}

impl Draft {
    /// A mission that no grammar made.
    pub fn plain(mission: Mission) -> Self {
        Self {
            notes: vec![Attrs::new(); mission.areas.len()],
            mission,
            sectors: Vec::new(),
            makers: Vec::new(),
            detours: Vec::new(),
            capacities: Vec::new(),
        }
    }

    pub(super) fn read(job: &Job, graph: &Graph, stream: &mut Stream) -> Result<Self, Fault> {
        let words = &job.book.lexicon;
        let grammar = &job.book.grammar;
        let mut draft = Draft::plain(Mission::default());
        job.budget
            .spend(Work::Edit, 2 * (graph.node_count() + graph.edge_count()));
        let mut ids = vec![AreaId::default(); graph.node_bound()];
        let mut locksmith = Locksmith {
            job,
            known: Vec::new(),
            copies: Vec::new(),
        };
        for (node_id, node) in graph.nodes() {
            let Some(kind) = words.kind(node.label) else {
                return Err(Fault::Unfinished(
                    grammar.vocabulary.name(node.label).to_owned(),
                ));
            };
            let id = draft.mission.add_area(draft.notes.len().to_string(), kind);
            let rule = node
                .made_by
                .map_or("start", |rule| &grammar.rule(rule).name);
            draft.mission.area_mut(id).rule =
                rule[..rule.floor_char_boundary(LONGEST_RULE_NAME)].to_owned();
            read_own_words(draft.mission.area_mut(id), node, words)?;
            for (word, twist) in words.twists {
                if has(&node.attrs, word) {
                    draft.mission.area_mut(id).twists.push(twist);
                }
            }
            draft.notes.push(
                node.attrs
                    .iter()
                    .filter(|attr| ![words.key, words.handle, words.template].contains(&attr.name))
                    .copied()
                    .collect(),
            );
            locksmith
                .copies
                .extend(values(&node.attrs, words.key).map(|value| (value, id)));
            ids[node_id.index()] = id;
        }
        locksmith.copies.sort_unstable();
        draft.mission.start = draft.only_area(words.start, "start")?;
        draft.mission.exit = draft.only_area(words.exit, "exit")?;

        let mission = &mut draft.mission;
        let mut switchgear = Switchgear::new(words, graph);
        for (from, to, edge) in graph.edges() {
            let from = ids[from.index()];
            let to = ids[to.index()];
            if has(&edge.attrs, words.window) {
                mission.windows.push((from, to));
            } else {
                let locks = locksmith.locks(mission, &edge.attrs, stream)?;
                let barriers = Vec::from_iter(switchgear.barrier(mission, &edge.attrs)?);
                if !locks.is_empty() && !barriers.is_empty() {
                    return unreadable(
                        "a passage has a lock and a `switch`: put a room between them",
                    );
                }
                mission.add_passage(Passage {
                    from,
                    to,
                    one_way: edge.directed,
                    locks,
                    barriers,
                });
                draft.makers.push(edge.made_by);
            }
        }
        for (id, node) in graph.nodes() {
            mission.area_mut(ids[id.index()]).handles = switchgear.handles(&node.attrs);
        }
        for &(value, area) in &locksmith.copies {
            // A key that opens nothing is left out, so that its room is repaired like any other. An
            // ability may be for later floors.
            let key = match words.own.ability(value) {
                Some(ability) if ability.is_held_on(job.place.depth) => None,
                Some(ability) => Some(mission.add_ability(ability)),
                None => locksmith.key(value),
            };
            mission.area_mut(area).keys.extend(key);
        }
        Ok(draft)
    }

    fn only_area(&self, mark: Symbol, name: &str) -> Result<AreaId, Fault> {
        let marked: SmallVec<[_; 2]> = self
            .mission
            .area_ids()
            .filter(|id| has(&self.notes[id.index()], mark))
            .collect();
        match marked[..] {
            [area] => Ok(area),
            _ => unreadable(format!(
                "exactly one room must be marked `{{{name}}}`, but {} are",
                marked.len()
            )),
        }
    }
}
