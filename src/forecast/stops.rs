//! The rooms of a floor in the order that an explorer first enters them.

use crate::budget::Budget;
use crate::content::ids::ItemId;
use crate::floor::Floor;
use crate::mission::{AreaId, Twist};

/// Why a player would enter a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Draw {
    /// The way to the exit leads through it.
    Needed,
    Optional,
    /// Its prize is on show behind a door, whose key may open another in its place.
    OnShow,
}

#[derive(Clone, Debug)]
pub struct Stop {
    pub room: AreaId,
    pub draw: Draw,
    /// How often an explorer passes through it, with all the walking for keys and switches.
    pub crossings: u32,
    /// A dead end lies beyond it, so it is crossed again on the way back.
    pub is_recrossed: bool,
    /// The choices of each of its offers.
    pub offers: Vec<(ItemId, Vec<ItemId>)>,
}

impl Stop {
    /// How much ground a player covers in it, where 1 is that of a single crossing.
    pub fn walking(&self) -> f64 {
        f64::from(self.crossings).sqrt()
    }
}

pub fn stops(floor: &Floor) -> Vec<Stop> {
    // The floor may come from a stranger's save, so its walks are bounded.
    let (mission, budget) = (&floor.mission, Budget::default());
    let mut direct = vec![0; mission.areas.len()];
    for room in mission.primary_path_within(&budget) {
        direct[room.index()] += 1;
    }
    let neighbours = mission.neighbours();

    let stop = |room: AreaId, draw| Stop {
        room,
        draw,
        crossings: 1,
        is_recrossed: neighbours[room.index()]
            .iter()
            .any(|(_, next)| neighbours[next.index()].len() == 1),
        offers: offers_in(floor, room),
    };
    let is_on_show =
        |room: AreaId| direct[room.index()] == 0 && mission.area(room).has(Twist::Showcase);

    let mut stops: Vec<Stop> = Vec::new();
    let mut places: Vec<Option<usize>> = vec![None; mission.areas.len()];
    for room in mission.tour_within(&budget) {
        if let Some(place) = places[room.index()] {
            stops[place].crossings += 1;
        } else if !is_on_show(room) {
            places[room.index()] = Some(stops.len());
            let draw = if direct[room.index()] > 0 {
                Draw::Needed
            } else {
                Draw::Optional
            };
            stops.push(stop(room, draw));
        }
    }

    // A spare key is spent when all else has been seen.
    let last = stops.len().saturating_sub(1);
    let on_show = mission.area_ids().filter(|&room| is_on_show(room));
    stops.splice(last..last, on_show.map(|room| stop(room, Draw::OnShow)));
    stops
}

fn offers_in(floor: &Floor, room: AreaId) -> Vec<(ItemId, Vec<ItemId>)> {
    let mut offers = Vec::new();
    for offer in &floor.offers {
        if floor.rooms[room.index()].tiles.contains(&offer.at)
            && let Some(reward) = floor.rewards.iter().find(|it| it.at == offer.at)
        {
            offers.push((reward.what, offer.what.clone()));
        }
    }
    offers
}
