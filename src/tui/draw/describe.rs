//! What examining a tile tells the player.

use super::glyphs::Glyph;
use super::scene::Scene;
use super::switch_glyphs::SwitchGlyphs;
use crate::content::locks::Handling;
use crate::floor::Tile;
use crate::game::{Monster, Refusal, SeenBarrier, Thing, View};
use crate::grid::Pos;
use crate::mission::SwitchId;
use crate::source::{counted, plain};
use crate::tui::preferences::theme::Ink;
use crate::tui::words::english::{capitalised, one};
use crate::tui::words::kit::about_item;
use crate::tui::words::switches::Upshot;

/// A title, its colour, and the sentences that follow it.
pub struct Description {
    pub title: String,
    pub ink: Ink,
    pub text: String,
}

impl Description {
    fn new(title: String, ink: Ink, text: String) -> Self {
        Self { title, ink, text }
    }
}

/// `ascii` says how the marks that it speaks of are drawn.
pub fn describe(scene: &Scene, pos: Pos, ascii: bool) -> Description {
    let view = scene.game.view();
    let is_exit = view.exit() == Some(pos) && view.monster_at(pos).is_none();
    let Description {
        mut title,
        ink,
        mut text,
    } = if is_exit {
        about_exit(scene)
    } else {
        subject(view, pos, ascii)
    };
    // Whatever stands on a landmark is described in its place.
    if let Some(landmark) = scene.game.floor().landmark_at(pos)
        && view.tile(pos).is_some_and(|tile| tile.name() == title)
    {
        title.clone_from(&landmark.name);
        text = format!("{} {text}", landmark.sight);
    }
    if let Some(machine) = view.sign_at(pos) {
        text = format!("{text} {}", machine.warning);
    }
    if view.would_lock_down(pos) {
        text += " The room beyond will shut you in until its monsters are dead.";
    }
    if let Some(sleeper) = view.woken_from(pos).filter(|sleeper| sleeper.pos != pos) {
        text += &format!(" Standing here wakes the {}.", view.kind(sleeper).name);
    }
    if view.danger_at(pos) > 0 {
        text = format!(
            "A blow of {} lands here next turn. {text}",
            view.danger_at(pos)
        );
    } else if let Some((threat, turns @ 2..)) = view.mark_at(pos) {
        text = format!(
            "A blow of {} lands here in {turns} turns. {text}",
            threat.damage
        );
    }
    Description {
        title: capitalised(&plain(&title)),
        ink,
        text: plain(&text).into(),
    }
}

fn subject(view: View, pos: Pos, ascii: bool) -> Description {
    let content = view.content();
    if let Some(monster) = view.monster_at(pos).or(view.quarry_at(pos)) {
        let kind = view.kind(monster);
        return Description::new(
            kind.name.clone(),
            Ink::Tint(kind.tint),
            about_monster(view, monster),
        );
    }
    if let Some((glyph, name)) = Glyph::of_omen(view, pos)
        && (view.is_shut(pos) || view.lock_at(pos).is_none())
    {
        let holds_the_hero = view.is_shut(pos) && !view.shut_in_with().is_empty();
        let text = if holds_the_hero {
            Refusal::ShutIn.to_string()
        } else {
            String::new()
        };
        return Description::new(name.into(), glyph.ink, text);
    }
    if let Some(switch) = view.handle_at(pos) {
        return about_handle(view, switch, ascii);
    }
    if let Some(seen) = view.barrier_barring(pos)
        && view.thing_at(pos).is_none()
        && view.hazard_at(pos).is_none()
    {
        return about_barrier(view, seen, pos);
    }
    match (view.thing_at(pos), view.lock_at(pos), view.hazard_at(pos)) {
        (Some(Thing::Item(id)), ..) => {
            let item = content.item(id);
            Description::new(
                item.name.clone(),
                Glyph::of_item(item).ink,
                capitalised(&about_item(view, id, pos)) + ".",
            )
        }
        (Some(Thing::Key(id)), ..) => {
            let key = view.key(id);
            let verb = if key.kind.model().handling == Handling::Worked {
                "work"
            } else {
                "take"
            };
            Description::new(
                key.name.clone(),
                Glyph::of_key(key).ink,
                format!(
                    "Step on it to {verb} it. It opens {}.",
                    one(key.lock_noun())
                ),
            )
        }
        (_, Some(seen), _) => {
            if let Some(disguise) = seen.lock.kind.model().disguise {
                return Description::new(seen.name(), Ink::Text, disguise.examined.into());
            }
            let state = if seen.can_open {
                "Step into it to open it"
            } else {
                "You cannot open it yet"
            };
            let spends = if seen.lock.consumes {
                ", which it spends"
            } else {
                ""
            };
            Description::new(
                seen.name(),
                Glyph::of_lock(seen.lock.kind, seen.hue()).ink,
                format!("Needs {}{spends}. {state}.", seen.needs()),
            )
        }
        (.., Some(id)) => {
            let hazard = content.hazard(id);
            Description::new(
                hazard.name.clone(),
                Ink::Tint(hazard.tint),
                hazard.describe() + ".",
            )
        }
        _ if pos == view.hero().pos => Description::new(
            "you".into(),
            Ink::Text,
            "Move the cursor to look around.".into(),
        ),
        _ => view.tile(pos).map_or(
            Description::new("unexplored".into(), Ink::Dim, String::new()),
            about_ground,
        ),
    }
}

fn about_handle(view: View, id: SwitchId, ascii: bool) -> Description {
    let glyphs = SwitchGlyphs::new(view.all_switches());
    let (switch, now) = (view.switch(id), view.state_of(id));
    let mut states: Vec<_> = (0..switch.states).map(|it| glyphs.label(id, it)).collect();
    states[usize::from(now)] += " (now)";
    let [opens, shuts] =
        [Glyph::WILL_OPEN, Glyph::WILL_SHUT].map(|mark| format!(" {}", mark.symbol(ascii)));
    let mut text = format!(
        "The {} goes round: {}. The next press makes it {}, which {}.",
        switch.name,
        states.join(", "),
        glyphs.label(id, switch.after(now)),
        Upshot::of_next_press(view, id).in_words([&opens, &shuts]),
    );
    if switch.states > 2 {
        let next = switch.after(now);
        text += &format!(
            " Another makes it {}, which {}.",
            glyphs.label(id, switch.after(next)),
            Upshot::of_press(view, id, next).in_words(["", ""]),
        );
    }
    Description::new(switch.handle_name(), glyphs.sign(id, now).ink, text)
}

/// `pos` is its own tile, or the other end of its underpass.
fn about_barrier(view: View, seen: SeenBarrier, pos: Pos) -> Description {
    let glyphs = SwitchGlyphs::new(view.all_switches());
    let switch = seen.barrier.switch;
    let mut title = format!(
        "{}, {}",
        seen.name,
        if seen.is_open { "open" } else { "shut" }
    );
    if pos != seen.at {
        title = format!("underpass, and at its other end {}", one(&title));
    }
    let handles = match view.handles().filter(|&(_, own)| own == switch).count() {
        0 => "no handle".into(),
        count => counted(count, "handle"),
    };
    let text = format!(
        "Open while the {} is {}, as its posts show. Now it is {}. You have seen {handles} for it.",
        view.switch(switch).name,
        glyphs.open_states(seen.barrier),
        glyphs.label(switch, view.state_of(switch)),
    );
    Description::new(title, glyphs.barrier(seen.barrier, false).ink, text)
}

fn about_monster(view: View, monster: &Monster) -> String {
    let kind = view.kind(monster);
    let cost = view.fight_cost(monster);

    let energy = if cost.energy > 0 {
        format!(" and {} energy", cost.energy)
    } else {
        String::new()
    };
    let bond = match view.key_carried_by(monster) {
        Some(key) => format!(
            "It carries the {}, and keeps to its room. ",
            view.key(key).name
        ),
        None if view.keeps_to_its_room(monster) => "It keeps to its room. ".into(),
        None => String::new(),
    };
    let lead = if view.is_shelled(monster) {
        "With its defence broken, a fight"
    } else {
        "A fight"
    };
    let edge = match view.edge(monster, view.footing()) {
        0 => String::new(),
        more => format!(" A blow now would do {more:+}."),
    };
    let company = match view.set_piece_of(monster) {
        Some(piece) if !kind.guardian => format!(" {}: {}", capitalised(&piece.name), piece.told),
        _ => String::new(),
    };
    format!(
        "{bond}{} of {} health, hits for {}, {}. {} {lead} would take {} and cost about {} health or shield{energy}.{edge}{company}",
        monster.health,
        kind.health,
        view.hit_from(monster, view.footing()),
        monster.mind.name(),
        kind.describe(),
        counted(cost.blows, "blow"),
        cost.damage,
    )
}

fn about_exit(scene: &Scene) -> Description {
    let (title, text) = if scene.is_last_floor {
        (
            scene.game.content().world().prize.as_str(),
            "Stand on it and descend, to take it and win.",
        )
    } else {
        (
            "stairs down",
            "They restore you. Keys are left behind; tools and your pack are not.",
        )
    };
    let guarded = if scene.game.guardian().is_some() {
        "Shut while the guardian lives. "
    } else {
        ""
    };
    Description::new(title.into(), Ink::Accent, format!("{guarded}{text}"))
}

fn about_ground(tile: Tile) -> Description {
    let text = match tile {
        Tile::Ledge => "Step into it from above to drop down. There is no climbing back.",
        Tile::Underpass => "Step into it to come out at its other end.",
        Tile::Window => "You can see through it, but nothing passes.",
        _ if tile.is_walkable() => "",
        _ if tile.is_opaque() => "It blocks the way and the view.",
        _ => "It blocks the way, but not the view.",
    };
    Description::new(tile.name().into(), Ink::Text, text.into())
}
