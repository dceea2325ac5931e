//! Growing a whole mission, with second tries for what comes out badly.

use std::sync::Arc;

use super::damage::{self, Surveyor};
use super::grower::{Grower, Order};
use super::joining::Errand;
use super::yard::Yard;
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Pathfinder, Pos};
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;
use crate::space::SpaceError;
use crate::space::blueprint::Blueprint;
use crate::space::layout::{Ear, EarPlan, SMALL_GRAPH, ears_from_start};
use crate::space::limits::MAX_TILES;
use crate::space::masonry::Masonry;

/// How often an ear is grown at most, and the damage at which it is good enough.
const TWIG_TRIES: usize = 4;
const CYCLE_TRIES: usize = 16;
const TOLERATED_DAMAGE: u32 = 5;
/// How often a small floor that has a tunnel is begun.
const FLOOR_TRIES: usize = 5;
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
    orders: &[Order],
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
            *least = Errand::of(id, passage).porch_length().max(*least);
        }
    }
    let mut search = GrowthSearch {
        grower: Grower {
            yard: Yard::new(side, least_porches, pitch, budget),
            finder: Pathfinder::new(side, side),
            mission,
            orders,
        },
        surveyor: Surveyor::new(side, &plan.offspring, room_tiles),
    };

    let bare = search.grower.yard.now();
    let mut best: Option<(u32, Grown)> = None;
    let mut homeless = mission.start;
    for _ in 0..FLOOR_TRIES {
        match search.grow_all(&plan, stream) {
            _ if budget.is_spent() => return Err(SpaceError::too_intricate(mission)),
            Err(room) => homeless = room,
            Ok(()) => {
                let yard = &search.grower.yard;
                let damage = yard.ways.iter().map(|(_, way)| damage::of_way(way)).sum();
                if best.as_ref().is_none_or(|(least, _)| damage < *least) {
                    best = Some((damage, Grown::of(yard, orders.len())));
                }
                let has_tunnel = yard.ways.iter().any(|(_, way)| way.dive.is_some());
                if !has_tunnel || orders.len() > SMALL_GRAPH || budget.is_running_low() {
                    break;
                }
            }
        }
        search.grower.yard.go_back_to(bare);
    }
    match best {
        Some((_, grown)) => Ok(grown),
        None => Err(SpaceError::no_place(mission, homeless)),
    }
}

struct GrowthSearch<'a> {
    grower: Grower<'a>,
    surveyor: Surveyor<'a>,
}

impl GrowthSearch<'_> {
    /// Fails with a room for which no place was found.
    fn grow_all(&mut self, plan: &EarPlan, stream: &mut Stream) -> Result<(), AreaId> {
        let middle = Rect::sized(self.grower.yard.middle(), Pos::new(1, 1));
        self.grower.stand_near(plan.root, middle, stream)?;
        for ear in &plan.ears {
            if self.grower.yard.budget.is_spent() {
                return Err(ear.from);
            }
            self.grow_well(ear, stream)?;
        }
        Ok(())
    }

    fn grow_well(&mut self, ear: &Ear, stream: &mut Stream) -> Result<(), AreaId> {
        let tries = match ear.to {
            // An ear with no rooms leaves nothing to chance.
            _ if ear.rooms.is_empty() || self.grower.yard.budget.is_running_low() => {
                return self.grower.grow(ear, stream);
            }
            Some(_) => CYCLE_TRIES,
            None => TWIG_TRIES,
        };
        let before = self.grower.yard.now();
        let ways_before = self.grower.yard.ways.len();
        let mut best: Option<(u32, Stream)> = None;
        for attempt in 0..tries {
            // A try is made again by drawing the same numbers.
            let draws = stream.clone();
            if self.grower.grow(ear, stream).is_ok() {
                let damage = self.damage(ear, ways_before);
                // The longer it takes, the less is asked.
                if damage <= TOLERATED_DAMAGE + attempt as u32 {
                    return Ok(());
                } else if best.as_ref().is_none_or(|(least, _)| damage < *least) {
                    best = Some((damage, draws));
                }
            }
            self.grower.yard.go_back_to(before);
        }
        match best {
            Some((_, mut draws)) => self.grower.grow(ear, &mut draws),
            None => self.grower.grow(ear, stream),
        }
    }

    fn damage(&mut self, ear: &Ear, ways_before: usize) -> u32 {
        let yard = &self.grower.yard;
        let ways = &yard.ways[ways_before..];
        let rooms = ear.rooms.iter().map(|&room| yard.lot(room).bounds());
        let paths = ways.iter().flat_map(|(_, way)| way.path.iter().copied());
        let tiles = rooms.flat_map(|rect| [rect.min, rect.max]).chain(paths);
        let bounds = Rect::around(tiles).unwrap_or_default().grown(ELBOW_ROOM);
        let of_ways: u32 = ways.iter().map(|(_, way)| damage::of_way(way)).sum();
        of_ways + self.surveyor.of_porches(yard, bounds)
    }
}
