//! A whole mission, and looking things up in it.

use smallvec::SmallVec;

use super::parts::{Area, AreaId, AreaKind, Key, KeyId, Passage, PassageId, Switch};

/// For each area, its passages and the area at the other end, whichever way they run.
pub type Neighbours = Vec<SmallVec<[(PassageId, AreaId); 4]>>;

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
    pub switches: Vec<Switch>,
    /// The keys that every hero has on arrival: tools and abilities, or any that a file names.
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

    pub fn neighbours(&self) -> Neighbours {
        let mut neighbours = vec![SmallVec::new(); self.areas.len()];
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
            && self.switches_are_valid()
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
