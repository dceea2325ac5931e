//! What a save must be like to be safe to play. These are release 1's limits, so no later limit
//! shuts one out.

use super::floor::{Hero, Rows};
use super::ledger::RESOURCE_LIMIT;
use super::lines::Floor;
use super::tables::{ItemKind, Style, Tables, Trait};
use super::{Fault, ensure};

const MAX_ROWS: usize = 1000;
const MAX_NAME_BYTES: usize = 199;
const MAX_RANGE: u8 = 12;
const MAX_LIST: usize = 16;

fn check_names<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Result<(), Fault> {
    ensure(names.len() <= MAX_ROWS, "a table is too long")?;
    let acts_on_a_terminal = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let mut seen = std::collections::BTreeSet::new();
    for name in names {
        let is_printable =
            (1..=MAX_NAME_BYTES).contains(&name.len()) && !name.contains(acts_on_a_terminal);
        ensure(
            is_printable && seen.insert(name),
            "a name in a table is unprintable, or given twice",
        )?;
    }
    Ok(())
}

fn check_glyph(glyph: char) -> Result<(), Fault> {
    ensure(
        glyph.is_ascii_graphic() && glyph != '@',
        "a glyph cannot be shown",
    )
}

fn check_range(range: u8) -> Result<(), Fault> {
    ensure(
        (1..=MAX_RANGE).contains(&range),
        "a range is outside its limits",
    )
}

fn check_list<T>(list: &[T]) -> Result<(), Fault> {
    ensure(list.len() <= MAX_LIST, "a list in a table is too long")
}

impl Tables {
    pub fn check(&self) -> Result<(), Fault> {
        self.check_world()?;
        self.check_monsters()?;
        self.check_items()?;
        check_names(self.hazards.iter().map(|hazard| &hazard.name))?;
        self.hazards
            .iter()
            .try_for_each(|hazard| check_glyph(hazard.glyph))
    }

    fn check_world(&self) -> Result<(), Fault> {
        let world = &self.world;
        ensure(world.format == 1, "its tables are not in format 1")?;
        check_names(std::iter::once(&world.prize))?;
        check_range(world.senses.sight)?;
        check_list(&world.tools)?;
        world
            .tools
            .iter()
            .try_for_each(|tool| check_range(tool.range))?;
        ensure(!world.regions.is_empty(), "the world has no region")?;
        check_names(world.regions.iter().map(|region| &region.name))
    }

    fn check_monsters(&self) -> Result<(), Fault> {
        check_names(self.monsters.iter().map(|monster| &monster.name))?;
        for monster in &self.monsters {
            check_glyph(monster.glyph)?;
            ensure(monster.health > 0, "a monster has no health")?;
            check_list(&monster.traits)?;
            monster
                .traits
                .iter()
                .try_for_each(|rule| self.check_trait(rule))?;
        }
        Ok(())
    }

    fn check_trait(&self, rule: &Trait) -> Result<(), Fault> {
        match rule {
            Trait::Splits(name) | Trait::Summons(name, _) => {
                let young = self.monsters.iter().find(|monster| monster.name == *name);
                let breeds = |rule: &Trait| matches!(rule, Trait::Splits(_) | Trait::Summons(..));
                let is_barren = young.is_some_and(|young| !young.traits.iter().any(breeds));
                ensure(
                    is_barren,
                    "a monster brings forth an unknown kind, or one that does so too",
                )
            }
            Trait::Leaves(name) => ensure(
                self.hazards.iter().any(|hazard| hazard.name == *name),
                "a monster leaves an unknown hazard",
            ),
            Trait::Charges { range, .. }
            | Trait::Lobs { range, .. }
            | Trait::Pulls(range)
            | Trait::Shoots(range) => check_range(*range),
            _ => Ok(()),
        }
    }

    fn check_items(&self) -> Result<(), Fault> {
        check_names(self.items.iter().map(|item| &item.name))?;
        for item in &self.items {
            match &item.kind {
                ItemKind::Weapon(weapon) => {
                    if let Style::Shoot(range) = weapon.style {
                        check_range(range)?;
                    }
                }
                ItemKind::Carried(effects)
                | ItemKind::Instant(effects)
                | ItemKind::Altar { effects, .. } => check_list(effects)?,
                ItemKind::Chest(names) => {
                    check_list(names)?;
                    for name in names {
                        let inside = self.item_named(name).and_then(|id| self.item(id));
                        let misfits = matches!(
                            inside,
                            None | Some(ItemKind::Chest(_) | ItemKind::Altar { .. })
                        );
                        ensure(
                            !misfits,
                            "a chest holds something unknown, a chest or an altar",
                        )?;
                    }
                }
                ItemKind::Treasure(_) => {}
            }
        }
        Ok(())
    }
}

impl Hero {
    fn check(&self, tables: &Tables) -> Result<(), Fault> {
        let within = |value: i32, most: i32| (0..=most).contains(&value) && most <= RESOURCE_LIMIT;
        let is_sound = self.health > 0
            && within(self.health, self.max_health)
            && within(self.shield, self.max_shield)
            && within(self.energy, self.max_energy)
            && self.weapons.iter().all(|&id| tables.weapon(id).is_some())
            && self
                .pack
                .iter()
                .all(|&id| matches!(tables.item(id), Some(ItemKind::Carried(_))))
            && self.free_weapon(tables).is_some();
        ensure(is_sound, "the hero does not fit the game's data")
    }
}

impl Floor {
    /// Whether the things on the map fit together is the game's own check.
    pub fn check(&self, tables: &Tables) -> Result<(), Fault> {
        self.arrival.hero.check(tables)?;
        self.level.reference.check(tables)?;
        let Rows(rows) = &self.level.floor.tiles;
        for row in rows {
            ensure(
                row.len() == rows[0].len(),
                "the rows of tiles differ in length",
            )?;
            ensure(
                row.chars().all(|symbol| Rows::SYMBOLS.contains(symbol)),
                "a tile is of no known kind",
            )?;
        }
        Ok(())
    }
}
