//! Growing one ear of a mission: its rooms one after another, and then the passage that closes it.

use std::sync::Arc;

use super::joining::{self, Connection};
use super::sprouts::{self, Sprout};
use super::yard::{Lot, Yard};
use crate::budget::Work;
use crate::floor::Rect;
use crate::grid::{Dir, Pathfinder, Pos};
use crate::mission::{AreaId, Mission, Onward, PassageId};
use crate::seed::Stream;
use crate::space::blueprint::{Blueprint, DoorPlace};
use crate::space::layout::Ear;

/// How much longer than it must be the corridor to a new room may be, in the first round and in
/// the second. On a grid the second round leaves a cell empty.
const SLACKS: [i32; 2] = [3, 12];
/// How many places that have space are tried for one that cramps no porch.
const MOST_PLANTINGS: usize = 12;
/// How many places are tried at each distance for a room that cannot grow from a door.
const FAR_PLACES: usize = 12;

/// What makes a place dearer, against 3 for a tile of corridor.
const CORRIDOR_COST: i32 = 3;
const BEND_COST: i32 = 6;
const OFFSET_COST: i32 = 2;
const WRONG_WALL_COST: i32 = 20;
const STRAY_CELL_COST: i32 = 60;
const CHANCE_COST: u32 = 10;
/// So many tiles from the middle cost a dead end 1.
const LEAF_PULL: i32 = 3;

/// What the layout knows of one room.
pub struct RoomOrder<'a> {
    pub poses: &'a [Arc<Blueprint>],
    /// The walls that the ways on should leave by. Empty for any.
    pub exits: &'a [Onward],
    pub passages: usize,
}

impl RoomOrder<'_> {
    /// About how far it carries a chain of rooms.
    fn stride(&self) -> i32 {
        self.poses[0].size.x.midpoint(self.poses[0].size.y)
    }
}

/// Where a cycle must come back to.
#[derive(Clone, Copy)]
struct Homing {
    room: AreaId,
    /// Just outside one of that room's doors.
    aim: Pos,
    /// The rooms that are still to come after this one, and how far they can reach.
    rooms_left: i32,
    reach: i32,
    /// How far the ear's rooms so far can reach.
    behind: i32,
    /// About the middle of the ground that the cycle goes round.
    pivot: Pos,
}

pub struct Grower<'a> {
    pub yard: Yard<'a>,
    pub finder: Pathfinder,
    pub mission: &'a Mission,
    pub orders: &'a [RoomOrder<'a>],
    /// The longest corridor that is looked for.
    pub longest: u32,
    /// How often the search has gone back over this ground. Each time, chance counts for more.
    pub retreats: u32,
}

impl<'a> Grower<'a> {
    /// Fails with a room for which no place was found, and leaves the ear half grown.
    pub fn grow(&mut self, ear: &Ear, stream: &mut Stream) -> Result<(), AreaId> {
        let mut homing = ear.to.and_then(|room| self.homing(ear, room, stream));
        let mut parent = ear.from;
        for (&room, &passage) in ear.rooms.iter().zip(&ear.passages) {
            if let Some(homing) = &mut homing {
                let stride = self.orders[room.index()].stride();
                homing.rooms_left -= 1;
                homing.reach -= stride;
                homing.behind += stride;
                let sum = homing.pivot + self.yard.lot(parent).bounds().centre() + homing.aim;
                homing.pivot = Pos::new(sum.x / 3, sum.y / 3);
            }
            let connection = self.connection(passage);
            if !self.sprout(parent, room, connection, homing, stream) {
                self.stand_near(room, self.yard.lot(parent).bounds(), stream)?;
                joining::join(&mut self.yard, &mut self.finder, connection);
            }
            parent = room;
        }
        if let Some(&last) = ear.passages.get(ear.rooms.len()) {
            let connection = self.connection(last);
            joining::join(&mut self.yard, &mut self.finder, connection);
        }
        Ok(())
    }

    fn connection(&self, id: PassageId) -> Connection {
        Connection::of(id, self.mission.passage(id), self.longest)
    }

    fn homing(&self, ear: &Ear, room: AreaId, stream: &mut Stream) -> Option<Homing> {
        let strides = ear.rooms.iter().map(|it| self.orders[it.index()].stride());
        let aim = stream.pick(self.yard.porches(room))?.door.beyond(3);
        Some(Homing {
            room,
            aim,
            pivot: aim,
            rooms_left: ear.rooms.len() as i32,
            reach: strides.sum(),
            behind: 0,
        })
    }

    /// Grows a room from a door of its parent. False, with nothing changed, if there is no space.
    fn sprout(
        &mut self,
        parent: AreaId,
        room: AreaId,
        connection: Connection,
        homing: Option<Homing>,
        stream: &mut Stream,
    ) -> bool {
        let order = &self.orders[room.index()];

        // The porches around are lifted, since each may be able to move out of the way.
        let before = self.yard.now();
        let around = self
            .yard
            .lot(parent)
            .bounds()
            .grown(order.stride() + SLACKS[1]);
        let mut owed = vec![(room, order.passages - 1)];
        let mut short_before = 0;
        for waiting in self.yard.waiting_near(around) {
            short_before += self.yard.short_porches(waiting);
            let count = self.yard.lift_porches(waiting);
            owed.push((waiting, count - usize::from(waiting == parent)));
        }
        let exits = self.yard.open_doors(parent);
        let lifted = self.yard.now();
        let mut best: Option<(usize, Sprout)> = None;

        for (round, slack) in (0..).zip(SLACKS) {
            let sprouts = match self.yard.pitch {
                Some(_) => sprouts::on_the_grid(&self.yard, &exits, order.poses, connection, round),
                None => sprouts::scattered(&exits, order.poses, connection, slack, stream),
            };
            let chances =
                Dir::ALL.map(|_| stream.below(CHANCE_COST * (1 + 2 * self.retreats)) as i32);
            let mut priced = Vec::with_capacity(sprouts.len());
            for sprout in sprouts {
                let cost =
                    self.cost(&sprout, parent, order, homing) + chances[sprout.exit.dir as usize];
                priced.push((cost, stream.below(1000), sprout));
            }
            priced.sort_by_key(|&(cost, tie_break, _)| (cost, tie_break));

            let mut tried: Vec<Lot> = Vec::new();
            for (.., sprout) in priced {
                // On a grid, many pairs of doors lead to one place.
                let is_tried = |lot: &Lot| {
                    lot.origin == sprout.lot.origin
                        && Arc::ptr_eq(lot.blueprint, sprout.lot.blueprint)
                };
                if tried.iter().any(is_tried) || !sprout.plant(&mut self.yard, room, connection) {
                    continue;
                }
                match self.keep_porches(&owed) {
                    Some(short) if short <= short_before => return true,
                    Some(short) if best.is_none_or(|(least, _)| short < least) => {
                        best = Some((short, sprout));
                    }
                    _ => {}
                }
                self.yard.go_back_to(lifted);
                tried.push(sprout.lot);
                if tried.len() == MOST_PLANTINGS {
                    break;
                }
            }
        }
        // Every place cramps some porch, so take the one that cramps the fewest.
        if let Some((_, sprout)) = best {
            return sprout.plant(&mut self.yard, room, connection)
                && self.keep_porches(&owed).is_some();
        }
        self.yard.go_back_to(before);
        false
    }

    /// Gives each room the porches that it is owed, and counts the short ones.
    fn keep_porches(&mut self, owed: &[(AreaId, usize)]) -> Option<usize> {
        let mut short = 0;
        for &(room, count) in owed {
            if !self.yard.keep_porches(room, count) {
                return None;
            }
            short += self.yard.short_porches(room);
        }
        Some(short)
    }

    fn cost(
        &self,
        sprout: &Sprout,
        parent: AreaId,
        order: &RoomOrder,
        homing: Option<Homing>,
    ) -> i32 {
        self.yard
            .budget
            .spend(Work::Tile, 24 + sprout.lot.blueprint.doors.len());
        let mut cost = CORRIDOR_COST * sprout.length()
            + BEND_COST * i32::from(sprout.bends())
            + OFFSET_COST * (sprout.exit.offset + sprout.entry.offset);
        let (exits, heading) = (
            self.orders[parent.index()].exits,
            self.yard.lot(parent).heading,
        );
        if !exits.is_empty() && exits.iter().all(|it| it.facing(heading) != sprout.exit.dir) {
            cost += WRONG_WALL_COST;
        }
        // A cycle that goes straight through a busy room shuts in one of its other doors.
        if homing.is_some()
            && self.orders[parent.index()].passages > 3
            && sprout.exit.dir == heading
        {
            cost += WRONG_WALL_COST;
        }
        let centre = sprout.lot.bounds().centre();

        match (homing, self.yard.pitch) {
            // A dead end tucks in towards the middle. On a grid it would take a cell that is
            // needed.
            (None, None) if order.passages == 1 => {
                cost + centre.manhattan(self.yard.middle()) / LEAF_PULL
            }
            (None, _) => cost,
            // Each room to come can bring the chain one cell nearer.
            (Some(homing), Some(pitch)) => {
                let gap = centre - self.yard.lot(homing.room).bounds().centre();
                let cells = gap.x.abs() / pitch.x + gap.y.abs() / pitch.y;
                cost + STRAY_CELL_COST * (cells - homing.rooms_left - 1).max(0)
            }
            // The chain swings out for its first half, and comes home in its second.
            (Some(homing), None) => {
                let onward = sprout
                    .lot
                    .doors()
                    .filter(|door| door.pos != sprout.entry.pos);
                let gap = |door: &DoorPlace| door.beyond(3).manhattan(homing.aim);
                let next = onward.clone().min_by_key(gap).unwrap_or(sprout.entry);
                // The doors that the cycle leaves over should not be shut in by it.
                let faces_out = |door: &DoorPlace| {
                    door.beyond(3).manhattan(homing.pivot) > door.pos.manhattan(homing.pivot)
                };
                let spare = onward
                    .filter(|door| *door != next)
                    .filter(faces_out)
                    .count();
                cost += WRONG_WALL_COST * order.passages.saturating_sub(2 + spare) as i32;
                let gap = gap(&next);
                let too_far = gap - homing.reach * 2 / 3;
                let too_near = homing.reach.min(homing.behind) / 2 - gap;
                cost + CORRIDOR_COST * too_far.max(0) + too_near.max(0)
            }
        }
    }

    /// Stands a room on the nearest free ground, with a porch for each of its passages.
    pub fn stand_near(
        &mut self,
        room: AreaId,
        near: Rect,
        stream: &mut Stream,
    ) -> Result<(), AreaId> {
        let order = &self.orders[room.index()];
        let before = self.yard.now();
        let mut margin = 0;
        while margin < self.yard.side() && !self.yard.budget.is_spent() {
            let ground = near.grown(margin);
            for _ in 0..FAR_PLACES {
                let blueprint = &order.poses[stream.index(order.poses.len())];
                let x = stream.between(ground.min.x, ground.max.x) - blueprint.size.x / 2;
                let y = stream.between(ground.min.y, ground.max.y) - blueprint.size.y / 2;
                let step = self.yard.pitch.unwrap_or(Pos::new(1, 1));
                let lot = Lot {
                    blueprint,
                    origin: Pos::new(x - x.rem_euclid(step.x), y - y.rem_euclid(step.y)),
                    heading: Dir::CARDINAL[stream.index(Dir::CARDINAL.len())],
                };
                if self.yard.has_space_for(lot) {
                    self.yard.stand(room, lot);
                    if self.yard.keep_porches(room, order.passages) {
                        return Ok(());
                    }
                    self.yard.go_back_to(before);
                }
            }
            margin += 4 + margin / 4;
        }
        Err(room)
    }
}
