//! Laying one ear, greedily. Each room takes the cheapest strip near the room before it, and the
//! last passage of a cycle takes whatever way is left.

use super::brick::{BrickId, Strip};
use super::costs::{Appraiser, CORRIDOR_BRICK, NewRoom, OtherEnd, crowding};
use super::ears::{Ear, EarPlan};
use super::heading::{Guide, Limb};
use super::lattice::Occupant;
use super::rings::Rings;
use super::scaffold::{Corridor, Join, Scaffold};
use crate::budget::Work;
use crate::mission::{AreaId, PassageId};

/// The most bricks in one corridor. Rooms farther apart than this get a tunnel.
const LONGEST_CORRIDOR: i32 = 12;
/// A strip that costs less than this, besides the corridor to the next ring, ends the search.
const GOOD_ENOUGH: i32 = 40;
/// Past this many rings from the parent, any strip ends the search.
const CHOOSY_RINGS: i32 = 3;

/// All the chance that goes into laying one ear. On the same scaffold it gives the same result, so
/// the best way that was found can be laid again.
#[derive(Clone, Copy, Debug)]
pub struct Variation {
    pub salt: u32,
    pub temper: Temper,
}

/// How much chance counts for, against the costs.
#[derive(Clone, Copy, Debug)]
pub enum Temper {
    Greedy,
    Bold,
}

impl Variation {
    /// A small random cost, hashed from the salt, the brick and the room.
    fn noise(self, brick: BrickId, room: AreaId) -> i32 {
        let bound = match self.temper {
            Temper::Greedy => 8,
            Temper::Bold => 22,
        };
        let seed = self.salt ^ brick.0 as u32 ^ ((room.index() as u32) << 20);
        let mixed = seed.wrapping_mul(0x9E37_79B1);
        let byte = (mixed ^ (mixed >> 15)).wrapping_mul(0x85EB_CA6B) >> 24;
        (byte as i32 * bound) >> 8
    }
}

/// The lattice has no space left for a room, or the budget is spent.
pub struct Full;

/// A strip that a new room could take.
struct Bid {
    cost: i32,
    strip: Strip,
    /// From the strip back to the parent.
    corridor: Corridor,
}

pub struct Bricklayer<'a> {
    plan: &'a EarPlan,
    appraiser: Appraiser<'a>,
    /// Free bricks by their distance from the parent of the room that is being laid.
    round_parent: Rings,
    /// Free bricks by their distance from the other end of the cycle that is being laid.
    round_other_end: Rings,
}

impl<'a> Bricklayer<'a> {
    pub fn new(scaffold: &Scaffold, plan: &'a EarPlan, guide: &'a Guide) -> Self {
        Self {
            plan,
            appraiser: Appraiser::new(scaffold.mission, plan, guide),
            round_parent: Rings::new(scaffold.lattice.len()),
            round_other_end: Rings::new(scaffold.lattice.len()),
        }
    }

    pub fn lay_ear(
        &mut self,
        scaffold: &mut Scaffold,
        ear: &Ear,
        variation: Variation,
    ) -> Result<(), Full> {
        let limb = self.limb_of(scaffold, ear);
        let Some(to) = ear.to else {
            let twig = NewRoom {
                room: ear.rooms[0],
                parent: ear.from,
                other_end: None,
                limb,
            };
            return self.lay_room(scaffold, &twig, ear.passages[0], variation);
        };

        // A cycle grows from its front and its back in turn, so the two stay side by side.
        let mut front = ear.from;
        let mut back = to;
        let mut unlaid = 0..ear.rooms.len();
        let mut is_fronts_turn = variation.salt & 1 == 0;
        while !unlaid.is_empty() {
            let rooms_between = unlaid.len() as i32 - 1;
            let new_room = |room, parent, other_end| NewRoom {
                room,
                parent,
                other_end: Some(OtherEnd {
                    room: other_end,
                    rooms_between,
                }),
                limb,
            };
            if is_fronts_turn {
                let new = new_room(ear.rooms[unlaid.start], front, back);
                self.lay_room(scaffold, &new, ear.passages[unlaid.start], variation)?;
                front = new.room;
                unlaid.start += 1;
            } else {
                let new = new_room(ear.rooms[unlaid.end - 1], back, front);
                self.lay_room(scaffold, &new, ear.passages[unlaid.end], variation)?;
                back = new.room;
                unlaid.end -= 1;
            }
            is_fronts_turn = !is_fronts_turn;
        }

        // One passage is left, where the two ends meet.
        let join = self.closing_join(scaffold, front, back, variation);
        scaffold.make_passage(ear.passages[unlaid.start], front, join);
        Ok(())
    }

    fn limb_of(&self, scaffold: &Scaffold, ear: &Ear) -> Limb {
        for room in &ear.rooms {
            let rooms = self.plan.offspring[room.index()] as usize + ear.rooms.len();
            if 2 * rooms > scaffold.rooms_to_lay() {
                return Limb::Trunk;
            }
        }
        Limb::Branch
    }

    /// Lays a room, and the passage to it from its parent.
    fn lay_room(
        &mut self,
        scaffold: &mut Scaffold,
        new: &NewRoom,
        passage: PassageId,
        variation: Variation,
    ) -> Result<(), Full> {
        // The costs need the distance to the cycle's other end, up to two rings past the parent.
        if let Some(end) = new.other_end
            && self.measure_from_other_end(scaffold, end.room, new.parent)
        {
            for _ in 0..2 {
                scaffold
                    .lattice
                    .widen(&mut self.round_other_end, Occupant::is_free);
            }
        }
        let (strip, join) = match self.cheapest_bid(scaffold, new, variation)? {
            Some(mut bid) => {
                bid.corridor.reverse();
                (bid.strip, Join::Surface(bid.corridor))
            }
            None => (self.nearest_strip_by_tunnel(scaffold, new)?, Join::Tunnel),
        };
        scaffold.make_passage(passage, new.parent, join);
        scaffold.lay_room(new.room, strip.first);
        let place = scaffold.lattice.offset(strip.first);
        self.appraiser
            .heading
            .note_room(new.parent, new.room, place);
        Ok(())
    }

    /// Looks outwards from the parent, ring by ring, until a strip is good enough. Of equal bids
    /// the first wins. `None` if no corridor leads to any.
    fn cheapest_bid(
        &mut self,
        scaffold: &Scaffold,
        new: &NewRoom,
        variation: Variation,
    ) -> Result<Option<Bid>, Full> {
        let lattice = &scaffold.lattice;
        let mut best: Option<Bid> = None;
        self.round_parent.restart(scaffold.free_rim(new.parent));
        loop {
            for &brick in self.round_parent.outermost() {
                if !lattice.budget.affords(Work::Brick, 3) {
                    return Err(Full);
                }
                // The cost of getting to this brick.
                let corridor = way_back(scaffold, &self.round_parent, brick, new.parent);
                let mut toll = variation.noise(brick, new.room);
                for &step in &corridor {
                    toll += CORRIDOR_BRICK + crowding(scaffold, step, &[new.parent]);
                }
                // The cost of a room that begins there.
                for strip in Strip::ending_at(brick, scaffold.span(new.room)) {
                    if !lattice.has_space_for(strip)
                        || corridor.iter().any(|&it| strip.contains(it))
                    {
                        continue;
                    }
                    let length = corridor.len() as i32;
                    let rings = &self.round_other_end;
                    let cost = toll
                        + self
                            .appraiser
                            .room_cost(scaffold, new, strip, length, rings);
                    if best.as_ref().is_none_or(|best| cost < best.cost) {
                        let corridor = corridor.clone();
                        best = Some(Bid {
                            cost,
                            strip,
                            corridor,
                        });
                    }
                }
            }

            // Any bid in the next ring would need a corridor of `radius` bricks.
            let radius = self.round_parent.radius();
            let is_settled = best.as_ref().is_some_and(|best| {
                best.cost < radius * CORRIDOR_BRICK + GOOD_ENOUGH || radius > CHOOSY_RINGS
            });
            if is_settled
                || radius > LONGEST_CORRIDOR
                || !lattice.widen(&mut self.round_parent, Occupant::is_free)
            {
                return Ok(best);
            }
        }
    }

    /// For a room to which no corridor was found: the nearest strip with enough openings, whatever
    /// lies between.
    fn nearest_strip_by_tunnel(
        &mut self,
        scaffold: &Scaffold,
        new: &NewRoom,
    ) -> Result<Strip, Full> {
        let lattice = &scaffold.lattice;
        let needed = scaffold.unmade_passages(new.room) - 1;
        let rings = &mut self.round_parent;
        rings.restart(scaffold.strip(new.parent).bricks());
        while lattice.widen(rings, |occupant| occupant != Occupant::Margin) {
            for &brick in rings.outermost() {
                for strip in Strip::ending_at(brick, scaffold.span(new.room)) {
                    if lattice.budget.is_spent() {
                        return Err(Full);
                    }
                    if lattice.has_space_for(strip) && lattice.count_open_rim(strip) >= needed {
                        return Ok(strip);
                    }
                }
            }
        }
        Err(Full)
    }

    /// The way between the two ends of a cycle: a door, or else a corridor, or else a tunnel.
    fn closing_join(
        &mut self,
        scaffold: &Scaffold,
        front: AreaId,
        back: AreaId,
        variation: Variation,
    ) -> Join {
        if scaffold.can_share_door(front, back) {
            return Join::Surface(Corridor::new());
        }
        if !self.measure_from_other_end(scaffold, back, front) {
            return Join::Tunnel;
        }
        // Choose the brick by which the corridor leaves the front. The rings give the rest.
        let rings = &self.round_other_end;
        let exits = scaffold.free_rim(front).filter_map(|brick| {
            let length = rings.ring_of(brick)?;
            let harm = crowding(scaffold, brick, &[front, back]);
            Some((
                length * CORRIDOR_BRICK + harm + variation.noise(brick, front),
                brick,
            ))
        });
        let Some((_, first)) = exits.min() else {
            return Join::Tunnel;
        };
        let mut corridor = way_back(scaffold, rings, first, back);
        corridor.insert(0, first);
        Join::Surface(corridor)
    }

    /// Widens rings round `other_end` until they touch `room`. False if no corridor can join them.
    fn measure_from_other_end(
        &mut self,
        scaffold: &Scaffold,
        other_end: AreaId,
        room: AreaId,
    ) -> bool {
        let rings = &mut self.round_other_end;
        rings.restart(scaffold.free_rim(other_end));
        if scaffold.free_rim(room).next().is_none() {
            return false;
        }
        while !scaffold.rim(room).any(|it| rings.ring_of(it).is_some()) {
            if rings.radius() >= LONGEST_CORRIDOR
                || !scaffold.lattice.widen(rings, Occupant::is_free)
            {
                return false;
            }
        }
        true
    }
}

/// The bricks after `start` on a shortest way to the `room` that the rings are round. Each step
/// takes the brick that crowds other rooms least.
fn way_back(scaffold: &Scaffold, rings: &Rings, start: BrickId, room: AreaId) -> Corridor {
    let mut corridor = Corridor::new();
    let mut brick = start;
    while let Some(ring @ 2..) = rings.ring_of(brick) {
        let around = scaffold.lattice.around(brick).into_iter();
        let nearer = around.filter(|&next| rings.ring_of(next) == Some(ring - 1));
        let Some(next) = nearer.min_by_key(|&next| crowding(scaffold, next, &[room])) else {
            break;
        };
        corridor.push(next);
        brick = next;
    }
    corridor
}
