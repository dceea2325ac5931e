//! A floor before it has tiles: areas, the passages between them, locks and keys.

pub mod dot;
mod effort;
mod metrics;
mod parts;
mod pointless;
mod proof;
mod reach;
mod route;
#[cfg(test)]
pub mod testing;

pub use crate::content::keys::{Hue, KeyKind, LockKind, Tool};
pub use parts::{Area, AreaId, AreaKind, Key, KeyId, Lock, Passage, PassageId};
pub use pointless::{Purposes, pointless_areas};
pub use proof::{Move, Stranding, Unfair, Verdict, examine_on, free_zones};
#[cfg(test)]
pub use proof::{examine, prove};

/// For each area, its passages and the area at the other end, whichever way they run.
pub type Neighbours = Vec<Vec<(PassageId, AreaId)>>;

/// The most areas that a mission may have.
pub const MAX_ROOMS: usize = 2000;
/// The most locks that a file may write on one passage.
pub const MAX_LOCKS: usize = 8;

/// Every source of shape ends in one of these, so every later stage serves them all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mission {
    pub areas: Vec<Area>,
    /// Two areas may be joined more than once, but none is joined to itself.
    pub passages: Vec<Passage>,
    /// Pairs of areas with a view between them.
    pub windows: Vec<(AreaId, AreaId)>,
    /// One entry for each name. Copies of a key share its entry.
    pub keys: Vec<Key>,
    /// The tools that every hero has on arrival.
    pub held: Vec<KeyId>,
    pub start: AreaId,
    pub exit: AreaId,
}

impl Mission {
    pub fn area(&self, id: AreaId) -> &Area {
        &self.areas[id.index()]
    }

    pub fn area_mut(&mut self, id: AreaId) -> &mut Area {
        &mut self.areas[id.index()]
    }

    pub fn passage(&self, id: PassageId) -> &Passage {
        &self.passages[id.index()]
    }

    pub fn key(&self, id: KeyId) -> &Key {
        &self.keys[id.index()]
    }

    pub fn area_ids(&self) -> impl DoubleEndedIterator<Item = AreaId> + Clone + use<> {
        (0..self.areas.len()).map(AreaId::new)
    }

    pub fn passage_ids(&self) -> impl Iterator<Item = PassageId> + Clone + use<> {
        (0..self.passages.len()).map(PassageId::new)
    }

    pub fn add_area(&mut self, name: impl Into<String>, kind: AreaKind) -> AreaId {
        self.areas.push(Area {
            name: name.into(),
            kind,
            ..Area::default()
        });
        AreaId::new(self.areas.len() - 1)
    }

    pub fn add_passage(&mut self, passage: Passage) -> PassageId {
        self.passages.push(passage);
        PassageId::new(self.passages.len() - 1)
    }

    /// A key with a name of its own, or the floor's one key of a kind that is shared.
    pub fn add_key(&mut self, kind: KeyKind) -> KeyId {
        let key = if kind.is_shared() {
            if let Some(index) = self.keys.iter().position(|key| key.kind == kind) {
                return KeyId::new(index);
            }
            Key {
                name: kind.noun().to_owned(),
                kind,
                hue: Hue::Plain,
            }
        } else {
            let coloured = self.keys.iter().filter(|key| !key.kind.is_shared()).count();
            let named = (coloured..).map(crate::content::keys::key_colour);
            let mut keys = named.map(|(word, hue)| Key {
                name: format!("{word} {}", kind.noun()),
                kind,
                hue,
            });
            keys.find(|new| self.keys.iter().all(|old| old.name != new.name))
                .expect("names never run out")
        };
        self.keys.push(key);
        KeyId::new(self.keys.len() - 1)
    }

    /// The lock that `count` copies of a key open.
    pub fn lock_for(&self, key: KeyId, count: usize) -> Lock {
        let kind = self.key(key).kind;
        Lock {
            kind: kind.lock(),
            needs: vec![key; count],
            consumes: kind == KeyKind::Small,
        }
    }

    /// The locks that these keys open together, in their order. Small keys are spent and no others
    /// are, so a mix is two locks. The first key of each decides its kind.
    pub fn locks_for(&self, needs: Vec<KeyId>) -> Vec<Lock> {
        let mut locks: Vec<Lock> = Vec::new();
        for key in needs {
            let own = self.lock_for(key, 1);
            match locks.iter_mut().find(|lock| lock.consumes == own.consumes) {
                Some(lock) => lock.needs.push(key),
                None => locks.push(own),
            }
        }
        locks
    }

    /// For each key, whether some lock spends it.
    pub fn spendable_keys(&self) -> Vec<bool> {
        let mut spendable = vec![false; self.keys.len()];
        for lock in self
            .passages
            .iter()
            .flat_map(|passage| &passage.locks)
            .filter(|lock| lock.consumes)
        {
            for key in &lock.needs {
                spendable[key.index()] = true;
            }
        }
        spendable
    }

    /// Whether pulling its last lever or bolt opens a lock wherever the hero stands. The proof
    /// takes that to be the same as opening it later, from beside it, which holds only if none of
    /// its keys can be spent meanwhile.
    pub fn opens_from_afar(&self, lock: &Lock) -> bool {
        if !matches!(lock.kind, LockKind::Gate | LockKind::Shortcut) {
            return false;
        }
        let spendable = self.spendable_keys();
        !lock.needs.iter().any(|key| spendable[key.index()])
    }

    /// What a player calls a lock: "red door" for the one that the "red key" opens. Not unique.
    pub fn lock_name(&self, lock: &Lock) -> String {
        let key = lock
            .needs
            .first()
            .map(|&id| self.key(id))
            .filter(|key| !key.kind.is_shared());
        match key.map(|key| {
            key.name
                .strip_suffix(key.kind.noun())
                .unwrap_or(&key.name)
                .trim_end()
        }) {
            Some(word) if !word.is_empty() => format!("{word} {}", lock.kind.noun()),
            _ => lock.kind.noun().to_owned(),
        }
    }

    pub fn lock_hue(&self, lock: &Lock) -> Hue {
        lock.needs
            .first()
            .map_or(Hue::Plain, |&id| self.key(id).hue)
    }

    pub fn neighbours(&self) -> Neighbours {
        let mut neighbours = vec![Vec::new(); self.areas.len()];
        for (id, passage) in self.passage_ids().zip(&self.passages) {
            neighbours[passage.from.index()].push((id, passage.to));
            neighbours[passage.to.index()].push((id, passage.from));
        }
        neighbours
    }

    /// Whether every id points at something. A mission from a file is checked before it is used.
    pub fn ids_are_valid(&self) -> bool {
        let area = |id: AreaId| id.index() < self.areas.len();
        let keys = |ids: &[KeyId]| ids.iter().all(|id| id.index() < self.keys.len());
        area(self.start)
            && area(self.exit)
            && keys(&self.held)
            && self.areas.iter().all(|area| keys(&area.keys))
            && self
                .windows
                .iter()
                .all(|&(from, to)| area(from) && area(to))
            && self.passages.iter().all(|passage| {
                let ends = area(passage.from) && area(passage.to) && passage.from != passage.to;
                ends && passage.locks.iter().all(|lock| keys(&lock.needs))
            })
    }
}
