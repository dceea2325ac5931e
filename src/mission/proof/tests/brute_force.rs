//! The proof against an oracle that shares nothing with it: every single step that the rules of the
//! game allow, with no merging and no cleverness.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::*;
use crate::mission::{AreaId, KeyId, PassageId};
use crate::seed::{Seed, cases};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Spot {
    Area(AreaId),
    /// In a passage, past so many of its locks.
    Inside(PassageId, usize),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Play {
    at: Spot,
    /// Each as an area, and a place in its list of keys.
    taken: BTreeSet<(AreaId, usize)>,
    opened: BTreeSet<(PassageId, usize)>,
    states: Vec<u8>,
}

struct Step {
    to: usize,
    made: Option<Move>,
    /// The handle that it flips: its area, and its place in that area's list.
    handle: Option<(AreaId, usize)>,
}

/// Every play that steps lead to. The first is the start.
struct AllPlay {
    plays: Vec<Play>,
    steps: Vec<Vec<Step>>,
}

impl Play {
    fn held(&self, mission: &Mission, key: KeyId) -> usize {
        let taken = self
            .taken
            .iter()
            .map(|&(area, copy)| mission.area(area).keys[copy]);
        let opened = self
            .opened
            .iter()
            .map(|&(passage, lock)| &mission.passage(passage).locks[lock]);
        let spent = opened
            .flat_map(|lock| lock.spends())
            .filter(|&&other| other == key);
        taken.filter(|&other| other == key).count() - spent.count()
    }

    fn steps_in_area(
        &self,
        mission: &Mission,
        area: AreaId,
        add: &mut impl FnMut(Play, Option<Move>, Option<(AreaId, usize)>),
    ) {
        for (copy, &key) in mission.area(area).keys.iter().enumerate() {
            let mut next = self.clone();
            if next.taken.insert((area, copy)) {
                add(next, Some(Move::Take { key, area }), None);
            }
        }
        for (handle, &switch) in mission.area(area).handles.iter().enumerate() {
            for to in
                (0..mission.switch(switch).states).filter(|&to| to != self.states[switch.index()])
            {
                let mut next = self.clone();
                next.states[switch.index()] = to;
                add(
                    next,
                    Some(Move::Flip { switch, area, to }),
                    Some((area, handle)),
                );
            }
        }
    }

    fn steps_along(
        &self,
        mission: &Mission,
        id: PassageId,
        mut add: impl FnMut(Play, Option<Move>),
    ) {
        let passage = mission.passage(id);
        let last = passage.locks.len();
        let spot = |passed| {
            if passed == 0 {
                Spot::Area(passage.from)
            } else {
                Spot::Inside(id, passed)
            }
        };
        let moved = |at| Play { at, ..self.clone() };
        let is_open =
            |barrier: &Barrier| barrier.open.contains(self.states[barrier.switch.index()]);
        if passage.barriers.iter().all(is_open) {
            if self.at == spot(last) {
                add(
                    moved(Spot::Area(passage.to)),
                    passage.one_way.then_some(Move::Drop { passage: id }),
                );
            }
            if self.at == Spot::Area(passage.to) && !passage.one_way {
                add(moved(spot(last)), None);
            }
        }
        for lock in 0..last {
            for (from, to) in [(lock, lock + 1), (lock + 1, lock)] {
                let was_open = self.opened.contains(&(id, lock));
                if self.at == spot(from)
                    && (was_open || passage.locks[lock].opens_with(|key| self.held(mission, key)))
                {
                    let mut next = moved(spot(to));
                    next.opened.insert((id, lock));
                    add(
                        next,
                        (!was_open).then_some(Move::Open { passage: id, lock }),
                    );
                }
            }
        }
    }
}

impl AllPlay {
    fn of(mission: &Mission) -> Self {
        let first = Play {
            at: Spot::Area(mission.start),
            taken: BTreeSet::new(),
            opened: BTreeSet::new(),
            states: vec![0; mission.switches.len()],
        };
        let mut numbers = BTreeMap::from([(first.clone(), 0)]);
        let mut all = Self {
            plays: vec![first],
            steps: Vec::new(),
        };
        while let Some(play) = all.plays.get(all.steps.len()).cloned() {
            let mut steps = Vec::new();
            let mut add = |next: Play, made, handle| {
                let to = *numbers.entry(next).or_insert_with_key(|next| {
                    all.plays.push(next.clone());
                    all.plays.len() - 1
                });
                steps.push(Step { to, made, handle });
            };
            if let Spot::Area(area) = play.at {
                play.steps_in_area(mission, area, &mut add);
            }
            for id in mission.passage_ids() {
                play.steps_along(mission, id, |next, made| add(next, made, None));
            }
            all.steps.push(steps);
        }
        all
    }

    /// For each play, the fewest flips that lead from it to the exit.
    fn flips_left(&self, exit: AreaId) -> Vec<Option<u32>> {
        let mut left: Vec<_> = self
            .plays
            .iter()
            .map(|play| (play.at == Spot::Area(exit)).then_some(0))
            .collect();
        loop {
            let mut has_changed = false;
            for (from, steps) in self.steps.iter().enumerate().rev() {
                for step in steps {
                    let via = left[step.to].map(|flips| flips + u32::from(step.handle.is_some()));
                    if via.is_some() && left[from].is_none_or(|known| via < Some(known)) {
                        left[from] = via;
                        has_changed = true;
                    }
                }
            }
            if !has_changed {
                return left;
            }
        }
    }

    fn finishes_with_single_flips(&self, exit: AreaId) -> bool {
        let mut waiting = VecDeque::from([(0, BTreeSet::new())]);
        let mut seen = BTreeSet::new();
        while let Some((from, used)) = waiting.pop_front() {
            if self.plays[from].at == Spot::Area(exit) {
                return true;
            }
            for step in &self.steps[from] {
                let mut used = used.clone();
                if step.handle.is_none_or(|handle| used.insert(handle))
                    && seen.insert((step.to, used.clone()))
                {
                    waiting.push_back((step.to, used));
                }
            }
        }
        false
    }

    /// The plays just after the last of the moves, when nothing else is taken, spent or flipped on
    /// the way.
    fn follow(&self, mission: &Mission, moves: &[Move]) -> Vec<usize> {
        let is_free = |made: Option<Move>| match made {
            Some(Move::Take { .. } | Move::Flip { .. }) => false,
            Some(Move::Open { passage, lock }) => !mission.passage(passage).locks[lock].consumes,
            Some(Move::Drop { .. }) | None => true,
        };
        let mut after = vec![0];
        for &wanted in moves {
            let mut waiting = std::mem::take(&mut after);
            let mut seen = BTreeSet::new();
            while let Some(from) = waiting.pop() {
                if !seen.insert(from) {
                    continue;
                }
                for step in &self.steps[from] {
                    if step.made == Some(wanted) {
                        after.push(step.to);
                    } else if is_free(step.made) {
                        waiting.push(step.to);
                    }
                }
            }
        }
        after
    }
}

const LOCKS: [&str; 12] = [
    "", "", "", "", "", "/$", "/$", "/x", "/y", "/xy", "/$/x", "/yy",
];
const LOCKS_AND_BARRIERS: [&str; 16] = [
    "", "", "/$", "/x", "/A0", "/A0", "/A1", "/A1", "/A1", "/N0", "/N1", "/N2", "/N02", "/N12",
    "/A0/N1", "/A1/N02",
];

fn random_mission(number: u64, obstructions: &[&str], contents: &[&str]) -> Mission {
    let mut stream = Seed::new("brute force").stream("mission", number);
    let rooms = stream.between(3, 7) as u32;
    let mut parts = String::new();
    for edge in 1..rooms + stream.below(4) {
        let to = if edge < rooms {
            edge
        } else {
            1 + stream.below(rooms - 1)
        };
        let from = if stream.chance(50) {
            to - 1
        } else {
            stream.below(to)
        };
        let (from, to) = if edge >= rooms && stream.chance(60) {
            (to, from)
        } else {
            (from, to)
        };
        let arrow = if stream.chance(25) { '>' } else { '-' };
        parts += &format!("{from}{arrow}{to}{} ", stream.pick(obstructions).unwrap());
    }
    for _ in 0..stream.between(1, 5) + (contents.len() as i32 - 4) {
        let room = stream.below(rooms).min(stream.below(rooms));
        parts += &format!("{room}:{} ", stream.pick(contents).unwrap());
    }
    sketch("0", &(rooms - 1 - stream.below(2)).to_string(), &parts)
}

/// Returns the verdict, once it is known to be right.
fn check(mission: &Mission) -> Verdict {
    let all = AllPlay::of(mission);
    let flips_left = all.flips_left(mission.exit);
    let verdict = examine(mission);
    assert_eq!(verdict.finishable, flips_left[0].is_some(), "{mission:?}");
    assert_eq!(verdict.flips, flips_left[0], "{mission:?}");
    assert_eq!(
        verdict.stranding == Stranding::Never,
        !flips_left.contains(&None),
        "{mission:?}"
    );
    if verdict.finishable {
        let ends = all.follow(mission, &verdict.way);
        assert!(
            ends.iter().any(|&play| flips_left[play] == Some(0)),
            "{:?} in {mission:?}",
            verdict.way
        );
        let needs_twice = needs_a_handle_twice(mission, &Budget::default());
        assert_eq!(
            needs_twice,
            !all.finishes_with_single_flips(mission.exit),
            "{mission:?}"
        );
    }
    if let Stranding::After(moves) = &verdict.stranding {
        let ends = all.follow(mission, moves);
        assert!(
            ends.iter().any(|&play| flips_left[play].is_none()),
            "{moves:?} in {mission:?}"
        );
    } else {
        let is_missed = |&area: &AreaId| all.plays.iter().all(|play| play.at != Spot::Area(area));
        assert_eq!(
            verdict.unenterable,
            Vec::from_iter(mission.area_ids().filter(is_missed)),
            "{mission:?}"
        );
        assert_eq!(mission.tour().last(), Some(&mission.exit), "{mission:?}");
        assert_eq!(
            mission.primary_path().last(),
            Some(&mission.exit),
            "{mission:?}"
        );
    }
    verdict
}

/// Checks many missions, and that all three verdicts are common among them. Returns how many need
/// each number of flips.
fn check_many(count: u64, obstructions: &[&str], contents: &[&str]) -> BTreeMap<u32, u64> {
    let mut verdicts = BTreeMap::new();
    let mut flips = BTreeMap::new();
    for number in 0..count {
        let verdict = check(&random_mission(number, obstructions, contents));
        *verdicts
            .entry((verdict.finishable, verdict.stranding == Stranding::Never))
            .or_insert(0) += 1;
        if let Some(fewest) = verdict.flips {
            *flips.entry(fewest).or_insert(0) += 1;
        }
    }
    println!("(finishable, never strands): {verdicts:?}; flips: {flips:?}");
    assert!(
        verdicts.len() == 3 && verdicts.values().all(|&some| some > count / 20),
        "{verdicts:?}"
    );
    flips
}

#[test]
fn the_proof_agrees_with_brute_force() {
    check_many(cases(2000), &LOCKS, &["$", "$", "x", "y"]);
}

#[test]
fn the_proof_agrees_with_brute_force_on_switches() {
    let flips = check_many(
        cases(1500),
        &LOCKS_AND_BARRIERS,
        &["$", "x", "A", "A", "N", "N"],
    );
    assert!(
        (0..=3).all(|fewest| flips.contains_key(&fewest)),
        "{flips:?}"
    );
}
