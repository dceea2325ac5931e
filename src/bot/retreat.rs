//! Drawing a group off its ground, to where it must come one at a time and cannot shoot from afar.

use super::footwork::{dances, safe_step, ways_from};
use crate::autopilot::exposed_monsters;
use crate::content::{MonsterKind, Trait};
use crate::floor::Tile;
use crate::game::{Command, Daring, Monster, View};
use crate::grid::{Dir, Flood, Grid, Pos};

/// After so many turns without a blow, the group is fought where it stands.
const PATIENCE: u32 = 24;
/// The most steps that the hero falls back, and the most that the group is followed in thought.
const RETREAT: u8 = 9;
const ADVANCE: u8 = 20;
/// How far along its way a monster could strike from.
const RANGE: usize = 5;
/// What is wrong with a place, in the steps that it is worth walking to avoid.
const UNDER_FIRE: u32 = 32;
const OPEN_GROUND: u32 = 16;
const EACH_TILE_IN_VIEW: u32 = 4;
const EACH_FOE_IN_TOUCH: u32 = 6;
const EACH_STEP_ASTRAY: u32 = 4;

pub fn against_a_group(view: View) -> Option<Command> {
    let pursuit = view.pursuit().filter(|it| it.lull <= PATIENCE)?;
    let here = view.hero().pos;
    let mut foes = exposed_monsters(view);
    foes.retain(|foe| foe.mind.is_hostile());
    let shoots = |foe: &&Monster| {
        let range = view.kind(foe).nature().shot_range;
        range.is_some_and(|range| foe.pos.chebyshev(here) <= i32::from(range) + 1)
    };
    // Those that keep to their posts cannot be drawn off them, and a dancer is weak in a corridor.
    let followers = pursuit
        .left
        .iter()
        .filter(|kind| kind.nature().leash.is_none());
    let is_crowd = pursuit.left.len() > 1 && followers.count() > 0;
    if view.is_snared() || dances(view) || !(is_crowd || foes.iter().any(shoots)) {
        return None;
    }
    let ground = Battlefield {
        view,
        advance: Trails::from(view, pursuit.origin, ADVANCE, |_| true),
        is_crowd,
        has_range: pursuit.left.iter().any(|kind| strikes_from_afar(kind)),
    };

    ground.advance.steps_to(here)?;
    if view.danger_at(here) > 0 {
        return ground.dodge(&foes);
    }
    let can_strike = foes.iter().any(|foe| view.weapon_reaches(foe.pos));
    let cannot_be_left = foes
        .iter()
        .any(|foe| view.kind(foe).nature().is_fast && view.touches(here, foe.pos));
    let is_at_hand = |foe: &&Monster| {
        (shoots(foe) || view.kind(foe).nature().reaches) && foe.pos.chebyshev(here) <= 2
    };
    if foes.first().is_some_and(is_at_hand)
        || (can_strike && (cannot_be_left || ground.is_choked(here)))
    {
        return None;
    }

    // Under fire only cover is worth walking to, or it would go back and forth.
    let shooters: Vec<Pos> = foes
        .iter()
        .copied()
        .filter(shoots)
        .map(|foe| foe.pos)
        .collect();
    let front = foes
        .iter()
        .filter_map(|foe| ground.advance.steps_to(foe.pos))
        .max();
    let is_free = |pos| {
        view.monster_at(pos).is_none()
            && view.danger_at(pos) == 0
            && !foes.iter().any(|foe| would_pull(view, foe, pos))
    };
    let ways = Trails::from(view, here, RETREAT, is_free);
    let mut best = (
        if shooters.is_empty() {
            ground.flaws(here)
        } else {
            UNDER_FIRE
        },
        here,
    );
    for &pos in &ways.reached {
        let walk = u32::from(ways.steps_to(pos)?) * (1 + shooters.len() as u32);
        if walk < best.0
            && ground.advance.steps_to(pos) > front
            && (!is_crowd || ground.is_choked(pos))
            && !shooters.iter().any(|&shooter| view.could_see(shooter, pos))
        {
            let cost = walk + ground.flaws(pos);
            if cost < best.0 {
                best = (cost, pos);
            }
        }
    }
    if best.1 != here {
        let first = ways
            .back_from(best.1)
            .take_while(|&pos| pos != here)
            .last()?;
        return Dir::towards(here, first).map(Command::Step);
    }
    (!can_strike && shooters.is_empty() && ground.is_choked(here)).then_some(Command::Wait)
}

fn would_pull(view: View, foe: &Monster, pos: Pos) -> bool {
    let Pos { x, y } = pos - foe.pos;
    let reaches = |rule: &Trait| matches!(*rule, Trait::Pulls(range) if (2..=range.into()).contains(&pos.chebyshev(foe.pos)));
    (x == 0 || y == 0 || x.abs() == y.abs())
        && view.is_rested(foe)
        && view.kind(foe).traits.iter().any(reaches)
}

fn strikes_from_afar(kind: &MonsterKind) -> bool {
    let needs_a_line = |rule: &Trait| matches!(rule, Trait::Pulls(_) | Trait::Charges { .. });
    kind.nature().harms_from_afar || kind.traits.iter().any(needs_a_line)
}

struct Battlefield<'a> {
    view: View<'a>,
    /// The ways by which the group will come.
    advance: Trails,
    is_crowd: bool,
    has_range: bool,
}

impl Battlefield<'_> {
    /// Whether the first to reach a tile will stand in a narrow place, or in the mouth of one.
    fn is_choked(&self, pos: Pos) -> bool {
        // The gap beside a pillar is narrow too, but there are other ways round.
        let is_passage = |pos| matches!(self.view.tile(pos), Some(Tile::Door | Tile::Corridor));
        self.advance.back_from(pos).take(3).any(is_passage)
    }

    fn flaws(&self, pos: Pos) -> u32 {
        let mut flaws = 0;
        // In a dead end nothing can be dodged.
        if ways_from(self.view, pos) < 2 || (self.is_crowd && !self.is_choked(pos)) {
            flaws += OPEN_GROUND;
        }
        if self.has_range {
            let approach = self.advance.back_from(pos).skip(1).take(RANGE);
            let in_view = approach.filter(|&it| self.view.could_see(it, pos)).count();
            flaws += EACH_TILE_IN_VIEW * in_view as u32;
        }
        flaws
    }

    /// In the open it dodges towards a doorway, and in one it stays in the fight.
    fn dodge(&self, foes: &[&Monster]) -> Option<Command> {
        let (view, here) = (self.view, self.view.hero().pos);
        let ways = Trails::from(view, here, RETREAT, |pos| view.monster_at(pos).is_none());
        let doorway = ways.reached.iter().find(|&&pos| self.is_choked(pos));
        let steps = Dir::ALL.into_iter().filter_map(|dir| {
            let to = safe_step(view, here, dir)?;
            let in_touch = foes.iter().filter(|foe| view.touches(to, foe.pos)).count() as u32;
            let cost = match doorway {
                Some(&doorway) if doorway != here => {
                    EACH_FOE_IN_TOUCH * in_touch + EACH_STEP_ASTRAY * to.chebyshev(doorway) as u32
                }
                _ => EACH_FOE_IN_TOUCH * in_touch.abs_diff(1) + self.flaws(to) / 2,
            };
            Some((cost, dir))
        });
        steps.min().map(|(_, dir)| Command::Step(dir))
    }
}

/// The shortest walks from one tile, over the ground that the hero knows.
struct Trails {
    /// Of the square of tiles that is kept.
    corner: Pos,
    /// For each tile, its steps from the first, and the tile before it.
    marks: Grid<Option<(u8, Pos)>>,
    reached: Vec<Pos>,
}

impl Trails {
    fn from(view: View, start: Pos, most: u8, may_enter: impl Fn(Pos) -> bool) -> Self {
        let reach = i32::from(most);
        let corner = start - Pos::new(reach, reach);
        let mut marks = Grid::new(2 * reach + 1, 2 * reach + 1, None);
        marks[start - corner] = Some((0, start));
        let mut flood = Flood::default();
        let reached = flood.fill(
            [start],
            |_| Dir::ALL,
            |from, dir| {
                let ((steps, _), to) = (marks[from - corner]?, from.step(dir));
                if steps == most || marks[to - corner].is_some() {
                    return None;
                }
                let (end, dares) = view.step_from(from, dir)?;
                if end != to || dares != Daring::NOTHING || !may_enter(to) {
                    return None;
                }
                marks[to - corner] = Some((steps + 1, from));
                Some(to)
            },
        );
        Self {
            corner,
            reached: reached.to_vec(),
            marks,
        }
    }

    fn mark(&self, pos: Pos) -> Option<(u8, Pos)> {
        *self.marks.get(pos - self.corner)?
    }

    fn steps_to(&self, pos: Pos) -> Option<u8> {
        self.mark(pos).map(|(steps, _)| steps)
    }

    /// A tile, and those before it as far as the first.
    fn back_from(&self, pos: Pos) -> impl Iterator<Item = Pos> {
        let before = |&pos: &Pos| {
            self.mark(pos)
                .filter(|&(steps, _)| steps > 0)
                .map(|(_, it)| it)
        };
        std::iter::successors(Some(pos), before)
    }
}
