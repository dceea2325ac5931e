//! What makes a set of tables safe to play, wherever it came from.

use unicode_width::UnicodeWidthStr;

use super::{Content, ItemKind, MonsterKind, Style, Trait};
use crate::source::{plain, unknown_name};

pub(super) const FORMAT: u32 = 1;
const MAX_ROWS: usize = 1000;
const MAX_NAME_WIDTH: usize = 40;
/// The farthest that anything sees or shoots, which bounds the work of a turn.
const MAX_RANGE: u8 = 12;
/// The longest list of traits, effects or chest contents.
const MAX_LIST: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ContentError {
    name: String,
    message: String,
}

type Checked = Result<(), ContentError>;

impl ContentError {
    pub(super) fn unknown<'a>(
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        Self {
            name: name.into(),
            message: unknown_name(kind, name, known),
        }
    }

    pub(super) fn invalid(name: &str, problem: &str) -> Self {
        Self {
            name: name.into(),
            message: plain(&format!("{name} {problem}")).into_owned(),
        }
    }

    /// The name at fault, for finding it in its file.
    pub fn name(&self) -> &str {
        &self.name
    }
}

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

    fn check_world(&self) -> Checked {
        let world = &self.world;
        let newer = format!(
            "is in format {}, and this version of keydelve reads format {FORMAT}",
            world.format
        );
        require(world.format == FORMAT, "the data", &newer)?;
        check_names(std::iter::once(&world.prize))?;
        check_range(world.senses.sight, "senses")?;
        check_list(&world.tools, "tools")?;
        world
            .tools
            .iter()
            .try_for_each(|row| check_range(row.range, row.tool.name()))?;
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
                kind.floors.first() <= kind.floors.last(),
                &kind.name,
                "has its floors in the wrong order",
            )?;
            check_list(&kind.traits, &kind.name)?;
            kind.traits
                .iter()
                .try_for_each(|rule| self.check_trait(kind, rule))?;
        }
        Ok(())
    }

    fn check_trait(&self, kind: &MonsterKind, rule: &Trait) -> Checked {
        match rule {
            Trait::Splits(young) | Trait::Summons(young, _) => {
                let young = self.monster(self.monster_named(young)?);
                let breeds = young
                    .traits
                    .iter()
                    .any(|rule| matches!(rule, Trait::Splits(_) | Trait::Summons(..)));
                require(
                    !breeds,
                    &kind.name,
                    "brings forth a kind that itself splits or summons",
                )
            }
            Trait::Leaves(hazard) => self.hazard_named(hazard).map(drop),
            Trait::Charges { range, .. }
            | Trait::Lobs { range, .. }
            | Trait::Pulls(range)
            | Trait::Shoots(range) => check_range(*range, &kind.name),
            _ => Ok(()),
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
            if let Some(Style::Shoot(range)) = item.weapon().map(|weapon| weapon.style) {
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
        self.hazards
            .iter()
            .try_for_each(|kind| check_glyph(kind.glyph, &kind.name))
    }
}
