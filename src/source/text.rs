//! Showing users' text safely.

use std::borrow::Cow;
use std::path::Path;

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

/// The text with control characters written as escapes, so that a terminal only ever shows it.
pub fn plain(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_active) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for letter in text.chars() {
        if is_active(letter) {
            shown.extend(letter.escape_default())
        } else {
            shown.push(letter)
        }
    }
    Cow::Owned(shown)
}

pub fn plain_path(path: &Path) -> String {
    plain(&path.display().to_string()).into_owned()
}

/// "1 blow", "2 blows"
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Controls, line separators, and the marks that reorder the text around them.
pub fn is_active(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether two names differ only in how their accents are encoded: `é` may be one character or two.
pub fn is_same_name(a: &str, b: &str) -> bool {
    a.nfc().eq(b.nfc())
}

/// One line of JSON. JSON escapes only some of the characters that a terminal acts on, so this does
/// the rest.
pub fn json_line(value: &impl Serialize) -> String {
    // Names may hold the marks of direction, but a reader of JSON could not see that they do.
    let is_escaped =
        |letter| is_active(letter) || matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}');
    let json =
        serde_json::to_string(value).expect("what is printed is only strings, numbers and lists");
    if !json.chars().any(is_escaped) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len() + 8);
    for letter in json.chars() {
        if is_escaped(letter) {
            escaped += &format!("\\u{:04x}", u32::from(letter));
        } else {
            escaped.push(letter);
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_holds_nothing_that_a_terminal_acts_on() {
        let text = "é\u{1b}\u{7f}\u{9b}\u{202e}\u{2066}\u{200f}\u{61c}";
        let json = json_line(&[text]);
        assert_eq!(json, r#"["é\u001b\u007f\u009b\u202e\u2066\u200f\u061c"]"#);
        assert_eq!(serde_json::from_str::<[String; 1]>(&json).unwrap(), [text]);
    }
}
