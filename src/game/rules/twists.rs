//! Doors that shut until a room is cleared, and keys that monsters carry.

use super::Referee;
use crate::game::{Event, Who};
use crate::grid::Pos;
use crate::mission::AreaId;

impl Referee<'_> {
    /// Makes the rooms answer to what has just happened. Anybody's move may have brought the hero
    /// into a room or onto a prize, or killed a monster, so this follows each half of a turn.
    pub(super) fn settle_twists(&mut self) {
        self.spring_machines();
        if let Some(room) = self.shut_in
            && self.garrison(room).next().is_none()
        {
            self.emit(Event::Released(room));
        }
        let mut rooms = self.twisted.iter();
        if self.shut_in.is_none()
            && let Some((&id, room)) = rooms.find(|(_, room)| room.tiles.contains(&self.hero.pos))
        {
            if room.tripped_at.is_some() && !room.has_turned {
                self.turn_the_way(id);
            }
            self.lock_down(id);
        }
    }

    fn lock_down(&mut self, id: AreaId) {
        let room = &self.twisted[&id];
        let garrison: Vec<Who> = self.garrison(id).map(|monster| monster.who).collect();
        if room.locks_down && !garrison.is_empty() && self.clear_out(&room.doors.clone()) {
            self.emit(Event::Shut(id));
            for who in garrison {
                self.rouse(who);
            }
        }
    }

    fn turn_the_way(&mut self, room: AreaId) {
        if let Some(slab) = self.slab_of(room, true)
            && self.clear_out(&[slab])
        {
            self.emit(Event::Turned(room));
        }
    }

    /// Lets a dead carrier's key fall where taking it costs nothing and springs nothing.
    pub(super) fn let_key_fall(&mut self, who: Who) {
        let monster = self.monster(who);
        let (Some(_), Some(room)) = (monster.carries, monster.bound_to) else {
            return;
        };
        let is_bare = |pos: Pos| {
            self.board.at(pos).hazard.is_none()
                && self.things_at(pos).next().is_none()
                && self.handle_at(pos).is_none()
                && self.revealed().sign_at(pos).is_none()
                && pos != self.floor.exit
        };
        let place = self.vacancy_in(room, monster.pos, is_bare);
        self.emit(Event::Dropped(who, place.unwrap_or(monster.pos)));
    }

    /// The allowed tile of a room that nobody stands on, and that is nearest to `near`.
    pub(super) fn vacancy_in(
        &self,
        room: AreaId,
        near: Pos,
        is_allowed: impl Fn(Pos) -> bool,
    ) -> Option<Pos> {
        let tiles = self.twisted[&room].tiles.iter().copied();
        let vacant = tiles.filter(|&pos| self.is_vacant(pos) && is_allowed(pos));
        vacant.min_by_key(|pos| pos.manhattan(near))
    }
}
