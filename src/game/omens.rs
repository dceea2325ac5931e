//! What the hero knows of twists: signs, carried keys, and doors that shut.

use super::{Mind, Monster, Thing, View};
use crate::content::machine::Machine;
use crate::grid::Pos;
use crate::mission::KeyId;

impl<'a> View<'a> {
    /// The machine that a seen tile is a sign or the prize of, until it springs.
    pub fn sign_at(self, pos: Pos) -> Option<&'a Machine> {
        let mut armed = self.game.twisted.values().filter_map(|room| room.armed());
        let placed = armed.find(|it| it.prize == pos || it.signs.contains(&pos))?;
        self.has_seen(pos)
            .then(|| &*self.game.floor.machine(placed).machine)
    }

    /// Whether stepping here takes a prize that springs something. An altar waits for its offering,
    /// and a relic or an offer to be chosen.
    #[inline]
    pub fn springs(self, pos: Pos) -> bool {
        let mut armed = self.game.twisted.values().filter_map(|room| room.armed());
        self.game.board.at(pos).has_omen
            && armed.any(|placed| placed.prize == pos)
            && matches!(self.thing_at(pos), Some(Thing::Item(id)) if self.is_picked_up(id))
    }

    pub fn key_carried_by(self, monster: &Monster) -> Option<KeyId> {
        monster.carries
    }

    /// The carriers that stand on ground that has been seen. Their keys give them away, in sight or
    /// not, unless they pass for chests.
    pub fn carriers(self) -> impl Iterator<Item = &'a Monster> {
        let all = self.game.monsters.iter();
        all.filter(move |monster| self.is_known_carrier(monster))
    }

    fn is_known_carrier(self, monster: &Monster) -> bool {
        monster.carries.is_some() && monster.mind != Mind::Lurking && self.has_seen(monster.pos)
    }

    /// One of the [`carriers`](Self::carriers), or of those that the hero is shut in with.
    #[inline]
    pub fn quarry_at(self, pos: Pos) -> Option<&'a Monster> {
        let monster = self.game.monster(self.game.board.at(pos).monster?);
        let holds_the_doors = monster.bound_to.is_some() && monster.bound_to == self.game.shut_in;
        (holds_the_doors || self.is_known_carrier(monster)).then_some(monster)
    }

    /// Whether it is a carrier or holds a room's doors, and so will not follow the hero out.
    pub fn keeps_to_its_room(self, monster: &Monster) -> bool {
        monster.bound_to.is_some()
    }

    /// Whether a lockdown or a machine holds this seen door shut.
    pub fn is_shut(self, pos: Pos) -> bool {
        self.has_seen(pos) && self.game.board.at(pos).is_held
    }

    /// Whether this is a seen doorway of a room that will shut the hero in with its monsters.
    #[inline]
    pub fn would_lock_down(self, pos: Pos) -> bool {
        if !self.game.board.at(pos).has_omen {
            return false;
        }
        for (&id, room) in &self.game.twisted {
            if room.locks_down
                && room.doors.contains(&pos)
                && self.game.garrison(id).next().is_some()
            {
                return self.has_seen(pos) && !self.is_shut(pos);
            }
        }
        false
    }

    /// Who must die for the doors to open. The hero knows where they are, in sight or not.
    pub fn shut_in_with(self) -> Vec<&'a Monster> {
        match self.game.shut_in {
            Some(room) => self.game.garrison(room).collect(),
            None => Vec::new(),
        }
    }
}
