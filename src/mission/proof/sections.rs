//! Cutting the zones into sections that can be proved one at a time.
//!
//! A cut is made at a zone that every route passes, when no key has a copy or a lock on both sides
//! of it. Nothing behind such a zone can then help or harm a hero who is past it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::zones::{Way, Zones};
use crate::graph::Blocks;
use crate::mission::{AreaId, KeyId, Mission};

/// Its zones and keys are numbered afresh from 0, and the hero starts in zone 0.
#[derive(Debug, Default)]
pub struct Section {
    /// The whole mission's number for each zone.
    pub zones: Vec<usize>,
    /// The exit's zone, or the first zone of the next section.
    pub goal: usize,
    pub doors: Vec<Door>,
    /// For each zone, the doors that touch it.
    pub doors_at: Vec<Vec<usize>>,
    pub sites: Vec<Site>,
    /// How many of each key the hero arrives with.
    pub held: Vec<usize>,
}

#[derive(Debug)]
pub struct Door {
    pub way: Way,
    /// Each key, and how many of it.
    pub needs: Vec<(usize, usize)>,
    pub consumes: bool,
    /// A door that needs a key which can be spent is open only once the hero chooses to open it.
    pub latched: bool,
}

/// The copies of one key that lie in one zone.
#[derive(Debug)]
pub struct Site {
    pub zone: usize,
    pub key: usize,
    pub id: KeyId,
    pub areas: Vec<AreaId>,
}

impl Section {
    pub fn has_drops_and_keys(&self) -> bool {
        !self.sites.is_empty() && self.doors.iter().any(|door| door.way.one_way)
    }
}

/// In order from the start. `None` when no passage at all leads to the exit.
pub fn split(mission: &Mission, zones: &Zones) -> Option<Vec<Section>> {
    let Stretches { gates, of_zone } = Stretches::of(mission, zones)?;
    let needs = |way: &Way| {
        way.lock.map_or(&[][..], |index| {
            &mission.passage(way.passage).locks[index].needs
        })
    };
    let stretch_of = |way: &Way| of_zone[way.from].min(of_zone[way.to]);
    let copies = mission
        .area_ids()
        .flat_map(|area| mission.area(area).keys.iter().map(move |&key| (area, key)));
    let copies: Vec<_> = copies
        .filter_map(|(area, key)| Some((of_zone[zones.zone_of[area.index()]]?, area, key)))
        .collect();

    // Each key ties together every stretch from its first copy or lock to its last.
    let mut spans: Vec<Option<Range<usize>>> = vec![None; mission.keys.len()];
    let widen = |span: &mut Range<usize>, at: usize| *span = span.start.min(at)..span.end.max(at);
    for (way, at) in zones
        .ways
        .iter()
        .filter_map(|way| Some((way, stretch_of(way)?)))
    {
        needs(way)
            .iter()
            .for_each(|key| widen(spans[key.index()].get_or_insert(at..at), at));
    }
    for &(at, _, key) in &copies {
        spans[key.index()]
            .iter_mut()
            .for_each(|span| widen(span, at));
    }
    let mut tied_to: Vec<usize> = (0..gates.len()).collect();
    spans
        .iter()
        .flatten()
        .for_each(|span| tied_to[span.start] = tied_to[span.start].max(span.end));

    let mut sections: Vec<Section> = Vec::new();
    let (mut section_of, mut local, mut last) = (Vec::new(), vec![None; zones.count], 0);
    for (at, &gate) in gates.iter().enumerate() {
        if at == 0 || at > last {
            sections.push(Section {
                zones: vec![gate],
                ..Section::default()
            });
            local[gate] = Some(0);
        }
        last = last.max(tied_to[at]);
        section_of.push(sections.len() - 1);
    }
    for (zone, at) in of_zone
        .iter()
        .enumerate()
        .filter_map(|(zone, at)| Some((zone, (*at)?)))
    {
        let members = &mut sections[section_of[at]].zones;
        local[zone].get_or_insert_with(|| {
            members.push(zone);
            members.len() - 1
        });
    }
    for index in 0..sections.len() {
        let next_start = sections.get(index + 1).map(|next| next.zones[0]);
        let section = &mut sections[index];
        section.zones.extend(next_start);
        section.goal = if next_start.is_some() {
            section.zones.len() - 1
        } else {
            local[gates[gates.len() - 1]]?
        };
        section.doors_at = vec![Vec::new(); section.zones.len()];
    }

    let mut local_key = vec![0; mission.keys.len()];
    for (key, span) in spans
        .iter()
        .enumerate()
        .filter_map(|(key, span)| Some((key, span.as_ref()?)))
    {
        let held = &mut sections[section_of[span.start]].held;
        local_key[key] = held.len();
        held.push(zones.held[key]);
    }
    for (way, at) in zones
        .ways
        .iter()
        .filter_map(|way| Some((way, stretch_of(way)?)))
    {
        let section = &mut sections[section_of[at]];
        let place = |zone: usize| {
            if section.zones[section.goal] == zone {
                Some(section.goal)
            } else {
                local[zone]
            }
        };
        let (from, to) = (place(way.from)?, place(way.to)?);
        let mut keys: Vec<_> = needs(way)
            .iter()
            .map(|key| local_key[key.index()])
            .collect();
        keys.sort_unstable();
        section.doors_at[from].push(section.doors.len());
        section.doors_at[to].push(section.doors.len());
        section.doors.push(Door {
            way: Way { from, to, ..*way },
            needs: keys
                .chunk_by(|a, b| a == b)
                .map(|same| (same[0], same.len()))
                .collect(),
            consumes: way
                .lock
                .is_some_and(|index| mission.passage(way.passage).locks[index].consumes),
            latched: needs(way).iter().any(|key| zones.spendable[key.index()]),
        });
    }
    let mut site_of = BTreeMap::new();
    for &(at, area, id) in copies
        .iter()
        .filter(|(.., key)| spans[key.index()].is_some())
    {
        let (sites, zone) = (
            &mut sections[section_of[at]].sites,
            local[zones.zone_of[area.index()]]?,
        );
        let site = *site_of.entry((zone, id)).or_insert(sites.len());
        match sites.get_mut(site) {
            Some(site) => site.areas.push(area),
            None => sites.push(Site {
                zone,
                key: local_key[id.index()],
                id,
                areas: vec![area],
            }),
        }
    }
    Some(sections)
}

/// The zones that every route passes, in order, and for each zone the last of them that comes
/// before it.
struct Stretches {
    gates: Vec<usize>,
    of_zone: Vec<Option<usize>>,
}

impl Stretches {
    fn of(mission: &Mission, zones: &Zones) -> Option<Self> {
        let mut beside = vec![Vec::new(); zones.count];
        for (index, way) in zones.ways.iter().enumerate() {
            beside[way.from].push((index, way.to));
            beside[way.to].push((index, way.from));
        }
        let start = zones.zone_of[mission.start.index()];
        let blocks = Blocks::new(&beside, start);
        let mut gates: Vec<usize> = blocks.gates(zones.zone_of[mission.exit.index()]).collect();
        gates.reverse();
        let mut of_zone = vec![None; zones.count];
        gates
            .iter()
            .enumerate()
            .for_each(|(at, &gate)| of_zone[gate] = Some(at));
        for &zone in &blocks.order {
            of_zone[zone] = of_zone[zone].or_else(|| of_zone[blocks.leading_to(zone)?.head]);
        }
        (gates[0] == start).then_some(Self { gates, of_zone })
    }
}
