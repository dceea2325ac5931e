//! Noticing that a fight is getting nowhere, whichever tactic is to blame.

use std::collections::BTreeMap;

use super::footwork::safe_step;
use crate::game::{Command, View, Who};
use crate::grid::Dir;

/// The turns among hunters, with none brought lower than it has been, that make one spell.
const SPELL: u32 = 20;

#[derive(Clone, Debug, Default)]
pub struct Rut {
    lowest_health: BTreeMap<Who, i32>,
    fruitless_turns: u32,
    is_hunted: bool,
}

impl Rut {
    /// Call this once a turn.
    pub fn observe(&mut self, view: View) {
        let mut hunters = view.monsters();
        hunters.retain(|monster| monster.mind.is_hostile());
        self.is_hunted = !hunters.is_empty();
        self.fruitless_turns += u32::from(self.is_hunted);
        for monster in hunters {
            let lowest = self.lowest_health.entry(monster.who).or_insert(i32::MAX);
            if monster.health < *lowest {
                *lowest = monster.health;
                self.fruitless_turns = 0;
            }
        }
    }

    /// Whether to leave clever steps aside. It tries them again in one spell of four.
    pub fn is_deep(&self) -> bool {
        !(self.fruitless_turns / SPELL).is_multiple_of(4)
    }

    /// After several spells, a step that has no purpose but to change the position.
    pub fn shake(&self, view: View) -> Option<Command> {
        let turns = self.fruitless_turns;
        if turns < 5 * SPELL || !turns.is_multiple_of(3) || !self.is_hunted {
            return None;
        }
        let first = (turns / 3 + turns / 7) as usize;
        let mut dirs =
            (first..first + Dir::ALL.len()).map(|index| Dir::ALL[index % Dir::ALL.len()]);
        let dir = dirs.find(|&dir| safe_step(view, view.hero().pos, dir).is_some())?;
        Some(Command::Step(dir))
    }
}
