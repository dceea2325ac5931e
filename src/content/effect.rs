//! The effects of items and altars, each with its words and what it acts on.
//!
//! What each does on the map is in `game/rules/effects.rs`.

use serde::{Deserialize, Serialize};

/// The extra damage of a blow struck in fury.
pub const FURY_BONUS: i32 = 2;

/// Spelt as the data files spell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    Heal(u8),
    Shield(u8),
    Energy(u8),
    MaxHealth(u8),
    MaxShield(u8),
    MaxEnergy(u8),
    Fury(u8),
    Ward(u8),
    Smite(u8),
    Stun(u8),
    Repel(u8),
    Lull,
    Reveal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Resource {
    Health,
    Shield,
    Energy,
}

impl Resource {
    pub fn name(self) -> &'static str {
        match self {
            Self::Health => "health",
            Self::Shield => "shield",
            Self::Energy => "energy",
        }
    }
}

/// What an effect is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Benefit {
    Restores(Resource),
    /// Raises the maximum for good.
    Raises(Resource),
    /// Wasted when no monster is in sight.
    AgainstMonsters,
    /// Never wasted.
    Anytime,
}

struct EffectFacts {
    /// `{n}` stands for the amount, and `{fury}` for [`FURY_BONUS`].
    words: &'static str,
    amount: u8,
    benefit: Benefit,
}

impl Effect {
    #[inline]
    fn facts(self) -> EffectFacts {
        use Benefit::{AgainstMonsters, Anytime, Raises, Restores};
        use Resource::{Energy, Health, Shield};
        let facts = |words, amount, benefit| EffectFacts {
            words,
            amount,
            benefit,
        };
        match self {
            Self::Heal(n) => facts("heals {n}", n, Restores(Health)),
            Self::Shield(n) => facts("restores {n} shield", n, Restores(Shield)),
            Self::Energy(n) => facts("restores {n} energy", n, Restores(Energy)),
            Self::MaxHealth(n) => facts("+{n} maximum health", n, Raises(Health)),
            Self::MaxShield(n) => facts("+{n} maximum shield", n, Raises(Shield)),
            Self::MaxEnergy(n) => facts("+{n} maximum energy", n, Raises(Energy)),
            Self::Fury(1) => facts("your next blow does {fury} more", 1, Anytime),
            Self::Ward(1) => facts("blocks the next hit", 1, Anytime),
            Self::Fury(n) => facts("your next {n} blows do {fury} more", n, Anytime),
            Self::Ward(n) => facts("blocks the next {n} hits", n, Anytime),
            Self::Smite(n) => facts("{n} damage to every monster in sight", n, AgainstMonsters),
            Self::Stun(n) => facts(
                "freezes monsters in sight for {n} turns",
                n,
                AgainstMonsters,
            ),
            Self::Repel(n) => facts("blows monsters in sight {n} tiles back", n, AgainstMonsters),
            Self::Lull => facts(
                "all in sight but guardians sleep until hurt",
                0,
                AgainstMonsters,
            ),
            Self::Reveal => facts("maps the floor", 0, Anytime),
        }
    }

    pub fn amount(self) -> u8 {
        self.facts().amount
    }

    pub fn benefit(self) -> Benefit {
        self.facts().benefit
    }

    pub fn describe(self) -> String {
        let words = self
            .facts()
            .words
            .replace("{n}", &self.amount().to_string());
        words.replace("{fury}", &FURY_BONUS.to_string())
    }
}
