//! A knot in a few small lists, with its sets of rooms as bits.

use crate::grammar::{Attr, Graph, NodeId, Value};
use crate::mission::StateSet;
use crate::strategy::switchgear::face_of;
use crate::strategy::{Fault, Lexicon};

/// A set of the knot's rooms.
pub type RoomBits = u64;

/// The most ways that a knot's switches and keys together may stand.
const MAX_WORLDS: usize = 4096;

/// How the switches stand and which keys are held, as one number. Each switch and each key is a
/// *digit* of it, and it is 0 on arrival.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WorldId(pub usize);

/// A switch's state, or for a key whether it is held.
#[derive(Clone, Copy)]
pub struct Digit {
    value: Value,
    pub is_key: bool,
    /// How many values it takes.
    pub base: usize,
    /// What a step of it adds to a world's number.
    unit: usize,
    /// Where it can be changed: the rooms with a handle, or with a copy of the key.
    pub rooms: RoomBits,
}

#[derive(Clone, Copy)]
pub struct KnotPassage {
    pub from: usize,
    pub to: usize,
    pub one_way: bool,
    /// The index of the digit that it depends on, and the values for which it is open.
    pub opens: Option<(usize, StateSet)>,
}

#[derive(Default)]
pub struct Knot {
    /// The node of each room, in order.
    pub nodes: Vec<NodeId>,
    pub entrance: usize,
    pub goal: usize,
    pub passages: Vec<KnotPassage>,
    pub digits: Vec<Digit>,
    pub worlds: usize,
}

impl Digit {
    pub fn of(&self, world: WorldId) -> usize {
        world.0 / self.unit % self.base
    }

    pub fn set(&self, world: WorldId, to: usize) -> WorldId {
        WorldId(world.0 - self.of(world) * self.unit + to * self.unit)
    }
}

impl Knot {
    /// Reads the graph's knot, in place of what was held. False if it has none.
    pub fn read(&mut self, graph: &Graph, words: &Lexicon) -> Result<bool, Fault> {
        self.nodes.clear();
        self.passages.clear();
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
                let mut opens = None;
                if let Some(switch) = value_of(words.switch) {
                    let digit =
                        self.digit(switch, false, || face_of(graph, words, switch).states.len())?;
                    let states = edge.attrs.iter().filter_map(|attr| match attr.value {
                        Value::Int(state) if attr.name == words.open => u8::try_from(state).ok(),
                        _ => None,
                    });
                    opens = Some((digit, StateSet::of(states).unwrap_or_default()));
                } else if let Some(key) = value_of(words.lock) {
                    let digit = self.digit(key, true, || 2)?;
                    opens = StateSet::of([1]).map(|held| (digit, held));
                }
                self.passages.push(KnotPassage {
                    from,
                    to,
                    one_way: edge.directed,
                    opens,
                });
            }
        }
        Ok(())
    }

    /// The index of a switch's or a key's digit, which is added if it is new.
    fn digit(
        &mut self,
        value: Value,
        is_key: bool,
        base: impl FnOnce() -> usize,
    ) -> Result<usize, Fault> {
        if let Some(known) = self
            .digits
            .iter()
            .position(|it| it.value == value && it.is_key == is_key)
        {
            return Ok(known);
        }
        let base = base();
        self.digits.push(Digit {
            value,
            is_key,
            base,
            unit: self.worlds,
            rooms: 0,
        });
        self.worlds *= base;
        if self.worlds > MAX_WORLDS {
            return Err(too_large());
        }
        Ok(self.digits.len() - 1)
    }

    pub fn room_of(&self, node: NodeId) -> Option<usize> {
        self.nodes.binary_search(&node).ok()
    }

    pub fn all_rooms(&self) -> RoomBits {
        RoomBits::MAX >> (RoomBits::BITS as usize - self.nodes.len())
    }

    /// The passages that are open in a world.
    pub fn open_in(&self, world: WorldId) -> impl Iterator<Item = &KnotPassage> + Clone {
        // Each digit is worked out once, as division is slow. There are 12 at most.
        let mut values = [0; MAX_WORLDS.ilog2() as usize];
        for (value, digit) in values.iter_mut().zip(&self.digits) {
            *value = digit.of(world) as u8;
        }
        self.passages.iter().filter(move |passage| {
            passage
                .opens
                .is_none_or(|(digit, open)| open.contains(values[digit]))
        })
    }
}

fn too_large() -> Fault {
    Fault::Unreadable(format!(
        "a knot may have {} rooms, and switches and keys that can stand in {MAX_WORLDS} ways",
        RoomBits::BITS
    ))
}
