//! Reading a graph's `handle` and `switch` attributes as a mission's switches and barriers.

use super::fault::unreadable;
use super::{Fault, Lexicon};
use crate::content::faces::Face;
use crate::grammar::{Attr, Graph, Value};
use crate::mission::{Barrier, MAX_SWITCHES, Mission, StateSet, SwitchId};

/// Turns the values that tie handles to barriers into named switches.
pub struct Switchgear<'a> {
    words: &'a Lexicon,
    graph: &'a Graph,
    /// The value of each of the mission's switches.
    known: Vec<Value>,
}

impl<'a> Switchgear<'a> {
    pub fn new(words: &'a Lexicon, graph: &'a Graph) -> Self {
        Self {
            words,
            graph,
            known: Vec::new(),
        }
    }

    /// The barrier that an edge asks for. Its switch is added to the mission if it is new.
    pub fn barrier(
        &mut self,
        mission: &mut Mission,
        attrs: &[Attr],
    ) -> Result<Option<Barrier>, Fault> {
        let mut switches = attrs.iter().filter(|attr| attr.name == self.words.switch);
        let Some(first) = switches.next() else {
            return Ok(None);
        };
        if switches.next().is_some() {
            return unreadable("a passage has two `switch` attributes: put a room between them");
        }
        let switch = self.switch(mission, first.value)?;
        let count = mission.switch(switch).states;
        let mut open = Vec::new();
        for attr in attrs.iter().filter(|attr| attr.name == self.words.open) {
            match attr.value {
                Value::Int(state) if (0..count.into()).contains(&state) => open.push(state as u8),
                _ => {
                    let name = &mission.switch(switch).name;
                    return unreadable(format!(
                        "`open` takes a state of the {name}, from 0 to {}",
                        count - 1
                    ));
                }
            }
        }
        if open.is_empty() {
            return unreadable(
                "a `switch` passage must say when it is open, as in `switch s, open 1`",
            );
        }
        Ok(StateSet::of(open).map(|open| Barrier { switch, open }))
    }

    /// The handles that a node asks for, once every barrier has been read. One that works no
    /// barrier is left out.
    pub fn handles(&self, attrs: &[Attr]) -> Vec<SwitchId> {
        let handles = attrs.iter().filter(|attr| attr.name == self.words.handle);
        handles.filter_map(|attr| self.find(attr.value)).collect()
    }

    fn find(&self, value: Value) -> Option<SwitchId> {
        self.known
            .iter()
            .position(|&known| known == value)
            .map(SwitchId::new)
    }

    fn switch(&mut self, mission: &mut Mission, value: Value) -> Result<SwitchId, Fault> {
        if let Some(known) = self.find(value) {
            return Ok(known);
        }
        if self.known.len() == MAX_SWITCHES {
            return unreadable(format!("there are more than {MAX_SWITCHES} switches"));
        }
        self.known.push(value);
        Ok(mission.add_switch(face_of(self.graph, self.words, value)))
    }
}

/// As some room says, with a word such as `sluice s`. The first face serves otherwise.
pub fn face_of<'a>(graph: &Graph, words: &'a Lexicon, value: Value) -> &'a Face {
    for &(name, ref face) in &words.faces {
        if graph
            .nodes_with(name)
            .any(|id| graph.node(id).attrs.contains(&Attr { name, value }))
        {
            return face;
        }
    }
    &words.first_face
}
