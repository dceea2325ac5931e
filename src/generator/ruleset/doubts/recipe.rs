use crate::generator::ruleset::file::StageFile;
use crate::generator::ruleset::rules::Remit;
use crate::source::Source;

/// The stages of one field, and the file that they are written in.
pub struct Recipe<'a> {
    pub source: &'a Source,
    pub stages: &'a [StageFile<'a>],
    pub remit: Remit,
}
