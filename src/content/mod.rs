//! The data tables (monsters, items, hazards, heroes, regions) and the arithmetic of combat.

mod bearers;
mod check;
mod combat;
mod defence;
mod doubts;
mod effect;
mod error;
pub mod faces;
mod fitted_machine;
mod fitted_piece;
mod hazard;
mod hero;
mod hero_spec;
pub mod ids;
mod item;
pub mod keys;
mod kit;
mod load;
pub mod locks;
mod look;
pub mod machine;
mod monster;
pub mod perk;
mod run_plan;
mod set_piece;
mod strain;
mod style;
mod supplies;
#[cfg(test)]
mod tests;
mod traits;
mod world;

pub use bearers::{Challenge, HeroKind, Modifier};
pub use check::{MAX_RANGE, is_name};
pub use combat::{BARE_HANDS, Fight, LONGEST_FIGHT, blow_damage};
pub use defence::{Breaker, Refuge, VALVE_REACH};
pub use doubts::of_data_file as doubt_data_file;
pub use effect::{Benefit, Effect, FURY_BONUS, Resource};
pub use error::ContentError;
pub use fitted_machine::FittedMachine;
pub use fitted_piece::FittedPiece;
pub use hazard::{HazardKind, HazardRule, Lasts};
pub use hero::HeroState;
pub use hero_spec::HeroSpec;
pub use item::{Item, ItemKind, RewardSize, Wares, Weapon};
pub use kit::Slot;
pub use load::{BUILT_IN_FITTINGS, BUILT_IN_TABLES, read_data_folder};
pub use look::{Floors, Tint};
pub use monster::MonsterKind;
pub use run_plan::RunPlan;
pub use set_piece::{PieceSort, SetPiece};
pub use strain::Strain;
pub use style::Style;
pub use traits::{Trait, Traits};
pub use world::{Region, RegionColours, Restore, Senses, ToolAction, ToolUse, Variant, World};

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use faces::Face;
use ids::{ChallengeId, HazardId, HeroId, ItemId, ModifierId, MonsterId};
use keys::{Hue, Tool};
use machine::Machine;

/// All the tables. A save holds them as the data files spell them; [`Content::check`] must follow
/// reading them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Content {
    world: World,
    monsters: Vec<MonsterKind>,
    items: Vec<Item>,
    hazards: Vec<HazardKind>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    heroes: Vec<HeroKind>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    challenges: Vec<Challenge>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    modifiers: Vec<Modifier>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    set_pieces: Vec<Arc<SetPiece>>,
    /// These three are a pack's own. The built-in ones serve for any that it lacks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    machines: Option<Vec<Arc<Machine>>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    faces: Option<Vec<Arc<Face>>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    key_colours: Option<Vec<(String, Hue)>>,
}

/// Defines the three lookups of a table: by id, by name, and all of it.
macro_rules! table {
    ($one:ident, $named:ident, $all:ident, $id:ident, $row:ty) => {
        pub fn $one(&self, id: $id) -> &$row {
            &self.$all[id.index()]
        }

        #[allow(dead_code, reason = "nothing names a modifier")]
        pub fn $named(&self, name: &str) -> Result<$id, ContentError> {
            let found = self.$all().find(|(_, row)| row.name == name);
            let found = found.or_else(|| {
                self.$all()
                    .find(|(_, row)| crate::source::is_same_name(&row.name, name))
            });
            let names = self.$all.iter().map(|row| row.name.as_str());
            found
                .map(|(id, _)| id)
                .ok_or_else(|| ContentError::unknown(stringify!($one), name, names))
        }

        pub fn $all(&self) -> impl ExactSizeIterator<Item = ($id, &$row)> + Clone {
            self.$all
                .iter()
                .enumerate()
                .map(|(index, row)| ($id(index as u16), row))
        }
    };
}

impl Content {
    table!(monster, monster_named, monsters, MonsterId, MonsterKind);
    table!(item, item_named, items, ItemId, Item);
    table!(hazard, hazard_named, hazards, HazardId, HazardKind);
    table!(hero, hero_named, heroes, HeroId, HeroKind);
    table!(
        challenge,
        challenge_named,
        challenges,
        ChallengeId,
        Challenge
    );
    table!(modifier, modifier_named, modifiers, ModifierId, Modifier);

    /// Tables from a save of format 1, which has checked them by the limits of its day, which may
    /// be wider than today's.
    pub fn of_checked_tables(
        world: World,
        monsters: Vec<MonsterKind>,
        items: Vec<Item>,
        hazards: Vec<HazardKind>,
    ) -> Self {
        Self {
            world,
            monsters,
            items,
            hazards,
            heroes: Vec::new(),
            challenges: Vec::new(),
            modifiers: Vec::new(),
            set_pieces: Vec::new(),
            machines: None,
            faces: None,
            key_colours: None,
        }
    }

    pub fn world(&self) -> &World {
        &self.world
    }

    pub fn set_pieces(&self) -> &[Arc<SetPiece>] {
        &self.set_pieces
    }

    pub fn machines(&self) -> &[Arc<Machine>] {
        self.machines.as_deref().unwrap_or_else(|| Machine::all())
    }

    pub fn faces(&self) -> &[Arc<Face>] {
        self.faces.as_deref().unwrap_or_else(|| Face::all())
    }

    pub fn own_faces(&self) -> Option<&[Arc<Face>]> {
        self.faces.as_deref()
    }

    pub fn own_key_colours(&self) -> Option<&[(String, Hue)]> {
        self.key_colours.as_deref()
    }

    /// What a chest holds.
    pub fn contents(&self, chest: ItemId) -> impl Iterator<Item = ItemId> {
        let names = match &self.item(chest).kind {
            ItemKind::Chest(names) => names.as_slice(),
            _ => &[],
        };
        names.iter().filter_map(|name| self.item_named(name).ok())
    }

    /// All that an offer may put before the hero.
    pub fn stock_of(&self, offer: ItemId) -> Vec<ItemId> {
        let ItemKind::Offer { of, .. } = &self.item(offer).kind else {
            return Vec::new();
        };
        match of {
            Wares::Relics => {
                let relics = self
                    .items()
                    .filter(|(_, item)| item.is_relic() && item.weight > 0);
                relics.map(|(id, _)| id).collect()
            }
            Wares::Weapons(names) | Wares::Goods(names) => names
                .iter()
                .filter_map(|name| self.item_named(name).ok())
                .collect(),
        }
    }

    /// The number of the region that holds a floor, from 0. Floors past the last region belong to
    /// it.
    pub fn region_index(&self, depth: u32) -> usize {
        let regions = &self.world.regions;
        regions
            .iter()
            .position(|region| depth <= region.floors.last())
            .unwrap_or(regions.len() - 1)
    }

    pub fn region(&self, depth: u32) -> &Region {
        &self.world.regions[self.region_index(depth)]
    }

    pub fn tool_use(&self, tool: Tool) -> Option<ToolUse> {
        self.world
            .tools
            .iter()
            .copied()
            .find(|row| row.tool == tool)
    }
}
