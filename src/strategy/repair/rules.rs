//! What a ruleset says about repairs.

use serde::Deserialize;

use crate::mission::KeyKind;
use crate::seed::Stream;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RepairRules {
    /// The chance in percent, for each room of a pointless area, that the area is given a key.
    pub key_chance: u8,
    /// Drawn evenly.
    pub keys: Vec<RepairKey>,
    /// Whether a floor that can be finished without any key is given one.
    pub needs_a_key: bool,
}

impl Default for RepairRules {
    fn default() -> Self {
        Self {
            key_chance: 25,
            keys: vec![RepairKey::Key, RepairKey::Lever],
            needs_a_key: true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum RepairKey {
    Key,
    Lever,
}

impl RepairRules {
    /// `None` if repairs may add no keys.
    pub(super) fn draw_key(&self, stream: &mut Stream) -> Option<KeyKind> {
        match stream.pick(&self.keys)? {
            RepairKey::Key => Some(KeyKind::Coloured),
            RepairKey::Lever => Some(KeyKind::Lever),
        }
    }
}
