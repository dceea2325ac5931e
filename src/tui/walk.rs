//! Automatic movement: exploring, travelling and running. It stops for anything new, says why, and
//! never takes a step that cannot be taken back.

use std::collections::VecDeque;

use super::narrate::one;
use super::session::Session;
use super::theme::Ink;
use super::witness::monsters_in_sight;
use crate::floor::Tile;
use crate::game::{Command, Daring, Event, Game, Monster, Thing, View, Who};
use crate::grid::{Dir, Pos};

/// A hunter that is more steps away than this does not hold the hero up.
const THREATENING_STEPS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    Explore,
    Travel(Pos),
    Run(Dir),
}

pub struct Walk {
    aim: Aim,
    plan: VecDeque<(Dir, Pos)>,
    /// Where the plan leads, and whether there is no safe way there.
    goal: Option<(Pos, bool)>,
    /// Where the help lies that exploring last turned aside for.
    fetching: Option<Pos>,
    steps: usize,
    /// The monsters in sight when it began, which are not news.
    known: Vec<Who>,
}

/// Why a walk ended. A run that simply reaches its end needs no words.
type Stop = Option<String>;

impl Session {
    pub fn set_off(&mut self, aim: Aim) {
        self.walk = Some(Walk::new(aim, self.run().game().view()));
        self.walk_on();
    }

    /// Takes the next step of the walk, if there is one.
    pub fn walk_on(&mut self) {
        let Some(mut walk) = self.walk.take() else {
            return;
        };
        match walk.advance(self) {
            Ok(()) => self.walk = Some(walk),
            Err(Some(reason)) => self.say(Ink::Text, reason),
            Err(None) => {}
        }
    }

    pub fn finish_walk(&mut self) {
        while self.walk.is_some() {
            self.walk_on();
        }
    }
}

impl Aim {
    /// Whether setting off now would take a step.
    pub fn is_possible(self, view: View) -> bool {
        Walk::new(self, view).next_step(view).is_ok()
    }
}

impl Walk {
    fn new(aim: Aim, view: View) -> Self {
        let known = monsters_in_sight(view);
        Self {
            aim,
            plan: VecDeque::new(),
            goal: None,
            fetching: None,
            steps: 0,
            known,
        }
    }

    fn next_step(&mut self, view: View) -> Result<Dir, Stop> {
        if let Some(danger) = danger(view) {
            return Err(Some(danger));
        }
        let dir = match self.aim {
            Aim::Run(dir) => self
                .run_on(view, dir)
                .ok_or((self.steps == 0).then(|| "You cannot run that way.".into()))?,
            _ => self.follow_plan(view)?,
        };
        check_step(view, dir)?;
        Ok(dir)
    }

    fn advance(&mut self, session: &mut Session) -> Result<(), Stop> {
        let game = session.run().game();
        let dir = self.next_step(game.view())?;
        let sights = landmarks(game);
        if !session.play(Command::Step(dir)) {
            return Err(None);
        }
        self.steps += 1;
        self.news(session, &sights).map_or(Ok(()), Err)
    }

    fn follow_plan(&mut self, view: View) -> Result<Dir, Stop> {
        let here = view.hero().pos;
        if self.aim == Aim::Travel(here) {
            return Err((self.steps == 0).then(|| "You are already there.".into()));
        }
        if self.aim == Aim::Explore {
            self.turn_to_help(view);
        }
        let is_goal = |pos| match self.aim {
            Aim::Travel(goal) => pos == goal,
            _ => view.is_worth_exploring(pos) && !view.is_better_left(pos),
        };
        let on_course = self.plan.front().is_some_and(|&(dir, to)| {
            let dared = view
                .step_from(here, dir)
                .filter(|step| step.0 == to)
                .map(|step| step.1);
            let risky = self.goal.is_some_and(|(_, risky)| risky);
            dared.is_some_and(|dared| risky || dared == Daring::NOTHING)
                && view.monster_at(to).is_none()
        });
        if !on_course || !self.goal.is_some_and(|(goal, _)| is_goal(goal)) {
            let safe = view
                .route(Daring::NOTHING, is_goal)
                .map(|route| (route, false));
            // With no safe way left, walk up to the risky step and leave it to the player.
            let found = safe.or_else(|| Some((view.route(Daring::ANYTHING, is_goal)?, true)));
            let (route, risky) = found.ok_or_else(|| Some(self.no_way(view)))?;
            (self.plan, self.goal) = (route.steps.into(), Some((route.goal, risky)));
        }
        self.plan.pop_front().map(|(dir, _)| dir).ok_or(None)
    }

    /// Makes for what the hero needs, if there is a safe way to it, and is not on the way to such a
    /// thing already.
    fn turn_to_help(&mut self, view: View) {
        let is_wanted = |pos| view.is_wanted_first(pos);
        // Help that drops out of sight on the way is kept to, or two such things could draw the
        // hero to and fro.
        let is_fetching = self
            .fetching
            .is_some_and(|pos| view.thing_at(pos).is_some() && self.goal == Some((pos, false)));
        if is_fetching || !view.things().any(|(pos, _)| is_wanted(pos)) {
            return;
        }
        if let Some(route) = view.route(Daring::NOTHING, is_wanted) {
            self.fetching = Some(route.goal);
            (self.plan, self.goal) = (route.steps.into(), Some((route.goal, false)));
        }
    }

    fn no_way(&self, view: View) -> String {
        if let Aim::Travel(goal) = self.aim
            && let Some(seen) = view.lock_at(goal).filter(|seen| !seen.can_open)
        {
            return format!(
                "You cannot go there yet: the {} needs {}.",
                seen.name(),
                seen.needs()
            );
        }
        match (self.aim, view.exit()) {
            (Aim::Explore, Some(_)) => "Nothing is left to explore; the way down is known.",
            (Aim::Explore, None) => "Nothing is left that you can reach.",
            _ => "You know no way there.",
        }
        .into()
    }

    /// Straight on in a room, and round the bends of a passage, until there is a choice to make.
    fn run_on(&mut self, view: View, dir: Dir) -> Option<Dir> {
        let here = view.hero().pos;
        let open = |dir: &Dir| view.touches(here, here.step(*dir));
        if self.steps == 0 {
            return view.step_from(here, dir).map(|_| dir);
        }
        if view.tile(here) == Some(Tile::Corridor) && !dir.is_diagonal() {
            let mut onward = Dir::CARDINAL
                .into_iter()
                .filter(|&next| next != dir.opposite())
                .filter(open);
            let next = onward.next().filter(|_| onward.next().is_none())?;
            self.aim = Aim::Run(next);
            // A ring of corridor has no end.
            return Some(next).filter(|_| self.steps < 200);
        }
        let notable = |pos: Pos| {
            matches!(
                view.tile(pos),
                Some(Tile::Door | Tile::Corridor | Tile::Lock | Tile::Exit)
            ) || view.thing_at(pos).is_some()
        };
        let beside = [-2, 2].map(|eighths| here.step(dir.turned(eighths)));
        let entering = view.tile(here) == Some(Tile::Door) && self.steps == 1;
        (open(&dir) && (entering || !notable(here)) && !beside.into_iter().any(notable))
            .then_some(dir)
    }

    /// What the last step brought that the player should look at.
    fn news(&self, session: &Session, before: &[Pos]) -> Option<Stop> {
        let (game, last) = (session.run().game(), session.run().stage().turns().last()?);
        let view = game.view();
        let is_weapon = |id| game.content().item(id).weapon().is_some();
        if last.1.iter().any(|event| {
            matches!(
                event,
                Event::Hurt(..) | Event::Pierced(..) | Event::Warded(_)
            )
        }) {
            return Some(Some("You stop: you are under attack.".into()));
        }
        if let Some(monster) = view
            .monsters()
            .into_iter()
            .find(|monster| !self.known.contains(&monster.who) && view.is_exposed(monster.pos))
        {
            return Some(Some(format!(
                "You stop for {}, {}.",
                one(&view.kind(monster).name),
                monster.mind.name()
            )));
        }
        if last.1.iter().any(|event| {
            matches!(*event, Event::Key(_)) || matches!(*event, Event::Took(id) if is_weapon(id))
        }) {
            return Some(None);
        }
        let new = landmarks(game)
            .into_iter()
            .find(|pos| !before.contains(pos))?;
        Some(Some(match (view.lock_at(new), view.thing_at(new)) {
            (Some(seen), _) => format!(
                "You see {}, which needs {}.",
                one(&seen.name()),
                seen.needs()
            ),
            (_, Some(Thing::Item(id))) => {
                format!("You see {}.", one(&game.content().item(id).name))
            }
            _ => "You see the way down.".into(),
        }))
    }
}

/// The places of the seen locks that cannot be opened yet, the altars and the stairs.
fn landmarks(game: &Game) -> Vec<Pos> {
    let view = game.view();
    let is_altar =
        |thing| matches!(thing, Thing::Item(id) if game.content().item(id).price().is_some());
    let altars = view
        .things()
        .filter(|&(_, thing)| is_altar(thing))
        .map(|(pos, _)| pos);
    view.locks()
        .filter(|seen| !seen.can_open)
        .map(|seen| seen.at)
        .chain(altars)
        .chain(view.exit())
        .collect()
}

pub fn sees_a_marked_blow(view: View) -> bool {
    view.threats()
        .any(|threat| threat.tiles.iter().any(|&pos| view.sees(pos)))
}

fn danger(view: View) -> Option<String> {
    if sees_a_marked_blow(view) {
        return Some("Not now: a heavy blow is about to land.".into());
    }
    Some(format!(
        "Not now: the {} is hunting you.",
        view.kind(hunter_near(view)?).name
    ))
}

/// The nearest monster in sight that hunts the hero, and has not far to come.
pub fn hunter_near(view: View<'_>) -> Option<&Monster> {
    let is_near = |monster: &&Monster| {
        view.route(
            Daring {
                hazards: true,
                ..Daring::NOTHING
            },
            |pos| pos == monster.pos,
        )
        .is_some_and(|route| route.steps.len() <= THREATENING_STEPS)
    };
    view.monsters()
        .into_iter()
        .filter(|monster| monster.mind.is_hostile())
        .find(is_near)
}

/// Refuses a step that only the player should decide on.
fn check_step(view: View, dir: Dir) -> Result<(), Stop> {
    const WAYS: [&str; 8] = [
        "north",
        "north-east",
        "east",
        "south-east",
        "south",
        "south-west",
        "west",
        "north-west",
    ];
    let (to, _) = view.step_from(view.hero().pos, dir).ok_or(None)?;
    // A reaching or lunging weapon would turn a step towards a monster into a blow.
    let ahead = view.monster_at(to).or_else(|| {
        view.monster_at(to.step(dir))
            .filter(|_| view.touches(to, to.step(dir)))
    });
    if let Some(monster) = ahead {
        return Err(Some(format!(
            "The {} is in the way.",
            view.kind(monster).name
        )));
    }
    match risk_of_step(view, dir, &format!("Step {}", WAYS[dir as usize])) {
        Some(risk) => Err(Some(risk)),
        None => Ok(()),
    }
}

/// Words for what a step would risk or spend, if anything. `how` tells the player how to take it
/// all the same.
pub fn risk_of_step(view: View, dir: Dir, how: &str) -> Option<String> {
    let here = view.hero().pos;
    // That step is a blow, and leaves the hero in place.
    if view.monster_at(here.step(dir)).is_some() {
        return None;
    }
    let (to, dares) = view.step_from(here, dir)?;
    match view.hazard_at(to) {
        _ if dares.drops => Some(format!(
            "The way on is a drop, with no way back. {how} to take it."
        )),
        _ if dares.spends_keys => Some(format!("The way on spends a key. {how} to open it.")),
        Some(id) if dares.hazards => Some(format!(
            "The way on crosses the {}. {how} to risk it.",
            view.content().hazard(id).name
        )),
        _ => None,
    }
}
