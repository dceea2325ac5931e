//! The switches of our own DOT: `states` on the graph, `switches` on a node and `barriers` on an
//! edge.

use super::DotReader;
use super::graph::{Attributes, DotEdge, DotGraph, DotValue};
use super::names::{SEMICOLON, composed, items};
use crate::mission::{Barrier, MAX_SWITCH_STATES, MAX_SWITCHES, StateSet, Switch, SwitchId};
use crate::source::{SourceError, misspelt};

/// Unless `states` says otherwise.
const USUAL_STATES: u8 = 2;

impl DotReader<'_> {
    /// `states="sluice=3; crystal=2"`
    pub(super) fn read_states(&mut self, graph: &DotGraph) -> Result<(), SourceError> {
        let Some(value) = graph.attributes.get("states") else {
            return Ok(());
        };
        for entry in entries(value) {
            let (name, count) = self.name_and_numbers(entry, value, "sluice=3")?;
            let is_allowed = |count: &u8| (2..=MAX_SWITCH_STATES).contains(count);
            let Some(count) = count.parse().ok().filter(is_allowed) else {
                let message = format!(
                    "`{name}` cannot have `{count}` states: a switch has from 2 to {MAX_SWITCH_STATES}"
                );
                return Err(self.source.error_at(value.offset, message));
            };
            let known = self.mission.switches.len();
            let id = self.switch_named(name, value)?;
            if id.index() < known {
                let message = format!(
                    "`{}` is given its states twice",
                    self.mission.switch(id).name
                );
                return Err(self.source.error_at(value.offset, message));
            }
            self.mission.switches[id.index()].states = count;
        }
        Ok(())
    }

    /// `switches="sluice, crystal"`
    pub(super) fn read_handles(&mut self, node: &Attributes) -> Result<Vec<SwitchId>, SourceError> {
        let Some(value) = node.get("switches") else {
            return Ok(Vec::new());
        };
        items(&value.text)
            .map(|name| self.switch_named(name, value))
            .collect()
    }

    /// `barriers="sluice=1; crystal=0|2"`
    pub(super) fn read_barriers(
        &mut self,
        graph: &DotGraph,
        edge: &DotEdge,
    ) -> Result<Vec<Barrier>, SourceError> {
        let Some(value) = edge.attributes.get("barriers") else {
            return Ok(Vec::new());
        };
        self.check_locks(graph, edge, "barriers", entries(value).count())?;
        let mut barriers = Vec::new();
        for entry in entries(value) {
            let (name, numbers) = self.name_and_numbers(entry, value, "sluice=0|2")?;
            let switch = self.switch_named(name, value)?;
            let Switch { name, states, .. } = self.mission.switch(switch);
            let mut open = Vec::new();
            for number in numbers.split('|').map(str::trim) {
                let Some(state) = number.parse().ok().filter(|state| state < states) else {
                    let message = format!(
                        "`{name}` has no state `{number}`: its states are 0 to {}. For more, write `states=\"{name}={}\"` on the graph",
                        states - 1,
                        (states + 1).min(MAX_SWITCH_STATES)
                    );
                    return Err(self.source.error_at(value.offset, message));
                };
                open.push(state);
            }
            let open = StateSet::of(open).expect("each is below its switch's count");
            barriers.push(Barrier { switch, open });
        }
        Ok(barriers)
    }

    /// Warns of each switch that nobody can flip, or that does nothing.
    pub(super) fn doubt_switches(&mut self) {
        let mut has_handle = vec![false; self.mission.switches.len()];
        let mut has_barrier = has_handle.clone();
        for switch in self.mission.areas.iter().flat_map(|area| &area.handles) {
            has_handle[switch.index()] = true;
        }
        for barrier in self
            .mission
            .passages
            .iter()
            .flat_map(|passage| &passage.barriers)
        {
            has_barrier[barrier.switch.index()] = true;
        }
        let names: Vec<_> = self
            .mission
            .switches
            .iter()
            .map(|switch| switch.name.clone())
            .collect();
        for (index, name) in names.iter().enumerate() {
            let lack = match (has_handle[index], has_barrier[index]) {
                (false, _) => "has no handle in any room, so it stays in state 0",
                (true, false) => "has no barrier on any passage",
                (true, true) => continue,
            };
            let mut message = format!("the switch `{name}` {lack}");
            let others = names.iter().filter(|other| *other != name);
            if let Some(meant) = misspelt(name, others.map(String::as_str)) {
                message += &format!("; did you mean `{meant}`?");
            }
            self.warn_of(name, message);
        }
    }

    /// The two sides of `name=numbers`. A name may have an `=` of its own.
    fn name_and_numbers<'e>(
        &self,
        entry: &'e str,
        value: &DotValue,
        example: &str,
    ) -> Result<(String, &'e str), SourceError> {
        if let Some((name, numbers)) = entry.rsplit_once('=')
            && let [name] = &items(name).collect::<Vec<_>>()[..]
        {
            return Ok((name.clone(), numbers.trim()));
        }
        let message = format!("`{entry}` should be like `{example}`, with `;` before the next");
        Err(self.source.error_at(value.offset, message))
    }

    /// A switch is added when it is first named.
    fn switch_named(&mut self, name: String, value: &DotValue) -> Result<SwitchId, SourceError> {
        let new = SwitchId::new(self.mission.switches.len());
        let id = *self.switches.entry(composed(&name)).or_insert(new);
        if id == new {
            if new.index() == MAX_SWITCHES {
                let message = format!("more than {MAX_SWITCHES} different switches are named");
                return Err(self.source.error_at(value.offset, message));
            }
            self.mission.switches.push(Switch {
                own_face: None,
                name,
                states: USUAL_STATES,
            });
        }
        Ok(id)
    }
}

fn entries(value: &DotValue) -> impl Iterator<Item = &str> {
    value
        .text
        .split(SEMICOLON)
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
}
