//! What the overlay knows about a floor, and how each room and passage is marked.

use std::collections::BTreeSet;

use ratatui::style::{Style, Stylize};
use ratatui::text::Span;

use super::diagram::{DrawnEdge, DrawnNode, Stroke, key_letter};

use crate::budget::{Budget, STEPS_PER_FLOOR};
use crate::generator::Level;
use crate::mission::{
    AreaId, Barrier, KeyId, Lock, Mission, Move, Passage, Purposes, SwitchId, examine_on,
};

use crate::strategy::Repair;
use crate::tui::draw::glyphs::Glyph;
use crate::tui::draw::switch_glyphs::SwitchGlyphs;
use crate::tui::preferences::theme::{Ink, Theme};

/// Rooms are known by their names if none is longer than this, and otherwise by number.
const LONGEST_TAG: usize = 4;

pub struct Dossier {
    pub level: Level,
    pub hero: Option<AreaId>,
    /// All of them, where no one is playing.
    pub visited: Vec<bool>,
    /// For each room, the first room of the super node that it is merged into.
    pub super_nodes: Vec<Option<AreaId>>,
    /// The pairs of rooms that the primary path steps between, the lower first.
    primary: BTreeSet<(AreaId, AreaId)>,
    tags: Vec<String>,
    /// The flips of a way with the fewest, on a floor with switches whose proof found one.
    pub flips: Option<Vec<Move>>,
}

impl Dossier {
    pub fn new(level: Level) -> Self {
        let mission = &level.floor.mission;
        let mut super_nodes = vec![None; mission.areas.len()];
        for rooms in Purposes::of(mission, &mission.neighbours()).super_nodes() {
            let met: Vec<_> = rooms
                .iter()
                .filter_map(|room| super_nodes[room.index()])
                .collect();
            let first = rooms.iter().chain(&met).copied().min();
            for merged in &mut super_nodes {
                if merged.is_some_and(|earlier| met.contains(&earlier)) {
                    *merged = first;
                }
            }
            for room in &rooms {
                super_nodes[room.index()] = first;
            }
        }
        let primary = level
            .primary_path
            .windows(2)
            .map(|step| (step[0].min(step[1]), step[0].max(step[1])))
            .collect();
        let is_short = |name: &str| {
            (1..=LONGEST_TAG).contains(&name.len()) && name.bytes().all(|it| it.is_ascii_graphic())
        };
        let by_name = mission.areas.iter().all(|area| is_short(&area.name));
        let tags = (1..).zip(&mission.areas).map(|(number, area)| {
            if by_name {
                area.name.clone()
            } else {
                format!("{number}")
            }
        });
        let mut flips = None;
        if !mission.switches.is_empty() {
            let mut verdict = examine_on(mission, &Budget::of(STEPS_PER_FLOOR / 20));
            verdict.way.retain(|made| made.is_flip());
            flips = verdict.flips.map(|_| verdict.way);
        }
        Self {
            flips,
            hero: None,
            visited: vec![true; mission.areas.len()],
            super_nodes,
            primary,
            tags: tags.collect(),
            level,
        }
    }

    pub fn mission(&self) -> &Mission {
        &self.level.floor.mission
    }

    pub fn tag(&self, room: AreaId) -> &str {
        &self.tags[room.index()]
    }

    pub fn repair_of(&self, room: AreaId) -> Option<&Repair> {
        self.level
            .repairs
            .iter()
            .find(|repair| repair.areas.contains(&room))
    }

    pub fn key_mark(&self, key: KeyId, theme: &Theme) -> Span<'static> {
        theme
            .span(
                Glyph::of_key(self.mission().key(key)).ink,
                key_letter(key.index()),
            )
            .bold()
    }

    pub fn handle_mark(&self, switch: SwitchId, theme: &Theme) -> Span<'static> {
        let handle = SwitchGlyphs::new(&self.mission().switches).handle(switch, 0);
        theme.span(handle.ink, handle.symbol(false)).bold()
    }

    /// Always with its symbol, which keeps its signs from being taken for locks.
    pub fn barrier_marks(&self, barrier: Barrier, theme: &Theme) -> Vec<Span<'static>> {
        SwitchGlyphs::new(&self.mission().switches).marks(barrier, false, theme)
    }

    /// One capital for each different key that the lock needs.
    pub fn lock_marks(&self, lock: &Lock, theme: &Theme) -> Vec<Span<'static>> {
        let capital = |&key: &KeyId| {
            self.key_mark(key, theme)
                .content(key_letter(key.index()).to_ascii_uppercase().to_string())
        };
        let marks: Vec<_> = BTreeSet::from_iter(&lock.needs)
            .into_iter()
            .map(capital)
            .collect();
        if marks.is_empty() {
            vec![theme.span(Ink::Text, "?")]
        } else {
            marks
        }
    }

    /// A node for one room, or for all the rooms of a super node.
    pub fn node(&self, rooms: &[AreaId], selected: AreaId, theme: &Theme) -> DrawnNode {
        let mission = self.mission();
        let first = rooms[0];
        let areas = || rooms.iter().map(|&room| mission.area(room));
        let mut marks = Vec::new();
        for area in areas() {
            marks.extend(area.handles.iter().map(|&it| self.handle_mark(it, theme)));
            marks.extend(area.keys.iter().map(|&key| self.key_mark(key, theme)));
        }
        if areas().any(|area| !area.rewards.is_empty()) {
            marks.push(theme.span(Ink::Accent, "$"));
        }
        if areas().any(|area| !area.monsters.is_empty()) {
            marks.push(theme.span(Ink::Bad, "!"));
        }
        let mut brackets = match (self.repair_of(first), self.super_nodes[first.index()]) {
            (Some(_), _) if rooms.len() == 1 => ['{', '}'],
            (_, Some(_)) => ['(', ')'],
            _ => ['[', ']'],
        };
        let mut style = theme.style(if rooms.iter().any(|room| self.visited[room.index()]) {
            Ink::Text
        } else {
            Ink::Dim
        });
        if self.hero.is_some() && rooms.iter().any(|room| self.visited[room.index()]) {
            style = style.underlined();
        }
        for (room, end, symbol) in [
            (Some(mission.start), 0, '<'),
            (Some(mission.exit), 1, '>'),
            (self.hero, 0, '@'),
        ] {
            if room.is_some_and(|room| rooms.contains(&room)) {
                brackets[end] = symbol;
                style = style
                    .patch(theme.style(if symbol == '@' {
                        Ink::Good
                    } else {
                        Ink::Shield
                    }))
                    .bold();
            }
        }
        let style = style.patch(if rooms.contains(&selected) {
            theme.selected()
        } else {
            Style::new()
        });
        let name = if rooms.len() == 1 {
            self.tag(first).into()
        } else {
            format!("×{}", rooms.len())
        };
        DrawnNode {
            name,
            brackets,
            marks,
            style,
        }
    }

    pub fn edge(&self, passage: &Passage, ends: [usize; 2], theme: &Theme) -> DrawnEdge {
        let heavy = self
            .primary
            .contains(&(passage.from.min(passage.to), passage.from.max(passage.to)));
        let mut marks = Vec::new();
        for lock in &passage.locks {
            marks.extend(self.lock_marks(lock, theme));
        }
        for &barrier in &passage.barriers {
            marks.extend(self.barrier_marks(barrier, theme));
        }
        DrawnEdge {
            ends,
            stroke: if heavy { Stroke::Heavy } else { Stroke::Light },
            directed: passage.one_way,
            marks,
            style: theme.style(if heavy { Ink::Text } else { Ink::Dim }),
            loose_end: None,
        }
    }
}
