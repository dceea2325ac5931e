//! Showing users' text safely, and suggesting what they meant.

use std::borrow::Cow;
use std::path::Path;

/// The text with control characters written as escapes, so that a terminal only ever shows it.
pub fn plain(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_active) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for letter in text.chars() {
        if is_active(letter) { shown.extend(letter.escape_default()) } else { shown.push(letter) }
    }
    Cow::Owned(shown)
}

pub fn plain_path(path: &Path) -> String {
    plain(&path.display().to_string()).into_owned()
}

/// Controls, line separators, and the marks that reorder the text around them.
fn is_active(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The known name that is most like `found`.
fn nearest<'a>(found: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let found: String = found.chars().take(64).flat_map(char::to_lowercase).collect();
    known.into_iter().min_by_key(|name| strsim::osa_distance(&found, &name.to_lowercase()))
}

/// "unknown KIND `found`; did you mean `nearest`?"
pub fn unknown_name<'a>(kind: &str, found: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let hint = nearest(found, known).map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
    plain(&format!("unknown {kind} `{found}`{hint}")).into_owned()
}
