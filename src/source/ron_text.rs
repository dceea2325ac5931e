//! Parsing RON with errors that name the place and the nearest valid name.

use ron::error::{Error, Position, SpannedError};
use ron::extensions::Extensions;
use serde::Deserialize;

use super::{Source, SourceError, unknown_name};

const MAX_NESTING: usize = 64;

/// The dialect of every file: `Some` may be left out, and nesting is limited.
pub fn ron_options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(MAX_NESTING)
}

impl Source {
    pub fn parse_ron<'a, T: Deserialize<'a>>(&'a self) -> Result<T, SourceError> {
        ron_options()
            .from_str(self.text())
            .map_err(|error| self.ron_error(error))
    }

    fn ron_error(&self, SpannedError { code, span }: SpannedError) -> SourceError {
        let (place, message) = match &code {
            Error::NoSuchStructField {
                expected, found, ..
            } => (
                span.start,
                unknown_name("field", found, expected.iter().copied()),
            ),
            Error::NoSuchEnumVariant {
                expected, found, ..
            } => (
                span.start,
                unknown_name("choice", found, expected.iter().copied()),
            ),
            Error::ExceededRecursionLimit => {
                (span.end, format!("nested more than {MAX_NESTING} deep"))
            }
            Error::Message(_) | Error::DuplicateStructField { .. } => {
                (span.start, code.to_string())
            }
            Error::MissingStructField { field, .. } => {
                (span.end, format!("what ends here needs a `{field}`"))
            }
            _ => (
                span.end,
                self.stumbling_block(span.end)
                    .unwrap_or_else(|| code.to_string()),
            ),
        };
        self.error_on(place.line, place.col, message)
    }

    /// What RON's own message would not make plain about the character that it stopped at.
    fn stumbling_block(&self, place: Position) -> Option<String> {
        let line = self.text().split('\n').nth(place.line.checked_sub(1)?)?;
        let mut rest = line.chars().skip(place.col.checked_sub(1)?);
        match (rest.next()?, rest.next()) {
            ('.', Some('0'..='9')) => Some("numbers here are whole".to_owned()),
            ('“' | '”', _) => Some("this is a curly quote: use a plain \"".to_owned()),
            (space, _) if space.is_whitespace() && !space.is_ascii() => Some(format!(
                "this is U+{:04X}, which only looks like a space",
                u32::from(space)
            )),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(deny_unknown_fields)]
    struct Rule {
        name: String,
        weight: Option<u32>,
    }

    #[test]
    fn a_misspelt_field_is_shown_with_the_nearest_name() {
        let source = Source::new("a.ron", "(\r\n name: \"é\", wieght: 3)");
        let expected = "a.ron:2:13: unknown field `wieght`; did you mean `weight`?\n \
                        2 |  name: \"é\", wieght: 3)\n   |             ^";
        assert_eq!(
            source.parse_ron::<Rule>().unwrap_err().to_string(),
            expected
        );
    }

    #[test]
    fn some_may_be_left_out() {
        let source = Source::new("a.ron", "\u{feff}(name: \"a\", weight: 3)");
        assert_eq!(
            source.parse_ron(),
            Ok(Rule {
                name: "a".into(),
                weight: Some(3)
            })
        );
    }

    #[test]
    fn errors_carry_no_control_codes() {
        let error = Source::new("\x1b[2J.ron", "(name: \x1b]0;x\x07)")
            .parse_ron::<Rule>()
            .unwrap_err();
        assert!(!error.to_string().contains(['\x1b', '\x07']), "{error}");
    }
}
