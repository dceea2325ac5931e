//! What the overlay knows about a floor, and how each room and passage is marked and described.

use std::collections::BTreeSet;

use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};

use super::diagram::{DrawnEdge, DrawnNode, Stroke, key_letter};
use crate::content::Content;
use crate::generator::Level;
use crate::mission::{AreaId, KeyId, Lock, Mission, Passage, Purposes};
use crate::source::plain;
use crate::strategy::{Remedy, Repair};
use crate::tui::draw::glyphs::Glyph;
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
            super_nodes
                .iter_mut()
                .filter(|it| it.is_some_and(|it| met.contains(&it)))
                .for_each(|it| *it = first);
            rooms
                .iter()
                .for_each(|room| super_nodes[room.index()] = first);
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
        Self {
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

    fn tags(&self, rooms: &[AreaId]) -> String {
        rooms
            .iter()
            .map(|&room| self.tag(room))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn repair_of(&self, room: AreaId) -> Option<&Repair> {
        self.level
            .repairs
            .iter()
            .find(|repair| repair.areas.contains(&room))
    }

    fn key_mark(&self, key: KeyId, theme: &Theme) -> Span<'static> {
        theme
            .span(
                Glyph::of_key(self.mission().key(key)).ink,
                key_letter(key.index()),
            )
            .bold()
    }

    /// One capital for each different key that the lock needs.
    fn lock_marks(&self, lock: &Lock, theme: &Theme) -> Vec<Span<'static>> {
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
        let (mission, first) = (self.mission(), rooms[0]);
        let areas = || rooms.iter().map(|&room| mission.area(room));
        let mut marks: Vec<_> = areas()
            .flat_map(|area| &area.keys)
            .map(|&key| self.key_mark(key, theme))
            .collect();
        marks.extend(
            areas()
                .any(|area| !area.rewards.is_empty())
                .then(|| theme.span(Ink::Accent, "$")),
        );
        marks.extend(
            areas()
                .any(|area| !area.monsters.is_empty())
                .then(|| theme.span(Ink::Bad, "!")),
        );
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
        let marks = passage
            .locks
            .iter()
            .flat_map(|lock| self.lock_marks(lock, theme))
            .collect();
        DrawnEdge {
            ends,
            stroke: if heavy { Stroke::Heavy } else { Stroke::Light },
            directed: passage.one_way,
            marks,
            style: theme.style(if heavy { Ink::Text } else { Ink::Dim }),
        }
    }

    /// A pointless area, and what was done about it.
    pub fn describe_repair(&self, repair: &Repair) -> String {
        let mission = self.mission();
        let remedy = match &repair.remedy {
            Remedy::Rewards(rooms) => format!("a reward in {}", self.tags(rooms)),
            Remedy::Key { key, passages } => {
                let ends = |&id| {
                    format!(
                        "{}-{}",
                        self.tag(mission.passage(id).from),
                        self.tag(mission.passage(id).to)
                    )
                };
                format!(
                    "the {} to {}",
                    mission.key(*key).name,
                    passages.iter().map(ends).collect::<Vec<_>>().join(" and ")
                )
            }
        };
        plain(&format!(
            "pointless {{{}}} was given {remedy}",
            self.tags(&repair.areas)
        ))
        .into_owned()
    }

    /// What a room is, what it holds, where it leads, and why it is there.
    pub fn describe(&self, room: AreaId, content: &Content, theme: &Theme) -> [Line<'static>; 4] {
        let (mission, area) = (self.mission(), self.mission().area(room));
        let span = |ink, text: String| theme.span(ink, plain(&text));
        let name = if area.name == self.tag(room) {
            String::new()
        } else {
            format!(" \"{}\"", area.name)
        };
        let maker = if area.rule.is_empty() {
            String::new()
        } else {
            format!(", made by \"{}\"", area.rule)
        };
        let title = vec![
            span(
                Ink::Accent,
                format!("{}{name} {}", self.tag(room), area.kind.name()),
            ),
            span(Ink::Text, maker),
        ];

        let mut holds = vec![theme.span(Ink::Dim, "holds ")];
        for &key in &area.keys {
            holds.extend([
                self.key_mark(key, theme),
                span(Ink::Text, format!(" {}  ", mission.key(key).name)),
            ]);
        }
        holds.extend(
            area.rewards
                .iter()
                .map(|&id| span(Ink::Accent, format!("{}  ", content.item(id).name))),
        );
        holds.extend(
            area.monsters
                .iter()
                .map(|&id| span(Ink::Bad, format!("{}  ", content.monster(id).name))),
        );
        holds.extend(
            area.hazards
                .iter()
                .map(|&id| span(Ink::Text, format!("{}  ", content.hazard(id).name))),
        );
        if holds.len() == 1 {
            holds.push(theme.span(Ink::Dim, "nothing"));
        }

        let mut ways = vec![theme.span(Ink::Dim, "ways  ")];
        for passage in mission
            .passages
            .iter()
            .filter(|it| it.from == room || it.to == room)
        {
            let (other, drop) = if passage.from == room {
                (passage.to, "drop to ")
            } else {
                (passage.from, "drop from ")
            };
            ways.push(span(
                Ink::Text,
                format!(
                    "{}{}",
                    if passage.one_way { drop } else { "" },
                    self.tag(other)
                ),
            ));
            for lock in &passage.locks {
                let marks = self.lock_marks(lock, theme);
                let label = span(Ink::Text, format!(" {}", mission.lock_name(lock)))
                    .style(marks[0].style.not_bold());
                ways.extend([Span::raw(" ")].into_iter().chain(marks).chain([label]));
            }
            ways.push(theme.span(Ink::Faint, " · "));
        }
        ways.pop();

        let views = mission
            .windows
            .iter()
            .filter_map(|&(a, b)| [(a, b), (b, a)].into_iter().find(|it| it.0 == room));
        let views: Vec<AreaId> = views.map(|(_, other)| other).collect();
        let notes = [
            self.repair_of(room)
                .map(|repair| self.describe_repair(repair)),
            self.level
                .primary_path
                .contains(&room)
                .then(|| "on the primary path".into()),
            self.super_nodes[room.index()]
                .map(|first| format!("in the super node of {}", self.tag(first))),
            (!views.is_empty()).then(|| format!("window to {}", self.tags(&views))),
        ];
        let notes = span(
            Ink::Dim,
            notes.into_iter().flatten().collect::<Vec<_>>().join(" · "),
        );
        [title.into(), holds.into(), ways.into(), notes.into()]
    }
}
