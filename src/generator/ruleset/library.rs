//! Finding a ruleset's text, and the texts that it extends.

use std::path::{Path, PathBuf};

use super::file::RulesetFile;
use crate::source::{Pack, Source, SourceError, Warnings, unknown_name};

pub const DEFAULT: &str = "delve";
/// What a pack calls its ruleset.
pub const RULESET_FILE: &str = "ruleset.ron";
/// The longest chain of `extends`, the ruleset itself included.
const MAX_CHAIN: usize = 8;

macro_rules! built_in {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../../rulesets/", $name, ".ron")))),+]
    };
}

const BUILT_IN: &[(&str, &str)] = built_in![
    "delve",
    "adams",
    "dormans",
    "dormans-linear",
    "dormans-branching",
    "dormans-long",
    "dormans-short",
    "evolved",
    "bsp",
    "quadtree",
    "digger",
    "digger-lookahead",
    "caves",
    "templates"
];

/// The built-in rulesets that have changed since format 1, as they were. A file in format 1 extends
/// these, so that it makes the floors that it always made.
const OF_FORMAT_1: [(&str, &str); 4] = [
    ("bsp", include_str!("../../../rulesets/format1/bsp.ron")),
    (
        "evolved",
        include_str!("../../../rulesets/format1/evolved.ron"),
    ),
    ("delve", include_str!("../../../rulesets/format1/delve.ron")),
    (
        "dormans",
        include_str!("../../../rulesets/format1/dormans.ron"),
    ),
];

pub fn built_in_names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

pub fn built_in(name: &str) -> Option<Source> {
    let (name, text) = BUILT_IN.iter().find(|(known, _)| *known == name)?;
    Some(Source::new(format!("{name}.ron"), text))
}

/// A built-in ruleset by its name, or else a file, with the folder that it is in.
pub fn find(name: &Path, warnings: &mut Warnings) -> Result<(Source, PathBuf), SourceError> {
    if let Some(source) = name.to_str().and_then(built_in) {
        return Ok((source, PathBuf::new()));
    }
    if !name.exists() && name.extension().is_none() && name.components().count() <= 1 {
        let name = name.to_string_lossy();
        let message = format!(
            "no such file, and an {}",
            unknown_name("ruleset", &name, built_in_names())
        );
        return Err(SourceError::whole(&name, message));
    }
    Ok((
        Source::read_and_warn(name, warnings)?,
        name.parent().map(Path::to_owned).unwrap_or_default(),
    ))
}

/// Where the files that a ruleset extends are looked for.
#[derive(Clone, Copy)]
pub enum Whereabouts<'a> {
    Disk,
    Pack(&'a Pack),
}

impl Whereabouts<'_> {
    /// `None` if there is no such file.
    fn take(self, path: &Path, warnings: &mut Warnings) -> Result<Option<Source>, SourceError> {
        match self {
            Self::Disk if path.is_file() => Source::read_and_warn(path, warnings).map(Some),
            Self::Disk => Ok(None),
            Self::Pack(pack) => pack.source(path, warnings),
        }
    }
}

/// The ruleset, then what it extends, and so on. Files are looked for beside the one that names
/// them, and the first is in `folder`.
pub fn chain(
    mut source: Source,
    mut folder: PathBuf,
    whereabouts: Whereabouts,
    warnings: &mut Warnings,
) -> Result<Vec<Source>, SourceError> {
    let mut sources = Vec::new();
    let mut is_of_format_1 = false;
    // Most of a launch would go on parsing the default ruleset twice, and it extends nothing.
    while source.text().contains("extends") {
        let file = RulesetFile::parse(&source)?;
        is_of_format_1 |= file.format == 1;
        let Some(base) = file.extends else {
            break;
        };
        if sources.len() + 1 == MAX_CHAIN {
            return Err(base.error(
                &source,
                format!("`extends` goes round in a circle, or more than {MAX_CHAIN} deep"),
            ));
        }
        let path = folder.join(&*base.0);
        let mut next = if let Some(built_in) = built_in(&base.0) {
            built_in
        } else if let Some(file) = whereabouts.take(&path, warnings)? {
            folder = path.parent().unwrap_or(&folder).to_owned();
            file
        } else {
            let file = format!("{}.ron", base.0);
            let known: Vec<&str> =
                match whereabouts.take(&folder.join(&file), &mut Warnings::default()) {
                    Ok(Some(_)) => vec![&file],
                    _ => built_in_names().collect(),
                };
            return Err(base.error(&source, unknown_name("ruleset", &base.0, known)));
        };
        if is_of_format_1
            && let Some((_, text)) = OF_FORMAT_1.iter().find(|(name, _)| *name == base.0)
        {
            next = Source::new(next.name(), text);
        }
        sources.push(std::mem::replace(&mut source, next));
    }
    sources.push(source);
    Ok(sources)
}
