//! The story of a finished run, as plain text to keep or share.

use super::{Run, range_verdict, verdict};
use crate::content::ids::ItemId;
use crate::game::{Event, Turn};
use crate::source::{counted, plain};

/// What the hero did, in a line.
pub fn deeds(run: &Run) -> String {
    let events = || {
        run.chapters()
            .iter()
            .flat_map(|chapter| chapter.turns())
            .flat_map(|Turn(_, events)| events)
    };
    let kills = events()
        .filter(|event| matches!(event, Event::Slain(_)))
        .count();
    let locks = events()
        .filter(|event| matches!(event, Event::Opened(_)))
        .count();
    format!(
        "monsters slain: {kills}; locks opened: {locks}; treasure: {}",
        run.game().hero().state.treasure
    )
}

pub fn morgue(run: &Run) -> String {
    let (record, hero) = (run.record(None), run.game().hero());
    let state = &hero.state;
    let list = |names: Vec<&str>| {
        if names.is_empty() {
            "none".into()
        } else {
            names.join(", ")
        }
    };
    let items = |ids: &[ItemId]| {
        list(
            ids.iter()
                .map(|&id| run.content().item(id).name.as_str())
                .collect(),
        )
    };
    let mut story = String::new();
    for (depth, told) in run.story() {
        story += &format!("{depth:>7}  {told}\n");
    }
    let lines = [
        format!("keydelve {}", env!("CARGO_PKG_VERSION")),
        String::new(),
        format!(
            "Seed      {} (ruleset {}, {})",
            record.seed,
            plain(&record.ruleset),
            record.difficulty
        ),
        format!("Hero      {}", run.hero_in_words()),
        format!(
            "Fate      {}, after {}",
            record.fate(),
            counted(record.turns, "turn")
        ),
        format!("Score     {}", record.score),
        format!("Deeds     {}", deeds(run)),
        format!("Health    {} of {}", state.health.max(0), state.max_health),
        format!("Shield    {} of {}", state.shield, state.max_shield),
        format!("Energy    {} of {}", state.energy, state.max_energy),
        format!("Weapons   {}", items(&state.weapons)),
        format!("Relics    {}", items(&state.relics)),
        format!(
            "Tools     {}",
            list(hero.tools.iter().map(|tool| tool.name()).collect())
        ),
        format!("Pack      {}", items(&state.pack)),
        String::new(),
        story,
        record.table(),
        verdict([&record]),
        range_verdict([&record]),
        String::new(),
        run.portrait().join("\n"),
    ];
    lines.join("\n") + "\n"
}
