//! What perks add to a blow or take from it, as things stand. The rules, the screens and the bots
//! all ask this.

use super::{Game, Mind, Monster, View, Who};
use crate::content::ids::HazardId;
use crate::content::perk::{Perk, When, total};
use crate::floor::Tile;
use crate::grid::{Dir, Pos};

/// For how many turns after noticing the hero a monster is still surprised.
const SURPRISE_TURNS: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gait {
    Moving,
    Waiting,
    Standing,
}

/// Where the hero is at a blow, and how it came to be there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Footing {
    pub pos: Pos,
    pub gait: Gait,
}

/// What a thrown monster meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landing {
    Wall,
    Pit,
    Monster(Who),
    Hazard(HazardId),
}

/// One blow, whoever strikes it.
pub(super) struct Exchange<'a> {
    pub foe: &'a Monster,
    pub footing: Footing,
    /// The tile of whoever is struck.
    pub struck: Pos,
    pub is_heavy: bool,
}

impl Game {
    /// For the hero's next blow, which is helped by the turn before it.
    pub(super) fn footing(&self) -> Footing {
        let is_recent = |at: Option<u32>| at.is_some_and(|at| at + 1 >= self.clock);
        let gait = if is_recent(self.hero.moved_at) {
            Gait::Moving
        } else if is_recent(self.hero.waited_at) {
            Gait::Waiting
        } else {
            Gait::Standing
        };
        Footing {
            pos: self.hero.pos,
            gait,
        }
    }

    /// It is dazed, or has not seen the hero, or has only just and has not been hurt since.
    pub(super) fn is_surprised(&self, foe: &Monster) -> bool {
        let is_startled = self.clock <= foe.mind_since + SURPRISE_TURNS
            && foe.hit_at.is_none_or(|at| at < foe.mind_since);
        foe.mind != Mind::Hunting || is_startled || foe.dazed_until > self.clock
    }

    pub(super) fn holds(&self, when: When, blow: &Exchange) -> bool {
        let (state, foe) = (&self.hero.state, blow.foe);
        let kind = self.content.monster(foe.kind);
        let has_company = || {
            let mut others = self.monsters.iter().filter(|it| it.who != foe.who);
            others.any(|it| it.is_alive() && it.mind.is_hostile() && self.is_exposed(it.pos))
        };
        match when {
            When::Always => true,
            When::Moving => blow.footing.gait == Gait::Moving,
            When::Standing => blow.footing.gait != Gait::Moving,
            When::Waiting => blow.footing.gait == Gait::Waiting,
            When::Surprised => self.is_surprised(foe),
            When::Alert => !self.is_surprised(foe),
            When::Unhurt => foe.health >= kind.health.into(),
            When::Shielded => state.shield > 0,
            When::Shieldless => state.shield == 0,
            When::Bloodied => state.health * 2 <= state.max_health,
            When::Alone => !has_company(),
            When::Outnumbered => has_company(),
            When::Afar => foe.pos.chebyshev(blow.footing.pos) > 1,
            When::Heavy => blow.is_heavy,
            When::Guardian => kind.guardian,
            When::Wading => self.board.at(blow.struck).tile == Tile::Shallows,
        }
    }

    pub(super) fn blow_at<'a>(&self, foe: &'a Monster, footing: Footing) -> Exchange<'a> {
        Exchange {
            foe,
            footing,
            struck: foe.pos,
            is_heavy: self.threats.iter().any(|(_, threat)| threat.by == foe.who),
        }
    }

    /// What perks add to the hero's blow.
    pub(super) fn edge(&self, blow: &Exchange) -> i32 {
        total!(self.perks(), Perk::Blows(when, more) if self.holds(when, blow) => more)
    }

    /// A monster's blow, after perks. They never stop one entirely.
    pub(super) fn hit_felt(&self, blow: &Exchange, damage: i32) -> i32 {
        let more = total!(self.perks(), Perk::Hits(when, more) if self.holds(when, blow) => more);
        (damage + more).clamp(damage.min(1), u16::MAX.into())
    }

    /// What a monster that is struck from `from` in this direction would be thrown at, and the harm
    /// of it.
    pub(super) fn landing(&self, from: Pos, dir: Dir) -> Option<(Landing, i32)> {
        let back = dir.opposite();
        let cell = self.board.at(from.step(back));
        let landing = match (cell.monster, cell.hazard) {
            _ if cell.tile.is_pit() => Landing::Pit,
            _ if !self.board.can_step(from, back) => Landing::Wall,
            (Some(who), _) => Landing::Monster(who),
            (None, Some(hazard)) => Landing::Hazard(hazard),
            (None, None) => return None,
        };
        let harm = match landing {
            Landing::Wall => total!(self.perks(), Perk::Throws { wall, .. } => wall),
            _ => total!(self.perks(), Perk::Throws { clash, .. } => clash),
        };
        (harm > 0).then_some((landing, harm))
    }
}

impl View<'_> {
    pub fn footing(self) -> Footing {
        self.game.footing()
    }

    pub fn is_surprised(self, foe: &Monster) -> bool {
        self.game.is_surprised(foe)
    }

    /// What perks would add to a blow at a monster.
    pub fn edge(self, foe: &Monster, footing: Footing) -> i32 {
        self.game.edge(&self.game.blow_at(foe, footing))
    }

    /// What a monster's plain blow would do to the hero.
    pub fn hit_from(self, foe: &Monster, footing: Footing) -> i32 {
        let blow = Exchange {
            foe,
            footing,
            struck: footing.pos,
            is_heavy: false,
        };
        self.game.hit_felt(&blow, self.kind(foe).damage.into())
    }

    /// What a blow from one tile at the next would throw its target at, and the harm of it.
    pub fn landing(self, from: Pos, at: Pos) -> Option<(Landing, i32)> {
        let dir = Dir::towards(from, at)?;
        let behind = from.step(dir.opposite());
        let is_known = |&(landing, _): &(Landing, i32)| match landing {
            Landing::Monster(_) => self.monster_at(behind).is_some(),
            _ => self.has_seen(behind),
        };
        self.game.landing(from, dir).filter(is_known)
    }
}
