use std::fmt;

use super::Proof;
use crate::content::Content;
use crate::mission::{self, AreaId};

/// A floor as a graph: its rooms, what is in them, and the passages between them.
#[derive(Clone, Copy)]
pub struct Mission<'a> {
    mission: &'a mission::Mission,
    content: &'a Content,
}

/// One room of a [`Mission`]. Its contents are given by their names.
#[derive(Clone, Copy)]
pub struct Room<'a> {
    of: Mission<'a>,
    id: AreaId,
}

/// A way between two rooms of a [`Mission`].
#[derive(Clone, Copy)]
pub struct Passage<'a> {
    of: Mission<'a>,
    passage: &'a mission::Passage,
}

impl<'a> Mission<'a> {
    pub(super) fn new(mission: &'a mission::Mission, content: &'a Content) -> Self {
        Self { mission, content }
    }

    /// Every room, in the order of [`Room::index`].
    pub fn rooms(self) -> impl Iterator<Item = Room<'a>> {
        self.mission.area_ids().map(move |id| Room { of: self, id })
    }

    /// Every passage. Two rooms may be joined more than once.
    pub fn passages(self) -> impl Iterator<Item = Passage<'a>> {
        self.mission
            .passages
            .iter()
            .map(move |passage| Passage { of: self, passage })
    }

    /// The room that the hero arrives in.
    pub fn start(self) -> Room<'a> {
        Room {
            of: self,
            id: self.mission.start,
        }
    }

    /// The room with the stairs down.
    pub fn exit(self) -> Room<'a> {
        Room {
            of: self,
            id: self.mission.exit,
        }
    }

    /// The tools that the floor counts on the hero to bring from earlier floors.
    pub fn held(self) -> impl Iterator<Item = &'a str> {
        self.key_names(&self.mission.held)
    }

    /// Proves it. A floor's mission is always fair, and its proof has the fewest flips.
    pub fn proof(self) -> Proof {
        Proof::of(self.mission)
    }

    pub(super) fn key_names(self, keys: &'a [mission::KeyId]) -> impl Iterator<Item = &'a str> {
        keys.iter()
            .map(move |&key| self.mission.key(key).name.as_str())
    }
}

impl<'a> Room<'a> {
    fn area(self) -> &'a mission::Area {
        self.of.mission.area(self.id)
    }

    /// Its place among [`Mission::rooms`], from 0.
    pub fn index(self) -> usize {
        self.id.index()
    }

    /// Its id in the exports. In a mission of your own, it is the one that you gave it.
    pub fn id(self) -> &'a str {
        &self.area().name
    }

    /// What sort of room it is, such as `"hall"`, `"vault"` or one of the ruleset's own. Later
    /// versions may add kinds.
    pub fn kind(self) -> &'a str {
        self.area().kind_name()
    }

    /// The tags that the rules or the mission gave it.
    pub fn tags(self) -> impl Iterator<Item = &'a str> {
        self.area().tags.iter().map(String::as_str)
    }

    /// The name of the drawn room that it is.
    pub fn template(self) -> Option<&'a str> {
        self.area().template.as_deref()
    }

    /// All things that open something: keys, seal parts, levers and tools.
    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        self.of.key_names(&self.area().keys)
    }

    /// The name of the switch that each handle here works.
    pub fn handles(self) -> impl Iterator<Item = &'a str> {
        let handles = self.area().handles.iter();
        handles.map(move |&id| self.of.mission.switch(id).name.as_str())
    }

    /// What it does with what it holds: `"carrier"`, `"lockdown"`, `"showcase"` or `"gauntlet"`.
    /// Later versions may add more. A game that ignores them still has a fair floor.
    pub fn twists(self) -> impl Iterator<Item = &'a str> {
        self.area().twists.iter().map(|twist| twist.name())
    }

    /// The name of the machine that taking its first reward springs.
    pub fn machine(self) -> Option<&'a str> {
        Some(&self.area().machine.as_ref()?.machine.name)
    }

    /// The monsters that begin here.
    pub fn monsters(self) -> impl Iterator<Item = &'a str> {
        self.area()
            .monsters
            .iter()
            .map(move |&id| self.of.content.monster(id).name.as_str())
    }

    /// Traps, and other ground that hurts.
    pub fn hazards(self) -> impl Iterator<Item = &'a str> {
        self.area()
            .hazards
            .iter()
            .map(move |&id| self.of.content.hazard(id).name.as_str())
    }

    /// Items, treasure, chests and altars.
    pub fn rewards(self) -> impl Iterator<Item = &'a str> {
        self.area()
            .rewards
            .iter()
            .map(move |&id| self.of.content.item(id).name.as_str())
    }
}

impl<'a> Passage<'a> {
    /// The room at one end. A one-way passage is entered here.
    pub fn from(self) -> Room<'a> {
        Room {
            of: self.of,
            id: self.passage.from,
        }
    }

    /// The room at the other end.
    pub fn to(self) -> Room<'a> {
        Room {
            of: self.of,
            id: self.passage.to,
        }
    }

    /// Whether it is a drop, with no way back.
    pub fn is_one_way(self) -> bool {
        self.passage.one_way
    }

    /// The name of the switch that each of its barriers follows.
    pub fn switches(self) -> impl Iterator<Item = &'a str> {
        let barriers = self.passage.barriers.iter();
        barriers.map(move |barrier| self.of.mission.switch(barrier.switch).name.as_str())
    }

    /// The keys that its locks need, all together. A name repeats when several copies are needed.
    pub fn needs(self) -> impl Iterator<Item = &'a str> {
        self.passage
            .locks
            .iter()
            .flat_map(move |lock| self.of.key_names(&lock.needs))
    }
}

impl fmt::Debug for Mission<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.mission.fmt(f)
    }
}

impl fmt::Debug for Room<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.area().fmt(f)
    }
}

impl fmt::Debug for Passage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.passage.fmt(f)
    }
}
