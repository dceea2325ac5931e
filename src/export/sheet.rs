//! What every format says about a floor.

use std::collections::{BTreeMap, BTreeSet};

use crate::content::Content;
use crate::estimate::Estimate;
use crate::floor::{Floor, PlacedBarrier, PlacedLock};
use crate::generator::Level;
use crate::grid::Pos;
use crate::mission::Area;
use crate::seed::Seed;

/// A floor, with all that is printed about it.
pub struct Sheet<'a> {
    pub(super) seed: &'a Seed,
    pub(super) depth: u32,
    pub(super) ruleset: &'a str,
    pub(super) name: Option<&'a str>,
    pub(super) region: &'a str,
    pub(super) idea: Option<&'a str>,
    pub(super) floor: &'a Floor,
    pub(super) content: &'a Content,
    pub(super) estimates: &'a [Estimate],
    pub(super) audience: Audience,
}

/// Who a map for the table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    Master,
    Players,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Key,
    Monster,
    Hazard,
    Reward,
}

impl Class {
    pub(super) fn name(self) -> &'static str {
        ["key", "monster", "hazard", "reward"][self as usize]
    }
}

/// Something that stands on the map.
pub(super) struct Marker<'a> {
    pub(super) class: Class,
    pub(super) name: &'a str,
    pub(super) at: Pos,
}

impl<'a> Sheet<'a> {
    pub fn new(level: &'a Level, content: &'a Content) -> Self {
        let Level {
            seed,
            ruleset,
            floor,
            estimates,
            ..
        } = level;
        Self {
            seed,
            depth: level.depth,
            ruleset,
            name: level.name.as_deref(),
            region: level.region_name(content),
            idea: level.idea.as_deref(),
            floor,
            content,
            estimates,
            audience: Audience::Master,
        }
    }

    /// Only the maps for the table heed this.
    pub fn for_players(self) -> Self {
        Self {
            audience: Audience::Players,
            ..self
        }
    }

    /// It may hold control characters.
    pub(super) fn title(&self) -> String {
        format!(
            "{}, floor {} ({})",
            self.seed.name(),
            self.depth,
            self.ruleset
        )
    }

    /// What the floor is known by, each with its label. The idea may hold control characters.
    pub(super) fn particulars(&self) -> Vec<String> {
        let mut facts = Vec::new();
        facts.extend(self.name.map(|name| format!("name: {name}")));
        facts.push(format!("region: {}", self.region));
        facts.extend(self.idea.map(|idea| format!("idea: {idea}")));
        if let Some(landmark) = &self.floor.landmark {
            let middle = self.floor.rooms[landmark.room.index()].bounds().centre();
            facts.push(format!("landmark: {} {middle}", landmark.name));
        }
        facts
    }

    pub(super) fn things(&self) -> impl Iterator<Item = Marker<'a>> + use<'a> {
        let Sheet { floor, content, .. } = *self;
        let thing = |class, name: &'a String, at| Marker { class, name, at };
        let keys = floor
            .keys
            .iter()
            .map(move |it| thing(Class::Key, &floor.mission.key(it.what).name, it.at));
        let monsters = floor
            .monsters
            .iter()
            .map(move |it| thing(Class::Monster, &content.monster(it.what).name, it.at));
        let hazards = floor
            .hazards
            .iter()
            .map(move |it| thing(Class::Hazard, &content.hazard(it.what).name, it.at));
        let rewards = floor
            .rewards
            .iter()
            .map(move |it| thing(Class::Reward, &content.item(it.what).name, it.at));
        keys.chain(monsters).chain(hazards).chain(rewards)
    }

    /// Each lock with an id of its own: "small door", then "small door 2".
    pub(super) fn locks(&self) -> Vec<(String, &'a PlacedLock)> {
        let locks = &self.floor.locks;
        let name = |placed| self.floor.mission.lock_name(self.floor.lock(placed));
        numbered(locks.iter().map(name))
            .into_iter()
            .zip(locks)
            .collect()
    }

    /// Each barrier with an id of its own: "ford", then "ford 2".
    pub(super) fn barriers(&self) -> Vec<(String, &'a PlacedBarrier)> {
        let barriers = &self.floor.barriers;
        let name = |placed| {
            self.floor
                .mission
                .barrier_look(self.floor.barrier(placed))
                .name
                .clone()
        };
        numbered(barriers.iter().map(name))
            .into_iter()
            .zip(barriers)
            .collect()
    }

    /// A room's own kind, its drawing and its tags, as in "shop, drawn as stall, lit". It is empty
    /// for a room that has none.
    pub(super) fn own_words(area: &Area) -> String {
        let mut words = Vec::from_iter(area.own_kind.clone());
        words.extend(area.drawing_and_tags());
        words.join(", ")
    }

    pub(super) fn needs(&self, placed: &PlacedLock) -> Vec<&'a str> {
        self.floor
            .lock(placed)
            .needs
            .iter()
            .map(|&key| self.floor.mission.key(key).name.as_str())
            .collect()
    }
}

/// An ability's lock may be called "gap 2", so a number is never given that makes an id twice.
fn numbered(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut counts = BTreeMap::new();
    let mut ids = Vec::new();
    let mut given = BTreeSet::new();
    for name in names {
        let count = counts.entry(name.clone()).or_insert(1);
        let mut id = name.clone();
        while !given.insert(id.clone()) {
            *count += 1;
            id = format!("{name} {count}");
        }
        ids.push(id);
    }
    ids
}
