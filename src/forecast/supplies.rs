//! What the things in a pack are for.

use crate::content::ids::ItemId;
use crate::content::{Benefit, Content, Effect, Resource};

/// Whether an item is first of all for health.
pub fn is_cure(content: &Content, item: ItemId) -> bool {
    let first = content.item(item).effects().first();
    first.is_some_and(|effect| effect.benefit() == Benefit::Restores(Resource::Health))
}

/// Whether an item is for a fight.
pub fn is_trick(content: &Content, item: ItemId) -> bool {
    let mut effects = content.item(item).effects().iter();
    effects.any(|effect| {
        matches!(effect, Effect::Fury(_) | Effect::Ward(_))
            || effect.benefit() == Benefit::AgainstMonsters
    })
}

/// Whether an item is first of all for health, shield or energy.
pub fn is_supply(content: &Content, item: ItemId) -> bool {
    let first = content.item(item).effects().first();
    first.is_some_and(|effect| matches!(effect.benefit(), Benefit::Restores(_)))
}
