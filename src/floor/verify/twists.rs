//! The check of a floor's twists on its tiles. `mission/twists.rs` says why these conditions are
//! enough.

use std::collections::BTreeSet;

use super::Flaw;
use super::check::TileCheck;
use crate::content::machine::MachineRule;
use crate::floor::{LinkKind, Placed, PlacedMachine, Tile};
use crate::grid::{Dir, Flood, Pos};
use crate::mission::{AreaId, Twist};

/// The farthest that a prize on show may be from where it is seen.
const SHOWN_WITHIN: usize = 6;

impl TileCheck<'_> {
    pub fn twists(&self) -> Result<(), Flaw> {
        let mission = &self.floor.mission;
        if let Some(fault) = mission.twist_faults().first() {
            return Err(Flaw::UnfitTwist(fault.describe(mission)));
        }
        if !self.floor.machines_fit() {
            return Err(Flaw::Misplaced("machines"));
        }
        let fail = |room, lack| Err(Flaw::BrokenTwist(self.name(room), lack));
        for room in mission.area_ids() {
            let area = mission.area(room);
            // The game takes the first of each on the map for the carrier and its key.
            if let Some(key) = area.carried_key()
                && (self.first_in(room, &self.floor.keys).map(|it| it.what) != Some(key)
                    || self.first_in(room, &self.floor.monsters).map(|it| it.what)
                        != Some(area.monsters[0]))
            {
                return fail(
                    room,
                    "its carrier or the carried key is not the first in it",
                );
            }
            if area.has(Twist::Showcase) && !self.is_on_show(room) {
                return fail(room, "its prize cannot be seen from outside its lock");
            }
            if area.has(Twist::Gauntlet) && !self.is_gauntlet(room) {
                return fail(room, "one of its hazards can be walked round");
            }
        }
        for placed in &self.floor.machines {
            let prize = self.first_in(placed.room, &self.floor.rewards);
            if prize.map(|it| it.at) != Some(placed.prize) || !self.signs_are_sound(placed) {
                return fail(placed.room, "its machine's prize or signs are out of place");
            }
        }
        Ok(())
    }

    fn first_in<T: Copy>(&self, room: AreaId, things: &[Placed<T>]) -> Option<Placed<T>> {
        things
            .iter()
            .copied()
            .find(|thing| self.room_at(thing.at) == Some(room))
    }

    /// Whether a short straight line runs from the prize, through one lock, to open ground.
    fn is_on_show(&self, room: AreaId) -> bool {
        let reward = self.first_in(room, &self.floor.rewards).map(|it| it.at);
        let key = self.first_in(room, &self.floor.keys).map(|it| it.at);
        let Some(prize) = reward.or(key) else {
            return false;
        };
        let is_seen_from = |dir: Dir| {
            let mut pos = prize;
            for _ in 1..SHOWN_WITHIN {
                pos = pos.step(dir);
                let (tile, beyond) = (self.floor.tile(pos), self.floor.tile(pos.step(dir)));
                if tile == Tile::Lock {
                    return beyond.is_walkable() && beyond != Tile::Lock;
                }
                if self.room_at(pos) != Some(room) && tile != Tile::Ledge {
                    break;
                }
            }
            false
        };
        Dir::CARDINAL.into_iter().any(is_seen_from)
    }

    /// Whether there are two doorsteps that each of the room's hazards parts from each other.
    fn is_gauntlet(&self, room: AreaId) -> bool {
        let doorsteps = self.doorsteps(room);
        let mut hazards: Vec<_> = self.floor.hazards.iter().map(|it| it.at).collect();
        hazards.retain(|&pos| self.room_at(pos) == Some(room));
        for (index, &from) in doorsteps.iter().enumerate() {
            let mut beyond = doorsteps[index + 1..].to_vec();
            for &hazard in &hazards {
                let reached = self.walk(room, from, hazard);
                beyond.retain(|pos| !reached.contains(pos));
                if beyond.is_empty() {
                    break;
                }
            }
            if !beyond.is_empty() {
                return true;
            }
        }
        false
    }

    /// The room's tile at the end of each of its passages.
    fn doorsteps(&self, room: AreaId) -> Vec<Pos> {
        let mut doorsteps = Vec::new();
        for door in self.floor.doors_of(room) {
            doorsteps.extend(door.neighbours4());
        }
        let ledges = self
            .floor
            .links
            .iter()
            .filter(|link| link.kind == LinkKind::Ledge);
        doorsteps.extend(ledges.map(|link| link.to));
        doorsteps.retain(|&pos| self.room_at(pos) == Some(room));
        doorsteps
    }

    /// The tiles of a room that steps in eight directions reach, without standing on `shunned`.
    fn walk(&self, room: AreaId, from: Pos, shunned: Pos) -> BTreeSet<Pos> {
        if from == shunned {
            return BTreeSet::new();
        }
        let mut reached = BTreeSet::from([from]);
        Flood::default().fill([from], Pos::neighbours8, |pos, next| {
            let corners = [Pos::new(pos.x, next.y), Pos::new(next.x, pos.y)];
            let is_step = self.room_at(next) == Some(room)
                && corners.iter().all(|&it| self.floor.tile(it).is_walkable());
            (is_step && next != shunned && reached.insert(next)).then_some(next)
        });
        reached
    }

    fn signs_are_sound(&self, placed: &PlacedMachine) -> bool {
        let PlacedMachine { room, signs, .. } = placed;
        let is_inside = |pos: Pos| self.room_at(pos) == Some(*room);
        let fitted = self.floor.machine(placed);
        match fitted.rule() {
            MachineRule::Wakes { .. } => {
                let is_sound = |&pos: &Pos| {
                    let mut ground = pos.neighbours4().to_vec();
                    ground.retain(|&next| self.floor.tile(next).is_walkable());
                    self.floor.tile(pos) == Tile::Statue
                        && !ground.is_empty()
                        && ground.into_iter().all(is_inside)
                        && !signs.iter().any(|sign| sign.manhattan(pos) == 1)
                };
                signs.len() == fitted.monsters.len() && signs.iter().all(is_sound)
            }
            MachineRule::Turns => {
                let mut sorted = signs.clone();
                sorted.sort_unstable();
                sorted == self.floor.doors_of(*room)
            }
            _ => !signs.is_empty() && signs.iter().copied().all(is_inside),
        }
    }
}
