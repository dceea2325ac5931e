//! Counting a knot's flips. It asks what the proof asks, but of one small section with no key that
//! is spent, and so can hold all the rooms that are reached in a world as the bits of one number.
//!
//! It earns its place beside the proof by speed: a puzzle takes hundreds of tries, and a floor must
//! be made within a frame. The benchmark in `tests` compares the two.

use super::knot::{Knot, RoomBits, WorldId, take_first};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Solution {
    /// The fewest that lead to the goal.
    pub flips: u32,
    /// The fewest that lead to the room which needs most.
    pub flips_to_last_room: u32,
}

/// Keeps its memory from knot to knot.
#[derive(Default)]
pub struct Solver {
    /// For each world, the rooms in which the hero can stand.
    reached: Vec<RoomBits>,
    /// For each world, those of them from which the goal can be reached.
    can_finish: Vec<RoomBits>,
    /// Where the hero has just come to: with as many flips as now, and with one more.
    now: Vec<Arrivals>,
    after_a_flip: Vec<Arrivals>,
    effort: usize,
}

#[derive(Clone, Copy)]
struct Arrivals {
    world: WorldId,
    rooms: RoomBits,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sweep {
    Forwards,
    Backwards,
}

impl Solver {
    /// `None` unless every room can be entered, and the goal reached from wherever the hero gets.
    pub fn solve(&mut self, knot: &Knot) -> Option<Solution> {
        self.reached.clear();
        self.reached.resize(knot.worlds, 0);
        self.now.push(Arrivals {
            world: WorldId(0),
            rooms: 1 << knot.entrance,
        });
        let mut solution = Solution {
            flips: 0,
            flips_to_last_room: 0,
        };
        let mut entered: RoomBits = 0;
        // Each round finds all that the hero can reach with so many flips.
        for flips in 0.. {
            let new_rooms = self.go_without_flipping(knot) & !entered;
            if new_rooms >> knot.goal & 1 == 1 {
                solution.flips = flips;
            }
            if new_rooms != 0 {
                solution.flips_to_last_room = flips;
            }
            entered |= new_rooms;
            if self.after_a_flip.is_empty() {
                break;
            }
            std::mem::swap(&mut self.now, &mut self.after_a_flip);
        }
        // Without a drop, all that the hero does can be undone or does no harm.
        (entered == knot.all_rooms() && (!knot.has_drops || self.always_finishes(knot)))
            .then_some(solution)
    }

    /// The steps of the budget that have been taken since this was last asked.
    pub fn take_effort(&mut self) -> usize {
        std::mem::take(&mut self.effort)
    }

    /// Walks and takes keys from all of `now`, and notes each flip that could follow. Returns the
    /// rooms that it came to.
    fn go_without_flipping(&mut self, knot: &Knot) -> RoomBits {
        let mut entered = 0;
        while let Some(Arrivals { world, rooms }) = self.now.pop() {
            let known = self.reached[world.0];
            if rooms & !known == 0 {
                continue;
            }
            self.effort += knot.passages.len() + knot.nodes.len() + knot.worlds / 8;
            let new = spread(knot, world, rooms, Sweep::Forwards) & !known;
            self.reached[world.0] |= new;
            entered |= new;
            for digit in knot.digits.iter().filter(|digit| digit.rooms & new != 0) {
                let rooms = digit.rooms & new;
                if digit.is_key {
                    self.now.push(Arrivals {
                        world: digit.set(world, 1),
                        rooms,
                    });
                    continue;
                }
                for state in 0..digit.base {
                    let world = digit.set(world, state);
                    if rooms & !self.reached[world.0] != 0 {
                        self.after_a_flip.push(Arrivals { world, rooms });
                    }
                }
            }
        }
        entered
    }

    /// Goes backwards from the goal, and must come to all that was reached going forwards.
    fn always_finishes(&mut self, knot: &Knot) -> bool {
        self.can_finish.clear();
        self.can_finish.resize(knot.worlds, 0);
        for world in (0..knot.worlds).map(WorldId) {
            self.now.push(Arrivals {
                world,
                rooms: 1 << knot.goal,
            });
        }
        while let Some(Arrivals { world, rooms }) = self.now.pop() {
            let unknown = self.reached[world.0] & !self.can_finish[world.0];
            if rooms & unknown == 0 {
                continue;
            }
            self.effort += knot.passages.len() + knot.nodes.len();
            let new = spread(knot, world, rooms & unknown, Sweep::Backwards) & unknown;
            self.can_finish[world.0] |= new;
            for digit in knot.digits.iter().filter(|digit| digit.rooms & new != 0) {
                // A switch may have been in any state before, and a key only not held.
                let earlier = if digit.is_key {
                    digit.of(world)
                } else {
                    digit.base
                };
                for value in 0..earlier {
                    self.now.push(Arrivals {
                        world: digit.set(world, value),
                        rooms: digit.rooms & new,
                    });
                }
            }
        }
        self.can_finish == self.reached
    }
}

/// The rooms that these lead to in one world, or that lead to them.
pub fn spread(knot: &Knot, world: WorldId, mut rooms: RoomBits, sweep: Sweep) -> RoomBits {
    let mut unused = knot.open_in(world);
    let mut waiting = rooms;
    while let Some(room) = take_first(&mut waiting) {
        let mut passages = unused
            & match sweep {
                Sweep::Forwards => knot.doors[room].out,
                Sweep::Backwards => knot.doors[room].into,
            };
        unused &= !passages;
        while let Some(passage) = take_first(&mut passages) {
            waiting |= knot.passages[passage] & !rooms;
            rooms |= knot.passages[passage];
        }
    }
    rooms
}
