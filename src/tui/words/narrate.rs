//! Putting turns into words.

use super::english::capitalised;
use super::teller::Teller;
use super::witness::Memory;
use crate::content::perk::describe_all;
use crate::game::{Event, Game};
use crate::run::{Chapter, Run};
use crate::source::plain;
use crate::tui::preferences::theme::Ink;

/// How many messages are kept.
pub const HISTORY: usize = 400;

/// One sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub text: String,
    pub ink: Ink,
    /// How many turns of the run had been played when it was said.
    pub turn: usize,
}

/// What is said on reaching a floor.
pub fn arrival(run: &Run, chapter: &Chapter) -> Vec<Message> {
    let content = run.content();
    let (depth, level) = (chapter.depth(), chapter.level());
    let region = level.region_name(content);
    let place = match &level.name {
        Some(name) => format!("Floor {depth}, {name}, in the {region}."),
        None => format!("Floor {depth}, in the {region}."),
    };
    let mut lines = Vec::new();
    let above = run.chapters().iter().find(|it| it.depth() + 1 == depth);
    if let Some(explained) = above.and_then(|above| above.explained(content, true)) {
        lines.push((Ink::Dim, explained));
    }
    lines.push((Ink::Accent, place));
    let idea = chapter
        .level()
        .ideas
        .first()
        .map(|idea| plain(idea.trim_end_matches('.')));
    lines.extend(idea.map(|idea| (Ink::Text, format!("{}.", capitalised(&idea)))));
    if let Some(modifier) = chapter
        .level()
        .floor
        .modifier
        .map(|id| content.modifier(id))
    {
        let perks = describe_all(&modifier.perks);
        lines.push((Ink::Bad, format!("{}: {perks}.", modifier.told)));
    }
    // The first hero's rule can wait until it matters, and the inventory has it.
    if let Some(id) = chapter.arrival().hero.kind
        && chapter.first_turn() == 0
        && id.index() > 0
    {
        let kind = content.hero(id);
        let perks = describe_all(&kind.perks);
        lines.push((Ink::Good, format!("As the {}, {perks}.", kind.name)));
    }
    if run.is_last_floor(chapter) {
        lines.push((
            Ink::Accent,
            format!("{} is here.", capitalised(&content.world().prize)),
        ));
    } else if chapter.first_turn() == 0 {
        lines.push((
            Ink::Text,
            format!("Far below lies {}.", content.world().prize),
        ));
    }
    if run.is_adaptive() {
        lines.push((Ink::Shield, pitch_in_words(chapter)));
    }
    if let Some(foretold) = chapter.foretold() {
        lines.push((Ink::Shield, foretold));
    }
    lines
        .into_iter()
        .map(|(ink, text)| Message {
            text,
            ink,
            turn: chapter.first_turn(),
        })
        .collect()
}

pub fn pitch_in_words(chapter: &Chapter) -> String {
    let how = match chapter.descent().pitch {
        100 => "as hard as".into(),
        pitch @ ..100 => format!("{}% easier than", 100 - pitch),
        pitch => format!("{}% harder than", pitch - 100),
    };
    format!("To suit your form, the floor is made {how} normal.")
}

/// The last messages of a floor on which `turns` have been played, leading to `game`.
pub fn history(
    run: &Run,
    chapter: &Chapter,
    memory: &Memory,
    game: &Game,
    turns: usize,
) -> Vec<Message> {
    let mut told = Vec::new();
    for index in (0..turns).rev() {
        if told.len() >= HISTORY {
            break;
        }
        let turn = chapter.first_turn() + index + 1;
        let events = memory.events(chapter, index);
        let said = with_aside(narrate(game, events, turn), memory.aside(index), turn);
        told.extend(said.into_iter().rev());
    }
    told.extend(
        arrival(run, chapter)
            .into_iter()
            .rev()
            .take(HISTORY.saturating_sub(told.len())),
    );
    told.reverse();
    told
}

/// An aside is about the hero's own deed, which is the first thing that is told.
pub fn with_aside(mut told: Vec<Message>, aside: Option<&str>, turn: usize) -> Vec<Message> {
    if let Some(text) = aside {
        let message = Message {
            text: text.into(),
            ink: Ink::Text,
            turn,
        };
        told.insert(told.len().min(1), message);
    }
    told
}

/// Tells a turn that has been applied to `game`, however long ago.
pub fn narrate(game: &Game, events: &[Event], turn: usize) -> Vec<Message> {
    let teller = Teller { game };
    let mut told: Vec<Message> = Vec::new();
    for event in events {
        if let Event::Overruled(fault) = event {
            let text = format!("The game left out something impossible, which is a bug: {fault}.");
            told.push(Message {
                text,
                ink: Ink::Bad,
                turn,
            });
        }
    }
    let events: Vec<Event> = events
        .iter()
        .filter(|event| event.is_story())
        .cloned()
        .collect();
    for (index, event) in events.iter().enumerate() {
        let before = &events[..index];
        let after = &events[index + 1..];
        let message = teller
            .tell(event, before, after)
            .map(|(ink, text)| Message {
                text: plain(&text).into(),
                ink,
                turn,
            });
        told.extend(
            message.filter(|message| !matches!(event, Event::Mind(..)) || !told.contains(message)),
        );
    }
    told
}
