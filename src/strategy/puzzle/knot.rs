//! A knot in a few small lists, with its sets of rooms and of passages as bits.

use crate::grammar::{Attr, Graph, NodeId, Value};
use crate::mission::{MAX_SWITCH_STATES, StateSet};
use crate::strategy::switchgear::face_of;
use crate::strategy::{Fault, Lexicon};

/// A set of the knot's rooms.
pub type RoomBits = u64;

/// A set of its passages.
pub type PassageBits = u64;

/// The most bits that a knot's switches and keys may take together.
const MAX_WORLD_BITS: u32 = 12;

/// How the switches stand and which keys are held, as one number. Each switch and each key is a
/// *digit* of it, with a few bits of its own. It is 0 on arrival.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WorldId(pub usize);

/// A switch's state, or for a key whether it is held.
#[derive(Clone, Copy)]
pub struct Digit {
    value: Value,
    pub is_key: bool,
    /// How many values it takes.
    pub base: usize,
    /// Its lowest bit in a world's number, and its bits once they are shifted down by that.
    shift: u32,
    mask: usize,
    /// For each of its values, the passages that are shut.
    shuts: [PassageBits; MAX_SWITCH_STATES as usize],
    /// Where it can be changed: the rooms with a handle, or with a copy of the key.
    pub rooms: RoomBits,
}

/// The passages by which one room can be left, and entered.
#[derive(Clone, Copy, Default)]
pub struct Doors {
    pub out: PassageBits,
    pub into: PassageBits,
}

#[derive(Default)]
pub struct Knot {
    /// The node of each room, in order.
    pub nodes: Vec<NodeId>,
    pub entrance: usize,
    pub goal: usize,
    /// For each room.
    pub doors: Vec<Doors>,
    /// For each passage, the two rooms that it joins.
    pub passages: Vec<RoomBits>,
    pub has_drops: bool,
    pub digits: Vec<Digit>,
    /// More than the number of any world.
    pub worlds: usize,
}

impl Digit {
    pub fn of(&self, world: WorldId) -> usize {
        world.0 >> self.shift & self.mask
    }

    pub fn set(&self, world: WorldId, to: usize) -> WorldId {
        WorldId(world.0 & !(self.mask << self.shift) | to << self.shift)
    }
}

impl Knot {
    /// Reads the graph's knot, in place of what was held. False if it has none.
    pub fn read(&mut self, graph: &Graph, words: &Lexicon) -> Result<bool, Fault> {
        self.nodes.clear();
        self.passages.clear();
        self.has_drops = false;
        self.digits.clear();
        self.worlds = 1;
        self.nodes.extend(graph.nodes_with(words.knot));
        self.nodes.sort_unstable();
        if self.nodes.is_empty() {
            return Ok(false);
        }
        if self.nodes.len() > RoomBits::BITS as usize {
            return Err(too_large());
        }
        [self.entrance, self.goal] = [words.knot_entrance, words.knot_goal].map(|word| {
            let wanted = Attr {
                name: words.knot,
                value: Value::Word(word),
            };
            let room = self
                .nodes
                .iter()
                .position(|&id| graph.node(id).attrs.contains(&wanted));
            room.unwrap_or(usize::MAX)
        });
        if self.entrance.max(self.goal) == usize::MAX {
            let message = "a knot needs a room with `knot entrance`, and one with `knot goal`";
            return Err(Fault::Unreadable(message.to_owned()));
        }
        self.read_passages(graph, words)?;

        // A handle or a key matters only if something in the knot depends on it.
        for (room, &id) in self.nodes.iter().enumerate() {
            for attr in &graph.node(id).attrs {
                let is_key = attr.name == words.key;
                if is_key || attr.name == words.handle {
                    let mut digits = self.digits.iter_mut();
                    if let Some(digit) =
                        digits.find(|it| it.value == attr.value && it.is_key == is_key)
                    {
                        digit.rooms |= 1 << room;
                    }
                }
            }
        }
        Ok(true)
    }

    fn read_passages(&mut self, graph: &Graph, words: &Lexicon) -> Result<(), Fault> {
        self.doors.clear();
        self.doors.resize(self.nodes.len(), Doors::default());
        for from in 0..self.nodes.len() {
            for (other, edge) in graph.edges_from(self.nodes[from]) {
                let value_of = |name| {
                    edge.attrs
                        .iter()
                        .find(|attr| attr.name == name)
                        .map(|attr| attr.value)
                };
                let (Some(to), None) = (self.room_of(other), value_of(words.window)) else {
                    continue;
                };
                let passage = (1 as PassageBits)
                    .checked_shl(self.passages.len() as u32)
                    .ok_or_else(too_large)?;
                self.passages.push(1 << from | 1 << to);
                self.doors[from].out |= passage;
                self.doors[to].into |= passage;
                if edge.directed {
                    self.has_drops = true;
                } else {
                    self.doors[to].out |= passage;
                    self.doors[from].into |= passage;
                }

                if let Some(switch) = value_of(words.switch) {
                    let digit =
                        self.digit(switch, false, || face_of(graph, words, switch).states.len())?;
                    let states = edge.attrs.iter().filter_map(|attr| match attr.value {
                        Value::Int(state) if attr.name == words.open => u8::try_from(state).ok(),
                        _ => None,
                    });
                    let open = StateSet::of(states).unwrap_or_default();
                    for state in 0..digit.base {
                        if !open.contains(state as u8) {
                            digit.shuts[state] |= passage;
                        }
                    }
                } else if let Some(key) = value_of(words.lock) {
                    self.digit(key, true, || 2)?.shuts[0] |= passage;
                }
            }
        }
        Ok(())
    }

    /// A switch's or a key's digit, which is added if it is new.
    fn digit(
        &mut self,
        value: Value,
        is_key: bool,
        base: impl FnOnce() -> usize,
    ) -> Result<&mut Digit, Fault> {
        if let Some(known) = self
            .digits
            .iter()
            .position(|it| it.value == value && it.is_key == is_key)
        {
            return Ok(&mut self.digits[known]);
        }
        let base = base();
        let digit = Digit {
            value,
            is_key,
            base,
            shift: self.worlds.ilog2(),
            mask: base.next_power_of_two() - 1,
            shuts: Default::default(),
            rooms: 0,
        };
        self.worlds *= base.next_power_of_two();
        if self.worlds.ilog2() > MAX_WORLD_BITS {
            return Err(too_large());
        }
        Ok(self.digits.push_mut(digit))
    }

    pub fn room_of(&self, node: NodeId) -> Option<usize> {
        self.nodes.binary_search(&node).ok()
    }

    pub fn all_rooms(&self) -> RoomBits {
        RoomBits::MAX >> (RoomBits::BITS as usize - self.nodes.len())
    }

    pub fn open_in(&self, world: WorldId) -> PassageBits {
        let mut shut = 0;
        for digit in &self.digits {
            shut |= digit.shuts[digit.of(world)];
        }
        !shut
    }
}

/// Takes the first room or passage out of a set.
pub fn take_first(bits: &mut u64) -> Option<usize> {
    let first = (*bits != 0).then_some(bits.trailing_zeros() as usize)?;
    *bits &= *bits - 1;
    Some(first)
}

fn too_large() -> Fault {
    Fault::Unreadable(format!(
        "a knot may have {} rooms and as many passages, and {MAX_WORLD_BITS} keys and switches, of \
         which a sluice or a turning bridge counts as two",
        RoomBits::BITS
    ))
}
