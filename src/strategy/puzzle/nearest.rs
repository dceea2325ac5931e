//! A player with no plan, who explores until nothing new can be reached, and then flips the nearest
//! handle but the one just flipped. A knot that such a player solves asks for no thought.

use super::knot::{Knot, RoomBits, WorldId, take_first};
use super::solver::{Sweep, spread};
use crate::budget::{Budget, Work};
use crate::graph::BreadthFirst;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pressing {
    Once,
    /// Until some new room can be reached, or once if none can.
    UntilSomethingOpens,
}

/// Whether the player comes to the goal, in either way of pressing, with at most two flips more
/// than twice the `fewest`. Given long enough, any way of flipping may stumble on it.
pub fn solves(knot: &Knot, fewest: u32, budget: &Budget) -> bool {
    let flips = 2 * fewest + 2;
    let walks = 2 * (flips as usize + knot.nodes.len());
    budget.spend(
        Work::Glance,
        4 * walks * (knot.nodes.len() + knot.passages.len()),
    );
    [Pressing::Once, Pressing::UntilSomethingOpens]
        .into_iter()
        .any(|pressing| {
            let mut player = Planless {
                knot,
                at: knot.entrance,
                world: WorldId(0),
                entered: 0,
                last_handle: None,
                walk: BreadthFirst::new(knot.nodes.len()),
            };
            player.finishes(pressing, flips)
        })
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct HandlePlace {
    room: usize,
    digit: usize,
}

struct Planless<'a> {
    knot: &'a Knot,
    at: usize,
    world: WorldId,
    entered: RoomBits,
    last_handle: Option<HandlePlace>,
    /// From where the player stands, so nearest first.
    walk: BreadthFirst<usize>,
}

impl Planless<'_> {
    fn finishes(&mut self, pressing: Pressing, flips: u32) -> bool {
        for _ in 0..=flips {
            self.explore();
            if self.entered >> self.knot.goal & 1 == 1 {
                return true;
            }
            let Some(handle) = self.nearest_handle() else {
                return false;
            };
            self.flip(handle, pressing);
        }
        false
    }

    fn explore(&mut self) {
        loop {
            self.entered |= 1 << self.at;
            for digit in &self.knot.digits {
                if digit.is_key && digit.rooms >> self.at & 1 == 1 {
                    self.world = digit.set(self.world, 1);
                }
            }
            self.look_round();
            match self
                .walk
                .reached()
                .iter()
                .find(|&&room| self.entered >> room & 1 == 0)
            {
                Some(&new) => self.at = new,
                None => return,
            }
        }
    }

    fn look_round(&mut self) {
        let open = self.knot.open_in(self.world);
        self.walk.restart([self.at]);
        while let Some(room) = self.walk.visit_next() {
            let mut passages = open & self.knot.doors[room].out;
            while let Some(passage) = take_first(&mut passages) {
                let mut beyond = self.knot.passages[passage] & !(1 << room);
                if let Some(other) = take_first(&mut beyond) {
                    self.walk.reach(other);
                }
            }
        }
    }

    fn nearest_handle(&self) -> Option<HandlePlace> {
        let mut same_again = None;
        for &room in self.walk.reached() {
            for (digit, switch) in self.knot.digits.iter().enumerate() {
                if switch.is_key || switch.rooms >> room & 1 == 0 {
                    continue;
                }
                let handle = Some(HandlePlace { room, digit });
                if handle != self.last_handle {
                    return handle;
                }
                same_again = handle;
            }
        }
        same_again
    }

    fn flip(&mut self, handle: HandlePlace, pressing: Pressing) {
        let switch = self.knot.digits[handle.digit];
        let after =
            |presses| switch.set(self.world, (switch.of(self.world) + presses) % switch.base);
        let opens_something = |&world: &WorldId| {
            spread(self.knot, world, 1 << handle.room, Sweep::Forwards) & !self.entered != 0
        };
        self.world = match pressing {
            Pressing::Once => after(1),
            Pressing::UntilSomethingOpens => (1..switch.base)
                .map(after)
                .find(opens_something)
                .unwrap_or(after(1)),
        };
        self.at = handle.room;
        self.last_handle = Some(handle);
    }
}
