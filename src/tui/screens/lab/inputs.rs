//! The files that the lab watches, and one reading of them all.

use std::path::{Path, PathBuf};

use crate::generator::{DEFAULT_RULESET, RULESET_FILE, Setup};
use crate::mission::dot::{self, Labels};
use crate::source::{MAX_FILE_BYTES, SourceError, Warnings, read_bytes};

#[derive(Clone, Default)]
pub struct Watched {
    /// A ruleset's file or a pack's folder. A built-in ruleset has neither until it is saved.
    pub origin: Option<PathBuf>,
    pub data: Option<PathBuf>,
    pub mission: Option<(PathBuf, Labels)>,
}

/// Two of these are equal unless a file has changed.
#[derive(Clone, PartialEq)]
pub struct Reading {
    /// With no options.
    pub setup: Setup,
    pub warnings: Warnings,
    mission: Vec<u8>,
}

impl Watched {
    pub fn is_empty(&self) -> bool {
        self.origin.is_none() && self.data.is_none() && self.mission.is_none()
    }

    /// Where the ruleset's own text is kept.
    pub fn ruleset_file(&self) -> Option<PathBuf> {
        let origin = self.origin.as_ref()?;
        Some(if origin.is_dir() {
            origin.join(RULESET_FILE)
        } else {
            origin.clone()
        })
    }

    pub fn read(&self) -> Result<Reading, SourceError> {
        self.read_with(self.origin.as_deref().unwrap_or(Path::new(DEFAULT_RULESET)))
    }

    /// With this ruleset in place of the origin.
    pub fn read_with(&self, ruleset: &Path) -> Result<Reading, SourceError> {
        let mut warnings = Warnings::default();
        let setup = Setup::load_with_data(ruleset, self.data.as_deref(), &mut warnings)?;
        let mission = match &self.mission {
            Some((path, _)) => read_bytes(path, MAX_FILE_BYTES)?,
            None => Vec::new(),
        };
        Ok(Reading {
            setup,
            warnings,
            mission,
        })
    }

    /// Checks a setup, gives it its mission, and adds what is doubtful in them to `warnings`.
    pub fn finish(
        &self,
        setup: &mut Setup,
        depth: u32,
        warnings: &mut Vec<SourceError>,
    ) -> Result<(), SourceError> {
        let ruleset = setup.compile()?;
        warnings.extend(ruleset.warnings.iter().cloned());
        if let Some((path, labels)) = &self.mission {
            let mut doubts = Warnings::default();
            let mission = dot::read_file(
                path,
                &setup.content,
                ruleset.glossary(),
                depth,
                *labels,
                &mut doubts,
            )?;
            setup.options.mission = Some(mission);
            warnings.extend(doubts.iter().cloned());
        }
        Ok(())
    }
}
