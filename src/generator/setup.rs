//! All that decides a seed's floors. A save carries a copy, so that it never depends on a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::pack::{self, Assets, DATA_FOLDER, ROOMS_FOLDER};
use super::ruleset::{self, RULESET_FILE, Ruleset, Whereabouts};
use crate::content::{Content, read_data_folder};
use crate::estimate::{Measure, Span};
use crate::mission::Mission;
use crate::source::{Pack, Source, SourceError, Warnings};
use crate::space::Furnishings;
use crate::strategy::{Exits, StrategyKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Difficulty {
    Easy,
    #[default]
    Normal,
    Hard,
    /// A run aims each floor at its player. A floor by itself is a normal one.
    Adaptive,
    /// The same range on every floor. `0..0` is peaceful.
    Range(Span),
}

impl std::fmt::Display for Difficulty {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Difficulty::Easy => f.pad("easy"),
            Difficulty::Normal => f.pad("normal"),
            Difficulty::Hard => f.pad("hard"),
            Difficulty::Adaptive => f.pad("adaptive"),
            Difficulty::Range(span) => f.pad(&span.to_string()),
        }
    }
}

/// What the user changes in a ruleset without editing it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub difficulty: Difficulty,
    pub rooms: Option<Span>,
    /// More targets, or other ranges for the ruleset's own.
    pub targets: Vec<(Measure, Span)>,
    /// Takes the place of the shape stage, and makes the run one floor long.
    pub mission: Option<Mission>,
    pub strategy: Option<StrategyKind>,
    pub loops_possible: Option<bool>,
    pub recalculate_path: Option<bool>,
    pub goal_directed: Option<bool>,
    pub exits: Option<Exits>,
    pub skip_repair: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    /// The ruleset's text, then that of each one that it extends.
    pub sources: Vec<Source>,
    pub content: Arc<Content>,
    pub assets: Assets,
    pub options: Options,
}

impl Setup {
    /// The default ruleset with the built-in data.
    pub fn standard(difficulty: Difficulty) -> Self {
        let sources = ruleset::built_in(ruleset::DEFAULT).into_iter().collect();
        Self {
            sources,
            content: Content::builtin(),
            assets: Assets::default(),
            options: Options {
                difficulty,
                ..Options::default()
            },
        }
    }

    /// As [`Self::load_and_warn`], for a caller that has nobody to warn.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Self, SourceError> {
        Self::load_and_warn(name_or_path.as_ref(), &mut Warnings::default())
    }

    /// A built-in ruleset by name, a ruleset file, or a pack's folder. The warnings are about how
    /// the files are saved; [`super::Generator::warnings`] has those about what they say.
    pub fn load_and_warn(
        name_or_path: &Path,
        warnings: &mut Warnings,
    ) -> Result<Self, SourceError> {
        Self::load_with_data(name_or_path, None, warnings)
    }

    /// The same, but the tables in the folder `data` come before any others.
    pub fn load_with_data(
        name_or_path: &Path,
        data: Option<&Path>,
        warnings: &mut Warnings,
    ) -> Result<Self, SourceError> {
        let mut parts = if Self::is_pack(name_or_path) {
            PackParts::read(&Pack::open(name_or_path)?, warnings)?
        } else {
            let (source, folder) = ruleset::find(name_or_path, warnings)?;
            if source.file_name() == RULESET_FILE && folder.join(ROOMS_FOLDER).is_dir() {
                warnings.add(
                    &source,
                    None,
                    "the rooms and data beside this file are read only if you give its folder",
                );
            }
            PackParts::of_chain(ruleset::chain(source, folder, Whereabouts::Disk, warnings)?)
        };
        if let Some(folder) = data {
            parts
                .tables
                .splice(..0, read_data_folder(folder, warnings)?);
        }
        parts.into_setup(warnings)
    }

    /// Whether this names a pack's folder. A built-in ruleset's name never does.
    pub fn is_pack(name_or_path: &Path) -> bool {
        name_or_path.to_str().and_then(ruleset::built_in).is_none() && name_or_path.is_dir()
    }

    pub fn of_pack(pack: &Pack, warnings: &mut Warnings) -> Result<Self, SourceError> {
        PackParts::read(pack, warnings)?.into_setup(warnings)
    }

    /// A file that the ruleset extends is looked for in `folder`.
    pub fn from_source(source: Source, folder: PathBuf) -> Result<Self, SourceError> {
        let warnings = &mut Warnings::default();
        PackParts::of_chain(ruleset::chain(source, folder, Whereabouts::Disk, warnings)?)
            .into_setup(warnings)
    }

    pub fn compile(&self) -> Result<Ruleset, SourceError> {
        Ruleset::compile(&self.sources, &self.content, &self.assets)
    }

    pub fn content(&self) -> &Arc<Content> {
        &self.content
    }
}

/// The files of a pack as text. A lone ruleset is a pack that leaves all the rest out.
struct PackParts {
    sources: Vec<Source>,
    tables: Vec<Source>,
    rooms: Vec<Source>,
}

impl PackParts {
    fn of_chain(sources: Vec<Source>) -> Self {
        Self {
            sources,
            tables: Vec::new(),
            rooms: Vec::new(),
        }
    }

    fn read(pack: &Pack, warnings: &mut Warnings) -> Result<Self, SourceError> {
        let tables = pack::read_tables(pack, warnings)?;
        let rooms = pack::read_rooms(pack, warnings)?;
        let sources = match pack.source(Path::new(RULESET_FILE), warnings)? {
            Some(source) => {
                ruleset::chain(source, PathBuf::new(), Whereabouts::Pack(pack), warnings)?
            }
            None if tables.is_empty() && rooms.is_empty() => {
                return Err(pack.error(Path::new(""), format!(
                    "is no pack: it has no `{RULESET_FILE}`, and nothing in `{ROOMS_FOLDER}` or `{DATA_FOLDER}`"
                )));
            }
            None => {
                for file in pack.list(Path::new(""))? {
                    let stray = Source::new(pack.path_of(&file).display().to_string(), "");
                    if stray.file_name().contains(".ron")
                        && tables.iter().all(|it| it.name() != stray.name())
                    {
                        warnings.add(
                            &stray,
                            None,
                            format!("is not read; a pack's ruleset is called `{RULESET_FILE}`"),
                        );
                    }
                }
                ruleset::built_in(ruleset::DEFAULT).into_iter().collect()
            }
        };
        Ok(Self {
            sources,
            tables,
            rooms,
        })
    }

    fn into_setup(self, warnings: &mut Warnings) -> Result<Setup, SourceError> {
        let (furnishings, tables): (Vec<_>, Vec<_>) = self
            .tables
            .into_iter()
            .partition(Furnishings::is_one_of_its_tables);
        let content = if tables.is_empty() {
            Content::builtin()
        } else {
            Arc::new(Content::of_tables(&tables, warnings)?)
        };
        Ok(Setup {
            sources: self.sources,
            content,
            assets: Assets {
                rooms: self.rooms,
                furnishings,
            },
            options: Options::default(),
        })
    }
}
