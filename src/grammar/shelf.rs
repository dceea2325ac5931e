use super::Symbol;

const ABSENT: u32 = u32::MAX;

/// For each symbol, the ids that carry it. Adding, removing and picking one all take constant time.
#[derive(Clone, Debug, Default)]
pub struct Shelves(Vec<Shelf>);

#[derive(Clone, Debug, Default)]
struct Shelf {
    ids: Vec<u32>,
    /// Where each id is in `ids`.
    slots: Vec<u32>,
}

impl Shelves {
    pub fn ids(&self, symbol: Symbol) -> &[u32] {
        self.0.get(symbol.index()).map_or(&[], |shelf| &shelf.ids)
    }

    pub fn add(&mut self, symbol: Symbol, id: usize) {
        if self.0.len() <= symbol.index() {
            self.0.resize_with(symbol.index() + 1, Shelf::default);
        }
        let shelf = &mut self.0[symbol.index()];
        if shelf.slots.len() <= id {
            let room = (id + 1).next_power_of_two().max(64);
            shelf.slots.resize(room, ABSENT);
            shelf.ids.reserve(room / 2);
        }
        if shelf.slots[id] == ABSENT {
            shelf.slots[id] = shelf.ids.len() as u32;
            shelf.ids.push(id as u32);
        }
    }

    pub fn remove(&mut self, symbol: Symbol, id: usize) {
        let shelf = &mut self.0[symbol.index()];
        let slot = std::mem::replace(&mut shelf.slots[id], ABSENT);
        if slot != ABSENT {
            shelf.ids.swap_remove(slot as usize);
            if let Some(&moved) = shelf.ids.get(slot as usize) {
                shelf.slots[moved as usize] = slot;
            }
        }
    }
}
