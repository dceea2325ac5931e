//! The side panel: resources, gear, keys, what is in sight, and the forecast.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Padding, Widget};

use super::glyphs::Glyph;
use super::key_glyphs::KeyGlyphs;
use super::switch_glyphs::SwitchGlyphs;
use super::widgets::{bar, draw_lines, fitted};
use crate::content::ids::ItemId;
use crate::content::locks::Handling;
use crate::content::perk::{Perk, When};
use crate::forecast::Outlook;
use crate::game::{Game, Monster, SeenLock, Thing, View};
use crate::generator::Level;
use crate::run::{Chapter, risk_in_words};
use crate::source::{counted, plain};
use crate::tui::preferences::theme::Ink;
use crate::tui::session::Context;

pub const WIDTH: u16 = 26;
/// Any more switches are left to the map, so that monsters can still be listed.
const MOST_SWITCHES: usize = 4;
/// The room for text, inside the border.
const TEXT: usize = WIDTH as usize - 3;

struct SidePanel<'a> {
    view: View<'a>,
    glyphs: KeyGlyphs<'a>,
    switches: SwitchGlyphs<'a>,
    context: &'a Context,
}

/// In the order that they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum LegendGroup {
    Omens,
    Barriers,
    Handles,
    Ways,
    Keys,
    Items,
    Hazards,
}

#[derive(PartialEq)]
struct LegendEntry {
    group: LegendGroup,
    name: String,
    glyph: Glyph,
}

pub fn draw(frame: &mut Buffer, area: Rect, chapter: &Chapter, game: &Game, context: &Context) {
    let block = Block::new()
        .borders(Borders::LEFT)
        .border_style(context.theme.style(Ink::Faint))
        .padding(Padding::horizontal(1));
    let inner = block.inner(area);
    block.render(area, frame);
    let view = game.view();
    let panel = SidePanel {
        view,
        glyphs: KeyGlyphs::new(view, context),
        switches: SwitchGlyphs::new(view.all_switches()),
        context,
    };
    let mut lines = vec![panel.heading(chapter.level())];
    lines.extend(panel.resources());
    lines.extend(panel.gear());
    lines.extend(panel.switch_states());
    let outlook = chapter.outlook().map(|outlook| panel.outlook(outlook));
    // Room is given in order of urgency. What changes least sits at the foot, where it does not
    // jump about.
    let mut space =
        usize::from(inner.height).saturating_sub(lines.len() + 2 + outlook.iter().len());
    lines.extend(panel.titled_list("In sight", panel.in_sight(), &mut space));
    let lists = [
        ("Keys", panel.keys()),
        ("Pack", panel.pack()),
        ("Locks", panel.locks()),
        ("Relics", panel.relics()),
    ];
    let [keys, pack, locks, relics] =
        lists.map(|(title, rows)| panel.titled_list(title, rows, &mut space));
    lines.extend(
        vec![Line::default(); space]
            .into_iter()
            .chain(locks)
            .chain(keys)
            .chain(pack)
            .chain(relics),
    );
    lines.extend([
        panel.rule("Difficulty"),
        panel.forecast(chapter, game.difficulty()),
    ]);
    lines.extend(outlook);
    draw_lines(frame, inner, lines);
}

impl SidePanel<'_> {
    /// Text on the left and a note on the right.
    fn row(&self, glyph: Glyph, text: &str, note_ink: Ink, note: &str) -> Line<'static> {
        let theme = &self.context.theme;
        let symbol = glyph.symbol(self.context.settings.display.has_plain_glyphs());
        let text = fitted(&plain(text), TEXT.saturating_sub(2 + note.chars().count()));
        Line::from(vec![
            theme.span(glyph.ink, format!("{symbol} ")),
            theme.span(Ink::Text, text),
            theme.span(note_ink, note),
        ])
    }

    fn rule(&self, title: &str) -> Line<'static> {
        let theme = &self.context.theme;
        Line::from(vec![
            theme.span(Ink::Dim, format!("{title} ")),
            theme.span(Ink::Faint, "─".repeat(TEXT.saturating_sub(title.len() + 1))),
        ])
    }

    /// As much of a titled list as fits in `space` rows, which it takes from.
    fn titled_list(
        &self,
        title: &str,
        mut rows: Vec<Line<'static>>,
        space: &mut usize,
    ) -> Vec<Line<'static>> {
        let shown = rows.len().min(space.saturating_sub(1));
        let heading = match rows.len() - shown {
            _ if shown == 0 => return Vec::new(),
            0 => self.rule(title),
            hidden => self.rule(&format!("{title} (and {hidden} more)")),
        };
        rows.truncate(shown);
        rows.insert(0, heading);
        *space -= rows.len();
        rows
    }

    /// A row for each different thing, with its count.
    fn tally<T: Ord + Copy>(
        &self,
        mut held: Vec<T>,
        look: impl Fn(T) -> (Glyph, String),
    ) -> Vec<Line<'static>> {
        held.sort();
        let row = |copies: &[T]| {
            let (glyph, name) = look(copies[0]);
            let count = if copies.len() > 1 {
                format!("x{}", copies.len())
            } else {
                String::new()
            };
            self.row(glyph, &name, Ink::Dim, &count)
        };
        held.chunk_by(|a, b| a == b).map(row).collect()
    }

    fn heading(&self, level: &Level) -> Line<'static> {
        let theme = &self.context.theme;
        let content = self.view.content();
        let floor = format!(" Floor {}", level.depth);
        let name = level.name.as_deref().unwrap_or(level.region_name(content));
        let name = fitted(name, TEXT.saturating_sub(floor.len()));
        let style = ratatui::style::Style::new()
            .fg(theme.palette(level, content).wall.into())
            .bold();
        Line::from(vec![
            ratatui::text::Span::styled(name, style),
            theme.span(Ink::Text, floor),
        ])
    }

    fn resources(&self) -> [Line<'static>; 3] {
        let theme = &self.context.theme;
        let hero = &self.view.hero().state;
        let resources = [
            ("Health", Ink::Health, hero.health.max(0), hero.max_health),
            ("Shield", Ink::Shield, hero.shield, hero.max_shield),
            ("Energy", Ink::Energy, hero.energy, hero.max_energy),
        ];
        resources.map(|(name, ink, value, most)| {
            let [full, empty] = bar(theme, ink, value, most, 10);
            let figures = theme.span(Ink::Text, format!("{:>6}", format!("{value}/{most}")));
            Line::from(vec![
                theme.span(Ink::Dim, format!("{name} ")),
                full,
                empty,
                figures,
            ])
        })
    }

    fn gear(&self) -> Vec<Line<'static>> {
        let view = self.view;
        let hero = self.view.hero();
        let content = self.view.content();
        let (id, weapon) = hero.weapon(content);
        let price = if weapon.energy > 0 {
            format!(" -{}e", weapon.energy)
        } else {
            String::new()
        };
        let item = content.item(id);
        // What perks make of the next blow at the nearest monster.
        let nearest = view.monsters().first().copied();
        let throw = |foe: &Monster| match view.landing(hero.pos, foe.pos) {
            Some((_, harm)) if view.touches(hero.pos, foe.pos) => harm,
            _ => 0,
        };
        let edge = match nearest.map_or(0, |foe| view.edge(foe, view.footing()) + throw(foe)) {
            0 => String::new(),
            more => format!("{more:+}"),
        };
        let mut lines = vec![self.row(
            Glyph::of_item(item),
            &item.name,
            Ink::Dim,
            &format!("{}{edge} dmg{price}", weapon.rating),
        )];
        for &tool in &hero.tools {
            let is_free = view
                .monsters()
                .iter()
                .any(|monster| view.breaks_a_defence(tool, monster.pos));
            let note = match (view.recharge(tool), content.tool_use(tool)) {
                (0, Some(_)) if is_free => "free".into(),
                (0, Some(usage)) => format!("{} energy", usage.energy),
                (0, None) => String::new(),
                (turns, _) => format!("wait {turns}"),
            };
            lines.push(self.row(Glyph::of_tool(tool), tool.name(), Ink::Dim, &note));
        }
        let pack = format!("pack {}", hero.state.pack.len());
        lines.push(self.row(
            Glyph::plain('$', Ink::Accent),
            &format!("{} treasure", hero.state.treasure),
            Ink::Dim,
            &pack,
        ));
        let mut states = Vec::new();
        if let Some(modifier) = view.modifier() {
            states.push(plain(&modifier.name).into_owned());
        }
        for (name, left) in [("fury", u32::from(hero.fury)), ("ward", hero.ward.into())] {
            if left > 0 {
                states.push(format!("{name} {left}"));
            }
        }
        if view.is_snared() {
            states.push("caught".into());
        }
        if !states.is_empty() {
            let text = format!("  {}", states.join(", "));
            lines.push(self.context.theme.span(Ink::Good, text).into());
        }
        if let left @ 1.. = view.shut_in_with().len() {
            let text = format!("  Shut in: {left} to kill");
            lines.push(self.context.theme.span(Ink::Bad, text).into());
        }
        lines
    }

    /// The switches that are known, those with a part nearest first if there are too many.
    fn switch_states(&self) -> Vec<Line<'static>> {
        let view = self.view;
        let mut known = view.known_switches();
        if known.len() > MOST_SWITCHES {
            let mut parts: Vec<_> = view.handles().collect();
            parts.extend(view.barriers().map(|seen| (seen.at, seen.barrier.switch)));
            parts.sort_by_key(|(pos, _)| pos.manhattan(view.hero().pos));
            known.sort_by_key(|&switch| parts.iter().position(|part| part.1 == switch));
            known.truncate(MOST_SWITCHES);
            known.sort();
        }
        let row = |switch| {
            let state = view.state_of(switch);
            let handle = self.switches.handle(switch, state);
            let label = self.switches.label(switch, state);
            self.row(handle, &view.switch(switch).name, handle.ink, &label)
        };
        known.into_iter().map(row).collect()
    }

    /// The keys that are still to be used.
    fn keys(&self) -> Vec<Line<'static>> {
        let mut held = self.view.hero().keys.clone();
        held.retain(|&id| {
            self.view.key(id).kind.model().handling == Handling::Carried
                && !self.view.has_served(id)
        });
        self.tally(held, |id| {
            (self.glyphs.key(id), self.view.key(id).name.clone())
        })
    }

    fn pack(&self) -> Vec<Line<'static>> {
        self.items(&self.view.hero().state.pack)
    }

    fn relics(&self) -> Vec<Line<'static>> {
        self.items(&self.view.hero().state.relics)
    }

    fn items(&self, held: &[ItemId]) -> Vec<Line<'static>> {
        self.tally(held.to_vec(), |id| {
            let item = self.view.content().item(id);
            (Glyph::of_item(item), item.name.clone())
        })
    }

    /// The locks that have been seen and are still shut, those that would open first.
    fn locks(&self) -> Vec<Line<'static>> {
        let mut locks: Vec<_> = self
            .view
            .locks()
            .filter(|seen| !self.view.sees(seen.at))
            .collect();
        locks.sort_by_key(|seen| (!seen.can_open, seen.name()));
        let mut rows: Vec<_> = locks.into_iter().map(|seen| self.lock(seen)).collect();
        rows.dedup();
        rows
    }

    fn lock(&self, seen: SeenLock) -> Line<'static> {
        let note = if seen.can_open && !seen.lock.is_disguised() {
            "opens"
        } else {
            ""
        };
        self.row(self.glyphs.lock(seen), &seen.name(), Ink::Good, note)
    }

    /// Monsters, then the name of each lock, key, item and hazard in view: the map's legend.
    fn in_sight(&self) -> Vec<Line<'static>> {
        let view = self.view;
        let content = self.view.content();
        let mut lines = Vec::new();
        for monster in view.monsters() {
            lines.push(self.monster(monster));
            lines.extend(self.defence(monster));
            lines.extend(self.surprise(monster));
            if let Some(key) = view.key_carried_by(monster) {
                let text = format!("has the {}", view.key(key).name);
                lines.push(self.row(self.glyphs.key(key), &text, Ink::Dim, ""));
            }
        }
        let mut locks: Vec<SeenLock> = Vec::new();
        let mut legend = Vec::new();
        let mut list = |group, name: &str, glyph| {
            legend.push(LegendEntry {
                group,
                name: name.into(),
                glyph,
            })
        };
        for &pos in view.in_sight() {
            if let Some(seen) = view.lock_at(pos)
                && locks.iter().all(|known| known.name() != seen.name())
            {
                locks.push(seen);
            }
            if let Some(tile) = view.tile(pos)
                && let Some(glyph) = Glyph::of_way(tile)
            {
                list(LegendGroup::Ways, tile.name(), glyph);
            }
            if let Some((glyph, name)) = Glyph::of_omen(view, pos)
                && view.lock_at(pos).is_none()
            {
                list(LegendGroup::Omens, name, glyph);
            }
            if let Some(seen) = view.barrier_at(pos) {
                let now = if seen.is_open { "open" } else { "shut" };
                let glyph = self.switches.barrier(seen.barrier, seen.is_open);
                list(
                    LegendGroup::Barriers,
                    &format!("{}, {now}", seen.name),
                    glyph,
                );
            }
            if let Some(id) = view.handle_at(pos) {
                let glyph = self.switches.handle(id, view.state_of(id));
                list(LegendGroup::Handles, &view.switch(id).handle_name(), glyph);
            }
            match view.thing_at(pos) {
                Some(Thing::Key(id)) => {
                    list(LegendGroup::Keys, &view.key(id).name, self.glyphs.key(id))
                }
                Some(Thing::Item(id)) => {
                    let item = content.item(id);
                    list(LegendGroup::Items, &item.name, Glyph::of_item(item));
                }
                None => {}
            }
            if let Some(id) = view.hazard_at(pos) {
                let kind = content.hazard(id);
                list(
                    LegendGroup::Hazards,
                    &kind.name,
                    Glyph::plain(kind.glyph, Ink::Tint(kind.tint)),
                );
            }
        }
        locks.sort_by_key(|seen| seen.id);
        lines.extend(locks.into_iter().map(|seen| self.lock(seen)));
        legend.sort_by(|a, b| (a.group, &a.name).cmp(&(b.group, &b.name)));
        legend.dedup();
        for entry in legend {
            lines.push(self.row(entry.glyph, &entry.name, Ink::Dim, ""));
        }
        lines
    }

    fn monster(&self, monster: &Monster) -> Line<'static> {
        let kind = self.view.kind(monster);
        let health = format!("{}/{}", monster.health, kind.health);
        let (ink, note): (Ink, String) = match monster.mind {
            mind if !mind.is_hostile() => (Ink::Dim, mind.name().into()),
            _ if self.view.is_dazed(monster) => (Ink::Good, format!("dazed {health}")),
            _ => (Ink::Bad, health),
        };
        self.row(
            Glyph::plain(kind.glyph, Ink::Tint(kind.tint)),
            &kind.name,
            ink,
            &format!(" {note}"),
        )
    }

    /// Only for a hero who gains by it.
    fn surprise(&self, monster: &Monster) -> Option<Line<'static>> {
        let gains = self.view.perks().any(|perk| {
            matches!(
                perk,
                Perk::Blows(When::Surprised, _) | Perk::Dazes(When::Surprised)
            )
        });
        let is_news = gains && monster.mind.is_hostile() && self.view.is_surprised(monster);
        is_news.then(|| self.context.theme.span(Ink::Good, "  surprised").into())
    }

    fn defence(&self, monster: &Monster) -> Option<Line<'static>> {
        self.view.kind(monster).nature().shell?;
        let (ink, state) = match self.view.turns_unshelled(monster) {
            0 if self.view.is_shelled(monster) => (Ink::Bad, "  defence whole".into()),
            0 => (Ink::Good, "  defence gone".into()),
            turns => (
                Ink::Good,
                format!("defence broken, {}", counted(turns, "turn")),
            ),
        };
        Some(self.context.theme.span(ink, state).into())
    }

    fn outlook(&self, outlook: &Outlook) -> Line<'static> {
        let risk = format!(
            "death {}",
            risk_in_words(outlook.risk())
                .replace("under ", "<")
                .replace("over ", ">")
        );
        let range = fitted(
            &format!("{} to {}", outlook.low, outlook.high),
            TEXT.saturating_sub(risk.len()),
        );
        self.context.theme.span(Ink::Dim, range + &risk).into()
    }

    fn forecast(&self, chapter: &Chapter, actual: i32) -> Line<'static> {
        let forecast = chapter.forecast();
        let theme = &self.context.theme;
        let so_far = format!("so far {actual}");
        let forecast_text = fitted(
            &format!("forecast {forecast}"),
            TEXT.saturating_sub(so_far.len()),
        );
        Line::from(vec![
            theme.span(Ink::Text, forecast_text),
            theme.span(
                if actual > forecast {
                    Ink::Bad
                } else {
                    Ink::Good
                },
                so_far,
            ),
        ])
    }
}
