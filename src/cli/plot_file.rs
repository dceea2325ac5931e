//! The file that `--plot` names.

use std::path::Path;

use super::{Failure, endings};
use crate::files::{Existing, Writer};

pub struct PlotFile<'a> {
    path: Option<&'a Path>,
    writer: Writer,
}

impl<'a> PlotFile<'a> {
    /// Called before the measuring, so that a name that is refused wastes none of it.
    pub fn check(path: Option<&'a Path>, writer: Writer) -> Result<Self, Failure> {
        if let Some(path) = path {
            endings::require_svg(path)?;
            writer.check(path, Existing::Replace)?;
        }
        Ok(Self { path, writer })
    }

    pub fn write(self, draw: impl FnOnce() -> String) -> Result<(), Failure> {
        let Some(path) = self.path else { return Ok(()) };
        Ok(self
            .writer
            .write(path, draw().as_bytes(), Existing::Replace)?)
    }
}
