//! The traits that monsters are built from, each with its words, its limits, its cost in a
//! duel on paper and what it adds to the monster's [`Nature`].
//!
//! What a trait does at a moment of a fight is in `game/rules/traits.rs`.

use std::ops::Deref;

use serde::{Deserialize, Serialize};

use super::defence::{Breaker, Refuge, Shell};
use super::keys::Tool;

/// The blows that a duel on paper expects the hero to take while working a room against its
/// guardian.
const BLOWS_IN_BREACHING: u8 = 2;

/// One rule of behaviour, spelt as the data files spell it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Trait {
    Armoured(u8),
    Blinks,
    Calls(u8),
    Charges {
        range: u8,
        damage: u8,
    },
    Defended {
        by: Breaker,
        armour: u8,
        #[serde(default)]
        turns: u8,
    },
    Drains(u8),
    Enrages(u8),
    Explodes(u8),
    Fast,
    Flies,
    Guards(u8),
    KeepsDistance,
    Kegs {
        range: u8,
        damage: u8,
    },
    Leaves(String),
    Lobs {
        range: u8,
        damage: u8,
    },
    Lurks,
    Mends(u8),
    Pack,
    Patrols,
    Pierces,
    Pounds {
        range: u8,
        damage: u8,
    },
    Pulls(u8),
    Rams {
        range: u8,
        damage: u8,
    },
    Reaches,
    Regenerates(u8),
    Rooted,
    Shelled {
        tool: Tool,
        armour: u8,
        turns: u8,
    },
    Shields(u8),
    Shoots(u8),
    Shoves,
    Slow,
    Smashes {
        damage: u8,
        every: u8,
    },
    Splits(String),
    Steals(u8),
    Storms {
        refuge: Refuge,
        range: u8,
        damage: u8,
    },
    Summons(String, u8),
    Swaps,
    Sweeps {
        range: u8,
        damage: u8,
    },
    Thorns(u8),
}

/// What is true of a monster at all times. The game, the forecast and the bots all ask this.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nature {
    pub armour: u8,
    pub shell: Option<Shell>,
    pub is_fast: bool,
    pub is_slow: bool,
    pub is_rooted: bool,
    pub flies: bool,
    pub lurks: bool,
    pub patrols: bool,
    pub pierces: bool,
    /// Its blows carry two tiles in a straight line.
    pub reaches: bool,
    pub shot_range: Option<u8>,
    /// How far from its post it goes while unhurt.
    pub leash: Option<u8>,
    /// Allies this near take half damage.
    pub shelter: Option<u8>,
    /// It need not walk up to the hero to do harm.
    pub harms_from_afar: bool,
}

impl Nature {
    /// Returns the rule in words.
    fn defend(&mut self, breaker: Breaker, armour: u8, turns: u8) -> String {
        self.shell = Some(Shell {
            breaker,
            armour,
            turns,
        });
        format!(
            "Its defence takes {armour} off every blow. {}",
            breaker.describe(turns)
        )
    }
}

/// What data must keep to when it uses a trait.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Limit {
    None,
    Range(u8),
    /// Names a kind of monster, which may have no young of its own.
    Young(String),
    /// Names a kind of hazard.
    Hazard(String),
}

/// How a duel on paper counts a trait.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cost {
    /// A duel does not count it, and docs/content.md says so. The forecast does.
    LeftOut,
    /// The fight asks the monster's [`Nature`], as the game does.
    InNature,
    /// Blows that land before the hero's first.
    OpeningBlows(u8),
    /// Damage to the hero for each of the hero's blows.
    Recoil(u8),
    /// Health regained in each round.
    Regrowth(u8),
    /// Extra damage at half health or less.
    Rage(u8),
    /// Energy lost to each of its blows.
    Drain(u8),
    /// The hero dodges one blow in each spell of this many turns.
    DodgedEvery(u8),
    /// The hero loses a turn in each spell of this many, after the first.
    DelaysEvery(u8),
    /// The hero loses every other turn in closing in again, unless the monster is slow.
    KeepsOff,
    /// Two of this kind are fought afterwards.
    Halves(String),
    /// So many of this kind are fought afterwards.
    Helpers(String, u8),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct TraitFacts {
    /// The rule as the player is told it.
    pub words: String,
    pub limit: Limit,
    pub cost: Cost,
}

fn facts(words: impl Into<String>, limit: Limit, cost: Cost) -> TraitFacts {
    TraitFacts {
        words: words.into(),
        limit,
        cost,
    }
}

impl Trait {
    /// Adds the trait to a monster's nature, and states the rest of it.
    fn state(&self, nature: &mut Nature) -> TraitFacts {
        match *self {
            Self::Armoured(armour) => {
                nature.armour = armour;
                let words = format!("Its armour takes {armour} off every blow.");
                facts(words, Limit::None, Cost::InNature)
            }
            Self::Blinks => {
                let words = "Slips round behind you when it is hit.";
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Calls(reach) => {
                let words = format!("Wakes everything within {reach} tiles when it sees you.");
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Charges { range, damage } => {
                let words = format!(
                    "Marks a line of up to {range} tiles, then charges down it for {damage}."
                );
                facts(words, Limit::Range(range), Cost::LeftOut)
            }
            Self::Defended { by, armour, turns } => {
                let words = nature.defend(by, armour, turns);
                facts(words, Limit::None, Cost::OpeningBlows(BLOWS_IN_BREACHING))
            }
            Self::Drains(energy) => {
                let words = format!("Each blow also drains {energy} energy.");
                facts(words, Limit::None, Cost::Drain(energy))
            }
            Self::Enrages(extra) => {
                let words = format!("Hits {extra} harder at half health or less.");
                facts(words, Limit::None, Cost::Rage(extra))
            }
            Self::Explodes(damage) => {
                let words = format!("Bursts for {damage} all around, a turn after it dies.");
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Fast => {
                nature.is_fast = true;
                let words = "Moves two tiles a turn.";
                facts(words, Limit::None, Cost::OpeningBlows(1))
            }
            Self::Flies => {
                nature.flies = true;
                facts("Flies over hazards.", Limit::None, Cost::LeftOut)
            }
            Self::Guards(reach) => {
                nature.leash = Some(reach);
                let words = format!("Stays within {reach} tiles of its post until it is hurt.");
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::KeepsDistance => {
                let words = "Backs away from you when it can.";
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Kegs { range, damage } => {
                let words = format!("Throws a keg at your feet, which blows up for {damage}.");
                facts(words, Limit::Range(range), Cost::DodgedEvery(4))
            }
            Self::Leaves(ref hazard) => {
                let words = format!("Leaves {hazard} where it dies.");
                facts(words, Limit::Hazard(hazard.clone()), Cost::LeftOut)
            }
            Self::Lobs { range, damage } => {
                nature.harms_from_afar = true;
                let words =
                    format!("Marks a cross up to {range} tiles off, then shells it for {damage}.");
                facts(words, Limit::Range(range), Cost::LeftOut)
            }
            Self::Lurks => {
                nature.lurks = true;
                let words = "Passes for a chest until you are next to it.";
                facts(words, Limit::None, Cost::OpeningBlows(1))
            }
            Self::Mends(health) => {
                let words = format!("Heals a wounded ally nearby for {health}.");
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Pack => {
                let words = "Hits 1 harder while an ally is next to you.";
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Patrols => {
                nature.patrols = true;
                let words = "Never sleeps, and walks a beat.";
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Pierces => {
                nature.pierces = true;
                let words = "Its blows pass through your shield.";
                facts(words, Limit::None, Cost::InNature)
            }
            Self::Pounds { range, damage } => {
                let words = format!("Pounds every other tile for {damage}, like a chessboard.");
                facts(words, Limit::Range(range), Cost::DodgedEvery(2))
            }
            Self::Pulls(range) => {
                let words = format!("Drags you to it from {range} tiles in a straight line.");
                facts(words, Limit::Range(range), Cost::OpeningBlows(1))
            }
            Self::Rams { range, damage } => {
                let words =
                    format!("Rams for {damage}, and runs on for {range} tiles if it misses.");
                facts(words, Limit::Range(range), Cost::DodgedEvery(3))
            }
            Self::Reaches => {
                nature.reaches = true;
                nature.harms_from_afar = true;
                let words = "Strikes from two tiles away, even over its allies.";
                facts(words, Limit::None, Cost::OpeningBlows(2))
            }
            Self::Regenerates(health) => {
                let words = format!("Regrows {health} health a turn.");
                facts(words, Limit::None, Cost::Regrowth(health))
            }
            Self::Rooted => {
                nature.is_rooted = true;
                facts("Never moves.", Limit::None, Cost::LeftOut)
            }
            Self::Shelled {
                tool,
                armour,
                turns,
            } => {
                let words = nature.defend(Breaker::Tool(tool), armour, turns);
                facts(words, Limit::None, Cost::DelaysEvery(turns))
            }
            Self::Shields(reach) => {
                nature.shelter = Some(reach);
                let words = format!("Allies within {reach} tiles take half damage.");
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Shoots(range) => {
                nature.shot_range = Some(range);
                nature.harms_from_afar = true;
                let words = format!("Shoots from up to {range} tiles.");
                facts(words, Limit::Range(range), Cost::OpeningBlows(range))
            }
            Self::Shoves => {
                let words = "Every third blow pushes you back a tile.";
                facts(words, Limit::None, Cost::KeepsOff)
            }
            Self::Slow => {
                nature.is_slow = true;
                facts("Moves every other turn.", Limit::None, Cost::InNature)
            }
            Self::Smashes { damage, every } => {
                let words = format!(
                    "Once hurt, marks the tiles before it and smashes them for {damage}, \
                     resting {every} turns."
                );
                facts(words, Limit::None, Cost::DodgedEvery(every))
            }
            Self::Splits(ref into) => {
                let words = format!("Splits in two when it dies, each half a {into}.");
                facts(
                    words,
                    Limit::Young(into.clone()),
                    Cost::Halves(into.clone()),
                )
            }
            Self::Steals(treasure) => {
                let words = format!("Each blow steals {treasure} treasure, until you kill it.");
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Storms {
                refuge,
                range,
                damage,
            } => {
                let words = format!(
                    "Gathers a storm of {damage}, which spares you {}.",
                    refuge.describe()
                );
                facts(words, Limit::Range(range), Cost::DodgedEvery(3))
            }
            Self::Summons(ref kind, count) => {
                nature.harms_from_afar = true;
                let words = match count {
                    1 => format!("Raises one {kind} to help."),
                    _ => format!("Raises a {kind} to help, up to {count} in all."),
                };
                let cost = Cost::Helpers(kind.clone(), count);
                facts(words, Limit::Young(kind.clone()), cost)
            }
            Self::Swaps => {
                let words = "Trades places with you as it strikes.";
                facts(words, Limit::None, Cost::LeftOut)
            }
            Self::Sweeps { range, damage } => {
                let words = format!("Fires beams of {damage} along all eight lines.");
                facts(words, Limit::Range(range), Cost::DodgedEvery(3))
            }
            Self::Thorns(damage) => {
                let words = format!("Its thorns deal you {damage} when you hit it up close.");
                facts(words, Limit::None, Cost::Recoil(damage))
            }
        }
    }
}

/// A monster's list of traits, with all that follows from them worked out once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Trait>", into = "Vec<Trait>")]
pub struct Traits {
    list: Vec<Trait>,
    pub(super) nature: Nature,
    /// One for each trait.
    pub(super) facts: Vec<TraitFacts>,
}

impl Traits {
    /// Whether the trait at this place in the list comes after another of its sort.
    pub fn is_repeat(&self, index: usize) -> bool {
        let sort = std::mem::discriminant(&self.list[index]);
        let mut earlier = self.list[..index].iter();
        earlier.any(|other| std::mem::discriminant(other) == sort)
    }
}

impl From<Vec<Trait>> for Traits {
    fn from(list: Vec<Trait>) -> Self {
        let mut nature = Nature::default();
        let mut facts = Vec::new();
        // Last to first, so that of two traits of a sort the first has the last word.
        for each in list.iter().rev() {
            facts.push(each.state(&mut nature));
        }
        facts.reverse();
        Self {
            list,
            nature,
            facts,
        }
    }
}

impl From<Traits> for Vec<Trait> {
    fn from(traits: Traits) -> Self {
        traits.list
    }
}

impl Deref for Traits {
    type Target = [Trait];

    fn deref(&self) -> &[Trait] {
        &self.list
    }
}
