//! From bare rooms and ways to a floor. Laid-out and carved maps both end here.

mod furniture;
mod gates;
mod river;
mod things;
mod twists;
mod windows;

use super::SpaceError;
use super::rooms::Look;
use super::site::Site;
use crate::floor::{Floor, Room};
use crate::mission::{Bearings, Mission};
use crate::seed::Stream;

/// The floor, still without its mission but for the windows that were really cut.
pub fn finish(
    mut site: Site,
    mission: &Mission,
    look: &Look,
    stream: &mut Stream,
) -> Result<Floor, SpaceError> {
    let bearings = Bearings::of(mission);
    let fittings = gates::hang(&mut site, mission, &bearings)?;
    river::run(&mut site, look, stream);
    let windows = windows::cut(&mut site, mission, stream);
    let things = things::place(&mut site, mission, &bearings, stream)
        .map_err(|room| SpaceError::crowded(mission, room))?;
    furniture::furnish(&mut site, mission, look, stream);
    site.raise_walls();
    Ok(Floor {
        mission: Mission {
            windows,
            ..Mission::default()
        },
        tiles: site.tiles,
        start: things.start,
        exit: things.exit,
        rooms: site
            .chambers
            .into_iter()
            .map(|chamber| Room {
                tiles: chamber.tiles,
            })
            .collect(),
        locks: fittings.locks,
        barriers: fittings.barriers,
        links: fittings.links,
        handles: things.handles,
        keys: things.keys,
        monsters: things.monsters,
        hazards: things.hazards,
        rewards: things.rewards,
        machines: things.machines,
        landmark: None,
        offers: Vec::new(),
        modifier: None,
    })
}

/// Gives a floor from [`finish`] the rest of its mission.
pub fn adopt(mut floor: Floor, mission: Mission) -> Floor {
    floor.mission = Mission {
        windows: floor.mission.windows,
        ..mission
    };
    floor
}
