//! Whether a floor can be played at all. It may come from a stranger's save, so nothing is assumed.

use super::Impossible;
use super::event::ensure;
use crate::content::Content;
use crate::content::ids::ItemId;
use crate::floor::{Floor, Tile};
use crate::grid::Pos;

pub fn check_floor(floor: &Floor, content: &Content) -> Result<(), Impossible> {
    let mission = &floor.mission;
    let ground = |pos: &Pos| floor.tile(*pos).is_walkable();
    let (monsters, items, hazards) = (
        content.monsters().len(),
        content.items().len(),
        content.hazards().len(),
    );
    let contents_are_known = mission.areas.iter().all(|area| {
        area.monsters.iter().all(|id| id.index() < monsters)
            && area.rewards.iter().all(|id| id.index() < items)
            && area.hazards.iter().all(|id| id.index() < hazards)
            && area.machine.as_ref().is_none_or(|it| it.is_valid(content))
            && area
                .set_piece
                .as_ref()
                .is_none_or(|it| it.is_valid(content))
    });
    ensure(
        mission.ids_are_valid() && contents_are_known,
        "the mission names something that does not exist",
    )?;
    let rooms_fit = floor.rooms.iter().all(|room| room.tiles.iter().all(ground));
    ensure(
        rooms_fit && floor.rooms.len() == mission.areas.len(),
        "the rooms do not fit the map",
    )?;
    ensure(ground(&floor.exit), "the exit is not on open ground")?;
    ensure(
        floor
            .links
            .iter()
            .all(|link| ground(&link.from) && ground(&link.to)),
        "a link leads nowhere",
    )?;
    let locks_fit = floor.locks.iter().all(|lock| {
        let passage = mission.passages.get(lock.passage.index());
        passage.is_some_and(|passage| lock.index < passage.locks.len())
            && !lock.tiles.is_empty()
            && lock.tiles.iter().all(|&pos| floor.tile(pos) == Tile::Lock)
    });
    ensure(
        locks_fit && floor.locks.len() <= u16::MAX.into(),
        "a lock does not fit the map",
    )?;
    let handles_fit = floor
        .handles
        .iter()
        .all(|handle| ground(&handle.at) && handle.what.index() < mission.switches.len());
    ensure(
        handles_fit && floor.barriers_fit() && floor.barriers.len() <= u16::MAX.into(),
        "a handle or a barrier does not fit the map",
    )?;
    ensure(floor.machines_fit(), "a machine does not fit the map")?;
    let can_be_taken = |id: &ItemId| id.index() < items && content.item(*id).price().is_none();
    ensure(
        floor
            .offers
            .iter()
            .all(|offer| offer.what.len() <= 16 && offer.what.iter().all(can_be_taken))
            && floor
                .modifier
                .is_none_or(|id| id.index() < content.modifiers().len()),
        "an offer or the modifier is unknown",
    )?;
    let things_fit = floor
        .keys
        .iter()
        .all(|key| ground(&key.at) && key.what.index() < mission.keys.len())
        && floor
            .rewards
            .iter()
            .all(|item| ground(&item.at) && item.what.index() < items)
        && floor
            .hazards
            .iter()
            .all(|hazard| ground(&hazard.at) && hazard.what.index() < hazards);
    ensure(
        things_fit,
        "a key, reward or hazard is unknown or out of place",
    )
}
