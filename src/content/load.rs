//! Reading the tables: the built-in ones, or a designer's folder.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::{Content, doubts};
use crate::source::{Source, SourceError, Warnings};

const BUILT_IN: [(&str, &str); 8] = [
    ("world.ron", include_str!("../../data/world.ron")),
    ("monsters.ron", include_str!("../../data/monsters.ron")),
    ("items.ron", include_str!("../../data/items.ron")),
    ("hazards.ron", include_str!("../../data/hazards.ron")),
    ("heroes.ron", include_str!("../../data/heroes.ron")),
    ("challenges.ron", include_str!("../../data/challenges.ron")),
    ("modifiers.ron", include_str!("../../data/modifiers.ron")),
    ("setpieces.ron", include_str!("../../data/setpieces.ron")),
];

fn built_in_sources() -> [Source; 8] {
    BUILT_IN.map(|(name, text)| Source::new(format!("data/{name}"), text))
}

impl Content {
    pub fn builtin() -> Arc<Content> {
        static CONTENT: LazyLock<Arc<Content>> = LazyLock::new(|| {
            Arc::new(Content::parse(&built_in_sources()).expect("the built-in data is tested"))
        });
        Arc::clone(&CONTENT)
    }

    #[cfg(test)]
    pub fn load(folder: &Path) -> Result<Content, SourceError> {
        Self::load_and_warn(folder, &mut Warnings::default())
    }

    /// Reads the data files that are in `folder`. The built-in ones stand in for those that are
    /// not.
    pub fn load_and_warn(folder: &Path, warnings: &mut Warnings) -> Result<Content, SourceError> {
        doubts::of_folder(folder, &BUILT_IN.map(|(name, _)| name), warnings);
        let mut sources = built_in_sources();
        let mut found = false;
        for (source, (name, _)) in sources.iter_mut().zip(BUILT_IN) {
            let path = folder.join(name);
            if path.exists() {
                *source = Source::read_and_warn(&path, warnings)?;
                found = true;
            }
        }
        if !found {
            let names = BUILT_IN.map(|(name, _)| name).join(", ");
            let message = format!("is not a folder that holds any of {names}");
            return Err(SourceError::whole(&folder.display().to_string(), message));
        }
        sources[0].refuse_newer_than(super::check::FORMAT)?;
        let content = Self::parse(&sources)?;
        let [world, monsters, ..] = &sources;
        doubts::of_world(&content, world, warnings);
        doubts::of_monsters(&content, monsters, warnings);
        Ok(content)
    }

    fn parse(sources: &[Source; 8]) -> Result<Content, SourceError> {
        let [
            world,
            monsters,
            items,
            hazards,
            heroes,
            challenges,
            modifiers,
            set_pieces,
        ] = sources;
        let content = Content {
            world: world.parse_ron()?,
            monsters: monsters.parse_ron()?,
            items: items.parse_ron()?,
            hazards: hazards.parse_ron()?,
            heroes: heroes.parse_ron()?,
            challenges: challenges.parse_ron()?,
            modifiers: modifiers.parse_ron()?,
            set_pieces: set_pieces.parse_ron()?,
        };
        for (source, check) in sources.iter().zip(Self::TABLE_CHECKS) {
            check(&content).map_err(|error| source.error_near(error.name(), error.to_string()))?;
        }
        Ok(content)
    }
}
