//! What the hero can choose among: an offer's things, and what lies waiting for a slot.

use super::{Thing, View};
use crate::content::ids::ItemId;
use crate::grid::Pos;

/// The things on one tile that are taken only on purpose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices {
    /// `None` if they simply lie there.
    pub offer: Option<ItemId>,
    pub price: u32,
    pub items: Vec<ItemId>,
}

impl View<'_> {
    /// Whether stepping on it takes it.
    pub fn is_picked_up(self, id: ItemId) -> bool {
        let item = self.content().item(id);
        item.price().is_none()
            && !item.is_relic()
            && self.hero().state.has_slot_for(self.content(), id)
    }

    pub fn choices_at(self, pos: Pos) -> Option<Choices> {
        if !self.has_seen(pos) {
            return None;
        }
        let mut items = Vec::new();
        for thing in self.game.things_at(pos) {
            let Thing::Item(id) = thing else {
                continue;
            };
            if self.content().item(id).is_offer() {
                return Some(Choices {
                    offer: Some(id),
                    price: self.hero().state.price_of(self.content(), id)?,
                    items: self.game.floor.choices_at(pos).to_vec(),
                });
            } else if self.content().item(id).slot().is_some() {
                items.push(id);
            }
        }
        (!items.is_empty()).then_some(Choices {
            offer: None,
            price: 0,
            items,
        })
    }

    /// Whether a tile has choices that the hero can afford and has not yet stood before.
    pub fn is_new_choice(self, pos: Pos) -> bool {
        !self.game.board.at(pos).is_trodden
            && self
                .choices_at(pos)
                .is_some_and(|choices| choices.price <= self.hero().state.treasure)
    }
}
