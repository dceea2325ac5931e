//! Finding a pack's own tables.

use std::path::Path;

use crate::content::{BUILT_IN_FITTINGS, BUILT_IN_TABLES, doubt_data_file};
use crate::source::{Pack, Source, SourceError, Warnings};
use crate::space::BUILT_IN_FURNISHINGS;

pub const DATA_FOLDER: &str = "data";

/// Each table that a pack can replace, with its built-in text.
pub fn built_in_tables() -> impl Iterator<Item = (&'static str, &'static str)> {
    let of_content = BUILT_IN_TABLES.into_iter().chain(BUILT_IN_FITTINGS);
    of_content.chain(BUILT_IN_FURNISHINGS)
}

/// Each is looked for in `data`, and then beside the ruleset.
pub fn read_tables(pack: &Pack, warnings: &mut Warnings) -> Result<Vec<Source>, SourceError> {
    let names: Vec<&str> = built_in_tables().map(|(name, _)| name).collect();
    let mut tables = Vec::new();
    for name in &names {
        match pack.source(&Path::new(DATA_FOLDER).join(name), warnings)? {
            Some(table) => tables.push(table),
            None => tables.extend(pack.source(Path::new(name), warnings)?),
        }
    }
    for file in pack.list(Path::new(DATA_FOLDER))? {
        let read = || pack.source(&file, &mut Warnings::default()).ok().flatten();
        doubt_data_file(&pack.path_of(&file), &names, &tables, read, warnings);
    }
    Ok(tables)
}
