//! One state of play in a section, and the choices that lead out of it.
//!
//! The hero's *territory* is the zones that can be walked to and back from as things stand. Walking
//! within it changes nothing, so a state holds the territory and not a position. After a choice the
//! state is *settled*: its territory is found afresh.

use smallvec::SmallVec;

use super::sections::{Border, BorderId, HandleId, Latch, LocalZone, PileId, Section};
use super::verdict::Move;
use crate::graph::BreadthFirst;

/// Whether the hero at once does all that can do no harm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picking {
    /// Takes every key in the territory, and opens each lock whose keys cannot run out. Neither
    /// ever makes less reachable.
    Eager,
    /// May leave a key lying, or such a lock shut. The lock alone can do no harm, as the hero still
    /// holds its keys.
    Lazy,
}

/// A [`Move`], in the section's own numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Take(PileId),
    Open(BorderId),
    /// Leaves the territory. Only a later key or flip can lead back to it.
    Drop(BorderId),
    /// Leaves the handle's switch in this state.
    Flip(HandleId, u8),
}

impl Choice {
    pub fn is_flip(self) -> bool {
        matches!(self, Choice::Flip(..))
    }
}

#[derive(Clone, Debug)]
pub struct State<'s> {
    section: &'s Section,
    /// A zone of the territory.
    at: LocalZone,
    /// For each pile, how many copies are gone.
    taken: Vec<usize>,
    /// For each border. Only those with a latch are ever set.
    opened: Vec<bool>,
    /// For each key, how many copies the hero has. It follows from `taken` and `opened`.
    held: Vec<usize>,
    /// For each zone, whether it is in the territory.
    territory: Vec<bool>,
    /// For each switch, its state.
    settings: SmallVec<[u8; 8]>,
    /// For each handle, whether it has been flipped. Empty where handles may be flipped freely.
    used_up: SmallVec<[bool; 8]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum WalkSense {
    /// To where the hero can go.
    Outwards,
    /// To where the hero could come from.
    Backwards,
}

impl<'s> State<'s> {
    /// Not yet settled.
    pub fn first(section: &'s Section) -> Self {
        Self {
            section,
            at: LocalZone::new(0),
            taken: vec![0; section.piles.len()],
            opened: vec![false; section.borders.len()],
            held: section.held.clone(),
            territory: vec![false; section.zones.len()],
            settings: SmallVec::from_elem(0, section.switch_states.len()),
            used_up: SmallVec::new(),
        }
    }

    /// As [`Self::first`], for a hero who flips each handle at most once.
    pub fn first_with_single_use_handles(section: &'s Section) -> Self {
        Self {
            used_up: SmallVec::from_elem(false, section.handles.len()),
            ..Self::first(section)
        }
    }

    /// Equal for two settled states exactly when the same can follow from both. It is packed small,
    /// since one is kept for every state.
    pub fn fingerprint(&self) -> Box<[u16]> {
        let mut words = Vec::with_capacity(
            2 + self.settings.len() + self.taken.len() + self.opened.len().div_ceil(16),
        );
        // With the same borders open, two territories that share a zone are the same.
        let first_zone = self
            .territory
            .iter()
            .position(|&inside| inside)
            .unwrap_or(0);
        words.extend([(first_zone >> 16) as u16, first_zone as u16]);
        words.extend(self.taken.iter().map(|&copies| copies as u16));
        words.extend(self.settings.iter().map(|&state| u16::from(state)));
        for sixteen in self.opened.chunks(16).chain(self.used_up.chunks(16)) {
            let mut bits = 0;
            for &is_opened in sixteen {
                bits = bits << 1 | u16::from(is_opened);
            }
            words.push(bits);
        }
        words.into()
    }

    /// The memory that its lists take.
    pub fn bytes(&self) -> usize {
        size_of::<u64>() * (self.taken.len() + self.held.len())
            + self.opened.len()
            + self.territory.len()
    }

    pub fn territory(&self) -> &[bool] {
        &self.territory
    }

    pub fn is_at_goal(&self) -> bool {
        self.is_within(self.section.goal)
    }

    /// All that the hero of a settled state can do, besides walking in the territory.
    pub fn choices(&self) -> Vec<Choice> {
        let mut choices = Vec::new();
        for pile in self.section.pile_ids() {
            if self.copies_within(pile) > 0 {
                choices.push(Choice::Take(pile));
            }
        }
        for id in self.section.border_ids() {
            if self.can_unlatch(id) {
                choices.push(Choice::Open(id));
            }
        }
        for id in self.section.border_ids() {
            // An open border that leads out of the territory has no way back, so it is a drop.
            let leg = &self.border(id).leg;
            if self.is_within(leg.from) && !self.is_within(leg.to) && self.is_open(id) {
                choices.push(Choice::Drop(id));
            }
        }
        for (index, handle) in self.section.handles.iter().enumerate() {
            if !self.is_within(handle.zone) || self.used_up.get(index) == Some(&true) {
                continue;
            }
            let switch = handle.switch.index();
            for to in
                (0..self.section.switch_states[switch]).filter(|&to| to != self.settings[switch])
            {
                choices.push(Choice::Flip(HandleId::new(index), to));
            }
        }
        choices
    }

    /// Leaves the state unsettled.
    pub fn make(&mut self, choice: Choice) -> Move {
        match choice {
            Choice::Take(id) => {
                let pile = &self.section.piles[id.index()];
                let area = pile.areas[self.taken[id.index()]];
                self.taken[id.index()] += 1;
                self.held[pile.key.index()] += 1;
                Move::Take {
                    key: pile.key_id,
                    area,
                }
            }
            Choice::Open(id) => {
                let border = self.border(id);
                self.opened[id.index()] = true;
                if border.latch == Latch::Spends {
                    for need in &border.needs {
                        self.held[need.key.index()] -= need.copies;
                    }
                }
                let lock = border.leg.lock_index.expect("only a lock has a latch");
                Move::Open {
                    passage: border.leg.passage,
                    lock,
                }
            }
            Choice::Flip(id, to) => {
                // The territory may fall apart, and the hero is left in the handle's part.
                let handle = &self.section.handles[id.index()];
                self.at = handle.zone;
                self.settings[handle.switch.index()] = to;
                if let Some(is_used) = self.used_up.get_mut(id.index()) {
                    *is_used = true;
                }
                Move::Flip {
                    switch: handle.switch_id,
                    area: handle.area,
                    to,
                }
            }
            Choice::Drop(id) => {
                let leg = &self.border(id).leg;
                self.at = leg.to;
                Move::Drop {
                    passage: leg.passage,
                }
            }
        }
    }

    /// Finds the territory. An eager hero also makes every harmless choice and tells `log`, round
    /// after round, since each may widen the territory. Returns the number of rounds.
    pub fn settle(
        &mut self,
        picking: Picking,
        walk: &mut BreadthFirst<LocalZone>,
        mut log: impl FnMut(Move),
    ) -> usize {
        let mut rounds = 0;
        loop {
            rounds += 1;
            self.find_territory(walk);
            if picking == Picking::Lazy {
                return rounds;
            }
            let harmless = self.harmless_choices();
            if harmless.is_empty() {
                return rounds;
            }
            for choice in harmless {
                log(self.make(choice));
            }
        }
    }

    fn find_territory(&mut self, walk: &mut BreadthFirst<LocalZone>) {
        self.walk_open_borders(walk, WalkSense::Outwards);
        for (zone, is_inside) in self.territory.iter_mut().enumerate() {
            *is_inside = walk.has_reached(LocalZone::new(zone));
        }
        // Without drops, every way out is a way back.
        if self.section.has_drops {
            self.walk_open_borders(walk, WalkSense::Backwards);
            for (zone, is_inside) in self.territory.iter_mut().enumerate() {
                *is_inside &= walk.has_reached(LocalZone::new(zone));
            }
        }
    }

    fn walk_open_borders(&self, walk: &mut BreadthFirst<LocalZone>, sense: WalkSense) {
        walk.restart([self.at]);
        while let Some(zone) = walk.visit_next() {
            for &id in &self.section.borders_at[zone.index()] {
                let leg = &self.border(id).leg;
                let other = if leg.from == zone { leg.to } else { leg.from };
                let entrance = match sense {
                    WalkSense::Outwards => zone,
                    WalkSense::Backwards => other,
                };
                let is_passable = !leg.one_way || entrance == leg.from;
                if is_passable && !walk.has_reached(other) && self.is_open(id) {
                    walk.reach(other);
                }
            }
        }
    }

    /// Taking every key in the territory, and opening the borders whose keys cannot run out.
    fn harmless_choices(&self) -> Vec<Choice> {
        let mut harmless = Vec::new();
        for pile in self.section.pile_ids() {
            for _ in 0..self.copies_within(pile) {
                harmless.push(Choice::Take(pile));
            }
        }
        let mut still_needed = None;
        for id in self.section.border_ids().filter(|&id| self.can_unlatch(id)) {
            let still_needed = still_needed.get_or_insert_with(|| self.copies_still_needed());
            let mut keys = self.border(id).needs.iter().map(|need| need.key.index());
            if keys.all(|key| self.held[key] >= still_needed[key]) {
                harmless.push(Choice::Open(id));
            }
        }
        harmless
    }

    /// For each key, how many copies it would take to open every latch that is still shut.
    fn copies_still_needed(&self) -> Vec<usize> {
        let mut copies = vec![0; self.held.len()];
        for id in self
            .section
            .border_ids()
            .filter(|&id| self.is_latched_shut(id))
        {
            for need in &self.border(id).needs {
                copies[need.key.index()] += need.copies;
            }
        }
        copies
    }

    fn border(&self, id: BorderId) -> &'s Border {
        &self.section.borders[id.index()]
    }

    fn is_within(&self, zone: LocalZone) -> bool {
        self.territory[zone.index()]
    }

    /// How many of a pile's copies are there for the taking.
    fn copies_within(&self, id: PileId) -> usize {
        let pile = &self.section.piles[id.index()];
        if self.is_within(pile.zone) {
            pile.areas.len() - self.taken[id.index()]
        } else {
            0
        }
    }

    fn is_latched_shut(&self, id: BorderId) -> bool {
        self.border(id).latch != Latch::None && !self.opened[id.index()]
    }

    fn can_unlatch(&self, id: BorderId) -> bool {
        let leg = &self.border(id).leg;
        let is_at_hand = self.is_within(leg.from) || (self.is_within(leg.to) && !leg.one_way);
        self.is_latched_shut(id) && is_at_hand && self.has_keys(id)
    }

    fn has_keys(&self, id: BorderId) -> bool {
        let mut needs = self.border(id).needs.iter();
        needs.all(|need| self.held[need.key.index()] >= need.copies)
    }

    fn is_open(&self, id: BorderId) -> bool {
        let border = self.border(id);
        let mut barriers = border.barriers.iter();
        if !barriers.all(|barrier| barrier.open.contains(self.settings[barrier.switch.index()])) {
            return false;
        }
        match border.latch {
            Latch::None => self.has_keys(id),
            Latch::Keeps | Latch::Spends => self.opened[id.index()],
        }
    }
}
