//! Where to stand and when to step, for a hero whose perks make that matter.
//!
//! A move's score is the harm that it spares the hero, in tenths of a point of health.

use crate::content::perk::{Perk, When};
use crate::content::{HazardRule, blow_damage};
use crate::game::{Command, Daring, Footing, Gait, Landing, Monster, View};
use crate::grid::{Dir, Pos};

/// How many steps running it takes without striking.
const MOST_IDLE_STEPS: u32 = 3;
/// A step must gain this much on a blow, or on waiting.
const WORTH_A_STEP: i32 = 2;

/// Whether a step could ever be better than a plain blow.
fn matters(view: View) -> bool {
    view.perks().any(|perk| match perk {
        Perk::Dances | Perk::Throws { .. } => true,
        Perk::Blows(when, _) | Perk::Hits(when, _) => {
            matches!(when, When::Moving | When::Standing | When::Wading)
        }
        _ => false,
    })
}

pub fn dances(view: View) -> bool {
    view.perks().any(|perk| perk == Perk::Dances)
}

#[derive(Clone, Debug, Default)]
pub struct Footwork {
    idle_steps: u32,
}

impl Footwork {
    /// Call this when the hero has struck, or the fight is over.
    pub fn reset(&mut self) {
        self.idle_steps = 0;
    }

    /// A step that is better than standing, with `foes` hunting the hero.
    pub fn step(&mut self, view: View, foes: &[&Monster]) -> Option<Command> {
        let here = view.hero().pos;
        let is_near = foes.iter().any(|foe| here.chebyshev(foe.pos) <= 4);
        if !is_near || view.is_snared() || !matters(view) {
            return None;
        }
        let bout = Bout { view, foes };
        let mut best = None;
        let mut highest = bout.of_standing() + WORTH_A_STEP;
        for (dir, to) in safe_steps(view, here) {
            let struck = bout.struck_in_passing(dir);
            let mut score = bout.of_step(to, &struck);
            // A dancer's blow is as good with a step as without, and sets up the next one.
            if !struck.is_empty() {
                score += WORTH_A_STEP + 1;
            } else if self.idle_steps >= MOST_IDLE_STEPS {
                continue;
            }
            if score > highest {
                (best, highest) = (Some((dir, struck.is_empty())), score);
            }
        }
        let (dir, is_idle) = best?;
        self.idle_steps = if is_idle { self.idle_steps + 1 } else { 0 };
        Some(Command::Step(dir))
    }
}

/// Where a step leads, if it risks nothing and is not a blow.
pub fn safe_step(view: View, from: Pos, dir: Dir) -> Option<Pos> {
    let (to, dares) = view.step_from(from, dir)?;
    let beyond = to.step(dir);
    let is_thrust = view.monster_at(beyond).is_some() && view.thrusts() && view.touches(to, beyond);
    let is_free = view.monster_at(to).is_none() && view.danger_at(to) == 0 && !is_thrust;
    (dares == Daring::NOTHING && is_free && to == from.step(dir)).then_some(to)
}

struct Bout<'a> {
    view: View<'a>,
    foes: &'a [&'a Monster],
}

impl<'a> Bout<'a> {
    /// Of the best blow from here, or else of waiting.
    fn of_standing(&self) -> i32 {
        let view = self.view;
        let footing = view.footing();
        let in_reach = self.foes.iter().filter(|foe| view.weapon_reaches(foe.pos));
        let blows = in_reach.map(|foe| {
            let damage = self.blow(foe, footing) + self.throw(footing.pos, foe.pos);
            self.of_blows(footing.pos, Gait::Standing, &[(foe, damage)])
        });
        let waiting = || self.of_blows(footing.pos, Gait::Waiting, &[]);
        blows.max().unwrap_or_else(waiting) + self.prospect(footing.pos)
    }

    fn of_step(&self, pos: Pos, struck: &[&'a Monster]) -> i32 {
        let gait = Gait::Moving;
        let blow = |&foe: &&'a Monster| (foe, self.blow(foe, Footing { pos, gait }));
        let blows: Vec<_> = struck.iter().map(blow).collect();
        self.of_blows(pos, gait, &blows) + self.prospect(pos) + self.run_up(pos, struck)
    }

    /// What a step that strikes nothing adds to a blow that would otherwise do next to nothing.
    fn run_up(&self, pos: Pos, struck: &[&Monster]) -> i32 {
        let (view, gait) = (self.view, Gait::Moving);
        let mut in_reach = self.foes.iter().filter(|foe| view.weapon_reaches(foe.pos));
        match in_reach.find(|foe| self.blow(foe, view.footing()) <= 1) {
            Some(foe) if struck.is_empty() => {
                self.spared(foe, self.blow(foe, Footing { pos, gait }) - 1)
            }
            _ => 0,
        }
    }

    /// What some blows spare, less what the foes that live then do to the hero.
    fn of_blows(&self, pos: Pos, gait: Gait, blows: &[(&Monster, i32)]) -> i32 {
        let mut score = 0;
        for foe in self.foes {
            let struck = blows.iter().find(|(struck, _)| struck.who == foe.who);
            let damage = struck.map_or(0, |&(_, damage)| damage);
            score += self.spared(foe, damage.min(foe.health));
            if damage < foe.health && self.can_hit(foe, pos) {
                score -= 10 * self.view.hit_from(foe, Footing { pos, gait });
            }
        }
        score
    }

    /// Each weapon's blow that a monster need not be given is a hit that it does not give back.
    fn spared(&self, foe: &Monster, damage: i32) -> i32 {
        10 * damage * i32::from(self.view.kind(foe).damage) / self.rating().max(1)
    }

    fn can_hit(&self, foe: &Monster, pos: Pos) -> bool {
        let nature = self.view.kind(foe).nature();
        let distance = foe.pos.chebyshev(pos);
        let carries = nature
            .shot_range
            .map_or(1, i32::from)
            .max(2 * i32::from(nature.reaches || nature.is_fast));
        !self.view.is_dazed(foe)
            && (self.view.touches(foe.pos, pos) || (carries > 1 && distance <= carries))
    }

    /// What throwing the nearest foe from a tile will spare, now or after one more step.
    fn prospect(&self, pos: Pos) -> i32 {
        let Some(foe) = self.foes.iter().min_by_key(|foe| foe.pos.chebyshev(pos)) else {
            return 0;
        };
        let gain = |from: Pos| {
            let meeting = Dir::towards(from, foe.pos).map(|dir| from.step(dir));
            let harm = meeting.map_or(0, |at| self.throw(from, at));
            let blows = (foe.health / self.rating().max(1)).clamp(1, 3);
            self.spared(foe, harm * blows)
        };
        let mut best = gain(pos);
        if pos.chebyshev(foe.pos) > 2 {
            for (_, next) in safe_steps(self.view, pos) {
                best = best.max(gain(next) * 2 / 3);
            }
        }
        best
    }

    fn struck_in_passing(&self, dir: Dir) -> Vec<&'a Monster> {
        let view = self.view;
        let (from, to) = (view.hero().pos, view.hero().pos.step(dir));
        let mut struck = self.foes.to_vec();
        struck.retain(|foe| {
            let is_near = view.touches(from, foe.pos) || foe.pos == to.step(dir);
            dances(view) && foe.mind.is_hostile() && is_near && view.touches(to, foe.pos)
        });
        struck
    }

    fn rating(&self) -> i32 {
        self.view.hero().weapon(self.view.content()).1.rating.into()
    }

    fn blow(&self, foe: &Monster, footing: Footing) -> i32 {
        let armour = self.view.kind(foe).armour(self.view.is_shelled(foe));
        blow_damage(self.rating() + self.view.edge(foe, footing), armour)
    }

    /// The damage that a throw adds to a blow.
    fn throw(&self, from: Pos, at: Pos) -> i32 {
        match self.view.landing(from, at) {
            None => 0,
            Some((Landing::Wall | Landing::Pit, harm)) => harm,
            Some((Landing::Monster(_), harm)) => 2 * harm,
            Some((Landing::Hazard(id), harm)) => {
                let hazard = self.view.content().hazard(id);
                match hazard.rule {
                    // These would do the hero more harm than good.
                    HazardRule::Burst | HazardRule::Alarm(_) => -harm,
                    _ => harm + i32::from(hazard.damage),
                }
            }
        }
    }
}

/// Each safe step from a tile, and where it leads.
pub fn safe_steps(view: View, from: Pos) -> impl Iterator<Item = (Dir, Pos)> {
    let dirs = Dir::ALL.into_iter();
    dirs.filter_map(move |dir| Some((dir, safe_step(view, from, dir)?)))
}

/// How many steps lead off a tile, safe or not.
pub fn ways_from(view: View, pos: Pos) -> usize {
    let dirs = Dir::ALL.into_iter();
    dirs.filter(|&dir| view.step_from(pos, dir).is_some())
        .count()
}
