//! A turn's events. Today's say what each did to the hero, and format 1 leaves that to its ledger.

use super::convert::Stored;
use super::text::ledger::Ledger;
use super::text::tables::Tables;
use super::text::{Fault, lines};
use crate::game::{Event, Turn};

/// Puts after each stored event what it did in release 1.
pub fn read(
    (command, stored): lines::Turn,
    ledger: &mut Ledger,
    tables: &Tables,
) -> Result<Turn, Fault> {
    let (mut events, mut stored) = (Vec::new(), stored.into_iter().peekable());
    while let Some(mut event) = stored.next() {
        let mut hero_changed = ledger.enter(&event, tables)?;
        // A blow that `write` has split is one blow. No monster of release 1 both hurts and
        // pierces.
        if let lines::Event::Hurt(cause, damage) = &mut event
            && let Some(rest @ lines::Event::Pierced(_, more)) =
                stored.next_if(|next| matches!(next, lines::Event::Pierced(by, _) if by == cause))
        {
            hero_changed |= ledger.enter(&rest, tables)?;
            *damage = damage.saturating_add(more);
        }
        let cleared = match event {
            lines::Event::Sprung(hazard, pos) if tables.springs_once(hazard) => {
                Some(Event::Cleared(pos.read()))
            }
            _ => None,
        };
        events.push(event.read());
        events.extend(cleared);
        if hero_changed {
            events.push(Event::Became(Box::new(ledger.hero.clone().read())));
        }
    }
    Ok(Turn(command.read(), events).compact())
}

/// The line that [`read`] turns into this turn, if there is one.
pub fn write(turn: &Turn, ledger: &mut Ledger, tables: &Tables) -> Option<lines::Turn> {
    let mut events: Vec<lines::Event> = Vec::new();
    let (mut health, mut shield) = (ledger.hero.state.health, ledger.hero.state.shield);
    for event in &turn.1 {
        if event.is_story() {
            events.push(Stored::write(event));
        } else if let Event::Became(hero) = event {
            // `Hurt` means that the shield took all that it could. Any other share is written as
            // two parts.
            let (health_lost, shield_lost) =
                (health - hero.state.health, shield - hero.state.shield);
            if let Some(&lines::Event::Hurt(cause, _)) = events.last()
                && health_lost > 0
                && hero.state.shield > 0
            {
                events.pop();
                events.push(lines::Event::Hurt(cause, shield_lost.try_into().ok()?));
                events.push(lines::Event::Pierced(cause, health_lost.try_into().ok()?));
            }
            (health, shield) = (hero.state.health, hero.state.shield);
        }
    }
    let line = (Stored::write(&turn.0), events);
    let read_back = read(line.clone(), ledger, tables).ok()?;
    let happened = turn
        .1
        .iter()
        .filter(|event| !matches!(event, Event::Overruled(_)));
    read_back.1.iter().eq(happened).then_some(line)
}

/// The command and the events that format 1 has words for.
pub fn said(turn: &Turn) -> lines::Turn {
    (
        Stored::write(&turn.0),
        turn.story().map(Stored::write).collect(),
    )
}
