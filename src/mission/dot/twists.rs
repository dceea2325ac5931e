//! The twists of our own DOT: `twists`, `machine` and `setpiece` on a node.

use super::DotReader;
use super::graph::{Attributes, DotGraph};
use super::names::{items, unescape};
use crate::content::{FittedMachine, FittedPiece};
use crate::mission::{AreaId, Twist};
use crate::source::SourceError;

impl DotReader<'_> {
    /// `twists="carrier, lockdown"` and `machine=statues`
    pub(super) fn read_twists(
        &mut self,
        room: AreaId,
        node: &Attributes,
    ) -> Result<(), SourceError> {
        if let Some(value) = node.get("twists") {
            let mut twists = Vec::new();
            for word in items(&value.text) {
                let choices = Twist::ALL.map(|twist| (twist, twist.name()));
                twists.push(self.choice("twist", &word, value, choices.into())?);
            }
            twists.sort_unstable();
            twists.dedup();
            self.mission.area_mut(room).twists = twists;
        }
        if let Some(value) = node.get("machine") {
            let choices = self
                .content
                .machines()
                .iter()
                .map(|it| (it, it.name.as_str()));
            let machine =
                self.choice("machine", &unescape(&value.text), value, choices.collect())?;
            let fitted = FittedMachine::new(machine, self.content, self.depth, &Default::default())
                .map_err(|cause| {
                    let message = format!("the data has no place for this machine: {cause}");
                    self.source.error_at(value.offset, message)
                })?;
            self.mission.area_mut(room).machine = Some(fitted);
        }
        if let Some(value) = node.get("setpiece") {
            let choices = self
                .content
                .set_pieces()
                .iter()
                .map(|it| (it, it.name.as_str()));
            let piece = self.choice(
                "set piece",
                &unescape(&value.text),
                value,
                choices.collect(),
            )?;
            let Some(fitted) = FittedPiece::new(piece, self.content) else {
                let message = "the data lacks a monster of this set piece";
                return Err(self.source.error_at(value.offset, message));
            };
            // A room that lists none of its own has the piece's.
            let area = self.mission.area_mut(room);
            if area.monsters.is_empty() && area.hazards.is_empty() {
                area.monsters
                    .extend(fitted.monsters.iter().map(|&(_, id)| id));
                area.hazards
                    .extend(fitted.hazards.iter().map(|&(_, id)| id));
            }
            area.set_piece = Some(fitted);
        }
        Ok(())
    }

    /// Refuses a twist that cannot be honoured, and warns of one that may come to nothing. The
    /// mission is whole by now, with its start and exit.
    pub(super) fn check_twists(&mut self, graph: &DotGraph) -> Result<(), SourceError> {
        let offset = |room: AreaId, name| graph.nodes[room.index()].attributes[name].offset;
        if let Some(fault) = self.mission.twist_faults().first() {
            let name = fault.twist.map_or("machine", |_| "twists");
            let message = fault.describe(&self.mission);
            return Err(self.source.error_at(offset(fault.room, name), message));
        }
        for room in self.mission.area_ids() {
            for twist in [Twist::Carrier, Twist::Lockdown] {
                let area = self.mission.area(room);
                if area.has(twist) && area.monsters.is_empty() {
                    let message = format!(
                        "`{}` does nothing unless room `{}` has a monster",
                        twist.name(),
                        area.name
                    );
                    self.warn(Some(offset(room, "twists")), message);
                }
            }
        }
        Ok(())
    }
}
