//! What a run is remembered by: on each floor, what was taken and left, and how near death came.

use serde::{Deserialize, Serialize};

use super::portrait::portrait;
use super::{Chapter, Run};
use crate::content::Content;
use crate::content::ids::ItemId;
use crate::forecast::Habits;
use crate::game::Event;
use crate::source::plain;
use crate::strategy::Stairway;

/// Health at or under this share of the maximum is worth telling.
const CLOSE_CALL_PERCENT: i32 = 25;

/// A choice that was put to the hero.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OfferRecord {
    pub choices: Vec<String>,
    pub taken: Option<String>,
}

impl Chapter {
    /// The offers that the hero stood on, in that order.
    pub(super) fn offers(&self, content: &Content) -> Vec<OfferRecord> {
        let name = |id: ItemId| content.item(id).name.clone();
        let mut met = Vec::new();
        for offer in &self.level().floor.offers {
            let mut turns = self.turns().iter().zip(self.trail());
            let taken = turns.find_map(|(turn, before)| match turn.1.first() {
                Some(&Event::Chose(_, item)) if before.pos == offer.at => Some(name(item)),
                _ => None,
            });
            let choices = offer.what.iter().copied().map(name).collect();
            if let Some(first) = self.trail().iter().position(|hero| hero.pos == offer.at) {
                met.push((first, OfferRecord { choices, taken }));
            }
        }
        met.sort_by_key(|&(first, _)| first);
        met.into_iter().map(|(_, offer)| offer).collect()
    }

    pub(super) fn modifier<'a>(&self, content: &'a Content) -> Option<&'a str> {
        Some(&content.modifier(self.level().floor.modifier?).name)
    }
}

impl Run {
    /// "the dancer (noisy, poor)"
    pub fn hero_in_words(&self) -> String {
        let challenges = self.challenge_names();
        let hero = format!("the {}", self.hero_name());
        if challenges.is_empty() {
            hero
        } else {
            format!("{hero} ({})", challenges.join(", "))
        }
    }

    /// A run from before there were several heroes was the default hero's.
    pub fn hero_name(&self) -> String {
        match self.game.hero().state.kind {
            Some(id) => self.content().hero(id).name.clone(),
            None => Content::builtin()
                .heroes()
                .take(1)
                .map(|(_, kind)| kind.name.as_str())
                .collect(),
        }
    }

    pub fn challenge_names(&self) -> Vec<String> {
        let taken = self.game.hero().state.challenges.iter();
        taken
            .map(|&id| self.content().challenge(id).name.clone())
            .collect()
    }

    /// How the player has changed in this run.
    pub fn portrait(&self) -> Vec<String> {
        let at_first = self.chapters[0]
            .outlook()
            .map_or_else(Habits::of_a_stranger, |it| it.habits);
        portrait(at_first.into(), self.habits().into())
    }

    /// For each floor, its depth and a few sentences.
    pub fn story(&self) -> Vec<(u32, String)> {
        let tell = |chapter: &Chapter| (chapter.depth(), plain(&self.tell(chapter)).into_owned());
        self.chapters.iter().map(tell).collect()
    }

    fn tell(&self, chapter: &Chapter) -> String {
        let content = self.content();
        let mut sentences = vec![match chapter.modifier(content) {
            Some(modifier) => format!("{} ({modifier})", self.place_name(chapter)),
            None => self.place_name(chapter),
        }];
        let stairway = chapter.descent().stairway;
        if stairway != Stairway::Main {
            sentences[0] += &format!(", by the {} way", stairway.name());
        }
        for OfferRecord { mut choices, taken } in chapter.offers(content) {
            choices.retain(|name| Some(name) != taken.as_ref());
            sentences.push(match taken {
                Some(taken) if choices.is_empty() => format!("Took {taken}"),
                Some(taken) => format!("Took {taken}; left {}", choices.join(", ")),
                None => format!("Passed by {}", choices.join(", ")),
            });
        }
        let (mut given_up, mut broken) = (Vec::new(), Vec::new());
        for event in chapter.turns().iter().flat_map(|turn| &turn.1) {
            match *event {
                Event::Left(id) => given_up.push(content.item(id).name.as_str()),
                Event::Took(id) => given_up.retain(|&name| name != content.item(id).name),
                Event::Spared(id) => broken.push(format!("Saved by the {}", content.item(id).name)),
                _ => {}
            }
        }
        if !given_up.is_empty() {
            sentences.push(format!("Gave up {}", given_up.join(", ")));
        }
        sentences.extend(broken);
        sentences.extend(self.ending_of(chapter));
        let told = sentences.join(". ") + ".";
        let is_fatal = self.killer().is_some() && chapter.depth() == self.chapter().depth();
        match chapter.explained(content, chapter.is_cleared()) {
            Some(explained) if chapter.is_cleared() || is_fatal => format!("{told} {explained}"),
            _ => told,
        }
    }

    fn place_name(&self, chapter: &Chapter) -> String {
        let level = chapter.level();
        match &level.name {
            Some(name) => name.clone(),
            None => level.region_name(self.content()).to_owned(),
        }
    }

    fn ending_of(&self, chapter: &Chapter) -> Vec<String> {
        if let Some(killer) = self
            .killer()
            .filter(|_| chapter.depth() == self.chapter().depth())
        {
            return vec![format!("Killed by the {killer}")];
        }
        let mut sentences = Vec::new();
        if let Some(guardian) = chapter
            .level()
            .guardian
            .as_ref()
            .filter(|_| chapter.is_cleared())
        {
            sentences.push(format!("Slew the {guardian}"));
        }
        let lowest = chapter
            .trail()
            .iter()
            .map(|hero| hero.health)
            .min()
            .unwrap_or(0);
        if lowest <= chapter.arrival().hero.max_health * CLOSE_CALL_PERCENT / 100 {
            sentences.push(format!("Fell to {lowest} health"));
        }
        sentences
    }
}
