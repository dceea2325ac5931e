//! A machine in its room.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::ids::{HazardId, MonsterId};
use super::machine::{Machine, MachineRule};
use super::{Content, ContentError};

/// A machine in a room, with its names looked up in the run's tables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FittedMachine {
    pub machine: Arc<Machine>,
    /// Those that it wakes.
    pub monsters: Vec<MonsterId>,
    /// The one that it lays.
    pub hazard: Option<HazardId>,
}

impl FittedMachine {
    /// Fails if the tables lack what the machine names. No ambush is drawn from the `absent`.
    pub fn new(
        machine: &Arc<Machine>,
        content: &Content,
        depth: u32,
        absent: &BTreeSet<MonsterId>,
    ) -> Result<Self, ContentError> {
        let mut fitted = Self {
            machine: Arc::clone(machine),
            monsters: Vec::new(),
            hazard: None,
        };
        match &machine.rule {
            MachineRule::Wakes { monster, count } => {
                fitted.monsters = vec![content.monster_named(monster)?; usize::from(*count)];
            }
            MachineRule::Ambush { count } => {
                let mut kinds = ambushers(content, depth);
                kinds.retain(|id| !absent.contains(id));
                if kinds.is_empty() {
                    let problem = format!("finds no monster for floor {depth}");
                    return Err(ContentError::invalid(&machine.name, &problem));
                }
                fitted.monsters = kinds.into_iter().cycle().take((*count).into()).collect();
            }
            MachineRule::Rings { hazard } | MachineRule::Spreads { hazard, .. } => {
                fitted.hazard = Some(content.hazard_named(hazard)?);
            }
            MachineRule::Alarm(_) | MachineRule::Turns => {}
        }
        Ok(fitted)
    }

    pub fn rule(&self) -> &MachineRule {
        &self.machine.rule
    }

    /// How often the forecast expects the hero to step on its hazard.
    pub fn toll(&self) -> u8 {
        match *self.rule() {
            MachineRule::Rings { .. } => 1,
            MachineRule::Spreads { toll, .. } => toll,
            _ => 0,
        }
    }

    /// For one that came from a file.
    pub fn is_valid(&self, content: &Content) -> bool {
        let is_known = |id: &MonsterId| id.index() < content.monsters().len();
        self.machine.is_printable()
            && self.monsters.len() <= u8::MAX.into()
            && self.monsters.iter().all(is_known)
            && self
                .hazard
                .is_none_or(|id| id.index() < content.hazards().len())
    }
}

/// The floor's monsters, the fittest for an ambush first: those met on earlier floors, since a new
/// kind should be met alone, and then the weakest, since they come together.
fn ambushers(content: &Content, depth: u32) -> Vec<MonsterId> {
    let mut kinds = Vec::new();
    for (id, kind) in content.monsters() {
        if kind.floors.contains(depth) && !kind.guardian && !kind.nature().lurks {
            let strength = u32::from(kind.health) * u32::from(kind.damage);
            kinds.push((kind.floors.first() == depth, strength, id));
        }
    }
    kinds.sort_unstable();
    kinds.into_iter().map(|(.., id)| id).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_machine_fits_the_built_in_data_on_each_of_its_floors() {
        let content = Content::builtin();
        for machine in Machine::all() {
            for depth in machine.floors.first()..=machine.floors.last() {
                let fitted =
                    FittedMachine::new(machine, &content, depth, &BTreeSet::new()).unwrap();
                assert!(fitted.is_valid(&content), "{}", machine.name);
            }
        }
    }

    #[test]
    fn a_machine_from_a_save_may_not_hold_escapes_or_unknown_kinds() {
        let content = Content::builtin();
        let good = FittedMachine::new(&Machine::all()[0], &content, 3, &BTreeSet::new()).unwrap();
        let spoilers: [fn(&mut FittedMachine); 4] = [
            |it| Arc::make_mut(&mut it.machine).sprung.push('\x1b'),
            |it| Arc::make_mut(&mut it.machine).symbol.rich = '界',
            |it| it.monsters.push(MonsterId(999)),
            |it| it.hazard = Some(HazardId(999)),
        ];
        for spoil in spoilers {
            let mut bad = good.clone();
            spoil(&mut bad);
            assert!(!bad.is_valid(&content));
        }
    }
}
