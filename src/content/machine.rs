//! Machines, from `data/machines.ron`: rooms that change when their prize is taken.
//!
//! A mission holds a copy of each of its machines, so a save keeps its meaning when the file
//! changes. What each rule does on the map is in `game/rules/machines.rs`.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::locks::Symbols;
use super::look::{Floors, Tint, is_sentence};
use crate::source::Source;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Machine {
    /// What a ruleset or a DOT file writes to ask for it.
    pub name: String,
    pub floors: Floors,
    pub weight: u8,
    /// What one of its signs is called.
    pub sign: String,
    pub symbol: Symbols,
    pub tint: Tint,
    /// What examining a sign or the prize says.
    pub warning: String,
    /// What the player is told when it springs.
    pub sprung: String,
    pub rule: MachineRule,
}

/// What a machine does, spelt as the data file and saves spell it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum MachineRule {
    /// The signs are statues, and each becomes a monster.
    Wakes { monster: String, count: u8 },
    /// One of the floor's own monsters comes out of each sign, and the doors shut until they die.
    Ambush { count: u8 },
    /// The signs ring the prize, and each becomes a hazard for good.
    Rings { hazard: String },
    /// A hazard spreads from the signs over the room, a tile in `pace` turns, and stays on each for
    /// `lasts` turns or for good. The forecast expects the hero to meet it `toll` times.
    Spreads {
        hazard: String,
        sources: u8,
        pace: u8,
        lasts: Option<u8>,
        toll: u8,
    },
    /// Wakes everything within so many tiles.
    Alarm(u8),
    /// The signs are the room's two doors. The first shuts for good, and the second opens.
    Turns,
}

pub(super) const BUILT_IN: &str = include_str!("../../data/machines.ron");

static MACHINES: LazyLock<Vec<Arc<Machine>>> = LazyLock::new(|| {
    let source = Source::new("data/machines.ron", BUILT_IN);
    source
        .parse_ron()
        .expect("the built-in machines are tested")
});

impl Machine {
    pub fn all() -> &'static [Arc<Machine>] {
        &MACHINES
    }

    /// Whether a peaceful floor may have it.
    pub fn is_harmless(&self) -> bool {
        self.rule == MachineRule::Turns
    }

    /// Whether it leaves its whole room harmful for good.
    pub fn ruins_its_room(&self) -> bool {
        matches!(
            self.rule,
            MachineRule::Spreads {
                lasts: None | Some(0),
                ..
            }
        )
    }

    /// Whether all of it can be shown on a terminal. It may come from a stranger's save.
    pub(super) fn is_printable(&self) -> bool {
        let texts = [&self.name, &self.sign, &self.warning, &self.sprung];
        texts.into_iter().all(|text| is_sentence(text)) && self.symbol.are_printable()
    }
}
