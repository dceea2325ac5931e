//! What each trait does at the moments of a fight.
//!
//! Its words, limits, cost in a duel and standing nature are in `content/traits.rs`.

use std::sync::Arc;

use super::Referee;
use crate::content::Trait;
use crate::content::perk::Perk;
use crate::game::{Event, Mind, Threat, ThreatKind, Who};
use crate::grid::Dir;

/// The turns for which each move leaves a monster without another.
const BLINK_REST: u8 = 2;
const CHARGE_REST: u8 = 4;
const LOB_REST: u8 = 3;
const MEND_REST: u8 = 2;
const PULL_REST: u8 = 4;
const RETREAT_REST: u8 = 4;
/// Without a rest, a monster that holds its ground could never be struck from the next tile.
const SHOVE_REST: u8 = 2;
const SUMMON_REST: u8 = 3;
const SWAP_REST: u8 = 2;
const MEND_REACH: i32 = 4;

/// A point in a turn at which a monster's traits may act.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cue {
    /// It has just been set hunting.
    Roused,
    /// It begins a turn of hunting.
    Hunts,
    /// It sees the hero, is rested, and may make a move in place of a blow.
    MayMove,
    /// Its plain blow is about to land.
    Aims,
    /// Its plain blow has landed. `push` leads from it through the hero, if they were in touch.
    Landed {
        push: Option<Dir>,
    },
    /// The hero has hit it from the next tile.
    Struck,
    /// That blow is over.
    Reels,
    Dies,
}

/// What came of a cue, besides events.
enum Answer {
    Nothing,
    /// It has used the monster's turn, and needs this many turns of rest.
    Moved(u8),
    ExtraDamage(u8),
}

impl From<Option<u8>> for Answer {
    fn from(rest: Option<u8>) -> Self {
        rest.map_or(Self::Nothing, Self::Moved)
    }
}

impl Referee<'_> {
    /// The rule of each trait.
    fn answer(&mut self, who: Who, rule: &Trait, cue: Cue) -> Answer {
        match (rule, cue) {
            (Trait::Blinks, Cue::Reels) => self.blink(who),
            (&Trait::Calls(reach), Cue::Roused) => {
                self.emit(Event::Called(who));
                self.raise_alarm(self.monster(who).pos, reach);
            }
            (&Trait::Charges { range, damage }, Cue::MayMove) => {
                return self.charge(who, range, damage);
            }
            (&Trait::Drains(energy), Cue::Landed { .. }) if self.hero.state.energy > 0 => {
                self.emit(Event::Drained(energy));
            }
            (&Trait::Enrages(extra), Cue::Aims) if self.is_half_dead(who) => {
                return Answer::ExtraDamage(extra);
            }
            (&Trait::Explodes(damage), Cue::Dies) => self.explode(who, damage),
            (Trait::KeepsDistance, Cue::MayMove) => return self.retreat(who),
            (&Trait::Kegs { range, damage }, Cue::MayMove) => {
                return self.throw_keg(who, range, damage).into();
            }
            (Trait::Leaves(hazard), Cue::Dies) => self.leave(who, hazard),
            (&Trait::Lobs { range, damage }, Cue::MayMove) => return self.lob(who, range, damage),
            (&Trait::Mends(health), Cue::MayMove) => return self.mend(who, health),
            (Trait::Pack, Cue::Aims) if self.has_ally_in_touch(who) => {
                return Answer::ExtraDamage(1);
            }
            (&Trait::Pounds { range, damage }, Cue::MayMove) => {
                return self.pound(who, range, damage).into();
            }
            (&Trait::Pulls(range), Cue::MayMove) => return self.pull(who, range),
            (&Trait::Rams { range, damage }, Cue::MayMove) => {
                return self.ram(who, range, damage).into();
            }
            (&Trait::Regenerates(health), Cue::Hunts) if self.is_wounded(who) => {
                self.emit(Event::Healed(who, health));
            }
            (Trait::Shoves, Cue::Landed { push: Some(dir) }) if self.is_ready(who) => {
                self.emit(Event::Exerted(who, SHOVE_REST));
                self.push_hero(dir);
            }
            (&Trait::Smashes { damage, every }, Cue::MayMove) => {
                return self.smash(who, damage, every);
            }
            (Trait::Splits(young), Cue::Dies) => {
                self.spawn(who, young);
                self.spawn(who, young);
            }
            (&Trait::Steals(most), Cue::Landed { .. }) if self.hero.state.treasure > 0 => {
                let stolen = self.hero.state.treasure.min(most.into());
                self.emit(Event::Robbed(who, stolen as u8));
            }
            (
                &Trait::Storms {
                    refuge,
                    range,
                    damage,
                },
                Cue::MayMove,
            ) => return self.storm(who, refuge, range, damage).into(),
            (&Trait::Sweeps { range, damage }, Cue::MayMove) => {
                return self.sweep(who, range, damage).into();
            }
            (Trait::Summons(young, most), Cue::MayMove) => return self.summon(who, young, *most),
            (Trait::Swaps, Cue::Landed { push: Some(_) }) => self.swap(who),
            (&Trait::Thorns(damage), Cue::Struck) => self.hurt_hero(self.cause(who), damage.into()),

            // No wildcard stands for a trait, so that a new one does not compile until it is here.
            // These act on a cue above.
            (
                Trait::Blinks
                | Trait::Calls(_)
                | Trait::Charges { .. }
                | Trait::Drains(_)
                | Trait::Enrages(_)
                | Trait::Explodes(_)
                | Trait::KeepsDistance
                | Trait::Kegs { .. }
                | Trait::Leaves(_)
                | Trait::Lobs { .. }
                | Trait::Mends(_)
                | Trait::Pack
                | Trait::Pounds { .. }
                | Trait::Pulls(_)
                | Trait::Rams { .. }
                | Trait::Regenerates(_)
                | Trait::Shoves
                | Trait::Smashes { .. }
                | Trait::Splits(_)
                | Trait::Steals(_)
                | Trait::Storms { .. }
                | Trait::Summons(..)
                | Trait::Swaps
                | Trait::Sweeps { .. }
                | Trait::Thorns(_),
                _,
            ) => {}
            // These are wholly a part of the monster's nature.
            (
                Trait::Armoured(_)
                | Trait::Defended { .. }
                | Trait::Fast
                | Trait::Flies
                | Trait::Guards(_)
                | Trait::Lurks
                | Trait::Patrols
                | Trait::Pierces
                | Trait::Reaches
                | Trait::Rooted
                | Trait::Shelled { .. }
                | Trait::Shields(_)
                | Trait::Shoots(_)
                | Trait::Slow,
                _,
            ) => {}
        }
        Answer::Nothing
    }

    /// Gives each of a monster's traits the cue. Returns what they add to its blow.
    pub(super) fn cue(&mut self, who: Who, cue: Cue) -> i32 {
        let content = Arc::clone(&self.content);
        let monster = self.monster(who);
        let traits = &content.monster(monster.kind).in_phase(monster.phase).traits;
        // Data may give a trait twice, which counts twice only in blows and in death.
        let counts_repeats = matches!(cue, Cue::Aims | Cue::Landed { .. } | Cue::Dies);
        let mut extra_damage = 0;
        for (index, rule) in traits.iter().enumerate() {
            if (counts_repeats || !traits.is_repeat(index))
                && let Answer::ExtraDamage(extra) = self.answer(who, rule, cue)
            {
                extra_damage += i32::from(extra);
            }
        }
        extra_damage
    }

    /// Makes a move in place of a blow, if one fits. A monster with several takes them in turn.
    pub(super) fn try_move(&mut self, who: Who) -> bool {
        if !self.is_ready(who) {
            return false;
        }
        let content = Arc::clone(&self.content);
        let monster = self.monster(who);
        let traits = &content.monster(monster.kind).in_phase(monster.phase).traits;
        let first = usize::from(self.monster(who).exertions);
        for turn in first..first + traits.len() {
            if let Answer::Moved(rest) =
                self.answer(who, &traits[turn % traits.len()], Cue::MayMove)
            {
                self.emit(Event::Exerted(who, rest));
                return true;
            }
        }
        false
    }

    /// Moves to the far side of the hero.
    fn blink(&mut self, who: Who) {
        let (monster, hero) = (self.monster(who), self.hero.pos);
        if !monster.is_alive() || monster.mind != Mind::Hunting || !self.is_ready(who) {
            return;
        }
        let beside = hero.neighbours8().into_iter();
        let free =
            beside.filter(|&pos| self.board.touches(hero, pos) && self.monster_fits(who, pos));
        if let Some(behind) = free.max_by_key(|pos| pos.manhattan(monster.pos)) {
            self.emit(Event::Exerted(who, BLINK_REST));
            self.move_monster_to(who, behind);
        }
    }

    fn charge(&mut self, who: Who, range: u8, damage: u8) -> Answer {
        let Some(tiles) = self.lane_to_hero(who, range) else {
            return Answer::Nothing;
        };
        self.emit(Event::Marked(Threat {
            by: who,
            kind: ThreatKind::Charge,
            damage,
            tiles,
        }));
        Answer::Moved(CHARGE_REST)
    }

    pub(super) fn explode(&mut self, who: Who, damage: u8) {
        let tiles = self.ground_around(self.monster(who).pos);
        self.emit(Event::Marked(Threat {
            by: who,
            kind: ThreatKind::Burst,
            damage,
            tiles,
        }));
    }

    /// Nothing is left where it would lie in the only way, or under something worth having.
    fn leave(&mut self, who: Who, hazard: &str) {
        let pos = self.monster(who).pos;
        let is_clear = |next| self.board.is_open(next) && self.board.at(next).hazard.is_none();
        if pos.neighbours8().into_iter().all(is_clear)
            && pos != self.floor.exit
            && self.things_at(pos).next().is_none()
            && let Ok(id) = self.content.hazard_named(hazard)
        {
            self.emit(Event::Laid(id, pos));
        }
    }

    fn lob(&mut self, who: Who, range: u8, damage: u8) -> Answer {
        let cross = self.hero.pos.neighbours4().to_vec();
        if self.has_hero_in_range(who, range)
            && self.mark_fairly(who, ThreatKind::Lob, damage, cross)
        {
            return Answer::Moved(LOB_REST);
        }
        Answer::Nothing
    }

    fn mend(&mut self, who: Who, health: u8) -> Answer {
        for ally in self.monsters_near(self.monster(who).pos, MEND_REACH) {
            if ally != who && self.is_wounded(ally) {
                self.emit(Event::Healed(ally, health));
                return Answer::Moved(MEND_REST);
            }
        }
        Answer::Nothing
    }

    fn pull(&mut self, who: Who, range: u8) -> Answer {
        let inwards = Dir::towards(self.hero.pos, self.monster(who).pos);
        let (Some(lane), Some(dir)) = (self.lane_to_hero(who, range), inwards) else {
            return Answer::Nothing;
        };
        if self.has_perk(Perk::Surefoot) {
            return Answer::Nothing;
        }
        self.emit(Event::Pulled(who));
        for _ in lane {
            if !self.push_hero(dir) {
                break;
            }
        }
        let damage = self.felt_from(who, self.kind_of(who).damage.into(), false);
        self.hurt_hero(self.cause(who), damage);
        Answer::Moved(PULL_REST)
    }

    /// Steps out of touch, straight back if it can.
    fn retreat(&mut self, who: Who) -> Answer {
        let (from, hero) = (self.monster(who).pos, self.hero.pos);
        if !self.board.touches(from, hero) {
            return Answer::Nothing;
        }
        let escapes = |&dir: &Dir| {
            let to = from.step(dir);
            self.monster_can_step(who, dir)
                && self.board.at(to).hazard.is_none()
                && to.chebyshev(hero) > 1
        };
        let away = Dir::ALL
            .into_iter()
            .filter(escapes)
            .min_by_key(|dir| dir.is_diagonal());
        match away {
            Some(dir) if self.push_monster(who, dir) => Answer::Moved(RETREAT_REST),
            _ => Answer::Nothing,
        }
    }

    /// Only once it is hurt, so that a fight opens with plain blows.
    fn smash(&mut self, who: Who, damage: u8, rest: u8) -> Answer {
        let Some(facing) = self.dir_in_touch(self.monster(who).pos, self.hero.pos) else {
            return Answer::Nothing;
        };
        let flanks = [-1, 1].map(|eighths| self.monster(who).pos.step(facing.turned(eighths)));
        if self.is_wounded(who) && self.mark_fairly(who, ThreatKind::Smash, damage, flanks.to_vec())
        {
            return Answer::Moved(rest);
        }
        Answer::Nothing
    }

    fn summon(&mut self, who: Who, young: &str, most: u8) -> Answer {
        if self.monster(who).spawned < most && self.spawn(who, young) {
            return Answer::Moved(SUMMON_REST);
        }
        Answer::Nothing
    }

    fn swap(&mut self, who: Who) {
        if self.is_ready(who)
            && !self.monster(who).holds_exit
            && self.is_within_bounds(who, self.hero.pos)
        {
            self.emit(Event::Exerted(who, SWAP_REST));
            self.emit(Event::Swapped(who));
            self.hero_arrives();
        }
    }

    /// Whether it has rested since its last move.
    fn is_ready(&self, who: Who) -> bool {
        self.monster(who).ready_at <= self.clock
    }

    fn is_half_dead(&self, who: Who) -> bool {
        self.monster(who).health * 2 <= self.kind_of(who).health.into()
    }

    fn has_ally_in_touch(&self, who: Who) -> bool {
        self.monsters_in_touch().iter().any(|&ally| ally != who)
    }
}
