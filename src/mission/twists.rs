//! Twists: what a room does to the hero besides holding things, and when it can do so fairly.
//!
//! The proof knows nothing of twists. It need not, because none of them changes, for longer than a
//! fight, which rooms the hero can reach or which keys can be had. The conditions on the mission
//! are here, and those on the tiles are in `floor/verify/twists.rs`. Every finished floor meets
//! both.
//!
//! - **Carrier.** The monster is never outside its room, whose tiles are all connected. So whoever
//!   is in the room can fight for the key, and the proof never promised that a fight is won.
//! - **Lockdown and ambush.** The doors shut only while the hero is inside, and on nobody. Only
//!   monsters that are bound to the room hold them shut, and what those bring forth is bound too.
//!   So the hero can reach them all, and afterwards the doors are as they were.
//! - **Showcase and gauntlet** only arrange a room before play, and the tile check sees the result.
//! - **Hazards, statues and alarms** never make ground unwalkable. A statue that wakes leaves
//!   ground that touches only its own room.
//! - **Turning the way.** One of the room's two plain passages is always open, and their far ends
//!   are in one zone without any such room. So the room is in that zone whichever is open, and no
//!   way between other rooms depends on it.

use super::parts::{Area, AreaId, KeyId, PassageId, Twist};
use super::proof::free_zones;
use super::whole::Mission;
use crate::content::locks::Handling;
use crate::content::machine::MachineRule;
use crate::source::plain;

/// A twist that its room cannot honour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwistFault {
    pub room: AreaId,
    /// `None` is the room's machine.
    pub twist: Option<Twist>,
    need: &'static str,
}

impl TwistFault {
    /// Safe to print.
    pub fn describe(&self, mission: &Mission) -> String {
        let area = mission.area(self.room);
        let what = match (self.twist, &area.machine) {
            (Some(twist), _) => format!("`{}`", twist.name()),
            (None, Some(fitted)) => format!("the machine `{}`", fitted.machine.name),
            (None, None) => "the machine".to_owned(),
        };
        plain(&format!(
            "{what} in room `{}` needs {}",
            area.name, self.need
        ))
        .into_owned()
    }
}

impl Area {
    pub fn has(&self, twist: Twist) -> bool {
        self.twists.contains(&twist)
    }

    pub fn is_twisted(&self) -> bool {
        !self.twists.is_empty() || self.machine.is_some()
    }

    /// The key that its first monster carries.
    pub fn carried_key(&self) -> Option<KeyId> {
        if self.has(Twist::Carrier) && !self.monsters.is_empty() {
            self.keys.first().copied()
        } else {
            None
        }
    }

    pub fn turns_the_way(&self) -> bool {
        let rule = self.machine.as_ref().map(|fitted| fitted.rule());
        rule == Some(&MachineRule::Turns)
    }
}

impl Mission {
    pub fn has_twists(&self) -> bool {
        self.areas.iter().any(Area::is_twisted)
    }

    pub fn twist_faults(&self) -> Vec<TwistFault> {
        let mut faults = Vec::new();
        if !self.has_twists() {
            return faults;
        }
        let neighbours = self.neighbours();
        let zones = self.zones_without_turning_rooms();
        for room in self.area_ids() {
            let ways = &neighbours[room.index()];
            for &twist in &self.area(room).twists {
                if let Some(need) = self.need_of_twist(room, twist, ways) {
                    let twist = Some(twist);
                    faults.push(TwistFault { room, twist, need });
                }
            }
            if let Some(need) = self.need_of_machine(room, ways, &zones) {
                let twist = None;
                faults.push(TwistFault { room, twist, need });
            }
        }
        faults
    }

    /// Takes out the twists that would do nothing, or that their rooms cannot honour. Rules that
    /// come after the one that wrote a twist may have changed its room.
    pub fn drop_idle_twists(&mut self) {
        for area in self
            .areas
            .iter_mut()
            .filter(|area| area.monsters.is_empty())
        {
            area.twists
                .retain(|twist| !matches!(twist, Twist::Carrier | Twist::Lockdown));
        }
        for fault in self.twist_faults() {
            let area = self.area_mut(fault.room);
            match fault.twist {
                Some(idle) => area.twists.retain(|&twist| twist != idle),
                None => area.machine = None,
            }
        }
    }

    /// What a twist needs and its room lacks.
    fn need_of_twist(
        &self,
        room: AreaId,
        twist: Twist,
        ways: &[(PassageId, AreaId)],
    ) -> Option<&'static str> {
        let area = self.area(room);
        let is_fixed = |&key: &KeyId| self.key(key).kind.model().handling == Handling::Worked;
        match twist {
            Twist::Carrier if area.keys.first().is_none_or(is_fixed) => {
                Some("a first key that can be carried, which a lever or a bolt cannot")
            }
            Twist::Showcase if !ways.iter().any(|&(id, _)| self.can_show(id, room)) => {
                Some("a way in with one lock, which is no secret door")
            }
            Twist::Showcase
                if area.rewards.is_empty()
                    && (area.keys.is_empty() || area.has(Twist::Carrier)) =>
            {
                Some("a reward to show, or a key that nobody carries")
            }
            Twist::Gauntlet if area.hazards.is_empty() => Some("a hazard"),
            Twist::Gauntlet if ways.len() < 2 => Some("two passages to lie between"),
            _ => None,
        }
    }

    fn need_of_machine(
        &self,
        room: AreaId,
        ways: &[(PassageId, AreaId)],
        zones: &[usize],
    ) -> Option<&'static str> {
        let area = self.area(room);
        let is_plain = |id| !self.passage(id).one_way && self.passage(id).obstructions() == 0;
        match area.machine.as_ref()?.rule() {
            _ if area.rewards.is_empty() => Some("a reward, which is its prize"),
            MachineRule::Rings { .. } if area.has(Twist::Showcase) => {
                Some("a room that is no `showcase`, since it places the prize itself")
            }
            MachineRule::Turns if room == self.start || room == self.exit => {
                Some("a room that is neither the start nor the exit")
            }
            MachineRule::Turns => match *ways {
                [(first, a), (second, b)] if is_plain(first) && is_plain(second) => {
                    if zones[a.index()] == zones[b.index()] {
                        None
                    } else {
                        Some(
                            "another way between its two neighbours that is always open, both ways",
                        )
                    }
                }
                _ => Some("exactly two passages, with no lock, barrier or drop"),
            },
            _ => None,
        }
    }

    /// Empty if no room turns the way.
    fn zones_without_turning_rooms(&self) -> Vec<usize> {
        if !self.areas.iter().any(Area::turns_the_way) {
            return Vec::new();
        }
        let mut rest = self.clone();
        rest.passages.retain(|passage| {
            !self.area(passage.from).turns_the_way() && !self.area(passage.to).turns_the_way()
        });
        free_zones(&rest)
    }

    /// Whether a room's prize can be shown through this passage's lock.
    pub(super) fn can_show(&self, id: PassageId, room: AreaId) -> bool {
        let passage = self.passage(id);
        (passage.to == room || !passage.one_way)
            && matches!(&passage.locks[..], [lock] if !lock.is_disguised())
    }
}
