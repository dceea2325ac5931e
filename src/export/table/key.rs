//! The game master's key: a page of HTML that lists the numbered rooms, and what opens what.

use std::collections::BTreeMap;

use super::numbers;
use crate::export::xml::escape;
use crate::export::{Sheet, colours};
use crate::mission::{Area, AreaId, Mission, Passage};

const STYLE: &str = "\
@page { margin: 10mm }
body { font: 8.5pt/1.25 Georgia, serif; margin: 0 auto; max-width: 190mm }
h1 { font-size: 14pt; margin: 0 }
h2 { font-size: 10pt; margin: 2mm 0 1mm; border-bottom: 1px solid }
p, li { margin: 0 0 0.7mm; break-inside: avoid }
ol, ul { columns: 2; column-gap: 9mm; margin: 0; padding: 0 0 0 7mm }
li::marker { font-weight: bold }";

struct KeyPage<'a> {
    sheet: &'a Sheet<'a>,
    mission: &'a Mission,
    /// For each room.
    numbers: Vec<usize>,
}

pub fn write(sheet: &Sheet) -> String {
    let mission = &sheet.floor.mission;
    let page = KeyPage {
        sheet,
        mission,
        numbers: numbers::of_rooms(mission),
    };
    let neighbours = mission.neighbours();
    let mut rooms = String::new();
    for room in numbers::in_order(mission) {
        let mut ways = neighbours[room.index()].clone();
        ways.sort_by_key(|&(_, other)| page.number(other));
        let ways = ways
            .iter()
            .filter_map(|&(id, other)| page.way(mission.passage(id), room, other));
        rooms += &format!("<li>{}</li>\n", page.room(room, ways.collect()));
    }
    let openings: String = page
        .openings()
        .iter()
        .map(|it| format!("<li>{it}</li>\n"))
        .collect();
    let (title, facts) = (
        escape(&sheet.title()),
        escape(&sheet.particulars().join(" · ")),
    );
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{title}</title>\n\
         <style>\n{STYLE}\n</style></head><body>\n<h1>{title}</h1>\n<p>{facts}</p>\n\
         <h2>Rooms</h2>\n<ol>\n{rooms}</ol>\n<h2>What opens what</h2>\n<ul>\n{openings}</ul>\n</body></html>\n"
    )
}

/// "rat ×2, boar"
fn tally<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut counts = BTreeMap::new();
    for name in names {
        *counts.entry(name).or_insert(0) += 1;
    }
    let entries = counts.into_iter().map(|(name, count)| match count {
        1 => name.to_owned(),
        _ => format!("{name} ×{count}"),
    });
    Vec::from_iter(entries).join(", ")
}

/// A name in bold, after a patch of its colour on the map.
fn swatch(rgb: u32, name: &str) -> String {
    format!(
        "<span style=\"color:{}\">■</span> <b>{}</b>",
        colours::css(rgb),
        escape(name)
    )
}

impl KeyPage<'_> {
    fn number(&self, room: AreaId) -> usize {
        self.numbers[room.index()]
    }

    /// "7 (red door)". There is no way up a drop.
    fn way(&self, passage: &Passage, room: AreaId, other: AreaId) -> Option<String> {
        let mission = self.mission;
        let mut notes: Vec<String> = passage
            .locks
            .iter()
            .map(|it| mission.lock_name(it))
            .collect();
        notes.extend(
            passage
                .barriers
                .iter()
                .map(|&it| mission.barrier_look(it).name.clone()),
        );
        if passage.one_way {
            notes.push("drop".into());
        }
        let number = self.number(other);
        match notes[..] {
            _ if !passage.leaves(room) => None,
            [] => Some(number.to_string()),
            _ => Some(format!("{number} ({})", notes.join(", "))),
        }
    }

    fn room(&self, room: AreaId, ways: Vec<String>) -> String {
        let (mission, content) = (self.mission, self.sheet.content);
        let area = mission.area(room);
        let mut notes: Vec<&str> = Vec::new();
        for (end, note) in [
            (mission.start, "the way in"),
            (mission.exit, "the stairs down"),
        ] {
            if room == end {
                notes.push(note);
            }
        }
        let landmark = self
            .sheet
            .floor
            .landmark
            .iter()
            .filter(|it| it.room == room);
        notes.extend(landmark.map(|it| it.name.as_str()));
        notes.extend(
            area.template
                .as_deref()
                .filter(|&name| name != area.kind_name()),
        );
        notes.extend(area.tags.iter().map(String::as_str));
        notes.extend(area.twists.iter().map(|twist| twist.name()));
        notes.extend(area.set_piece.iter().map(|it| it.piece.name.as_str()));
        let mut text = format!("<b>{}</b>", escape(area.kind_name()));
        if !notes.is_empty() {
            text += &escape(&format!(" ({})", notes.join(", ")));
        }
        let machine = area
            .machine
            .as_ref()
            .map(|it| it.machine.warning.trim_end_matches('.'));
        let lists = [
            (
                "Foes",
                tally(area.monsters.iter().map(|&id| &*content.monster(id).name)),
            ),
            (
                "Traps",
                tally(area.hazards.iter().map(|&id| &*content.hazard(id).name)),
            ),
            (
                "Loot",
                tally(area.rewards.iter().map(|&id| &*content.item(id).name)),
            ),
            (
                "Keys",
                tally(area.keys.iter().map(|&id| &*mission.key(id).name)),
            ),
            (
                "Handles",
                tally(area.handles.iter().map(|&id| &*mission.switch(id).name)),
            ),
            ("Machine", machine.unwrap_or_default().to_owned()),
            ("To", ways.join(", ")),
        ];
        text += ".";
        for (heading, list) in lists.iter().filter(|(_, list)| !list.is_empty()) {
            text += &format!(" <i>{heading}</i> {}.", escape(list));
        }
        text
    }

    /// The rooms that have something, once for each that they have.
    fn rooms_with<T: PartialEq>(&self, wanted: T, list: impl Fn(&Area) -> &[T]) -> String {
        let mut numbers = Vec::new();
        for (area, number) in self.mission.areas.iter().zip(&self.numbers) {
            numbers.extend(
                list(area)
                    .iter()
                    .filter(|it| **it == wanted)
                    .map(|_| *number),
            );
        }
        numbers.sort_unstable();
        Vec::from_iter(numbers.iter().map(usize::to_string)).join(", ")
    }

    /// "3–7"
    fn between(&self, passage: &Passage) -> String {
        let [from, to] = [passage.from, passage.to].map(|room| self.number(room));
        format!("{}–{}", from.min(to), from.max(to))
    }

    fn openings(&self) -> Vec<String> {
        let mission = self.mission;
        // For each key, the passages that each name of lock stands in. A secret door has no key.
        let mut locks: BTreeMap<_, BTreeMap<String, Vec<String>>> = BTreeMap::new();
        let mut barriers: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for passage in &mission.passages {
            for lock in &passage.locks {
                let mut keys: Vec<_> = lock.needs.iter().copied().map(Some).collect();
                keys.sort_unstable();
                keys.dedup();
                let name = match lock.needs.len() {
                    0 | 1 => mission.lock_name(lock),
                    _ => format!(
                        "{}, which needs {},",
                        mission.lock_name(lock),
                        mission.needs_in_words(lock)
                    ),
                };
                for key in if keys.is_empty() { vec![None] } else { keys } {
                    let places = locks.entry(key).or_default().entry(name.clone());
                    places.or_default().push(self.between(passage));
                }
            }
            for &barrier in &passage.barriers {
                barriers
                    .entry(barrier)
                    .or_default()
                    .push(self.between(passage));
            }
        }

        let spendable = mission.spendable_keys();
        let mut lines = Vec::new();
        for (key, locks) in locks {
            let locks = locks
                .iter()
                .map(|(name, places)| format!("{name} at {}", places.join(", ")));
            let opened = escape(&Vec::from_iter(locks).join("; "));
            let Some(id) = key else {
                lines.push(format!("<b>A search</b> finds the {opened}."));
                continue;
            };
            let name = swatch(colours::of_hue(mission.key(id).hue), &mission.key(id).name);
            let place = match self.rooms_with(id, |area| &area.keys) {
                _ if mission.held.contains(&id) => "brought along".to_owned(),
                rooms => format!("in {rooms}"),
            };
            let verb = if spendable[id.index()] {
                "is spent on"
            } else {
                "opens"
            };
            lines.push(format!("{name} ({place}) {verb} the {opened}."));
        }
        for id in mission.switch_ids() {
            let switch = mission.switch(id);
            let states: Vec<_> = (0..switch.states).map(|it| switch.state_name(it)).collect();
            let mut line = format!(
                "{} (handles in {}) goes round {}.",
                swatch(colours::of_switch(id), &switch.name),
                self.rooms_with(id, |area| &area.handles),
                escape(&states.join(" → ")),
            );
            for (barrier, places) in barriers.iter().filter(|(it, _)| it.switch == id) {
                let open: Vec<_> = barrier
                    .open
                    .states()
                    .map(|it| switch.state_name(it))
                    .collect();
                line += &escape(&format!(
                    " At {}, it opens {}.",
                    open.join(" or "),
                    places.join(", ")
                ));
            }
            lines.push(line);
        }
        lines
    }
}
