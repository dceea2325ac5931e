//! The player-state simulation (Adams 2002, 5.1.2.4): a quick walk over the mission graph.
//!
//! Adams walks the primary path. A player does not know the map, so this walks
//! [`Mission::tour_within`].
//!
//! This is the generator's yardstick, and a climb takes it hundreds of times a floor, so it fights
//! plain duels. What a player is told comes from the fuller walks of `forecast`.

use super::fights::Fights;
use crate::budget::{Budget, Work};
use crate::content::ids::{HazardId, ItemId};
use crate::content::{Content, HazardRule, HeroState, ItemKind, Lasts, Strain, Wares};
use crate::mission::{Area, AreaId, Mission, Twist};

/// What play saves on duels fought on paper: hazards and blasts hurt monsters too, and tools and
/// tricks help. It is fitted to the careful bot.
const SPARED_PERCENT: i64 = 7;
/// The same for each relic that the hero arrives with, whatever its perks.
const SPARED_BY_A_RELIC: i64 = 7;
const MOST_RELICS_COUNTED: usize = 5;

/// The hero on leaving an area for the first time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlayerState {
    pub area: AreaId,
    /// May be negative, so that a floor that kills twice over counts as harder.
    pub health: i32,
    pub shield: i32,
    pub energy: i32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Simulation {
    pub states: Vec<PlayerState>,
    pub difficulty: i32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ordeal {
    pub difficulty: i32,
    /// The share of rooms left with health, shield or energy under half, as the mean of the three.
    pub percent_low: i32,
}

/// Walks `hero` along `tour`. Strain is measured against `reference`.
pub fn simulate(
    mission: &Mission,
    tour: &[AreaId],
    content: &Content,
    hero: &HeroState,
    reference: &HeroState,
) -> Simulation {
    let mut states = Vec::with_capacity(mission.areas.len());
    let record = |area, hero: &HeroState| {
        states.push(PlayerState {
            area,
            health: hero.health,
            shield: hero.shield,
            energy: hero.energy,
        });
    };
    let outcome = walk(
        mission,
        &first_visits(mission, tour),
        &Fights::new(content, &Budget::unlimited()),
        hero,
        reference,
        record,
    );
    Simulation {
        states,
        difficulty: outcome.difficulty,
    }
}

pub(super) fn first_visits(mission: &Mission, tour: &[AreaId]) -> Vec<AreaId> {
    let mut seen = vec![false; mission.areas.len()];
    tour.iter()
        .copied()
        .filter(|area| !std::mem::replace(&mut seen[area.index()], true))
        .collect()
}

/// Walks the rooms in the order given, and tells `record` the hero's state on leaving each. The
/// outcome means nothing once the budget is spent.
pub(super) fn walk(
    mission: &Mission,
    visits: &[AreaId],
    fights: &Fights,
    arrival: &HeroState,
    reference: &HeroState,
    mut record: impl FnMut(AreaId, &HeroState),
) -> Ordeal {
    let (content, budget) = (fights.content, fights.budget);
    let mut hero = arrival.clone();
    let mut strain = Strain::new(arrival, reference);
    let mut low = 0;
    let mut altars = Vec::new();
    let mut dealt = 0;
    let spared =
        SPARED_PERCENT + SPARED_BY_A_RELIC * arrival.relics.len().min(MOST_RELICS_COUNTED) as i64;
    for &id in visits {
        if !budget.affords(Work::Visit, 1 + 2 * mission.area(id).monsters.len()) {
            break;
        }
        let area = mission.area(id);
        if !area.monsters.is_empty() || !area.rewards.is_empty() || area.is_twisted() {
            for hazard in unavoidable_hazards(area) {
                budget.spend(Work::Glance, 4 + mission.held.len());
                suffer(&mut hero, hazard, mission, content);
            }
            // An explorer takes every prize, and so fights whatever a machine wakes.
            let woken = area.machine.iter().flat_map(|fitted| &fitted.monsters);
            for &monster in area.monsters.iter().chain(woken) {
                let mut cost = fights.cost(&hero, monster);
                let before = dealt;
                dealt += i64::from(cost.damage);
                cost.damage -= (dealt * spared / 100 - before * spared / 100) as i32;
                hero.pay(content, monster, cost);
            }
            strain.observe(&hero);
            for &item in &area.rewards {
                // What a chest holds is looked up by name.
                let names = if let ItemKind::Chest(names) = &content.item(item).kind {
                    names.len()
                } else {
                    0
                };
                budget.spend(
                    Work::Glance,
                    10 + (1 + names) * hero.weapons.len() + 2 * names * content.items().len(),
                );
                hero.take(content, first_choice(content, item));
            }
            altars.extend(
                area.rewards
                    .iter()
                    .filter(|&&item| content.item(item).price().is_some()),
            );
            recover(&mut hero, content, &mut altars, budget);
            strain.observe(&hero);
        }
        let levels = [
            (hero.health, hero.max_health),
            (hero.shield, hero.max_shield),
            (hero.energy, hero.max_energy),
        ];
        low += levels
            .into_iter()
            .filter(|&(level, most)| level < most / 2)
            .count();
        record(id, &hero);
    }
    Ordeal {
        difficulty: strain.difficulty(),
        percent_low: (low * 100 / (3 * visits.len()).max(1)) as i32,
    }
}

/// An item; or for a free offer of named things, the first that it names.
fn first_choice(content: &Content, item: ItemId) -> ItemId {
    match &content.item(item).kind {
        ItemKind::Offer {
            of: Wares::Weapons(names) | Wares::Goods(names),
            price: 0,
            ..
        } => content.item_named(&names[0]).unwrap_or(item),
        _ => item,
    }
}

/// A gauntlet's hazards, and what a machine lays in the hero's way. Any other is walked round.
fn unavoidable_hazards(area: &Area) -> Vec<HazardId> {
    let mut hazards = Vec::new();
    if area.has(Twist::Gauntlet) {
        hazards.extend(&area.hazards);
    }
    if let Some(fitted) = &area.machine
        && let Some(hazard) = fitted.hazard
    {
        hazards.extend(std::iter::repeat_n(hazard, fitted.toll().into()));
    }
    hazards
}

fn suffer(hero: &mut HeroState, hazard: HazardId, mission: &Mission, content: &Content) {
    let kind = content.hazard(hazard);
    if let Lasts::Until(tool) = kind.lasts()
        && mission
            .held
            .iter()
            .any(|&key| mission.key(key).tool() == Some(tool))
    {
        return;
    }
    hero.hurt(kind.damage.into());
    if let HazardRule::Drain(energy) = kind.rule {
        hero.spend_energy(energy.into());
    }
}

/// Uses the supplies that would not be wasted, and goes back to the latest altars once they are
/// worth it.
fn recover(hero: &mut HeroState, content: &Content, altars: &mut Vec<ItemId>, budget: &Budget) {
    while budget.affords(
        Work::Glance,
        8 + hero.pack.len() as u64 * (4 + hero.weapons.len() as u64),
    ) && let Some(item) = hero.next_supply(content)
    {
        hero.consume(content, item);
    }
    hero.revisit_altars(content, altars);
}
