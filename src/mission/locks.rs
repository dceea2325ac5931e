//! A mission's own locks and keys, made and judged by the model in `content::locks`.

use super::{Ability, Hue, Key, KeyId, KeyKind, Lock, LockKind, Mission, Tool};
use crate::content::keys::key_colour;
use crate::content::locks::{Appearance, Handling, Needs, Opens};

impl Lock {
    pub fn secret() -> Self {
        Self {
            kind: LockKind::Secret,
            needs: Vec::new(),
            consumes: false,
        }
    }

    pub fn look(&self) -> Appearance {
        self.kind.model().look
    }

    /// Whether it passes for something else until it is opened.
    pub fn is_disguised(&self) -> bool {
        self.kind.model().disguise.is_some()
    }

    /// The keys that opening it uses up.
    pub fn spends(&self) -> &[KeyId] {
        if self.consumes { &self.needs } else { &[] }
    }

    /// Whether it opens for a hero who has `held` copies of each key.
    pub fn opens_with(&self, held: impl Fn(KeyId) -> usize) -> bool {
        self.lacking(held).is_none()
    }

    /// The first key that `held` counts too few of.
    pub fn lacking(&self, held: impl Fn(KeyId) -> usize) -> Option<KeyId> {
        let mut keys = self.needs.chunk_by(|a, b| a == b).map(|copies| copies[0]);
        keys.find(|&key| held(key) < self.copies_needed(key))
    }

    pub fn copies_needed(&self, key: KeyId) -> usize {
        self.needs.iter().filter(|&&other| other == key).count()
    }
}

impl Key {
    /// What its locks are called, whatever their colour.
    pub fn lock_noun(&self) -> &str {
        self.lock.as_deref().unwrap_or(self.kind.lock().noun())
    }

    /// The tool that the hero keeps on taking it.
    pub fn tool(&self) -> Option<Tool> {
        match self.kind.model().handling {
            Handling::Kept(tool) => Some(tool),
            Handling::Carried | Handling::Worked => None,
        }
    }
}

impl Mission {
    /// A key with a name of its own, or the floor's one key of a kind that is shared.
    pub fn add_key(&mut self, kind: KeyKind) -> KeyId {
        if !kind.is_shared() {
            self.keys.push(self.next_coloured_key(kind));
        } else if let Some(index) = self.keys.iter().position(|key| key.kind == kind) {
            return KeyId::new(index);
        } else {
            self.keys.push(Key {
                name: kind.noun().to_owned(),
                kind,
                hue: Hue::Plain,
                lock: None,
            });
        }
        KeyId::new(self.keys.len() - 1)
    }

    /// The floor's one key for an ability.
    pub fn add_ability(&mut self, ability: &Ability) -> KeyId {
        let key = ability.key();
        let index = self.keys.iter().position(|known| *known == key);
        KeyId::new(index.unwrap_or_else(|| {
            self.keys.push(key);
            self.keys.len() - 1
        }))
    }

    fn next_coloured_key(&self, kind: KeyKind) -> Key {
        let mut number = self.keys.iter().filter(|key| !key.kind.is_shared()).count();
        loop {
            let (word, hue) = key_colour(number);
            let name = format!("{word} {}", kind.noun());
            // A mission from a file may have taken the name.
            if self.keys.iter().all(|key| key.name != name) {
                return Key {
                    name,
                    kind,
                    hue,
                    lock: None,
                };
            }
            number += 1;
        }
    }

    /// The lock that `count` copies of a key open.
    pub fn lock_for(&self, key: KeyId, count: usize) -> Lock {
        let kind = self.key(key).kind.lock();
        Lock {
            kind,
            needs: vec![key; count],
            consumes: kind.model().needs == Needs::SpendsACopy,
        }
    }

    /// The locks that these keys open together, in their order. A lock spends all of its keys or
    /// none, so a mix is two locks. The first key of each decides its kind.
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
        for lock in self.passages.iter().flat_map(|passage| &passage.locks) {
            for key in lock.spends() {
                spendable[key.index()] = true;
            }
        }
        spendable
    }

    /// Whether working its last key opens a lock wherever the hero stands. The proof takes that to
    /// be the same as opening it later, from beside it, which holds only if none of its keys can be
    /// spent meanwhile.
    pub fn opens_from_afar(&self, lock: &Lock) -> bool {
        if lock.kind.model().opens != Opens::FromAfar {
            return false;
        }
        let spendable = self.spendable_keys();
        !lock.needs.iter().any(|key| spendable[key.index()])
    }

    /// What a player calls a lock: "red door" for the one that the "red key" opens. Not unique.
    pub fn lock_name(&self, lock: &Lock) -> String {
        if let Some(name) = self.own_lock_name(lock) {
            return name.to_owned();
        }
        if let Some(key) = lock.needs.first().map(|&id| self.key(id))
            && !key.kind.is_shared()
        {
            let word = key
                .name
                .strip_suffix(key.kind.noun())
                .unwrap_or(&key.name)
                .trim_end();
            if !word.is_empty() {
                return format!("{word} {}", lock.kind.noun());
            }
        }
        lock.kind.noun().to_owned()
    }

    /// Its kind in JSON and Tiled maps. For an ability's lock, that is its name.
    pub fn lock_kind_name(&self, lock: &Lock) -> &str {
        self.own_lock_name(lock).unwrap_or(lock.kind.model().id)
    }

    fn own_lock_name(&self, lock: &Lock) -> Option<&str> {
        self.key(*lock.needs.first()?).lock.as_deref()
    }

    pub fn lock_hue(&self, lock: &Lock) -> Hue {
        lock.needs
            .first()
            .map_or(Hue::Plain, |&id| self.key(id).hue)
    }

    /// "the red key and 2 small keys"
    pub fn needs_in_words(&self, lock: &Lock) -> String {
        if lock.needs.is_empty() {
            return "only a push".into();
        }
        let mut needs = lock.needs.clone();
        needs.sort();
        let mut words = Vec::new();
        for copies in needs.chunk_by(|a, b| a == b) {
            let key = self.key(copies[0]);
            words.push(match copies.len() {
                1 => key.kind.model().needed.replace("{key}", &key.name),
                count => format!("{count} {}s", key.name),
            });
        }
        words.join(" and ")
    }
}
