//! Hiding from a hunter, for a hero who is better off against a foe that is surprised.

use super::footwork::safe_steps;
use crate::content::perk::{Perk, When};
use crate::game::{Command, Monster, View};
use crate::grid::Dir;

/// How many turns it lies in wait.
const LURK: u32 = 5;
/// A hunter that is nearer would see where the hero went.
const HEAD_START: i32 = 3;

#[derive(Clone, Debug, Default)]
pub struct Ambush {
    turns_left: u32,
    /// It hides once in a fight, so that it always comes to blows.
    has_hidden: bool,
}

impl Ambush {
    /// A step out of sight of every foe, or a step that leads to such a tile.
    pub fn hide(&mut self, view: View, foes: &[&Monster]) -> Option<Command> {
        self.turns_left = 0;
        let here = view.hero().pos;
        let gains = view
            .perks()
            .any(|perk| matches!(perk, Perk::Blows(When::Surprised, 2..)));
        let has_time = foes.iter().all(|foe| foe.pos.chebyshev(here) >= HEAD_START);
        if self.has_hidden || !gains || !has_time {
            return None;
        }
        let is_hidden = |pos| foes.iter().all(|foe| !view.could_see(foe.pos, pos));
        let steps = |from| safe_steps(view, from);
        if let Some((dir, _)) = steps(here).find(|&(_, to)| is_hidden(to)) {
            (self.turns_left, self.has_hidden) = (LURK, true);
            return Some(Command::Step(dir));
        }
        let is_far = foes
            .iter()
            .all(|foe| foe.pos.chebyshev(here) > HEAD_START + 1);
        let leads_to_cover =
            |&(_, to): &(Dir, _)| is_far && steps(to).any(|(_, next)| is_hidden(next));
        steps(here)
            .find(leads_to_cover)
            .map(|(dir, _)| Command::Step(dir))
    }

    /// With no foe in sight.
    pub fn lurk(&mut self) -> Option<Command> {
        if self.turns_left == 0 {
            return None;
        }
        self.turns_left -= 1;
        Some(Command::Wait)
    }

    pub fn sprung(&mut self) {
        self.has_hidden = false;
    }
}
