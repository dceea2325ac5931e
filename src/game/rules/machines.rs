//! What each machine does when its prize is taken. Its words are in `data/machines.ron`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Referee;
use crate::content::ids::HazardId;
use crate::content::machine::MachineRule;
use crate::floor::{PlacedMachine, Tile};
use crate::game::{Event, Thing};
use crate::grid::{Flood, Pos};

impl Referee<'_> {
    /// Springs each machine whose prize is gone.
    pub(super) fn spring_machines(&mut self) {
        let mut robbed = Vec::new();
        for placed in self.twisted.values().filter_map(|room| room.armed()) {
            // Something else may have been left in its place.
            let mut prizes = self.floor.rewards.iter().filter(|it| it.at == placed.prize);
            if !prizes.any(|it| self.things.contains(&(it.at, Thing::Item(it.what)))) {
                robbed.push(placed.clone());
            }
        }
        for placed in robbed {
            self.emit(Event::Tripped(placed.room));
            self.work_machine(&placed);
        }
    }

    /// The rule of each machine.
    fn work_machine(&mut self, placed: &PlacedMachine) {
        let fitted = self.floor.machine(placed).clone();
        match *fitted.rule() {
            MachineRule::Wakes { .. } | MachineRule::Ambush { .. } => {
                for (&kind, &sign) in fitted.monsters.iter().zip(&placed.signs) {
                    let place = match self.board.at(sign).tile {
                        Tile::Statue => Some(sign),
                        _ => self.vacancy_in(placed.room, sign, |_| true),
                    };
                    if let Some(pos) = place {
                        self.emit(Event::Woke(placed.room, kind, pos));
                    }
                }
            }
            MachineRule::Rings { .. } => {
                if let Some(hazard) = fitted.hazard {
                    self.cover_with(hazard, placed.signs.clone());
                }
            }
            MachineRule::Alarm(reach) => self.raise_alarm(placed.prize, reach),
            // These take their time: see `spread_hazards` and `turn_the_way`.
            MachineRule::Spreads { .. } | MachineRule::Turns => {}
        }
    }

    /// Moves each spreading hazard on. It leaves the signs in the turn after its machine springs.
    pub(super) fn spread_hazards(&mut self) {
        if self.floor.machines.is_empty() {
            return;
        }
        let floor = Arc::clone(&self.floor);
        for placed in &floor.machines {
            let (fitted, room) = (floor.machine(placed), &self.twisted[&placed.room]);
            let (&MachineRule::Spreads { pace, lasts, .. }, Some(hazard), Some(tripped_at)) =
                (fitted.rule(), fitted.hazard, room.tripped_at)
            else {
                continue;
            };
            let age = self.clock - tripped_at;
            let arrives = |steps: u32| steps.saturating_mul(pace.into()).saturating_add(1);
            let leaves = |steps: u32| arrives(steps).saturating_add(lasts.unwrap_or(0).into());
            if age > leaves(room.tiles.len() as u32) {
                continue;
            }
            let (mut front, mut wake) = (Vec::new(), Vec::new());
            for (pos, steps) in self.steps_from_signs(placed) {
                if age == arrives(steps) {
                    front.push(pos);
                } else if age == leaves(steps)
                    && self.board.at(pos).hazard == Some(hazard)
                    && floor.hazards.iter().all(|own| own.at != pos)
                {
                    wake.push(pos);
                }
            }
            if !wake.is_empty() {
                self.emit(Event::Uncovered(wake));
            }
            self.cover_with(hazard, front);
        }
    }

    fn steps_from_signs(&self, placed: &PlacedMachine) -> BTreeMap<Pos, u32> {
        let mut steps: BTreeMap<_, _> = placed.signs.iter().map(|&pos| (pos, 0)).collect();
        Flood::default().fill(
            placed.signs.iter().copied(),
            Pos::neighbours4,
            |from, next| {
                if !self.is_in(placed.room, next) || steps.contains_key(&next) {
                    return None;
                }
                steps.insert(next, steps[&from] + 1);
                Some(next)
            },
        );
        steps
    }

    /// Lays a hazard under whoever stands there, but not on the stairs or on another hazard.
    fn cover_with(&mut self, hazard: HazardId, mut tiles: Vec<Pos>) {
        tiles.retain(|&pos| {
            self.board.is_open(pos) && self.board.at(pos).hazard.is_none() && pos != self.floor.exit
        });
        if tiles.is_empty() {
            return;
        }
        self.emit(Event::Covered(hazard, tiles.clone()));
        for pos in tiles {
            let walker = self
                .monster_at(pos)
                .filter(|&who| !self.kind_of(who).nature().flies);
            if walker.is_some() || pos == self.hero.pos {
                self.spring_hazard(pos);
            }
        }
    }
}
