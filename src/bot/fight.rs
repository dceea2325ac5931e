//! How the bots fight.

use super::ambush::Ambush;
use super::footwork::{Footwork, dances, ways_from};
use super::rut::Rut;
use super::skill::Skill;
use super::supplies::{is_nearly_dead, use_first};
use super::{lore, luring};
use crate::autopilot::{exposed_monsters, next_blow, step_or_wait};
use crate::content::{Effect, Trait, blow_damage};
use crate::game::{Command, Daring, Monster, View};
use crate::grid::{Dir, Pos};

/// How many turns running the careful bot waits for a monster that is not coming.
const PATIENCE: u32 = 3;
/// How many steps it will fall back to a narrow place, in one fight.
const RETREAT: u32 = 3;
/// It leaves a monster alone that it would have to walk further than this to reach.
const PURSUIT: usize = 12;
/// After this many turns of a fight without a blow, it goes on its way for as many again.
const STALEMATE: u32 = 30;

#[derive(Clone, Debug, Default)]
pub struct Fighter {
    waited: u32,
    /// Where its target stood, and its own vitality, when it last chose whether to wait.
    standoff: Option<(Pos, i32)>,
    fallen_back: u32,
    turns_without_blow: u32,
    footwork: Footwork,
    ambush: Ambush,
    rut: Rut,
}

impl Fighter {
    /// `None` when there is nothing to fight, or the fight is better left.
    pub fn choose(&mut self, view: View, skill: Skill) -> Option<Command> {
        self.rut.observe(view);
        self.rut.shake(view).or_else(|| match skill {
            Skill::Reckless => self.reckless(view),
            Skill::Casual => self.casual(view),
            Skill::Careful | Skill::Sneak | Skill::Hoarder => self.careful(view, skill),
        })
    }

    fn reckless(&mut self, view: View) -> Option<Command> {
        let target = *exposed_monsters(view).first()?;
        if let Some(blow) = self.strike(view, target) {
            return Some(blow);
        }
        if !self.is_worth_going_on() {
            return None;
        }
        approach(view, target, Daring::ANYTHING).map(Command::Step)
    }

    /// For every skill that thinks about its fights.
    fn careful(&mut self, view: View, skill: Skill) -> Option<Command> {
        let foes = foes_of(view);
        if let Some(command) = lore::manoeuvre(view) {
            return Some(readied(view, &foes, skill).unwrap_or(command));
        }
        if let Some(dodge) = dodge(view, &foes) {
            return Some(dodge);
        }
        let Some(target) = pick_target(view, &foes) else {
            self.waited = 0;
            self.fallen_back = 0;
            self.footwork.reset();
            return self.ambush.lurk();
        };
        emergency(view, &foes, skill)
            .or_else(|| use_tool(view, &foes))
            .or_else(|| pick_weapon(view, target))
            .or_else(|| self.use_own_rule(view, &foes))
            .or_else(|| self.strike(view, target))
            .or_else(|| {
                if self.is_worth_going_on() {
                    self.take_ground(view, &foes, target)
                } else {
                    None
                }
            })
    }

    /// Holds the fight key, and does what the hint line says when that is refused or there is a
    /// better key.
    fn casual(&mut self, view: View) -> Option<Command> {
        let foes = foes_of(view);
        if let Some(dodge) = dodge(view, &foes) {
            return Some(dodge);
        }
        // What to do about a guardian is told on screen.
        if let Some(command) = luring::against_a_guardian(view) {
            return Some(readied(view, &foes, Skill::Casual).unwrap_or(command));
        }
        let Some(&nearest) = foes.first() else {
            self.footwork.reset();
            return self.ambush.lurk();
        };
        let urgent = emergency(view, &foes, Skill::Casual)
            .or_else(|| break_shell(view, &foes))
            .or_else(|| pick_weapon(view, nearest))
            .or_else(|| self.use_own_rule(view, &foes));
        if urgent.is_some() {
            return urgent;
        }
        match next_blow(view) {
            Ok(Command::Fire(pos)) => self.strike(view, view.monster_at(pos)?),
            _ if view.weapon_reaches(nearest.pos) => self.strike(view, nearest),
            _ if !self.is_worth_going_on() => None,
            Ok(command) => Some(command),
            Err(_) => approach(view, nearest, Daring::NOTHING).map(|dir| step_or_wait(view, dir)),
        }
    }

    /// A step that the hero's perks make better than a plain blow or waiting.
    fn use_own_rule(&mut self, view: View, foes: &[&Monster]) -> Option<Command> {
        if self.rut.is_deep() {
            return None;
        }
        self.ambush
            .hide(view, foes)
            .or_else(|| self.footwork.step(view, foes))
    }

    fn strike(&mut self, view: View, target: &Monster) -> Option<Command> {
        if !view.weapon_reaches(target.pos) {
            return None;
        }
        self.waited = 0;
        self.turns_without_blow = 0;
        self.footwork.reset();
        self.ambush.sprung();
        Some(Command::Fire(target.pos))
    }

    fn is_worth_going_on(&mut self) -> bool {
        self.turns_without_blow += 1;
        (self.turns_without_blow / STALEMATE).is_multiple_of(2)
    }

    /// Meets a crowd where only one can reach it, and lets a lone monster walk into the first blow.
    fn take_ground(&mut self, view: View, foes: &[&Monster], target: &Monster) -> Option<Command> {
        let here = view.hero().pos;
        let harms_from_afar = |foe: &&Monster| view.kind(foe).nature().harms_from_afar;
        if !foes.iter().any(harms_from_afar) {
            let is_narrow = |pos| ways_from(view, pos) <= 2;
            let is_refuge = |pos: Pos| {
                is_narrow(pos)
                    && foes
                        .iter()
                        .all(|foe| foe.pos.chebyshev(pos) > pos.chebyshev(here))
            };
            if foes.len() > 1 && !dances(view) && !is_narrow(here) && self.fallen_back < RETREAT {
                let refuge = view.route(Daring::NOTHING, |pos| {
                    is_refuge(pos) || pos.chebyshev(here) > 2 * RETREAT as i32
                });
                if let Some(route) =
                    refuge.filter(|route| route.steps.len() as u32 + self.fallen_back <= RETREAT)
                {
                    self.fallen_back += 1;
                    return Some(step_or_wait(view, route.steps[0].0));
                }
            }
            let standoff = Some((target.pos, view.hero().state.vitality()));
            let before = std::mem::replace(&mut self.standoff, standoff);
            // A shover that holds its ground only gets its breath back while the hero waits.
            let holds_out = view.kind(target).has(&Trait::Shoves)
                && before.is_some_and(|(pos, _)| pos == target.pos);
            if before != standoff && !holds_out {
                self.waited = 0;
            }
            let is_near = here.chebyshev(target.pos) <= 3 || (foes.len() > 1 && is_narrow(here));
            if is_near && self.waited < PATIENCE && !view.is_dazed(target) {
                self.waited += 1;
                return Some(Command::Wait);
            }
        }
        approach(view, target, Daring::NOTHING).map(|dir| step_or_wait(view, dir))
    }
}

/// What comes even before a manoeuvre, unless that is to get out from under a blow.
fn readied(view: View, foes: &[&Monster], skill: Skill) -> Option<Command> {
    if view.mark_at(view.hero().pos).is_some() {
        return None;
    }
    emergency(view, foes, skill).or_else(|| pick_weapon(view, pick_target(view, foes)?))
}

/// The monsters that hunt the hero or are in touch, nearest first.
fn foes_of(view: View<'_>) -> Vec<&Monster> {
    let mut foes = exposed_monsters(view);
    foes.retain(|foe| foe.mind.is_hostile() || view.touches(view.hero().pos, foe.pos));
    foes
}

/// The first step towards a monster, unless it is too far to pursue.
fn approach(view: View, target: &Monster, daring: Daring) -> Option<Dir> {
    let here = view.hero().pos;
    let route = view.route(daring, |pos| {
        pos == target.pos || pos.chebyshev(here) > PURSUIT as i32 + 4
    })?;
    (route.goal == target.pos && route.steps.len() <= PURSUIT).then(|| route.steps[0].0)
}

/// Steps out from under a marked blow, to where the fewest can reach it while it stays in the
/// fight.
fn dodge(view: View, foes: &[&Monster]) -> Option<Command> {
    let here = view.hero().pos;
    if view.danger_at(here) == 0 || view.is_snared() {
        return None;
    }
    let steps = Dir::ALL.into_iter().filter_map(|dir| {
        let (to, dares) = view.step_from(here, dir)?;
        let is_free =
            dares == Daring::NOTHING && view.monster_at(to).is_none() && view.danger_at(to) == 0;
        let beside = foes.iter().filter(|foe| view.touches(to, foe.pos)).count();
        let nearest = foes.iter().map(|foe| foe.pos.chebyshev(to)).min();
        is_free.then_some((beside.max(1), nearest, dir))
    });
    steps.min().map(|(.., dir)| Command::Step(dir))
}

/// Of those in touch, the one whose death spares most soonest; and else the nearest.
fn pick_target<'a>(view: View, foes: &[&'a Monster]) -> Option<&'a Monster> {
    // The target decides the weapon, so the wielded weapon must not decide the target.
    let weapon = view.hero().state.free_weapon(view.content());
    let here = view.hero().pos;
    let rating = weapon.map_or(1, |(_, weapon)| weapon.rating.into());
    foes.iter().copied().min_by_key(|foe| {
        let kind = view.kind(foe);
        let blows = (foe.health - 1) / blow_damage(rating, kind.armour(view.is_shelled(foe))) + 1;
        (
            !view.touches(here, foe.pos),
            here.chebyshev(foe.pos),
            -lore::urgency(view, foe),
            blows * 12 / i32::from(kind.damage.max(1)),
        )
    })
}

fn pick_weapon(view: View, target: &Monster) -> Option<Command> {
    let hero = view.hero();
    let content = view.content();
    let is_close = view.touches(hero.pos, target.pos);
    let weapons = hero
        .state
        .weapons
        .iter()
        .filter_map(|&id| Some((id, content.item(id).weapon()?)));
    let affordable = weapons.filter(|(_, weapon)| i32::from(weapon.energy) <= hero.state.energy);
    let (best, _) = affordable.min_by_key(|&(_, weapon)| {
        let weapon = if is_close {
            weapon.at_close_quarters()
        } else {
            weapon
        };
        let cost = hero
            .state
            .fight_cost_with(content, weapon, target.kind, target.health);
        (cost.damage, cost.energy, cost.blows)
    })?;
    (best != hero.wielded).then_some(Command::Wield(best))
}

fn break_shell(view: View, foes: &[&Monster]) -> Option<Command> {
    foes.iter().find_map(|foe| {
        let tool = view.kind(foe).weakness().filter(|_| view.is_shelled(foe))?;
        let is_near = view.hero().pos.chebyshev(foe.pos) <= 2 || view.weapon_reaches(foe.pos);
        (is_near && view.tool_cost(tool, foe.pos).is_ok()).then_some(Command::Tool(tool, foe.pos))
    })
}

/// Breaks a shell, or catches several monsters with one use.
fn use_tool(view: View, foes: &[&Monster]) -> Option<Command> {
    if let Some(command) = break_shell(view, foes) {
        return Some(command);
    }
    let aims = view
        .hero()
        .tools
        .iter()
        .flat_map(|&tool| foes.iter().map(move |foe| (tool, *foe)));
    aims.filter(|&(tool, foe)| view.tool_cost(tool, foe.pos).is_ok())
        .find_map(|(tool, foe)| {
            let is_near = view.hero().pos.chebyshev(foe.pos) <= 2 || view.weapon_reaches(foe.pos);
            let hooks = view
                .content()
                .tool_use(tool)
                .is_some_and(|usage| usage.action == crate::content::ToolAction::Hook);
            let catches = foes
                .iter()
                .filter(|other| other.pos.chebyshev(foe.pos) <= 1)
                .count();
            let is_sniper = view.kind(foe).nature().shot_range.is_some() && !is_near;
            let is_free = view.tool_cost(tool, foe.pos) == Ok(0);
            let is_worth_it = if hooks {
                is_sniper
            } else {
                catches > 2 || (is_free && (catches > 1 || !is_near))
            };
            is_worth_it.then_some(Command::Tool(tool, foe.pos))
        })
}

/// Heals when the next blows could kill, and spends a trick on a fight that looks dear.
fn emergency(view: View, foes: &[&Monster], skill: Skill) -> Option<Command> {
    let hero = view.hero();
    let state = &view.hero().state;
    let near = foes.iter().filter(|foe| hero.pos.chebyshev(foe.pos) <= 2);
    let next_blows: i32 = near
        .clone()
        .map(|foe| i32::from(view.kind(foe).damage) + 1)
        .sum();
    let cost: i32 = near.map(|foe| view.fight_cost(foe).damage).sum();
    let heal = || {
        use_first(view, |effect| {
            matches!(effect, Effect::Heal(_)) && state.health < state.max_health
        })
    };
    let trick = || {
        use_first(view, |effect| match effect {
            Effect::Smite(_) | Effect::Stun(_) => foes.iter().all(|foe| !view.is_dazed(foe)),
            Effect::Fury(_) => hero.fury == 0,
            Effect::Ward(_) => hero.ward == 0,
            _ => false,
        })
    };
    if state.health <= next_blows
        && let Some(command) = heal()
    {
        return Some(command);
    }
    let spends = match skill {
        Skill::Casual => false,
        Skill::Hoarder => is_nearly_dead(view),
        _ => true,
    };
    if spends && cost * 2 > state.vitality() {
        trick()
    } else {
        None
    }
}
