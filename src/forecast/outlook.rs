//! What is told of a floor on arrival.

use super::ensemble::Ensemble;
use super::habits::Habits;
use super::outing::Visitor;
use super::venue::Venue;
use crate::mission::AreaId;

const WALKS: usize = 120;

pub struct Forecast {
    /// The difficulty that is likely, if the hero lives.
    pub likely: i32,
    pub outlook: Outlook,
}

/// The rest of a forecast. A save holds it, so that nothing later can rewrite what was foretold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outlook {
    /// The difficulty should be within these four times in five, if the hero lives.
    pub low: i32,
    pub high: i32,
    pub deaths_per_mille: u16,
    /// Those of the player that it was made for.
    pub habits: Habits,
    /// In the order that they are expected to be entered.
    pub rooms: Vec<RoomOutlook>,
}

/// The means of the walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoomOutlook {
    pub room: AreaId,
    /// The health and shield that it takes.
    pub harm: i32,
    /// The hero on leaving it.
    pub health: i32,
    pub shield: i32,
    pub energy: i32,
}

impl Forecast {
    pub fn of(venue: &Venue, visitor: Visitor) -> Self {
        let ensemble = Ensemble::of(venue, visitor, 1.0, WALKS);
        let mean = |sum: f64| (sum / ensemble.fates.len() as f64).round() as i32;
        let mut rooms = Vec::new();
        for (stop, sums) in venue.stops.iter().zip(&ensemble.sums) {
            rooms.push(RoomOutlook {
                room: stop.room,
                harm: mean(sums.harm),
                health: mean(sums.health),
                shield: mean(sums.shield),
                energy: mean(sums.energy),
            });
        }
        Self {
            likely: ensemble.likely(),
            outlook: Outlook {
                low: ensemble.quantile(0.1),
                high: ensemble.quantile(0.9),
                deaths_per_mille: (ensemble.risk() * 1000.0).round() as u16,
                habits: *visitor.habits,
                rooms,
            },
        }
    }
}

impl Outlook {
    /// The chance of dying, from 0 to 1.
    pub fn risk(&self) -> f64 {
        f64::from(self.deaths_per_mille) / 1000.0
    }

    /// Whether it can be true of a floor with so many rooms. It may come from a stranger's save.
    pub fn fits(&self, rooms: usize) -> bool {
        (0..=self.high).contains(&self.low)
            && self.deaths_per_mille <= 1000
            && self.habits.are_possible()
            && self
                .rooms
                .iter()
                .all(|it| it.room.index() < rooms && it.harm >= 0)
    }
}
