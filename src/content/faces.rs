//! The faces of switches, from `data/switches.ron`. A face is only looks and words: what a switch
//! opens and closes is in the mission.

use std::sync::LazyLock;

use serde::Deserialize;

use super::locks::{Remains, Symbols};
use super::look::Tint;
use crate::source::Source;

#[derive(Debug, Deserialize)]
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

#[derive(Debug, Deserialize)]
#[serde(from = "(String, Tint)")]
pub struct StateLook {
    pub name: String,
    pub tint: Tint,
}

#[derive(Debug, Deserialize)]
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

static FACES: LazyLock<Vec<Face>> = LazyLock::new(|| {
    let source = Source::new("data/switches.ron", include_str!("../../data/switches.ron"));
    source.parse_ron().expect("the built-in faces are tested")
});

impl Face {
    pub fn all() -> &'static [Face] {
        &FACES
    }

    /// The face of a switch with this name and so many states.
    pub fn of(name: &str, states: u8) -> &'static Face {
        let name = name.to_lowercase();
        let suits =
            |face: &&Face| face.states.len() == usize::from(states) && name.contains(&face.name);
        FACES.iter().find(suits).unwrap_or(&FACES[FACES.len() - 1])
    }

    /// How a barrier looks that is open in these states, which are in order.
    pub fn barrier(&self, open: &[u8]) -> &BarrierLook {
        let listed = self.barriers.iter().find(|look| look.open == open);
        listed.unwrap_or(&self.other)
    }
}
