use super::file::RulesetFile;
use crate::source::Source;

/// A ruleset's file, then the one that it extends, and so on.
pub type Files<'a> = [(&'a Source, RulesetFile<'a>)];

/// A field from the first file that has it.
pub fn inherit<'f, 'a, T>(
    files: &'f Files<'a>,
    field: impl Fn(&'f RulesetFile<'a>) -> &'f Option<T>,
) -> Option<(&'a Source, &'f T)> {
    files
        .iter()
        .find_map(|(source, file)| Some((*source, field(file).as_ref()?)))
}
