//! Reading the tables: the built-in ones, or a designer's own.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use super::{Content, doubts, faces, keys, machine};
use crate::source::{Source, SourceError, Warnings};

/// The tables that `--data` replaces, as a pack does.
pub const BUILT_IN_TABLES: [(&str, &str); 8] = [
    ("world.ron", include_str!("../../data/world.ron")),
    ("monsters.ron", include_str!("../../data/monsters.ron")),
    ("items.ron", include_str!("../../data/items.ron")),
    ("hazards.ron", include_str!("../../data/hazards.ron")),
    ("heroes.ron", include_str!("../../data/heroes.ron")),
    ("challenges.ron", include_str!("../../data/challenges.ron")),
    ("modifiers.ron", include_str!("../../data/modifiers.ron")),
    ("setpieces.ron", include_str!("../../data/setpieces.ron")),
];

/// Those that only a pack replaces. A folder of data may have an old copy, which was never read.
pub const BUILT_IN_FITTINGS: [(&str, &str); 3] = [
    ("machines.ron", machine::BUILT_IN),
    ("switches.ron", faces::BUILT_IN),
    ("keys.ron", keys::BUILT_IN),
];

/// The tables in a folder that `--data` names.
pub fn read_data_folder(
    folder: &Path,
    warnings: &mut Warnings,
) -> Result<Vec<Source>, SourceError> {
    let names = BUILT_IN_TABLES.map(|(name, _)| name);
    let mut tables = Vec::new();
    for path in names.map(|name| folder.join(name)) {
        if path.exists() {
            tables.push(Source::read_and_warn(&path, warnings)?);
        }
    }
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths {
        doubts::of_data_file(
            &path,
            &names,
            &tables,
            || Source::read(&path).ok(),
            warnings,
        );
    }
    if tables.is_empty() {
        let message = format!("is not a folder that holds any of {}", names.join(", "));
        return Err(SourceError::whole(&folder.display().to_string(), message));
    }
    Ok(tables)
}

impl Content {
    pub fn builtin() -> Arc<Content> {
        static CONTENT: LazyLock<Arc<Content>> = LazyLock::new(|| {
            let sources = Source::own_or_built_in(&[], BUILT_IN_TABLES);
            Arc::new(Content::parse(&sources).expect("the built-in data is tested"))
        });
        Arc::clone(&CONTENT)
    }

    #[cfg(test)]
    pub fn load(folder: &Path) -> Result<Content, SourceError> {
        Self::load_and_warn(folder, &mut Warnings::default())
    }

    /// Reads the data files that are in `folder`.
    pub fn load_and_warn(folder: &Path, warnings: &mut Warnings) -> Result<Content, SourceError> {
        Self::of_tables(&read_data_folder(folder, warnings)?, warnings)
    }

    /// The built-in tables stand in for those that are not among `own`.
    pub fn of_tables(own: &[Source], warnings: &mut Warnings) -> Result<Content, SourceError> {
        let sources = Source::own_or_built_in(own, BUILT_IN_TABLES);
        sources[0].refuse_newer_than(super::check::FORMAT)?;
        let mut content = Self::parse(&sources)?;
        let [world, monsters, ..] = &sources;
        doubts::of_world(&content, world, warnings);
        doubts::of_monsters(&content, monsters, warnings);

        let [machines, faces, keys] =
            BUILT_IN_FITTINGS.map(|(name, _)| own.iter().find(|it| it.file_name() == name));
        content.machines = machines.map(Source::parse_ron).transpose()?;
        content.faces = faces.map(Source::parse_ron).transpose()?;
        content.key_colours = keys.map(Source::parse_ron).transpose()?;
        for (source, check) in [machines, faces, keys]
            .into_iter()
            .zip(Self::FITTING_CHECKS)
        {
            if let (Some(source), Err(error)) = (source, check(&content)) {
                return Err(source.error_near(error.name(), error.to_string()));
            }
        }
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
            machines: None,
            faces: None,
            key_colours: None,
        };
        for (source, check) in sources.iter().zip(Self::TABLE_CHECKS) {
            check(&content).map_err(|error| source.error_near(error.name(), error.to_string()))?;
        }
        Ok(content)
    }
}
