//! A player with no plan, who explores until nothing new can be reached, and then flips the nearest
//! handle but the one just flipped. A knot that such a player solves asks for no thought.
//!
//! The knot has no tiles yet, so it is not known where exploring will end, nor which of two handles
//! will be the nearer. Every such case is tried, and the player must fail in them all.

use foldhash::HashSet;
use smallvec::SmallVec;

use super::knot::{Knot, RoomBits, WorldId, take_first};
use super::solver::{Sweep, spread};
use crate::budget::{Budget, Work};

/// Rooms differ in size, so the handle that is nearest in tiles may be one room further off than
/// another. It is sought in this many rings of rooms, from the first that has a handle.
const RINGS: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pressing {
    Once,
    /// Until some new room can be reached, or once if none can.
    UntilSomethingOpens,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct HandlePlace {
    room: usize,
    digit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Planless {
    pressing: Pressing,
    at: usize,
    world: WorldId,
    entered: RoomBits,
    last_handle: Option<HandlePlace>,
}

/// Whether the player may come to the goal, in either way of pressing, with at most two flips more
/// than twice the `fewest`. Given long enough, any way of flipping may stumble on it.
pub fn solves(knot: &Knot, fewest: u32, budget: &Budget) -> bool {
    let mut players = Vec::new();
    for pressing in [Pressing::Once, Pressing::UntilSomethingOpens] {
        players.push(Planless {
            pressing,
            at: knot.entrance,
            world: WorldId(0),
            entered: 0,
            last_handle: None,
        });
    }
    let mut seen = HashSet::default();
    // Each round holds the players who have made so many flips.
    for _ in 0..=2 * fewest + 2 {
        for mut player in std::mem::take(&mut players) {
            let mut ends = player.explore(knot);
            if player.entered >> knot.goal & 1 == 1 {
                return true;
            }
            while let Some(end) = take_first(&mut ends) {
                if !budget.affords(Work::Visit, knot.nodes.len() + knot.passages.len()) {
                    return true;
                }
                for handle in player.nearest_handles(knot, end) {
                    let after = player.after_flip(knot, handle);
                    if seen.insert(after) {
                        players.push(after);
                    }
                }
            }
        }
    }
    false
}

impl Planless {
    /// Enters all that can be reached, taking its keys. Returns the rooms where that may end.
    fn explore(&mut self, knot: &Knot) -> RoomBits {
        loop {
            let (rooms, before) = (
                spread(knot, self.world, 1 << self.at, Sweep::Forwards),
                self.world,
            );
            for digit in &knot.digits {
                if digit.is_key && digit.rooms & rooms != 0 {
                    self.world = digit.set(self.world, 1);
                }
            }
            if self.world == before {
                let new = rooms & !self.entered;
                self.entered |= rooms;
                return if new == 0 { 1 << self.at } else { new };
            }
        }
    }

    /// The handles that may be the nearest to a room.
    fn nearest_handles(&self, knot: &Knot, from: usize) -> SmallVec<[HandlePlace; 4]> {
        let open = knot.open_in(self.world);
        let (mut handles, mut same_again) = (SmallVec::new(), None);
        let mut rings_with_handles = 0;
        // Go outwards a ring of rooms at a time.
        let mut ring: RoomBits = 1 << from;
        let mut inside = ring;
        while ring != 0 && rings_with_handles < RINGS {
            let mut beyond = 0;
            while let Some(room) = take_first(&mut ring) {
                for (digit, switch) in knot.digits.iter().enumerate() {
                    if switch.is_key || switch.rooms >> room & 1 == 0 {
                        continue;
                    }
                    let handle = HandlePlace { room, digit };
                    if Some(handle) == self.last_handle {
                        same_again = Some(handle);
                    } else {
                        handles.push(handle);
                    }
                }
                let mut passages = open & knot.doors[room].out;
                while let Some(passage) = take_first(&mut passages) {
                    beyond |= knot.passages[passage];
                }
            }
            ring = beyond & !inside;
            inside |= ring;
            rings_with_handles += u32::from(!handles.is_empty());
        }
        if handles.is_empty() {
            handles.extend(same_again);
        }
        handles
    }

    fn after_flip(self, knot: &Knot, handle: HandlePlace) -> Self {
        let switch = &knot.digits[handle.digit];
        let after =
            |presses| switch.set(self.world, (switch.of(self.world) + presses) % switch.base);
        let opens_something = |&world: &WorldId| {
            spread(knot, world, 1 << handle.room, Sweep::Forwards) & !self.entered != 0
        };
        let world = match self.pressing {
            Pressing::Once => after(1),
            Pressing::UntilSomethingOpens => (1..switch.base)
                .map(after)
                .find(opens_something)
                .unwrap_or(after(1)),
        };
        Self {
            at: handle.room,
            world,
            last_handle: Some(handle),
            ..self
        }
    }
}
