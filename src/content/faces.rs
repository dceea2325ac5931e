//! The faces of switches, from `data/switches.ron`. A face is only looks and words: what a switch
//! opens and closes is in the mission.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::locks::{Remains, Symbols};
use super::look::{Tint, is_sentence};
use crate::source::Source;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Face {
    pub name: String,
    /// What a ruleset writes to ask for it.
    pub word: Option<String>,
    /// What one of its handles is called.
    pub handle: String,
    pub symbol: Symbols,
    /// What the hero does to a handle.
    pub verb: String,
    pub states: Vec<StateLook>,
    /// `{switch}` stands for the switch's name, and `{state}` for its new state's.
    pub flipped: String,
    barriers: Vec<BarrierLook>,
    other: BarrierLook,
    /// A barrier's, while it is shut.
    pub shut: Symbols,
    /// What an open barrier is to walk on.
    pub ground: Remains,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(String, Tint)", into = "(String, Tint)")]
pub struct StateLook {
    pub name: String,
    pub tint: Tint,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BarrierLook {
    pub name: String,
    #[serde(default)]
    open: Vec<u8>,
}

impl From<(String, Tint)> for StateLook {
    fn from((name, tint): (String, Tint)) -> Self {
        Self { name, tint }
    }
}

impl From<StateLook> for (String, Tint) {
    fn from(look: StateLook) -> Self {
        (look.name, look.tint)
    }
}

/// The most that a switch may have.
pub const MAX_STATES: usize = 8;

pub(super) const BUILT_IN: &str = include_str!("../../data/switches.ron");

static FACES: LazyLock<Vec<Arc<Face>>> = LazyLock::new(|| {
    let source = Source::new("data/switches.ron", BUILT_IN);
    source.parse_ron().expect("the built-in faces are tested")
});

impl Face {
    pub fn all() -> &'static [Arc<Face>] {
        &FACES
    }

    /// The face of a switch with this name and so many states.
    pub fn of<'a>(faces: &'a [Arc<Face>], name: &str, states: u8) -> &'a Arc<Face> {
        let name = name.to_lowercase();
        let suits = |face: &&Arc<Face>| {
            face.states.len() == usize::from(states) && name.contains(&face.name.to_lowercase())
        };
        faces.iter().find(suits).unwrap_or(&faces[faces.len() - 1])
    }

    pub(super) fn has_states(&self) -> bool {
        (2..=MAX_STATES).contains(&self.states.len())
    }

    /// Whether all of it can be shown on a terminal. It may come from a stranger's save.
    pub fn is_printable(&self) -> bool {
        let mut texts = vec![
            &self.name,
            &self.handle,
            &self.verb,
            &self.flipped,
            &self.other.name,
        ];
        texts.extend(self.states.iter().map(|state| &state.name));
        texts.extend(self.barriers.iter().map(|barrier| &barrier.name));
        texts
            .into_iter()
            .all(|text| !text.is_empty() && is_sentence(text))
            && self.symbol.are_printable()
            && self.shut.are_printable()
    }

    /// How a barrier looks that is open in these states, which are in order.
    pub fn barrier(&self, open: &[u8]) -> &BarrierLook {
        let listed = self.barriers.iter().find(|look| look.open == open);
        listed.unwrap_or(&self.other)
    }
}
