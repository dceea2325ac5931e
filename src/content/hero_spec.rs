//! A hero that comes from a file: as a ruleset writes one, and the checks on any.

use serde::Deserialize;

use super::hero::{HeroState, RESOURCE_LIMIT};
use super::ids::ItemId;
use super::item::ItemKind;
use super::{Content, ContentError};

/// A hero as a ruleset writes one:
/// `(health: 40, shield: 10, energy: 10, weapons: ["short sword"])`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeroSpec {
    pub health: u16,
    pub shield: u16,
    pub energy: u16,
    pub weapons: Vec<String>,
    #[serde(default)]
    pub pack: Vec<String>,
    #[serde(default)]
    pub treasure: u16,
    /// Those that the data lacks are passed over, so that a ruleset serves data with no relics.
    #[serde(default)]
    pub relics: Vec<String>,
}

impl HeroSpec {
    /// The hero at full strength.
    pub fn resolve(&self, content: &Content) -> Result<HeroState, ContentError> {
        let ids = |names: &[String]| {
            names
                .iter()
                .map(|name| content.item_named(name))
                .collect::<Result<_, _>>()
        };
        let relics = self
            .relics
            .iter()
            .filter_map(|name| content.item_named(name).ok());
        let (health, shield, energy) = (self.health.into(), self.shield.into(), self.energy.into());
        let hero = HeroState {
            health,
            max_health: health,
            shield,
            max_shield: shield,
            energy,
            max_energy: energy,
            weapons: ids(&self.weapons)?,
            pack: ids(&self.pack)?,
            treasure: self.treasure.into(),
            kind: None,
            relics: relics.collect(),
            challenges: Vec::new(),
        };
        hero.validate(content)?;
        Ok(hero)
    }
}

impl HeroState {
    /// Checks a hero that came from a file, and that may have taken a fatal blow.
    pub fn validate_dead_or_alive(&self, content: &Content) -> Result<(), ContentError> {
        if (-RESOURCE_LIMIT..1).contains(&self.health) {
            return HeroState {
                health: 1,
                ..self.clone()
            }
            .validate(content);
        }
        self.validate(content)
    }

    /// Checks a living hero that came from a file.
    pub fn validate(&self, content: &Content) -> Result<(), ContentError> {
        let fault = |problem: &str| Err(ContentError::invalid("the hero", problem));
        let within = |value: i32, most: i32| (0..=most).contains(&value) && most <= RESOURCE_LIMIT;
        let kind = |id: &ItemId| content.items.get(id.index()).map(|item| &item.kind);
        if self.health < 1 {
            fault("needs at least 1 health")
        } else if !(within(self.health, self.max_health)
            && within(self.shield, self.max_shield)
            && within(self.energy, self.max_energy))
        {
            fault("has a resource outside its limits")
        } else if !self
            .weapons
            .iter()
            .all(|id| matches!(kind(id), Some(ItemKind::Weapon(_))))
        {
            fault("lists something under `weapons` that is no weapon")
        } else if !self
            .pack
            .iter()
            .all(|id| matches!(kind(id), Some(ItemKind::Carried(_))))
        {
            fault("lists something under `pack` that cannot be carried")
        } else if !(self
            .relics
            .iter()
            .all(|id| matches!(kind(id), Some(ItemKind::Relic(_))))
            && is_each_once(&self.relics))
        {
            fault("wears something that is no relic, or one relic twice")
        } else if !(self.kind.is_none_or(|id| id.index() < content.heroes.len())
            && self
                .challenges
                .iter()
                .all(|id| id.index() < content.challenges.len())
            && is_each_once(&self.challenges))
        {
            fault("is of no known kind, or has an unknown challenge or one twice")
        } else if self.free_weapon(content).is_none() {
            fault("needs a weapon that costs no energy")
        } else {
            Ok(())
        }
    }
}

fn is_each_once<T: PartialEq>(list: &[T]) -> bool {
    (0..list.len()).all(|index| !list[..index].contains(&list[index]))
}
