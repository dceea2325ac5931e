//! What a player chooses before a run: a hero, challenges, and for practice, relics.

use crate::content::ids::{ChallengeId, HeroId, ItemId};
use crate::content::{Content, HeroState};
use crate::seed::Seed;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outfit {
    /// `None` for the data's first.
    pub hero: Option<HeroId>,
    pub challenges: Vec<ChallengeId>,
    pub relics: Vec<ItemId>,
}

impl Outfit {
    /// The hero and the one challenge that a daily seed gives everyone.
    pub fn of_the_day(content: &Content, seed: &Seed) -> Self {
        let mut stream = seed.stream("outfit", 0);
        let heroes: Vec<_> = content.heroes().map(|(id, _)| id).collect();
        let challenges: Vec<_> = content.challenges().map(|(id, _)| id).collect();
        Self {
            hero: stream.pick(&heroes).copied(),
            challenges: stream.pick(&challenges).copied().into_iter().collect(),
            relics: Vec::new(),
        }
    }

    /// A ruleset's hero, so fitted out.
    pub fn on(&self, reference: &HeroState) -> HeroState {
        let mut hero = HeroState {
            kind: self.hero,
            challenges: self.challenges.clone(),
            relics: [&reference.relics[..], &self.relics].concat(),
            ..reference.clone()
        };
        hero.challenges.sort();
        hero.challenges.dedup();
        hero.relics.sort();
        hero.relics.dedup();
        hero
    }
}
