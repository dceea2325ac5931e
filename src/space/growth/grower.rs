//! Growing one ear of a mission: its rooms one after another, and then the passage that closes it.

use std::sync::Arc;

use super::joining::{self, Errand};
use super::sprouts::{self, Sprout};
use super::yard::{Lot, Yard};
use crate::budget::Work;
use crate::floor::Rect;
use crate::grid::{Dir, Pathfinder, Pos};
use crate::mission::{AreaId, Mission, Onward, PassageId};
use crate::seed::Stream;
use crate::space::blueprint::Blueprint;
use crate::space::layout::Ear;

/// How much longer than it must be the corridor to a new room may be, in the first round and in
/// the second. On a grid the second round leaves a cell empty.
const SLACKS: [i32; 2] = [3, 12];
/// How many places that have space are tried for one that leaves every room its porches.
const MOST_PLANTINGS: usize = 10;
/// How many places are tried at each distance for a room that cannot grow from a door.
const FAR_PLACES: usize = 12;

/// What makes a place dearer, against 3 for a tile of corridor.
const CORRIDOR_COST: i32 = 3;
const BEND_COST: i32 = 6;
const OFFSET_COST: i32 = 2;
const WRONG_WALL_COST: i32 = 30;
const CHANCE_COST: u32 = 10;

/// What the layout knows of one room.
pub struct Order<'a> {
    pub poses: &'a [Arc<Blueprint>],
    /// The walls that the ways on should leave by. Empty for any.
    pub exits: &'a [Onward],
    pub passages: usize,
}

impl Order<'_> {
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
}

pub struct Grower<'a> {
    pub yard: Yard<'a>,
    pub finder: Pathfinder,
    pub mission: &'a Mission,
    pub orders: &'a [Order<'a>],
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
            }
            let errand = self.errand(passage);
            if !self.sprout(parent, room, errand, homing, stream) {
                self.stand_near(room, self.yard.lot(parent).bounds(), stream)?;
                joining::join(&mut self.yard, &mut self.finder, errand);
            }
            parent = room;
        }
        if let Some(&last) = ear.passages.get(ear.rooms.len()) {
            let errand = self.errand(last);
            joining::join(&mut self.yard, &mut self.finder, errand);
        }
        Ok(())
    }

    fn errand(&self, id: PassageId) -> Errand {
        Errand::of(id, self.mission.passage(id))
    }

    fn homing(&self, ear: &Ear, room: AreaId, stream: &mut Stream) -> Option<Homing> {
        let strides = ear.rooms.iter().map(|it| self.orders[it.index()].stride());
        Some(Homing {
            room,
            aim: stream.pick(self.yard.porches(room))?.door.beyond(3),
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
        errand: Errand,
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
        for waiting in self.yard.waiting_near(around) {
            let count = self.yard.lift_porches(waiting);
            owed.push((waiting, count - usize::from(waiting == parent)));
        }
        let exits = self.yard.open_doors(parent);
        let lifted = self.yard.now();

        for (round, slack) in (0..).zip(SLACKS) {
            let sprouts = match self.yard.pitch {
                Some(_) => sprouts::on_the_grid(&self.yard, &exits, order.poses, errand, round),
                None => sprouts::scattered(&exits, order.poses, errand, slack, stream),
            };
            let chances = Dir::ALL.map(|_| stream.below(CHANCE_COST) as i32);
            let mut priced = Vec::with_capacity(sprouts.len());
            for sprout in sprouts {
                let cost = self.cost(&sprout, parent, homing) + chances[sprout.exit.dir as usize];
                priced.push((cost, stream.below(1000), sprout));
            }
            priced.sort_by_key(|&(cost, tie_break, _)| (cost, tie_break));

            let mut plantings = 0;
            for (.., sprout) in priced {
                if !sprout.plant(&mut self.yard, room, errand) {
                    continue;
                }
                if owed
                    .iter()
                    .all(|&(it, count)| self.yard.keep_porches(it, count))
                {
                    return true;
                }
                self.yard.go_back_to(lifted);
                plantings += 1;
                if plantings == MOST_PLANTINGS {
                    break;
                }
            }
        }
        self.yard.go_back_to(before);
        false
    }

    fn cost(&self, sprout: &Sprout, parent: AreaId, homing: Option<Homing>) -> i32 {
        self.yard
            .budget
            .spend(Work::Tile, 12 + sprout.lot.blueprint.doors.len() / 2);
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
        let centre = sprout.lot.bounds().centre();
        match (homing, self.yard.pitch) {
            // The floor huddles round its middle.
            (None, _) => cost + centre.manhattan(self.yard.middle()) / 2,
            // Each room to come can bring the chain one cell nearer.
            (Some(homing), Some(pitch)) => {
                let gap = centre - self.yard.lot(homing.room).bounds().centre();
                let cells = gap.x.abs() / pitch.x + gap.y.abs() / pitch.y;
                cost + 2 * WRONG_WALL_COST * (cells - homing.rooms_left - 1).max(0)
            }
            // The chain swings out for its first half, and comes home in its second.
            (Some(homing), None) => {
                let onward = sprout
                    .lot
                    .doors()
                    .filter(|door| door.pos != sprout.entry.pos);
                let gaps = onward.map(|door| door.beyond(3).manhattan(homing.aim));
                let gap = gaps.min().unwrap_or(0);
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
