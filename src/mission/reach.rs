//! What can be reached at best: with no key ever spent or left behind, and every barrier open.

use std::collections::VecDeque;

use super::{AreaId, KeyId, Mission, Neighbours, PassageId};

pub struct Reach {
    /// For each area reached, the passage and the area that it was first entered from.
    entered_by: Vec<Option<(PassageId, AreaId)>>,
    reached: Vec<bool>,
    /// For each key, where its copies lie, in the order that they were found.
    found_in: Vec<Vec<AreaId>>,
}

impl Reach {
    /// The hero enters only the areas, and takes only the keys, that are allowed.
    ///
    /// The shared walk cannot do this, as it visits each vertex once. Here a way whose lock lacks a
    /// key is put aside, and is queued again whenever a copy of that key is found.
    pub fn new(
        mission: &Mission,
        neighbours: &Neighbours,
        may_enter: impl Fn(AreaId) -> bool,
        may_take: impl Fn(KeyId) -> bool,
    ) -> Self {
        let areas = mission.areas.len();
        let keys = mission.keys.len();
        let mut reach = Self {
            entered_by: vec![None; areas],
            reached: vec![false; areas],
            found_in: vec![Vec::new(); keys],
        };
        let mut held = mission.held_counts();
        let mut waiting = vec![Vec::new(); keys];
        let mut queue = VecDeque::from([(None, mission.start)]);
        while let Some((way, area)) = queue.pop_front() {
            if reach.reached[area.index()] || !may_enter(area) {
                continue;
            }
            let locks = way.map_or(&[][..], |(passage, _)| &mission.passage(passage).locks);
            if let Some(key) = locks
                .iter()
                .find_map(|lock| lock.lacking(|key| held[key.index()]))
            {
                waiting[key.index()].push((way, area));
                continue;
            }
            reach.reached[area.index()] = true;
            reach.entered_by[area.index()] = way;
            for &key in mission.area(area).keys.iter().filter(|&&key| may_take(key)) {
                held[key.index()] += 1;
                reach.found_in[key.index()].push(area);
                queue.extend(waiting[key.index()].drain(..));
            }
            let onward = neighbours[area.index()]
                .iter()
                .filter(|(way, _)| mission.passage(*way).leaves(area));
            queue.extend(onward.map(|&(passage, other)| (Some((passage, area)), other)));
        }
        reach
    }

    pub fn contains(&self, area: AreaId) -> bool {
        self.reached[area.index()]
    }

    /// For each area, whether it is on the way to the exit, or to a key that this way needs.
    pub(super) fn needed(&self, mission: &Mission) -> Vec<bool> {
        let mut needed = vec![false; mission.areas.len()];
        let mut spent = vec![0; mission.keys.len()];
        let mut goals = vec![mission.exit];
        while let Some(area) = goals.pop() {
            if std::mem::replace(&mut needed[area.index()], true) {
                continue;
            }
            let Some((passage, from)) = self.entered_by[area.index()] else {
                continue;
            };
            goals.push(from);
            for lock in &mission.passage(passage).locks {
                for (place, &key) in lock.needs.iter().enumerate() {
                    let earlier = lock.needs[..place]
                        .iter()
                        .filter(|&&other| other == key)
                        .count();
                    let copy = if lock.consumes {
                        spent[key.index()]
                    } else {
                        earlier
                    };
                    spent[key.index()] += usize::from(lock.consumes);
                    goals.extend(self.found_in[key.index()].get(copy));
                }
            }
        }
        needed
    }
}

impl Mission {
    /// How many of each key the hero arrives with.
    pub(super) fn held_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.keys.len()];
        for key in &self.held {
            counts[key.index()] += 1;
        }
        counts
    }

    /// Whether the exit is out of reach for a hero who keeps out of an area.
    pub fn must_enter(&self, area: AreaId, neighbours: &Neighbours) -> bool {
        !Reach::new(self, neighbours, |other| other != area, |_| true).contains(self.exit)
    }

    /// For each area, the passage and the area from which the hero can first come into it.
    pub fn ways_in(&self) -> Vec<Option<(PassageId, AreaId)>> {
        Reach::new(self, &self.neighbours(), |_| true, |_| true).entered_by
    }

    /// Whether the exit is out of reach for a hero who takes none of these keys.
    pub fn exit_needs(&self, keys: impl Fn(KeyId) -> bool) -> bool {
        !Reach::new(self, &self.neighbours(), |_| true, |key| !keys(key)).contains(self.exit)
    }
}
