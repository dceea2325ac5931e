//! The labels of the Video Game Level Corpus (Summerville, Snodgrass, Mateas and Ontañón 2016).

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{Attributes, DotGraph, text};
use super::{DotReader, Ends, MAX_VALUE_BYTES};
use crate::content::ids::MonsterId;
use crate::mission::{AreaId, AreaKind, KeyId, KeyKind, Lock, Passage};
use crate::source::SourceError;

/// Something that lies in a room and opens the arcs with the same label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Opener {
    SmallKey,
    BossKey,
    KeyItem,
    Switch(u8),
}

impl Opener {
    fn labelled(label: &str) -> Option<Opener> {
        match label {
            "k" => Some(Opener::SmallKey),
            "K" => Some(Opener::BossKey),
            "I" => Some(Opener::KeyItem),
            _ => label.strip_prefix('S')?.parse().ok().map(Opener::Switch),
        }
    }

    fn kind(self) -> KeyKind {
        match self {
            Opener::SmallKey => KeyKind::Small,
            Opener::BossKey => KeyKind::Boss,
            Opener::KeyItem => KeyKind::Coloured,
            Opener::Switch(_) => KeyKind::Lever,
        }
    }
}

/// What an arc's labels put in the way. `None` is a secret door.
type Bars = BTreeSet<Option<Opener>>;

fn labels(attributes: &Attributes) -> impl Iterator<Item = &str> {
    // Graphviz writes `\N`, the node's own name, where there is no label.
    let text = Some(text(attributes, "label"))
        .filter(|text| text.len() <= MAX_VALUE_BYTES)
        .unwrap_or("");
    let lines = text
        .split("\\n")
        .flat_map(|line| line.split("\\l"))
        .flat_map(|line| line.split("\\r"));
    let labels = lines
        .flat_map(|line| line.split([',', '\n']))
        .map(str::trim);
    labels.filter(|&label| !label.is_empty() && label != "\\N")
}

/// The first node labelled `s`, and the first labelled `t`.
pub fn ends(graph: &DotGraph) -> Ends {
    ["s", "t"].map(|end| {
        graph
            .nodes
            .iter()
            .position(|node| labels(&node.attributes).any(|label| label == end))
            .map(AreaId::new)
    })
}

impl DotReader<'_> {
    pub(super) fn read_corpus(&mut self, graph: &DotGraph) -> Result<(), SourceError> {
        let mut keys = BTreeMap::new();
        self.read_nodes(graph, &mut keys)?;
        let mut arcs: BTreeSet<(usize, usize, Bars)> = BTreeSet::new();
        for edge in graph.joins() {
            let (mut bars, mut is_window) = (Bars::new(), false);
            for label in labels(&edge.attributes) {
                match (label, Opener::labelled(label)) {
                    ("l" | "O", _) => {}
                    ("s", _) => is_window = true,
                    ("b", opener) | (_, opener @ Some(_)) => _ = bars.insert(opener),
                    _ if self.warnings.is_full() => {}
                    _ => {
                        let [from, to] = [edge.from, edge.to].map(|node| &graph.nodes[node].name);
                        self.warn(
                            None,
                            format!("unknown label `{label}` on the arc from `{from}` to `{to}` is ignored"),
                        );
                    }
                }
            }
            if is_window {
                self.mission.windows.push((
                    AreaId::new(edge.from.min(edge.to)),
                    AreaId::new(edge.from.max(edge.to)),
                ));
            } else {
                self.check_locks(graph, edge, "label", bars.len())?;
                arcs.extend(
                    graph
                        .directions(edge)
                        .map(|(from, to)| (from, to, bars.clone())),
                );
            }
        }
        self.mission.windows.sort_unstable();
        self.mission.windows.dedup();
        for (from, to, bars) in &arcs {
            let one_way = !arcs.contains(&(*to, *from, bars.clone()));
            if one_way || from < to {
                let lock = |bar: &Option<Opener>| match *bar {
                    Some(opener) => {
                        let key = self.key_for(opener, &mut keys);
                        self.mission.lock_for(key, 1)
                    }
                    None => Lock::secret(),
                };
                let locks = bars.iter().map(lock).collect();
                self.mission.add_passage(Passage {
                    from: AreaId::new(*from),
                    to: AreaId::new(*to),
                    one_way,
                    locks,
                    barriers: Vec::new(),
                });
            }
        }
        Ok(())
    }

    fn read_nodes(
        &mut self,
        graph: &DotGraph,
        keys: &mut BTreeMap<Opener, KeyId>,
    ) -> Result<(), SourceError> {
        let (content, depth) = (
            self.content,
            self.depth
                .min(self.content.region(self.depth).floors.last()),
        );
        let native = content
            .monsters()
            .filter(|(_, monster)| monster.floors.contains(depth));
        let toughest: Option<MonsterId> = native
            .clone()
            .max_by_key(|(_, it)| u32::from(it.health) * u32::from(it.damage))
            .map(|(id, _)| id);
        let mut monsters = native.map(|(id, _)| id).cycle();
        let items = content
            .items()
            .filter(|(_, item)| item.floors.contains(depth) && item.weight > 0);
        let mut items = items.map(|(id, _)| id).cycle();
        for (room, node) in self.mission.area_ids().zip(&graph.nodes) {
            for label in labels(&node.attributes) {
                let key = Opener::labelled(label).map(|opener| self.key_for(opener, keys));
                let area = self.mission.area_mut(room);
                match label {
                    "s" | "t" => {}
                    "e" => area.monsters.extend(monsters.next()),
                    "m" => area.monsters.extend(toughest),
                    "b" => {
                        area.kind = AreaKind::Arena;
                        area.monsters.extend(toughest.into_iter().chain(toughest));
                    }
                    "i" => area.rewards.extend(items.next()),
                    "p" if area.kind == AreaKind::Arena => {}
                    "p" => area.kind = AreaKind::Puzzle,
                    _ if key.is_some() => area.keys.extend(key),
                    _ if self.warnings.is_full() => {}
                    _ => self.warn(
                        None,
                        format!("unknown label `{label}` on room `{}` is ignored", node.name),
                    ),
                }
            }
            self.check_contents(room)?;
        }
        Ok(())
    }

    fn key_for(&mut self, opener: Opener, keys: &mut BTreeMap<Opener, KeyId>) -> KeyId {
        *keys
            .entry(opener)
            .or_insert_with(|| self.mission.add_key(opener.kind()))
    }
}
