//! The hint line, which teaches each key when it first matters. It names only keys that will work.

use ratatui::text::Line;

use super::widgets::key_hints;
use crate::autopilot::{Aim, hunter_near, next_blow};
use crate::content::Effect;
use crate::content::perk::Perk;
use crate::game::{Event, Game, View};
use crate::grid::Dir;
use crate::run::{Outcome, Run};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Session};

/// For this many turns of a run, the hint is how to move.
const FIRST_STEPS: usize = 4;

pub fn hint(session: &Session, context: &Context, width: u16) -> Line<'static> {
    let run = session.run();
    let theme = &context.theme;
    if let Some(trouble) = session.trouble() {
        return theme
            .span(Ink::Bad, format!(" NOT SAVED, trying again; {trouble}"))
            .into();
    }
    if run.outcome() != Outcome::Playing {
        return key_hints(theme, &[("Enter", "see how the run went")]);
    }
    if session.walk.is_some() {
        return key_hints(theme, &[("Esc", "stop")]);
    }
    let view = run.game().view();
    if view.danger_at(view.hero().pos) > 0 {
        return theme
            .span(
                Ink::Accent,
                " A heavy blow will land where you stand: step off the marked tiles!",
            )
            .into();
    }
    if let Some((_, turns)) = view.mark_at(view.hero().pos) {
        let warning =
            format!(" A heavy blow lands here in {turns} turns: get off the numbered tiles!");
        return theme.span(Ink::Accent, warning).into();
    }
    if let Some(advice) = advice(view) {
        return theme.span(Ink::Accent, format!(" {advice}")).into();
    }
    let named = |(action, what)| Some((context.settings.keys.key(action)?.to_string(), what));
    let mut hints: Vec<_> = suggestions(run).into_iter().filter_map(named).collect();
    // With the fight key and every walk refused, only the player's own steps are left.
    let is_cornered = hunter_near(view).is_some() && next_blow(view).is_err();
    if run.turns() < FIRST_STEPS || is_cornered {
        let keys = [
            Dir::W,
            Dir::S,
            Dir::N,
            Dir::E,
            Dir::NW,
            Dir::NE,
            Dir::SW,
            Dir::SE,
        ]
        .map(|dir| {
            context
                .settings
                .keys
                .key(Action::Move(dir))
                .map(|key| key.to_string())
                .unwrap_or_default()
        });
        let place = if is_cornered { hints.len().min(1) } else { 0 };
        hints.insert(
            place,
            (format!("arrows/{}", keys.concat()), "move, attack".into()),
        );
    }
    hints.truncate(4);
    hints.extend(named((Action::Help, "help".into())));
    loop {
        let line = key_hints(
            theme,
            &hints
                .iter()
                .map(|(key, what)| (key.as_str(), what.as_str()))
                .collect::<Vec<_>>(),
        );
        if line.width() <= width.into() || hints.len() <= 2 {
            return line;
        }
        hints.remove(hints.len() - 2);
    }
}

/// What to do about a guardian, while plain blows will not serve and the hero need not heal first.
fn advice(view: View<'_>) -> Option<&str> {
    let (foe, state) = (view.adversary()?, &view.hero().state);
    let kind = view.kind(foe);
    let applies = view.is_shelled(foe) || kind.nature().shell.is_none();
    (applies && !kind.advice.is_empty() && !state.needs_healing()).then_some(&kind.advice)
}

/// The actions that would help now, the most pressing first.
pub fn suggestions(run: &Run) -> Vec<(Action, String)> {
    let game = run.game();
    let view = run.game().view();
    let hero = view.hero();
    let content = view.content();
    let monsters = view.monsters();
    let mut hints: Vec<(Action, String)> = Vec::new();
    let mut offer = |wanted: bool, action, what: &str| {
        if wanted && hints.iter().all(|hint| hint.0 != action) {
            hints.push((action, what.to_owned()));
        }
    };
    let on_exit = hero.pos == game.floor().exit && game.guardian().is_none();
    let leave = if run.is_last_floor(run.chapter()) {
        format!("take {}", content.world().prize)
    } else {
        "descend".into()
    };
    offer(on_exit, Action::Descend, &leave);
    if let Some(id) = view.handle_at(hero.pos) {
        let switch = view.switch(id);
        let face = switch.face();
        let next = switch.state_name(switch.after(view.state_of(id)));
        let deed = format!("{} the {} (to {next})", face.verb, face.handle);
        offer(true, Action::Offer, &deed);
        offer(monsters.is_empty(), Action::Examine, "what it moves");
    }
    if let Some(choices) = view.choices_at(hero.pos) {
        let what = match choices.offer {
            Some(_) => "see what is on offer".into(),
            None => format!("take the {}", content.item(choices.items[0]).name),
        };
        offer(true, Action::Offer, &what);
    }
    if let Some((altar, price)) = view.altar_underfoot() {
        offer(
            price <= hero.state.treasure && !view.would_waste(altar),
            Action::Offer,
            &hero.state.describe(content, altar),
        );
    }
    let heals = |&id| {
        content
            .item(id)
            .effects()
            .iter()
            .any(|effect| matches!(effect, Effect::Heal(_)))
    };
    offer(
        hero.state.needs_healing() && hero.state.pack.iter().any(heals),
        Action::Inventory,
        "heal yourself",
    );
    let shelled = monsters
        .iter()
        .filter(|monster| view.is_shelled(monster))
        .find_map(|monster| {
            view.kind(monster)
                .weakness()
                .filter(|&tool| view.tool_cost(tool, monster.pos).is_ok())
        });
    match shelled {
        Some(tool) => offer(
            true,
            Action::Tool,
            &format!("break its defence with the {}", tool.name()),
        ),
        None => offer(can_use_a_tool(game), Action::Tool, "use a tool"),
    }
    let at_range = monsters
        .iter()
        .any(|monster| monster.pos.chebyshev(hero.pos) > 1 && view.weapon_reaches(monster.pos));
    offer(at_range, Action::Fire, "fire");
    let found_weapon = run.chapter().turns().last().is_some_and(|turn| {
        turn.1
            .iter()
            .any(|event| matches!(*event, Event::Took(id) if content.item(id).weapon().is_some()))
    });
    let hunted = monsters.iter().any(|monster| monster.mind.is_hostile());
    let is_marked = view.in_sight().iter().any(|&pos| view.danger_at(pos) > 0);
    offer(
        (found_weapon || hunted) && hero.state.weapons.len() > 1,
        Action::Weapon,
        "next weapon",
    );
    let has_quarry = !view.shut_in_with().is_empty()
        || monsters
            .iter()
            .any(|it| view.key_carried_by(it).is_some() && view.is_exposed(it.pos));
    offer(
        (hunted || has_quarry) && next_blow(view).is_ok(),
        Action::Fight,
        if view.perks().any(|perk| perk == Perk::Dances) {
            "a weak blow (stepping round is better)"
        } else {
            "fight"
        },
    );
    offer(
        is_marked && !hunted,
        Action::Wait,
        "wait for the blow to land",
    );
    offer(!monsters.is_empty(), Action::Examine, "examine");
    let sees_a_sign = view
        .in_sight()
        .iter()
        .any(|&pos| view.sign_at(pos).is_some());
    offer(sees_a_sign, Action::Examine, "read the signs");
    let can_explore = Aim::Explore.is_possible(view);
    offer(can_explore, Action::Explore, "explore");
    let can_reach = |pos| Aim::Travel(pos).is_possible(view);
    let can_leave = view.exit().is_some_and(can_reach);
    let has_switches = !view.known_switches().is_empty();
    let is_stuck = has_switches && !can_explore && !hunted && !on_exit && !can_leave;
    let can_flip = is_stuck && view.handles().any(|(pos, _)| can_reach(pos));
    offer(can_flip, Action::Travel, "go to a handle");
    offer(
        view.locks()
            .any(|seen| seen.can_open && !seen.lock.needs.is_empty() && can_reach(seen.at)),
        Action::Travel,
        "go to a lock you can open",
    );
    offer(can_leave, Action::Descend, "go to the stairs");
    offer(has_switches && !hunted, Action::Map, "map");
    offer(is_stuck, Action::Hint, "hint");
    offer(!hero.state.pack.is_empty(), Action::Inventory, "inventory");

    hints
}

fn can_use_a_tool(game: &Game) -> bool {
    let view = game.view();
    view.monsters().iter().any(|monster| {
        view.hero()
            .tools
            .iter()
            .any(|&tool| view.tool_cost(tool, monster.pos).is_ok())
    })
}
