//! A turn's events. Today's say what each did to the hero, and format 1 leaves that to its ledger.

use super::text::ledger::Ledger;
use super::text::tables::Tables;
use super::text::{Fault, lines};
use crate::game::{Event, Turn};
use crate::run::pairing::ReadAs;

/// Puts after each stored event what it did in release 1.
pub fn read(line: lines::Turn, ledger: &mut Ledger, tables: &Tables) -> Result<Turn, Fault> {
    let (command, stored) = line;
    let mut events = Vec::new();
    for event in stored {
        let has_changed_hero = ledger.enter(&event, tables)?;
        let event = event.read();
        let cleared = match event {
            Event::Sprung(hazard, pos) if tables.springs_once(hazard.0) => {
                Some(Event::Cleared(pos))
            }
            _ => None,
        };
        events.push(event);
        events.extend(cleared);
        if has_changed_hero {
            events.push(Event::Became(Box::new(ledger.hero.clone().read())));
        }
    }
    Ok(Turn(command.read(), events).compact())
}
