//! Fights on paper, paid for from a budget. Data can make one fight a million times the work of
//! another.

use std::cell::RefCell;

use smallvec::SmallVec;

use crate::budget::{Budget, Work};
use crate::content::ids::{ItemId, MonsterId};
use crate::content::{Content, Fight, HeroState, LONGEST_FIGHT, MonsterKind};

/// How many fights with one kind of monster are remembered.
const MOST_REMEMBERED: usize = 32;

/// Remembers its fights, since a climb walks much the same floor again and again.
pub struct Fights<'a> {
    pub content: &'a Content,
    pub budget: &'a Budget,
    /// For each kind of monster.
    remembered: RefCell<Vec<Vec<PastFight>>>,
}

/// A fight, with all of the hero that it depends on.
struct PastFight {
    energy: i32,
    weapons: SmallVec<[ItemId; 8]>,
    price: u64,
    cost: Fight,
}

impl<'a> Fights<'a> {
    pub fn new(content: &'a Content, budget: &'a Budget) -> Self {
        Self {
            content,
            budget,
            remembered: RefCell::default(),
        }
    }

    /// As [`fight_within`]. One that is remembered is paid for all the same.
    pub fn cost(&self, hero: &HeroState, monster: MonsterId) -> Fight {
        let mut remembered = self.remembered.borrow_mut();
        if remembered.len() <= monster.index() {
            remembered.resize_with(monster.index() + 1, Vec::new);
        }
        let fights = &mut remembered[monster.index()];
        let is_same = |it: &&PastFight| it.energy == hero.energy && *it.weapons == *hero.weapons;
        let past = fights.iter().find(is_same);
        let price = past.map_or_else(|| price_of(hero, self.content, monster), |it| it.price);
        if !self.budget.affords(Work::Blow, price) {
            return Fight::default();
        } else if let Some(past) = past {
            return past.cost;
        }
        if fights.len() == MOST_REMEMBERED {
            fights.clear();
        }
        let cost = hero.fight_cost(self.content, monster);
        fights.push(PastFight {
            energy: hero.energy,
            weapons: SmallVec::from_slice(&hero.weapons),
            price,
            cost,
        });
        cost
    }
}

/// What the fight costs the hero. It is not fought, and costs nothing, once the budget is spent.
pub fn fight_within(
    hero: &HeroState,
    content: &Content,
    monster: MonsterId,
    budget: &Budget,
) -> Fight {
    if budget.affords(Work::Blow, price_of(hero, content, monster)) {
        hero.fight_cost(content, monster)
    } else {
        Fight::default()
    }
}

/// The most blows that working a fight out can take.
fn price_of(hero: &HeroState, content: &Content, monster: MonsterId) -> u64 {
    let kind = content.monster(monster);
    let weapons = hero.weapons.len();
    let mut blows = weapons + most_blows(kind);
    if let Some((name, count)) = kind.brood()
        && let Ok(young) = content.monster_named(name)
    {
        blows += young.index() + usize::from(count) * most_blows(content.monster(young));
    }
    // The fight is tried with each weapon.
    blows as u64 * weapons as u64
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
