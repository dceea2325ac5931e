//! The overlay's account of a room, and of a repair.

use ratatui::text::{Line, Span};

use super::dossier::Dossier;
use crate::content::Content;
use crate::mission::{AreaId, Move};
use crate::source::plain;
use crate::strategy::{Remedy, Repair};
use crate::tui::preferences::theme::{Ink, Theme};

impl Dossier {
    /// What a room is, what it holds, where it leads, and why it is there.
    pub fn describe(&self, room: AreaId, content: &Content, theme: &Theme) -> [Line<'static>; 4] {
        [
            self.title(room, theme),
            self.holdings(room, content, theme),
            self.ways(room, theme),
            self.notes(room, theme),
        ]
    }

    fn title(&self, room: AreaId, theme: &Theme) -> Line<'static> {
        let area = self.mission().area(room);
        let mut name = self.tag(room).to_owned();
        if area.name != name {
            name += &format!(" \"{}\"", area.name);
        }
        let mut line = Line::from(printable(
            theme,
            Ink::Accent,
            format!("{name} {}", area.kind_name()),
        ));
        let words = area.drawing_and_tags();
        if !words.is_empty() {
            line.push_span(printable(
                theme,
                Ink::Text,
                format!(" ({})", words.join(", ")),
            ));
        }
        if !area.rule.is_empty() {
            line.push_span(printable(
                theme,
                Ink::Text,
                format!(", made by \"{}\"", area.rule),
            ));
        }
        line
    }

    fn holdings(&self, room: AreaId, content: &Content, theme: &Theme) -> Line<'static> {
        let area = self.mission().area(room);
        let entry = |ink, name: &str| printable(theme, ink, format!("{name}  "));
        let mut spans = vec![theme.span(Ink::Dim, "holds ")];
        for &switch in &area.handles {
            let name = self.mission().switch(switch).handle_name();
            spans.push(self.handle_mark(switch, theme));
            spans.push(entry(Ink::Text, &format!(" {name}")));
        }
        for &key in &area.keys {
            spans.push(self.key_mark(key, theme));
            spans.push(entry(
                Ink::Text,
                &format!(" {}", self.mission().key(key).name),
            ));
        }
        for &id in &area.rewards {
            spans.push(entry(Ink::Accent, &content.item(id).name));
        }
        for &id in &area.monsters {
            spans.push(entry(Ink::Bad, &content.monster(id).name));
        }
        for &id in &area.hazards {
            spans.push(entry(Ink::Text, &content.hazard(id).name));
        }
        if spans.len() == 1 {
            spans.push(theme.span(Ink::Dim, "nothing"));
        }
        spans.into()
    }

    fn ways(&self, room: AreaId, theme: &Theme) -> Line<'static> {
        let mission = self.mission();
        let mut spans = vec![theme.span(Ink::Dim, "ways  ")];
        for passage in &mission.passages {
            let (other, if_drop) = if passage.from == room {
                (passage.to, "drop to ")
            } else if passage.to == room {
                (passage.from, "drop from ")
            } else {
                continue;
            };
            let prefix = if passage.one_way { if_drop } else { "" };
            spans.push(printable(
                theme,
                Ink::Text,
                format!("{prefix}{}", self.tag(other)),
            ));
            for lock in &passage.locks {
                let marks = self.lock_marks(lock, theme);
                let style = marks[0].style.not_bold();
                let label = printable(theme, Ink::Text, format!(" {}", mission.lock_name(lock)));
                spans.push(Span::raw(" "));
                spans.extend(marks);
                spans.push(label.style(style));
            }
            for &barrier in &passage.barriers {
                spans.push(Span::raw(" "));
                spans.extend(self.barrier_marks(barrier, theme));
                let when = format!(" while {}", mission.opens_when(barrier));
                spans.push(printable(theme, Ink::Dim, when));
            }
            spans.push(theme.span(Ink::Faint, " · "));
        }
        spans.pop();
        spans.into()
    }

    fn notes(&self, room: AreaId, theme: &Theme) -> Line<'static> {
        let mut notes = Vec::new();
        if let Some(repair) = self.repair_of(room) {
            notes.push(self.describe_repair(repair));
        }
        let area = self.mission().area(room);
        notes.extend(area.twists.iter().map(|twist| twist.name().to_owned()));
        if let Some(fitted) = &area.machine {
            notes.push(format!("machine: {}", fitted.machine.name));
        }
        if self.level.primary_path.contains(&room) {
            notes.push("on the primary path".into());
        }
        if let Some(first) = self.super_nodes[room.index()] {
            notes.push(format!("in the super node of {}", self.tag(first)));
        }
        let mut overlooked = Vec::new();
        for &(a, b) in &self.mission().windows {
            if a == room {
                overlooked.push(b);
            } else if b == room {
                overlooked.push(a);
            }
        }
        if !overlooked.is_empty() {
            notes.push(format!("window to {}", self.tags(&overlooked)));
        }
        printable(theme, Ink::Dim, notes.join(" · ")).into()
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

    /// The fewest flips, and where each is made.
    pub fn describe_flips(&self) -> Option<String> {
        let mut flips = Vec::new();
        for &made in self.flips.as_ref()? {
            if let Move::Flip { switch, area, to } = made {
                let switch = self.mission().switch(switch);
                let (state, room) = (switch.state_name(to), self.tag(area));
                flips.push(format!("{} to {state} in {room}", switch.name));
            }
        }
        if flips.is_empty() {
            return Some("None is needed.".into());
        }
        Some(format!("{}: {}.", flips.len(), flips.join(", ")))
    }

    fn tags(&self, rooms: &[AreaId]) -> String {
        rooms
            .iter()
            .map(|&room| self.tag(room))
            .collect::<Vec<_>>()
            .join(", ")
    }
}

/// Names come from files, and may hold control codes.
fn printable(theme: &Theme, ink: Ink, text: String) -> Span<'static> {
    theme.span(ink, plain(&text))
}
