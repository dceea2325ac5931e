//! What is wrong with a table, or with a name that should be in one.

use crate::source::{plain, unknown_name};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ContentError {
    name: String,
    message: String,
}

impl ContentError {
    pub(super) fn unknown<'a>(
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        Self {
            name: name.into(),
            message: unknown_name(kind, name, known),
        }
    }

    pub(super) fn invalid(name: &str, problem: &str) -> Self {
        Self {
            name: name.into(),
            message: plain(&format!("{name} {problem}")).into_owned(),
        }
    }

    /// The name at fault, for finding it in its file.
    pub fn name(&self) -> &str {
        &self.name
    }
}
