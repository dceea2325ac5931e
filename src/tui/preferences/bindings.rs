//! The `keys` of a settings file, and what may be amiss with them.

use std::fmt;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::keymap::{Action, Keymap};
use super::keystroke::Keystroke;
use crate::source::{Source, SourceError};

/// A key, and how the file spells it.
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct NamedKey {
    name: String,
    key: Keystroke,
}

impl TryFrom<String> for NamedKey {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Ok(Self {
            key: Keystroke::parse(&name)?,
            name,
        })
    }
}

impl NamedKey {
    /// Why the binding will not do what it seems to say.
    fn doubt(&self) -> Option<String> {
        let Self { name, key } = self;
        if !key.can_be_sent() {
            return Some(format!(
                "most terminals cannot send `{name}`, so it may never work"
            ));
        }
        let shift_is_lost = key
            .code
            .as_char()
            .is_some_and(|letter| !letter.is_uppercase());
        if name.contains("Shift-") && shift_is_lost {
            return Some(format!(
                "`{name}` is read as `{key}`; name the character that Shift gives instead"
            ));
        }
        None
    }
}

/// The changes to the default keys.
#[derive(Default)]
pub struct Bindings(Vec<(NamedKey, Action)>);

impl Bindings {
    pub fn keymap(&self) -> Keymap {
        Keymap::with(self.0.iter().map(|(named, action)| (named.key, *action)))
    }

    pub fn warnings(&self, source: &Source) -> Vec<SourceError> {
        let warning = |named: &NamedKey| Some(source.error_near(&named.name, named.doubt()?));
        self.0
            .iter()
            .filter_map(|(named, _)| warning(named))
            .collect()
    }
}

impl<'de> Deserialize<'de> for Bindings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Bindings {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("keys and their actions, such as {\"z\": Wait}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut changes: A) -> Result<Self, A::Error> {
        while let Some(named) = changes.next_key::<NamedKey>()? {
            if self.0.iter().any(|(earlier, _)| earlier.key == named.key) {
                return Err(A::Error::custom(format!("`{}` is bound twice", named.key)));
            }
            self.0.push((named, changes.next_value()?));
        }
        Ok(self)
    }
}
