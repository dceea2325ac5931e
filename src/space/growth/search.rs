//! Growing a whole mission, with second tries for what comes out badly.

use std::sync::Arc;

use super::damage::{self, Surveyor};
use super::grower::{Grower, RoomOrder};
use super::joining::Connection;
use super::yard::Yard;
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Pathfinder, Pos};
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;
use crate::space::SpaceError;
use crate::space::blueprint::Blueprint;
use crate::space::layout::{Ear, EarPlan, ears_from_start};
use crate::space::limits::MAX_TILES;
use crate::space::masonry::Masonry;

/// How often an ear is grown at most in one go, and the damage at which it is good enough.
const TWIG_TRIES: u32 = 3;
const CYCLE_TRIES: u32 = 8;
const TOLERATED_DAMAGE: u32 = 6;
/// A search that fails costs the most, so the early tries look only for short corridors.
const FIRST_CORRIDOR: u32 = 50;
const CORRIDOR_GROWTH: u32 = 10;
const LONGEST_CORRIDOR: u32 = 160;
/// How often one ear may send the search back, and by how many ears at most.
const RETREATS: u32 = 8;
const LONGEST_RETREAT: usize = 24;
/// After so many it goes one ear deeper.
const DEEPER: u32 = 2;
/// How many times over a floor's rooms may be stood before the search stops going back, and how
/// many rooms in all. So a large floor takes more tunnels, and not all of its budget.
const EFFORT: usize = 80;
const MOST_EFFORT: usize = 6000;
/// How often a floor is begun, if a room finds no place at all.
const FLOOR_TRIES: usize = 4;
/// The ground round a room that its corridors take.
const ELBOW_ROOM: i32 = 6;

pub struct Grown {
    pub masonry: Masonry,
    /// Which way up each room has come out.
    pub poses: Vec<Arc<Blueprint>>,
}

impl Grown {
    /// From a yard in which the first so many rooms stand, and all their passages are dug.
    pub(super) fn of(yard: &Yard, rooms: usize) -> Self {
        let lots = (0..rooms).map(|index| yard.lot(AreaId::new(index)));
        let mut ways = yard.ways.clone();
        ways.sort_by_key(|(passage, _)| *passage);
        let ways = ways.into_iter().map(|(_, way)| way).collect();
        let rects = lots.clone().map(|lot| lot.bounds().grown(-1)).collect();
        Self {
            masonry: Masonry::cropped(rects, ways),
            poses: lots.map(|lot| Arc::clone(lot.blueprint)).collect(),
        }
    }
}

/// The side of a yard that is ample for rooms of these sizes.
pub(super) fn yard_side(sizes: impl Iterator<Item = Pos>, budget: &Budget) -> Option<i32> {
    let (mut tiles, mut longest) = (0, 0);
    for size in sizes {
        tiles += i64::from(size.x + ELBOW_ROOM) * i64::from(size.y + ELBOW_ROOM);
        longest = longest.max(size.x.max(size.y));
    }
    let side = 3 * tiles.isqrt() + 4 * i64::from(longest + ELBOW_ROOM);
    let fits = side * side <= MAX_TILES as i64 && budget.affords(Work::Glance, side * side);
    fits.then_some(side as i32)
}

/// There is one order for each room. With a `pitch`, the rooms stand on a grid of that size.
pub fn grow(
    mission: &Mission,
    orders: &[RoomOrder],
    pitch: Option<Pos>,
    budget: &Budget,
    stream: &mut Stream,
) -> Result<Grown, SpaceError> {
    let plan = ears_from_start(mission, budget)?;
    let sizes = orders.iter().map(|order| order.poses[0].size);
    let side =
        yard_side(sizes.clone(), budget).ok_or_else(|| SpaceError::too_intricate(mission))?;
    let room_tiles = sizes.map(|size| (size.x * size.y) as usize).sum::<usize>() / orders.len();
    let mut least_porches = vec![0; orders.len()];
    for (id, passage) in mission.passage_ids().zip(&mission.passages) {
        for room in [passage.from, passage.to] {
            let least = &mut least_porches[room.index()];
            *least = Connection::of(id, passage, 0).porch_length().max(*least);
        }
    }
    let mut search = GrowthSearch {
        grower: Grower {
            yard: Yard::new(side, least_porches, pitch, budget),
            finder: Pathfinder::new(side, side),
            mission,
            orders,
            longest: LONGEST_CORRIDOR,
            retreats: 0,
        },
        surveyor: Surveyor {
            offspring: &plan.offspring,
            room_tiles,
        },
        effort_left: MOST_EFFORT.min(EFFORT * orders.len()),
        given_up_at: vec![None; orders.len()],
    };

    let bare = search.grower.yard.now();
    let mut homeless = mission.start;
    for _ in 0..FLOOR_TRIES {
        match search.grow_all(&plan, stream) {
            _ if budget.is_spent() => return Err(SpaceError::too_intricate(mission)),
            Ok(()) => return Ok(Grown::of(&search.grower.yard, orders.len())),
            Err(room) => homeless = room,
        }
        search.grower.yard.go_back_to(bare);
    }
    Err(SpaceError::no_place(mission, homeless))
}

struct GrowthSearch<'a> {
    grower: Grower<'a>,
    surveyor: Surveyor<'a>,
    /// How many more rooms may be stood before the search stops going back.
    effort_left: usize,
    /// For each room that had to be left shut in, the ear that did it. No later one is blamed.
    given_up_at: Vec<Option<usize>>,
}

/// One try at an ear. It is made again by drawing the same numbers.
struct EarTry {
    damage: u32,
    draws: Stream,
    longest: u32,
}

impl GrowthSearch<'_> {
    /// Fails with a room for which no place was found.
    fn grow_all(&mut self, plan: &EarPlan, stream: &mut Stream) -> Result<(), AreaId> {
        let middle = Rect::sized(self.grower.yard.middle(), Pos::new(1, 1));
        self.grower.stand_near(plan.root, middle, stream)?;

        // The root counts as the first ear's.
        let mut ear_of_room = vec![0; self.grower.orders.len()];
        for (index, ear) in plan.ears.iter().enumerate() {
            for room in &ear.rooms {
                ear_of_room[room.index()] = index;
            }
        }
        let mut retreats = vec![0; plan.ears.len()];
        let mut regrowths = vec![0; plan.ears.len()];
        // One for each ear that has been grown.
        let mut beginnings = Vec::new();
        while let Some(ear) = plan.ears.get(beginnings.len()) {
            if self.grower.yard.budget.is_spent() {
                return Err(ear.from);
            }
            let index = beginnings.len();
            beginnings.push(self.grower.yard.now());
            let ways_before = self.grower.yard.ways.len();
            self.grower.retreats = regrowths[index].min(RETREATS);
            regrowths[index] += 1;
            if self.grow_well(ear, stream)? < damage::SHUT_IN_PORCH {
                continue;
            }

            // A tunnel, or a door that is shut in, is mostly the fault of the rooms that the ear
            // hangs on. So the search goes back to the ear that stood one of those, and when that
            // has failed too, to the ear that that one hangs on.
            if retreats[index] < RETREATS && self.effort_left > 0 {
                retreats[index] += 1;
                let anchor = ear.to.filter(|_| stream.chance(50)).unwrap_or(ear.from);
                let mut culprit = ear_of_room[anchor.index()];
                for _ in 0..retreats[index] / DEEPER {
                    culprit = ear_of_room[plan.ears[culprit].from.index()];
                }
                culprit = culprit.max(index.saturating_sub(LONGEST_RETREAT));
                self.grower.yard.go_back_to(beginnings[culprit]);
                beginnings.truncate(culprit);
                for given_up in &mut self.given_up_at {
                    given_up.take_if(|ear| *ear >= culprit);
                }
            } else {
                for room in self.newly_shut_in(ear, ways_before) {
                    self.given_up_at[room.index()] = Some(index);
                }
            }
        }
        Ok(())
    }

    /// Keeps the best of a few tries, and returns its damage.
    fn grow_well(&mut self, ear: &Ear, stream: &mut Stream) -> Result<u32, AreaId> {
        let tries = match ear.to {
            // An ear with no rooms leaves nothing to chance.
            _ if ear.rooms.is_empty() || self.grower.yard.budget.is_running_low() => 1,
            Some(_) => CYCLE_TRIES,
            None => TWIG_TRIES,
        };
        let before = self.grower.yard.now();
        let ways_before = self.grower.yard.ways.len();
        let mut best = None::<EarTry>;
        let mut homeless = ear.from;
        for attempt in 0..tries {
            let is_last = attempt + 1 == tries;
            let longest = if is_last || ear.is_twig() {
                LONGEST_CORRIDOR
            } else {
                FIRST_CORRIDOR + CORRIDOR_GROWTH * attempt
            };
            self.grower.longest = longest;
            self.effort_left = self.effort_left.saturating_sub(ear.rooms.len() + 1);
            let draws = stream.clone();
            match self.grower.grow(ear, stream) {
                Ok(()) => {
                    let damage = self.damage(ear, ways_before);
                    let is_best = best.as_ref().is_none_or(|best| damage < best.damage);
                    // The longer it takes, the less is asked.
                    if is_best && (is_last || damage <= TOLERATED_DAMAGE * (1 + attempt)) {
                        return Ok(damage);
                    } else if is_best {
                        best = Some(EarTry {
                            damage,
                            draws,
                            longest,
                        });
                    }
                }
                Err(room) => homeless = room,
            }
            self.grower.yard.go_back_to(before);
        }
        let mut best = best.ok_or(homeless)?;
        self.grower.longest = best.longest;
        self.grower.grow(ear, &mut best.draws)?;
        Ok(best.damage)
    }

    fn damage(&mut self, ear: &Ear, ways_before: usize) -> u32 {
        let ways = &self.grower.yard.ways[ways_before..];
        let of_ways: u32 = ways.iter().map(|(_, way)| damage::of_way(way)).sum();
        of_ways + damage::SHUT_IN_PORCH * self.newly_shut_in(ear, ways_before).len() as u32
    }

    fn newly_shut_in(&mut self, ear: &Ear, ways_before: usize) -> Vec<AreaId> {
        let yard = &self.grower.yard;
        let rooms = ear.rooms.iter().map(|&room| yard.lot(room).bounds());
        let paths = yard.ways[ways_before..]
            .iter()
            .flat_map(|(_, way)| way.path.iter().copied());
        let tiles = rooms.flat_map(|rect| [rect.min, rect.max]).chain(paths);
        let bounds = Rect::around(tiles)
            .unwrap_or_default()
            .grown(2 * ELBOW_ROOM);
        let mut rooms = self.surveyor.shut_in(yard, &mut self.grower.finder, bounds);
        rooms.retain(|room| self.given_up_at[room.index()].is_none());
        rooms
    }
}
