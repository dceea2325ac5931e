//! What makes a set of tables safe to play, wherever it came from.

use unicode_width::UnicodeWidthStr;

use super::monster::MOST_PHASES;
use super::perk::Perk;
use super::traits::Limit;
use super::{Content, ContentError, ItemKind, MonsterKind, Wares};
use crate::source::plain;

pub(super) const FORMAT: u32 = 2;
const MAX_ROWS: usize = 1000;
const MAX_NAME_WIDTH: usize = 40;
/// The farthest that anything sees or shoots, which bounds the work of a turn.
pub const MAX_RANGE: u8 = 12;
const MAX_SENTENCE_WIDTH: usize = 200;
const MAX_CHOICES: u8 = 4;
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

const UNPRINTABLE: &str = "has a text or a symbol that is too long, or cannot be shown";

/// Whether it is short, and safe to print as it is.
pub fn is_name(name: &str) -> bool {
    (1..=MAX_NAME_WIDTH).contains(&name.width()) && name.len() < 200 && plain(name) == name
}

fn check_names<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Checked {
    require(
        names.len() <= MAX_ROWS,
        "the table",
        &format!("has more than {MAX_ROWS} rows"),
    )?;
    let mut seen = std::collections::BTreeSet::new();
    for name in names {
        require(
            is_name(name),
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

fn check_sentence(text: &str, name: &str) -> Checked {
    require(
        text.width() <= MAX_SENTENCE_WIDTH && plain(text) == text,
        name,
        &format!("needs words that are at most {MAX_SENTENCE_WIDTH} printable characters"),
    )
}

/// For a name that is typed on a command line.
fn check_word(name: &str) -> Checked {
    require(
        !name.contains([' ', ',']) && !name.starts_with('-'),
        name,
        "must be one word",
    )
}

fn check_perks(perks: &[Perk], name: &str) -> Checked {
    check_list(perks, name)?;
    let never_waits = |perk: &Perk| matches!(perk, Perk::Hunter { every: 0, .. });
    require(
        !perks.iter().any(never_waits),
        name,
        "needs a hunter's `every` to be at least 1",
    )
}

/// For perks that cannot be broken or left.
fn check_lasting_perks(perks: &[Perk], name: &str) -> Checked {
    check_perks(perks, name)?;
    let breaks = |perk: &Perk| matches!(perk, Perk::CheatsDeath(_));
    require(
        !perks.iter().any(breaks),
        name,
        "cannot have CheatsDeath, which is only for relics",
    )
}

fn check_phases(kind: &MonsterKind) -> Checked {
    let problem =
        format!("may have up to {MOST_PHASES} phases, each `at` less than the last, from 99 to 1");
    require(kind.phases.len() <= MOST_PHASES, &kind.name, &problem)?;
    let mut last = 100;
    for phase in &kind.phases {
        require((1..last).contains(&phase.at), &kind.name, &problem)?;
        check_sentence(&phase.told, &kind.name)?;
        last = phase.at;
    }
    Ok(())
}

impl Content {
    /// One check for each data file, in the order in which the files are read.
    pub(super) const TABLE_CHECKS: [fn(&Content) -> Checked; 8] = [
        Self::check_world,
        Self::check_monsters,
        Self::check_items,
        Self::check_hazards,
        Self::check_heroes,
        Self::check_challenges,
        Self::check_modifiers,
        Self::check_set_pieces,
    ];

    /// Likewise for the tables that only a pack has.
    pub(super) const FITTING_CHECKS: [fn(&Content) -> Checked; 3] = [
        Self::check_machines,
        Self::check_faces,
        Self::check_key_colours,
    ];

    pub fn check(&self) -> Checked {
        for check in Self::TABLE_CHECKS.into_iter().chain(Self::FITTING_CHECKS) {
            check(self)?;
        }
        Ok(())
    }

    fn check_machines(&self) -> Checked {
        let machines = self.machines.as_deref().unwrap_or_default();
        check_names(machines.iter().map(|machine| &machine.name))?;
        for machine in machines {
            require(machine.is_printable(), &machine.name, UNPRINTABLE)?;
        }
        Ok(())
    }

    fn check_faces(&self) -> Checked {
        let Some(faces) = &self.faces else {
            return Ok(());
        };
        check_list(faces, "the table")?;
        for face in faces {
            require(face.has_states(), &face.name, "needs from 2 to 8 `states`")?;
            require(face.is_printable(), &face.name, UNPRINTABLE)?;
        }
        let has_all = faces
            .last()
            .is_some_and(|face| face.states.len() == super::faces::MAX_STATES);
        require(
            has_all,
            "the last face",
            "serves for any switch, so it needs 8 `states`",
        )
    }

    fn check_key_colours(&self) -> Checked {
        let Some(colours) = &self.key_colours else {
            return Ok(());
        };
        require(!colours.is_empty(), "the table", "needs a colour")?;
        check_names(colours.iter().map(|(word, _)| word))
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
            check_list(&region.guardians, &region.name)?;
            check_list(&region.variants, &region.name)?;
            check_names(region.variants.iter().map(|variant| &variant.name))?;
            for variant in &region.variants {
                check_names(std::iter::once(&variant.look))?;
                check_list(&variant.monsters, &variant.name)?;
            }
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
            check_phases(kind)?;
            for form in kind.forms() {
                check_sentence(&form.advice, &kind.name)?;
                check_list(&form.traits, &kind.name)?;
                for facts in &form.traits.facts {
                    self.check_limit(kind, &facts.limit)?;
                }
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
                let mut facts = young.forms().flat_map(|form| &form.traits.facts);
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
                    let fits = !matches!(inside, ItemKind::Relic(_) | ItemKind::Offer { .. });
                    require(fits, &item.name, "cannot hold a relic or an offer")?;
                }
            }
            check_perks(item.perks(), &item.name)?;
            if let ItemKind::Offer { of, choices, .. } = &item.kind {
                self.check_offer(&item.name, of, *choices)?;
            }
        }
        Ok(())
    }

    fn check_offer(&self, name: &str, wares: &Wares, choices: u8) -> Checked {
        let problem = format!("must have 1 to {MAX_CHOICES} choices");
        require((1..=MAX_CHOICES).contains(&choices), name, &problem)?;
        if let Wares::Weapons(names) | Wares::Goods(names) = wares {
            check_list(names, name)?;
            check_names(names.iter())?;
            for ware in names {
                let item = self.item(self.item_named(ware)?);
                require(
                    item.price().is_none(),
                    name,
                    "cannot offer an altar or an offer",
                )?;
                let fits = item.weapon().is_some() || matches!(wares, Wares::Goods(_));
                require(
                    fits,
                    name,
                    "lists something under `Weapons` that is no weapon",
                )?;
            }
        }
        let stock = self.stock_of(self.item_named(name)?);
        require(
            stock.len() >= choices.into(),
            name,
            "has more choices than things to draw from",
        )
    }

    fn check_heroes(&self) -> Checked {
        check_names(self.heroes.iter().map(|kind| &kind.name))?;
        for kind in &self.heroes {
            check_word(&kind.name)?;
            check_sentence(&kind.about, &kind.name)?;
            check_lasting_perks(&kind.perks, &kind.name)?;
        }
        Ok(())
    }

    fn check_challenges(&self) -> Checked {
        check_names(self.challenges.iter().map(|row| &row.name))?;
        for row in &self.challenges {
            check_word(&row.name)?;
            check_lasting_perks(&row.perks, &row.name)?;
        }
        Ok(())
    }

    fn check_modifiers(&self) -> Checked {
        check_names(self.modifiers.iter().map(|row| &row.name))?;
        for row in &self.modifiers {
            check_sentence(&row.told, &row.name)?;
            require(
                row.floods <= 100,
                &row.name,
                "cannot flood more than 100 percent",
            )?;
            check_lasting_perks(&row.perks, &row.name)?;
        }
        Ok(())
    }

    /// The kinds that a piece names may be missing: it is then never drawn.
    fn check_set_pieces(&self) -> Checked {
        check_names(self.set_pieces.iter().map(|piece| &piece.name))?;
        for piece in &self.set_pieces {
            if let Some(problem) = piece.problem() {
                return Err(ContentError::invalid(&piece.name, &problem));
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
