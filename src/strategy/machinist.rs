//! Granting `machine any` and `machine NAME`.

use std::sync::Arc;

use super::job::Job;
use crate::budget::Work;
use crate::content::FittedMachine;
use crate::content::machine::Machine;
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;

/// Gives a room the machine that is `named`, or else one that suits it. It gets none if the floor
/// is too peaceful, the data lacks a part, or the room cannot honour it.
pub fn fit_machine(
    job: &Job,
    mission: &mut Mission,
    room: AreaId,
    named: Option<&Arc<Machine>>,
    stream: &mut Stream,
) {
    // Most machines build something, and a drawn room is left as it is.
    if mission.area(room).template.is_some() {
        return;
    }
    let all = job.content.machines();
    let mut weights = Vec::new();
    for machine in all {
        weights.push(match named {
            _ if job.peaceful && !machine.is_harmless() => 0,
            Some(named) => u32::from(named == machine),
            None => weight(machine, mission, room, job.place.depth),
        });
    }
    while let Some(drawn) = stream.weighted(weights.iter().copied()) {
        weights[drawn] = 0;
        if !job
            .budget
            .affords(Work::Edit, mission.areas.len() + mission.passages.len())
        {
            return;
        }
        mission.area_mut(room).machine =
            FittedMachine::new(&all[drawn], job.content, job.place.depth, &job.place.absent).ok();
        // A room that turns the way may spoil another, so every machine is checked again.
        if mission
            .twist_faults()
            .iter()
            .any(|fault| fault.twist.is_none())
        {
            mission.area_mut(room).machine = None;
        }
        if mission.area(room).machine.is_some() {
            return;
        }
    }
}

fn weight(machine: &Arc<Machine>, mission: &Mission, room: AreaId, depth: u32) -> u32 {
    let mut fitted = mission
        .areas
        .iter()
        .filter_map(|area| area.machine.as_ref());
    let is_repeat = fitted.any(|it| it.machine == *machine);
    // The hero must have no reason to come back to a room that is ruined.
    let passages = mission
        .passages
        .iter()
        .filter(|it| it.from == room || it.to == room);
    let is_needed =
        passages.count() > 1 || room == mission.exit || !mission.area(room).handles.is_empty();
    if !machine.floors.contains(depth) || is_repeat || (machine.ruins_its_room() && is_needed) {
        0
    } else {
        machine.weight.into()
    }
}
