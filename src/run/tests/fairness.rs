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
    switch_states: Vec<u8>,
}

impl Search {
    /// Takes every key within a walk that can be walked back. `None` if that finds the exit, and
    /// otherwise the states that opening one lock, taking one ledge or pressing one handle leads
    /// to.
    fn onward(mut self, game: &Game, view: View) -> Option<Vec<Search>> {
        let (mut reached, mut queue) = (BTreeSet::from([self.pos]), vec![self.pos]);
        let (mut locks, mut drops) = (BTreeSet::new(), Vec::new());
        let floor = game.floor();
        let mut barred = BTreeSet::new();
        for placed in &floor.barriers {
            let barrier = floor.barrier(placed);
            if !barrier
                .open
                .contains(self.switch_states[barrier.switch.index()])
            {
                barred.extend(placed.tiles.iter().copied());
            }
        }
        while let Some(pos) = queue.pop() {
            let mut next = pos.neighbours4().to_vec();
            for link in game.floor().links.iter().filter(|link| link.from == pos) {
                if link.kind == LinkKind::Ledge {
                    drops.push(link.to)
                } else {
                    next.push(link.to)
                }
            }
            for to in next.into_iter().filter(|to| !barred.contains(to)) {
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
        let mut onward = Vec::from_iter(dropped);
        for handle in floor.handles.iter().filter(|it| reached.contains(&it.at)) {
            let mut pressed = Search {
                pos: handle.at,
                ..self.clone()
            };
            let state = &mut pressed.switch_states[handle.what.index()];
            *state = (*state + 1) % floor.mission.switch(handle.what).states;
            onward.push(pressed);
        }
        onward.extend(locks.into_iter().filter_map(open));
        Some(onward)
    }
}

fn can_finish(game: &Game) -> bool {
    let (view, hero) = (game.revealed(), game.hero());
    let mut lying: BTreeSet<_> = view.things().collect();
    // A carried key can be had by whoever reaches its carrier.
    let tiles = game.floor().rooms.iter().flat_map(|room| &room.tiles);
    for monster in tiles.filter_map(|&pos| view.monster_at(pos)) {
        lying.extend(
            view.key_carried_by(monster)
                .map(|key| (monster.pos, Thing::Key(key))),
        );
    }
    let start = Search {
        pos: hero.pos,
        keys: hero.keys.clone(),
        lying,
        opened: BTreeSet::new(),
        switch_states: game.switch_states().to_vec(),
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
            let changes_the_ways = |turn: &Turn| {
                turn.1.iter().any(|event| {
                    matches!(event, Event::Key(_) | Event::Opened(_) | Event::Flipped(..))
                })
            };
            // A step that can be stepped back changes nothing that the search looks at.
            let steps_back =
                game.hero().pos == was || game.revealed().touches(game.hero().pos, was);
            if !steps_back || last.is_none_or(changes_the_ways) {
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
