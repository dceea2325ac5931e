//! Cutting the zones into sections.

use std::collections::BTreeMap;

use super::extents::{Extent, Extents};
use super::sections::{
    Border, BorderId, Handle, Latch, LocalBarrier, LocalKey, LocalSwitch, LocalZone, Need, Pile,
    PileId, Section,
};
use super::stretches::{StretchId, Stretches};
use super::zones::{Leg, ZoneId, Zones};
use crate::mission::Mission;

/// In order from the start. `None` when no passage at all leads to the exit.
pub fn split(mission: &Mission, zones: &Zones) -> Option<Vec<Section>> {
    let stretches = Stretches::of(mission, zones)?;
    let extents = Extents::of(mission, zones, &stretches);
    let mut splitter = Splitter {
        mission,
        zones,
        stretches: &stretches,
        sections: Vec::new(),
        section_of_stretch: Vec::new(),
        local_zones: vec![None; zones.count],
        local_switches: vec![None; mission.switches.len()],
        local_keys: vec![None; mission.keys.len()],
    };
    splitter.begin_sections(&extents);
    splitter.add_zones();
    splitter.add_keys(&extents.of_keys);
    splitter.add_switches(&extents.of_switches);
    splitter.add_borders();
    splitter.add_piles();
    splitter.add_handles();
    Some(splitter.sections)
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
    local_switches: Vec<Option<LocalSwitch>>,
}

impl Splitter<'_> {
    fn section(&mut self, stretch: StretchId) -> &mut Section {
        &mut self.sections[self.section_of_stretch[stretch.index()]]
    }

    fn local_zone(&self, zone: ZoneId) -> LocalZone {
        self.local_zones[zone.index()].expect("every zone of a stretch is in a section")
    }

    /// Begins a section at each checkpoint that nothing spans.
    fn begin_sections(&mut self, extents: &Extents) {
        // For each stretch, the last one that an extent which begins there ties it to.
        let checkpoints = &self.stretches.checkpoints;
        let mut tied_to: Vec<_> = (0..checkpoints.len()).map(StretchId::new).collect();
        for extent in extents.all() {
            tied_to[extent.first.index()] = tied_to[extent.first.index()].max(extent.last);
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

    fn add_keys(&mut self, extents: &[Option<Extent>]) {
        for (key, extent) in extents.iter().enumerate() {
            if let Some(extent) = extent {
                let on_arrival = self.zones.held[key];
                let held = &mut self.section(extent.first).held;
                held.push(on_arrival);
                self.local_keys[key] = Some(LocalKey::new(held.len() - 1));
            }
        }
    }

    fn add_switches(&mut self, extents: &[Option<Extent>]) {
        for (switch, extent) in extents.iter().enumerate() {
            if let Some(extent) = extent {
                let states = self.mission.switches[switch].states;
                let counts = &mut self.section(extent.first).switch_states;
                counts.push(states);
                self.local_switches[switch] = Some(LocalSwitch::new(counts.len() - 1));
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
                barriers: self.barriers(leg),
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

    fn barriers(&self, leg: &Leg<ZoneId>) -> Vec<LocalBarrier> {
        let mut barriers = Vec::new();
        for barrier in leg.barriers(self.mission) {
            let switch = self.local_switches[barrier.switch.index()];
            barriers.extend(switch.map(|switch| LocalBarrier {
                switch,
                open: barrier.open,
            }));
        }
        barriers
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

    fn add_handles(&mut self) {
        for area in self.mission.area_ids() {
            let zone_id = self.zones.of_area(area);
            for &switch_id in &self.mission.area(area).handles {
                if let Some(stretch) = self.stretches.of_zone(zone_id)
                    && let Some(switch) = self.local_switches[switch_id.index()]
                {
                    let zone = self.local_zone(zone_id);
                    self.section(stretch).handles.push(Handle {
                        zone,
                        switch,
                        switch_id,
                        area,
                    });
                }
            }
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
