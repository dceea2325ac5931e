//! The file that `--plot` names.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Failure, endings};
use crate::files::{Existing, Output, WriteError, Writer};

pub struct PlotFile(Option<(PathBuf, Output)>);

impl PlotFile {
    /// Called before the measuring, so that a name that is refused wastes none of it.
    pub fn begin(path: Option<&Path>, writer: &Writer) -> Result<Self, Failure> {
        let Some(path) = path else { return Ok(Self(None)) };
        endings::require_svg(path)?;
        Ok(Self(Some((path.into(), writer.begin(path, Existing::Replace)?))))
    }

    pub fn finish(self, draw: impl FnOnce() -> String) -> Result<(), Failure> {
        let Some((path, mut output)) = self.0 else { return Ok(()) };
        output.write_all(draw().as_bytes()).map_err(WriteError::disk(&path))?;
        Ok(output.finish()?)
    }
}
