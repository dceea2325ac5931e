//! The pop-up menus of play: the inventory, tools, places to travel to, hints, and leaving.

use ratatui::text::Line;

use super::cursor::{Cursor, Purpose};
use super::menu::Menu;
use super::screen::Next;
use crate::autopilot::Aim;
use crate::content::Slot;
use crate::content::ids::ItemId;
use crate::content::locks::Handling;
use crate::game::{Command, Daring, HintKind, Thing, View};
use crate::grid::Pos;
use crate::mission::Tool;
use crate::run::Run;
use crate::source::plain;
use crate::tui::draw::camera::Camera;
use crate::tui::draw::glyphs::Glyph;
use crate::tui::draw::key_glyphs::KeyGlyphs;
use crate::tui::draw::switch_glyphs::SwitchGlyphs;
use crate::tui::draw::widgets::fitted;
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Session};
use crate::tui::words::clues::{clue, is_paid_for};
use crate::tui::words::english::bearing;
use crate::tui::words::kit::{about_item, rules_in_force, slots_in_words};

/// A choice that acts on the run, and closes the menu.
pub fn then(act: impl FnOnce(&mut Session) + 'static) -> impl FnOnce(&mut Context) -> Next {
    move |context| {
        context.session.as_mut().map(act);
        Next::Pop
    }
}

pub fn playing(command: Command) -> impl FnOnce(&mut Context) -> Next {
    then(move |session| _ = session.play(command))
}

pub fn entry(context: &Context, glyph: Glyph, name: &str, about: &str) -> Line<'static> {
    let theme = &context.theme;
    let symbol = glyph.symbol(context.settings.display.has_plain_glyphs());
    let name = theme.span(Ink::Text, fitted(&plain(name), 19) + " ");
    Line::from(vec![
        theme.span(glyph.ink, format!("{symbol} ")),
        name,
        theme.span(Ink::Dim, plain(about)),
    ])
}

pub fn inventory(view: View, context: &Context) -> Menu {
    let hero = view.hero();
    let content = view.content();
    let item = |id: ItemId, suffix: &str| {
        let item = content.item(id);
        entry(
            context,
            Glyph::of_item(item),
            &format!("{}{suffix}", item.name),
            &hero.state.describe(content, id),
        )
    };
    let mut menu = Menu::new("Inventory");
    let mut pack = hero.state.pack.clone();
    pack.sort();
    menu.note(context.theme.span(
        Ink::Dim,
        if pack.is_empty() {
            "Your pack is empty"
        } else {
            "Pack (using one takes a turn)"
        },
    ));
    for copies in pack.chunk_by(|a, b| a == b) {
        let count = if copies.len() > 1 {
            format!(" x{}", copies.len())
        } else {
            String::new()
        };
        menu.choice(item(copies[0], &count), playing(Command::Use(copies[0])));
    }
    let weapons = slots_in_words(view, Slot::Weapon) + " (* in hand; changing takes no time)";
    menu.note(context.theme.span(Ink::Dim, weapons));
    for &id in &hero.state.weapons {
        menu.choice(
            item(id, if id == hero.wielded { " *" } else { "" }),
            playing(Command::Wield(id)),
        );
    }
    if !hero.tools.is_empty() {
        let heading = format!(
            "Tools ({} on the map aims one)",
            context.key_name(Action::Tool)
        );
        menu.note(context.theme.span(Ink::Dim, heading));
    }
    for usage in hero.tools.iter().filter_map(|&tool| content.tool_use(tool)) {
        menu.indented_note(entry(
            context,
            Glyph::of_tool(usage.tool),
            usage.tool.name(),
            &usage.describe(),
        ));
    }
    if !hero.state.relics.is_empty() {
        menu.note(
            context
                .theme
                .span(Ink::Dim, slots_in_words(view, Slot::Relic)),
        );
    }
    for &id in &hero.state.relics {
        menu.indented_note(item(id, ""));
    }
    for (name, perks) in rules_in_force(view) {
        let name = context.theme.span(Ink::Text, format!("{name}: "));
        menu.note(Line::from(vec![name, context.theme.span(Ink::Dim, perks)]));
    }
    menu
}

/// A choice among tools, each with its target, the best first.
pub fn tools(usable: &[(Tool, Pos)], view: View, camera: Camera, context: &Context) -> Menu {
    let mut menu = Menu::new("Which tool?");
    for &(tool, target) in usable {
        let about = match view.content().tool_use(tool) {
            Some(usage) if !view.breaks_a_defence(tool, target) => usage.describe(),
            _ => "free: a hit breaks its defence".into(),
        };
        let label = entry(context, Glyph::of_tool(tool), tool.name(), &about);
        let aim =
            move |_: &mut Context| Next::replace(Cursor::new(Purpose::Tool(tool), target, camera));
        menu.lettered(tool.name().chars().next(), label, aim);
    }
    // Twice the tool key uses a tool, however many there are.
    let (tool, target) = usable[0];
    if let Some(monster) = view.monster_at(target) {
        let label = format!(
            "Use the {} on the {} now",
            tool.name(),
            plain(&view.kind(monster).name)
        );
        let letter = context
            .settings
            .keys
            .key(Action::Tool)
            .and_then(|key| key.letter());
        menu.lettered(
            letter,
            context.theme.span(Ink::Text, label),
            playing(Command::Tool(tool, target)),
        );
    }
    menu
}

/// The stairs, the handles and locks seen, what was left lying, and the keys held.
pub fn places(view: View, context: &Context) -> Menu {
    let mut menu = Menu::new("Travel: places, locks and keys");
    let glyphs = KeyGlyphs::new(view, context);
    let travel = |to: Pos| then(move |session| session.set_off(Aim::Travel(to)));
    if let Some(exit) = view.exit() {
        let is_far =
            exit != view.hero().pos && view.route(Daring::ANYTHING, |to| to == exit).is_none();
        menu.lettered(
            Some('>'),
            entry(
                context,
                Glyph::STAIRS,
                "the way down",
                if is_far { "out of reach" } else { "" },
            ),
            travel(exit),
        );
    }
    let switches = SwitchGlyphs::new(view.all_switches());
    let here = view.hero().pos;
    let is_cut_off = |pos| pos != here && view.route(Daring::ANYTHING, |to| to == pos).is_none();
    let mut handles: Vec<_> = view.handles().collect();
    handles.sort_by_cached_key(|&(pos, _)| (pos == here, is_cut_off(pos), pos.manhattan(here)));
    for (pos, switch) in handles {
        let state = view.state_of(switch);
        let mut about = format!(
            "now {}; {}",
            switches.label(switch, state),
            bearing(here, pos)
        );
        if is_cut_off(pos) {
            about += "; out of reach";
        }
        let name = view.switch(switch).handle_name();
        let label = entry(context, switches.handle(switch, state), &name, &about);
        menu.choice(label, travel(pos));
    }
    let mut locks: Vec<_> = view.locks().collect();
    locks.sort_by_key(|seen| (!seen.can_open, seen.at.manhattan(view.hero().pos)));
    for seen in locks {
        let about = match (seen.lock.is_disguised(), seen.can_open) {
            (true, _) => "might open".into(),
            (_, true) => format!("you can open it with {}", seen.needs()),
            (_, false) => format!("needs {}", seen.needs()),
        };
        let label = entry(context, glyphs.lock(seen), &seen.name(), &about);
        menu.choice(label, travel(seen.at));
    }
    for (pos, thing) in view.things() {
        let label = match thing {
            Thing::Key(id) => entry(context, glyphs.key(id), &view.key(id).name, "not yet taken"),
            Thing::Item(id) => {
                let item = view.content().item(id);
                let mut about = about_item(view, id, pos);
                if view.sign_at(pos).is_some() {
                    about += "; springs something";
                }
                entry(context, Glyph::of_item(item), &item.name, &about)
            }
        };
        menu.choice(label, travel(pos));
    }
    for carrier in view.carriers() {
        if let Some(id) = view.key_carried_by(carrier) {
            let about = format!("carried by the {}", view.kind(carrier).name);
            let label = entry(context, glyphs.key(id), &view.key(id).name, &about);
            menu.choice(label, travel(carrier.pos));
        }
    }
    let held = view
        .hero()
        .keys
        .iter()
        .map(|&id| view.key(id))
        .filter(|key| key.kind.model().handling == Handling::Carried);
    let held: Vec<_> = held.map(|key| plain(&key.name)).collect();
    menu.paragraph(
        &format!(
            "Keys held: {}",
            if held.is_empty() {
                "none".into()
            } else {
                held.join(", ")
            }
        ),
        &context.theme,
    );
    menu
}

/// Each hint with its cost. The next move is on offer once a nudge has been bought on this floor.
pub fn hints(run: &Run, context: &Context) -> Menu {
    let theme = &context.theme;
    let mut menu = Menu::new("Ask for a hint");
    let mut turns = run.chapter().turns().iter();
    let has_been_nudged = turns.any(|turn| turn.0 == Command::Hint(HintKind::Nudge));
    for (kind, what) in [
        (HintKind::Nudge, "What to think about"),
        (HintKind::NextMove, "What to do next"),
    ] {
        let Some(text) = clue(run.game(), kind) else {
            return Menu::notice(
                "No hint",
                "This floor is too intricate to advise on.",
                theme,
            );
        };
        let priced = format!("{what}: costs {} points of score", kind.points());
        if kind == HintKind::NextMove && !has_been_nudged {
            menu.note(theme.span(Ink::Dim, format!("   {priced}, after the first")));
        } else if is_paid_for(run.chapter(), kind) {
            let label = theme.span(Ink::Text, format!("{what}: paid for, so free"));
            menu.choice(label, then(move |session| session.say(Ink::Text, text)));
        } else {
            menu.choice(theme.span(Ink::Text, priced), playing(Command::Hint(kind)));
        }
    }
    menu
}

pub fn leave(context: &Context) -> Menu {
    let mut menu = Menu::new("Leave");
    let label = |text: &str| context.theme.span(Ink::Text, text);
    menu.lettered(
        Some('s'),
        label("Save, and leave the run for later"),
        |context| {
            context.session.take_if(|session| session.settle());
            Next::Pop
        },
    );
    menu.lettered(
        Some('A'),
        label("Abandon the run for good"),
        playing(Command::Abandon),
    );
    menu.mark_final();
    menu
}
