//! Automatic movement: exploring, travelling and running. It stops for anything new, gives its
//! reason, and never takes a step that cannot be taken back.

use std::collections::VecDeque;

use super::danger::{Risk, exposed_monsters, hunter_near, monsters_in_sight, sees_a_marked_blow};
use crate::content::ids::MonsterId;
use crate::floor::Tile;
use crate::game::{Daring, Event, Mind, Route, Thing, View, Who};
use crate::grid::{Dir, Pos};

/// A ring of corridor has no end, so a run round bends stops after this many steps.
const LONGEST_RUN: usize = 200;
/// Exploring leads no further than this from a shut barrier's puzzle to a risky step, unasked.
const LONGEST_DETOUR: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    Explore,
    /// Explores, however far off the next risky step is.
    Venture,
    Travel(Pos),
    Run(Dir),
}

impl Aim {
    /// Whether setting off now would take a step.
    pub fn is_possible(self, view: View) -> bool {
        AutoWalk::new(self, view).next_step(view).is_ok()
    }
}

/// Why a walk ends, or does not begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It has reached its goal, or a run has come to a choice.
    Finished,
    AlreadyThere,
    CannotRun,
    NothingToExplore,
    /// A barrier is in the way, and all else that is left lies beyond a risky step far off, here.
    OnlyFarRisk(Pos),
    NoWayTo(Pos),
    MarkedBlow,
    HuntedBy(MonsterId),
    BlockedBy(MonsterId),
    /// The way on is this step.
    Risky(Dir, Risk),
    Attacked,
    /// A monster has come into sight.
    Met(MonsterId, Mind),
    /// The hero has picked up a key or a weapon.
    Found,
    /// The hero stands on something to choose.
    Choice,
    /// The next step would wake a sleeper who could have been left asleep.
    Wakes(MonsterId),
    /// One of the `landmarks` has come into sight here.
    Landmark(Pos),
}

/// The way that is being followed.
struct Itinerary {
    steps: VecDeque<(Dir, Pos)>,
    goal: Pos,
    /// Nothing, unless there is no safe way to the goal.
    daring: Daring,
    may_wake: bool,
}

impl Itinerary {
    fn find(view: View, daring: Daring, is_goal: impl FnMut(Pos) -> bool) -> Option<Self> {
        let Route { steps, goal } = view.route(daring, is_goal)?;
        Some(Self {
            steps: steps.into(),
            goal,
            daring,
            may_wake: true,
        })
    }

    /// A way that risks nothing, and wakes nobody who can be crept past.
    fn find_quiet(view: View, is_goal: impl FnMut(Pos) -> bool) -> Option<Self> {
        let Route { steps, goal } = view.quiet_route(Daring::NOTHING, is_goal)?;
        Some(Self {
            steps: steps.into(),
            goal,
            daring: Daring::NOTHING,
            may_wake: false,
        })
    }

    /// Where its first risky step begins, if that is far along.
    fn far_risk(&self, view: View) -> Option<Pos> {
        if self.daring == Daring::NOTHING {
            return None;
        }
        let places = self.steps.iter().map(|&(_, pos)| pos);
        let is_risky = |(from, &(dir, _)): (Pos, &(Dir, Pos))| {
            let step = view.step_from(from, dir);
            step.is_some_and(|(_, dares)| dares != Daring::NOTHING)
        };
        let safe_steps = places.zip(self.steps.iter().skip(1)).position(is_risky)?;
        (safe_steps > LONGEST_DETOUR).then(|| self.steps[safe_steps].1)
    }

    /// Whether the next step still leads where it did, and is no more dangerous.
    fn is_clear(&self, view: View) -> bool {
        let Some(&(dir, planned)) = self.steps.front() else {
            return false;
        };
        let Some((to, dares)) = view.step_from(view.hero().pos, dir) else {
            return false;
        };
        let is_quiet_enough = self.may_wake || view.woken_from(to).is_none();
        to == planned
            && is_quiet_enough
            && self.daring.allows(dares)
            && view.monster_at(to).is_none()
    }
}

/// Play the step that [`Self::next_step`] gives, pass its events to [`Self::after_step`], and go on
/// until either halts.
pub struct AutoWalk {
    aim: Aim,
    itinerary: Option<Itinerary>,
    /// Where the help lies that exploring last turned aside for.
    fetching: Option<Pos>,
    steps_taken: usize,
    /// The monsters in sight when it began, which are not news.
    known_monsters: Vec<Who>,
    /// The landmarks as they were before the last step.
    known_landmarks: Vec<Pos>,
    /// Whether the last step was onto something to choose, for the first time.
    was_new_choice: bool,
}

impl AutoWalk {
    pub fn new(aim: Aim, view: View) -> Self {
        Self {
            aim,
            itinerary: None,
            fetching: None,
            steps_taken: 0,
            known_monsters: monsters_in_sight(view),
            known_landmarks: Vec::new(),
            was_new_choice: false,
        }
    }

    pub fn next_step(&mut self, view: View) -> Result<Dir, Halt> {
        if sees_a_marked_blow(view) {
            return Err(Halt::MarkedBlow);
        }
        if let Some(hunter) = hunter_near(view) {
            return Err(Halt::HuntedBy(hunter.kind));
        }
        let dir = match self.aim {
            Aim::Explore | Aim::Venture => self.explore(view)?,
            Aim::Travel(goal) => self.travel(view, goal)?,
            Aim::Run(dir) => self.run(view, dir)?,
        };
        check_step(view, dir)?;
        let to = view.hero().pos.step(dir);
        // Asked again from where it stopped, it goes on.
        if let Some(sleeper) = view.woken_from(to).filter(|_| self.steps_taken > 0) {
            return Err(Halt::Wakes(sleeper.kind));
        }
        self.known_landmarks = landmarks(view);
        self.was_new_choice = view.is_new_choice(to);
        Ok(dir)
    }

    /// Halts if the step brought something that the player should look at.
    pub fn after_step(&mut self, view: View, events: &[Event]) -> Result<(), Halt> {
        self.steps_taken += 1;
        if events.iter().any(Event::is_attack) {
            return Err(Halt::Attacked);
        }
        for monster in exposed_monsters(view) {
            if !self.known_monsters.contains(&monster.who) {
                return Err(Halt::Met(monster.kind, monster.mind));
            }
        }
        let is_find = |event: &Event| match *event {
            Event::Key(_) => true,
            Event::Took(id) => view.content().item(id).weapon().is_some(),
            _ => false,
        };
        if events.iter().any(is_find) {
            return Err(Halt::Found);
        }
        if self.was_new_choice && view.choices_at(view.hero().pos).is_some() {
            return Err(Halt::Choice);
        }
        for pos in landmarks(view) {
            if !self.known_landmarks.contains(&pos) {
                return Err(Halt::Landmark(pos));
            }
        }
        Ok(())
    }

    fn explore(&mut self, view: View) -> Result<Dir, Halt> {
        self.turn_to_help(view);
        let is_goal =
            |pos| view.is_worth_exploring(pos) && !view.is_better_left(pos) && !view.springs(pos);
        let dir = self.head_for(view, is_goal).ok_or(Halt::NothingToExplore)?;
        // The itinerary no longer holds this step, which may be the risk itself.
        check_step(view, dir)?;
        // A risk that was declined would otherwise draw the hero across the floor after each flip.
        if self.aim == Aim::Explore
            && view.barriers().any(|seen| !seen.is_open)
            && let Some(risk) = self.itinerary.as_ref().and_then(|way| way.far_risk(view))
            && view
                .obstacles()
                .iter()
                .any(|&pos| view.barrier_at(pos).is_some())
        {
            return Err(Halt::OnlyFarRisk(risk));
        }
        Ok(dir)
    }

    fn travel(&mut self, view: View, goal: Pos) -> Result<Dir, Halt> {
        if goal != view.hero().pos {
            self.head_for(view, |pos| pos == goal)
                .ok_or(Halt::NoWayTo(goal))
        } else if self.steps_taken == 0 {
            Err(Halt::AlreadyThere)
        } else {
            Err(Halt::Finished)
        }
    }

    /// The next step to a goal. The way is planned afresh only when the old one no longer serves.
    fn head_for(&mut self, view: View, is_goal: impl Fn(Pos) -> bool) -> Option<Dir> {
        let serves = |way: &Itinerary| way.is_clear(view) && is_goal(way.goal);
        if !self.itinerary.as_ref().is_some_and(serves) {
            // With no safe way left, walk up to the risky step and leave it to the player.
            self.itinerary = Itinerary::find_quiet(view, &is_goal)
                .or_else(|| Itinerary::find(view, Daring::NOTHING, &is_goal))
                .or_else(|| Itinerary::find(view, Daring::ANYTHING, &is_goal));
        }
        let (dir, _) = self.itinerary.as_mut()?.steps.pop_front()?;
        Some(dir)
    }

    /// Makes for what the hero needs, if there is a safe way to it, and is not on the way to such a
    /// thing already.
    fn turn_to_help(&mut self, view: View) {
        // Help that drops out of sight on the way is kept to, or two such things could draw the
        // hero to and fro.
        if let Some(way) = &self.itinerary
            && self.fetching == Some(way.goal)
            && way.daring == Daring::NOTHING
            && view.thing_at(way.goal).is_some()
        {
            return;
        }
        let is_wanted = |pos| view.is_wanted_first(pos);
        if view.things().any(|(pos, _)| is_wanted(pos))
            && let Some(way) = Itinerary::find_quiet(view, is_wanted)
        {
            self.fetching = Some(way.goal);
            self.itinerary = Some(way);
        }
    }

    /// Straight on in a room, and round the bends of a passage, until there is a choice to make.
    fn run(&mut self, view: View, dir: Dir) -> Result<Dir, Halt> {
        let here = view.hero().pos;
        if self.steps_taken == 0 {
            view.step_from(here, dir).ok_or(Halt::CannotRun)?;
            return Ok(dir);
        }
        let is_open = |way: Dir| view.touches(here, here.step(way));
        if view.tile(here) == Some(Tile::Corridor) && !dir.is_diagonal() {
            let mut onward = Dir::CARDINAL.to_vec();
            onward.retain(|&way| way != dir.opposite() && is_open(way));
            return match onward[..] {
                [only] if self.steps_taken < LONGEST_RUN => {
                    self.aim = Aim::Run(only);
                    Ok(only)
                }
                _ => Err(Halt::Finished),
            };
        }
        let is_notable = |pos: Pos| {
            let is_way = matches!(
                view.tile(pos),
                Some(Tile::Door | Tile::Corridor | Tile::Lock | Tile::Exit)
            );
            is_way
                || view.thing_at(pos).is_some()
                || view.handle_at(pos).is_some()
                || view.barrier_at(pos).is_some()
        };
        let beside = [-2, 2].map(|eighths| here.step(dir.turned(eighths)));
        let is_entering = view.tile(here) == Some(Tile::Door) && self.steps_taken == 1;
        if is_open(dir) && (is_entering || !is_notable(here)) && !beside.into_iter().any(is_notable)
        {
            Ok(dir)
        } else {
            Err(Halt::Finished)
        }
    }
}

/// The places of the seen locks that cannot be opened yet, the barriers, the handles, the altars,
/// the prizes that spring something and the stairs.
fn landmarks(view: View) -> Vec<Pos> {
    let mut places = Vec::new();
    for seen in view.locks() {
        if !seen.can_open {
            places.push(seen.at);
        }
    }
    for (pos, thing) in view.things() {
        if matches!(thing, Thing::Item(id) if view.content().item(id).price().is_some())
            || view.springs(pos)
        {
            places.push(pos);
        }
    }
    places.extend(view.barriers().map(|seen| seen.at));
    places.extend(view.handles().map(|(pos, _)| pos));
    places.extend(view.exit());
    places
}

/// Refuses a step that only the player should decide on.
fn check_step(view: View, dir: Dir) -> Result<(), Halt> {
    let (to, _) = view.step_from(view.hero().pos, dir).ok_or(Halt::Finished)?;
    let mut ahead = view.monster_at(to);
    // Some weapons would turn a step towards a monster into a blow, and with any other it is still
    // a step into a fight.
    if ahead.is_none() && view.touches(to, to.step(dir)) {
        ahead = view.monster_at(to.step(dir));
    }
    if let Some(monster) = ahead {
        return Err(Halt::BlockedBy(monster.kind));
    }
    match Risk::of_step(view, dir) {
        Some(risk) => Err(Halt::Risky(dir, risk)),
        None => Ok(()),
    }
}
