//! The exit stays reachable after every action. This search shares no code with the proof.

use std::collections::BTreeSet;

use super::*;
use crate::floor::{LinkKind, Tile};
use crate::game::{Event, LockId, Thing, View};
use crate::grid::Pos;
use crate::mission::KeyId;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Search {
    pos: Pos,
    keys: Vec<KeyId>,
    lying: BTreeSet<(Pos, Thing)>,
    opened: BTreeSet<LockId>,
}

impl Search {
    /// Takes every key within a walk that can be walked back. `None` if that finds the exit, and
    /// otherwise the states that opening one lock, or taking one ledge, leads to.
    fn onward(mut self, game: &Game, view: View) -> Option<Vec<Search>> {
        let (mut reached, mut queue) = (BTreeSet::from([self.pos]), vec![self.pos]);
        let (mut locks, mut drops) = (BTreeSet::new(), Vec::new());
        while let Some(pos) = queue.pop() {
            let mut next = pos.neighbours4().to_vec();
            for link in game.floor().links.iter().filter(|link| link.from == pos) {
                if link.kind == LinkKind::Ledge {
                    drops.push(link.to)
                } else {
                    next.push(link.to)
                }
            }
            for to in next {
                match view
                    .lock_at(to)
                    .filter(|seen| !self.opened.contains(&seen.id))
                {
                    Some(seen) => _ = locks.insert(seen.id),
                    None if view.tile(to).is_some_and(Tile::is_walkable) && reached.insert(to) => {
                        queue.push(to)
                    }
                    None => {}
                }
            }
        }
        if reached.contains(&game.floor().exit) {
            return None;
        }
        for (_, thing) in self.lying.extract_if(.., |(pos, _)| reached.contains(pos)) {
            if let Thing::Key(key) = thing {
                self.keys.push(key);
            }
        }
        self.keys.sort();
        let open = |id: LockId| {
            let (lock, mut next) = (game.lock(id), self.clone());
            for key in &lock.needs {
                next.keys
                    .remove(next.keys.iter().position(|held| held == key)?);
            }
            next.opened.insert(id);
            Some(if lock.consumes {
                next
            } else {
                Search {
                    keys: self.keys.clone(),
                    ..next
                }
            })
        };
        let dropped = drops.into_iter().map(|pos| Search {
            pos,
            ..self.clone()
        });
        Some(dropped.chain(locks.into_iter().filter_map(open)).collect())
    }
}

fn can_finish(game: &Game) -> bool {
    let (view, hero) = (game.revealed(), game.hero());
    let start = Search {
        pos: hero.pos,
        keys: hero.keys.clone(),
        lying: view.things().collect(),
        opened: BTreeSet::new(),
    };
    let (mut tried, mut stack) = (BTreeSet::new(), vec![start]);
    while let Some(search) = stack.pop() {
        if tried.insert(search.clone()) {
            let Some(onward) = search.onward(game, view) else {
                return true;
            };
            stack.extend(onward);
        }
    }
    false
}

#[test]
fn the_exit_stays_reachable_after_every_action_of_a_bot_run() {
    parallel::map(&Vec::from_iter(0..cases(2)), |case| {
        let mut run = Run::new(generator(), Seed::new("fair").numbered(*case)).unwrap();
        let mut bot = Bot::new(if case % 2 == 0 {
            Skill::Careful
        } else {
            Skill::Reckless
        });
        let mut was = run.game().hero().pos;
        while bot.step(&mut run).unwrap() {
            let (game, last) = (run.game(), run.chapter().turns().last());
            let takes_or_opens = |turn: &Turn| {
                turn.1
                    .iter()
                    .any(|event| matches!(event, Event::Key(_) | Event::Opened(_)))
            };
            // A step that can be stepped back changes nothing that the search looks at.
            let steps_back =
                game.hero().pos == was || game.revealed().touches(game.hero().pos, was);
            if !steps_back || last.is_none_or(takes_or_opens) {
                assert!(can_finish(game), "{}, turn {}", run.seed(), run.turns());
            }
            was = game.hero().pos;
        }
        assert_ne!(run.outcome(), Outcome::Stalled, "{}", run.seed());
    });
}

#[test]
fn the_search_knows_a_stranded_hero() {
    use crate::game::tests::Sketch;
    assert!(can_finish(&Sketch::new("(@V.+>").start()));
    assert!(!can_finish(&Sketch::new("(.V@+>").start()));
}
