//! The one way to refuse a file that a later keydelve wrote.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

use super::{Source, SourceError, ron_options};

/// The error is to follow the file's name.
pub fn check_not_newer(format: u64, newest: u32) -> Result<(), String> {
    if format > newest.into() {
        return Err(format!(
            "is in format {format}, which is newer than this keydelve's format {newest}"
        ));
    }
    Ok(())
}

impl Source {
    /// For RON. A newer format may have fields that this one would call mistakes, so its number is
    /// read by itself. Any other mistake is left for the real reading to find.
    pub fn refuse_newer_than(&self, newest: u32) -> Result<(), SourceError> {
        let mut format = None;
        // The search stops at the number, which leaves the text unfinished: that error is no fault.
        _ = ron_options().from_str_seed(self.text(), FormatSearch(&mut format));
        match format {
            Some(format) => check_not_newer(format, newest).map_err(|why| self.error(why)),
            None => Ok(()),
        }
    }
}

/// Looks for the `format` of a struct of any name.
struct FormatSearch<'a>(&'a mut Option<u64>);

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum FieldName {
    Format,
    #[serde(other)]
    Other,
}

impl<'de> serde::de::DeserializeSeed<'de> for FormatSearch<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, text: D) -> Result<(), D::Error> {
        text.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for FormatSearch<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a struct")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(name) = fields.next_key()? {
            if let FieldName::Format = name {
                *self.0 = Some(fields.next_value()?);
                break;
            }
            fields.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_is_found_whatever_else_the_file_holds() {
        let refusal = |text| Source::new("a.ron", text).refuse_newer_than(1).err();
        let expected = "a.ron: is in format 2, which is newer than this keydelve's format 1";
        for newer in [
            "(format: 2)",
            "// a\nNamed(new: [Fog(1)], format: 2)",
            "(format: 2, @ not RON",
        ] {
            assert_eq!(refusal(newer).unwrap().to_string(), expected, "{newer}");
        }
        for other in [
            "(format: 1)",
            "(inner: (format: 2))",
            "[2]",
            "(format: two)",
            "",
        ] {
            assert_eq!(refusal(other), None, "{other}");
        }
    }
}
