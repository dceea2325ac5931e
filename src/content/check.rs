//! What makes a set of tables safe to play, wherever it came from.

use unicode_width::UnicodeWidthStr;

use super::traits::Limit;
use super::{Content, ContentError, ItemKind, MonsterKind};
use crate::source::plain;

pub(super) const FORMAT: u32 = 1;
const MAX_ROWS: usize = 1000;
const MAX_NAME_WIDTH: usize = 40;
/// The farthest that anything sees or shoots, which bounds the work of a turn.
const MAX_RANGE: u8 = 12;
/// The longest list of traits, effects or chest contents.
const MAX_LIST: usize = 16;

type Checked = Result<(), ContentError>;

fn require(holds: bool, name: &str, problem: &str) -> Checked {
    if holds {
        Ok(())
    } else {
        Err(ContentError::invalid(name, problem))
    }
}

fn check_names<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Checked {
    require(
        names.len() <= MAX_ROWS,
        "the table",
        &format!("has more than {MAX_ROWS} rows"),
    )?;
    let mut seen = std::collections::BTreeSet::new();
    for name in names {
        let readable = (1..=MAX_NAME_WIDTH).contains(&name.width())
            && name.len() < 200
            && plain(name) == *name;
        require(
            readable,
            name,
            &format!("must be a name of 1 to {MAX_NAME_WIDTH} printable characters"),
        )?;
        require(seen.insert(name), name, "is defined twice")?;
    }
    Ok(())
}

fn check_glyph(glyph: char, name: &str) -> Checked {
    require(
        glyph.is_ascii_graphic() && glyph != '@',
        name,
        "needs a glyph that is printable ASCII, and not @",
    )
}

fn check_range(range: u8, name: &str) -> Checked {
    require(
        (1..=MAX_RANGE).contains(&range),
        name,
        &format!("has a range outside 1 to {MAX_RANGE}"),
    )
}

fn check_list<T>(list: &[T], name: &str) -> Checked {
    require(
        list.len() <= MAX_LIST,
        name,
        &format!("has a list of more than {MAX_LIST} entries"),
    )
}

impl Content {
    /// One check for each data file, in the order in which the files are read.
    pub(super) const TABLE_CHECKS: [fn(&Content) -> Checked; 4] = [
        Self::check_world,
        Self::check_monsters,
        Self::check_items,
        Self::check_hazards,
    ];

    pub fn check(&self) -> Checked {
        for check in Self::TABLE_CHECKS {
            check(self)?;
        }
        Ok(())
    }

    fn check_world(&self) -> Checked {
        let world = &self.world;
        let unknown = format!("is in format {}, which does not exist", world.format);
        require((1..=FORMAT).contains(&world.format), "the data", &unknown)?;
        check_names(std::iter::once(&world.prize))?;
        check_range(world.senses.sight, "senses")?;
        check_list(&world.tools, "tools")?;
        for row in &world.tools {
            check_range(row.range, row.tool.name())?;
        }
        require(!world.regions.is_empty(), "the world", "needs a region")?;
        check_names(world.regions.iter().map(|region| &region.name))?;
        let mut next = 1;
        for region in &world.regions {
            let follows = region.floors.first() == next && region.floors.last() >= next;
            require(
                follows,
                &region.name,
                &format!("must have floors that begin at {next}"),
            )?;
            let has_tool = region.floors.contains(region.tool_floor);
            require(
                has_tool,
                &region.name,
                "must find its tool on one of its own floors",
            )?;
            self.monster_named(&region.guardian)?;
            next = region.floors.last().saturating_add(1);
        }
        Ok(())
    }

    fn check_monsters(&self) -> Checked {
        check_names(self.monsters.iter().map(|kind| &kind.name))?;
        for kind in &self.monsters {
            check_glyph(kind.glyph, &kind.name)?;
            require(kind.health > 0, &kind.name, "needs at least 1 health")?;
            require(
                kind.floors.first() <= kind.floors.last()
                    && kind.boss_on.first() <= kind.boss_on.last(),
                &kind.name,
                "has its floors in the wrong order",
            )?;
            check_list(&kind.traits, &kind.name)?;
            for facts in &kind.traits.facts {
                self.check_limit(kind, &facts.limit)?;
            }
        }
        Ok(())
    }

    fn check_limit(&self, kind: &MonsterKind, limit: &Limit) -> Checked {
        match limit {
            Limit::None => Ok(()),
            Limit::Range(range) => check_range(*range, &kind.name),
            Limit::Hazard(name) => self.hazard_named(name).map(drop),
            Limit::Young(name) => {
                let young = self.monster(self.monster_named(name)?);
                let mut facts = young.traits.facts.iter();
                let breeds = facts.any(|facts| matches!(facts.limit, Limit::Young(_)));
                require(
                    !breeds,
                    &kind.name,
                    "brings forth a kind that itself splits or summons",
                )
            }
        }
    }

    fn check_items(&self) -> Checked {
        check_names(self.items.iter().map(|item| &item.name))?;
        for item in &self.items {
            require(
                item.floors.first() <= item.floors.last(),
                &item.name,
                "has its floors in the wrong order",
            )?;
            check_list(item.effects(), &item.name)?;
            if let Some(range) = item.weapon().and_then(|weapon| weapon.style.facts().range) {
                check_range(range, &item.name)?;
            }
            if let ItemKind::Chest(names) = &item.kind {
                check_list(names, &item.name)?;
                for name in names {
                    let inside = &self.item(self.item_named(name)?).kind;
                    let fits = !matches!(inside, ItemKind::Chest(_) | ItemKind::Altar { .. });
                    require(fits, &item.name, "cannot hold a chest or an altar")?;
                }
            }
        }
        Ok(())
    }

    fn check_hazards(&self) -> Checked {
        check_names(self.hazards.iter().map(|kind| &kind.name))?;
        for kind in &self.hazards {
            check_glyph(kind.glyph, &kind.name)?;
        }
        Ok(())
    }
}
