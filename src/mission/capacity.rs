//! How much the object rules may put in a room that cannot grow.

use super::parts::Area;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capacity {
    pub monsters: usize,
    pub hazards: usize,
    pub rewards: usize,
    /// Of all that takes a tile: those three, keys and handles.
    pub things: usize,
    /// The longest side that a set piece may have.
    pub piece_side: i32,
}

impl Capacity {
    /// No limit of its own on any sort of thing.
    pub fn of_things(things: usize, piece_side: i32) -> Self {
        Self {
            monsters: things,
            hazards: things,
            rewards: things,
            things,
            piece_side,
        }
    }

    /// The least that holds what the area has now.
    fn taken_by(area: &Area) -> Self {
        let piece = area.set_piece.as_ref().map(|fitted| fitted.piece.size());
        Self {
            monsters: area.monsters.len(),
            hazards: area.hazards.len(),
            rewards: area.rewards.len(),
            things: area.things(),
            piece_side: piece.map_or(0, |size| size.x.max(size.y)),
        }
    }

    /// Raised where the area already has more.
    pub fn at_least(self, area: &Area) -> Self {
        let taken = Self::taken_by(area);
        Self {
            monsters: self.monsters.max(taken.monsters),
            hazards: self.hazards.max(taken.hazards),
            rewards: self.rewards.max(taken.rewards),
            things: self.things.max(taken.things),
            piece_side: self.piece_side.max(taken.piece_side),
        }
    }

    pub fn holds(self, area: &Area) -> bool {
        self.at_least(area) == self
    }

    pub fn takes_another_reward(self, area: &Area) -> bool {
        area.rewards.len() < self.rewards && area.things() < self.things
    }
}

impl Area {
    /// How many tiles its contents take.
    pub fn things(&self) -> usize {
        let carried = self.keys.len() + self.handles.len() + self.rewards.len();
        carried + self.monsters.len() + self.hazards.len()
    }
}
