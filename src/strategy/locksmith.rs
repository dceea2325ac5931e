//! Reading a graph's `key` and `lock` attributes as a mission's keys and locks.

use super::attrs::{has, values};
use super::fault::unreadable;
use super::{Fault, Job};
use crate::budget::Work;
use crate::content::locks::Needs;
use crate::grammar::{Attr, Value};
use crate::mission::{AreaId, KeyId, KeyKind, Lock, Mission};
use crate::seed::Stream;

/// Turns the values that tie keys to locks into named keys.
pub struct Locksmith<'a> {
    pub job: &'a Job<'a>,
    /// Sorted.
    pub known: Vec<(Value, KeyId)>,
    /// Every `key` attribute in the graph, sorted.
    pub copies: Vec<(Value, AreaId)>,
}

impl Locksmith<'_> {
    pub fn key(&self, value: Value) -> Option<KeyId> {
        self.known
            .binary_search_by_key(&value, |&(value, _)| value)
            .ok()
            .map(|index| self.known[index].1)
    }

    fn kind(&self, attrs: &[Attr]) -> Result<KeyKind, Fault> {
        let words = &self.job.book.lexicon;
        if has(attrs, words.tool) {
            let missing = || {
                unreadable(
                    "a `tool` lock is on a floor with no tool: give its rule `on: ToolFloors`",
                )
            };
            return self
                .job
                .place
                .tool
                .map_or_else(missing, |tool| Ok(KeyKind::Tool(tool)));
        }
        let asked_for = words.key_kinds.iter().find(|&&(word, _)| has(attrs, word));
        Ok(asked_for.map_or(KeyKind::Coloured, |&(_, kind)| kind))
    }

    pub fn locks(
        &mut self,
        mission: &mut Mission,
        attrs: &[Attr],
        stream: &mut Stream,
    ) -> Result<Vec<Lock>, Fault> {
        let words = &self.job.book.lexicon;
        let mut locks: Vec<Lock> = Vec::new();
        for value in values(attrs, words.lock) {
            let place = self.known.partition_point(|&(other, _)| other < value);
            if self.key(value).is_none() {
                // A new key's name is compared with all the others.
                self.job.budget.spend(Work::Visit, 32 + mission.keys.len());
                let key = match words.own.ability(value) {
                    Some(ability) => mission.add_ability(ability),
                    None => mission.add_key(self.kind(attrs)?),
                };
                self.known.insert(place, (value, key));
            }
            let key = self.known[place].1;
            let copies = self.copies.partition_point(|&(other, _)| other <= value)
                - self.copies.partition_point(|&(other, _)| other < value);
            let count = match mission.key(key).kind.lock().model().needs {
                Needs::EveryCopy => copies.max(1),
                Needs::AnyCopy | Needs::SpendsACopy | Needs::Nothing => 1,
            };
            // The price is high so that it bounds the memory too.
            if !self.job.budget.affords(Work::Edit, count) {
                return Err(Fault::TooManyKeys);
            }
            let lock = mission.lock_for(key, count);
            match locks.first_mut() {
                Some(first) if first.consumes == lock.consumes => first.needs.extend(lock.needs),
                _ => locks.push(lock),
            }
        }
        if has(attrs, words.barrier) {
            let Some(&tool) = stream.pick(&self.job.place.held) else {
                return unreadable(
                    "a `barrier` comes before any tool: give its rule `on: FloorsAfterATool`",
                );
            };
            let key = mission.add_key(KeyKind::Tool(tool));
            locks.push(mission.lock_for(key, 1));
        }
        if has(attrs, words.secret) {
            locks.push(Lock::secret());
        }
        Ok(locks)
    }
}
