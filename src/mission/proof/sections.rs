//! Cutting the zones into sections that can be proved one at a time.
//!
//! A *section* is one or more [`Stretches`] in a row. A new one begins at each checkpoint that no
//! key spans: none has a copy or a lock on both sides of it. Nothing behind such a checkpoint can
//! help a hero who is past it. A hero may walk back, but is then in a state of the earlier section,
//! whose own search shows that the checkpoint can be reached again.
//!
//! Each section numbers its own zones and keys from 0, so that its states are small.

use std::collections::BTreeMap;

use super::stretches::{StretchId, Stretches};
use super::zones::{Leg, ZoneId, Zones};
use crate::mission::parts::list_id;
use crate::mission::{AreaId, KeyId, Mission};

// Each is an index into one section's own list.
list_id!(LocalZone, LocalKey, BorderId, PileId);

#[derive(Debug, Default)]
pub struct Section {
    /// The whole mission's id for each of its zones. The hero starts in the first.
    pub zones: Vec<ZoneId>,
    /// The exit's zone, or else the first zone of the next section.
    pub goal: LocalZone,
    pub borders: Vec<Border>,
    /// For each zone, the borders that touch it.
    pub borders_at: Vec<Vec<BorderId>>,
    pub piles: Vec<Pile>,
    /// For each key, how many copies the hero arrives with.
    pub held: Vec<usize>,
    pub has_drops: bool,
}

/// A leg that has a lock, a drop, or both.
#[derive(Debug)]
pub struct Border {
    pub leg: Leg<LocalZone>,
    pub needs: Vec<Need>,
    pub latch: Latch,
}

#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub key: LocalKey,
    pub copies: usize,
}

/// Whether a state must remember that a border has been opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Latch {
    /// Its keys are never lost, so it counts as open whenever they are held.
    None,
    /// It spends nothing, but another lock may spend its keys. It stays open only if it was opened
    /// before that.
    Keeps,
    /// Opening it spends its keys.
    Spends,
}

/// The copies of one key that lie in one zone.
#[derive(Debug)]
pub struct Pile {
    pub zone: LocalZone,
    pub key: LocalKey,
    /// The whole mission's id for the key.
    pub key_id: KeyId,
    /// Where each copy lies.
    pub areas: Vec<AreaId>,
}

impl Section {
    pub fn border_ids(&self) -> impl Iterator<Item = BorderId> + use<> {
        (0..self.borders.len()).map(BorderId::new)
    }

    pub fn pile_ids(&self) -> impl Iterator<Item = PileId> + use<> {
        (0..self.piles.len()).map(PileId::new)
    }

    fn add_zone(&mut self, zone: ZoneId) -> LocalZone {
        self.zones.push(zone);
        self.borders_at.push(Vec::new());
        LocalZone::new(self.zones.len() - 1)
    }
}

/// In order from the start. `None` when no passage at all leads to the exit.
pub fn split(mission: &Mission, zones: &Zones) -> Option<Vec<Section>> {
    let stretches = Stretches::of(mission, zones)?;
    let spans = key_spans(mission, zones, &stretches);
    let mut splitter = Splitter {
        mission,
        zones,
        stretches: &stretches,
        sections: Vec::new(),
        section_of_stretch: Vec::new(),
        local_zones: vec![None; zones.count],
        local_keys: vec![None; mission.keys.len()],
    };
    splitter.begin_sections(&spans);
    splitter.add_zones();
    splitter.add_keys(&spans);
    splitter.add_borders();
    splitter.add_piles();
    Some(splitter.sections)
}

/// The first and the last stretch in which a key has a lock or a copy.
#[derive(Clone, Copy)]
struct KeySpan {
    first: StretchId,
    last: StretchId,
}

impl KeySpan {
    fn cover(&mut self, stretch: StretchId) {
        self.first = self.first.min(stretch);
        self.last = self.last.max(stretch);
    }
}

/// For each key. One that no border needs has no span, and the proof ignores it.
fn key_spans(mission: &Mission, zones: &Zones, stretches: &Stretches) -> Vec<Option<KeySpan>> {
    let mut spans = vec![None; mission.keys.len()];
    for leg in &zones.legs {
        let Some(stretch) = stretches.of_leg(leg) else {
            continue;
        };
        for key in leg.needs(mission) {
            let here = KeySpan {
                first: stretch,
                last: stretch,
            };
            spans[key.index()].get_or_insert(here).cover(stretch);
        }
    }
    for area in mission.area_ids() {
        for key in &mission.area(area).keys {
            if let Some(span) = &mut spans[key.index()]
                && let Some(stretch) = stretches.of_zone(zones.of_area(area))
            {
                span.cover(stretch);
            }
        }
    }
    spans
}

/// The sections as they are filled, and where each thing has gone.
struct Splitter<'a> {
    mission: &'a Mission,
    zones: &'a Zones,
    stretches: &'a Stretches,
    sections: Vec<Section>,
    /// For each stretch, an index into `sections`.
    section_of_stretch: Vec<usize>,
    /// For each of the mission's zones and keys, its number in the section that it belongs to.
    local_zones: Vec<Option<LocalZone>>,
    local_keys: Vec<Option<LocalKey>>,
}

impl Splitter<'_> {
    fn section(&mut self, stretch: StretchId) -> &mut Section {
        &mut self.sections[self.section_of_stretch[stretch.index()]]
    }

    fn local_zone(&self, zone: ZoneId) -> LocalZone {
        self.local_zones[zone.index()].expect("every zone of a stretch is in a section")
    }

    /// Begins a section at each checkpoint that no key spans.
    fn begin_sections(&mut self, spans: &[Option<KeySpan>]) {
        // For each stretch, the last one that a key which begins there ties it to.
        let checkpoints = &self.stretches.checkpoints;
        let mut tied_to: Vec<_> = (0..checkpoints.len()).map(StretchId::new).collect();
        for span in spans.iter().flatten() {
            tied_to[span.first.index()] = tied_to[span.first.index()].max(span.last);
        }
        // The last stretch that the section in hand must take in.
        let mut must_reach = None;
        for (index, &checkpoint) in checkpoints.iter().enumerate() {
            if must_reach.is_none_or(|last| StretchId::new(index) > last) {
                let mut section = Section::default();
                self.local_zones[checkpoint.index()] = Some(section.add_zone(checkpoint));
                self.sections.push(section);
            }
            must_reach = must_reach.max(Some(tied_to[index]));
            self.section_of_stretch.push(self.sections.len() - 1);
        }
    }

    /// Gives each section the rest of its zones, and its goal.
    fn add_zones(&mut self) {
        for zone in (0..self.zones.count).map(ZoneId::new) {
            if self.local_zones[zone.index()].is_none()
                && let Some(stretch) = self.stretches.of_zone(zone)
            {
                self.local_zones[zone.index()] = Some(self.section(stretch).add_zone(zone));
            }
        }
        // The zone that begins a section is also in the one before, as its goal.
        let last = self.sections.len() - 1;
        for index in 0..last {
            let next_start = self.sections[index + 1].zones[0];
            self.sections[index].goal = self.sections[index].add_zone(next_start);
        }
        self.sections[last].goal = self.local_zone(self.zones.of_area(self.mission.exit));
    }

    fn add_keys(&mut self, spans: &[Option<KeySpan>]) {
        for (key, span) in spans.iter().enumerate() {
            if let Some(span) = span {
                let on_arrival = self.zones.held[key];
                let held = &mut self.section(span.first).held;
                held.push(on_arrival);
                self.local_keys[key] = Some(LocalKey::new(held.len() - 1));
            }
        }
    }

    fn add_borders(&mut self) {
        for leg in &self.zones.legs {
            let Some(stretch) = self.stretches.of_leg(leg) else {
                continue;
            };
            let [from, to] = [leg.from, leg.to].map(|end| self.end_in_section(stretch, end));
            let border = Border {
                leg: leg.between(from, to),
                needs: self.needs(leg),
                latch: self.latch(leg),
            };
            let section = self.section(stretch);
            let id = BorderId::new(section.borders.len());
            section.borders_at[from.index()].push(id);
            section.borders_at[to.index()].push(id);
            section.borders.push(border);
            section.has_drops |= leg.one_way;
        }
    }

    /// A section's goal may belong to the next, and so has two numbers.
    fn end_in_section(&self, stretch: StretchId, zone: ZoneId) -> LocalZone {
        let section = &self.sections[self.section_of_stretch[stretch.index()]];
        if section.zones[section.goal.index()] == zone {
            section.goal
        } else {
            self.local_zone(zone)
        }
    }

    fn needs(&self, leg: &Leg<ZoneId>) -> Vec<Need> {
        let needed = leg.needs(self.mission).iter();
        let mut keys: Vec<_> = needed
            .filter_map(|key| self.local_keys[key.index()])
            .collect();
        keys.sort_unstable();
        let same_keys = keys.chunk_by(|a, b| a == b);
        same_keys
            .map(|same| Need {
                key: same[0],
                copies: same.len(),
            })
            .collect()
    }

    fn latch(&self, leg: &Leg<ZoneId>) -> Latch {
        let mut needs = leg.needs(self.mission).iter();
        if !needs.any(|key| self.zones.spendable[key.index()]) {
            Latch::None
        } else if leg.spends(self.mission) {
            Latch::Spends
        } else {
            Latch::Keeps
        }
    }

    fn add_piles(&mut self) {
        let mut pile_of = BTreeMap::new();
        for area in self.mission.area_ids() {
            let zone_id = self.zones.of_area(area);
            let Some(stretch) = self.stretches.of_zone(zone_id) else {
                continue;
            };
            let zone = self.local_zone(zone_id);
            for &key_id in &self.mission.area(area).keys {
                let Some(key) = self.local_keys[key_id.index()] else {
                    continue;
                };
                let piles = &mut self.section(stretch).piles;
                let pile = *pile_of.entry((zone_id, key_id)).or_insert_with(|| {
                    piles.push(Pile {
                        zone,
                        key,
                        key_id,
                        areas: Vec::new(),
                    });
                    PileId::new(piles.len() - 1)
                });
                piles[pile.index()].areas.push(area);
            }
        }
    }
}
