//! All that decides a seed's floors. A save carries a copy, so that it never depends on a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::ruleset;
use crate::content::Content;
use crate::estimate::{Measure, Span};
use crate::mission::Mission;
use crate::source::{Source, SourceError, Warnings};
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
    pub options: Options,
}

impl Setup {
    /// The default ruleset with the built-in data.
    pub fn standard(difficulty: Difficulty) -> Self {
        let sources = ruleset::built_in(ruleset::DEFAULT).into_iter().collect();
        Self {
            sources,
            content: Content::builtin(),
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

    /// A built-in ruleset by name, or a ruleset file, with the built-in data. The warnings are
    /// about how the files are saved; [`super::Generator::warnings`] has those about what they say.
    pub fn load_and_warn(
        name_or_path: &Path,
        warnings: &mut Warnings,
    ) -> Result<Self, SourceError> {
        let (source, folder) = ruleset::find(name_or_path, Path::new(""), warnings)?;
        Ok(Self::of_chain(ruleset::chain(source, folder, warnings)?))
    }

    /// A file that the ruleset extends is looked for in `folder`.
    pub fn from_source(source: Source, folder: PathBuf) -> Result<Self, SourceError> {
        Ok(Self::of_chain(ruleset::chain(
            source,
            folder,
            &mut Warnings::default(),
        )?))
    }

    fn of_chain(sources: Vec<Source>) -> Self {
        Self {
            sources,
            content: Content::builtin(),
            options: Options::default(),
        }
    }

    pub fn content(&self) -> &Arc<Content> {
        &self.content
    }
}
