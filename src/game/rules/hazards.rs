//! What each hazard does to whoever steps on it. Its words are in `content/hazard.rs`.

use super::Referee;
use crate::content::ids::HazardId;
use crate::content::perk::Perk;
use crate::content::{HazardRule, Lasts};
use crate::game::{Cause, Event, Game};
use crate::grid::Pos;

impl Game {
    pub(in crate::game) fn harms_hero(&self, hazard: HazardId) -> bool {
        match self.content.hazard(hazard).lasts() {
            _ if self.content.hazard(hazard).is_worked() || self.has_perk(Perk::Surefoot) => false,
            Lasts::Until(tool) => !self.hero.tools.contains(&tool),
            Lasts::Always | Lasts::Once => true,
        }
    }
}

impl Referee<'_> {
    /// Springs the hazard under whoever has just come to a tile.
    pub(super) fn spring_hazard(&mut self, pos: Pos) {
        let Some(id) = self.board.at(pos).hazard else {
            return;
        };
        let springs = match self.content.hazard(id).is_worked() {
            true => pos == self.hero.pos,
            false => pos != self.hero.pos || self.harms_hero(id),
        };
        if !springs {
            return;
        }
        self.emit(Event::Sprung(id, pos));
        if self.content.hazard(id).lasts() == Lasts::Once {
            self.emit(Event::Cleared(pos));
        }
        self.hurt_at(pos, Cause::Hazard(id), self.content.hazard(id).damage);
        self.work_hazard(id, pos);
    }

    /// The rule of each hazard, which follows its damage.
    fn work_hazard(&mut self, id: HazardId, pos: Pos) {
        let is_hero = pos == self.hero.pos;
        match self.content.hazard(id).rule {
            HazardRule::Plain | HazardRule::Fire => {}
            HazardRule::Root => self.wither(pos),
            HazardRule::Valve => self.open_valve(pos),
            HazardRule::Alarm(reach) => self.raise_alarm(pos, reach),
            HazardRule::Snare(turns) => {
                if is_hero {
                    self.emit(Event::Snared(turns));
                } else if let Some(who) = self.monster_at(pos) {
                    self.emit(Event::Dazed(who, turns.saturating_add(1)));
                }
            }
            HazardRule::Burst => {
                for beside in self.ground_around(pos) {
                    if beside != pos {
                        self.hurt_at(beside, Cause::Hazard(id), self.content.hazard(id).damage);
                    }
                }
            }
            HazardRule::Drain(energy) => {
                if is_hero {
                    self.emit(Event::Drained(energy));
                }
            }
        }
    }
}
