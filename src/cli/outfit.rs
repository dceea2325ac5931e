//! The options that choose a hero, and the command that lists the heroes.

use std::path::PathBuf;

use clap::Args;

use super::options::{read_data, with_warnings};
use super::{Failure, print};
use crate::content::Content;
use crate::content::perk::describe_all;
use crate::run::Outfit;
use crate::source::{plain, unknown_name};

#[derive(Args, Clone, Debug)]
pub struct OutfitOptions {
    /// One of those that `keydelve heroes` lists [default: the first]
    #[arg(long, value_name = "NAME")]
    hero: Option<String>,
    /// One of those that `keydelve challenges` lists; may be repeated
    #[arg(long = "challenge", value_name = "NAME", value_delimiter = ',')]
    challenges: Vec<String>,
    /// Begin with this relic, in a practice run; may be repeated
    #[arg(long = "relic", value_name = "NAME")]
    relics: Vec<String>,
}

impl OutfitOptions {
    /// What the options leave out is as in `usual`.
    pub fn read(&self, content: &Content, usual: Outfit) -> Result<Outfit, Failure> {
        let refused = |error| Failure::new(format!("{error}"));
        let mut outfit = usual;
        if let Some(name) = &self.hero {
            outfit.hero = Some(content.hero_named(name).map_err(refused)?);
        }
        for name in &self.challenges {
            outfit
                .challenges
                .push(content.challenge_named(name).map_err(refused)?);
        }
        for name in &self.relics {
            match content.item_named(name) {
                Ok(id) if content.item(id).is_relic() => outfit.relics.push(id),
                _ => {
                    let relics = content.items().filter(|(_, item)| item.is_relic());
                    let names = relics.map(|(_, item)| item.name.as_str());
                    return Err(Failure::new(unknown_name("relic", name, names)));
                }
            }
        }
        Ok(outfit)
    }
}

#[derive(Args)]
pub struct ListArgs {
    /// A folder of data files to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

/// The rows of a list: a name, and what is said of it.
type Rows = Vec<(String, String)>;

impl ListArgs {
    pub fn run(self, rows_of: fn(&Content) -> Rows) -> Result<(), Failure> {
        let content = with_warnings(|warnings| read_data(self.data.as_deref(), warnings))?;
        let rows = rows_of(&content);
        let width = rows
            .iter()
            .map(|(name, _)| name.chars().count())
            .max()
            .unwrap_or(0);
        for (name, about) in rows {
            print(format!("{name:width$}  {}\n", plain(&about)))?;
        }
        Ok(())
    }
}

pub fn heroes(content: &Content) -> Rows {
    let rows = content.heroes().map(|(_, kind)| {
        (
            kind.name.clone(),
            format!("{} ({})", kind.about, describe_all(&kind.perks)),
        )
    });
    rows.collect()
}

pub fn challenges(content: &Content) -> Rows {
    let rows = content
        .challenges()
        .map(|(_, row)| (row.name.clone(), row.describe()));
    rows.collect()
}

pub fn relics(content: &Content) -> Rows {
    let relics = content.items().filter(|(_, item)| item.is_relic());
    relics
        .map(|(_, item)| (item.name.clone(), item.describe()))
        .collect()
}
