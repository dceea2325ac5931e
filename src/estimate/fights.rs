//! Fights on paper, paid for from a budget. Data can make one fight a million times the work of
//! another.

use crate::budget::{Budget, Work};
use crate::content::ids::MonsterId;
use crate::content::{Content, Fight, HeroState, LONGEST_FIGHT, MonsterKind};

/// What the fight costs the hero. It is not fought, and costs nothing, once the budget is spent.
pub fn fight_within(
    hero: &HeroState,
    content: &Content,
    monster: MonsterId,
    budget: &Budget,
) -> Fight {
    let kind = content.monster(monster);
    let weapons = hero.weapons.len();
    let mut blows = weapons + most_blows(kind);
    if let Some((name, count)) = kind.brood()
        && let Ok(young) = content.monster_named(name)
    {
        blows += young.index() + usize::from(count) * most_blows(content.monster(young));
    }
    // The fight is tried with each weapon.
    if budget.affords(Work::Blow, blows as u64 * weapons as u64) {
        hero.fight_cost(content, monster)
    } else {
        Fight::default()
    }
}

/// Every blow takes at least 1 health, and each of the monster's traits is looked at in every
/// round.
fn most_blows(kind: &MonsterKind) -> usize {
    let regrows = kind.regrows();
    let rounds = if regrows {
        LONGEST_FIGHT
    } else {
        LONGEST_FIGHT.min(kind.health.into())
    };
    let traits = kind.forms().map(|form| form.traits.len()).max();
    (rounds as usize + 4) * (4 + traits.unwrap_or(0)) / 4
}
