//! One state of play in a section, and the moves that lead out of it.

use super::Move;
use super::sections::{Door, Section};

/// How the hero treats a key within reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picking {
    /// Takes it at once, which never makes less reachable.
    Eager,
    /// May leave it lying.
    Lazy,
}

/// A [`Move`], by its index in the section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Take(usize),
    Open(usize),
    Drop(usize),
}

#[derive(Clone, Debug)]
pub struct State<'s> {
    section: &'s Section,
    at: usize,
    /// For each site, how many copies are gone.
    taken: Vec<usize>,
    /// For each door. Only latched doors are ever set.
    opened: Vec<bool>,
    held: Vec<usize>,
    /// The zones that the hero can walk to and back from.
    region: Vec<bool>,
}

impl<'s> State<'s> {
    /// Not yet settled.
    pub fn first(section: &'s Section) -> Self {
        let (taken, opened) = (
            vec![0; section.sites.len()],
            vec![false; section.doors.len()],
        );
        Self {
            section,
            at: 0,
            taken,
            opened,
            held: section.held.clone(),
            region: Vec::new(),
        }
    }

    /// Equal for two settled states exactly when the same can follow from both.
    pub fn fingerprint(&self) -> Box<[u16]> {
        let place = self.region.iter().position(|&inside| inside).unwrap_or(0);
        let bits = |doors: &[bool]| {
            doors
                .iter()
                .fold(0, |bits, &open| bits << 1 | u16::from(open))
        };
        let counts = [place >> 16, place]
            .into_iter()
            .chain(self.taken.iter().copied());
        counts
            .map(|count| count as u16)
            .chain(self.opened.chunks(16).map(bits))
            .collect()
    }

    /// The memory that its lists take.
    pub fn bytes(&self) -> usize {
        size_of::<u64>() * (self.taken.len() + self.held.len())
            + self.opened.len()
            + self.region.len()
    }

    pub fn region(&self) -> &[bool] {
        &self.region
    }

    pub fn make(&mut self, choice: Choice) -> Move {
        match choice {
            Choice::Take(index) => {
                let site = &self.section.sites[index];
                self.taken[index] += 1;
                self.held[site.key] += 1;
                Move::Take {
                    key: site.id,
                    area: site.areas[self.taken[index] - 1],
                }
            }
            Choice::Open(index) => {
                let door = &self.section.doors[index];
                self.opened[index] = true;
                door.needs
                    .iter()
                    .filter(|_| door.consumes)
                    .for_each(|&(key, count)| self.held[key] -= count);
                Move::Open {
                    passage: door.way.passage,
                    lock: door.way.lock.unwrap_or(0),
                }
            }
            Choice::Drop(index) => {
                let way = self.section.doors[index].way;
                self.at = way.to;
                Move::Drop {
                    passage: way.passage,
                }
            }
        }
    }

    /// Finds the region. An eager hero also does all that costs nothing, and tells `log`. Returns
    /// the work done.
    pub fn settle(&mut self, picking: Picking, mut log: impl FnMut(Move)) -> usize {
        for round in 1.. {
            let ahead = self.flood(|door, zone| door.way.from == zone || !door.way.one_way);
            let behind = self.flood(|door, zone| door.way.to == zone || !door.way.one_way);
            self.region = ahead
                .iter()
                .zip(behind)
                .map(|(&ahead, behind)| ahead && behind)
                .collect();
            let free = if picking == Picking::Eager {
                self.free_choices()
            } else {
                Vec::new()
            };
            if free.is_empty() {
                return round * (self.section.zones.len() + self.section.doors.len());
            }
            free.into_iter().for_each(|choice| log(self.make(choice)));
        }
        unreachable!("each round takes a key or opens a door")
    }

    pub fn choices(&self) -> impl Iterator<Item = Choice> {
        let takes = (0..self.taken.len())
            .filter(|&index| self.lying_near(index) > 0)
            .map(Choice::Take);
        let drops = self
            .section
            .doors
            .iter()
            .enumerate()
            .filter(|&(index, door)| {
                self.region[door.way.from] && !self.region[door.way.to] && self.is_open(index)
            });
        takes
            .chain(self.openable().map(Choice::Open))
            .chain(drops.map(|(index, _)| Choice::Drop(index)))
    }

    /// Every key in the region, and the doors whose keys are too plentiful to run out.
    fn free_choices(&self) -> Vec<Choice> {
        let takes = |index| std::iter::repeat_n(Choice::Take(index), self.lying_near(index));
        let mut free: Vec<_> = (0..self.taken.len()).flat_map(takes).collect();
        let mut openable = self.openable().peekable();
        if openable.peek().is_some() {
            let mut wanted = vec![0; self.held.len()];
            let closed = self
                .section
                .doors
                .iter()
                .zip(&self.opened)
                .filter(|(door, open)| door.latched && !**open);
            closed
                .flat_map(|(door, _)| &door.needs)
                .for_each(|&(key, count)| wanted[key] += count);
            let plentiful = |&index: &usize| {
                self.section.doors[index]
                    .needs
                    .iter()
                    .all(|&(key, _)| self.held[key] >= wanted[key])
            };
            free.extend(openable.filter(plentiful).map(Choice::Open));
        }
        free
    }

    fn lying_near(&self, index: usize) -> usize {
        let site = &self.section.sites[index];
        if self.region[site.zone] {
            site.areas.len() - self.taken[index]
        } else {
            0
        }
    }

    fn openable(&self) -> impl Iterator<Item = usize> {
        (0..self.opened.len()).filter(|&index| {
            let door = &self.section.doors[index];
            let near =
                self.region[door.way.from] || (self.region[door.way.to] && !door.way.one_way);
            door.latched && !self.opened[index] && near && self.has_keys(door)
        })
    }

    fn has_keys(&self, door: &Door) -> bool {
        door.needs
            .iter()
            .all(|&(key, count)| self.held[key] >= count)
    }

    fn is_open(&self, index: usize) -> bool {
        let door = &self.section.doors[index];
        if door.latched {
            self.opened[index]
        } else {
            self.has_keys(door)
        }
    }

    fn flood(&self, follows: impl Fn(&Door, usize) -> bool) -> Vec<bool> {
        let mut inside = vec![false; self.section.zones.len()];
        let mut stack: smallvec::SmallVec<[usize; 16]> = smallvec::smallvec![self.at];
        inside[self.at] = true;
        while let Some(zone) = stack.pop() {
            for &index in &self.section.doors_at[zone] {
                let door = &self.section.doors[index];
                let other = door.way.from + door.way.to - zone;
                if !inside[other] && follows(door, zone) && self.is_open(index) {
                    inside[other] = true;
                    stack.push(other);
                }
            }
        }
        inside
    }
}
