//! What a good player knows of guardians and of composed fights.

use super::{luring, retreat};
use crate::content::Trait;
use crate::game::{Command, Monster, View};

/// A move that is better than plain fighting just now, if there is one.
pub fn manoeuvre(view: View) -> Option<Command> {
    luring::against_a_guardian(view).or_else(|| retreat::against_a_group(view))
}

/// How much sooner than others a monster should die.
pub fn urgency(view: View, monster: &Monster) -> i32 {
    let kind = view.kind(monster);
    if view.is_shelled(monster) {
        return -5;
    }
    let of_trait = |rule: &Trait| match rule {
        Trait::Shields(_) => 4,
        Trait::Mends(_) => 3,
        Trait::Summons(..) if !kind.guardian => 2,
        Trait::Shoots(_) | Trait::Reaches => 1,
        _ => 0,
    };
    kind.traits.iter().map(of_trait).sum()
}
